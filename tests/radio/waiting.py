import time


def until(condition, seconds=20):
    """Wait for a condition, with a deadline generous enough for a busy machine."""
    deadline = time.monotonic() + seconds
    while not (result := condition()):
        assert time.monotonic() < deadline, "waited in vain"
        time.sleep(0.005)
    return result

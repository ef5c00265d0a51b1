from fnmatch import fnmatchcase
from itertools import product
from random import Random

from hypothesis import given
from hypothesis import strategies as st

from core.lists.call_list import CallList

LETTERS = "AB1/"  # so few that near misses are common
EVERY_CALL = ["".join(letters) for length in (3, 4, 5) for letters in product(LETTERS, repeat=length)]
CALLS = st.builds(lambda seed: Random(seed).choices(EVERY_CALL, k=300), st.integers())


def list_of(calls):
    listed = CallList()
    for call in calls:
        listed.add(call)
    return listed


def every_slip(call):
    for at in range(len(call) + 1):
        head, tail = call[:at], call[at:]
        yield head + tail[1:]
        yield head + tail[1:2] + tail[:1] + tail[2:]
        yield from (head + letter + rest for letter in LETTERS for rest in (tail, tail[1:]))


@given(CALLS, st.text(LETTERS + "?", min_size=1, max_size=5).filter(lambda text: text.strip("?")))
def test_matches_are_those_of_a_shell_pattern(calls, text):
    assert set(list_of(calls).matching(text)) == {call for call in calls if fnmatchcase(call, f"*{text}*")}


@given(CALLS, st.text(LETTERS, min_size=3, max_size=5))
def test_near_calls_are_those_that_one_slip_makes(calls, call):
    assert set(list_of(calls).near(call)) - {call} == set(every_slip(call)) & set(calls) - {call}


def test_odd_text_is_only_text():
    calls = list_of(["VK2ABC", "VK2ABC", "", "VKØABC", "X" * 99])
    assert list(calls.matching("ABC")) == ["VK2ABC"]
    assert [call for text in ("(?", "V.?", "Ø?", "\\", "X" * 99) for call in calls.matching(text)] == []
    assert [call for text in ("ØØØ", "X" * 99) for call in calls.near(text)] == []

import pytest

from tests.tui.terminal import COOEE, Terminal


@pytest.fixture
def start():
    """Starts `cooee` with these arguments on a pseudo-terminal, and ends it after the test."""
    terminals = []

    def start(*arguments, program=COOEE, **options):
        terminals.append(Terminal(program, *arguments, **options))
        return terminals[-1]

    yield start
    for terminal in terminals:
        terminal.kill()
        terminal.hang_up()


@pytest.fixture
def open_log(start):
    """The logging screen of a log, ready for keys."""
    return lambda folder, *arguments, **options: start("open", folder, *arguments, **options).sees("QSOs")

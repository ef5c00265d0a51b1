"""The way in to the `:commands`. They are imported when the first is wanted, so that the start does not wait."""

from core.entry.desk import Desk

_WITH_NO_COLON = ("help", "quit", "exit", "undo", "redo", "finish", "export", "logs", "score", "check")


def run_command(desk: Desk, line: str) -> None:
    from core.entry import commands

    commands.run_command(desk, line)


def open_prompt(desk: Desk, text: str = "") -> None:
    from core.entry import commands

    commands.open_prompt(desk, text)


def command_meant(desk: Desk) -> str:
    """The command that a word in the call field stands for, such as `help` with no colon; or nothing.

    Every call has a digit, so none is taken for a command. On paper, a line of Fast Log Entry's stands for one too.
    """
    word = desk.entry["call"].lower()
    return word if word in _WITH_NO_COLON and list(desk.entry.typed) == ["call"] else paper_command(desk)


def paper_command(desk: Desk) -> str:
    """The command that a line of Fast Log Entry's stands for; or nothing."""
    if not desk.paper:
        return ""
    from core.entry.commands.paper import fle_command

    return fle_command(desk)

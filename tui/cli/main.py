"""`cooee`: finds the command, and turns an operator's mistake into one line and exit 2."""

import gc
import os
import sys
from argparse import ArgumentParser, Namespace, RawDescriptionHelpFormatter
from collections.abc import Sequence
from importlib import import_module
from typing import NoReturn

from core import __version__
from core.errors import CooeeError, did_you_mean
from core.system import shell
from core.text import plain
from radio.ports import EXAMPLE_PORT
from tui.lean_imports import import_for_the_screen

# Each command's module has `add_arguments` and `run`, and is imported only when used, so that start-up stays quick.
COMMANDS = {
    "setup": ("setup", "start a new log by answering a few questions"),
    "new": ("new", "make a log's folder, asking nothing"),
    "open": ("open_log", "log contacts"),
    "logs": ("logs", "list your logs, newest first"),
    "practice": ("practice", "learn the keys against simulated callers"),
    "host": ("host", "share a log with other machines"),
    "join": ("join", "join a log that another machine shares"),
    "results": ("results", "cross-check and rank a folder of entries"),
    "score": ("score", "score a log's folder or a file"),
    "check": ("check", "list what must be put right, and say how to send the log"),
    "import": ("import_log", "add the contacts of other files to a log"),
    "export": ("export", "write a log as a file"),
    "contests": ("contests", "list the contests, their editions and their next dates"),
    "doctor": ("doctor", "test the radio, keyer, GPS, clock, disk and terminal"),
    "data": ("data", "show, import or update call history, shires, countries and known calls"),
}
_WITH_A_SCREEN = ("setup", "open", "practice")
_LOADING = 1_000_000  # objects made between two searches for garbage
_EXAMPLES = f"""\
With no command, Cooee opens the last log, or sets up the first.
Given no log, score, check and export use the last one.

examples:
  cooee new rd27 --contest rd --call VK2XYZ --set years=12
  cooee open rd27 --rig ic-705 --port {EXAMPLE_PORT}
  cooee score rd27
  cooee score vk2xyz.log --json
  cooee check rd27
  cooee export rd27 --format cabrillo -o -
  cooee data import Shire.db3
"""


class _Parser(ArgumentParser):
    def error(self, message: str) -> NoReturn:
        raise CooeeError(f"{message}; see `{self.prog} --help`")


def program() -> int:
    """The `cooee` that a shell runs."""
    return main(may_end_process=True)


def main(argv: Sequence[str] | None = None, *, may_end_process: bool = False) -> int:
    try:
        status = _run(list(sys.argv[1:] if argv is None else argv), may_end_process)
        sys.stdout.flush()
    except CooeeError as error:
        tell(str(error))
        return 2
    except KeyboardInterrupt:
        return 130
    except OSError as error:
        if not shell.is_closed_pipe(error):
            raise
        os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
        return 141
    return status


def tell(warning: str) -> None:
    print(f"cooee: {plain(warning)}", file=sys.stderr)


def end_at_once(arguments: Namespace) -> None:
    """For a command that has done its work, since freeing a long log piece by piece would only waste time."""
    if getattr(arguments, "may_end_process", False):
        sys.stdout.flush()
        sys.stderr.flush()
        os._exit(0)


def _run(argv: list[str], may_end_process: bool) -> int:
    shell.set_up_output()
    argv = shell.checked_arguments(argv)
    gc.set_threshold(_LOADING)  # Nearly all that is loaded stays in use, so looking for garbage only costs time.
    if not argv or argv[0] in _WITH_A_SCREEN:
        import_for_the_screen()
    if not argv:
        return int(import_module("tui.cli.open_log").resume())
    if argv[0] not in COMMANDS and not argv[0].startswith("-"):
        raise CooeeError(f"there is no command {argv[0]}{did_you_mean(argv[0], COMMANDS) or '; see `cooee --help`'}")
    parser = _Parser(
        prog="cooee",
        description="A keyboard contest logger for Australia, New Zealand and the Pacific.",
        epilog=_EXAMPLES,
        formatter_class=RawDescriptionHelpFormatter,
    )
    parser.add_argument("--version", action="version", version=f"cooee {__version__}")
    commands = parser.add_subparsers(title="commands", metavar="COMMAND", required=True)
    for name in argv[:1] if argv[0] in COMMANDS else COMMANDS:
        module_name, summary = COMMANDS[name]
        command = commands.add_parser(name, help=summary, description=summary, formatter_class=parser.formatter_class)
        if name == argv[0]:
            module = import_module(f"tui.cli.{module_name}")
            module.add_arguments(command)
            command.set_defaults(run=module.run, may_end_process=may_end_process)
    arguments = parser.parse_args(argv)
    return int(arguments.run(arguments))

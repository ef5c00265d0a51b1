"""`cooee data`: the lists in use, and importing one."""

from argparse import ArgumentParser, Namespace
from datetime import date
from pathlib import Path

from core.clock import system_clock
from core.lists.kinds import KINDS, Kind, import_list
from core.text import count_of, plain
from tui.cli.main import tell


def add_arguments(parser: ArgumentParser) -> None:
    parser.epilog = "With no action, shows each list in use, where it came from and how old it is."
    parser.set_defaults(file=None)
    actions = parser.add_subparsers(title="actions", metavar="ACTION")
    importing = actions.add_parser("import", help="keep a shire list or a newer country file")
    importing.add_argument("file", metavar="FILE", type=Path, help="Shire.db3, shires as CSV or text, or cty.dat")


def run(arguments: Namespace) -> int:
    today = system_clock().date()
    shown: tuple[Kind, ...] = KINDS
    if arguments.file:
        kind, warnings = import_list(arguments.file, today)
        for warning in warnings:
            tell(f"{arguments.file}: {warning}")
        shown = (kind,)
    for kind in shown:
        print(plain(f"{kind.name}: {_state_of(kind, today)}"))
    return 0


def _state_of(kind: Kind, today: date) -> str:
    if not (in_use := kind.in_use()):
        return "none; `cooee data import FILE` keeps one"
    days = (today - in_use.day).days
    age = f"{count_of(days // 365, 'year') if days >= 730 else count_of(days, 'day')} old" if days > 0 else "today"
    return f"{in_use.size} from {in_use.source}, {in_use.day} ({age})"

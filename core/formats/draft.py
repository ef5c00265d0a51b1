"""A file read as far as it can be without the rules, which its header and dates are needed to choose."""

from abc import ABC, abstractmethod
from collections.abc import Callable, Iterator, Sequence
from typing import Generic, TypeVar

from msgspec import Struct

from core.contact import Contact
from core.entrant import Entrant
from core.errors import CooeeError
from core.formats import limits
from core.formats.header import read_carried
from core.settings import Settings
from core.text import plain

Row = TypeVar("Row")
Progress = Callable[[str, float], None]  # what is being done, and how much of it is done, from 0 to 1
_LONGEST_CAUSE = 200


def unwatched(doing: str, done: float) -> None:
    """The progress of work that nobody is waiting for."""


class Problem(Struct, frozen=True):
    line: int
    cause: str
    lost: bool = True  # whether the line may have been a contact, which is then left out

    def __str__(self) -> str:
        return f"line {self.line}: {self.cause}"


class Draft(ABC, Generic[Row]):
    def __init__(self, progress: Progress) -> None:
        self.progress = progress
        self.contest = ""  # as the file names it
        self.own_call = ""  # as its contacts give it
        self.header: Settings = {}
        self.rows: list[tuple[int, Row]] = []  # each with its line
        self.problems: list[Problem] = []
        self.assumptions: list[str] = []

    @abstractmethod
    def minutes(self) -> list[int]:
        """When the contacts were made; every way to read a date that has more than one."""

    @abstractmethod
    def reader(self, entrant: Entrant) -> Callable[[Row, str], Contact]:
        """What makes a row into a contact with a given id, or raises the reason why it is not one."""

    def contacts(self, entrant: Entrant) -> Iterator[tuple[int, Contact]]:
        read = self.reader(entrant)
        for index, (line, row) in enumerate(watched(self.rows, "reading contacts", self.progress)):
            try:
                yield line, read(row, f"{index:06}")
            except CooeeError as error:
                self.complain(line, str(error))

    def add_row(self, line: int, row: Row) -> None:
        if len(self.rows) >= limits.CONTACTS:
            raise limits.TooLargeError(f"{limits.CONTACTS:,} contacts")
        self.rows.append((line, row))

    def add_setting(self, line: int, key: str, value: str) -> None:
        try:
            key, value = read_carried(key, value)
        except CooeeError as error:
            self.complain(line, f"{error}; this is ignored", lost=False)
        else:
            self.header |= {key: value} if value else {}

    def complain(self, line: int, cause: str, *, lost: bool = True) -> None:
        if len(self.problems) >= limits.PROBLEMS:
            raise CooeeError(f"over {limits.PROBLEMS:,} of its lines cannot be read, beginning with {self.problems[0]}")
        if len(cause) > _LONGEST_CAUSE:
            cause = f"{cause[: _LONGEST_CAUSE // 2]}...{cause[-_LONGEST_CAUSE // 2 :]}"
        self.problems.append(Problem(line, plain(cause), lost))


def watched(items: Sequence[Row], doing: str, progress: Progress) -> Iterator[Row]:
    step = 2000
    for start in range(0, len(items), step):
        progress(doing, start / len(items))
        yield from items[start : start + step]

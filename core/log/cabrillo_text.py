"""The autosaved Cabrillo files' text, as what has changed since the last save.

A new contact changes the claimed score at the top of a file and adds a line at its foot. All between them stays.
"""

from typing import NamedTuple

from core.entrant import Entrant
from core.formats.cabrillo_writer import END, CabrilloLines
from core.formats.sections import file_name
from core.formats.so_far import SoFar
from core.log.fingerprint import NOTHING, Fingerprint


class Version(NamedTuple):
    """One version of one file."""

    head: bytes = b""
    qsos: Fingerprint = NOTHING
    whole: Fingerprint = NOTHING


class Revision(NamedTuple):
    """How to make a file's next version."""

    name: str
    before: Version
    after: Version
    qsos: bytearray
    unchanged: int  # bytes at the start of `qsos`

    def from_file(self, there: Fingerprint | None) -> tuple[int, list[bytes]]:
        """How many bytes can stay of the file that is there, once it has the new head; and what follows them."""
        head = self.after.head
        if there == self.before.whole and len(head) == len(self.before.head):
            return len(head) + self.unchanged, [bytes(self.qsos[self.unchanged :]) + END]
        return 0, [b"".join([head, self.qsos, END])]


class CabrilloText:
    def __init__(self) -> None:
        self._lines: CabrilloLines | None = None
        self._made: dict[str, Version] = {}  # by section

    def revisions(self, entrant: Entrant, contacts: SoFar, scores: dict[str, int]) -> list[Revision]:
        """One for each section's file, from the log as it now stands."""
        lines, self._lines = CabrilloLines.for_entry(entrant, self._lines), None  # A fault leaves nothing half made.
        revisions = []
        for section, unchanged in lines.follow(contacts).items():
            before, qsos = self._made.get(section, Version()), lines.qsos(section)
            start = before.qsos if before.qsos.size == unchanged else NOTHING
            head, of_qsos = lines.head(section, scores[section]), start.plus(qsos[start.size :])
            after = self._made[section] = Version(head, of_qsos, NOTHING.plus(head).joined_to(of_qsos).plus(END))
            revisions.append(Revision(file_name(entrant, section, ".log"), before, after, qsos, unchanged))
        self._lines = lines
        return revisions

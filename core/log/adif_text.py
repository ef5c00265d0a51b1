"""The autosaved ADIF file's text, made afresh only from the first contact that has changed.

A long log's text is never held in memory: what has not changed is already in the file.
"""

from collections.abc import Iterator

from core.entrant import Entrant
from core.formats.adif_user_fields import user_fields_of
from core.formats.adif_writer import adif_header, adif_record
from core.formats.so_far import SoFar
from core.log.fingerprint import NOTHING, Fingerprint

_RECORDS_TO_A_PIECE = 50


class AdifText:
    def __init__(self) -> None:
        self._entrant: Entrant | None = None
        self._contacts = SoFar()
        self._user_fields: set[str] = set()  # which the header defines
        self._marks: list[tuple[int, Fingerprint]] = []  # of the text up to the end of so many contacts

    @property
    def made(self) -> Fingerprint:
        """Of as much of the text's start as need not be made again."""
        return self._marks[-1][1] if self._marks else NOTHING

    @property
    def is_whole(self) -> bool:
        return bool(self._marks) and self._marks[-1][0] == self._contacts.length

    def follow(self, entrant: Entrant, contacts: SoFar) -> None:
        """Take the log as it now stands."""
        if not self._entrant or self._entrant.settings != entrant.settings:
            self.start_again()
        if (same := contacts.in_common_with(self._contacts)) == self._contacts.length:
            names = self._user_fields | user_fields_of(contacts.after(same))
        else:
            names = user_fields_of(contacts.after(0))
        if names != self._user_fields:
            self._user_fields = names
            self.start_again()
        while self._marks and self._marks[-1][0] > same:
            self._marks.pop()
        self._entrant, self._contacts = entrant, contacts

    def start_again(self) -> None:
        self._marks.clear()

    def take_as_made(self, whole: Fingerprint) -> None:
        """The text is in the file already, from an earlier run or another position."""
        if not self.is_whole:
            self._marks.append((self._contacts.length, whole))

    def rest(self) -> Iterator[bytes]:
        """The text that follows what is `made`, which grows as this is taken."""
        assert self._entrant
        if not self._marks:
            yield self._marked(0, adif_header(self._entrant, self._user_fields))
        contacts, length = self._contacts.contacts, self._contacts.length
        for start in range(self._marks[-1][0], length, _RECORDS_TO_A_PIECE):
            end = min(start + _RECORDS_TO_A_PIECE, length)
            yield self._marked(end, b"".join(adif_record(self._entrant, each) for each in contacts[start:end]))

    def _marked(self, contacts: int, piece: bytes) -> bytes:
        self._marks.append((contacts, self.made.plus(piece)))
        return piece

"""What a log's changes add up to, in whatever order they are applied. The newest setting or note wins."""

from bisect import bisect_left, insort
from collections.abc import Iterable
from pathlib import Path

from core.contact import Contact, Note, in_log_order, log_order
from core.log.changes import Change, Ids
from core.log.contact_book import ContactBook
from core.log.database import DamagedLogError, NewerFormatError
from core.log.numbering import Numbering
from core.log.set_aside import SetAside
from core.log.stored import LaterModeError, decode_note
from core.settings import Settings

_FEW = 50  # Up to here, placing each contact is quicker than sorting them all.


def identity_of(first_id: str, settings: Settings) -> str:
    """What every copy of a log shares: the random part of its first change. A copy made a rehearsal is another log."""
    return first_id.partition("-")[2] + ("r" if settings.get("rehearsal") == "yes" else "")


class Contents:
    def __init__(self, folder: Path) -> None:
        self.settings: Settings = {}
        self.contacts: list[Contact] = []  # in time order. Any change but an addition at the end makes a new list.
        self.book = ContactBook()
        self.by_id = self.book.by_id
        self.from_elsewhere = self.book.from_elsewhere
        self.ids = Ids()
        self.first_id = ""
        self.changes = 0
        self._numbering = Numbering()
        self._folder = folder
        self._notes: dict[str, Note] = {}
        self._newest: dict[tuple[str, str], str] = {}  # the id of the change that stands, for each setting and note

    @property
    def notes(self) -> list[Note]:
        return [self._notes[note_id] for note_id in sorted(self._notes)]

    @property
    def set_aside(self) -> list[SetAside]:
        """The corrections that gave way to others that were made without seeing them."""
        return [each for _, losses in sorted(self.book.set_aside.items()) for each in losses]

    @property
    def last_serials(self) -> dict[str, int]:
        """By band."""
        return self._numbering.last

    @property
    def identity(self) -> str:
        return identity_of(self.first_id, self.settings)

    def row_of(self, contact: Contact) -> int:
        return bisect_left(self.contacts, log_order(contact), key=log_order)

    def apply(self, changes: Iterable[Change]) -> dict[str, Contact | None]:
        """Take in some changes. Returns each contact that changed, by id, as it was before."""
        try:
            for change in changes:
                self.ids.saw(change.id)
                self.changes += 1
                if not "" < self.first_id < change.id:
                    self.first_id = change.id
                if change.kind == "contact":
                    self.book.take(change)
                else:
                    self._take(change)
            before = self.book.settle()
        except LaterModeError as error:
            raise NewerFormatError(f"the log in {self._folder} has {error}") from error
        except ValueError as error:
            raise DamagedLogError(self._folder, error) from error
        self._put_in_order(before)
        return before

    def _take(self, change: Change) -> None:
        subject, body = change.subject, change.body
        match change.kind:
            case "serial":
                self._numbering.take(change.id, subject, body or "0")
            case "setting" if self._wins(change):
                self.settings = {key: value for key, value in {**self.settings, subject: body}.items() if value}
            case "note" if self._wins(change):
                self._notes.pop(subject, None)
                if body is not None:
                    self._notes[subject] = decode_note(body)

    def _wins(self, change: Change) -> bool:
        key = (change.kind, change.subject)
        self._newest[key] = max(change.id, self._newest.get(key, ""))
        return self._newest[key] == change.id

    def _put_in_order(self, before: dict[str, Contact | None]) -> None:
        if len(before) > _FEW:
            self.contacts = in_log_order(self.by_id.values())[0]
            return
        last = log_order(self.contacts[-1]) if self.contacts else None
        added = sorted(filter(None, map(self.by_id.get, before)), key=log_order)
        if not any(before.values()) and not (last and added and log_order(added[0]) < last):
            self.contacts += added
            return
        self.contacts = self.contacts.copy()
        for old in filter(None, before.values()):
            del self.contacts[self.row_of(old)]
        for new in added:
            insort(self.contacts, new, key=log_order)

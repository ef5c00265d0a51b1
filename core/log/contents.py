"""What a log's changes add up to. The newest change to a thing wins, in whatever order they are applied."""

from bisect import bisect_left, insort
from collections.abc import Iterable
from pathlib import Path

import msgspec

from core.contact import Contact, log_order
from core.log.changes import Change, Ids, Note
from core.log.database import DamagedLogError
from core.settings import Settings

_read_contact = msgspec.json.Decoder(Contact).decode
_FEW = 50  # Up to here, placing each contact is quicker than sorting them all.


class Contents:
    def __init__(self, folder: Path) -> None:
        self.settings: Settings = {}
        self.contacts: list[Contact] = []  # in time order
        self.by_id: dict[str, Contact] = {}
        self.last_serials: dict[str, int] = {}  # by band
        self.ids = Ids()
        self._folder = folder
        self._notes: dict[str, Note] = {}
        self._newest: dict[tuple[str, str], str] = {}  # of all but contacts that are as they were logged

    @property
    def notes(self) -> list[Note]:
        return [self._notes[note_id] for note_id in sorted(self._notes)]

    def row_of(self, contact: Contact) -> int:
        return bisect_left(self.contacts, log_order(contact), key=log_order)

    def apply(self, changes: Iterable[Change]) -> dict[str, Contact | None]:
        """Returns each contact that changed, by id, as it was before."""
        before: dict[str, Contact | None] = {}
        for change in changes:
            self.ids.saw(change.id)
            key = (change.kind, change.subject)
            if change.id < self._newest.get(key, ""):
                continue
            if change.id != change.subject:
                self._newest[key] = change.id
            if change.kind == "contact":
                before.setdefault(change.subject, self.by_id.get(change.subject))
            try:
                self._take(change)
            except ValueError as error:
                raise DamagedLogError(self._folder, error) from error
        self._put_in_order(before)
        return before

    def _take(self, change: Change) -> None:
        subject, body = change.subject, change.body
        match change.kind, body:
            case "contact", str():
                contact = _read_contact(body)
                self.by_id[contact.id] = contact
            case "contact", None:
                self.by_id.pop(subject, None)
            case "setting", _:
                self.settings = {key: value for key, value in {**self.settings, subject: body}.items() if value}
            case "note", str():
                self._notes[subject] = msgspec.json.decode(body, type=Note)
            case "note", None:
                self._notes.pop(subject, None)
            case "serial", _:
                self.last_serials[subject] = int(body or 0)

    def _put_in_order(self, before: dict[str, Contact | None]) -> None:
        if len(before) > _FEW:
            self.contacts = sorted(self.by_id.values(), key=log_order)
            return
        for contact_id, old in before.items():
            if old:
                del self.contacts[self.row_of(old)]
            if new := self.by_id.get(contact_id):
                insort(self.contacts, new, key=log_order)

"""What a log's contact rows add up to, in whatever order they arrive."""

from bisect import insort
from collections.abc import Iterable

from msgspec.structs import replace

from core.contact import Contact
from core.log.changes import Change
from core.log.edits import History, Version, edits_in
from core.log.set_aside import SetAside, set_aside_in
from core.log.stored import NO_HINTS, Fields, Hints, contact_of, decode_with_hints, fields_of, format_of
from core.log.transmitters import Transmitters
from core.log.twins import Twins


class ContactBook:
    """Most contacts are one row that nothing has touched. Only the others have their rows kept in memory."""

    def __init__(self) -> None:
        self.by_id: dict[str, Contact] = {}
        self.last_by_position: dict[str, Contact] = {}  # as it was logged
        self.from_elsewhere: set[str] = set()  # the contacts that other machines logged
        self.set_aside: dict[str, list[SetAside]] = {}  # by contact
        self.format = 1  # the earliest that keeps these rows, and reads them as we do
        self.transmitters = Transmitters()
        self.twins = Twins(self._as_logged)
        self._versions: dict[str, list[Version]] = {}
        self._unsettled: set[str] = set()
        self._before: dict[str, Contact | None] = {}

    def take(self, change: Change) -> None:
        """Note a row. It may not show until `settle`."""
        contact, hints = (None, NO_HINTS) if change.body is None else decode_with_hints(change.body)
        is_first = change.id == change.subject
        if format_of(contact) > self.format:
            self.format = format_of(contact)
        if contact and is_first and contact.id not in self._versions:
            self._before.setdefault(contact.id, None)
            self.by_id[contact.id] = contact
        else:
            kept = Version(change._replace(body=None), contact, hints)
            insort(self._versions_of(change.subject), kept, key=lambda each: each.change.id)
            self._unsettled.add(change.subject)
        if contact and is_first:
            self._note_logging(change, contact, hints)

    def settle(self) -> dict[str, Contact | None]:
        """Bring `by_id` up to date. Returns each contact that changed, by id, as it was before."""
        for twins in {self.twins.of(each) for each in (*self.twins.new_twins(), *self._unsettled)}:
            self._resolve(twins)
        before, self._before, self._unsettled = self._before, {}, set()
        return before

    def stands(self, contact_id: str) -> bool:
        """Whether its import has not been undone. One that was deleted stands, so that its twins stay deleted too."""
        if contact_id not in self._versions:
            return contact_id in self.by_id
        history = self._own_history(contact_id)
        return history is not None and not (history.deleted and history.deletions[-1] in history.edits_to_logging)

    def has_twin(self, contact_id: str) -> bool:
        return any(twin != contact_id and self.stands(twin) for twin in self.twins.of(contact_id))

    def has_been_edited(self, contact_id: str) -> bool:
        return any(len(self._versions.get(twin, ())) > 1 for twin in self.twins.of(contact_id))

    def history_of(self, contact_id: str) -> History | None:
        """With the edits and deletions of its twins. None if there has never been such a contact."""
        if not (self.has_twin(contact_id) and self.stands(contact_id)):
            return self._own_history(contact_id)
        twins = [each for twin in self.twins.of(contact_id) if self.stands(twin) and (each := self._own_history(twin))]
        details = {name: value for each in reversed(twins) for name, value in _details(each.as_logged).items()}
        edits = (edit for each in twins for edit in each.edits if edit not in each.edits_to_logging)
        return History(twins[0].as_logged | details, edits)

    def _note_logging(self, change: Change, contact: Contact, hints: Hints) -> None:
        if not (last := self.last_by_position.get(change.position)) or last.id < contact.id:
            self.last_by_position[change.position] = contact
        if not change.made_here:
            self.from_elsewhere.add(contact.id)
        if hints.imported:
            self.twins.take(contact.id, change.step, hints.imported)
        if hints.seat:
            self._unsettled.update(self.transmitters.take(contact, hints))

    def _resolve(self, twins: tuple[str, ...]) -> None:
        """Of twins, the first whose import has not been undone is shown for them all."""
        hidden = list(filter(self.stands, twins))[1:] if len(twins) > 1 else []
        for contact_id in twins:
            versions = self._versions_of(contact_id)
            newest = contact = versions[-1].contact
            self.set_aside.pop(contact_id, None)
            if contact_id in hidden:
                contact = None
            elif newest or len(versions) > 2 or len(twins) > 1:  # Undoing an import leaves many that need no replay.
                contact = self._replayed(contact_id)
            if contact == newest:
                contact = newest
            else:  # In format 1 the newest row is the contact.
                self.format = max(self.format, 2)
            self._before.setdefault(contact_id, self.by_id.pop(contact_id, None))
            if contact:
                self.by_id[contact_id] = contact

    def _replayed(self, contact_id: str) -> Contact | None:
        if not (history := self.history_of(contact_id)):
            return None
        if losses := set_aside_in(history, contact_id):
            self.set_aside[contact_id] = losses
        return None if history.deleted else contact_of(history.fields, contact_id)

    def _own_history(self, contact_id: str) -> History | None:
        versions = self._versions.get(contact_id) or self._only_version(contact_id)
        first = next((version.contact for version in versions if version.contact), None)
        if first is None:
            return None
        if (number := self.transmitters.number_of(contact_id)) is not None:
            first = replace(first, transmitter=number)
        return History(fields_of(first), edits_in(versions))

    def _versions_of(self, contact_id: str) -> list[Version]:
        if contact_id not in self._versions:
            self._versions[contact_id] = self._only_version(contact_id)
        return self._versions[contact_id]

    def _only_version(self, contact_id: str) -> list[Version]:
        contact = self.by_id.get(contact_id)
        return [Version(Change(contact_id, "", "", "", "", "contact", contact_id, None), contact)] if contact else []

    def _as_logged(self, contact_id: str) -> Contact:
        versions: Iterable[Version] = self._versions.get(contact_id, ())
        return next((version.contact for version in versions if version.contact), None) or self.by_id[contact_id]


def _details(fields: Fields) -> Fields:
    return {name: value for name, value in fields.items() if name.startswith("details.")}

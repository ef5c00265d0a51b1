"""An open log. Every change is on disk before anything in memory shows it."""

from collections.abc import Iterable, Iterator, Mapping, Sequence
from contextlib import closing, contextmanager
from pathlib import Path

from msgspec import structs

from core.bands import BANDS
from core.clock import Clock, system_clock
from core.contact import Contact, Note, log_order
from core.entrant import Entrant
from core.errors import CooeeError
from core.log.changes import Change, Value
from core.log.contents import Contents
from core.log.database import DamagedLogError, Database
from core.log.live_score import LiveScore
from core.log.numbering import renumbered
from core.log.rows import Rows, require_fit
from core.log.stored import Hints, encode
from core.log.transmitters import HowNumbered
from core.settings import Settings, overridden

MAIN_POSITION = "main"
_NO_BAND = "other"
_WHOLE_LOG = [_NO_BAND, *(band.name for band in BANDS)]


def read_log(folder: Path) -> Contents:
    """A log's settings, contacts and notes, without touching it."""
    with closing(Database(folder, writable=False)) as database:
        return _contents_of(database.unseen(), folder)


def read_settings_of(folder: Path) -> Settings:
    with closing(Database(folder, writable=False)) as database:
        return _contents_of(database.settings(), folder).settings


def _contents_of(changes: Iterable[Change], folder: Path) -> Contents:
    contents = Contents(folder)
    contents.apply(changes)
    if not {"edition", "call"} <= contents.settings.keys():
        raise DamagedLogError(folder, "its settings are missing")
    return contents


class Log:
    def __init__(self, folder: Path, position: str = MAIN_POSITION, clock: Clock = system_clock) -> None:
        self.folder = folder
        self.position = position
        self.clock = clock
        self.just_logged = ""  # the id of the last contact given to `add`, which an import does not use
        self.renumberings = 0  # how often this position has set the next serial
        self._database = Database(folder, writable=True)
        try:
            self.contents = _contents_of(self._database.unseen(), folder)
            self.entrant = Entrant(self.contents.settings)
        except CooeeError:
            self.close()
            raise
        self.score = LiveScore(self.contents, self.entrant)

    def close(self) -> None:
        self._database.close()

    @property
    def contacts(self) -> list[Contact]:
        return self.contents.contacts

    @property
    def format(self) -> int:
        return self._database.format

    @property
    def version(self) -> str:
        """Differs after every change, even an old one from another machine, and sorts after every id so far."""
        return f"{self.contents.ids.newest}+{self.contents.changes}"

    @property
    def last_logged(self) -> Contact | None:
        """By this position, as it is now; or as it was, if it has been deleted."""
        last = self.contents.book.last_by_position.get(self.position)
        return last and self.contents.by_id.get(last.id, last)

    def catch_up(self) -> None:
        """Take in what has been written, by this process or another."""
        before = self.contents.apply(self._database.unseen())
        settings_changed = self.contents.settings != self.entrant.settings
        if settings_changed:
            self.entrant = Entrant(self.contents.settings)
        added = [new for key, old in before.items() if old is None and (new := self.contents.by_id.get(key))]
        if len(before) == len(added) and not settings_changed:
            self.score.added(*sorted(added, key=log_order))
        else:
            self.score.changed(self.entrant)

    def add(self, contact: Contact, numbering: HowNumbered = "") -> Contact:
        """Log a contact. `numbering` says who picked its transmitter: after a merge, an offered one may be changed."""
        contact = self.change(added=[contact], numbering=numbering)[0]
        self.just_logged = contact.id
        return contact

    def change(
        self,
        *,
        added: Sequence[Contact] = (),
        edited: Sequence[Contact] = (),
        deleted: Sequence[Contact] = (),
        settings: Mapping[str, str] | None = None,
        imported: bool = False,
        numbering: HowNumbered = "",
    ) -> list[Contact]:
        """Make one step, which is undone as one. Returns the added contacts, with their ids.

        Undoing it gives back no serial, since that has been sent, unless the contacts were `imported`.
        """
        with self._step() as rows:
            book = self.contents.book
            added = [structs.replace(contact, id=self.contents.ids.next()) for contact in added]
            if imported:
                for contact, number in zip(added, book.twins.numbers_for(added, book.stands), strict=True):
                    rows.add(contact, Hints(imported=number))
            else:
                for contact in added:
                    rows.add(contact, book.transmitters.hints_for(contact, self.last_logged, numbering))
            for contact in edited:
                rows.edit(contact)
            for contact in deleted:
                rows.delete(contact.id)
            rows.put(self._changed_settings(settings or {}))
            raised = self._raised_serials([*added, *edited]).items()
            if imported:
                rows.put(self._renumbering(band, last) for band, last in raised)
            else:
                rows.put((Value("serial", band, str(last)) for band, last in raised), undoable=False)
        return [self.contents.by_id.get(contact.id, contact) for contact in added]

    def note(self, text: str) -> None:
        require_fit(body := encode(Note(self.clock(), text)), "the note")
        with self._step() as rows:
            rows.put([Value("note", self.contents.ids.next(), body)])

    def next_serial(self, hz: int) -> int:
        last, bands = self.contents.last_serials, self._numbered_with(hz)
        return max(last.values() if bands is _WHOLE_LOG else (last.get(band, 0) for band in bands), default=0) + 1

    def set_next_serial(self, hz: int, serial: int) -> None:
        with self._step() as rows:
            rows.put(self._renumbering(band, serial - 1) for band in self._numbered_with(hz))
        self.renumberings += 1

    def sequence_at(self, hz: int) -> str:
        """A name for the sequence of serials that this frequency is numbered in."""
        return self._numbered_with(hz)[0]

    def undo(self, *, redo: bool = False) -> str:
        """Take back this position's last step, or its last undo. Returns what that did."""
        from core.log.history import Undoing, undoable_and_redoable

        with self._step() as rows:
            steps = undoable_and_redoable(self._database.steps_of(self.position))[redo]
            if not steps:
                raise CooeeError(f"there is nothing to {'redo' if redo else 'undo'}")
            rows.undoes = steps[-1]
            return Undoing(steps[-1], self._database, self.contents, rows).effect

    @contextmanager
    def _step(self) -> Iterator[Rows]:
        """One write, made with every other position's changes in view."""
        with self._database.writing():
            self.catch_up()
            rows = Rows(self.contents, max(self._database.format, self.contents.book.format))
            yield rows
            self._database.append(rows.as_changes(self.position, f"{self.clock():%Y-%m-%dT%H:%M:%SZ}"))
            self._database.raise_format(rows.format)
        self.catch_up()

    def _changed_settings(self, changes: Mapping[str, str]) -> list[Value]:
        old = self.contents.settings
        new: Settings = overridden(old, changes) if changes else old
        if new != old:
            if "call" not in new or not ({"year", "start"} & new.keys() or self.entrant.running.endless):
                raise CooeeError("a log needs its call, and its year or start")
            Entrant(new).require_own_exchange()
        for key in changes:
            require_fit(new.get(key, ""), f"the setting {key}")
        return [Value("setting", key, new.get(key)) for key in {**old, **new} if old.get(key) != new.get(key)]

    def _raised_serials(self, contacts: Iterable[Contact]) -> dict[str, int]:
        raised: dict[str, int] = {}
        for contact in () if self.entrant.listening else contacts:
            serial, old = contact.sent.get("serial", ""), self.contents.by_id.get(contact.id)
            if old and old.band is contact.band and old.sent.get("serial") == serial:
                continue
            band = contact.band.name if contact.band else _NO_BAND
            if (
                serial.isdecimal()
                and len(serial) <= 6
                and int(serial) > raised.get(band, self.contents.last_serials.get(band, 0))
            ):
                raised[band] = int(serial)
        return raised

    def _renumbering(self, band: str, last: int) -> Value:
        return Value("serial", band, renumbered(last, was=self.contents.last_serials.get(band, 0)))

    def _numbered_with(self, hz: int) -> list[str]:
        bands = self.entrant.bands_numbered_with(hz)
        return [band.name for band in bands] if bands else _WHOLE_LOG

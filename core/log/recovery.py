"""Rebuilding a damaged log from its newest good snapshot and its autosaved Cabrillo file."""

from collections import Counter
from collections.abc import Callable, Iterable, Iterator
from contextlib import closing, suppress
from dataclasses import dataclass
from itertools import count
from pathlib import Path
from tempfile import TemporaryDirectory

import msgspec

from core.clock import date_text, system_clock
from core.contact import Contact
from core.entrant import Entrant
from core.errors import CooeeError
from core.files import make_folder, replacing, write_atomically
from core.formats.cabrillo_line import extras_of, line_of
from core.formats.cabrillo_writer import CabrilloWriter, file_names
from core.formats.source import read_bytes_as_source
from core.log.creating import create_log
from core.log.damage import autosaved_in
from core.log.database import FILE_NAME, DamagedLogError, Database, WriteError
from core.log.log import Log, read_log, read_settings_of
from core.log.snapshots import (
    changes_in,
    copy_database,
    require_intact,
    snapshots_in,
    snapshots_named_for,
    tag_of,
)
from core.scoring.scorer import Scorer
from core.settings import Settings
from core.text import count_of, read_bytes

# Serials may have been sent after the last save: in a second if the Cabrillo file is whole, else in some minutes.
_SERIALS_SKIPPED = {True: 10, False: 100}
_NAMED = 8


@dataclass(frozen=True)
class Recovery:
    """A log that has been rebuilt elsewhere. Nothing in its folder changes until `carry_out`."""

    folder: Path
    aside: Path
    account: list[str]
    database: bytes
    cabrillo_files: dict[str, bytes]

    def carry_out(self) -> None:
        make_folder(self.aside)
        for path in {*autosaved_in(self.folder), *(self.folder / name for name in self.cabrillo_files)}:
            if path.is_file():
                write_atomically(self.aside / path.name, read_bytes(path))
        with replacing(self.folder / FILE_NAME) as draft:
            draft.write_bytes(self.database)
            for name in (FILE_NAME, f"{FILE_NAME}-wal", f"{FILE_NAME}-shm", f"{FILE_NAME}-journal"):
                with suppress(FileNotFoundError):
                    (self.folder / name).rename(self.aside / name)
        for name, data in self.cabrillo_files.items():
            write_atomically(self.folder / name, data)


@dataclass(frozen=True)
class _Cabrillo:
    names: str
    settings: Settings
    contacts: list[Contact]
    whole: bool


def plan_recovery(folder: Path, second_folder: Path | None, is_shared: Callable[[str], bool]) -> Recovery:
    """`is_shared` says whether other machines keep the log that has this identity."""
    aside = next(path for number in count(1) if not (path := folder / f"damaged-{number}").exists())
    cabrillos = _cabrillos_in(folder)
    base = _best_copy(folder, second_folder, cabrillos)
    cabrillo = _own_cabrillo(cabrillos, base)
    with TemporaryDirectory() as scratch:
        rebuilt = Path(scratch)
        if base:
            copy_database(base, rebuilt)
        elif cabrillo:
            create_log(rebuilt, cabrillo.settings, system_clock())
        else:
            raise CooeeError(f"the log in {folder} is damaged, with no snapshot or Cabrillo file to recover it from")
        with closing(Log(rebuilt, "recovery")) as log:  # Its own position, so that :undo cannot take this back.
            account = [f"{base}: {_summary(log.contacts)}" if base else "No good snapshot: notes and undo are lost."]
            sent = 0
            if cabrillo and is_shared(log.contents.identity):  # Added here as well, each contact would be there twice.
                sent = max(map(_serial_of, cabrillo.contacts), default=0)
                account.append(
                    "The other machines will send what came since. After that, `cooee import` of "
                    f"{cabrillo.names} from {aside} adds any contact that they never had."
                )
            elif cabrillo:
                account += _catch_up(log, cabrillo)
            whole = bool(cabrillo and cabrillo.whole)
            account += [] if whole else ["The Cabrillo file is missing or cut short, so later contacts may be lost."]
            account += _skip_serials(log, sent, _SERIALS_SKIPPED[whole])
            account.append(f"Recovered: {_summary(log.contacts)}")
            cabrillo_files = CabrilloWriter().prepare(log.score.settled())()
        database = (rebuilt / FILE_NAME).read_bytes()
    return Recovery(folder, aside, account, database, cabrillo_files)


def _cabrillos_in(folder: Path) -> list[_Cabrillo]:
    """One for each entrant whose files are there, with its sections put together."""
    sources = {}
    for path, data in autosaved_in(folder).items():
        with suppress(CooeeError):
            source = read_bytes_as_source(data, path.name, None, {})
            whole = data.rstrip().endswith(b"END-OF-LOG:") and not any(each.lost for each in source.problems)
            sources[path.name] = (source, whole)
    cabrillos = {}
    for name, (source, _) in sources.items():
        if name in (names := file_names(Entrant(source.settings))):  # Any other is a copy that the operator made.
            parts = {each: sources[each] for each in names if each in sources}
            contacts = [contact for part, _ in parts.values() for contact in part.contacts]
            whole = len(parts) == len(names) and all(whole for _, whole in parts.values())
            cabrillos[names[0]] = _Cabrillo(" and ".join(parts), source.settings, contacts, whole)
    return list(cabrillos.values())


def _own_cabrillo(cabrillos: list[_Cabrillo], base: Path | None) -> _Cabrillo | None:
    """A friend's file may lie there too, waiting to be imported."""
    if base:
        entry = _entry_of(read_settings_of(base))
        same_call = [each for each in cabrillos if _entry_of(each.settings) == entry]
        cabrillos = same_call or [each for each in cabrillos if _entry_of(each.settings)[1:] == entry[1:]]
    if len(cabrillos) > 1:
        raise CooeeError(f"only one of {', '.join(each.names for each in cabrillos)} is this log's: move the rest away")
    return cabrillos[0] if cabrillos else None


def _entry_of(settings: Settings) -> tuple[object, ...]:
    entrant = Entrant(settings)
    return entrant.call, entrant.edition.id, entrant.rehearsal


def _best_copy(folder: Path, second_folder: Path | None, cabrillos: list[_Cabrillo]) -> Path | None:
    """The database itself counts, since it may be sound and only behind."""
    copies = list(_sound([folder, *snapshots_in(folder)]))
    far = list(_sound(snapshots_named_for(folder, second_folder))) if second_folder else []
    if copies:
        far = [each for each in far if tag_of(each) == tag_of(copies[0])]
    elif cabrillos:
        entries = [_entry_of(each.settings) for each in cabrillos]
        far = [each for each in far if _entry_of(read_settings_of(each)) in entries]
    if len({tag_of(each) for each in far}) > 1:  # Logs of one name, and no telling which this was.
        far = []
    return max([*copies, *far], key=changes_in, default=None)


def _sound(copies: Iterable[Path]) -> Iterator[Path]:
    for copy in copies:
        with suppress(DamagedLogError, WriteError):
            require_intact(copy)
            read_log(copy)
            yield copy


def _catch_up(log: Log, cabrillo: _Cabrillo) -> list[str]:
    """Make in the log whatever changes the Cabrillo file shows to have come since."""
    entrant = Entrant(cabrillo.settings)
    added = _lacking(entrant, cabrillo.contacts, log.contacts)
    absent = _lacking(entrant, log.contacts, cabrillo.contacts)
    # The file may be the older of the two. It is the newer if it has a line that the log has never had.
    is_newer = bool(_lacking(entrant, added, _every_version_in(log.folder)))
    settings = _changed_settings(log, cabrillo)
    added, deleted = (added, absent if cabrillo.whole else []) if is_newer else ([], [])
    log.change(added=added, deleted=deleted, settings=settings)
    account = [f"{cabrillo.names}: {count_of(len(added), 'contact')} logged or corrected since"]
    if absent:
        fate = "Deleted or corrected since" if deleted else "Kept, though not so in the Cabrillo file"
        calls = " ".join(contact.call for contact in absent[:_NAMED])
        account.append(f"{fate}: {calls}{f' and {len(absent) - _NAMED:,} more' * (len(absent) > _NAMED)}")
    if settings:
        account.append(f"Settings taken from the Cabrillo file: {', '.join(settings)}")
    return account


def _lacking(entrant: Entrant, contacts: Iterable[Contact], others: Iterable[Contact]) -> list[Contact]:
    """The contacts that have no match among the others, as Cabrillo would write them."""

    def written(contact: Contact) -> object:
        return line_of(entrant, contact), *extras_of(entrant, contact).items()

    unmatched, lacking = Counter(map(written, others)), []
    for contact in contacts:
        unmatched[line := written(contact)] -= 1
        if unmatched[line] < 0:
            lacking.append(contact)
    return lacking


def _every_version_in(folder: Path) -> list[Contact]:
    with closing(Database(folder, writable=False)) as database:
        bodies = [change.body for change in database.unseen() if change.kind == "contact"]
    return [msgspec.json.decode(body, type=Contact) for body in bodies if body]


def _changed_settings(log: Log, cabrillo: _Cabrillo) -> Settings:
    """Header against header, since a header fills in defaults and drops macrons."""
    name, data = CabrilloWriter().prepare(Scorer(log.entrant, []))().popitem()
    old, new = read_bytes_as_source(data, name, None, {}).settings, cabrillo.settings
    keys = old | new if cabrillo.whole else new
    return {key: new.get(key, "") for key in keys if old.get(key) != new.get(key)}


def _serial_of(contact: Contact) -> int:
    serial = contact.sent.get("serial", "")
    return int(serial) if serial.isdecimal() else 0


def _skip_serials(log: Log, sent: int, skipped: int) -> list[str]:
    rules = log.entrant.rules
    if "serial" not in rules.field_names or log.entrant.listening:
        return []
    for hz, serial in [(band.low, max(log.next_serial(band.low), sent + 1) + skipped) for band in rules.bands]:
        if log.next_serial(hz) < serial:
            log.set_next_serial(hz, serial)
    return [f"Serials skip {skipped}, so that none is sent twice; :nr sets another."]


def _summary(contacts: list[Contact]) -> str:
    last = f", the last {contacts[-1].call} at {date_text(contacts[-1].minute)}" if contacts else ""
    return f"{count_of(len(contacts), 'contact')}{last}"

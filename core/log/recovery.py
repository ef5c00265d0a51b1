"""Rebuilding a damaged log from its newest good snapshot and its autosaved Cabrillo and ADIF files."""

from collections.abc import Callable, Iterable, Iterator
from contextlib import closing, suppress
from dataclasses import dataclass
from itertools import count
from pathlib import Path
from tempfile import TemporaryDirectory

from core.clock import date_text, system_clock
from core.contact import Contact
from core.errors import CooeeError
from core.files import make_folder, replacing, write_atomically
from core.formats.cabrillo_writer import CabrilloWriter
from core.formats.sections import file_names
from core.log.autosave import files_of, save_cabrillo
from core.log.catching_up import catch_up, serial_of
from core.log.contents import Contents
from core.log.creating import create_log
from core.log.database import FILE_NAME, DamagedLogError, Database, WriteError, is_log
from core.log.log import Log, read_log, read_settings_of
from core.log.own_files import RECORD, Record, read_record
from core.log.saved_files import Saved, entry_of, saved_in
from core.log.snapshots import (
    changes_in,
    copy_database,
    require_intact,
    snapshots_in,
    snapshots_named_for,
    tag_of,
)
from core.system import disk
from core.text import count_of, read_bytes

# Serials may have been sent after the last save: in a second if the Cabrillo file is whole, else in some minutes.
_SERIALS_SKIPPED = {True: 10, False: 100}


@dataclass(frozen=True)
class Recovery:
    """A log that has been rebuilt elsewhere. Nothing in its folder changes until `carry_out`."""

    folder: Path
    aside: Path
    account: list[str]
    database: bytes
    cabrillo_files: dict[str, bytes]
    sources: tuple[str, ...] = ()  # the names of the autosaved files that it was rebuilt from

    def carry_out(self) -> list[str]:
        """Returns what the operator must be told of names that other files had taken."""
        make_folder(self.aside)
        kept = [name for name in sorted({*self.sources, *self.cabrillo_files}) if (self.folder / name).is_file()]
        for name in kept:
            write_atomically(self.aside / name, read_bytes(self.folder / name))
        with replacing(self.folder / FILE_NAME) as draft:
            draft.write_bytes(self.database)
            for name in (FILE_NAME, f"{FILE_NAME}-wal", f"{FILE_NAME}-shm", f"{FILE_NAME}-journal"):
                with suppress(FileNotFoundError):
                    disk.replace(self.folder / name, self.aside / name)
        files = files_of(self.folder, tag_of(self.folder))
        with files.held():
            files.start_from(kept)  # Each has a copy now, and what the record says of them is of the lost database.
        with closing(Log(self.folder)) as log:
            return save_cabrillo(log)


def plan_recovery(folder: Path, second_folder: Path | None, is_shared: Callable[[str], bool]) -> Recovery:
    """`is_shared` says whether other machines keep the log that has this identity."""
    aside = next(path for number in count(1) if not (path := folder / f"damaged-{number}").exists())
    record = read_record(folder / RECORD, None)
    files = saved_in(folder, record)
    base = _best_copy(folder, second_folder, files)
    if base and record and record.owner != tag_of(base):
        record, files = None, saved_in(folder, None)
    history = _every_version_in(base) if base else []
    strangers = _strangers_among(files, history, record) if record else []
    files = _own_files([each for each in files if each not in strangers], base)
    with TemporaryDirectory() as scratch:
        rebuilt = Path(scratch)
        if base:
            copy_database(base, rebuilt)
        elif files:
            create_log(rebuilt, files[0].entrant.settings, system_clock())
        else:
            raise CooeeError(
                f"the log in {folder} is damaged, with no snapshot or Cabrillo file or ADIF file to recover it from"
            )
        with closing(Log(rebuilt, "recovery")) as log:  # Its own position, so that :undo cannot take this back.
            account = [f"{base}: {_summary(log.contacts)}" if base else "No good snapshot: notes and undo are lost."]
            account += [f"{each}: left out, since it has none of this log's contacts" for each in strangers]
            if files and is_shared(log.contents.identity):  # Added here as well, each contact would be there twice.
                account += _left_to_others(files, aside)
            else:
                account += catch_up(log, files, history, log.contents.changes if base else 0)
            main = "Cabrillo" if file_names(log.entrant) else "ADIF"
            whole = any(each.whole and each.kind == main for each in files)
            account += [] if whole else [f"The {main} file is missing or cut short, so later contacts may be lost."]
            sent = max((serial_of(contact) for each in files for contact in each.contacts), default=0)
            account += _skip_serials(log, sent if is_shared(log.contents.identity) else 0, _SERIALS_SKIPPED[whole])
            account.append(f"Recovered: {_summary(log.contacts)}")
            cabrillo_files = CabrilloWriter().prepare(log.score.settled())() if main == "Cabrillo" else {}
        database = (rebuilt / FILE_NAME).read_bytes()
    sources = tuple(name for each in files for name in each.names)
    return Recovery(folder, aside, account, database, cabrillo_files, sources)


def _left_to_others(files: list[Saved], aside: Path) -> Iterator[str]:
    yield (
        "The other machines will send what came since. After that, `cooee import` of "
        f"{files[0]} from {aside} adds any contact that they never had."
    )
    yield from (f"Import {adif} first, since it has their details too." for adif in files[1:])


def _strangers_among(files: list[Saved], history: list[Contact], record: Record) -> list[Saved]:
    """The files that the record does not know, and that have no contact in common with the log."""
    ours = [*history, *(contact for file in files if file.changes for contact in file.contacts)]
    known = {(each.minute, each.call) for each in ours}
    return [
        file
        for file in files
        if file.contacts and not file.changes and (known or file.names[0] not in record.autosaved)
        if known.isdisjoint((each.minute, each.call) for each in file.contacts)
    ]


def _own_files(files: list[Saved], base: Path | None) -> list[Saved]:
    """At most one of each kind, the Cabrillo first. A friend's file may lie there too, waiting to be imported."""
    entry = entry_of(read_settings_of(base)) if base else None
    own: list[Saved] = []
    for is_adif in (False, True):
        found = [each for each in files if each.is_adif == is_adif]
        if recorded := [each for each in found if each.changes]:
            found = [max(recorded, key=lambda each: each.changes)]
        elif entry:
            alike = [each for each in found if entry_of(each.entrant.settings)[1:] == entry[1:]]
            same_call = [each for each in alike if each.entrant.call == entry[0]]
            found = same_call or ([] if own else alike)
        if len(found) > 1:
            raise CooeeError(f"only one of {', '.join(map(str, found))} is this log's: move the rest away")
        if found:
            own, entry = [*own, *found], entry_of(found[0].entrant.settings)
    return own


def _best_copy(folder: Path, second_folder: Path | None, files: list[Saved]) -> Path | None:
    """The database itself counts, since it may be sound and only behind."""
    copies = list(_sound([folder, *snapshots_in(folder)]))
    far = list(_sound(snapshots_named_for(folder, second_folder))) if second_folder else []
    if copies:
        far = [each for each in far if tag_of(each) == tag_of(copies[0])]
    elif files:
        entries = [entry_of(each.entrant.settings) for each in files]
        far = [each for each in far if entry_of(read_settings_of(each)) in entries]
    if len({tag_of(each) for each in far}) > 1:  # Logs of one name, and no telling which this was.
        far = []
    return max([*copies, *far], key=changes_in, default=None)


def _sound(copies: Iterable[Path]) -> Iterator[Path]:
    for copy in copies:
        with suppress(DamagedLogError, WriteError):
            if is_log(copy) and (copy / FILE_NAME).stat().st_size:
                read_log(copy)  # First, so that a log of a later format is refused whatever its state.
            require_intact(copy)
            yield copy


def _every_version_in(folder: Path) -> list[Contact]:
    contents, versions = Contents(folder), []
    with closing(Database(folder, writable=False)) as database:
        for change in database.everything():
            versions += [old for old in contents.apply([change]).values() if old]
    return versions + contents.contacts


def _skip_serials(log: Log, sent: int, skipped: int) -> list[str]:
    rules = log.entrant.rules
    if "serial" not in log.entrant.sends:
        return []
    for hz, serial in [(band.low, max(log.next_serial(band.low), sent + 1) + skipped) for band in rules.bands]:
        if log.next_serial(hz) < serial:
            log.set_next_serial(hz, serial)
    return [f"Serials skip {skipped}, so that none is sent twice; :nr sets another."]


def _summary(contacts: list[Contact]) -> str:
    last = f", the last {contacts[-1].call} at {date_text(contacts[-1].minute)}" if contacts else ""
    return f"{count_of(len(contacts), 'contact')}{last}"

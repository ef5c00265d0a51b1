"""Finding out, before anything is written, that a log needs recovering."""

import os
from pathlib import Path

from core.entrant import Entrant
from core.formats.header import OUR_MARK
from core.formats.sections import file_names
from core.log.database import FILE_NAME, DamagedLogError, is_log, require_log
from core.log.log import read_settings_of
from core.log.own_files import RECORD, read_record
from core.log.snapshots import SNAPSHOTS, contacts_ever_in, require_intact, tag_of
from core.log.swapping import SwappedFile

_SIGNS = {".log": b"\nCREATED-BY: Cooee ", ".adi": OUR_MARK.encode()}
_LONGEST_HEADER = 65_536


def was_log(folder: Path) -> bool:
    """Whether it is a log's folder, even one that has lost its database."""
    traces = (SNAPSHOTS, f"{FILE_NAME}-wal", ".main.lock", RECORD)
    return is_log(folder) or any(os.path.lexists(folder / name) for name in traces) or bool(by_cooee_in(folder))


def is_by_cooee(path: Path) -> bool:
    """Whether it is a Cabrillo or ADIF file that says that Cooee wrote it, for whatever log."""
    try:
        if path.suffix not in _SIGNS or not path.is_file():
            return False
        with path.open("rb") as file:
            return _SIGNS[path.suffix] in file.read(_LONGEST_HEADER)
    except OSError:
        return False


def by_cooee_in(folder: Path) -> list[Path]:
    return list(filter(is_by_cooee, _listed(folder)))


def autosaved_in(folder: Path, names: list[str] | None = None) -> dict[Path, bytes]:
    """The Cabrillo files that Cooee wrote: those with these names, or all of them."""
    files = {}
    for name in names or [each.name for each in _listed(folder) if each.suffix == ".log"]:
        try:
            if _SIGNS[".log"] in (data := (folder / name).read_bytes()):
                files[folder / name] = data
        except OSError:
            continue
    return files


def require_sound(folder: Path) -> Entrant:
    """Raises DamagedLogError if it can be told that something is lost. Returns whose log it is."""
    if not was_log(folder):
        require_log(folder)
    if not is_log(folder) or not (folder / FILE_NAME).stat().st_size:
        raise DamagedLogError(folder, f"{FILE_NAME} is missing or empty")
    entrant = Entrant(read_settings_of(folder))
    require_intact(folder)
    # A database that has lost its write-ahead log looks whole, and the next autosave would make the loss final.
    if kind := _fuller_file(folder, entrant):
        raise DamagedLogError(folder, f"{FILE_NAME} lacks contacts that the {kind} file has")
    return entrant


def _fuller_file(folder: Path, entrant: Entrant) -> str:
    """The kind of autosaved file, if any, that has more contacts than the database has ever had."""
    ever = contacts_ever_in(folder)
    if not (record := read_record(folder / RECORD, tag_of(folder))):
        saved = sum(data.count(b"\nQSO:") for data in autosaved_in(folder, file_names(entrant)).values())
        return "Cabrillo" if saved > ever else ""
    for name in record.autosaved:
        fuller = [each.fingerprint for each in record.files.get(name, ()) if each.contacts > ever]
        if fuller and SwappedFile(folder / name).fingerprint() in fuller:
            return "ADIF" if name.endswith(".adi") else "Cabrillo"
    return ""


def _listed(folder: Path) -> list[Path]:
    try:
        return sorted(folder.iterdir())
    except OSError:
        return []

"""Finding out, before anything is written, that a log needs recovering."""

import os
from pathlib import Path

from core.entrant import Entrant
from core.formats.cabrillo_writer import file_names
from core.log.database import FILE_NAME, DamagedLogError, is_log, require_log
from core.log.log import read_settings_of
from core.log.snapshots import SNAPSHOTS, contacts_ever_in, require_intact


def was_log(folder: Path) -> bool:
    """Whether it is a log's folder, even one that has lost its database."""
    traces = (SNAPSHOTS, f"{FILE_NAME}-wal", ".main.lock")
    return is_log(folder) or any(os.path.lexists(folder / name) for name in traces) or bool(autosaved_in(folder))


def autosaved_in(folder: Path, names: list[str] | None = None) -> dict[Path, bytes]:
    """The Cabrillo files that Cooee wrote: those with these names, or all of them."""
    files = {}
    for name in names or [each.name for each in _listed(folder) if each.suffix == ".log"]:
        try:
            if b"\nCREATED-BY: Cooee " in (data := (folder / name).read_bytes()):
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
    saved = sum(data.count(b"\nQSO:") for data in autosaved_in(folder, file_names(entrant)).values())
    if saved > contacts_ever_in(folder):
        raise DamagedLogError(folder, f"{FILE_NAME} lacks contacts that the Cabrillo file has")
    return entrant


def _listed(folder: Path) -> list[Path]:
    try:
        return sorted(folder.iterdir())
    except OSError:
        return []

"""Copies of a log's database, to recover from. Each is a log's folder in itself: `snapshots/0007/log.sqlite3`.

Run as a program, this takes one: `python -m core.log.snapshots LOG [SECOND_FOLDER]`.
"""

import glob
import shutil
import sqlite3
import sys
from collections.abc import Iterator
from contextlib import closing, contextmanager, suppress
from pathlib import Path

from core.errors import CooeeError
from core.files import make_folder
from core.log.database import FILE_NAME, DamagedLogError, connect, is_log
from core.log.fingerprint import NOTHING
from core.log.swapping import SwappedFile
from core.system.locks import folder_locked
from core.system.processes import give_way

SNAPSHOTS = "snapshots"
_KEPT = 3
_SPARE = ".spare"  # the snapshot last dropped, which lacks only a few pages of the next


def take_snapshot(folder: Path, second_folder: Path | None = None) -> None:
    """Unless the newest is up to date. A database that fails SQLite's check raises, and pushes no snapshot out."""
    home = _home_in(second_folder, folder) if second_folder else folder
    older = snapshots_in(home)
    if older and holds(older[0], _ask(folder, "SELECT id FROM changes ORDER BY seq DESC LIMIT 1")):
        return
    # Numbered, since a Pi's clock cannot be trusted to say which is the newest.
    snapshot = home / SNAPSHOTS / f"{int(older[0].name) + 1 if older else 1:04}"
    require_intact(folder)
    make_folder(snapshot)
    try:
        copy_database(folder, snapshot, spare=home / SNAPSHOTS / _SPARE)
    except CooeeError:
        with suppress(OSError):
            snapshot.rmdir()
        raise
    for old in older[_KEPT - 1 :]:
        with suppress(OSError):
            (old / FILE_NAME).replace(home / SNAPSHOTS / _SPARE)
        shutil.rmtree(old, ignore_errors=True)


def snapshots_in(home: Path) -> list[Path]:
    """The newest first."""
    found = [each for each in home.glob(f"{SNAPSHOTS}/*") if each.name.isdecimal() and is_log(each)]
    return sorted(found, key=lambda each: -int(each.name))


def snapshots_named_for(folder: Path, second_folder: Path) -> list[Path]:
    """Those of this log, and of any other whose folder had the same name."""
    homes = second_folder.glob(f"{glob.escape(folder.resolve().name)}-{'[0-9a-f]' * 6}")
    return [snapshot for home in homes for snapshot in snapshots_in(home)]


def copy_database(folder: Path, into: Path, spare: Path | None = None) -> None:
    """`spare` is an earlier copy that may be used up, so that only the pages that differ are written."""
    with _reading(folder) as database:
        data = database.serialize()
    copy = SwappedFile(into / FILE_NAME)
    try:
        with folder_locked(into):
            if spare:
                copy.take_spare(spare)
            copy.draft([data])
            copy.swap(NOTHING.plus(data), keep_spare=False)
    except OSError as error:
        raise CooeeError(f"cannot write to {into}: {error.strerror}") from error


def require_intact(folder: Path) -> None:
    """Reading the contacts does not show damage to the index, which would refuse the next one."""
    if (finding := _ask(folder, "PRAGMA quick_check(1)")) != "ok":
        raise DamagedLogError(folder, finding.splitlines()[-1])


def tag_of(folder: Path) -> str:
    """What a log shares with its snapshots, and with no other log."""
    return _ask(folder, "SELECT min(id) FROM changes")[-6:]


def changes_in(folder: Path) -> int:
    return int(_ask(folder, "SELECT count(*) FROM changes"))


def contacts_ever_in(folder: Path) -> int:
    return int(_ask(folder, "SELECT count(*) FROM changes WHERE kind = 'contact' AND id = subject"))


def holds(folder: Path, change_id: str) -> bool:
    try:
        return bool(_ask(folder, "SELECT id FROM changes WHERE id = ?", change_id))
    except CooeeError:
        return False


def _home_in(second_folder: Path, folder: Path) -> Path:
    try:
        own_drives = {each.stat().st_dev for each in (Path(Path.home().anchor), folder)}
        # Without its stick, a mount point is an empty folder on the card, and must stay so.
        is_there = second_folder.stat().st_dev not in own_drives or any(second_folder.iterdir())
    except OSError:
        is_there = False
    if not is_there:
        raise CooeeError(f"no drive is at {second_folder}")
    return second_folder / f"{folder.resolve().name}-{tag_of(folder)}"


def _ask(folder: Path, query: str, *values: str) -> str:
    with _reading(folder) as database:
        row = database.execute(query, values).fetchone()
        return str(row[0]) if row else ""


@contextmanager
def _reading(folder: Path) -> Iterator[sqlite3.Connection]:
    path = (folder / FILE_NAME).resolve()
    if not is_log(folder) or not path.stat().st_size:  # SQLite would delete the write-ahead log of an empty file.
        raise DamagedLogError(folder, f"{FILE_NAME} is missing or empty")
    how = "mode=ro" if path.with_name(f"{FILE_NAME}-wal").exists() else "immutable=1"
    try:
        with closing(connect(path, how)) as database:
            yield database
    except UnicodeDecodeError as error:  # SQLite's complaint quotes the damage.
        raise DamagedLogError(folder, f"{FILE_NAME} is garbled") from error
    except sqlite3.Error as error:
        if getattr(error, "sqlite_errorname", "").startswith(("SQLITE_CANTOPEN", "SQLITE_BUSY", "SQLITE_READONLY")):
            raise CooeeError(f"cannot read the log in {folder}: {error}") from error
        raise DamagedLogError(folder, error) from error


if __name__ == "__main__":
    give_way()
    try:
        take_snapshot(*map(Path, sys.argv[1:]))
    except CooeeError as problem:
        sys.exit(str(problem))

"""The calls in the operator's other logs. Each log is read once, and again only if it changes."""

from collections.abc import Iterable
from contextlib import suppress
from datetime import date
from pathlib import Path

from core.errors import CooeeError
from core.folders import state_folder
from core.lists.history import Heard, Label, file_for, heard_in, label_of, read_history, write_history
from core.log.database import FILE_NAME
from core.log.log import read_log


def heard_in_log(folder: Path) -> Iterable[Heard]:
    """Nobody, if the log is a rehearsal or cannot be read."""
    try:
        version, copy = _version_of(folder), file_for(folder, state_folder() / "earlier-logs")
        if (label := label_of(copy)) and label.version == version:
            return read_history(copy)
        log = read_log(folder)
    except (OSError, CooeeError):
        return ()
    heard = [] if log.settings.get("rehearsal") == "yes" else heard_in(log.contacts)
    with suppress(CooeeError):  # Without a copy, the next start is only slower.
        write_history(copy, Label(ascii(str(folder)), date.min, len(heard), version), heard)
    return heard


def _version_of(folder: Path) -> str:
    """New contacts may be in the write-ahead file alone."""
    files = (path.stat() for path in (folder / FILE_NAME, folder / f"{FILE_NAME}-wal") if path.exists())
    return " ".join(f"{file.st_ino}:{file.st_size}:{file.st_mtime_ns}" for file in files)

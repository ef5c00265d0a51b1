"""The operator's other logs, and which one `cooee` alone opens."""

import os
from contextlib import suppress
from pathlib import Path

from core.errors import CooeeError
from core.files import write_atomically
from core.folders import state_folder
from core.log.database import is_log


def logs_beside(folder: Path, logs_folder: Path) -> list[Path]:
    found: set[Path] = set()
    for parent in (folder.resolve().parent, logs_folder):
        with suppress(OSError):
            found |= {each.resolve() for each in parent.iterdir() if is_log(each)}
    return sorted(found - {folder.resolve()})


def last_log() -> Path | None:
    try:
        return Path(os.fsdecode((state_folder() / "last-log").read_bytes()))
    except OSError:
        return None


def remember_last_log(folder: Path) -> None:
    if last_log() != folder.resolve():
        with suppress(OSError, CooeeError):  # It is a convenience, and must not stop anyone logging.
            state_folder().mkdir(parents=True, exist_ok=True)
            write_atomically(state_folder() / "last-log", os.fsencode(folder.resolve()))

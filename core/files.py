"""Writing a file so that a power cut leaves the old one or the new one, and never part of either."""

import fcntl
import os
import shutil
from contextlib import suppress
from pathlib import Path

from core.errors import CooeeError


def write_atomically(path: Path, data: bytes) -> None:
    try:
        _replace(path.resolve(), data)
    except OSError as error:
        raise CooeeError(f"cannot write {path}: {error.strerror}") from error


def _replace(path: Path, data: bytes) -> None:
    # One fixed name, so that kills leave no litter. The lock keeps two writers off it.
    draft = path.with_name(f".{path.name}.new")
    folder = os.open(path.parent, os.O_RDONLY | os.O_DIRECTORY)
    try:
        with suppress(OSError):  # Some network drives cannot lock.
            fcntl.flock(folder, fcntl.LOCK_EX)
        with draft.open("wb") as file:
            with suppress(OSError):  # There may be no old file, or no permissions on this drive.
                shutil.copymode(path, draft)
            file.write(data)
            file.flush()
            os.fsync(file.fileno())
        draft.replace(path)
        os.fsync(folder)
    except OSError:
        draft.unlink(missing_ok=True)
        raise
    finally:
        os.close(folder)

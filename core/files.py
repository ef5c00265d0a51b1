"""Writing a file so that a power cut leaves the old one or the new one, and never part of either."""

import fcntl
import os
import stat
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from pathlib import Path

from core.errors import CooeeError


def write_atomically(path: Path, data: bytes) -> None:
    with replacing(path) as draft:
        draft.write_bytes(data)


@contextmanager
def replacing(path: Path) -> Iterator[Path]:
    """An empty file to fill, which then takes the place of `path`."""
    try:
        target = path.resolve()
        # One fixed name, so that kills leave no litter. The lock keeps two writers off it.
        draft = target.with_name(f".{target.name}.new")
        with _opened(target.parent, os.O_RDONLY | os.O_DIRECTORY) as folder:
            with suppress(OSError):  # Some network drives cannot lock.
                fcntl.flock(folder, fcntl.LOCK_EX)
            try:
                with _opened(draft, os.O_WRONLY | os.O_CREAT | os.O_TRUNC) as file:
                    with suppress(OSError):  # There may be no old file, or no permissions on this drive.
                        draft.chmod(target.stat().st_mode | stat.S_IRUSR | stat.S_IWUSR)
                    yield draft
                    os.fsync(file)
                draft.replace(target)
            except BaseException:
                draft.unlink(missing_ok=True)
                raise
            os.fsync(folder)
    except OSError as error:
        raise CooeeError(f"cannot write {path}: {error.strerror}") from error


def make_folder(folder: Path) -> None:
    """With any parents that it lacks, and so that a power cut does not take it away again."""
    try:
        if not folder.is_dir():
            make_folder(folder.parent)
            folder.mkdir(exist_ok=True)
            with _opened(folder.parent, os.O_RDONLY | os.O_DIRECTORY) as parent:
                os.fsync(parent)
    except OSError as error:
        raise CooeeError(f"cannot make the folder {folder}: {error.strerror}") from error


@contextmanager
def _opened(path: Path, flags: int) -> Iterator[int]:
    descriptor = os.open(path, flags, 0o666)
    try:
        yield descriptor
    finally:
        os.close(descriptor)

"""Replacing a file again and again, whole at every moment, while writing little more than what has changed.

The version that is replaced stays as a hidden spare. The next draft is that spare, brought up to date. Where a drive
has no hard links, or it cannot be told whether a reader has the spare open, each draft is written in full.
"""

import os
import stat
import sys
import time
from collections.abc import Iterable, Iterator
from contextlib import suppress
from itertools import chain
from pathlib import Path
from typing import BinaryIO

from core.errors import CooeeError
from core.log.fingerprint import NOTHING, Fingerprint
from core.system import disk

_PAGE = 4096
_PIECE = 16 * _PAGE
_COARSEST_FILE_TIME = 2.0  # seconds, on FAT

_Stamp = tuple[int, int, int]


class SwappedFile:
    """One file. Make a `draft` and then `swap` it in, both inside `folder_locked`."""

    def __init__(self, path: Path) -> None:
        self.path = path
        self._aim_at(path)
        self._written: tuple[_Stamp | None, Fingerprint] = (None, NOTHING)
        self._spare: tuple[_Stamp | None, int] = (None, 0)  # and how many of its first bytes the written file shares
        self._drafted_from: tuple[_Stamp | None, int] = (None, 0)

    def fingerprint(self) -> Fingerprint | None:
        """Of what is there now, or None if that is no file that can be read."""
        stamp, written = self._written
        return written if stamp and stamp == _stamp_of(self.path) else self._read(sys.maxsize)

    def begins_with(self, start: Fingerprint) -> bool:
        return self._read(start.size) == start

    def draft(self, pieces: Iterable[bytes], kept: int = 0, *, head: bytes = b"", through_link: bool = True) -> None:
        """Put the next version on the disk: the first `kept` bytes of this one, and then the pieces.

        A `head` is written over the start of what is kept. Once one is given, it must be for as long as any is kept.
        """
        target = Path(os.path.realpath(self.path)) if through_link and self.path.is_symlink() else self.path
        if target != self._target:
            self._aim_at(target)
        now, draft = _stamp_of(self.path), self._draft_path
        stamp, shared = self._spare
        at = min(shared, kept) if (now, _stamp_of(self._spare_path)) == (self._written[0], stamp) else 0
        try:
            file, is_spare = self._open(draft)
            with file:
                file.seek(at := at if is_spare else 0)
                for piece in chain(_pieces_of(self.path, at, kept), pieces):
                    _patch(file, piece)
                file.truncate()
                file.seek(0)
                _patch(file, head)
                with suppress(OSError):  # There may be no old file, or no permissions on this drive.
                    draft.chmod(self.path.stat().st_mode | stat.S_IRUSR | stat.S_IWUSR)
                with suppress(OSError):  # Dated a little early, so that any change by another program shows.
                    os.utime(draft, (time.time() - _COARSEST_FILE_TIME,) * 2)
                disk.sync(file.fileno())
        except BaseException:
            with suppress(OSError):
                draft.unlink()
            raise
        self._drafted_from = (now, kept)

    def swap(self, fingerprint: Fingerprint, *, keep_spare: bool) -> None:
        """Put the draft, which has this fingerprint, in the file's place."""
        target, draft = self._target, self._draft_path
        if _stamp_of(self.path) not in (self._drafted_from[0], None):
            draft.unlink()
            raise CooeeError(f"cannot write {self.path}: another program is changing it")
        if keep_spare and disk.CAN_TELL_READERS:
            with suppress(OSError):
                os.link(target, self._spare_path)
        stamp = _stamp_of(draft)
        try:
            disk.replace(draft, target)
        except OSError:
            with suppress(OSError):
                draft.unlink()
            raise
        self._written, self._spare = (stamp, fingerprint), self._drafted_from
        disk.sync_folder(target.parent)

    def take_spare(self, path: Path) -> None:
        """Make the next draft out of this file, if it is there."""
        with suppress(OSError):
            path.replace(self._spare_path)

    def drop_spare(self) -> None:
        with suppress(OSError):
            self._spare_path.unlink()

    def _open(self, draft: Path) -> tuple[BinaryIO, bool]:
        """The draft, and whether it is the spare rather than an empty file."""
        with suppress(OSError):
            self._spare_path.replace(draft)
            if not draft.is_symlink():
                file = draft.open("r+b")
                if disk.is_ours_alone(file):
                    return file, True
                file.close()
        disk.patiently(lambda: draft.unlink(missing_ok=True))
        return draft.open("x+b"), False

    def _read(self, most: int) -> Fingerprint | None:
        fingerprint = NOTHING
        try:
            if not self.path.is_file():
                return None
            for piece in _pieces_of(self.path, 0, most):
                fingerprint = fingerprint.plus(piece)
        except OSError:
            return None
        return fingerprint

    def _aim_at(self, target: Path) -> None:
        """The target is the file itself, or where it leads if it is a symbolic link."""
        self._target = target
        self._draft_path, self._spare_path = (target.with_name(f".{target.name}.{end}") for end in ("new", "spare"))


def _patch(file: BinaryIO, data: bytes) -> None:
    """Make the file's next bytes these, writing only to the pages that differ."""
    start = file.tell()
    for at in range(0, len(data), _PIECE):
        new = data[at : at + _PIECE]
        file.seek(start + at)
        if (old := file.read(len(new))) == new:
            continue
        if not old:
            file.write(new)
            continue
        for edge in range(-((start + at) % _PAGE), len(new), _PAGE):
            page = slice(max(edge, 0), edge + _PAGE)
            if old[page] != new[page]:
                file.seek(start + at + page.start)
                file.write(new[page])
    file.seek(start + len(data))
    file.flush()


def _pieces_of(path: Path, start: int, end: int) -> Iterator[bytes]:
    if start < end:
        with path.open("rb") as file:
            file.seek(start)
            while piece := file.read(min(_PIECE, end - file.tell())):
                yield piece


def _stamp_of(path: Path) -> _Stamp | None:
    try:
        status = path.stat()
    except OSError:
        return None
    return status.st_ino, status.st_size, status.st_mtime_ns

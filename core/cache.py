"""What was worked out from a long file, kept for the next start. It may be deleted or damaged at any time."""

import inspect
import zlib
from collections.abc import Callable
from contextlib import suppress
from pathlib import Path
from typing import TypeVar

from msgspec import msgpack

from core.folders import state_folder

T = TypeVar("T")
_SEAL_BYTES = 4


def cached(name: str, text: str, read: Callable[[str], T], kind: type[T]) -> T:
    """What `read` gives for this text. Only the latest is kept under each name."""
    path = state_folder() / f"{name}.cache"
    with suppress(OSError, ValueError):
        kept = path.read_bytes()
        if kept[:_SEAL_BYTES] == _seal(data := kept[_SEAL_BYTES:], text, read):
            return msgpack.decode(data, type=kind)
    result = read(text)
    with suppress(OSError, UnicodeError):  # A copy that is cut short breaks its seal, so it needs no lock or sync.
        data = msgpack.encode(result)
        path.parent.mkdir(parents=True, exist_ok=True)
        path.write_bytes(_seal(data, text, read) + data)
    return result


def _seal(data: bytes, text: str, read: Callable[[str], object]) -> bytes:
    """Ties the data to the text and to the module that read it, so that an upgrade never uses an old result."""
    module = Path(inspect.getfile(read)).read_bytes()
    return zlib.crc32(data, zlib.crc32(text.encode(errors="replace"), zlib.crc32(module))).to_bytes(_SEAL_BYTES)

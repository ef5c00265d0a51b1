"""What was worked out from a long file, kept for the next start. It may be deleted or damaged at any time."""

import zlib
from collections.abc import Callable
from contextlib import suppress
from typing import TypeVar

from msgspec import msgpack

from core import __version__
from core.folders import state_folder

T = TypeVar("T")
_SEAL_BYTES = 4


def cached(name: str, text: str, read: Callable[[str], T], kind: type[T]) -> T:
    """What `read` gives for this text. Only the latest is kept under each name."""
    path, source = state_folder() / f"{name}.cache", zlib.crc32(f"{__version__} {text}".encode(errors="replace"))
    with suppress(OSError, ValueError):
        kept = path.read_bytes()
        if kept[:_SEAL_BYTES] == _seal(data := kept[_SEAL_BYTES:], source):
            return msgpack.decode(data, type=kind)
    result = read(text)
    with suppress(OSError, ValueError):  # A copy that is cut short breaks its seal, so it needs no lock or sync.
        data = msgpack.encode(result)
        path.parent.mkdir(parents=True, exist_ok=True)
        path.write_bytes(_seal(data, source) + data)
    return result


def _seal(data: bytes, source: int) -> bytes:
    """Ties the data to the text and the version of Cooee that it came from."""
    return zlib.crc32(data, source).to_bytes(_SEAL_BYTES)

"""Fetches a public list, when the operator asks for it."""

import time
from http.client import HTTPException
from urllib.error import HTTPError, URLError
from urllib.request import Request, urlopen

from core import __version__
from core.errors import CooeeError

SILENCE_SECONDS = 30.0
_LONGEST_SECONDS = 600.0


def download(address: str, largest: int) -> bytes:
    """The whole file, or an error that says why not."""
    try:
        if not address.startswith(("http://", "https://")):
            raise ValueError("an address begins with https:// or http://")
        return _fetch(address, largest)
    except HTTPError as error:
        error.close()
        raise CooeeError(f"cannot download {address}: the site answers {error.code} {error.reason}") from error
    except (OSError, HTTPException, ValueError) as error:
        cause = error.reason if isinstance(error, URLError) else error
        raise CooeeError(f"cannot download {address}: {getattr(cause, 'strerror', None) or cause}") from error


def _fetch(address: str, largest: int) -> bytes:
    data, deadline = bytearray(), time.monotonic() + _LONGEST_SECONDS
    with urlopen(Request(address, headers={"User-Agent": f"cooee/{__version__}"}), timeout=SILENCE_SECONDS) as answer:
        while piece := answer.read1(65_536):
            data += piece
            if len(data) > largest:
                raise ValueError("it is larger than any list")
            if time.monotonic() > deadline:
                raise TimeoutError("it is coming too slowly")
        if len(data) < int(answer.headers.get("Content-Length", 0)):
            raise ConnectionError("it was cut short")
    return bytes(data)

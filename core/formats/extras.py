"""What a contact has that a format has no place for. Each writer carries the ones that it needs, as text."""

import re
from collections.abc import Callable, Mapping
from functools import lru_cache

from core.bands import read_frequency
from core.contact import Contact
from core.errors import CooeeError
from core.modes import Mode, mode_named
from core.settings import read_watts
from core.text import on_air


def _hertz(khz: str) -> int:
    if not (hz := read_frequency(f"{khz}khz")):
        raise CooeeError(f"{khz} is not a frequency in kHz")
    return hz


def _mode(text: str) -> Mode:
    if not (mode := mode_named(text)):
        raise CooeeError(f"{text} is not a mode")
    return mode


def _small_number(text: str) -> int:
    if not re.fullmatch("[0-9]{1,2}", text):
        raise CooeeError(f"{text} is not a number from 0 to 99")
    return int(text)


_READERS: dict[str, tuple[str, Callable[[str], object]]] = {
    "khz": ("hz", _hertz),
    "receive_khz": ("receive_hz", _hertz),
    "mode": ("mode", _mode),
    "watts": ("watts", lambda text: None if text == "0" else read_watts(text)),
    "operator": ("operator", lambda text: "".join(on_air(text).split())),
    "transmitter": ("transmitter", _small_number),
    "site": ("site", _small_number),
    "claimed": ("claimed", lambda text: text.lower() not in ("no", "n", "0", "false")),
}


@lru_cache(maxsize=256)
def _read(key: str, text: str) -> dict[str, object]:
    name, read = _READERS[key]
    return {name: read(text)}


def read_extra(contact: Contact, key: str, text: str) -> Mapping[str, object]:
    """The change that an extra makes to a contact. One from a newer Cooee makes none."""
    if key in ("sent", "received"):  # a position as it was given, where the format has only its locator
        return {key: getattr(contact, key) | {"locator": on_air(text)}}
    return _read(key, text) if key in _READERS else {}


def watts_text(watts: float) -> str:
    return f"{watts:f}".rstrip("0").rstrip(".")

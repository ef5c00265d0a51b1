"""What a contact has that a format has no place for. Each writer carries the ones that it needs, as text."""

import re
from collections.abc import Callable, Mapping
from typing import Any

from msgspec.structs import replace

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
    "watts": ("watts", read_watts),
    "operator": ("operator", on_air),
    "transmitter": ("transmitter", _small_number),
    "site": ("site", _small_number),
    "claimed": ("claimed", lambda text: text.lower() not in ("no", "n", "0", "false")),
}


def with_extras(contact: Contact, extras: Mapping[str, str]) -> Contact:
    changes: dict[str, Any] = {}
    for key, text in extras.items():
        if key in _READERS:
            name, read = _READERS[key]
            changes[name] = read(text)
        elif key in ("sent", "received"):  # a location as it was given, where the format has only its locator
            changes[key] = getattr(contact, key) | {"locator": on_air(text)}
    return replace(contact, **changes) if changes else contact


def watts_text(watts: float) -> str:
    return f"{watts:f}".rstrip("0").rstrip(".")

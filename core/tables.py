"""TOML tables that people write: laying one over another, and checking one against its type."""

import re
from collections.abc import Callable
from typing import Any, TypeVar

import msgspec

from core.errors import CooeeError

T = TypeVar("T")


def merged(base: dict[str, Any], difference: dict[str, Any]) -> dict[str, Any]:
    """Tables merge key by key; any other value, a list included, replaces the old one."""
    return base | {
        key: merged(base[key], value) if isinstance(value, dict) and isinstance(base.get(key), dict) else value
        for key, value in difference.items()
    }


def checked(table: dict[str, Any], kind: type[T], source: object, hook: Callable[[type, Any], Any] | None = None) -> T:
    """The table as its type, or an error that names the file and the key."""
    try:
        return msgspec.convert(table, kind, dec_hook=hook)
    except msgspec.ValidationError as error:
        fault, _, where = str(error).partition(" - at `$")
        key = where.strip(".`")
        if match := re.fullmatch(r"Object (contains unknown|missing required) field `(.*)`", fault):
            key = f"{key}.{match[2]}".lstrip(".")
            fault = "there is no such key" if match[1].startswith("contains") else "this key is needed"
        raise CooeeError(": ".join(filter(None, (str(source), key, fault[0].lower() + fault[1:])))) from error

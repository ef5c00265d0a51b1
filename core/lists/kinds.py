"""Each kind of list: how to know its file, keep it, and say which copy is in use. A new kind is a row of KINDS."""

from collections.abc import Callable
from datetime import date
from pathlib import Path
from typing import NamedTuple

from core.calls.countries import Countries, countries, own_copy
from core.errors import CooeeError
from core.files import write_atomically
from core.folders import data_folder
from core.lists.shire_file import read_shires
from core.shires import KeptShires, keep_shires, kept_shires
from core.text import count_of, decode

_LARGEST_MB = 5


class InUse(NamedTuple):
    size: str
    source: str
    day: date


class Kind(NamedTuple):
    name: str
    is_its_file: Callable[[bytes], bool]
    keep: Callable[[Path, bytes, date], list[str]]  # gives back any warnings
    in_use: Callable[[], InUse | None]


def _keep_countries(_path: Path, data: bytes, _today: date) -> list[str]:
    text = decode(data)
    if not text.rstrip().endswith(";") or not (dated := Countries(text).date):
        raise CooeeError("this country file is cut short, or has no date")
    if dated <= countries().date:
        raise CooeeError(f"this country file, of {dated}, is no newer than the one in use")
    write_atomically(own_copy(), text.encode())
    return []


def _countries_in_use() -> InUse:
    known = countries()
    return InUse(f"{len(known)} countries", known.source, date.fromisoformat(known.date))


def _keep_shires(path: Path, data: bytes, today: date) -> list[str]:
    names, warnings = read_shires(data)
    keep_shires(KeptShires(decode(bytes(path.absolute())), today, names))
    return warnings


def _shires_in_use() -> InUse | None:
    kept = kept_shires()
    return InUse(count_of(len(kept.names), "shire"), kept.source, kept.imported) if kept else None


# The first kind that knows a file takes it. A shire list has no mark of its own, so it comes last.
KINDS = (
    Kind("country file", lambda data: "Sov Mil Order of Malta:" in decode(data), _keep_countries, _countries_in_use),
    Kind("shire list", lambda _: True, _keep_shires, _shires_in_use),
)


def import_list(path: Path, today: date) -> tuple[Kind, list[str]]:
    """Keep a copy in place of any earlier one, which stays if this file is refused."""
    try:
        with path.open("rb") as file:
            data = file.read(_LARGEST_MB * 2**20 + 1)
        data_folder().mkdir(parents=True, exist_ok=True)
    except OSError as error:
        raise CooeeError(f"cannot open {error.filename or path}: {error.strerror}") from error
    if len(data) > _LARGEST_MB * 2**20:
        raise CooeeError(f"{path}: it is over {_LARGEST_MB} MB, which is larger than any list")
    kind = next(kind for kind in KINDS if kind.is_its_file(data))
    try:
        return kind, kind.keep(path, data, today)
    except CooeeError as error:
        raise CooeeError(f"{path}: {error}") from error

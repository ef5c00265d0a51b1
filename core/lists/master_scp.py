"""MASTER.SCP, the calls that are active in contests."""

import re
from collections.abc import Iterable, Iterator
from datetime import date
from pathlib import Path

from core.files import write_atomically
from core.folders import BUNDLED, data_folder

BUNDLED_COPY = BUNDLED / "MASTER.SCP"
SYSTEM_COPY = Path("/usr/share/hamradio-files/MASTER.SCP")

_RELEASE = re.compile(r"(?i)(?:\bRelease\s+|\bVER)(20[0-9]{2})[.-]?([0-9]{2})[.-]?([0-9]{2})")
_CALL = re.compile(r"(?!VER[0-9]{8})[A-Z0-9/]+")
_PADDING = ' \t\r\n\xa0",;'
_HEAD = 500  # characters, within which a list names its release


def own_copy() -> Path:
    return data_folder() / "MASTER.SCP"


def release_in(text: str) -> date | None:
    try:
        return date(*map(int, match.groups())) if (match := _RELEASE.search(text)) else None
    except ValueError:
        return None


def release_of(path: Path) -> date | None:
    try:
        with path.open(encoding="latin-1") as file:
            return release_in(file.read(_HEAD))
    except OSError:
        return None


def newest_copy() -> Path:
    return max((BUNDLED_COPY, own_copy(), SYSTEM_COPY), key=lambda path: release_of(path) or date.min)


def calls_among(lines: Iterable[str]) -> Iterator[str]:
    return filter(_CALL.fullmatch, (line.strip(_PADDING).upper() for line in lines))


def is_only_calls(lines: list[str]) -> bool:
    listed = [line for line in lines if line.strip(_PADDING)[:1] not in ("", "#", "!")]
    return 2 * sum(1 for _ in calls_among(listed)) > len(listed)


def keep(release: date, calls: list[str]) -> None:
    write_atomically(own_copy(), "\n".join([f"# Release {release:%Y.%m.%d}", *sorted(calls), ""]).encode())


def active_calls() -> Iterator[str]:
    """A line at a time, since the whole list as objects would take megabytes."""
    with newest_copy().open(encoding="latin-1") as file:
        yield from calls_among(file)

"""Who is where on the band: stations marked, worked and spotted."""

from typing import Literal, NamedTuple

from core.bands import KHZ, Band, band_of, is_marker
from core.modes import Mode

Source = Literal["marked", "worked", "spot"]

_MINUTES_KEPT: dict[Source, int] = {"marked": 60, "worked": 30, "spot": 15}
_MOST_ON_A_BAND = 300


class Mark(NamedTuple):
    hz: int
    call: str
    mode: Mode | None  # where it is known
    minute: int
    source: Source


def same_spot(one: int, other: int, mode: Mode | None) -> bool:
    return abs(one - other) <= (KHZ // 4 if mode == "CW" else KHZ)


class BandMap:
    def __init__(self) -> None:
        self.version = 0
        self._bands: dict[Band, dict[str, Mark]] = {}  # oldest first

    def put(self, mark: Mark) -> None:
        if (band := band_of(mark.hz)) is None or is_marker(mark.hz):
            return
        marks = self._bands.setdefault(band, {})
        if mark.source != "spot":  # The operator's own ears say who is there now.
            for other in [other for other in marks.values() if same_spot(other.hz, mark.hz, mark.mode)]:
                del marks[other.call]
        marks.pop(mark.call, None)
        marks[mark.call] = mark
        if len(marks) > _MOST_ON_A_BAND:
            del marks[next((call for call, each in marks.items() if each.source == "spot"), next(iter(marks)))]
        self.version += 1

    def on(self, band: Band | None, now: int) -> list[Mark]:
        """In order of frequency, less those that have aged out."""
        marks = self._bands.get(band, {}) if band else {}
        return sorted(mark for mark in marks.values() if abs(now - mark.minute) < _MINUTES_KEPT[mark.source])

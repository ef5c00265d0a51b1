"""A call with its place in the world."""

import re
import sys
from collections.abc import Mapping
from functools import cache
from string import ascii_uppercase
from typing import Literal

from msgspec import Struct, structs

from core.calls.call_parts import Callsign
from core.calls.callsign import read_callsign
from core.calls.countries import countries
from core.calls.cty_file import Country
from core.calls.slips import has_usual_shape, likely_calls
from core.folders import BUNDLED
from core.text import read_toml

Region = Literal["VK", "ZL", "P2", "AF", "AN", "AS", "EU", "NA", "OC", "SA"]

# The country file gives these Antarctic calls to no nation, but the contests do.
_ANTARCTIC = {"VK0": "VK", "AX0": "VK", "VI0": "VK", "VJ0": "VK", "VL0": "VK", "ZL5": "ZL", "ZM5": "ZL"}
_MISWRITTEN_AREA = re.compile(r"([A-Z0-9]+)/([PM])([0-9])")


class Station(Struct, frozen=True, gc=False):
    call: Callsign
    name: str  # the same for every way to write this station
    country: Country | None
    nation: str  # VK, ZL or P2 with their territories; otherwise empty
    odd: bool = False  # it has no usual shape or no country, and so may be mistyped

    @property
    def area(self) -> str:
        """The call area, such as VK4 for AX4ABC; empty outside VK, ZL and P2."""
        if self.nation in ("VK", "ZL"):
            return self.nation + self.call.prefix[2:3]
        return self.nation

    def is_in(self, regions: tuple[Region, ...]) -> bool:
        return self.nation in regions or (self.country is not None and self.country.continent in regions)

    def usual_time_zone(self) -> str | None:
        zones = _time_zones()
        return zones.get(self.country.prefix if self.country else "") or zones.get(self.area)


class Stations:
    """Finds where calls are. `placed` is the operator's word on calls that the country file cannot place."""

    def __init__(self, placed: Mapping[str, str] | None = None, *, afloat_at_home: bool = False) -> None:
        """With `afloat_at_home`, /MM and /AM are in their own country, and not in none."""
        self._afloat_at_home = afloat_at_home
        self._countries = countries()
        self._placed = {read_callsign(call).station: prefix for call, prefix in (placed or {}).items()}
        self._known: dict[str, Station] = {}
        self.odd: set[str] = set()  # those of the calls looked up so far that may be mistyped

    def __getitem__(self, text: str) -> Station:
        if (station := self._known.get(text)) is None:
            station = self._known[text] = self._locate(text)
            if station.odd:
                self.odd.add(text)
        return station

    def each_of(self, calls: list[str]) -> list[Station]:
        """As looking each one up, but quicker."""
        known = self._known
        new = {text: self._locate(text) for text in dict.fromkeys(calls) if text not in known}
        self.odd.update([text for text, station in new.items() if station.odd])
        known.update(new)
        return list(map(known.__getitem__, calls))

    def _locate(self, text: str) -> Station:
        if is_usual := has_usual_shape(text):  # Nearly every call is, and then it needs no taking apart.
            name, prefix = text, sys.intern(text.rstrip(ascii_uppercase))
            call = placed = Callsign(text, text, "", prefix, afloat=False, complete=True)
        else:
            call = read_callsign(text)
            name, is_usual = call.station, has_usual_shape(call.home)
            placed = structs.replace(call, afloat=False) if self._afloat_at_home else call
        country = (name in self._placed and self._countries.named(self._placed[name])) or self._countries.of(placed)
        odd = call.complete and not (is_usual and (country or call.afloat))
        if country is None:
            return Station(call, name, None, "", odd)
        if (nation := country.prefix[:2]) not in ("VK", "ZL", "P2"):
            nation = _ANTARCTIC.get(call.prefix, "")
        return Station(call, name, country, nation, odd)

    def doubt_about(self, text: str) -> str:
        """Why this call may be mistyped, with the likely one; or nothing."""
        station = self[text]
        if not station.odd:
            return ""
        doubt = "has no country's prefix" if has_usual_shape(station.call.home) else "is an odd call"
        meant = self.probably_meant(text)
        return f"{text} {doubt}: did you mean {meant}?" if meant else f"{text} {doubt}"

    def probably_meant(self, text: str) -> str | None:
        """The call that a mistyped one is likely to be, such as VK0ABC for VKOABC."""
        if not self[text].odd:
            return self.with_area_first(text)
        home = self[text].call.home
        mended = (text.replace(home, call, 1) for call in likely_calls(home))
        return next((call for call in mended if not self._locate(call).odd), None)

    def with_area_first(self, text: str) -> str | None:
        """VK4/VK1ABC for VK1ABC/P4, which as written is in Aruba."""
        if not (match := _MISWRITTEN_AREA.fullmatch(text)) or self[match[1]].nation not in ("VK", "ZL"):
            return None
        home, mark, area = match.groups()
        return f"{self[home].nation}{area}/{home}{'/M' if mark == 'M' else ''}"


@cache
def _time_zones() -> dict[str, str]:
    return read_toml(BUNDLED / "time-zones.toml")

"""The country file, cty.dat."""

import os
import re
from collections.abc import Iterator
from functools import cache, partial
from itertools import repeat
from pathlib import Path

from msgspec import Struct, structs

from core.calls.call_parts import Callsign
from core.errors import CooeeError
from core.folders import BUNDLED, data_folder
from core.text import decode

SYSTEM_COPY = Path("/usr/share/hamradio-files/cty.dat")

_DATE = re.compile(r"=VER([0-9]{4}(?:0[1-9]|1[0-2])(?:0[1-9]|[12][0-9]|3[01]))")
_OVERRIDES_BEGIN = "([{<~"
_USUAL_ALIAS, _LONGEST_ALIAS = 3, 8  # characters
_ZONE = re.compile(r"\(([0-9]+)\)")
_CONTINENT = re.compile(r"\{([A-Z]{2})\}")
_PLACE = re.compile(r"<(-?[0-9.]+)/(-?[0-9.]+)>")
# Two things that the file cannot say: only KG4 with two letters is Guantanamo Bay, and a call from Alaska or a US
# island that signs with a digit, as KP2AB/4 does, is in that call area of the mainland.
_NOT_GUANTANAMO = re.compile(r"KG4[A-Z]([A-Z]{2})?")
_IN_THE_STATES = re.compile(r"[AKNW][HLP][0-9][A-Z]+/[0-9](/[A-Z]+)?")


class Country(Struct, frozen=True):
    name: str
    prefix: str
    continent: str
    zone: int
    latitude: float
    longitude: float  # east is positive, unlike in the file


class Countries:
    def __init__(self, text: str, source: str = "Cooee's own copy") -> None:
        self.source = source
        self.date = _date_of(text)
        self._by_prefix: dict[str, Country] = {}
        self._by_alias: dict[str, Country] = {}  # by how a call begins, or by = and a whole call
        records = [self._read(record) for record in text.split(";")[:-1]]
        # The first to list an alias has it, unless a starred country, which is part of another, lists it too.
        for _, aliases in [*reversed(records), *(each for each in records if each[0])]:
            self._by_alias.update(aliases)
        self._long_aliases = {
            alias[:_USUAL_ALIAS] for alias in self._by_alias if "=" not in alias and len(alias) > _USUAL_ALIAS
        }

    def __len__(self) -> int:
        return len(self._by_prefix)

    def _read(self, record: str) -> tuple[bool, dict[str, Country]]:
        """Whether the country is starred, and its aliases."""
        try:
            name, zone, _, continent, latitude, west, _, prefix, listed = map(str.strip, record.split(":"))
            country = Country(name, prefix.lstrip("*"), continent, int(zone), float(latitude), -float(west))
            self._by_prefix[country.prefix.upper()] = country
            return prefix.startswith("*"), _aliases_in(listed, country)
        except ValueError as error:
            raise CooeeError(f"this is not a country's record: {record.strip()[:40]}") from error

    def of(self, call: Callsign) -> Country | None:
        """An exact call first, else the longest prefix of where the station signs from."""
        if call.afloat:
            return None
        text = call.text
        if exact := self._by_alias.get("=" + text) or (text != call.home and self._by_alias.get("=" + call.station)):
            return exact
        is_in_the_states = "/" in text and _IN_THE_STATES.fullmatch(text)
        if is_in_the_states or (call.prefix == "KG4" and not call.away and _NOT_GUANTANAMO.fullmatch(call.home)):
            return self._longest(f"K{call.prefix[-1]}")
        return (self.named(call.away) or self._longest(call.away)) if call.away else self._longest(call.home)

    def __iter__(self) -> Iterator[Country]:
        return iter(self._by_prefix.values())

    def named(self, prefix: str) -> Country | None:
        """The country whose own prefix this is, such as VK0M."""
        return self._by_prefix.get(prefix)

    def _longest(self, text: str) -> Country | None:
        start = text[:_USUAL_ALIAS]
        if start in self._long_aliases:
            start = text[:_LONGEST_ALIAS]
        while start:
            if country := self._by_alias.get(start):
                return country
            start = start[:-1]
        return None


def _aliases_in(listed: str, country: Country) -> dict[str, Country]:
    """There are 27,000 in all, and splitting them is twice as quick as a regular expression."""
    for mark in _OVERRIDES_BEGIN:
        listed = listed.replace(mark, f"|{mark}")
    words = reversed(listed.replace(",", " ").split())
    if "|" not in listed:
        return dict.fromkeys(words, country)
    variant = cache(partial(_overridden, country))
    return {alias: variant(overrides) for alias, _, overrides in map(str.partition, words, repeat("|"))}


def _overridden(country: Country, overrides: str) -> Country:
    if zone := _ZONE.search(overrides):
        country = structs.replace(country, zone=int(zone[1]))
    if continent := _CONTINENT.search(overrides):
        country = structs.replace(country, continent=continent[1])
    if place := _PLACE.search(overrides):
        country = structs.replace(country, latitude=float(place[1]), longitude=-float(place[2]))
    return country


def _date_of(text: str) -> str:
    match = _DATE.search(text)
    return match[1] if match else ""


def own_copy() -> Path:
    return data_folder() / "cty.dat"


def countries() -> Countries:
    """The newest sound country file among the operator's, the system's and ours."""
    readable = [path for path in (own_copy(), SYSTEM_COPY) if os.access(path, os.R_OK)]
    return _newest(tuple((path, path.stat().st_mtime_ns) for path in readable))


@cache
def _newest(others: tuple[tuple[Path, int], ...]) -> Countries:
    """Cached by each file's time, so that one which is imported is used at once."""
    bundled = decode((BUNDLED / "cty.dat").read_bytes())
    texts = {path: decode(path.read_bytes()) for path, _ in others if path.is_file()}
    for path, text in sorted(texts.items(), key=lambda pair: _date_of(pair[1]), reverse=True):
        if _date_of(text) > _date_of(bundled) and text.rstrip().endswith(";"):
            try:
                return Countries(text, str(path))
            except CooeeError:
                continue  # A damaged download must not stop anyone logging.
    return Countries(bundled)

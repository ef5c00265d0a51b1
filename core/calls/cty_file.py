"""The text of a country file, cty.dat, as an index of its prefixes and calls."""

import re
from functools import cache, partial
from itertools import repeat

from msgspec import Struct, structs

from core.errors import CooeeError

USUAL_ALIAS = 3  # characters
_OVERRIDES_BEGIN = "([{<~"


class Country(Struct, frozen=True):
    name: str
    prefix: str
    continent: str
    zone: int
    latitude: float
    longitude: float  # east is positive, unlike in the file


class Index(Struct):
    """Each number is a place in `countries`, where 0 stands for none."""

    countries: list[Country | None]  # A country is there again for each zone or place that an alias gives it.
    by_prefix: dict[str, int] = {}
    by_alias: dict[str, int] = {}  # by how a call begins, or by = and a whole call
    long_aliases: set[str] = set()  # how each begins that is longer than usual


def index_of(text: str) -> Index:
    index = Index([None])
    records = [_read(record, index) for record in text.split(";")[:-1]]
    # The first to list an alias has it, unless a starred country, which is part of another, lists it too.
    for _, aliases in [*reversed(records), *(each for each in records if each[0])]:
        index.by_alias.update(aliases)
    prefixes = filter(str.isalnum, index.by_alias)
    index.long_aliases = {alias[:USUAL_ALIAS] for alias in prefixes if len(alias) > USUAL_ALIAS}
    return index


def _read(record: str, index: Index) -> tuple[bool, dict[str, int]]:
    """Add a country. Returns whether it is starred, and its aliases."""
    try:
        name, zone, _, continent, latitude, west, _, prefix, listed = map(str.strip, record.split(":"))
        country = Country(name, prefix.lstrip("*"), continent, int(zone), float(latitude), -float(west))
        place_of = cache(partial(_add, index, country))
        index.by_prefix[country.prefix.upper()] = place_of("")
        for mark in _OVERRIDES_BEGIN:
            listed = listed.replace(mark, f"|{mark}")
        words = map(str.partition, reversed(listed.replace(",", " ").split()), repeat("|"))
        return prefix.startswith("*"), {alias: place_of(overrides) for alias, _, overrides in words}
    except ValueError as error:
        raise CooeeError(f"this is not a country's record: {record.strip()[:40]}") from error


def _add(index: Index, country: Country, overrides: str) -> int:
    """Add the country with these of its facts overridden, and return its place."""
    if zone := re.search(r"\(([0-9]+)\)", overrides):
        country = structs.replace(country, zone=int(zone[1]))
    if continent := re.search(r"\{([A-Z]{2})\}", overrides):
        country = structs.replace(country, continent=continent[1])
    if place := re.search(r"<(-?[0-9.]+)/(-?[0-9.]+)>", overrides):
        country = structs.replace(country, latitude=float(place[1]), longitude=-float(place[2]))
    index.countries.append(country)
    return len(index.countries) - 1

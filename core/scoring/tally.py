"""Running totals."""

from collections import Counter, defaultdict
from collections.abc import Iterable
from dataclasses import dataclass
from decimal import Decimal

from core.bands import Band
from core.calls.station import Station
from core.entrant import Entrant
from core.rules.vocabulary import Multiplier, Rules
from core.scoring.points import round_half_up, rounded
from core.scoring.verdict import NOTHING, Facts, MultiplierKey

_OF_THE_CALL = ("prefix", "country")


@dataclass(slots=True)
class Totals:
    contacts: int = 0
    points: Decimal = NOTHING
    multipliers: int = 0

    def add(self, points: Decimal, multipliers: int) -> None:
        self.contacts += 1
        self.points += points
        self.multipliers += multipliers


def multiplier_keys(entrant: Entrant, facts: Facts) -> tuple[MultiplierKey, ...]:
    keys: tuple[MultiplierKey, ...] = ()
    for multiplier in entrant.multipliers:
        kind, per = multiplier.count, multiplier.per
        value = _of_the_call(kind, facts.station) if kind in _OF_THE_CALL else facts.received.get(kind)
        is_choosy = multiplier.not_own or multiplier.never or multiplier.stations_in
        if value and (not is_choosy or _counts(entrant, multiplier, facts, value)):
            band = facts.band if "band" in per else facts.part
            mode = facts.group.name if "mode" in per else None
            slot = facts.slot if "slot" in per else None
            ours = facts.contact.sent.get(kind) if multiplier.afresh_when_moved else None
            keys += ((kind, value, band, mode, slot, ours),)
    return keys


def _of_the_call(kind: str, station: Station) -> str | None:
    if kind == "prefix":
        return station.call.prefix
    return station.country.prefix if station.country else None


def _counts(entrant: Entrant, multiplier: Multiplier, facts: Facts, value: str) -> bool:
    if multiplier.not_own:
        kind = multiplier.count
        sent = facts.contact.sent.get(kind, entrant[kind])
        if value == (_of_the_call(kind, entrant.station) if kind in _OF_THE_CALL else sent):
            return False
    return value not in multiplier.never and (not multiplier.stations_in or facts.station.is_in(multiplier.stations_in))


def part_score(rules: Rules, points: Decimal, multipliers: int) -> int:
    """What one part of a log scores: all of it, some bands or a slot, as the rules sum it."""
    exact = points * multipliers if rules.multipliers else points
    return int(rounded(exact, "up") if rules.scoring.rounding == "up" else round_half_up(exact))


class Tally:
    """The score of some ok contacts, as a log of their own."""

    def __init__(self, entrant: Entrant) -> None:
        self._rules = entrant.rules
        self.claimed: set[MultiplierKey] = set()
        self.by_kind_and_band: Counter[tuple[object, Band]] = Counter()  # multipliers, where each was claimed
        self.parts: defaultdict[str, Totals] = defaultdict(Totals)
        self.by_band_and_mode: defaultdict[tuple[Band, str], Totals] = defaultdict(Totals)

    @property
    def total(self) -> Totals:
        parts = self.parts.values()
        points = sum((part.points for part in parts), NOTHING)
        return Totals(sum(part.contacts for part in parts), points, len(self.claimed))

    def new_multipliers(self, facts: Facts) -> list[MultiplierKey]:
        return [key for key in facts.multipliers if key not in self.claimed]

    def add(self, facts: Facts, points: Decimal) -> None:
        new = 0
        for key in facts.multipliers:
            if key not in self.claimed:
                self.claimed.add(key)
                self.by_kind_and_band[key[0], facts.band] += 1
                new += 1
        self.parts[facts.part].add(points, new)
        self.by_band_and_mode[facts.band, facts.group.name].add(points, new)

    def score_of(self, parts: Iterable[str]) -> int:
        totals = [self.parts[part] for part in parts if part in self.parts]
        return sum(part_score(self._rules, each.points, each.multipliers) for each in totals)

    def score_in(self, section: str) -> int:
        """What a section's own entry claims. A contest without sections has one, with no name."""
        if not section:
            return self.score
        return self.score_of({self._rules.part_of(band) for band in self._rules.bands_in(section)})

    @property
    def by_section(self) -> dict[str, int]:
        return {section: self.score_in(section) for section in self._rules.sections or [""]}

    @property
    def score(self) -> int:
        return self.score_of(self.parts)

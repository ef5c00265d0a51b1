"""Running totals."""

from collections import defaultdict
from collections.abc import Iterable
from dataclasses import dataclass
from decimal import Decimal

from core.bands import Band
from core.entrant import Entrant
from core.rules.vocabulary import Multiplier, Rules
from core.scoring.points import round_half_up
from core.scoring.verdict import NOTHING, Facts, MultiplierKey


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
        value = facts.station.call.prefix if kind == "prefix" else facts.received.get(kind)
        if value and _counts(entrant, multiplier, facts, value):
            band = facts.band if "band" in per else facts.part
            mode = facts.group.name if "mode" in per else None
            slot = facts.slot if "slot" in per else None
            ours = facts.contact.sent.get(kind) if multiplier.afresh_when_moved else None
            keys += ((kind, value, band, mode, slot, ours),)
    return keys


def _counts(entrant: Entrant, multiplier: Multiplier, facts: Facts, value: str) -> bool:
    if multiplier.not_own:
        kind = multiplier.count
        if value == (entrant.station.call.prefix if kind == "prefix" else facts.contact.sent.get(kind, entrant[kind])):
            return False
    return value not in multiplier.never and (not multiplier.stations_in or facts.station.is_in(multiplier.stations_in))


def part_score(rules: Rules, points: Decimal, multipliers: int) -> int:
    """What one part of a log scores: all of it, some bands or a slot, as the rules sum it."""
    return int(round_half_up(points * multipliers if rules.multipliers else points))


class Tally:
    """The score of some ok contacts, as a log of their own."""

    def __init__(self, entrant: Entrant) -> None:
        self._rules = entrant.rules
        self.claimed: set[MultiplierKey] = set()
        self.total = Totals()
        self.parts: defaultdict[str, Totals] = defaultdict(Totals)
        self.by_band_and_mode: defaultdict[tuple[Band, str], Totals] = defaultdict(Totals)

    def new_multipliers(self, facts: Facts) -> list[MultiplierKey]:
        return [key for key in facts.multipliers if key not in self.claimed]

    def add(self, facts: Facts, points: Decimal) -> None:
        before = len(self.claimed)
        self.claimed.update(facts.multipliers)
        new = len(self.claimed) - before
        self.total.add(points, new)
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
    def score(self) -> int:
        return self.score_of(self.parts)

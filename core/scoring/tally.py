"""Running totals."""

from collections import defaultdict
from collections.abc import Iterable
from dataclasses import dataclass
from decimal import Decimal

from core.bands import Band
from core.entrant import Entrant
from core.scoring.points import round_half_up
from core.scoring.verdict import NOTHING, Facts, MultiplierKey


@dataclass
class Totals:
    contacts: int = 0
    points: Decimal = NOTHING
    multipliers: int = 0

    def add(self, points: Decimal, multipliers: int) -> None:
        self.contacts += 1
        self.points += points
        self.multipliers += multipliers


class Tally:
    """The score of some ok contacts, as a log of their own."""

    def __init__(self, entrant: Entrant) -> None:
        self._rules = entrant.rules
        self._counted = [
            multiplier
            for multiplier in self._rules.multipliers
            if not multiplier.entrants_in or entrant.station.is_in(multiplier.entrants_in)
        ]
        self.claimed: set[MultiplierKey] = set()
        self.total = Totals()
        self.parts: defaultdict[str, Totals] = defaultdict(Totals)
        self.by_band_and_mode: defaultdict[tuple[Band, str], Totals] = defaultdict(Totals)

    def new_multipliers(self, facts: Facts) -> list[MultiplierKey]:
        keys: list[MultiplierKey] = []
        for multiplier in self._counted:
            kind, per = multiplier.count, multiplier.per
            if value := facts.station.call.prefix if kind == "prefix" else facts.received.get(kind):
                key = (
                    kind,
                    value,
                    facts.band if "band" in per else self._part_of(facts.band),
                    facts.group.name if "mode" in per else None,
                    facts.slot if "slot" in per else None,
                    facts.contact.sent.get(kind) if multiplier.afresh_when_moved else None,
                )
                if key not in self.claimed:
                    keys.append(key)
        return keys

    def add(self, facts: Facts, points: Decimal) -> None:
        new = self.new_multipliers(facts)
        self.claimed.update(new)
        self.total.add(points, len(new))
        self.parts[self._part_of(facts.band)].add(points, len(new))
        self.by_band_and_mode[facts.band, facts.group.name].add(points, len(new))

    def _part_of(self, band: Band) -> str:
        summed_by = self._rules.scoring.summed_by
        return "" if summed_by == "log" else band.name if summed_by == "band" else self._rules.section_of(band)

    def score_of(self, parts: Iterable[str]) -> int:
        totals = [self.parts[part] for part in parts if part in self.parts]
        multiplied = bool(self._rules.multipliers)
        return sum(int(round_half_up(each.points * (each.multipliers if multiplied else 1))) for each in totals)

    @property
    def score(self) -> int:
        return self.score_of(self.parts)

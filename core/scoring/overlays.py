"""Second scores, each from part of the log."""

from collections import defaultdict
from dataclasses import dataclass, field
from decimal import Decimal
from itertools import combinations

from core.clock import hour_text
from core.entrant import Entrant
from core.rules.vocabulary import Overlay
from core.scoring.tally import part_score
from core.scoring.verdict import NOTHING, Facts, MultiplierKey

_WHOLE_CONTEST = 0


@dataclass(slots=True)
class _Share:
    """What one slot brings. Multipliers are kept whole, since two slots may have the same one."""

    points: Decimal = NOTHING
    multipliers: set[MultiplierKey] = field(default_factory=set)


class OverlayTally:
    def __init__(self, entrant: Entrant, overlay: Overlay) -> None:
        self.name = overlay.name
        self.entered = entrant.has(overlay.when)
        self._entrant = entrant
        self._overlay = overlay
        self._parts: defaultdict[str, defaultdict[int, _Share]] = defaultdict(lambda: defaultdict(_Share))

    def add(self, facts: Facts, points: Decimal) -> None:
        if facts.contact.mode in self._overlay.modes:
            share = self._parts[facts.part][facts.slot if self._overlay.best_slots else _WHOLE_CONTEST]
            share.points += points
            share.multipliers.update(facts.multipliers)

    def best(self) -> tuple[int, list[str]]:
        """The score, and the slots that give it where the overlay chooses some."""
        if not (count := self._overlay.best_slots):
            return self._score_of((_WHOLE_CONTEST,)), []
        minutes = self._entrant.slot_minutes
        slots = [slot for start, end in self._entrant.running.periods for slot in range(start, end, minutes)]
        best = max(combinations(slots, min(count, len(slots))), key=self._score_of)
        return self._score_of(best), [f"{hour_text(slot)}-{hour_text(slot + minutes - 1)}" for slot in best]

    def _score_of(self, slots: tuple[int, ...]) -> int:
        score = 0
        for by_slot in self._parts.values():
            shares = [by_slot[slot] for slot in slots if slot in by_slot]
            multipliers = set[MultiplierKey]().union(*(share.multipliers for share in shares))
            score += part_score(self._entrant.rules, sum((each.points for each in shares), NOTHING), len(multipliers))
        return score

"""Second scores, each from part of the log."""

from decimal import Decimal
from itertools import combinations

from core.clock import hour_text
from core.entrant import Entrant
from core.rules.vocabulary import Overlay
from core.scoring.tally import Tally
from core.scoring.verdict import Facts


class OverlayTally:
    def __init__(self, entrant: Entrant, overlay: Overlay) -> None:
        self.name = overlay.name
        self.entered = entrant.has(overlay.when)
        self._modes = overlay.modes
        self._slot_minutes = entrant.slot_minutes
        choices: list[tuple[int, ...]] = [()]
        if overlay.best_slots:
            slots = [slot for start, end in entrant.running.periods for slot in range(start, end, self._slot_minutes)]
            choices = list(combinations(slots, min(overlay.best_slots, len(slots))))
        self._by_slots = {choice: Tally(entrant) for choice in choices}

    def add(self, facts: Facts, points: Decimal) -> None:
        if facts.contact.mode in self._modes:
            for slots, tally in self._by_slots.items():
                if not slots or facts.slot in slots:
                    tally.add(facts, points)

    def best(self) -> tuple[int, list[str]]:
        """The score, and the slots that give it where the overlay chooses some."""
        slots, tally = max(self._by_slots.items(), key=lambda choice: choice[1].score)
        return tally.score, [f"{hour_text(slot)}-{hour_text(slot + self._slot_minutes - 1)}" for slot in slots]

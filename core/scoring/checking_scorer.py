"""The scorer as a contest manager needs it: for thousands of logs, each with some contacts struck out."""

from collections.abc import Container, Iterable, Mapping

from core.calls.station import Station
from core.contact import Contact, Exchange
from core.entrant import Entrant
from core.scoring.dial_facts import DialFacts
from core.scoring.scorer import Scorer
from core.scoring.verdict import Cause, Facts, Verdict

Good = Mapping[str, tuple[Verdict, Facts]]  # the ok contacts, by id


class CheckingScorer(Scorer):
    """It gives no warnings, since they take time and change no score."""

    def __init__(
        self, entrant: Entrant, contacts: Iterable[Contact], struck: Container[str] = (), known: Good | None = None
    ) -> None:
        """`known` is `good` from scoring the same contacts for the same entrant with none struck.

        Striking others can only make one of those a dupe or give it a multiplier, and the tally counts those itself.
        """
        self.good: dict[str, tuple[Verdict, Facts]] = {}
        self._struck, self._known = struck, known or {}
        super().__init__(entrant, contacts, warns=False)

    def _judge(self, contact: Contact, minute: int, station: Station, whole: bool) -> tuple[Verdict, Facts | None]:
        known = self._known.get(contact.id)
        if known and contact.id not in self._struck and not self.repeats.rule_on(known[1]).dupe:
            return known
        verdict, facts = super()._judge(contact, minute, station, whole)
        if facts and verdict.status == "ok":
            self.good[contact.id] = verdict, facts
        return verdict, facts

    def _why_invalid(self, facts: Facts, dial: DialFacts, whole: bool) -> tuple[Cause, str]:
        if facts.contact.id in self._struck:
            return "line", "lost in the cross-check"
        return super()._why_invalid(facts, dial, whole)

    def _remember(self, station: Station, received: Exchange, names: Iterable[str]) -> None:
        if self._asked_once:  # Otherwise only warnings need it.
            super()._remember(station, received, names)

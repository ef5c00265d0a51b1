"""Judges contacts in time order. Adding one costs the same however long the log is."""

from collections import defaultdict
from collections.abc import Iterable, Iterator

from core.contact import Contact, Exchange, log_order
from core.entrant import Entrant
from core.exchange.fields import FIELDS, fault_in
from core.exchange.sides import fault_from
from core.scoring import exchange_warnings
from core.scoring.band_changes import BandChanges
from core.scoring.eligibility import why_barred, why_outside
from core.scoring.frequency_warnings import frequency_warnings, power_warnings
from core.scoring.overlays import OverlayTally
from core.scoring.points import base_row, distance_of, own_locator, worth
from core.scoring.repeats import Repeats
from core.scoring.tally import Tally
from core.scoring.verdict import Facts, Verdict


class Scorer:
    def __init__(self, entrant: Entrant, contacts: Iterable[Contact] = ()) -> None:
        self.entrant = entrant
        self.contacts: list[Contact] = []
        self.verdicts: list[Verdict] = []
        self.repeats = Repeats(entrant)
        self.band_changes = BandChanges(by_transmitter=bool(entrant.category and entrant.category.transmitter_column))
        self.overlays = [OverlayTally(entrant, overlay) for overlay in entrant.rules.overlays]
        self.sites = {entrant.site: Tally(entrant)}
        self._rows_of: defaultdict[str, list[int]] = defaultdict(list)
        self._given_by: dict[str, Exchange] = {}
        self._asked_once = [part.field for part in entrant.rules.exchange if part.asked_once]
        self._at_dial: dict[tuple[object, ...], tuple[str, ...]] = {}

        in_order = sorted(contacts, key=log_order)
        # What is asked once also serves the contacts before it, so each station starts with the first that it gave.
        for contact in reversed(in_order) if self._asked_once else ():
            self._remember(contact, self._asked_once)
        for contact in in_order:
            self.add(contact)

    @property
    def tally(self) -> Tally:
        """The score that is claimed: the latest site's."""
        return self.sites[max(self.sites)]

    def rows_of(self, call: str) -> list[int]:
        """Where this station stands in `contacts`."""
        return self._rows_of.get(self.entrant.stations[call].name, [])

    def given_by(self, call: str) -> Exchange:
        """What this station last gave, of the things that do not change from contact to contact."""
        return self._given_by.get(self.entrant.stations[call].name, {})

    def can_add(self, contact: Contact) -> bool:
        """Whether this contact leaves every earlier verdict as it is. If not, the log is scored afresh."""
        if self.contacts and log_order(contact) < log_order(self.contacts[-1]):
            return False
        known = self.given_by(contact.call)
        return not (self.rows_of(contact.call) and any(name not in known for name in self._asked_once))

    def judge(self, contact: Contact, *, whole: bool = True) -> Verdict:
        """What this contact would be worth, were it next. Unless `whole`, its exchange is still to come."""
        return self._judge(contact, whole=whole)[0]

    def add(self, contact: Contact) -> Verdict:
        verdict, facts = self._judge(contact, whole=True)
        self._rows_of[self.entrant.stations[contact.call].name].append(len(self.contacts))
        self.contacts.append(contact)
        self.verdicts.append(verdict)
        self._remember(contact, contact.received)
        if self.entrant.running.period_at(contact.minute):
            self.band_changes.note(contact)
        tally = self._tally_at(contact.site)
        self.sites[contact.site] = tally
        if facts:
            self.repeats.note(facts, verdict.status)
            if verdict.status == "ok":
                tally.add(facts, verdict.points)
                for overlay in self.overlays:
                    overlay.add(facts, verdict.points)
        return verdict

    def _tally_at(self, site: int) -> Tally:
        return self.sites.get(site) or Tally(self.entrant)

    def _remember(self, contact: Contact, names: Iterable[str]) -> None:
        for name in names:
            if FIELDS[name].steady and (value := contact.received.get(name)) and not fault_in(name, value):
                self._given_by.setdefault(self.entrant.stations[contact.call].name, {})[name] = value

    def _judge(self, contact: Contact, *, whole: bool) -> tuple[Verdict, Facts | None]:
        entrant = self.entrant
        warnings = (*self.warnings_at_dial(contact), *self._other_warnings(contact, whole=whole))
        if reason := why_outside(entrant, contact):
            return Verdict("invalid", reason, warnings=warnings), None
        facts = self._facts_of(contact, whole=whole)
        km = distance_of(entrant, facts)
        row = base_row(entrant, facts)
        reason = why_barred(entrant, facts) or self.repeats.why_too_soon(facts)
        if whole:
            reason = reason or self._why_incomplete(facts)
        if row.by_distance and not own_locator(entrant, contact):
            reason = reason or "your own locator is not known"
        if reason:
            return Verdict("invalid", reason, warnings=warnings, km=km), facts
        ruling = self.repeats.rule_on(facts)
        again = self.repeats.again_after(facts.minute)
        if ruling.dupe:
            return Verdict("dupe", ruling.dupe, warnings=warnings, again=again, km=km), facts
        if row.by_distance and km is None:
            return Verdict("ok", "the points depend on the locator", warnings=warnings), facts
        points, reason = worth(entrant, facts, row, km or 0.0)
        multipliers = tuple(str(key[1]) for key in self._tally_at(contact.site).new_multipliers(facts))
        warnings += (ruling.warning,) if ruling.warning else ()
        return Verdict("ok", reason, points, multipliers, warnings, again, km), facts

    def _facts_of(self, contact: Contact, *, whole: bool) -> Facts:
        band = contact.band
        group = self.entrant.group_of(band, contact.mode)
        assert band
        assert group
        received = contact.received
        if self._asked_once or not whole:
            known = self.given_by(contact.call)
            missing = {
                name: known[name] for name in known if name not in received and (name in self._asked_once or not whole)
            }
            received = received | missing
        minute = contact.minute
        return Facts(
            contact, minute, self.repeats.slot_at(minute), band, group, self.entrant.stations[contact.call], received
        )

    def _why_incomplete(self, facts: Facts) -> str:
        entrant = self.entrant
        fault = fault_from(entrant.rules, facts.station, facts.received)
        if not fault and entrant.listening and entrant.listening.by == "pair":
            return fault_from(entrant.rules, entrant.stations[facts.contact.worked], facts.contact.sent)
        return fault

    def warnings_at_dial(self, contact: Contact) -> tuple[str, ...]:
        """What would be wrong with any contact on this frequency, in this mode, at this power."""
        key = (contact.hz, contact.mode, contact.sideband, contact.receive_hz, contact.watts)
        if (warnings := self._at_dial.get(key)) is None:
            if len(self._at_dial) > 4096:  # A radio's dial can stop anywhere.
                self._at_dial.clear()
            found = (*frequency_warnings(self.entrant, contact), *power_warnings(self.entrant, contact))
            warnings = self._at_dial[key] = () if self.entrant.listening else found
        limit = self.entrant.category and self.entrant.category.band_changes
        if limit and self.band_changes.is_change(contact) and (count := self.band_changes.so_far(contact) + 1) > limit:
            warnings += (f"band change {count} in this clock hour, and only {limit} are allowed",)
        return warnings

    def _other_warnings(self, contact: Contact, *, whole: bool) -> Iterator[str]:
        yield from exchange_warnings.call_warnings(self.entrant, contact)
        yield from exchange_warnings.received_warnings(self.entrant, contact, self.given_by(contact.call))
        if whole:
            yield from exchange_warnings.report_warnings(self.entrant, contact)
            yield from exchange_warnings.sent_warnings(self.entrant, contact)

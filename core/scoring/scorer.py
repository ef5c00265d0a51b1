"""Judges contacts in time order. Adding one costs the same however long the log is."""

from collections import defaultdict
from collections.abc import Callable, Iterable
from decimal import Decimal

from core.calls.station import Station
from core.clock import date_text
from core.contact import Contact, Exchange, in_log_order, log_order
from core.entrant import Entrant
from core.exchange.fields import STEADY, fault_in
from core.scoring.activations import Activations
from core.scoring.band_changes import BandChanges
from core.scoring.dial_facts import DialFacts, Dials
from core.scoring.eligibility import why_barred, why_not_now, why_other_data_mode
from core.scoring.exchange_warnings import (
    call_doubts,
    call_warnings,
    contradictions,
    has_plain_calls,
    received_warnings,
    report_warnings,
    sent_warnings,
)
from core.scoring.overlays import OverlayTally
from core.scoring.points import between, distance_of, local_time_within, own_locator, row_for, worth
from core.scoring.repeats import Repeats
from core.scoring.sides import fault_from, zone_doubt
from core.scoring.tally import Tally, multiplier_keys
from core.scoring.time_on import TimeOn
from core.scoring.verdict import NOTHING, Cause, Facts, Status, Verdict

Texts = tuple[str, ...]
_FAR_KM = 5000  # beyond which a slip in a locator is likelier than the contact
Watch = Callable[[list[Contact]], Iterable[Contact]]  # hands the contacts on, and may show how far scoring has come


def _time_on(entrant: Entrant) -> TimeOn | None:
    category = entrant.category
    return TimeOn(entrant.running, category.hours_on, category.off_minutes) if category and category.hours_on else None


class Scorer:
    def __init__(
        self, entrant: Entrant, contacts: Iterable[Contact] = (), watch: Watch = iter, *, warns: bool = True
    ) -> None:
        """Warnings never change a score, and are a quarter of the work."""
        self._warns = warns
        self.entrant = entrant
        self.contacts: list[Contact] = []
        self.verdicts: list[Verdict] = []
        self.repeats = Repeats(entrant)
        self.band_changes = BandChanges(by_transmitter=bool(entrant.category and entrant.category.transmitter_column))
        self.time_on = _time_on(entrant)
        self.overlays = [OverlayTally(entrant, overlay) for overlay in entrant.rules.overlays]
        self.sites = {entrant.site: Tally(entrant)}
        self._rows_of: defaultdict[str, list[int]] = defaultdict(list)
        self._rows_listed = 0
        self._given_by: dict[str, Exchange] = {}
        self._asked_once = [part.field for part in entrant.rules.exchange if part.asked_once]
        self._remembers = not STEADY.isdisjoint(entrant.rules.field_names)
        self._changes_allowed = entrant.category and entrant.category.band_changes
        self._activations = Activations(entrant)
        self._dials = Dials(entrant)
        self._local_hours = [factor.local_hours for factor in entrant.rules.points.factors if factor.local_hours]
        self._homes = [factor.one_outside for factor in entrant.rules.points.factors if factor.one_outside]
        self._by_continent = any(row.between for row in entrant.rules.points.base)
        self._has_points = entrant.rules.has_points
        self._by_the_slot = entrant.rules.scoring.summed_by == "slot"
        self._hours = entrant.category and entrant.category.hours
        self._hours_end: int | None = None
        self._worths: dict[tuple[object, ...], tuple[Decimal, str]] = {}

        in_order, minutes = in_log_order(contacts)
        # What is asked once also serves the contacts before it, so each station starts with the first that it gave.
        for contact in reversed(in_order) if self._asked_once else ():
            self._remember(entrant.stations[contact.call], contact.received, self._asked_once)
        # Finding every station first is quicker than finding each in the middle of other work.
        stations = entrant.stations.each_of([contact.call for contact in in_order])
        for contact, minute, station in zip(watch(in_order), minutes, stations, strict=False):
            self._add(contact, minute, station)

    @property
    def tally(self) -> Tally:
        """The score that is claimed: the latest site's."""
        return self.sites[max(self.sites)]

    @property
    def activations(self) -> Activations:
        """What the contacts count for in SOTA, POTA and the rest. A log that never asks never pays for it."""
        for contact in self.contacts[len(self._activations.credits) :]:
            self._activations.add(contact)
        return self._activations

    def rows_of(self, call: str) -> list[int]:
        """Where this station stands in `contacts`. The rows are listed only when they are asked for."""
        stations = self.entrant.stations
        for row in range(self._rows_listed, len(self.contacts)):
            self._rows_of[stations[self.contacts[row].call].name].append(row)
        self._rows_listed = len(self.contacts)
        return self._rows_of.get(stations[call].name, [])

    def given_by(self, call: str) -> Exchange:
        """What this station last gave, of the things that do not change from contact to contact."""
        return self._given_by.get(self.entrant.stations[call].name, {})

    def part_of(self, contact: Contact) -> str:
        """The part of the log that this contact is multiplied and rounded with."""
        return self._part_at(self._dials.of(contact), self.repeats.slot_at(contact.minute))

    def _part_at(self, dial: DialFacts, slot: int) -> str:
        return date_text(slot) if self._by_the_slot else dial.part

    def can_add(self, contact: Contact) -> bool:
        """Whether this contact leaves every earlier verdict as it is. If not, the log is scored afresh."""
        if self.contacts and log_order(contact) < log_order(self.contacts[-1]):
            return False
        known = self.given_by(contact.call)
        return not (self.rows_of(contact.call) and any(name not in known for name in self._asked_once))

    def judge(self, contact: Contact, *, whole: bool = True) -> Verdict:
        """What this contact would be worth, were it next. Unless `whole`, its exchange is still to come."""
        return self._judge(contact, contact.minute, self.entrant.stations[contact.call], whole)[0]

    def warnings_at_dial(self, contact: Contact) -> Texts:
        """What would be wrong with any contact on this frequency, in this mode, at this power."""
        dial = self._dials.of(contact)
        return (*dial.breaches, *self._too_many_changes(contact), *dial.doubts)

    def add(self, contact: Contact) -> Verdict:
        return self._add(contact, contact.minute, self.entrant.stations[contact.call])

    def _add(self, contact: Contact, minute: int, station: Station) -> Verdict:
        verdict, facts = self._judge(contact, minute, station, True)
        self.contacts.append(contact)
        self.verdicts.append(verdict)
        if self._remembers:
            self._remember(station, contact.received, contact.received)
        if contact.site not in self.sites:
            self.sites[contact.site] = Tally(self.entrant)
        if self._changes_allowed and contact.claimed and self.entrant.running.period_at(minute):
            self.band_changes.note(contact)
        if facts:
            if self.time_on:
                self.time_on.note(facts.minute)
            self.repeats.note(facts, verdict.status)
            if verdict.status == "ok":
                self.sites[contact.site].add(facts, verdict.points)
                if self._hours and self._hours_end is None:
                    self._hours_end = facts.minute + 60 * self._hours
                for overlay in self.overlays:
                    overlay.add(facts, verdict.points)
        return verdict

    def _remember(self, station: Station, received: Exchange, names: Iterable[str]) -> None:
        for name in names:
            if name in STEADY and name in received and not fault_in(name, received[name]):
                self._given_by.setdefault(station.name, {})[name] = received[name]

    def _judge(self, contact: Contact, minute: int, station: Station, whole: bool) -> tuple[Verdict, Facts | None]:
        entrant, dial = self.entrant, self._dials.of(contact)
        earlier = self._given_by.get(station.name, {}) if self._remembers else {}
        breaches, doubts = self._warnings(contact, station, dial, earlier, whole) if self._warns else ((), ())
        if reason := why_not_now(entrant, contact, minute) or dial.fault:
            return Verdict("invalid", reason, warnings=breaches + doubts, cause="outside", breaches=breaches), None
        received = self._filled_in(contact.received, earlier, whole) if earlier else contact.received
        facts = self._facts_of(contact, minute, dial, station, received)
        km = distance_of(entrant, facts) if dial.by_distance else None
        if km and km > _FAR_KM:
            doubts += (f"{km:,.0f} km is a very long way: is the locator right?",)
        status: Status = "invalid"
        points, again, new = NOTHING, None, []
        cause, reason = self._why_invalid(facts, dial, whole)
        if not cause:
            again, ruling = self.repeats.again_after(minute), self.repeats.rule_on(facts)
            doubts += (ruling.warning,) if ruling.warning else ()
            status = "dupe" if ruling.dupe else "ok"
            reason = ruling.dupe or ("the points depend on the locator" if dial.by_distance and km is None else "")
        if not reason and self._has_points:
            points, reason = self._worth(facts, dial, km or 0.0)
            tally = self.sites.get(contact.site)
            if facts.multipliers and not (tally and tally.claimed.issuperset(facts.multipliers)):
                new = [str(key[1]) for key in (tally or Tally(entrant)).new_multipliers(facts)]
        location = facts.received.get("locator", "")
        verdict = Verdict(status, reason, points, tuple(new), breaches + doubts, again, km, location, cause, breaches)
        return verdict, facts

    def _worth(self, facts: Facts, dial: DialFacts, km: float) -> tuple[Decimal, str]:
        """The key holds all that a row or a factor asks of a contact."""
        contact, entrant = facts.contact, self.entrant
        where = between(entrant.station, facts.station) if self._by_continent else None
        key: tuple[object, ...] = (facts.band, contact.mode, contact.watts, km, where)
        for regions in self._homes:
            key += (facts.station.is_in(regions),)
        for hours in self._local_hours:
            key += (local_time_within(hours, entrant.timezone, facts.minute),)
        if (known := self._worths.get(key)) is None:
            row = row_for(entrant, facts.band, contact.mode, where) if where else dial.row
            known = self._worths[key] = worth(entrant, facts, row, km)
        return known

    def _filled_in(self, received: Exchange, earlier: Exchange, whole: bool) -> Exchange:
        if not whole:
            return earlier | received
        for name in self._asked_once:
            if name not in received and name in earlier:
                received = received | {name: earlier[name]}
        return received

    def _facts_of(self, contact: Contact, minute: int, dial: DialFacts, station: Station, received: Exchange) -> Facts:
        assert dial.group
        slot = self.repeats.slot_at(minute)
        facts = Facts(contact, minute, slot, dial.band, dial.group, station, received, self._part_at(dial, slot))
        facts.repeat = self.repeats.key_of(facts)
        if self.entrant.multipliers:
            facts.multipliers = multiplier_keys(self.entrant, facts)
        return facts

    def _why_invalid(self, facts: Facts, dial: DialFacts, whole: bool) -> tuple[Cause, str]:
        entrant = self.entrant
        if not facts.station.call.complete:
            return "line", f"{facts.station.call.text} is not a whole call"
        if entrant.listening and not (worked := entrant.stations[facts.contact.worked]).call.complete:
            return "line", f"{worked.name} is not a whole call" if worked.name else "the station worked is missing"
        if reason := why_barred(entrant, facts):
            return "stations", reason
        if facts.group.data_modes and (reason := why_other_data_mode(facts)):
            return "outside", reason
        if dial.other_category:
            return "category", dial.other_category
        if self._hours_end and facts.minute >= self._hours_end:
            return "hours", f"this entry's {self._hours} hours ended {date_text(self._hours_end)}"
        if self.time_on and self.time_on.is_used_up(facts.minute):
            return "time on", f"this entry has used its {self.time_on.hours} hours on the air"
        reason = fault_from(entrant.rules, facts.station, facts.received) if whole else ""
        if entrant.listening:
            reason = self.repeats.why_too_soon(facts) or reason
            if whole and entrant.listening.by == "pair":
                reason = reason or fault_from(entrant.rules, worked, facts.contact.sent)
        if dial.by_distance and not own_locator(entrant, facts.contact):
            reason = reason or "your own locator is not known"
        return "line" if reason else "", reason

    def _too_many_changes(self, contact: Contact) -> Texts:
        limit = self._changes_allowed
        if limit and self.band_changes.is_change(contact) and (count := self.band_changes.so_far(contact) + 1) > limit:
            return (f"band change {count} in this clock hour, and only {limit} are allowed",)
        return ()

    def _warnings(
        self, contact: Contact, station: Station, dial: DialFacts, earlier: Exchange, whole: bool
    ) -> tuple[Texts, Texts]:
        """Those that the sponsor would object to, and those that are only doubts."""
        entrant, breaches, doubts = self.entrant, dial.breaches, dial.doubts
        if self._changes_allowed:
            breaches += self._too_many_changes(contact)
        if not has_plain_calls(entrant, contact, station):
            breaches += tuple(call_warnings(entrant, contact))
            doubts += tuple(call_doubts(entrant, contact))
        doubts += tuple(received_warnings(entrant, contact, earlier))
        if entrant.looks_up_zone and (doubt := zone_doubt(entrant, contact, earlier)):
            doubts += (doubt,)
        if earlier:
            breaches += tuple(contradictions(entrant, contact, earlier))
        if whole:
            breaches += tuple(sent_warnings(entrant, contact))
            if "rst" in contact.received:
                doubts += tuple(report_warnings(entrant, contact))
            else:
                breaches += tuple(report_warnings(entrant, contact))
        return breaches, doubts

"""Counts contacts toward summits and parks, each programme in its own way. Adding one costs the same in any log."""

from collections.abc import Iterable, Iterator
from dataclasses import dataclass, field
from datetime import date, datetime, timedelta
from typing import NamedTuple

from core.bands import TOP_OF_HF
from core.contact import Contact
from core.entrant import Entrant
from core.exchange.references import Reference, References, our_references, their_references
from core.modes import exact_mode_of
from core.rules.programmes import Programme, programmes

_LONGEST_BREAK = timedelta(hours=18)  # within one visit, so that a night on a summit is one and next week is another
Key = tuple[object, ...]


@dataclass
class Activation:
    """One thing that qualifies on its own: a place, or a place on one UTC day or one visit."""

    reference: Reference
    date: date  # of its first contact
    contacts: list[Contact] = field(default_factory=list)  # those that go in its file, repeats among them
    counted: set[Key] = field(default_factory=set)
    on_hf: bool = False

    @property
    def programme(self) -> Programme:
        return programmes()[self.reference.programme]

    @property
    def count(self) -> int:
        return len(self.counted)

    @property
    def needed(self) -> int:
        return self.programme.needed_at(self.reference.code)

    @property
    def national_needed(self) -> int | None:
        return self.programme.national_at(self.reference.code)

    @property
    def goal(self) -> int:
        """A national award's lower number until that has been reached, and then the programme's own."""
        return self.national_needed if self.national_needed and not self.national_qualified else self.needed

    @property
    def lacks_hf(self) -> bool:
        return self.programme.needs_hf and not self.on_hf

    @property
    def qualified(self) -> bool:
        return self.count >= self.needed and not self.lacks_hf

    @property
    def national_qualified(self) -> bool:
        return self.national_needed is not None and self.count >= self.national_needed

    def __str__(self) -> str:
        adds_up = self.programme.period == "all"
        when = "" if adds_up else f" on {self.date:%d %b %Y}"
        counted = f"{self.programme.name} {self.reference}{when}: {self.count} of {self.needed}"
        if self.count >= self.needed:
            return f"{counted}, {'qualified' if self.qualified else 'but one must be on HF'}"
        national = f", and the national award needs {self.national_needed}" if self.national_needed else ""
        national = ", enough for the national award" if self.national_qualified else national
        return f"{counted}{national}{'; other visits add to it' if adds_up else ', not yet qualified'}"


class Credit(NamedTuple):
    """What one contact does for one place."""

    reference: Reference
    gain: int = 0  # 0 for a repeat. In POTA, a station that is in two parks gives 2.
    refusal: str = ""  # why it is left out altogether
    qualifies: bool = False  # this is the contact that does it
    qualifies_nationally: bool = False

    @property
    def is_repeat(self) -> bool:
        return not (self.gain or self.refusal)


class Activations:
    """Takes contacts in time order. One that names no place of ours was made where the log now is."""

    def __init__(self, entrant: Entrant, contacts: Iterable[Contact] = ()) -> None:
        self.all: list[Activation] = []  # in order of their first contacts
        self.credits: list[tuple[Credit, ...]] = []  # for each contact
        self._entrant = entrant
        self._latest: dict[Reference, Activation] = {}
        self._last_visited: dict[str, Activation] = {}  # by programme
        for contact in contacts:
            self.add(contact)

    def places_of(self, contact: Contact) -> References:
        return our_references(contact.details) or places_unless_said(self._entrant)

    def at(self, reference: Reference, time: datetime) -> Activation:
        """The activation that a contact would then belong to, which may be a new and empty one."""
        latest = self._latest.get(reference)
        return latest if latest and self._carries_on(latest, time) else Activation(reference, time.date())

    def judge(self, contact: Contact) -> tuple[Credit, ...]:
        """What this contact would do for each of our places, were it next."""
        places = our_references(contact.details) or self._entrant.references
        return tuple(self._credit(self.at(reference, contact.time), contact) for reference in places)

    def add(self, contact: Contact) -> None:
        self.credits.append(judged := self.judge(contact) if self.places_of(contact) else ())
        for activation in [self.at(credit.reference, contact.time) for credit in judged if not credit.refusal]:
            if not activation.contacts:
                self.all.append(activation)
            self._latest[activation.reference] = self._last_visited[activation.reference.programme] = activation
            activation.contacts.append(contact)
            activation.counted.update(self._keys(activation, contact))
            activation.on_hf |= contact.hz <= TOP_OF_HF

    def _carries_on(self, activation: Activation, time: datetime) -> bool:
        match activation.programme.period:
            case "day":
                return time.date() == activation.date
            case "visit":  # SOTA scores a summit once in a calendar year, so New Year begins another.
                stayed = self._last_visited[activation.reference.programme] is activation
                last = activation.contacts[-1].time
                return stayed and time.year == last.year and time - last <= _LONGEST_BREAK
        return True

    def _credit(self, activation: Activation, contact: Contact) -> Credit:
        if refusal := self._why_refused(activation, contact):
            return Credit(activation.reference, refusal=refusal)
        gain = len(set(self._keys(activation, contact)) - activation.counted)
        count, national = activation.count + gain, activation.national_needed
        enough = count >= activation.needed and (contact.hz <= TOP_OF_HF or not activation.lacks_hf)
        nationally = national is not None and activation.count < national <= count
        return Credit(activation.reference, gain, "", enough and not activation.qualified, nationally)

    def _why_refused(self, activation: Activation, contact: Contact) -> str:
        programme, reference = activation.programme, activation.reference
        call, own = self._entrant.stations[contact.call].call, self._entrant.station.call
        in_adif = programme.file == "adif"
        reasons = {
            "it is not claimed": not contact.claimed,
            f"{contact.call} is not a whole call": not call.complete,
            "that is your own call": call.home in (own.home, contact.operator),
            "it was through a repeater": contact.details.get("PROP_MODE", "").upper() == "RPT",
            "it is a listener's report": contact.details.get("SWL", "").upper() == "Y",
            "it is outside the amateur bands": not contact.band,
            "the file must say which data mode it was, such as FT8": in_adif and _mode_of(contact) == "DATA",
            f"both stations are in {reference}": reference.code.startswith(programme.void_within)
            and reference in their_references(contact.details),
        }
        return next((reason for reason, applies in reasons.items() if applies), "")

    def _keys(self, activation: Activation, contact: Contact) -> Iterator[Key]:
        programme = activation.programme
        theirs = their_references(contact.details)
        for their_place in [each.code for each in theirs if each.programme == activation.reference.programme] or [""]:
            values = {
                "call": contact.call,
                "station": self._entrant.stations[contact.call].call.home,
                "band": contact.band,
                "mode": _mode_of(contact),
                "day": contact.time.date(),
                "their_place": their_place,
                "state": contact.details.get("MY_STATE", "").upper(),
            }
            yield tuple(values[name] for name in programme.different)


def places_unless_said(entrant: Entrant) -> References:
    """Where a contact that names no place of ours was made. The everyday log asks for none, and assumes none."""
    return entrant.references if entrant.rules.asks or not entrant.running.endless else ()


def _mode_of(contact: Contact) -> str:
    """FT8 and FT4 are two modes, but the two sidebands are one."""
    return "SSB" if contact.mode == "SSB" else exact_mode_of(contact.mode, None, contact.details).name

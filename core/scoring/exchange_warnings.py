"""Doubts about a call or an exchange that is possible, and so still scores."""

from collections.abc import Iterator

from core.calls import nz1949
from core.contact import Contact, Exchange
from core.entrant import Entrant
from core.exchange.fields import FIELDS, fault_in, is_usual_report, locator_of
from core.modes import usual_report


def call_warnings(entrant: Entrant, contact: Contact) -> Iterator[str]:
    station = entrant.stations[contact.call]
    if meant := entrant.stations.probably_meant(contact.call):
        yield f"{contact.call} is in {station.country.name if station.country else 'no country'}: did you mean {meant}?"
    if station.name == entrant.station.name and not entrant.listening:
        yield f"{contact.call} is your own call"


def report_warnings(entrant: Entrant, contact: Contact) -> Iterator[str]:
    if (report := contact.received.get("rst")) is None:
        if not entrant.rules.report_optional:
            yield "no report received"
    elif contact.mode != "DATA" and not (is_usual_report(report) and len(report) == len(usual_report(contact.mode))):
        yield f"{report} is an odd report for {contact.mode}"


def sent_warnings(entrant: Entrant, contact: Contact) -> Iterator[str]:
    for name in () if entrant.listening else entrant.fields_from(entrant.station):
        if (value := contact.sent.get(name)) is None:
            yield f"no {FIELDS[name].noun} sent"
        elif fault := fault_in(name, value):
            yield f"in what you sent, {fault}"


def received_warnings(entrant: Entrant, contact: Contact, earlier: Exchange) -> Iterator[str]:
    """`earlier` is what the same station last gave."""
    for name, value in contact.received.items():
        field = FIELDS[name]
        if not field.steady or fault_in(name, value):
            continue
        if name in earlier and not _agree(name, value, earlier[name]):
            question = ": rover or miscopy?" if name in entrant.rules.repeat.new_with else ""
            yield f"{contact.call} gave {earlier[name]} before, and now {value}{question}"
        if name == "shire":
            yield from _shire_warnings(entrant, contact, value)
        elif name == "locator":
            yield from _location_warnings(entrant, contact, value)
        elif name == "years" and int(value) > field.likely_up_to:
            yield f"{int(value)} years licensed is unlikely"


def _agree(name: str, one: str, other: str) -> bool:
    if name != "locator":
        return one == other
    shorter, longer = sorted((locator_of(one), locator_of(other)), key=len)
    return longer.startswith(shorter)


def _shire_warnings(entrant: Entrant, contact: Contact, shire: str) -> Iterator[str]:
    area = entrant.stations[contact.call].area
    if entrant.shires:
        if shire not in entrant.shires:
            yield f"{shire} is not in your shire list"
    elif area.startswith("VK") and shire[-1] != area[-1] and not (area[-1] in "09" and shire[-1] in "09"):
        yield f"{shire} is not a shire of {area}, which is {contact.call}'s call area"


def _location_warnings(entrant: Entrant, contact: Contact, location: str) -> Iterator[str]:
    precision = entrant.rules.precision
    if len(location) == 4:
        yield f"{location} is only a square, so its nearest point is scored: ask for 6 characters"
    elif precision and contact.band in precision.bands:
        is_position = nz1949.is_position(location)
        if not (nz1949.has_seconds(location) if is_position else len(location) >= precision.locator_length):
            wanted = "seconds too" if is_position else f"{precision.locator_length} characters"
            yield f"{location} is too rough for {contact.band}: ask for {wanted}"

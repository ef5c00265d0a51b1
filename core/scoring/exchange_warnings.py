"""Doubts about a call or an exchange that is possible, and so still scores."""

from collections.abc import Iterator

from core.calls import nz1949
from core.calls.station import Station
from core.contact import Contact, Exchange
from core.entrant import Entrant
from core.exchange.fields import FIELDS, STEADY, STUTTERED_REPORT, fault_in, is_usual_report, locator_of
from core.modes import usual_report


def has_plain_calls(entrant: Entrant, contact: Contact, station: Station) -> bool:
    """A quick way to know that `call_warnings` and `call_doubts` have nothing to say."""
    return not (station.odd or station.call.away or contact.worked or station.name == entrant.station.name)


def call_warnings(entrant: Entrant, contact: Contact) -> Iterator[str]:
    station = entrant.stations[contact.call]
    if station.call.away and (meant := entrant.stations.with_area_first(contact.call)):
        yield f"{contact.call} is in {station.country.name if station.country else 'no country'}: did you mean {meant}?"
    if station.name == entrant.station.name and not entrant.listening:
        yield f"{contact.call} is your own call"


def call_doubts(entrant: Entrant, contact: Contact) -> Iterator[str]:
    if doubt := entrant.stations.doubt_about(contact.call):
        yield doubt
    if contact.worked and (doubt := entrant.stations.doubt_about(contact.worked)):
        yield doubt


def report_warnings(entrant: Entrant, contact: Contact) -> Iterator[str]:
    if (report := contact.received.get("rst")) is None:
        if not entrant.rules.report_optional:
            yield "no report received"
    elif report == STUTTERED_REPORT:
        yield f"{report} has a 9 too many: is it a slip, or the start of the number?"
    elif contact.mode != "DATA" and not (is_usual_report(report) and len(report) == len(usual_report(contact.mode))):
        yield f"{report} is an odd report for {contact.mode}"
    elif report == "19" and (years := contact.received.get("years", ""))[:1] == "0":
        yield f"19{years[1:]} looks like the year first licensed: the exchange is the number of years"
    elif contact.mode != "DATA" and report not in ("59", "599") and _is_like_a_number(report, contact.received):
        yield f"{report} is an unlikely report: was the number typed twice?"


def _is_like_a_number(report: str, received: Exchange) -> bool:
    """Whether a report is too poor to be likely, or is poor and begins as the number after it does."""
    number = (received.get("serial") or received.get("years") or "").lstrip("0")
    is_twin = report < "4" and len(number) == len(report) and number[0] == report[0]
    return bool(number) and (report < "3" or "1" <= report[2:] < "7" or is_twin)


def sent_warnings(entrant: Entrant, contact: Contact) -> Iterator[str]:
    for name in entrant.sends:
        if (value := contact.sent.get(name)) is None:
            yield f"no {FIELDS[name].noun} sent"
        elif fault := fault_in(name, value):
            yield f"in what you sent, {fault}"
        elif name == "locator" and (wanted := _more_wanted(entrant, contact, value)):
            yield f"your own {value} is too rough for {contact.band}: give {wanted}"


def received_warnings(entrant: Entrant, contact: Contact, earlier: Exchange) -> Iterator[str]:
    """`earlier` is what the same station last gave."""
    for name, value in contact.received.items():
        if name in ("years", "serial") and earlier.get(name) != value == usual_report(contact.mode).zfill(3):
            yield f"{int(value)} looks like a report: is it really the {FIELDS[name].noun}?"
        if name not in STEADY or fault_in(name, value):
            continue
        if name in entrant.rules.repeat.new_with and (change := change_in(contact, name, earlier)):
            yield f"{change}: rover or miscopy?"
        if doubt := _doubt_about(entrant, contact, name, value):
            yield doubt


def contradictions(entrant: Entrant, contact: Contact, earlier: Exchange) -> Iterator[str]:
    """Where a station has changed what the rules expect to stay the same."""
    for name in earlier:
        if name not in entrant.rules.repeat.new_with and (change := change_in(contact, name, earlier)):
            yield change


def change_in(contact: Contact, name: str, earlier: Exchange) -> str:
    """How a station's exchange differs from an earlier one, or nothing. A finer locator is no change."""
    before, now = earlier.get(name), contact.received.get(name)
    if not before or not now or before == now or fault_in(name, now):
        return ""
    if name == "locator":
        shorter, longer = sorted((locator_of(before), locator_of(now)), key=len)
        if longer.startswith(shorter):
            return ""
    return f"{contact.call} gave {before} before, and now {now}"


def _doubt_about(entrant: Entrant, contact: Contact, name: str, value: str) -> str:
    if name == "shire":
        return _doubt_about_shire(entrant, contact.call, value)
    if name == "years" and int(value) > FIELDS[name].likely_up_to:
        return f"{int(value)} years licensed is unlikely"
    if name == "locator" and (wanted := _more_wanted(entrant, contact, value)):
        if len(value) == 4:
            return f"{value} is only a square, so its nearest point is scored: ask for {wanted}"
        return f"{value} is too rough for {contact.band}: ask for {wanted}"
    return ""


def _doubt_about_shire(entrant: Entrant, call: str, shire: str) -> str:
    if entrant.shires:
        return "" if shire in entrant.shires else f"{shire} is not in your shire list"
    area = entrant.stations[call].area
    # The territories, VK0 and VK9, share their codes.
    if area.startswith("VK") and shire[-1] != area[-1] and not (area[-1] in "09" and shire[-1] in "09"):
        return f"{shire} is not a shire of {area}, which is {call}'s call area"
    return ""


def _more_wanted(entrant: Entrant, contact: Contact, location: str) -> str:
    """What would make a location good enough for this band, or nothing if it is."""
    precision = entrant.rules.precision
    if entrant.rules.locator_length:  # Then a shorter one is no mere doubt.
        return ""
    if not (precision and contact.band in precision.bands):
        return "6 characters" if len(location) < 6 else ""
    if nz1949.is_position(location):
        return "" if nz1949.has_seconds(location) else "seconds too"
    return f"{precision.locator_length} characters" if len(location) < precision.locator_length else ""

"""The contact that the entry line would log."""

from datetime import datetime

from msgspec import Struct, structs

from core.contact import Contact, Details, Exchange
from core.entry.entry import Entry
from core.entry.outing import free_line_of
from core.equipment.dial import Dial
from core.exchange.fields import FIELDS, fault_in, is_usual_report, stored_form, uncut
from core.exchange.shires import shires_matching
from core.log.log import Log
from core.modes import Mode, exact_mode_of, usual_report
from core.scoring.sides import as_logged, fault_from, understand_from


class Problem(Struct, frozen=True):
    field: str
    text: str


class Draft(Struct, frozen=True):
    contact: Contact
    problem: Problem | None = None  # why Enter would not log it
    guess: Exchange = {}  # what was filled in and not typed


def draft_of(
    entry: Entry, log: Log, dial: Dial, time: datetime, serial: int, known: Exchange, details: Details | None = None
) -> Draft:
    """`known` is what to fill in where the exchange is not typed, and `details` give the exact mode."""
    entrant, mode, details = log.entrant, dial.mode, details or {}
    call, worked = entry["call"], entry["worked"]
    received, guess, fault = _exchange(log, call, "" if entry.is_free else entry["exch"], mode, known)
    faults = {"call": _fault_in_call(log, call), "worked": _fault_in_call(log, worked), "exch": fault}
    sent: Exchange = {}
    if entry.is_free:
        line = free_line_of(entrant, entry["exch"], exact_mode_of(mode, None, details))
        sent, received, details = {"rst": line.sent}, {"rst": line.received}, details | line.details
    elif "reply" in entry.lines:
        sent, _, faults["reply"] = _exchange(log, worked, entry["reply"], mode, {})
    elif "sent" in entry.lines:
        report = entry["sent"] or usual_report(mode)
        sent = {"rst": stored_form("rst", report)} | entrant.own_exchange(serial)
        faults["sent"] = fault_in("rst", report)
    contact = Contact(
        time, dial.hz, mode, call, sent, received, sideband=dial.sideband, receive_hz=dial.receive_hz, worked=worked
    )
    contact = structs.replace(
        contact, details=details, site=entrant.site, watts=None if entrant.listening else entrant.watts_of(contact)
    )
    problem = next((Problem(field, faults[field]) for field in entry.lines if faults.get(field)), None)
    return Draft(contact, problem, guess)


def _fault_in_call(log: Log, call: str) -> str:
    if not call:
        return "no call"
    return "" if log.entrant.stations[call].call.complete else f"{call} is not a whole call"


def _exchange(log: Log, call: str, text: str, mode: Mode, known: Exchange) -> tuple[Exchange, Exchange, str]:
    """The values, those of them that are guessed, and what is wrong."""
    entrant = log.entrant
    station = entrant.stations[call]
    wanted = entrant.fields_from(station)
    understood = understand_from(entrant, station, text, mode)
    if understood.problem and "shire" in wanted:
        report, name = report_and_name(text)
        if len(name) > 2 and len(named := shires_matching(name)) == 1:
            understood = understand_from(entrant, station, f"{report} {named[0][0]}", mode)
    guess: Exchange = {name: known[name] for name in wanted if name in known and name not in understood.values}
    values = {"rst": usual_report(mode)} | guess | understood.values
    fault = understood.problem or fault_from(entrant.rules, station, values)
    if fault and len(wanted) == 1 and not text.strip():
        fault += f", such as {FIELDS[wanted[0]].example}"
    # A stand-in is for a station that gave nothing, which the operator says with `-` or :force.
    return as_logged(entrant.rules, values), guess, fault


def report_and_name(text: str) -> tuple[str, str]:
    """`59 BUNDAB` as its report and the start of a shire's name."""
    first, _, rest = text.strip().partition(" ")
    return (first, rest) if first[:1].isdigit() and is_usual_report(uncut(first)) else ("", text.strip())

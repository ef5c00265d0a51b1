"""What the other logs say of each contact."""

from collections import defaultdict

from core.exchange.fields import FIELDS, STEADY
from core.results.clocks import set_clocks
from core.results.copying import miscopied
from core.results.decisions import station_named
from core.results.entry import Entry, Line
from core.results.pairing import Records, indexed, pair_lines, within
from core.rules.judging import Judging

_ENOUGH_WITNESSES = 3
_DAY = 24 * 60

Heard = dict[tuple[Entry, str, str], str]  # for an entry, a field and what its log says it sent: what most copied


def cross_check(entries: list[Entry], judging: Judging, tolerance: int) -> None:
    records = Records(entries)
    set_clocks(entries, records, tolerance)
    pair_lines(records, tolerance)
    lines = [line for entry in records.entries for line in entry.lines]
    heard = _heard_otherwise(records.entries)
    listened = [line for entry in entries if entry.entrant.listening for line in entry.lines]
    if listened:
        _find_overheard(listened, lines, records, tolerance)
    for line in (*lines, *listened):
        _judge(line, records, heard)
    if judging.miscopy_costs == "both":
        for line in lines:
            _share_the_loss(line)
    _find_nearest([line for line in lines if line.outcome == "not in log"])


def _judge(line: Line, records: Records, heard: Heard) -> None:
    if (theirs := line.partner) is None:
        if (line.other, line.entry.section) in records.senders:
            line.outcome, line.detail = "not in log", f"not in the log of {line.other}"
        else:
            line.unique = records.is_unique(line)
        return
    sent = theirs.contact.sent
    if line.other != theirs.entry.station:
        line.outcome, line.detail = "miscopied call", f"the call was {theirs.entry.entrant.call}"
    elif wrong := [n for n in miscopied(line, theirs) if heard.get((theirs.entry, n, sent[n])) != line.received[n]]:
        line.outcome = "miscopied exchange"
        line.detail = "; ".join(f"the {FIELDS[name].noun} sent was {sent[name]}" for name in wrong)
    else:
        line.outcome = "confirmed"


def _share_the_loss(line: Line) -> None:
    theirs = line.partner
    if theirs and line.outcome == "confirmed" and theirs.outcome in ("miscopied call", "miscopied exchange"):
        line.outcome = "miscopied by them"
        line.detail = f"{line.other} {theirs.outcome.replace(' ', ' your ')}, which costs both stations the contact"


def _heard_otherwise(entries: list[Entry]) -> Heard:
    """Where most stations copied the same other value, it is the sender's log that is wrong."""
    copiers: defaultdict[tuple[Entry, str, str], defaultdict[str, set[Entry]]] = defaultdict(lambda: defaultdict(set))
    for entry in entries:
        copies = [(line.contact.sent, line.partner) for line in entry.lines if line.partner]
        if sum(sent != theirs.received for sent, theirs in copies) >= _ENOUGH_WITNESSES:
            for sent, theirs in copies:
                for name in STEADY.intersection(sent, theirs.received):
                    copiers[entry, name, sent[name]][theirs.received[name]].add(theirs.entry)
    return {
        key: value
        for key, by_value in copiers.items()
        for value, agreeing in by_value.items()
        if len(agreeing) >= _ENOUGH_WITNESSES and 2 * len(agreeing) > sum(map(len, by_value.values()))
    }


def _find_overheard(listened: list[Line], lines: list[Line], records: Records, tolerance: int) -> None:
    """A listener's line is checked against the log of the station heard, and confirms nothing itself."""
    made = indexed(lines, lambda line: (line.entry.station, _really_worked(line), line.channel))
    for line in listened:
        worked = station_named(line.contact.worked)
        logged = (records.lines.get((line.other, worked, line.channel)), made.get((line.other, worked, line.channel)))
        near = [each for theirs in logged for each in within(theirs or [], line.minute, tolerance)]
        line.partner = next((each for each in near if not miscopied(line, each)), near[0] if near else None)


def _really_worked(line: Line) -> str:
    return line.partner.entry.station if line.partner else line.other


def _find_nearest(missing: list[Line]) -> None:
    """A line on another band or at another time is what the entrant will want to see."""
    unpaired = indexed(missing, lambda line: (line.entry.station, line.other))
    for line in missing:
        theirs = within(unpaired.get((line.other, line.entry.station), []), line.minute, _DAY)
        if by_gap := {abs(each.minute - line.minute): each for each in theirs if each.entry is not line.entry}:
            line.nearest = by_gap[min(by_gap)]

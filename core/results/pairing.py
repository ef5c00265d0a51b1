"""Finding the two records of each contact. A line is paired once at most, and the likeliest pairs are made first."""

from bisect import bisect_left, bisect_right
from collections import defaultdict
from collections.abc import Callable, Hashable, Iterable, Iterator
from operator import attrgetter, itemgetter

from core.results.copying import miscopied, shortenings, slips
from core.results.entry import Channel, Entry, Line

_MOST_AT_ONCE = 100  # lines within the tolerance; no real log has more, and a broken one must not stall the run
_MINUTE = attrgetter("minute")

Doubt = tuple[int, ...]  # the less, the likelier that two lines are one contact
Candidate = tuple[Doubt, Line, Line]


class Records:
    """Every transmitting log's lines, in time order, by who logged whom and on what channel."""

    def __init__(self, entries: list[Entry]) -> None:
        self.entries = [entry for entry in entries if not entry.entrant.listening]
        self.senders = {(entry.station, entry.section): entry for entry in self.entries}
        self.lines: dict[tuple[str, str, Channel], list[Line]] = {}
        self._first_to_log: dict[str, str] = {entry.station: "" for entry in self.entries}
        for entry in self.entries:
            station = entry.station
            for line in entry.lines:
                self.lines.setdefault((station, line.other, line.channel), []).append(line)
                if self._first_to_log.setdefault(line.other, station) != station:
                    self._first_to_log[line.other] = ""

    def answering(self, line: Line) -> list[Line]:
        """The other station's lines that name this one, at any time."""
        station = line.entry.station
        return self.lines.get((line.other, station, line.channel), []) if line.other != station else []

    def is_unique(self, line: Line) -> bool:
        """Its station sent no log, and nobody else worked it."""
        return self._first_to_log.get(line.other, line.entry.station) == line.entry.station


def within(lines: list[Line], minute: int, tolerance: int) -> list[Line]:
    first = bisect_left(lines, minute - tolerance, key=_MINUTE)
    return lines[first : min(bisect_right(lines, minute + tolerance, key=_MINUTE), first + _MOST_AT_ONCE)]


def indexed(lines: Iterable[Line], key: Callable[[Line], Hashable]) -> dict[Hashable, list[Line]]:
    index = defaultdict(list)
    for line in sorted(lines, key=_MINUTE):
        index[key(line)].append(line)
    return dict(index)


def pair_lines(records: Records, tolerance: int) -> None:
    for (station, other, channel), ours in records.lines.items():
        if station < other and (theirs := records.lines.get((other, station, channel))):
            if len(ours) == len(theirs) == 1:  # Most are, and there is nothing to weigh.
                if abs(ours[0].minute - theirs[0].minute) <= tolerance:
                    ours[0].partner, theirs[0].partner = theirs[0], ours[0]
            else:
                near = ((line, each) for line in ours for each in within(theirs, line.minute, tolerance))
                _pair_off((_doubt(line, each), line, each) for line, each in near)
    unpaired = [line for entry in records.entries for line in entry.lines if not line.partner]
    _pair_off(_with_one_call_wrong(unpaired, records, tolerance))
    uniques = [line for line in unpaired if not line.partner and records.is_unique(line)]
    _pair_off(_with_both_calls_wrong(uniques, tolerance))


def _pair_off(candidates: Iterable[Candidate]) -> None:
    for _, line, theirs in sorted(candidates, key=itemgetter(0)):
        if not (line.partner or theirs.partner):
            line.partner, theirs.partner = theirs, line


def _doubt(line: Line, theirs: Line) -> Doubt:
    """Where a station is logged twice in a minute or two, the line that scores is the one to confirm."""
    wrong = bool(miscopied(line, theirs)) + bool(miscopied(theirs, line))
    idle = (line.claimed.status != "ok") + (theirs.claimed.status != "ok")
    return wrong, idle, abs(line.minute - theirs.minute)


def _with_one_call_wrong(unpaired: list[Line], records: Records, tolerance: int) -> Iterator[Candidate]:
    """Someone logged us when we logged a call like theirs."""
    naming = indexed(unpaired, lambda line: (line.other, line.channel))
    for line in unpaired:
        for theirs in within(naming.get((line.entry.station, line.channel), []), line.minute, tolerance):
            if theirs.entry is not line.entry and _is_miscopy(line, theirs, records.is_unique(line)):
                yield (slips(line.other, theirs.entry.station), *_doubt(line, theirs)), line, theirs


def _is_miscopy(line: Line, theirs: Line, is_unique: bool) -> bool:
    """A like call is not enough, since VK2ABC and VK2ABD may both be on the air."""
    distance = slips(line.other, theirs.entry.station)
    if miscopied(line, theirs):
        return is_unique and distance == 1
    serials_agree = all("serial" in each.contact.sent for each in (line, theirs)) and not miscopied(theirs, line)
    return distance <= 2 or (distance == 3 and is_unique and serials_agree)


def _with_both_calls_wrong(uniques: list[Line], tolerance: int) -> Iterator[Candidate]:
    logged_by = indexed(uniques, lambda line: (line.entry.station, line.channel))
    like = defaultdict(list)
    for station in sorted({line.entry.station for line in uniques}):
        for shortening in shortenings(station):
            like[shortening].append(station)
    for line in uniques:
        station = line.entry.station
        for other in sorted({other for each in shortenings(line.other) for other in like.get(each, ())} - {station}):
            for theirs in within(logged_by.get((other, line.channel), []), line.minute, tolerance):
                if not (doubt := _doubt(line, theirs))[0] and slips(theirs.other, station) == 1:
                    yield doubt, line, theirs

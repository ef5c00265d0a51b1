"""Finding the logs whose clocks were out by a constant."""

from collections import defaultdict
from statistics import median_low
from typing import NamedTuple

from core.results.copying import miscopied
from core.results.entry import Entry, Line
from core.results.pairing import Records

_SAMPLE = 30  # lines of a log, which is plenty to show a constant
_MOST_REPEATS = 48  # of one station on one channel
_SPREAD = 2  # minutes by which good clocks and prompt operators differ

Witnessed = list[tuple[Line, list[Line]]]  # lines, each with those of another log that could be the same contact


class _Estimate(NamedTuple):
    stations: int = 0  # that agree on it
    share: float = 0  # of the log's lines that they cover
    minutes: int = 0


def set_clocks(entries: list[Entry], records: Records, tolerance: int) -> None:
    """Finds each log's error, and takes it off its lines' minutes."""
    witnessed = {}
    for entry in entries:
        if entry.ruling.clock_minutes is None:
            witnessed[entry] = _witnessed(entry, records)
        else:
            entry.clock, entry.clock_is_sure = entry.ruling.clock_minutes, True
    # A bad clock makes its partners' look bad too, so the best attested is settled first and the rest judged again.
    for _ in range(2):
        estimates = {entry: _estimate(lines) for entry, lines in witnessed.items()}
        for entry in sorted(estimates, key=lambda entry: estimates[entry][:2], reverse=True):
            if estimates[entry].minutes != entry.clock:
                estimate = _estimate(witnessed[entry])
                entry.clock = estimate.minutes
                entry.clock_is_sure = estimate.stations > 1 and abs(estimate.minutes) > tolerance
    for entry in entries:
        for line in entry.lines if entry.clock else ():
            line.minute -= entry.clock


def _witnessed(entry: Entry, records: Records) -> Witnessed:
    mutual = [line for line in entry.lines if (line.other, entry.section) in records.senders]
    sample = [(line, records.answering(line)) for line in mutual[:: len(mutual) // _SAMPLE + 1]]
    agreed = (
        (line, [each for each in theirs[:_MOST_REPEATS] if not (miscopied(line, each) or miscopied(each, line))])
        for line, theirs in sample
    )
    return [(line, theirs) for line, theirs in agreed if theirs]


def _estimate(witnessed: Witnessed) -> _Estimate:
    at_gap: defaultdict[int, list[Line]] = defaultdict(list)
    for line, theirs in witnessed:
        for each in theirs:
            at_gap[line.minute - (each.minute - each.entry.clock)].append(line)

    def around(gap: int) -> dict[Line, int]:
        return {line: near for near in range(gap - _SPREAD, gap + _SPREAD + 1) for line in at_gap.get(near, ())}

    agreeing = around(max(at_gap, key=lambda gap: (len(around(gap)), -abs(gap)), default=0))
    stations = len({line.other for line in agreeing})
    if 2 * len(agreeing) <= len(witnessed) or (stations < 2 and len(agreeing) < 3):
        return _Estimate()
    minutes = median_low(agreeing.values())
    return _Estimate(stations, len(agreeing) / len(witnessed), minutes if abs(minutes) > _SPREAD else 0)

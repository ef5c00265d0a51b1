"""Gaps and repeats in the serials sent."""

from collections import defaultdict
from collections.abc import Iterator

from core.checks.finding import Finding, InLog
from core.scoring.scorer import Scorer

_Sent = dict[int, list[int]]  # the rows in which each number was sent


def serial_findings(scorer: Scorer, place: InLog) -> Iterator[Finding]:
    if "serial" in scorer.entrant.sends:
        for name, sent in _sequences(scorer).items():
            yield from _repeats(scorer, sent, name, place)
            yield from _gaps(sent, name, place)


def _sequences(scorer: Scorer) -> dict[str, _Sent]:
    """By the words that name each. An unclaimed contact used its number too."""
    names: dict[int, str] = {}
    sequences: defaultdict[str, _Sent] = defaultdict(dict)
    for row, contact in enumerate(scorer.contacts):
        if contact.hz not in names:
            bands = scorer.entrant.bands_numbered_with(contact.hz) or []
            name = str(bands[0]) if len(bands) == 1 else scorer.entrant.rules.section_of(contact.band).upper()
            names[contact.hz] = f" on {name}" if bands else ""
        if (serial := contact.sent.get("serial", "")).isdecimal() and len(serial) < 7:
            sequences[names[contact.hz]].setdefault(int(serial), []).append(row)
    return sequences


def _repeats(scorer: Scorer, sent: _Sent, name: str, place: InLog) -> Iterator[Finding]:
    for serial, every in sent.items():
        rows = [row for row in every if scorer.contacts[row].claimed]
        # Where a move restarts the score, the numbers may start again with it.
        if len(rows) > len({scorer.contacts[row].site for row in rows}):
            mend = f"if it is logged wrongly, {place.edit(rows)}; if it was sent so, leave it"
            yield Finding(f"serial {serial:03} was sent {len(rows)} times{name}", mend, place.where(rows))


def _gaps(sent: _Sent, name: str, place: InLog) -> Iterator[Finding]:
    previous = 0
    for serial in sorted(sent):
        if serial > previous + 1:
            first, last = previous + 1, serial - 1
            missing = f"serial {first:03} is" if first == last else f"serials {first:03} to {last:03} are"
            rows = sent[serial][:1]
            mend = f"add any contact that is missing, or {place.edit(rows)}; if the number was skipped, leave it"
            yield Finding(f"{missing} missing{name}, before this one", mend, place.where(rows))
        previous = serial

"""`cooee score`: a log's score as a table, or as JSON with every contact."""

import gc
import sys
from argparse import ArgumentParser, Namespace
from collections.abc import Iterator
from decimal import Decimal

import msgspec

from core.clock import time_of
from core.contact import Contact
from core.formats.score_table import band_scores, score_lines
from core.scoring.activations import Activation
from core.scoring.scorer import Scorer
from core.scoring.verdict import Verdict
from core.text import plain
from tui.cli.last import default_to_last
from tui.cli.main import end_at_once, tell
from tui.cli.source import add_source_arguments, load, score_of

_MOST_NAMED = 5


def add_arguments(parser: ArgumentParser) -> None:
    add_source_arguments(parser)
    parser.add_argument("--json", action="store_true", help="every contact and its verdict, for other programs")


def run(arguments: Namespace) -> int:
    default_to_last(arguments)
    gc.disable()  # All that is read stays in use to the end, and searching it for garbage is a tenth of the work.
    try:
        _print_score(arguments)
    finally:
        gc.enable()
    return 0


def _print_score(arguments: Namespace) -> None:
    source = load(arguments)
    scorer = score_of(source, warns=arguments.json)
    unread = sum(problem.lost for problem in source.problems)
    if arguments.json:
        sys.stdout.buffer.writelines(_json(scorer, unread))
    else:
        print("\n".join(map(plain, score_lines(scorer, unread))))
        _tell_of_odd_calls(scorer)
    end_at_once(arguments)


def _tell_of_odd_calls(scorer: Scorer) -> None:
    """A mistyped call still scores, and may even make a multiplier."""
    stations = scorer.entrant.stations
    calls = dict.fromkeys(each.call for each in scorer.contacts if each.call in stations.odd and each.claimed)
    doubts = list(map(stations.doubt_about, calls))
    for doubt in doubts[:_MOST_NAMED]:
        tell(doubt)
    if len(doubts) > _MOST_NAMED:
        tell(f"{len(doubts):,} calls are odd in all; `cooee check` names them")


def _json(scorer: Scorer, unread: int) -> Iterator[bytes]:
    """A contact to a line, written as it is made, so that a long log is never held twice."""
    yield msgspec.json.encode(_summary(scorer, unread)).removesuffix(b"}") + b',"qsos":['
    for row, (contact, verdict) in enumerate(zip(scorer.contacts, scorer.verdicts, strict=True)):
        yield (b",\n" if row else b"\n") + msgspec.json.encode(_qso(contact, verdict))
    yield b"\n]}\n"


def _summary(scorer: Scorer, unread: int) -> dict[str, object]:
    entrant, tally = scorer.entrant, scorer.tally
    optional: dict[str, object] = {
        "sections": tally.by_section if entrant.rules.sections else {},
        "activations": list(map(_activation, scorer.activations.all)),
        "bands": band_scores(scorer),
        "sites": [tally.score for _, tally in sorted(scorer.sites.items())] if len(scorer.sites) > 1 else [],
        "overlays": {
            overlay.name: dict(zip(("score", "slots"), overlay.best(), strict=True), entered=overlay.entered)
            for overlay in scorer.overlays
        },
    }
    return {
        "contest": entrant.edition.short_id,
        "edition": entrant.edition.id,
        "callsign": entrant.call,
        "category": entrant.category.name if entrant.category else None,
        "rehearsal": entrant.rehearsal,
        "provisional": entrant.rules.provisional or None,
        "score": tally.score,
        "points": _number(tally.total.points),
        "multipliers": tally.total.multipliers if entrant.rules.multipliers else None,
        "unreadable_lines": unread,
    } | {key: value for key, value in optional.items() if value or (key == "activations" and entrant.has_uploads)}


def _activation(activation: Activation) -> dict[str, object]:
    row: dict[str, object] = {
        "programme": activation.reference.programme,
        "reference": activation.reference.code,
        "date": activation.date,
        "count": activation.count,
        "needed": activation.needed,
        "qualified": activation.qualified,
    }
    if activation.national_needed:
        row |= {"national_needed": activation.national_needed, "national_qualified": activation.national_qualified}
    return row


def _qso(contact: Contact, verdict: Verdict) -> dict[str, object]:
    band = contact.band
    qso: dict[str, object] = {
        "time": f"{time_of(contact.minute).isoformat()[:16]}Z",
        "call": contact.call,
        "band": band.name if band else None,
        "mode": contact.mode,
        "sent": contact.sent,
        "received": contact.received,
        "details": contact.details,
        "status": verdict.status,
        "points": _number(verdict.points),
        "new_multipliers": verdict.new_multipliers,
        "reason": verdict.reason,
        "warnings": verdict.warnings,
    }
    if contact.worked:
        qso["worked"] = contact.worked
    if verdict.km is not None:
        qso["km"] = round(verdict.km, 1)
    return qso


def _number(amount: Decimal) -> int | float:
    return float(amount) if amount % 1 else int(amount)

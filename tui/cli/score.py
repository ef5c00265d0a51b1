"""`cooee score`: a log's score as a table, or as JSON with every contact."""

import sys
from argparse import ArgumentParser, Namespace
from collections import Counter
from collections.abc import Iterator
from decimal import Decimal

import msgspec

from core.clock import time_of
from core.contact import Contact
from core.scoring.scorer import Scorer
from core.scoring.tally import Totals
from core.scoring.verdict import Verdict
from core.text import count_of, number_text, plain
from tui.cli.source import add_source_arguments, load, score_of


def add_arguments(parser: ArgumentParser) -> None:
    add_source_arguments(parser)
    parser.add_argument("--json", action="store_true", help="every contact and its verdict, for other programs")


def run(arguments: Namespace) -> int:
    source = load(arguments)
    scorer = score_of(source)
    unread = sum(problem.lost for problem in source.problems)
    if arguments.json:
        sys.stdout.buffer.writelines(_json(scorer, unread))
    else:
        print("\n".join(map(plain, _report(scorer, unread))))
    return 0


def _report(scorer: Scorer, unread: int) -> Iterator[str]:
    entrant = scorer.entrant
    category = f", {entrant.category.name}" if entrant.category else ""
    yield f"{entrant.call}, {entrant.rules.name}{category}{' (REHEARSAL)' if entrant.rehearsal else ''}"
    yield f"Rules {entrant.edition.id}{' with your own changes' if entrant.edition.own else ''}, {entrant.running}"
    yield ""
    yield from _table(scorer)
    yield ""
    statuses = Counter(verdict.status for verdict in scorer.verdicts)
    counts = {"dupe": statuses["dupe"], "invalid contact": statuses["invalid"], "unreadable line": unread}
    if left_out := [count_of(count, noun) for noun, count in counts.items() if count]:
        yield f"Not counted: {', '.join(left_out)}; `cooee check` gives the reasons"
    yield from _other_scores(scorer)
    yield f"Score {_working(scorer)}{scorer.tally.score:,}"


def _table(scorer: Scorer) -> list[str]:
    tally, rules = scorer.tally, scorer.entrant.rules
    keys = sorted(tally.by_band_and_mode, key=lambda key: (key[0].low, key[1].lower()))
    rows = [["band", "mode", "contacts", "points", "multipliers"]]
    rows += [[band.name, mode, *_figures(tally.by_band_and_mode[band, mode])] for band, mode in keys]
    rows += [["total", "", *_figures(tally.total)]]
    columns = list(zip(*rows, strict=True))[: None if rules.multipliers else -1]
    padded = [
        [(cell.ljust if at < 2 else cell.rjust)(max(map(len, column))) for cell in column]
        for at, column in enumerate(columns)
    ]
    return ["  ".join(row) for row in zip(*padded, strict=True)]


def _figures(totals: Totals) -> list[str]:
    return [f"{totals.contacts:,}", number_text(totals.points), f"{totals.multipliers:,}"]


def _other_scores(scorer: Scorer) -> Iterator[str]:
    for band, score in _band_scores(scorer).items():
        yield f"Band {band}: {score:,}"
    for section in scorer.entrant.rules.sections:
        yield f"Section {section.upper()}: {scorer.tally.score_in(section):,}"
    for site, tally in sorted(scorer.sites.items()) if len(scorer.sites) > 1 else ():
        yield f"Site {site + 1}: {tally.score:,}{' (claimed)' if tally is scorer.tally else ''}"
    for overlay in scorer.overlays:
        score, slots = overlay.best()
        notes = [*(["entered"] if overlay.entered else []), *([" and ".join(slots)] if slots else [])]
        yield f"Overlay {overlay.name}: {score:,}" + (f" ({', '.join(notes)})" if notes else "")


def _band_scores(scorer: Scorer) -> dict[str, int]:
    """Only where each band is a contest of its own."""
    rules, tally = scorer.entrant.rules, scorer.tally
    bands = rules.bands if rules.scoring.summed_by == "band" else ()
    return {band.name: tally.score_of([band.name]) for band in bands if band.name in tally.parts}


def _working(scorer: Scorer) -> str:
    rules, total = scorer.entrant.rules, scorer.tally.total
    is_product = rules.multipliers and rules.scoring.summed_by == "log"
    return f"{number_text(total.points)} × {total.multipliers:,} = " if is_product else ""


def _json(scorer: Scorer, unread: int) -> Iterator[bytes]:
    """A contact to a line, written as it is made, so that a long log is never held twice."""
    yield msgspec.json.encode(_summary(scorer, unread)).removesuffix(b"}") + b',"qsos":['
    for row, (contact, verdict) in enumerate(zip(scorer.contacts, scorer.verdicts, strict=True)):
        yield (b",\n" if row else b"\n") + msgspec.json.encode(_qso(contact, verdict))
    yield b"\n]}\n"


def _summary(scorer: Scorer, unread: int) -> dict[str, object]:
    entrant, tally = scorer.entrant, scorer.tally
    optional: dict[str, object] = {
        "sections": {section: scorer.tally.score_in(section) for section in entrant.rules.sections},
        "bands": _band_scores(scorer),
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
        "score": tally.score,
        "points": _number(tally.total.points),
        "multipliers": tally.total.multipliers if entrant.rules.multipliers else None,
        "unreadable_lines": unread,
    } | {key: value for key, value in optional.items() if value}


def _qso(contact: Contact, verdict: Verdict) -> dict[str, object]:
    band = contact.band
    qso: dict[str, object] = {
        "time": f"{time_of(contact.minute).isoformat()[:16]}Z",
        "call": contact.call,
        "band": band.name if band else None,
        "mode": contact.mode,
        "sent": contact.sent,
        "received": contact.received,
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

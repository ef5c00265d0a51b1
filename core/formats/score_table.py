"""A log's score as text, for the command line and the screen."""

from collections import Counter
from collections.abc import Iterator

from core.clock import time_of, wait_text
from core.entrant import Entrant
from core.scoring.scorer import Scorer
from core.scoring.tally import Totals
from core.text import count_of, number_text


def score_lines(scorer: Scorer, unread: int = 0, *, on_screen: bool = False) -> Iterator[str]:
    """The screen has words where a shell has the codes that its options and JSON use."""
    entrant = scorer.entrant
    category = category_text(entrant, on_screen=on_screen)
    yield f"{entrant.call}, {entrant.rules.name}{category}{' (REHEARSAL)' if entrant.rehearsal else ''}"
    if not entrant.rules.has_points and entrant.running.endless:
        yield from ("", *band_table(scorer), *_activation_lines(scorer))
        yield from [f"Not counted: {count_of(unread, 'unreadable line')}"] if unread else ()
        return
    written = entrant.edition.id.removeprefix(entrant.edition.family).lstrip("-")
    is_earlier = written and int(written) < time_of(entrant.running.start).year
    rules = f"as written in {written}" if written and (is_earlier or on_screen) else entrant.edition.id
    yield f"Rules {rules}{' with your own changes' if entrant.edition.own else ''}, {entrant.running}"
    if doubt := entrant.rules.provisional:
        yield f"Provisional rules: {doubt}"
    yield ""
    yield from band_table(scorer)
    yield ""
    statuses = Counter(verdict.status for verdict in scorer.verdicts)
    counts = {"dupe": statuses["dupe"], "invalid contact": statuses["invalid"], "unreadable line": unread}
    if left_out := [count_of(count, noun) for noun, count in counts.items() if count]:
        yield f"Not counted: {', '.join(left_out)}; {':check' if on_screen else '`cooee check`'} gives the reasons"
    yield from _other_scores(scorer)
    yield f"Score {_working(scorer)}{scorer.tally.score:,}"
    yield from _activation_lines(scorer)


def category_text(entrant: Entrant, *, on_screen: bool) -> str:
    """What follows the contest's name in a title."""
    if not (entrant.category and entrant.rules.has_points):
        return ""
    return f", {entrant.category.in_words if on_screen else entrant.category.name}"


def _activation_lines(scorer: Scorer) -> list[str]:
    activations = scorer.activations.all if scorer.entrant.has_uploads else []
    return ["", *map(str, activations)] if activations else []


def band_table(scorer: Scorer) -> list[str]:
    tally, rules = scorer.tally, scorer.entrant.rules
    keys = sorted(tally.by_band_and_mode, key=lambda key: (key[0].low, key[1].lower()))
    rows = [["band", "mode", "contacts", "points", "mults"]]
    rows += [[band.name, mode, *_figures(tally.by_band_and_mode[band, mode])] for band, mode in keys]
    rows += [["total", "", *_figures(tally.total)]]
    columns = list(zip(*rows, strict=True))[: None if rules.multipliers else -1 if rules.has_points else -2]
    padded = [
        [(cell.ljust if at < 2 else cell.rjust)(max(map(len, column))) for cell in column]
        for at, column in enumerate(columns)
    ]
    return ["  ".join(row) for row in zip(*padded, strict=True)]


def _figures(totals: Totals) -> list[str]:
    return [f"{totals.contacts:,}", number_text(totals.points), f"{totals.multipliers:,}"]


def _other_scores(scorer: Scorer) -> Iterator[str]:
    if scorer.time_on and scorer.contacts:
        used = scorer.time_on.used(scorer.contacts[-1].minute)
        on, off = wait_text(used.on), wait_text(used.off)
        yield f"Time to the last contact: {on} on, of the {scorer.time_on.hours} hours allowed, and {off} off"
    for band, score in band_scores(scorer).items():
        yield f"Band {band}: {score:,}"
    if (rules := scorer.entrant.rules).scoring.summed_by in ("band_group", "slot") and rules.multipliers:
        for part, totals in sorted(scorer.tally.parts.items()):
            working = f"{number_text(totals.points)} × {totals.multipliers:,}"
            yield f"Part {part}: {working} = {scorer.tally.score_of([part]):,}"
    for section in rules.sections:
        yield f"Section {section.upper()}: {scorer.tally.score_in(section):,}"
    for site, tally in sorted(scorer.sites.items()) if len(scorer.sites) > 1 else ():
        yield f"Site {site + 1}: {tally.score:,}{' (claimed)' if tally is scorer.tally else ''}"
    for overlay in scorer.overlays:
        score, slots = overlay.best()
        notes = [*(["entered"] if overlay.entered else []), *([" and ".join(slots)] if slots else [])]
        yield f"Overlay {overlay.name}: {score:,}" + (f" ({', '.join(notes)})" if notes else "")


def band_scores(scorer: Scorer) -> dict[str, int]:
    """Only where each band is a contest of its own."""
    rules, tally = scorer.entrant.rules, scorer.tally
    bands = rules.bands if rules.scoring.summed_by == "band" else ()
    return {band.name: tally.score_of([band.name]) for band in bands if band.name in tally.parts}


def _working(scorer: Scorer) -> str:
    rules, total = scorer.entrant.rules, scorer.tally.total
    is_product = rules.multipliers and rules.scoring.summed_by == "log"
    return f"{number_text(total.points)} × {total.multipliers:,} = " if is_product else ""

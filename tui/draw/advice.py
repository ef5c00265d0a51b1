"""Under the entry line: what was understood, what it is worth and why, and what is wrong."""

from collections.abc import Iterator, Sequence
from functools import lru_cache

from core.advice.elsewhere import elsewhere
from core.advice.worked_before import worked_before
from core.advice.worth import marked
from core.clock import hour_text, wait_text
from core.contact import Contact
from core.entry.commanding import paper_command
from core.entry.desk import Desk
from core.entry.draft import Draft, report_and_name
from core.entry.editing import Editor
from core.entry.notices import Cause
from core.exchange.fields import FIELDS, fault_in
from core.exchange.shires import shires_matching
from core.pictures.sun import sun_text
from core.scoring.eligibility import why_outside
from core.scoring.sides import exchange_text
from core.scoring.verdict import Verdict
from core.scoring.whereabouts import path_between
from tui.draw.aids import key_or_command, label_of, suggestion_row
from tui.draw.outing import about_credit, about_free_line, about_places
from tui.draw.rows import BAD, BOLD, DIM, GOOD, NARROW, NEW, PLAIN, TONES, WARN, Row, row_of, side_by_side, wrapped

Item = tuple[int, str, str]  # how long it is kept when room is short (0 longest), its text and its ink
_LABELS = ("rcvd", "worth", "worked", "needed", "where", "sun up")
_LIKELY_CALLS = "could be"  # stands for the row of calls, which is made only if it has room


def advice_rows(desk: Desk, draft: Draft, width: int, height: int, verdict: Verdict | None = None) -> list[Row]:
    """The most pressing of what there is to say. `verdict` saves asking `verdict_in_hand` again."""
    message, tone = desk.notices.message
    about = _about(desk, draft, verdict or verdict_in_hand(desk, draft), narrow=width < NARROW)
    items = [item for item in about if item[1].removeprefix("! ") not in message] + [(0, message, TONES[tone])]
    # While a station is waiting, only a failure to save comes before its verdict.
    urgent = {
        alarm: not desk.entry["call"] or cause in (Cause.LOG, Cause.FOLDER)
        for cause, alarm in desk.notices.alarms.items()
    }
    items += [(1 if first else 4, alarm, BAD) for alarm, first in urgent.items()]
    items += [(6, caution, WARN) for caution in desk.notices.cautions.values()]
    items += [(3, _LIKELY_CALLS, PLAIN)] if _is_typing_call(desk) else []
    room = height
    kept: dict[int, Sequence[Row]] = {}
    for place in sorted(range(len(items)), key=lambda place: items[place][0]):
        rank, text, ink = items[place]
        if text and room:
            if text is _LIKELY_CALLS:
                kept[place] = [row] if (row := suggestion_row(desk, draft.contact, width)) else []
            else:
                kept[place] = _block(text, ink, width, room if rank < 2 else min(room, 2))
            room -= len(kept[place])
    return [row for place in sorted(kept) for row in kept[place]] + [Row()] * room


def verdict_in_hand(desk: Desk, draft: Draft) -> Verdict | None:
    """The verdict on the contact that is being typed, once it has a whole call."""
    is_call = desk.log.entrant.stations[draft.contact.call].call.complete and not desk.retune_typed()
    return desk.verdict_on(draft) if is_call and not (desk.overlay or desk.browser.selected) else None


@lru_cache(maxsize=64)
def _block(text: str, ink: str, width: int, most: int) -> Sequence[Row]:
    """An item on at most so many rows. What comes before a tab is its label."""
    name, _, rest = text.partition("\t")
    if name not in _LABELS:
        return (
            wrapped(text, ink, width, most)
            if width < NARROW
            else side_by_side([], wrapped(text, ink, width - 2, most), 2)
        )
    label = label_of(name, width)
    return side_by_side([row_of((label, DIM))], wrapped(rest, ink, width - len(label), most), len(label))


def _is_typing_call(desk: Desk) -> bool:
    busy = desk.overlay or desk.browser.selected
    return desk.entry.field == "call" and not busy and not desk.retune_typed()


def _about(desk: Desk, draft: Draft, verdict: Verdict | None, *, narrow: bool) -> Iterator[Item]:
    if isinstance(desk.overlay, Editor) and (saved := desk.log.score.verdict_of(desk.overlay.contact)):
        yield from _verdict(saved)  # What is wrong stays in sight while it is put right.
    if desk.overlay:
        return
    if picked := desk.browser.selected:
        if verdict := desk.log.score.verdict_of(picked):
            yield 2, f"{picked.call} {picked.mode} {picked.time:%d %b} sent {exchange_text(picked.sent)}", PLAIN
            yield from _verdict(verdict)
    elif paper_command(desk):
        yield 2, "Enter takes the date, band, mode or place on this line", PLAIN
    elif desk.entry["call"] and not desk.retune_typed():
        yield from _about_contact(desk, draft, verdict, narrow=narrow)
    else:
        yield from _about_dial(desk, draft, key_or_command(desk, "accept", narrow=narrow))


def _about_dial(desk: Desk, draft: Draft, accept: str) -> Iterator[Item]:
    if desk.paper:
        yield _paper_time(desk, draft)
    if reason := why_outside(desk.log.entrant, draft.contact):
        yield 2, f"No points: {reason}", WARN
    yield from about_places(desk, draft.contact.time)
    yield from ((3, f"! {warning}", WARN) for warning in desk.log.score.scorer.warnings_at_dial(draft.contact))
    if not desk.entry["call"] and (offer := desk.offer()):
        yield 2, f"{offer[1]} is here: {accept} takes the call", NEW


def _paper_time(desk: Desk, draft: Draft) -> Item:
    if draft.problem and draft.problem.field == "time":
        return 2, draft.problem.text, DIM
    return 2, f"{draft.contact.time:%a %d %b %Y %H:%M}Z", BOLD


def _about_contact(desk: Desk, draft: Draft, verdict: Verdict | None, *, narrow: bool) -> Iterator[Item]:
    contact, entrant = draft.contact, desk.log.entrant
    if desk.paper:
        yield _paper_time(desk, draft)
    if verdict is None:
        yield from ((3, f"! {warning}", WARN) for warning in desk.log.score.scorer.warnings_at_dial(contact))
        return
    accept = key_or_command(desk, "accept", narrow=narrow)
    yield from about_credit(desk, contact)
    if desk.entry.is_free:
        yield from about_free_line(desk, contact, narrow=narrow)
        yield from ((3, f"! {warning}", WARN) for warning in verdict.warnings)
        yield from _offers(desk, draft, accept)
        return
    if verdict.status != "dupe" or desk.entry["exch"] or draft.guess:
        yield _understood(desk, draft, narrow=narrow)
    yield from _verdict(verdict)
    yield from _offers(desk, draft, accept)
    yield from _history(desk, contact, with_waits=not (narrow and verdict.status == "dupe"))
    if path_between(entrant, contact):
        yield 8, sun_text(entrant, contact).replace("sun ", "sun up\t", 1), DIM


def _offers(desk: Desk, draft: Draft, key: str) -> Iterator[Item]:
    entrant = desk.log.entrant
    if meant := entrant.stations.probably_meant(draft.contact.call):
        yield 2, f"{key} takes {meant}", NEW
    elif draft.problem and entrant.shires and (shires := shires_matching(report_and_name(desk.entry["exch"])[1])):
        yield 2, f"{key} takes {', '.join(f'{code} {name}' for code, name in shires[:4])}", NEW


def _history(desk: Desk, contact: Contact, *, with_waits: bool) -> Iterator[Item]:
    """A dupe's verdict gives its wait already, and a phone has no room to repeat it."""
    if not desk.log.score.scorer.given_by(contact.call) and desk.entry["exch"]:
        looked_up = desk.log.entrant.looked_up(contact.call)  # The verdict queries these itself.
        for name, value in desk.aids.exchange_of(contact.call).items() - looked_up.items():
            if contact.received.get(name, value)[: len(value)] != value and not fault_in(name, contact.received[name]):
                yield 4, f"! call history has {value}", WARN
    if before := worked_before(desk.log.score.scorer, contact):
        texts = (
            f"{each.band.name} {each.mode} {hour_text(each.minute)} {_again(each.again, contact.minute) * with_waits}"
            for each in before
        )
        yield 4, f"worked\t{', '.join(text.strip() for text in texts)}", PLAIN
        chances = {} if desk.log.entrant.listening else elsewhere(desk.log.score.scorer, contact)
        several = len(desk.log.entrant.rules.modes) > 1
        lists = (
            " ".join([*([mode] if several else []), *(marked(band.name, worth) for band, worth in bands)])
            for mode, bands in chances.items()
        )
        yield 5, f"needed\t{'; '.join(lists)}" if chances else "", GOOD


def _again(again: int | None, now: int) -> str:
    return "" if again is None else "counts again now" if again <= now else f"again in {wait_text(again - now)}"


def _understood(desk: Desk, draft: Draft, *, narrow: bool) -> Item:
    contact, entrant = draft.contact, desk.log.entrant
    station = entrant.stations[contact.call]
    place = " ".join(filter(None, (station.country.name if station.country else "no country", station.area)))
    if path := path_between(entrant, contact):
        place = f"{'' if path.exact else f'{place}, about '}{path.km:,.0f} km {path.bearing:03}°"
    if draft.problem and draft.problem.field == "exch":
        if desk.entry["exch"]:
            return 2, draft.problem.text, WARN
        wanted = f"ask for their {' and '.join(FIELDS[name].noun for name in entrant.fields_from(station))}"
        return 5, wanted if narrow else f"where\t{place}; {wanted}", PLAIN
    shire = entrant.shires.get(contact.received.get("shire", ""), "")
    given = " ".join(filter(None, (exchange_text(contact.received), shire, "(filled in)" if draft.guess else "")))
    return 2, f"rcvd\t{given}  {'' if narrow and not (path and path.exact) else place}".rstrip(), PLAIN


def _verdict(verdict: Verdict) -> Iterator[Item]:
    if verdict.status == "ok":
        new = f"  NEW {' '.join(verdict.new_multipliers)}" if verdict.new_multipliers else ""
        label = "worth\t" if verdict.reason[:1].isdigit() else ""
        yield 2, f"{label}{verdict.reason}{new}", NEW if new else GOOD
    elif verdict.status == "dupe":
        yield 2, verdict.reason.replace("dupe", "DUPE", 1), BAD
    else:
        yield 2, f"No points: {verdict.reason}", BAD
    yield from ((3, f"! {warning}", WARN) for warning in verdict.warnings)

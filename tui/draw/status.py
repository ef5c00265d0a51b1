"""How things stand: the line above the entry, the score, the rate, and the keys at the foot."""

from collections.abc import Iterator
from datetime import timedelta
from functools import lru_cache

from core.advice.rate import rates_of
from core.advice.timers import next_bonus, to_next_slot
from core.clock import time_of, wait_text
from core.contact import Contact
from core.entry.desk import Desk
from core.entry.draft import Draft
from core.entry.editing import Editor
from core.entry.keys import key_for
from core.entry.messages import LABELS
from core.entry.overlay import CwLine, Prompt
from core.entry.watch import offset_text
from core.text import number_text
from tui.draw.entry_box import TRANSMITTING, State, state_of, top_edge
from tui.draw.entry_line import enter_will
from tui.draw.frames import NO_LABEL, hint_row, keys_row
from tui.draw.outing import progress_row
from tui.draw.rows import BAD, BAR_ALARM, BOLD, DIM, NARROW, PLAIN, WARN, Row, Span, joined, keyed, most_wanted, row_of

_TIMES = {2: "double points", 3: "triple points"}


def state_rule(desk: Desk, draft: Draft, width: int, state: State | None = None, *, dupe: bool = False) -> Row:
    """The top of the entry's frame: the state's word, then as many warnings and timers as fit."""
    state = state or state_of(desk)
    word = state.word
    also_dupe = dupe and state is TRANSMITTING
    if state is TRANSMITTING and desk.sender:
        word = f"TX {_last_words(desk.sender.sending, width - 16 - 7 * also_dupe)}"
    left = row_of((f" {word} ", state.ink), (" DUPE " * also_dupe, BAR_ALARM))
    labels = [*_warnings(desk, draft.contact), *([] if desk.overlay or dupe else timers(desk, draft.contact))]
    room = width - 4 - len(left.text)
    if width < NARROW and not desk.overlay and (will := enter_will(desk, draft)):
        # What Enter will transmit comes before any warning. That it will log comes after them.
        place = 0 if desk.sender else sum(ink in (WARN, BAD) for _, ink in labels)
        labels.insert(place, (f"Enter: {will if len(will) + 10 <= room else will.replace(', ', ',')}", BOLD))
    return _labelled(state, width, left, tuple(labels))


@lru_cache(maxsize=8)
def _labelled(state: State, width: int, left: Row, labels: tuple[Span, ...]) -> Row:
    line, right, room = state.border.top[1], NO_LABEL, width - 4 - len(left.text)
    for text, ink in labels:
        if text and (size := len(text) + 3) <= room:
            room -= size
            label = row_of((f" {text} ", state.ink)) if state.border.ink == state.ink else keyed(f" {text} ", ink)
            gap = row_of((line, state.border.ink))
            left, right = (joined(left, gap, label), right) if ink in (WARN, BAD) else (left, joined(right, gap, label))
    return top_edge(state, width, left, right)


def _last_words(text: str, room: int) -> str:
    return text if len(text) <= room else text[-room - 1 :].partition(" ")[2]


def _warnings(desk: Desk, contact: Contact) -> Iterator[Span]:
    if wanted := desk.browser.wanted:
        yield f"found: {wanted}", WARN
    if desk.log.entrant.rehearsal:
        yield "REHEARSAL", WARN
    yield _countdown(desk, contact)
    yield _band_changes(desk, contact)
    yield from _time_on(desk, contact)
    if sender := desk.sender:
        yield "CQ repeats" if sender.repeating else "", WARN
        yield f"{sender.wpm} wpm" if contact.mode == "CW" else "", PLAIN
    if abs(ahead := desk.clock.ahead_of_system) > 60:
        yield f"clock set {offset_text(ahead)}", PLAIN


def timers(desk: Desk, contact: Contact) -> Iterator[Span]:
    """When the rules next change what a contact is worth: a countdown in the last hour, and a time before that."""
    entrant = desk.log.entrant
    if desk.paper:
        return
    if wait := to_next_slot(desk.log.score.scorer, contact.minute):
        yield f"new period in {wait_text(wait)}", DIM
    if (bonus := next_bonus(entrant, contact.minute)) and bonus.wait < 24 * 60:
        what = next((text for times, text in _TIMES.items() if times == bonus.times), "")
        then = (contact.time + timedelta(minutes=bonus.wait)).astimezone(entrant.timezone)
        soon = f"{'in' if bonus.starts else 'for'} {wait_text(bonus.wait)}"
        later = f"{'from' if bonus.starts else 'until'} {then.hour % 12 or 12} {'am' if then.hour < 12 else 'pm'}"
        yield f"{what or f'points × {number_text(bonus.times)}'} {soon if bonus.wait < 60 else later}", DIM


def _countdown(desk: Desk, contact: Contact) -> Span:
    entrant, minute = desk.log.entrant, contact.minute
    running = entrant.running
    if desk.paper:
        return "", PLAIN
    if period := running.period_at(minute):
        return f"{wait_text(period.end - minute)} left" if period.end - minute <= 60 else "", WARN
    if (next_on := running.next_minute_on(minute)) is None:
        return "contest over: :finish", WARN
    wait, silence = next_on - minute, entrant.rules.calendar.silence_minutes
    if next_on != running.start:
        return f"resumes in {wait_text(wait)}", WARN
    if wait <= silence:
        return f"SILENCE: starts in {wait_text(wait)}", BAD
    quiet = f", silence in {wait_text(wait - silence)}" if silence and wait < 24 * 60 else ""
    return f"starts in {wait_text(wait)}{quiet}", WARN


def _time_on(desk: Desk, contact: Contact) -> Iterator[Span]:
    """Where the entry may be on the air for only part of the contest."""
    if (time_on := desk.log.score.scorer.time_on) and desk.log.entrant.running.period_at(contact.minute):
        used = time_on.used(contact.minute)
        if used.left <= 60:
            yield f"{wait_text(used.left)} more on air", WARN if used.left else BAD
        yield f"on air {wait_text(used.on)} of {time_on.hours} h", PLAIN
        yield f"off {wait_text(used.off)}", PLAIN


def _band_changes(desk: Desk, contact: Contact) -> Span:
    category = desk.log.entrant.category
    if not category or not (limit := category.band_changes):
        return "", PLAIN
    made = desk.log.score.scorer.band_changes.so_far(contact)
    transmitter = f"tx {desk.operating.transmitter}: " if category.transmitter_column else ""
    return f"{transmitter}{made}/{limit} band changes", PLAIN if made < limit else BAD


def score_row(desk: Desk, minute: int, width: int) -> Row:
    """The totals. On a narrow screen, which has no other place for them, also the rate and the way to help."""
    log = desk.log
    if log.entrant.references and not log.entrant.rules.has_points:
        return progress_row(desk, time_of(minute), width)
    scorer = log.score.scorer
    tally, multiplied = scorer.tally, bool(log.entrant.rules.multipliers)
    figures = [
        (1, "QSOs", f"{len(log.contacts):,}"),
        (5, "points", number_text(tally.total.points) if multiplied else ""),
        (2, "mults", f"{tally.total.multipliers:,}" if multiplied else ""),
        (0, "score", f"{tally.score:,}{'...' if log.score.behind else ''}" if log.entrant.rules.has_points else ""),
        *((3, each.name, f"{each.best()[0]:,}") for each in scorer.overlays if each.entered),
    ]
    if width >= NARROW:
        return _figures(figures, width)
    rate = rates_of(log.contacts, minute).last_10
    figures += [(3, "rate", "" if rate is None else f"{rate}/h"), (4 if len(log.contacts) > 5 else 1, ":help", " ")]
    return _figures(figures, width + 1)


def rate_row(desk: Desk, minute: int, width: int) -> Row:
    """The rate over the last 10 contacts, the last 100 and the last hour."""
    rates = rates_of(desk.log.contacts, minute)
    figures = [
        (0, "rate, last 10:", "" if rates.last_10 is None else f"{rates.last_10}/h"),
        (2, "last 100:", "" if rates.last_100 is None else f"{rates.last_100}/h"),
        (1, "last hour:", str(rates.last_hour)),
    ]
    return _figures(figures, width)


def _figures(figures: list[tuple[int, str, str]], width: int) -> Row:
    """Those that have a value and fit, each after its label."""
    kept = most_wanted(
        [(rank, (f" {label} {value}".rstrip() + " ", label)) for rank, label, value in figures if value], width
    )
    return joined(*(joined(keyed(f" {label}", DIM), row_of((text[len(label) + 1 :], BOLD))) for text, label in kept))


def key_row(desk: Desk, width: int) -> Row:
    """The keys that are of use just now."""
    overlay = desk.overlay
    if isinstance(overlay, Editor):
        offer = [("Ctrl-Y", f"take {overlay.offer}")] if overlay.offer else []
        return keys_row(
            [*offer, ("Enter", "save"), ("Space", "next"), ("Esc", "cancel"), (":delete", "remove it")], width
        )
    if isinstance(overlay, CwLine):
        return keys_row([("Space", "sends"), ("Enter", "ends"), ("Esc", "stops")], width)
    if isinstance(overlay, Prompt):
        return keys_row([*overlay.hints, *[("Esc", "back")] * bool(overlay.text)], width)
    if desk.browser.selected:
        return keys_row(
            [("Enter", "edit"), (":delete", "remove"), ("Esc", "back"), (":unclaim", "do not count it")], width
        )
    wanted = {"wipe": "wipe"} | ({"next": "next band"} if "locator" in desk.log.entrant.rules.field_names else {})
    hints = [(rank, key.upper(), label) for rank, (key, label) in enumerate(LABELS.items(), 2) if desk.sender]
    hints += [(1, key, label) for command, label in wanted.items() if (key := key_for(command, desk.keys))]
    hints += [(10, "Up", "edit"), (13, ":undo", "last change"), (11, ":finish", "get the file"), (12, ":quit", "leave")]
    return hint_row((*hints, (0, ":help", "commands")), width)

"""`:finish`: what the log still needs and where it goes, then a question for each thing missing, then the files."""

from collections.abc import Iterator, Sequence
from functools import partial
from pathlib import Path

from core.checks import Finding, Review, review
from core.checks.header import is_email
from core.entry.commands.exporting import copy, written_lines
from core.entry.commands.jobs import JobDesk, Report, with_score
from core.entry.commands.link import link
from core.entry.overlay import Choice, Menu, Page, Question, Styled
from core.errors import CooeeError
from core.files import make_folder
from core.formats.to_send import LogFile, by_destination, files_to_keep, files_to_send
from core.scoring.scorer import Scorer
from core.sending.export import export_folder, write_into
from core.sending.formats import made
from core.settings import SETTINGS, read_setting
from core.text import count_of, plain

_NOUNS = {"email": "e-mail address", "address": "postal address", "watts": "power", "site": "site's name"}
_AIRY = 56  # columns, from which a blank line stands between the parts of the first page


def finish(desk: JobDesk, _: str = "") -> None:
    found, files = _review(desk), files_to_send(desk.log.score.settled())
    missing = [each for each in (*found.objections, *found.remarks) if each.missing]
    faults = [each for each in found.objections if not each.missing]
    parts = [
        [*_needs(desk, missing, faults)],
        [*_where(desk, files)],
        [*_to_put_right(faults)],
        [_next(missing, files)],
    ]

    def lines(width: int) -> list[str]:
        """What is needed, where and by when come first, and close together on a phone, to need no scrolling."""
        gap = [""] * (width >= _AIRY)
        return [line for part in parts if part for line in (*gap, *part)]

    then = Choice("go on" if missing else "write the file", partial(_ask, desk, missing, 0))
    desk.overlay = Page("Finish", lines, then=then)


def _review(desk: JobDesk) -> Review:
    return review(desk.log.score.settled(), ())


def _needs(desk: JobDesk, missing: Sequence[Finding], faults: Sequence[Finding]) -> Iterator[str]:
    if missing:
        nouns = (_NOUNS.get(each.missing, each.missing.replace("_", " ")) for each in missing)
        yield Styled(f"Still needed: your {', '.join(nouns)}.", "warn")
    if faults:
        yield Styled(f"{count_of(len(faults), 'thing')} to put right: see below.", "bad")
    activations = desk.log.score.settled().activations.all if desk.log.entrant.has_uploads else []
    yield from (Styled(str(each), "good" if each.qualified else "warn") for each in activations)
    if not (missing or faults or activations):
        yield Styled("Nothing more is needed.", "good")


def _to_put_right(faults: Sequence[Finding]) -> Iterator[str]:
    yield from [Styled("To put right", "heading")] * bool(faults)
    for fault in faults:
        yield plain(f"{fault.where}: {fault.text}" if fault.where else fault.text)
        yield from [Styled(plain(f"  {fault.mend}"), "quiet")] * bool(fault.mend)


def _next(missing: Sequence[Finding], files: Sequence[LogFile]) -> str:
    what = "an ADIF file, which other programs read" if not files else "the files" if len(files) > 1 else "the file"
    asks = "asks for what is missing, and then " * bool(missing)
    return Styled(f"Press Enter, and Cooee {asks}writes {what}. It sends nothing itself.", "quiet")


def _where(desk: JobDesk, files: Sequence[LogFile]) -> Iterator[str]:
    for to, its_files in by_destination(files).items():
        due = f" by {to.deadline_text}" if to.deadline else ""
        yield Styled(f"Send {' and '.join(file.name for file in its_files)}{due}", "heading")
        if to.deadline and to.deadline < desk.log.clock().date():
            yield Styled("That day has passed, so it may be too late.", "warn")
        yield from map(plain, to.directions)
        if to.site and not to.deadline and its_files[0].format != "uploads":
            yield plain(f"For the deadline, see {to.site}")


def _ask(desk: JobDesk, missing: Sequence[Finding], place: int) -> None:
    if place == len(missing):
        _write(desk)
        return
    key = missing[place].missing

    def answer(text: str) -> None:
        if text:
            value = read_setting(key, text)[1]
            if key == "email" and not is_email(value):
                raise CooeeError(f"{value} is not an e-mail address")
            if key == "watts":  # Later words win, so the powers that were known stay.
                value = f"{value} {desk.log.entrant[key]}".strip()
            desk.log.change(settings={key: value})
            if SETTINGS[key].remembered:
                desk.services.remember({key: value})
        _ask(desk, missing, place + 1)

    text, setting = missing[place].text, SETTINGS[key]
    why = "The organiser needs this." if missing[place].objection else "Enter alone leaves this out."
    if key == "watts":  # It names the bands.
        why = f"{text[0].upper()}{text[1:]}."
    choices = f" ({', '.join(setting.choices).lower()})" if setting.choices else ""
    lines = [Styled(why, "quiet"), f"{setting.question}{choices}:"]
    desk.overlay = Question(f"Finish: {place + 1} of {len(missing)}", lines, answer)


def _write(desk: JobDesk) -> None:
    log, files = desk.log.folder, files_to_send(desk.log.score.settled())
    faults = _review(desk).objections
    choices = [Choice("Put it on my phone", partial(link, desk))]
    if any(file.format == "cabrillo" for file in files):
        choices.append(Choice("Copy it, to paste", partial(copy, desk)))
    if faults:
        choices.append(Choice("See what to put right", partial(finish, desk)))
    report = Report(desk, Menu("Finish", lambda _: [], choices=choices), "Writing...")

    def done(lines: list[str]) -> None:
        warning = [Styled(f"{count_of(len(faults), 'thing')} still to put right.", "bad")] * bool(faults)
        report.show(Styled(lines[0], "good"), *lines[1:], *warning, *_where(desk, files))

    with_score(desk, partial(_write_files, log), done, report.fail)


def _write_files(log: Path, scorer: Scorer) -> list[str]:
    notices: list[str] = []
    make_folder(folder := export_folder(log))
    files = made(scorer, files_to_send(scorer) or files_to_keep(scorer.entrant))
    return written_lines(write_into(folder, files, log, notices.append), notices)

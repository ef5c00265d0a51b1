"""The commands that begin and end a paper log, and Fast Log Entry's way of typing one."""

from datetime import UTC, datetime, timedelta
from typing import Protocol

from core.bands import frequency_text, is_marker
from core.clock import time_of
from core.entry.commands.command import Command
from core.entry.commands.places import PlacesDesk, move_on
from core.entry.editing import read_date
from core.entry.outing import has_free_line
from core.entry.paper import Paper, is_time
from core.entry.tuning import Retune
from core.errors import CooeeError
from core.exchange.references import references_text
from core.formats.fle_lines import FleLines, FleWords

_LAST_DAY = timedelta(hours=23, minutes=29)  # With the half hour that a time may go back, just under a day.
_ZONE_WORDS = ("local", "utc")
_KEYWORDS = ("DATE", "DAY", "MYSOTA", "MYWWFF", "MYPOTA")
_COMMAND_FOR = {"STATION_CALLSIGN": "set call", "OPERATOR": "op", "MY_GRIDSQUARE": "set locator"}


class PaperDesk(PlacesDesk, Protocol):
    """What these commands need of the desk."""

    paper: Paper | None

    def enter(self) -> None: ...
    def retune_typed(self) -> Retune | None: ...
    def tune(self, to: Retune) -> None: ...


def fle_command(desk: PaperDesk) -> str:
    """The command for an entry line that has a date, band, mode or header among its words; or nothing."""
    if not desk.paper or desk.log.entrant.listening:
        return ""
    entry = desk.entry
    begins_as_fle = entry["call"] and entry["time"] and not is_time(entry["time"])  # as in 20m ssb
    if desk.retune_typed() and not begins_as_fle:
        return ""
    line = " ".join(filter(None, (entry["time"], entry["call"], entry["exch"])))
    reader = FleLines(day := desk.paper.day)
    try:
        words = reader.words_of(line)
    except CooeeError:
        return f"paper {line}" if entry["call"].startswith(_KEYWORDS) else ""
    if words.call == entry["call"] != "" and not entry.is_free:
        return ""  # What follows a contest's call is its exchange.
    says_more = reader.day is not day or reader.hz or reader.mode or reader.header or reader.references
    return f"paper {line}" if says_more or "{" in line else ""


def _paper(desk: PaperDesk, text: str) -> None:
    entrant, words = desk.log.entrant, text.lower().split()
    kept = desk.paper.zone if desk.paper else UTC
    zone = entrant.timezone if "local" in words else UTC if "utc" in words else kept
    paper = Paper(_start_of(desk), zone, like_fle=has_free_line(entrant))
    try:
        for day in [read_date(word) for word in words if word not in _ZONE_WORDS]:
            paper.turn_to(day)
    except CooeeError:
        if not desk.paper or set(words) & set(_ZONE_WORDS):
            raise
        _take_fle_line(desk, desk.paper, text)
        return
    desk.paper = paper
    desk.notices.say(f"type each time in {'UTC' if zone is UTC else zone}, then Space; :live ends this")


def _start_of(desk: PaperDesk) -> datetime:
    """Where no date is given, a log goes on from its last contact, or else its contest's start or this last day."""
    log = desk.log
    if log.contacts and (log.entrant.references or not log.entrant.running.endless):
        return log.contacts[-1].time
    return desk.clock() - _LAST_DAY if log.entrant.running.endless else time_of(log.entrant.running.start)


def _take_fle_line(desk: PaperDesk, paper: Paper, line: str) -> None:
    reader = FleLines(day := paper.day)
    reader.references = list(places := desk.log.entrant.references)
    words = reader.words_of(line)
    for name, value in reader.header.items():
        _agree_with_header(desk, name, value)
    if reader.day and reader.day is not day:
        paper.turn_to(reader.day)
    if set(reader.references) != set(places):
        move_on(desk, references_text(reader.references))
    elif not reader.header:
        _tune(desk, paper, reader)
    _enter(desk, paper, words)


def _agree_with_header(desk: PaperDesk, name: str, value: str) -> None:
    """A header changes nothing here, since the log has settings of its own."""
    if name == "STATION_CALLSIGN" and value == desk.log.entrant.call:
        desk.notices.say(f"This is the log of {value}", "good")
    elif name in _COMMAND_FOR:
        raise CooeeError(f"for that, type :{_COMMAND_FOR[name]} {value}")
    else:
        raise CooeeError("that header works only in a file: save the text, and :import it")


def _tune(desk: PaperDesk, paper: Paper, reader: FleLines) -> None:
    if mode := reader.mode:
        desk.tune(Retune(reader.hz or None, mode.mode, mode.sideband, mode.details))
    elif reader.hz:
        desk.tune(Retune(reader.hz))
    here = desk.draft().contact
    where = here.band.name if here.band and is_marker(here.hz) else frequency_text(here.hz)
    desk.notices.say(f"{paper.day:%a %d %b %Y}, {where} {here.mode}", "good")


def _enter(desk: PaperDesk, paper: Paper, words: FleWords) -> None:
    if words.call:
        desk.entry.fill({"time": words.time, "call": words.call, "exch": " ".join(words.others)})
        desk.enter()
    elif words.time:
        paper.logged(paper.time_of(words.time, desk.log.entrant.running))


def _live(desk: PaperDesk, _: str) -> None:
    desk.paper = None
    desk.notices.say("logging live, by the clock")


COMMANDS = (
    Command("paper", "[local]", "type in a paper log", _paper),
    Command("live", "", "stop typing in a paper log", _live, lambda desk: bool(desk.paper)),
)

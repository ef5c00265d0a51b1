"""A file of any format as an entry: first its header and times, then its rules, then its contacts."""

from collections.abc import Callable, Iterator, Mapping
from contextlib import contextmanager
from dataclasses import dataclass, field
from functools import cache
from operator import attrgetter
from pathlib import Path
from typing import Any

from msgspec.structs import replace

from core.clock import minute_of, time_of
from core.contact import Contact, Note
from core.entrant import Entrant, settings_for
from core.errors import CooeeError
from core.exchange.fields import FIELDS
from core.formats import limits
from core.formats.cabrillo_reader import ParsedCabrillo
from core.formats.editions import edition_for, edition_holding_more, year_of
from core.formats.parsed_file import ParsedFile, Problem, Reading
from core.formats.recognise import draft_of
from core.formats.station_log import without_others_claimed
from core.rules.calendar import Calendar, Running
from core.rules.catalogue import Edition, find_edition, stored_edition
from core.settings import Settings, overridden, read_setting, read_time
from core.text import count_of

_LINE = attrgetter("line")


@dataclass
class Source:
    settings: Settings  # enough for an Entrant
    contacts: list[Contact]  # with ids that sort in the file's order
    lines: dict[str, int] = field(default_factory=dict)  # by contact id
    problems: list[Problem] = field(default_factory=list)
    assumptions: list[str] = field(default_factory=list)
    notes: list[Note] = field(default_factory=list)  # only a log's folder has any
    running: Running | None = None  # that a file's contacts were taken to be of
    declares_category: bool = True  # A table or ADIF has no usual place for one.


def read_source(path: Path, contest: str | None, overrides: Settings, reading: Reading | None = None) -> Source:
    return read_bytes_as_source(read_limited(path), str(path), contest, overrides, reading)


def read_bytes_as_source(
    data: bytes, name: str, contest: str | None, overrides: Settings, reading: Reading | None = None
) -> Source:
    edition = find_edition(contest) if contest else None
    with blaming(name):
        return source_of(draft_of(data, reading or Reading()), edition, overrides, overrides, keeps_rows=False)


def read_limited(path: Path) -> bytes:
    """One byte past the limit is enough to refuse a file, even an endless one."""
    try:
        with path.open("rb") as file:
            return file.read(limits.FILE_BYTES + 1)
    except OSError as error:
        raise CooeeError(f"cannot read {path}: {error.strerror}") from error


@contextmanager
def blaming(name: object) -> Iterator[None]:
    try:
        yield
    except CooeeError as error:
        raise CooeeError(f"{name}: {error}") from error


def source_of(
    draft: ParsedFile[Any],
    edition: Edition | None,
    given: Settings,
    overrides: Settings | None = None,
    *,
    keeps_rows: bool = True,
) -> Source:
    """`given` settings take the place of the header's, and `overrides` of what each contact says."""
    settings = _settings_of(draft, edition, given)
    entrant = Entrant(settings)
    contacts, numbers = [], []
    for line, contact in draft.contacts(entrant, keeps_rows=keeps_rows):
        contacts.append(contact)
        numbers.append(line)
    lines = dict(zip(map(attrgetter("id"), contacts), numbers, strict=True))
    if not contacts and (lost := min((each for each in draft.problems if each.lost), key=_LINE, default=None)):
        raise CooeeError(f"none of its contacts can be read, beginning with {lost}")
    if not draft.is_ours:
        settings = _sent_settings(entrant, contacts) | settings
        contacts = _with_own_exchange(draft, entrant, contacts, given)
        contacts = without_others_claimed(draft, entrant, contacts, lines)
    contacts = with_overrides(entrant, contacts, overrides or {})
    assumptions = [*draft.assumptions, *_zone_assumed(entrant), *_outside_period(entrant, contacts)]
    problems, declares = sorted(draft.problems, key=_LINE), draft.is_ours or isinstance(draft, ParsedCabrillo)
    return Source(settings, contacts, lines, problems, assumptions, [], entrant.running, declares)


def _with_own_exchange(
    draft: ParsedFile[Any], entrant: Entrant, contacts: list[Contact], given: Settings
) -> list[Contact]:
    """Other programs leave out what we send every time, or give it only once."""
    contacts = contacts.copy()
    for name in entrant.own_fields():
        above = ""
        for at, contact in enumerate(contacts):
            if name in contact.sent:
                above = contact.sent[name]
            elif value := given.get(name) or above:
                contacts[at] = replace(contact, sent=contact.sent | {name: value})
                if not given.get(name):
                    draft.assume(f"took the {FIELDS[name].noun} that you sent to be as above, where none is given")
    return contacts


def with_overrides(entrant: Entrant, contacts: list[Contact], overrides: Mapping[str, str]) -> list[Contact]:
    """What the operator now says that they sent, and at what power, replaces what each contact says."""
    if sent := {name: overrides[name] for name in entrant.own_fields() if overrides.get(name)}:
        contacts = [replace(contact, sent=contact.sent | sent) for contact in contacts]
    if overrides.get("watts"):
        contacts = [replace(each, watts=None) if each.band in entrant.watts else each for each in contacts]
    return contacts


def _settings_of(draft: ParsedFile[Any], edition: Edition | None, given: Settings) -> Settings:
    settings = overridden(draft.header, given)
    minutes = cache(lambda: sorted(draft.minutes()))  # Our own files say enough without them.
    if edition is None and "edition" in settings:
        edition = stored_edition(settings)
    elif edition is None and draft.kind:
        edition = find_edition(draft.kind)
    elif edition is None:
        edition = edition_for(draft.contest, minutes(), _year_given(settings) or year_of(minutes()))
        draft.assume(f"took the rules to be {edition.id}; --contest names others")
    if "call" not in settings:
        settings["call"] = _own_call(draft, settings)
    calendar = edition.rules.calendar
    if calendar.periods and "start" not in settings:
        settings = overridden(settings, settings_for(_running(draft, calendar, settings, minutes), calendar))
    return overridden(draft.implied(edition.rules) | settings, edition.settings)


def _year_given(settings: Settings) -> int | None:
    return read_time(settings["start"]).year if "start" in settings else int(settings.get("year", 0)) or None


def _own_call(draft: ParsedFile[Any], settings: Settings) -> str:
    if not draft.own_call or settings.get("transmitter") == "SWL":
        raise CooeeError("it does not say whose log it is: give the call with --call")
    return read_setting("call", draft.own_call)[1]


def _running(
    draft: ParsedFile[Any], calendar: Calendar, settings: Settings, minutes: Callable[[], list[int]]
) -> Running:
    if year := _year_given(settings):
        runnings = calendar.runnings(year)
        # Our own file names any other weekend by its start, and must score as its log did.
        is_ours = draft.is_ours and draft.header.get("year") == settings["year"]
        return runnings[0] if is_ours else max(runnings, key=lambda running: running.holds(minutes()))
    if minutes():
        running = calendar.running_of(minutes())
        draft.assume(f"took the contest to be that of {running}, from the contacts' dates")
        return running
    now = minute_of(draft.reading.clock())
    runnings = [each for year in (time_of(now).year - 1, time_of(now).year) for each in calendar.runnings(year)]
    running = max((each for each in runnings if each.start <= now), key=lambda each: each.start)
    draft.assume(f"took the contest to be the latest, {running}; --set year=YEAR names another")
    return running


def _sent_settings(entrant: Entrant, contacts: list[Contact]) -> Settings:
    """Our side of the exchange, as it was last sent."""
    settings = {}
    for name in entrant.own_fields():
        if value := next((each.sent[name] for each in reversed(contacts) if name in each.sent), None):
            try:
                settings[str(name)] = read_setting(name, value)[1]
            except CooeeError:
                continue  # The scorer warns of it at each contact.
    return settings


def _zone_assumed(entrant: Entrant) -> list[str]:
    if "timezone" in entrant.settings or not any(factor.local_hours for factor in entrant.rules.points.factors):
        return []
    return [f"took the time zone to be {entrant.timezone.key}, from the call; --set timezone=ZONE names another"]


def _outside_period(entrant: Entrant, contacts: list[Contact]) -> list[str]:
    times = sorted(map(attrgetter("time"), contacts))
    if not times or entrant.running.holds([minute_of(times[0]), minute_of(times[-1])]) == 2:
        return []
    minutes = list(map(minute_of, times))
    held = entrant.running.holds(minutes)
    if not (other := edition_holding_more(entrant.edition, minutes, held)):
        return []
    outside = count_of(len(minutes) - held, "contact")
    return [
        f"the period of {entrant.edition.id} leaves out {outside}; that of the edition {other.short_id} would hold more"
    ]

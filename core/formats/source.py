"""A file of any format as an entry: first its header and times, then its rules, then its contacts."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from pathlib import Path
from typing import Any

from msgspec.structs import replace

from core.clock import Clock, minute_of, system_clock, time_of
from core.contact import Contact
from core.entrant import Entrant, settings_for
from core.errors import CooeeError
from core.formats import limits
from core.formats.draft import Draft, Problem, Progress, unwatched
from core.formats.editions import edition_for, edition_holding_more, year_of
from core.formats.recognise import draft_of
from core.rules.calendar import Calendar, Running
from core.rules.catalogue import Edition, find_edition, stored_edition
from core.settings import Settings, overridden, read_setting, read_time
from core.text import count_of


@dataclass(frozen=True)
class Source:
    settings: Settings  # enough for an Entrant
    contacts: list[Contact]  # with ids that sort in the file's order
    lines: dict[str, int] = field(default_factory=dict)  # by contact id
    problems: list[Problem] = field(default_factory=list)
    assumptions: list[str] = field(default_factory=list)
    notes: list[Any] = field(default_factory=list)  # only a log's folder has any


def read_source(
    path: Path, contest: str | None, overrides: Settings, *, progress: Progress = unwatched, clock: Clock = system_clock
) -> Source:
    return read_bytes_as_source(read_limited(path), str(path), contest, overrides, progress=progress, clock=clock)


def read_bytes_as_source(
    data: bytes,
    name: str,
    contest: str | None,
    overrides: Settings,
    *,
    progress: Progress = unwatched,
    clock: Clock = system_clock,
) -> Source:
    edition = find_edition(contest) if contest else None
    try:
        return source_of(draft_of(data, progress), edition, overrides, clock)
    except CooeeError as error:
        raise CooeeError(f"{name}: {error}") from error


def read_limited(path: Path) -> bytes:
    """One byte past the limit is enough to refuse a file, even an endless one."""
    try:
        with path.open("rb") as file:
            return file.read(limits.FILE_BYTES + 1)
    except OSError as error:
        raise CooeeError(f"cannot read {path}: {error.strerror}") from error


def source_of(draft: Draft[Any], edition: Edition | None, overrides: Settings, clock: Clock) -> Source:
    settings = _settings_of(draft, edition, overrides, clock)
    entrant = Entrant(settings)
    contacts, lines = [], {}
    for line, contact in draft.contacts(entrant):
        contacts.append(contact)
        lines[contact.id] = line
    contacts = with_overrides(entrant, contacts, overrides)
    if "edition" not in draft.header:
        settings = _sent_settings(entrant, contacts) | settings
    assumptions = [*draft.assumptions, *_zone_assumed(entrant), *_outside_period(entrant, contacts)]
    return Source(settings, contacts, lines, sorted(draft.problems, key=lambda each: each.line), assumptions)


def with_overrides(entrant: Entrant, contacts: list[Contact], overrides: Mapping[str, str]) -> list[Contact]:
    """What the operator now says that they sent, and at what power, replaces what each contact says."""
    if sent := {name: overrides[name] for name in entrant.own_fields() if overrides.get(name)}:
        contacts = [replace(contact, sent=contact.sent | sent) for contact in contacts]
    if overrides.get("watts"):
        contacts = [replace(each, watts=None) if each.band in entrant.watts else each for each in contacts]
    return contacts


def _settings_of(draft: Draft[Any], edition: Edition | None, overrides: Settings, clock: Clock) -> Settings:
    settings = overridden(draft.header, overrides)
    minutes = sorted(draft.minutes())
    if edition is None and "edition" in settings:
        edition = stored_edition(settings)
    elif edition is None:
        edition = edition_for(draft.contest, minutes, _year_given(settings) or year_of(minutes))
        draft.assumptions.append(f"took the rules to be {edition.id}; --contest names others")
    if "call" not in settings:
        settings["call"] = _own_call(draft, settings)
    calendar = edition.rules.calendar
    if "start" not in settings:
        settings = overridden(settings, settings_for(_running(draft, calendar, settings, minutes, clock), calendar))
    return overridden(settings, edition.settings)


def _year_given(settings: Settings) -> int | None:
    return read_time(settings["start"]).year if "start" in settings else int(settings.get("year", 0)) or None


def _own_call(draft: Draft[Any], settings: Settings) -> str:
    if not draft.own_call or settings.get("transmitter") == "SWL":
        raise CooeeError("it does not say whose log it is: give the call with --call")
    return read_setting("call", draft.own_call)[1]


def _running(draft: Draft[Any], calendar: Calendar, settings: Settings, minutes: list[int], clock: Clock) -> Running:
    if year := _year_given(settings):
        runnings = calendar.runnings(year)
        # Our own file names any other weekend by its start, and must score as its log did.
        is_ours = "edition" in draft.header and draft.header.get("year") == settings["year"]
        return runnings[0] if is_ours else max(runnings, key=lambda running: running.holds(minutes))
    if minutes:
        running = calendar.running_of(minutes)
        draft.assumptions.append(f"took the contest to be that of {running}, from the contacts' dates")
        return running
    now = minute_of(clock())
    runnings = [each for year in (time_of(now).year - 1, time_of(now).year) for each in calendar.runnings(year)]
    running = max((each for each in runnings if each.start <= now), key=lambda each: each.start)
    draft.assumptions.append(f"took the contest to be the latest, {running}; --set year=YEAR names another")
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
    minutes = sorted(contact.minute for contact in contacts)
    held = entrant.running.holds(minutes)
    if held == len(minutes) or not (other := edition_holding_more(entrant.edition, minutes, held)):
        return []
    outside = count_of(len(minutes) - held, "contact")
    return [f"the period of {entrant.edition.id} leaves out {outside}; --contest {other.short_id} would hold more"]

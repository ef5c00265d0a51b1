"""What the contest manager has decided. It lives in one file beside the entries, so that a run can be repeated."""

from pathlib import Path
from typing import Annotated

from msgspec import Meta, Struct, field

from core.calls.callsign import read_callsign
from core.errors import CooeeError
from core.rules.judging import Tolerance
from core.settings import Settings, read_settings
from core.tables import checked
from core.text import on_air, one_of, read_toml

FILE_NAME = "decisions.toml"
CONTEST_SETTINGS = ("year", "start", "period_minutes", "countries")  # the same for every entry, whatever its log says
Text = Annotated[str, Meta(min_length=1)]
Given = dict[str, str | int]


class _Table(Struct, frozen=True, forbid_unknown_fields=True):
    """A misspelt key is an error, since ignoring it would drop a decision without a word."""


class _WithSettings(_Table, frozen=True):
    given: Given = field(default_factory=dict, name="set")

    def __post_init__(self) -> None:
        try:
            _ = self.settings
        except CooeeError as error:
            raise ValueError(f"`set`: {error}") from error

    @property
    def settings(self) -> Settings:
        return read_settings((key, str(value)) for key, value in self.given.items())


class FileRuling(_WithSettings, frozen=True):
    ignore: bool = False
    local_time: bool = False


class Ruling(_WithSettings, frozen=True):
    disqualified: Text = ""  # why
    minimum_waived: bool = False
    clock_minutes: Annotated[int, Meta(ge=-100_000, le=100_000)] | None = None
    reinstate: tuple[str, ...] = ()  # each a date, time and call, as logged


class Team(_Table, frozen=True):
    name: Text
    calls: tuple[str, ...]
    club: str = ""

    @property
    def stations(self) -> list[str]:
        return [station_named(call) for call in self.calls]


class Decisions(_WithSettings, frozen=True):
    tolerance_minutes: Tolerance | None = None
    files: dict[str, FileRuling] = field(default_factory=dict)
    entries: dict[str, Ruling] = field(default_factory=dict)  # by call, or by call and section
    teams: tuple[Team, ...] = ()

    def __post_init__(self) -> None:
        super().__post_init__()
        if wrong := [key for key in self.settings if key not in CONTEST_SETTINGS]:
            raise ValueError(f"`set` takes {one_of(CONTEST_SETTINGS)} here; {wrong[0]} belongs to one entry")
        members = [station for team in self.teams for station in team.stations]
        if twice := [station for station in members if members.count(station) > 1]:
            raise ValueError(f"`teams`: {twice[0]} is named twice, and a station may be in only one team")
        whose = [entry_named(key) for key in self.entries]
        for key, (station, section) in zip(self.entries, whose, strict=True):
            if whose.count((station, section)) > 1 or (section and (station, "") in whose):
                raise ValueError(f"`entries`: {key} has two tables; put its decisions in one")

    def ruling_on(self, station: str, section: str) -> Ruling:
        mine = ((station, section), (station, ""))
        return next((ruling for key, ruling in self.entries.items() if entry_named(key) in mine), Ruling())


def station_named(call: str) -> str:
    return read_callsign(on_air(call).strip()).station


def entry_named(key: str) -> tuple[str, str]:
    """The station and section of "VK2XYZ hf"."""
    call, _, section = key.strip().partition(" ")
    return station_named(call), section.strip().lower()


def is_decisions_file(path: Path) -> bool:
    return path.name.lower() in (FILE_NAME, f"{FILE_NAME}.txt")  # as Notepad may name it


def read_decisions(paths: list[Path]) -> Decisions:
    found = list(filter(is_decisions_file, paths))
    if len(found) > 1:
        raise CooeeError(f"{found[0]} and {found[1].name} both hold decisions: keep one")
    if not found:
        return Decisions()
    table = read_toml(found[0])
    # The checker does not say which key of a table was at fault, so each is first checked by itself.
    for key, kind in (("files", FileRuling), ("entries", Ruling)):
        for name, ruling in table[key].items() if isinstance(table.get(key), dict) else ():
            checked(ruling, kind, f"{found[0]}: {key}.{name}")
    return checked(table, Decisions, found[0])


def mistake(key: str, fault: str) -> CooeeError:
    return CooeeError(f"{FILE_NAME}: {key}: {fault}")

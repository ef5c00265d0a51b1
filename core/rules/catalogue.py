"""The rule files: ours, and the operator's own in the config folder."""

import re
from collections.abc import Mapping
from decimal import Decimal
from functools import cache
from pathlib import Path
from typing import Any

import msgspec
from msgspec import Struct

from core.errors import CooeeError, did_you_mean
from core.folders import config_folder
from core.rules.vocabulary import Bands, Rules
from core.settings import Settings
from core.tables import checked, merged
from core.text import read_toml

_BUNDLED = Path(__file__).with_name("contests")
_UNDATED = Path(__file__).with_name("undated")  # the kinds of log that have no calendar
_NOT_INHERITED = ("last_year", "examples")
Table = dict[str, Any]


class Edition(Struct, frozen=True):
    id: str
    rules: Rules
    own: str = ""  # as JSON, all that the operator's files say, so that a log can keep it

    @property
    def family(self) -> str:
        return _family_of(self.id)

    @property
    def bundled(self) -> bool:
        return self.id in _bundled_ids()

    @property
    def short_id(self) -> str:
        """The undated id for today's edition."""
        return self.family if self.rules.last_year is None and _dated(self.family) == self.id else self.id

    @property
    def settings(self) -> Settings:
        """What a log stores, so that it receives our corrections and never next year's rules."""
        return {"edition": self.id, "own_rules": self.own}


def own_folder() -> Path:
    return config_folder() / "contests"


def own_file(edition_id: str) -> Path | None:
    return _own_files().get(edition_id)


def find_edition(name: str) -> Edition:
    """An edition by its id, or the newest by an undated one, as the operator's files now have it."""
    edition_id = _dated(name.strip().lower())
    if path := own_file(edition_id):
        own = _own_table(edition_id, ())
        return Edition(edition_id, _rules(_resolved(edition_id, own), path), _as_json(own))
    if edition_id not in _bundled_ids():
        known = [*_all_ids(), *map(_family_of, _all_ids())]
        hint = did_you_mean(edition_id, known) or "; `cooee contests` lists them"
        raise CooeeError(f"there is no contest {name}{hint}")
    return _bundled(edition_id)


def stored_edition(settings: Mapping[str, str]) -> Edition:
    """The edition that a log or one of our files was made under, whatever the config folder holds today."""
    edition_id, own = settings["edition"], settings.get("own_rules", "")
    if not own:
        if edition_id not in _bundled_ids():
            raise CooeeError(f"this log follows the rules {edition_id}, which need a newer Cooee")
        return _bundled(edition_id)
    try:
        table = msgspec.json.Decoder(Table, float_hook=Decimal).decode(own)
    except msgspec.MsgspecError as error:
        raise CooeeError(f"the rules kept in this log cannot be read: {error}") from error
    return Edition(edition_id, _rules(_resolved(edition_id, table), "the rules kept in this log"), own)


def all_editions() -> tuple[list[Edition], list[str]]:
    """Every contest's edition that can be read, ours first, and what is wrong with the others."""
    return _readable([each for each in _all_ids() if each not in _files_in(_UNDATED)])


def undated_editions() -> tuple[list[Edition], list[str]]:
    """The same for our kinds of log that have no calendar: an activation, the everyday log and any other contest."""
    return _readable(list(_files_in(_UNDATED)))


def _readable(edition_ids: list[str]) -> tuple[list[Edition], list[str]]:
    editions, problems = [], []
    for edition_id in edition_ids:
        try:
            editions.append(find_edition(edition_id))
        except CooeeError as error:
            problems.append(str(error))
    return editions, problems


def require_readable(family: str) -> None:
    for edition_id in _all_ids():
        if _family_of(edition_id) == family:
            find_edition(edition_id)


@cache
def _family_of(edition_id: str) -> str:
    return re.sub(r"-[0-9]{4}$", "", edition_id)


def _dated(name: str, but: tuple[str, ...] = ()) -> str:
    return max((each for each in _all_ids() if _family_of(each) == name and each not in but), default=name)


def _all_ids() -> list[str]:
    return list(dict.fromkeys([*_bundled_ids(), *_own_files()]))


@cache
def _bundled_ids() -> dict[str, Path]:
    """Each with its file."""
    return _files_in(_BUNDLED) | _files_in(_UNDATED)


@cache
def _files_in(folder: Path) -> dict[str, Path]:
    return dict(sorted((path.stem, path) for path in folder.iterdir() if path.suffix == ".toml"))


def _own_files() -> dict[str, Path]:
    """By the id that each file gives. An undated name for one of our contests means its newest edition."""
    newest = {_family_of(edition_id): edition_id for edition_id in _bundled_ids()}
    paths = sorted(path for path in own_folder().glob("[!.]*") if path.suffix.lower() == ".toml")
    return {newest.get(path.stem.lower(), path.stem.lower()): path for path in paths}


@cache
def _bundled(edition_id: str) -> Edition:
    return Edition(edition_id, _rules(_bundled_table(edition_id), _bundled_ids()[edition_id]))


@cache
def _bundled_table(edition_id: str) -> Table:
    table = read_toml(_bundled_ids()[edition_id])
    return _resolved(edition_id, table) if "extends" in table else table


def _own_table(edition_id: str, followed: tuple[str, ...]) -> Table:
    """The operator's file with any of theirs that it extends, as one difference from one of ours."""
    path = _own_files()[edition_id]
    table = read_toml(path)
    if "extends" not in table:
        return table | ({"extends": edition_id} if edition_id in _bundled_ids() else {})
    # Next year's edition may extend the undated id, which would otherwise mean itself.
    base = _dated(str(table["extends"]).strip().lower(), but=() if edition_id in _bundled_ids() else (edition_id,))
    if base in _own_files() and base not in (*followed, edition_id):
        inherited = _own_table(base, (*followed, edition_id))
        _rules(_resolved(base, inherited), _own_files()[base])
        return merged(_heritable(inherited), {key: value for key, value in table.items() if key != "extends"})
    if base not in _bundled_ids():
        fault = "leads back to this file" if base in _own_files() else "is not a contest"
        raise CooeeError(f"{path}: extends: {table['extends']} {fault}")
    return table | {"extends": base}


def _resolved(edition_id: str, table: Table) -> Table:
    difference = dict(table)
    if (base := difference.pop("extends", None)) is None:
        return difference
    if base not in _bundled_ids():
        raise CooeeError(f"these rules extend {base}, which needs a newer Cooee")
    inherited = _heritable(_bundled_table(base))
    if base == edition_id and (last_year := _bundled_table(base).get("last_year")):
        inherited["last_year"] = last_year
    calendar = difference.get("calendar")
    if isinstance(calendar, dict) and calendar.keys() & {"weekends", "days", "periods"}:
        difference["calendar"] = {"other_years": [], "late_starts": []} | calendar  # Those go with the old dates.
    return merged(inherited, difference)


def _heritable(table: Table) -> Table:
    return {key: value for key, value in table.items() if key not in _NOT_INHERITED}


def _as_json(table: Table) -> str:
    kept = {key: value for key, value in table.items() if key != "examples"}
    return msgspec.json.Encoder(decimal_format="number").encode(kept).decode()


def _rules(table: Table, source: object) -> Rules:
    return checked(table, Rules, source, lambda _, names: Bands(names))

"""What every table of a rule file has in common."""

from collections.abc import Iterable
from typing import Annotated

from msgspec import Meta, Struct

from core.errors import CooeeError, did_you_mean
from core.settings import SETTINGS, read_setting

Count = Annotated[int, Meta(ge=1)]
When = dict[str, tuple[str, ...]]  # settings, each with the values that will do


class RuleTable(Struct, frozen=True, forbid_unknown_fields=True, kw_only=True):
    """A misspelt key is an error, since ignoring it would score a log wrongly without a word."""


def check_settings(where: str, values_by_key: When) -> None:
    check_names(where, values_by_key, SETTINGS)
    for key, values in values_by_key.items():
        for value in values:
            try:
                stored = read_setting(key, value)
            except CooeeError as error:
                raise ValueError(f"`{where}`: {error}") from error
            if stored != (key, value):
                raise ValueError(f'`{where}`: write {key} "{value}" as "{stored[1]}"')


def check_names(key: str, names: Iterable[str], known: Iterable[str]) -> None:
    known = list(known)
    for name in names:
        if name not in known:
            raise ValueError(f"`{key}`: there is no {name}{did_you_mean(name, known)}")

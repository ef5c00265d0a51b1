"""The number of licences in each state, from a CSV file with the columns area and licences."""

import csv
import re
from collections.abc import Sequence
from pathlib import Path
from typing import NamedTuple

from core.errors import CooeeError
from core.formats.source import read_limited
from core.formats.table_cells import cell_text
from core.settings import read_setting
from core.text import decode, lines_of, on_air, one_of

_NUMBER = re.compile(r"([0-9]{1,7}|[0-9]{1,3}(?:[,. '][0-9]{3}))(?:[.,]0{1,2})?")


class _Layout(NamedTuple):
    delimiter: str
    headings: list[str]


def read_licences(path: Path, areas: Sequence[str]) -> dict[str, int]:
    licences: dict[str, int] = {}
    layout = None
    for number, line in enumerate(lines_of(decode(read_limited(path)).replace("\0", "").replace("\x1a", "")), 1):
        try:
            if headed := _layout_of(line):
                layout = headed
            elif layout and not line.startswith("#") and any(cells := _cells(line, layout.delimiter)):
                licences |= _row(cells, layout.headings, areas, licences)
        except (CooeeError, csv.Error) as error:
            raise CooeeError(f"{path}: line {number}: {error}") from error
    if not licences:
        raise CooeeError(f"{path}: it needs the headings area,licences and then rows such as VK2,4000, saved as CSV")
    return licences


def _cells(line: str, delimiter: str) -> list[str]:
    cells = next(csv.reader([line], delimiter=delimiter, skipinitialspace=True), [])
    return [on_air(cell_text(cell)).strip() for cell in cells]


def _layout_of(line: str) -> _Layout | None:
    for delimiter in ",;\t|":
        headings = [cell.replace("LICENSE", "LICENCE") for cell in _cells(line, delimiter)]
        if {"AREA", "LICENCES"} <= set(headings):
            return _Layout(delimiter, headings)
    return None


def _row(cells: list[str], headings: list[str], areas: Sequence[str], known: dict[str, int]) -> dict[str, int]:
    if any(cells[len(headings) :]):
        raise CooeeError("it has more values than headings; write 4000 with no comma")
    row = dict(zip(headings, cells, strict=False))
    name, count = row.get("AREA", ""), row.get("LICENCES", "")
    if name in ("TOTAL", "TOTALS"):
        return {}
    if (area := _area_named(name)) not in areas:
        raise CooeeError(f"{name[:40] or 'an empty area'} is not {one_of(tuple(areas))}")
    if area in known:
        raise CooeeError(f"{area} is listed twice")
    if not (match := _NUMBER.fullmatch(count)) or not (licences := int(re.sub("[^0-9]", "", match[1]))):
        raise CooeeError(f"{area} needs a whole number of licences above 0, not {count[:40] or 'nothing'}")
    return {area: licences}


def _area_named(name: str) -> str:
    """VK2 for NSW too."""
    try:
        return read_setting("home_state", name)[1]
    except CooeeError:
        return name

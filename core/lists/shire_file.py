"""A shire list as the sponsor publishes it (Shire.db3) or as an operator keeps it, in a spreadsheet or as text."""

import csv
import re
import sqlite3
import unicodedata
from collections.abc import Iterator
from contextlib import closing

from core.errors import CooeeError
from core.text import decode, lines_of, on_air, plain

Row = tuple[str, list[str]]  # where it is, and its cells

_CODE = re.compile(r"(?!VK)[A-Z]{2}[0-9]")  # VK4 is a call area, which often has a column of its own
_CODE_IN_TEXT = re.compile(r"(?i)(?<!\w)((?!VK)[A-Z]{2}[0-9Ø])(?!\w)")
_CELL_BREAK = re.compile(rf"{_CODE_IN_TEXT.pattern}| {{3,}}")
_BETWEEN = ' "(),;:=|–—-'
_HEADING = re.compile(r"(?i)shire|code|name|abbr|state|^sep")
_CALL = re.compile(r"\b(?:VK|ZL)[0-9][A-Z]{2,4}\b")
_STATE = re.compile(
    r"VK[0-9]|ACT|NSW|VIC|QLD|SA|WA|TAS|NT|NEW SOUTH WALES|VICTORIA|QUEENSLAND|(SOUTH|WESTERN) AUSTRALIA|TASMANIA"
    r"|(NORTHERN|AUSTRALIAN CAPITAL) TERRITORY"
)
_OTHER_FILES = (b"PK\x03\x04", b"\xd0\xcf\x11\xe0", b"%PDF", b"{\\rtf", b"\x1f\x8b")


def read_shires(data: bytes) -> tuple[dict[str, str], list[str]]:
    """Names by code, and warnings of what was left out."""
    if data.startswith(_OTHER_FILES):
        raise CooeeError("it is a workbook, document or archive: save the list as CSV or plain text")
    rows = list(_database_rows(data) if data.startswith(b"SQLite format 3") else _text_rows(data))
    names: dict[str, str] = {}
    warnings = []
    for where, cells in rows:
        if not (shires := _shires_in(cells)) and not _is_heading(cells):
            warnings.append(f"{where} has no shire's code, and is left out: {' '.join(cells)[:60]}")
        for code, name in shires:
            if names.setdefault(code, name) != name:
                warnings.append(f"{where} gives {code} again, as {name[:60]}; it stays {names[code]}")
    if not names or len(warnings) > len(names):
        raise CooeeError("it is not a shire list, which has a code and a name on each line, such as BU4 Bundaberg")
    if 2 * sum(bool(_CALL.search(" ".join(cells))) for _, cells in rows) >= len(names):
        raise CooeeError("it lists stations, so it is a log or a call history and not a shire list")
    return dict(sorted(names.items())), warnings


def _is_heading(cells: list[str]) -> bool:
    return all(map(_is_state, cells)) or _HEADING.search(cells[0]) is not None


def _is_state(cell: str) -> bool:
    return _STATE.fullmatch(on_air(cell)) is not None


def _database_rows(data: bytes) -> Iterator[Row]:
    try:
        with closing(sqlite3.connect(":memory:")) as database:
            # Bytes 18 and 19 may ask for a write-ahead log, which a database in memory cannot have.
            database.deserialize(data[:18] + b"\1\1" + data[20:])
            database.text_factory = decode
            if database.execute("PRAGMA quick_check").fetchone() != ("ok",):
                raise sqlite3.DatabaseError("it is damaged or cut short")
            found = database.execute("SELECT shire_shireCode, shire_shireName FROM shireTbl").fetchall()
    except sqlite3.Error as error:
        raise CooeeError(f"it is a database, but not a sound Shire.db3: {error}") from error
    for number, values in enumerate(found, 1):
        yield f"row {number}", _tidy([str(value) for value in values if value is not None])


def _text_rows(data: bytes) -> Iterator[Row]:
    # Dropping the zero bytes also reads UTF-16 that has lost its byte-order mark.
    lines = lines_of(unicodedata.normalize("NFC", decode(data).replace("\0", "").replace("\xa0", " ")))
    lines = ["" if line.lstrip().startswith("#") else line for line in lines]
    listed = [line for line in lines if _CODE_IN_TEXT.search(line)]
    delimiter = next((each for each in "\t;|," if 2 * sum(each in line for line in listed) > len(listed)), "\t")
    for number, cells in _records(lines, delimiter):
        if not any(_CODE.fullmatch(on_air(cell).strip()) for cell in cells):
            cells = [part.strip(_BETWEEN) for cell in cells for part in _CELL_BREAK.split(cell) if part]
        if cells := _tidy(cells):
            yield f"line {number}", cells


def _records(lines: list[str], delimiter: str) -> list[tuple[int, list[str]]]:
    """Each with its last line. A quoted cell may run over lines, unless the file's quotes do not pair up."""
    reader = csv.reader((f"{line}\n" for line in lines), delimiter=delimiter, skipinitialspace=True, strict=True)
    try:
        return [(reader.line_num, cells) for cells in reader]
    except csv.Error:
        return [(number, line.replace('"', "").split(delimiter)) for number, line in enumerate(lines, 1)]


def _tidy(cells: list[str]) -> list[str]:
    """Without those that are empty, or only a row's number."""
    visible = ("".join(each for each in cell if unicodedata.category(each) != "Cf") for cell in cells)
    return [" ".join(plain(cell).split()) for cell in visible if any(map(str.isalpha, cell))]


def _shires_in(cells: list[str]) -> list[tuple[str, str]]:
    """A row may have several side by side, each with its name either after its code or before."""
    places = [at for at, cell in enumerate(cells) if _CODE.fullmatch(on_air(cell))]
    if not places:
        return []
    if not all(map(_is_state, cells[: places[0]])):
        spans = [cells[start + 1 : end] for start, end in zip([-1, *places], places, strict=False)]
    else:
        spans = [cells[start + 1 : end] for start, end in zip(places, [*places[1:], len(cells)], strict=True)]
    return [(on_air(cells[at]), _name_among(span or cells[:at][-1:])) for at, span in zip(places, spans, strict=True)]


def _name_among(cells: list[str]) -> str:
    """A territory may be a shire by itself, so a state's name serves where there is no other."""
    return min(cells, key=_is_state, default="")

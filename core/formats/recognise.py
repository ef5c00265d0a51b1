"""Which format a file is in, from its content and never from its name."""

import re
from typing import Any

from core.errors import CooeeError
from core.formats import limits
from core.formats.adif_fields import ADIF_SIGN, UNSEEN, is_by_cooee
from core.formats.adif_reader import ParsedAdif
from core.formats.cabrillo_reader import CABRILLO_SIGN, ParsedCabrillo
from core.formats.parsed_file import ParsedFile, Reading
from core.text import decode, lines_of

_SAVE_AS_TEXT = "save the log as text, CSV or xlsx"
_OTHER_FILES = {
    b"\xd0\xcf\x11\xe0": f"it is an old or locked Excel or Word file: {_SAVE_AS_TEXT}",
    b"{\\rtf": f"it is a word processor's file: {_SAVE_AS_TEXT}",
    b"%PDF": f"it is a PDF: {_SAVE_AS_TEXT}",
    b"\x1f\x8b": "it is compressed: unpack it first",
    b"SQLite format": "it is a database: name a Cooee log's folder, or export Cabrillo or ADIF from another logger",
}
_MAIL = re.compile(rb"(?:(?:From |[\w-]+:|[ \t])[^\n]*\n)*?Content-(?:Type|Transfer-Encoding):", re.IGNORECASE)
_ADX_SIGN = re.compile(r"\s*(?:<ADX[\s>]|<[?!][\s\S]*?<ADX[\s>])", re.IGNORECASE)
_SOTA_SIGN = re.compile(r'^ {0,9}"?V2"? {0,9}[,;\t]', re.IGNORECASE | re.MULTILINE)
_FLE_SIGN = re.compile(
    r"^[ \t\xa0]{0,40}(?:my(?:call|sota|wwff|pota)[ \t\xa0]+\w|date[ \t\xa0]+[0-9]{2,4}[-/. ][0-9])",
    re.IGNORECASE | re.MULTILINE,
)
_SEEN = re.compile(rf"[^\s{UNSEEN}]")
_SEARCHED = 200_000  # characters from the top, in which a format must show itself


def draft_of(data: bytes, reading: Reading) -> ParsedFile[Any]:
    if len(data) > limits.FILE_BYTES:
        raise limits.TooLargeError(f"{limits.FILE_BYTES // limits.MEGABYTE} MB")
    return _from_mail(data, reading) if _MAIL.match(data[:20_000]) else _from_file(data, reading)


def _from_mail(data: bytes, reading: Reading) -> ParsedFile[Any]:
    """The first part of a saved e-mail that is a log. Attachments come before the body."""
    from email import message_from_bytes

    _check_lines(data.count(b"\n"))
    try:
        parts = sorted(message_from_bytes(data).walk(), key=lambda part: not part.get_filename())
    except RecursionError as error:
        raise CooeeError("it is an e-mail whose parts are nested too deeply") from error
    for part in parts[:20]:
        if isinstance(content := part.get_payload(decode=True), bytes):
            try:
                return _from_file(content, reading)
            except limits.TooLargeError:
                raise
            except CooeeError:
                continue
    raise CooeeError("it is an e-mail with no log in it")


def _from_file(data: bytes, reading: Reading) -> ParsedFile[Any]:
    if data.startswith(b"PK\x03\x04"):
        from core.formats.workbook import workbook_draft

        return workbook_draft(data, reading)
    for mark, cause in _OTHER_FILES.items():
        if data.startswith(mark):
            raise CooeeError(cause)
    saved = _as_saved(data)
    top = _cleaned(saved[:_SEARCHED])
    if _ADX_SIGN.match(top):
        from core.formats.adx_reader import ParsedAdx

        return ParsedAdx(saved, reading)
    # A comment in one format may quote another, so the first sign decides.
    cabrillo, adif = CABRILLO_SIGN.search(top), ADIF_SIGN.search(top)
    if (sign := adif or cabrillo) and _is_in_a_cell(top, sign.start()):
        cabrillo = adif = None
    if adif and not (cabrillo and cabrillo.start() < adif.start()):
        return ParsedAdif(saved, reading)  # Its lengths count every character, line ends too.
    lines = _cleaned(saved).split("\n")
    if max(map(len, lines)) > limits.LINE_LENGTH:
        number = next(number for number, line in enumerate(lines, 1) if len(line) > limits.LINE_LENGTH)
        raise limits.TooLargeError(f"{limits.LINE_LENGTH:,} characters in line {number}")
    if cabrillo:
        return ParsedCabrillo(lines, reading)
    if _SOTA_SIGN.search(top) and not _has_headings(lines):
        from core.formats.sota_reader import ParsedSota

        return ParsedSota("\n".join(lines), reading)
    if _FLE_SIGN.search(top) and not _has_headings(
        [line for line in lines if not line.lstrip().startswith(("#", "{"))]
    ):
        from core.formats.fle_reader import ParsedFle

        return ParsedFle("\n".join(lines), reading)
    return _from_table(lines, reading)


def _has_headings(lines: list[str]) -> bool:
    from core.formats.table_cells import rows_of

    return next(rows_of(lines), None) is not None


def _as_saved(data: bytes) -> str:
    text = decode(data)
    if not is_by_cooee(text):
        text = text.replace("\0", "")  # This also reads UTF-16 that has lost its byte-order mark.
    if not _SEEN.search(text):
        raise CooeeError("it is empty")
    _check_lines(max(text.count("\n"), text.count("\r") if "\r" in text else 0))
    return text


def _cleaned(text: str) -> str:
    """With one kind of line end, and nothing in it that cannot be seen."""
    for unseen in UNSEEN:
        text = text.replace(unseen, "")
    return "\n".join(lines_of(text)) if "\r" in text else text


def _is_in_a_cell(text: str, at: int) -> bool:
    """Whether the text begins with a table's headings, and this place is in a row under them."""
    first, below, _ = text[:at].partition("\n")
    if not below or max(map(first.count, ",;\t")) < 3:
        return False
    from core.formats.table_cells import is_delimited_header

    return is_delimited_header(first) and (text[at - 1] != "\n" or text.count('"', 0, at) % 2 == 1)


def _check_lines(count: int) -> None:
    if count > limits.LINES:
        raise limits.TooLargeError(f"{limits.LINES:,} lines")


def _from_table(lines: list[str], reading: Reading) -> ParsedFile[Any]:
    from core.formats.table_cells import rows_of
    from core.formats.table_reader import ParsedTable

    return ParsedTable([("", rows_of(lines))], reading, len(lines))

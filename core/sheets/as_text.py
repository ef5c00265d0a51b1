"""Pages as plain text, for an e-mail or a line printer."""

from collections.abc import Iterator, Sequence
from textwrap import wrap

from core.sheets.page import Page, Row, Table
from core.text import plain

_WIDTH = 78
_NEW_PAGE = "\n\f\n"


def as_text(pages: Sequence[Page]) -> str:
    return _NEW_PAGE.join("\n".join(plain(line).rstrip() for line in _lines(page)) for page in pages) + "\n"


def _lines(page: Page) -> Iterator[str]:
    yield from (page.title, page.subtitle, "")
    for notice in page.notices:
        yield from (*wrap(notice, _WIDTH), "")
    indent = max((len(label) for label, _ in page.facts), default=0) + len(": ")
    for label, value in page.facts:
        lines = [part for line in value.split("\n") for part in _wrapped(line, max(_WIDTH - indent, 30))] or [""]
        yield f"{label}:".ljust(indent) + lines[0]
        yield from (" " * indent + line for line in lines[1:])
    yield from ("", *_table(page.table))
    for declaration in page.declarations:
        yield from ("", *filter(None, [declaration.heading]), *_wrapped(declaration.text, _WIDTH), "")
        yield f"{declaration.signed_by}: {'_' * 32}  Date: {'_' * 14}"


def _wrapped(text: str, width: int) -> list[str]:
    return wrap(text, width, break_long_words=False, break_on_hyphens=False)


def _table(table: Table) -> Iterator[str]:
    widths = [max(map(len, column)) for column in zip(table.headings, *table.rows, table.total, strict=True)]

    def line(row: Row) -> str:
        cells = zip(row, widths, table.numeric, strict=True)
        return "  ".join(cell.rjust(width) if numeric else cell.ljust(width) for cell, width, numeric in cells)

    rule = line(["-" * width for width in widths])
    yield from (line(table.headings), rule, *map(line, table.rows), rule, line(table.total))

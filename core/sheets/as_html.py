"""Pages as one HTML file to print. It needs nothing else, and runs nothing."""

from collections.abc import Iterator, Sequence
from html import escape

from core.sheets.page import Page, Row, Table
from core.text import plain

_STYLE = """
@page { size: A4; margin: 16mm; }
body { font: 10pt/1.35 sans-serif; color: black; background: white; max-width: 178mm; margin: 0 auto; }
section + section { break-before: page; }
@media screen { section { margin: 12mm 0; } }
h1 { font-size: 15pt; margin: 0; }
h2 { font-size: 12pt; font-weight: normal; margin: 0 0 4mm; padding-bottom: 1mm; border-bottom: 1pt solid; }
h3 { font-size: 10pt; margin: 0; }
dl { display: grid; grid-template-columns: max-content minmax(0, 1fr); gap: 1mm 6mm; }
dt { font-weight: bold; }
dd { margin: 0; white-space: pre-line; }
dd, p, td:last-child { overflow-wrap: anywhere; }
table { border-collapse: collapse; margin: 5mm 0; font-size: 9pt; font-variant-numeric: tabular-nums; }
table:has(.continued) { width: 100%; }
th, td { padding: 0.8mm 1.6mm; text-align: left; vertical-align: top; border-bottom: 0.3pt solid gray; }
td:not(:last-child) { white-space: nowrap; }
thead th { border-bottom: 1pt solid; }
thead .continued th { font-weight: normal; font-style: italic; border: 0; }
tr, .declaration { break-inside: avoid; }
.total td { font-weight: bold; border-top: 1pt solid; border-bottom: 0; }
.number { text-align: right; }
.notice { font-weight: bold; border: 1pt solid; padding: 2mm; }
.declaration { margin-top: 8mm; }
.declaration p { margin: 1mm 0 10mm; }
.blank { display: inline-block; width: 35mm; margin: 0 4mm 0 1mm; border-bottom: 0.5pt solid; }
.blank.signature { width: 75mm; }
"""


def as_html(pages: Sequence[Page]) -> str:
    head = [
        "<!DOCTYPE html>",
        '<html lang="en">',
        '<meta charset="utf-8">',
        '<meta name="viewport" content="width=device-width">',
        f"<title>{_text(pages[0].title)}</title>",
        f"<style>{_STYLE}</style>",
    ]
    return "\n".join([*head, *(line for page in pages for line in _section(page)), "</html>\n"])


def _text(text: str) -> str:
    return escape("\n".join(map(plain, text.split("\n"))))


def _section(page: Page) -> Iterator[str]:
    yield f"<section>\n<h1>{_text(page.title)}</h1>\n<h2>{_text(page.subtitle)}</h2>"
    yield from (f'<p class="notice">{_text(notice)}</p>' for notice in page.notices)
    yield "<dl>"
    yield from (f"<dt>{_text(label)}</dt><dd>{_text(value)}</dd>" for label, value in page.facts)
    yield "</dl>"
    yield from _table(page.table)
    for declaration in page.declarations:
        heading = f"<h3>{_text(declaration.heading)}</h3>" if declaration.heading else ""
        yield f'<div class="declaration">{heading}<p>{_text(declaration.text)}</p>'
        yield f'{_text(declaration.signed_by)}<span class="blank signature"></span>Date<span class="blank"></span>'
        yield "</div>"
    yield "</section>"


def _table(table: Table) -> Iterator[str]:
    kinds = [' class="number"' if numeric else "" for numeric in table.numeric]

    def cells(row: Row, tag: str = "td") -> str:
        return "".join(f"<{tag}{kind}>{_text(cell)}</{tag}>" for cell, kind in zip(row, kinds, strict=True))

    # A printer repeats the head on every sheet that the table runs on to.
    yield "<table>\n<thead>"
    if table.caption:
        yield f'<tr class="continued"><th colspan="{len(kinds)}">{_text(table.caption)}</th></tr>'
    yield f"<tr>{cells(table.headings, 'th')}</tr></thead>\n<tbody>"
    yield from (f"<tr>{cells(row)}</tr>" for row in table.rows)
    yield f'<tr class="total">{cells(table.total)}</tr>\n</tbody>\n</table>'

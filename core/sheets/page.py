"""A page's contents, before they are set as text or as HTML."""

from collections.abc import Sequence

from msgspec import Struct

Row = Sequence[str]


class Table(Struct, frozen=True):
    headings: Row
    numeric: Sequence[bool]  # by column: set to the right
    rows: Sequence[Row]
    total: Row
    caption: str = ""  # says whose it is, on each further sheet of paper


class Declaration(Struct, frozen=True):
    heading: str
    text: str
    signed_by: str


class Page(Struct, frozen=True):
    """It starts a sheet of paper, and may run on to more."""

    title: str
    subtitle: str
    facts: Sequence[tuple[str, str]]  # labels and values, which may have several lines
    table: Table
    declarations: Sequence[Declaration] = ()
    notices: Sequence[str] = ()

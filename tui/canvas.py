"""The one widget: it shows a picture, and sends the terminal only the cells that differ from the last."""

import re
from collections.abc import Iterator

from rich.color import ColorSystem
from rich.segment import Segment
from rich.style import Style
from textual.geometry import Region
from textual.strip import Strip
from textual.widget import Widget

from tui.draw.rows import PLAIN, Picture, Row, fitted, padded
from tui.styles import showable

_RUN = re.compile(r"(.)\1*")
_CHANGED = re.compile(r"x(?:\.{0,6}x)*")  # Going over a few cells again is shorter than moving the cursor.
_STRETCH = 16  # cells that are compared at once
_WORTH_SCROLLING = 3  # lines


class Canvas(Widget, inherit_css=False):
    """Textual paints it whole at the start and on a resize. For a key, its compositor would send whole lines later."""

    DEFAULT_CSS = "Canvas { width: 100%; height: 100%; }"

    def __init__(self, inks: dict[str, Style]) -> None:
        super().__init__()
        self._drawn: list[Row] = []
        self._cursor_shown: bool | None = None
        self.rows: list[Row] = []
        self.restyle(inks)

    def restyle(self, inks: dict[str, Style]) -> None:
        """Use these styles from the next picture on, which is then sent whole."""
        self._inks, self.rows = inks, []
        paper = inks[PLAIN].bgcolor
        self._clear = frozenset(
            ink for ink, style in inks.items() if style.bgcolor == paper and not (style.reverse or style.underline)
        )
        self._codes = {
            ink: "\x1b[0;" + style.render("|", color_system=ColorSystem.EIGHT_BIT).partition("|")[0][2:]
            if style
            else "\x1b[m"
            for ink, style in inks.items()
        }

    def render_lines(self, crop: Region) -> list[Strip]:
        return [self.render_line(y).crop_extend(crop.x, crop.right, None) for y in crop.line_range]

    def render_line(self, y: int) -> Strip:
        text, inks = self.rows[y] if y < len(self.rows) else Row()
        return Strip(Segment(text[run.start() : run.end()], self._inks[run[1]]) for run in _RUN.finditer(inks))

    def changes_to(self, picture: Picture, width: int, height: int) -> str:
        """Take a new picture, and return what turns the old one into it on a terminal."""
        drawn, unknown = padded(picture.rows, height), Row("\0" * width, "\0" * width)
        if len(self.rows) != height or len(self.rows[0].text) != width:
            self._drawn = self.rows = [unknown] * height
        before, rows, output = list(self._drawn), list(self.rows), []
        changed = [y for y in range(height) if before[y] != drawn[y]]
        if lines := _scrolled(before, drawn, changed):
            output.append(f"\x1b[{lines.start + 1};{lines.stop}r\x1b[{lines.stop};1H\n\x1b[r")
            for each in (before, rows):
                each[lines.start : lines.stop] = [*each[lines.start + 1 : lines.stop], unknown]
            changed = [y for y in range(height) if before[y] != drawn[y]]
        ink, pen = "", None
        for y in changed:
            old, rows[y] = rows[y], fitted(Row(showable(drawn[y].text), drawn[y].inks), width)
            for x, run_ink, text in _differences(old, rows[y], self._clear):
                if pen != (x, y):
                    output.append(f"\x1b[{y + 1};{x + 1}H")
                if run_ink != ink and not (text.isspace() and ink in self._clear and run_ink in self._clear):
                    output.append(self._codes[run_ink])
                    ink = run_ink
                output.append(text)
                pen = (x + len(text), y)
        self._drawn, self.rows = drawn, rows
        return "".join(output) + self._cursor_to(picture.cursor, pen)

    def _cursor_to(self, cursor: tuple[int, int] | None, pen: tuple[int, int] | None) -> str:
        shown = cursor is not None
        showing = "" if shown == self._cursor_shown else "\x1b[?25h" if shown else "\x1b[?25l"
        self._cursor_shown = shown
        return f"\x1b[{cursor[1] + 1};{cursor[0] + 1}H{showing}" if cursor and cursor != pen else showing


def _scrolled(old: list[Row], new: list[Row], changed: list[int]) -> range:
    """The lines that the terminal can scroll up by one, as the log's do for a new contact; or none."""
    moved = {y for y in changed if y + 1 < len(old) and new[y] == old[y + 1] and new[y].text}
    first = end = min(moved, default=0)
    while end in moved:
        end += 1
    return range(first, end + 1) if end - first >= _WORTH_SCROLLING else range(0)


def _differences(old: Row, new: Row, clear: frozenset[str]) -> Iterator[tuple[int, str, str]]:
    """Runs of one ink: the column, the ink and the text. A space looks the same in any `clear` ink."""
    marks = ""
    for at in range(0, len(new.text), _STRETCH):
        cells = slice(at, at + _STRETCH)
        before, after, inks_before, inks = old.text[cells], new.text[cells], old.inks[cells], new.inks[cells]
        if before == after and inks_before == inks:
            marks += "." * len(after)
            continue
        for a, b, c, d in zip(before, after, inks_before, inks, strict=True):
            marks += "." if a == b and (c == d or (a == " " and c in clear and d in clear)) else "x"
    for change in _CHANGED.finditer(marks):
        for run in _RUN.finditer(new.inks, *change.span()):
            yield run.start(), run[1], new.text[run.start() : run.end()]

#!/usr/bin/env python3
"""Play `cooee practice` on a pseudo-terminal, and save its screen as the README's picture."""

import os
import re
import sys
import tempfile
from html import escape
from itertools import groupby
from pathlib import Path

import pyte
from ptyprobe import Terminal

CELL_WIDTH, CELL_HEIGHT, MARGIN = 9, 19, 10
PAPER, INK = "#14171c", "#d8dee6"
COLOURS = {"red": "#ff6b6b", "green": "#7bd88f", "brown": "#f2c94c", "magenta": "#e08bff", "cyan": "#62b8c7"}


def caller(terminal: Terminal) -> str:
    """What a good operator would type for the station that is calling."""
    spelt, exchange = re.search(r'"(.*), you\'re 59 (.*)"', terminal.text()).groups()
    return f"{''.join(word[0] for word in spelt.split())} {exchange}"


def svg_of(screen: pyte.Screen) -> str:
    width, height = screen.columns * CELL_WIDTH + 2 * MARGIN, screen.lines * CELL_HEIGHT + 2 * MARGIN
    parts = [
        f'<svg xmlns="http://www.w3.org/2000/svg" width="{width}" height="{height}" viewBox="0 0 {width} {height}" '
        'font-family="DejaVu Sans Mono, Menlo, Consolas, monospace" font-size="15" xml:space="preserve">',
        f'<rect width="{width}" height="{height}" rx="6" fill="{PAPER}"/>',
    ]
    for row in range(screen.lines):
        x, y = MARGIN, MARGIN + row * CELL_HEIGHT
        cells = (screen.buffer[row][column] for column in range(screen.columns))
        for look, run in groupby(cells, key=lambda cell: cell._replace(data="")):
            text = "".join(cell.data for cell in run)
            ink, paper = COLOURS.get(look.fg, INK), COLOURS.get(look.bg, PAPER)
            ink, paper = (paper, ink) if look.reverse else (ink, paper)
            across = len(text) * CELL_WIDTH
            if paper != PAPER:
                parts.append(f'<rect x="{x}" y="{y}" width="{across}" height="{CELL_HEIGHT}" fill="{paper}"/>')
            if look.underscore:
                parts.append(f'<rect x="{x}" y="{y + CELL_HEIGHT - 2}" width="{across}" height="1" fill="{ink}"/>')
            if text.strip():
                bold = ' font-weight="bold"' if look.bold else ""
                parts.append(
                    f'<text x="{x}" y="{y + 14}" textLength="{across}" fill="{ink}"{bold}>{escape(text)}</text>'
                )
            x += across
    return "\n".join([*parts, "</svg>\n"])


def main() -> None:
    with tempfile.TemporaryDirectory() as scratch:
        os.environ.update({f"XDG_{kind}_HOME": scratch for kind in ("CONFIG", "DATA", "STATE")})
        terminal = Terminal(["cooee", "practice", "--seed", "4", "--speed", "600"])
        terminal.until(lambda text: "QSOs" in text)
        while "ready" not in terminal.text() or "×3 for" not in terminal.text():
            terminal.send("\x17" if "DUPE" in terminal.text() else "\r")
            terminal.settle(1)
            terminal.send(caller(terminal))
            terminal.settle(0.6)
        Path(sys.argv[1]).write_text(svg_of(terminal.screen))
        terminal.send(":quit\r")
        os.waitpid(terminal.pid, 0)


if __name__ == "__main__":
    main()

#!/usr/bin/env python3
"""Measure Cooee's start with 2,000 contacts beside a Textual app of one widget, both on 64-bit ARM under QEMU.

Needs what tools/arm_python.sh does, and Debian's `hamradio-files`. Exits 1 if the ratio is over its limit.
"""

import argparse
import os
import statistics
import subprocess
import sys
import tempfile
from functools import partial
from pathlib import Path

from beside_tlf import make_log
from ptyprobe import Terminal

PROJECT = Path(__file__).resolve().parents[1]
CONTACTS, LIMIT = 2_000, 1.5
ONE_WIDGET = """
from textual.app import App
from textual.widgets import Static

class One(App):
    def compose(self):
        yield Static("READY")

One().run()
"""


def seconds_to(ready: str, *command: object, stay: float = 0) -> float:
    terminal = Terminal([str(word) for word in command])
    try:
        shown = terminal.until(lambda text: ready in text, timeout=120)
        terminal.settle(stay)
        return shown - terminal.started
    finally:
        terminal.kill()


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--runs", type=int, default=15, help="pairs of runs, of which the median counts")
    parser.add_argument("--folder", type=Path, default=PROJECT / "build/arm-start", help="for the ARM Python")
    args = parser.parse_args()
    subprocess.run([PROJECT / "tools/arm_python.sh", args.folder, PROJECT], check=True)
    os.environ.pop("PYTHONPATH", None)
    with tempfile.TemporaryDirectory() as scratch:
        os.environ.update({f"XDG_{kind}_HOME": f"{scratch}/{kind}" for kind in ("CONFIG", "DATA", "STATE")})
        last_call = make_log(Path(scratch), CONTACTS)
        cooee = partial(seconds_to, last_call, args.folder / "bin/cooee", "open", f"{scratch}/log")
        one_widget = partial(seconds_to, "READY", args.folder / "bin/python", "-c", ONE_WIDGET)
        cooee(stay=4)  # This compiles the bytecode, and saves the log's files as any real use would.
        one_widget()
        pairs = [(cooee(), one_widget()) for _ in range(args.runs)]
    ours, theirs = map(statistics.median, zip(*pairs, strict=True))
    ratios = sorted(each / other for each, other in pairs)  # The two of a pair ran when the machine was most alike.
    ratio = statistics.median(ratios)
    print(f"Cooee {ours:.2f} s, one widget {theirs:.2f} s")
    print(f"ratio {ratio:.2f}, limit {LIMIT}; single pairs gave {ratios[0]:.2f} to {ratios[-1]:.2f}")
    return ratio > LIMIT


if __name__ == "__main__":
    sys.exit(main())

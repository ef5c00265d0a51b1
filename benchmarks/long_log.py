#!/usr/bin/env python3
"""Measure Cooee with 1,000, 10,000 and 100,000 contacts in one run, and its keys while it rescores and saves.

Exits 1 if echo, Enter or the CPU for a contact is over 1.5 times as much in the longest log as in the shortest.
"""

import argparse
import os
import statistics
import sys
import tempfile
from itertools import cycle
from pathlib import Path

from beside_tlf import make_log
from ptyprobe import Terminal, measure

SIZES = (1_000, 10_000, 100_000)
LIMITS = {"echo_p50_ms": 1.5, "enter_p50_ms": 1.5, "cpu_ms_per_contact": 1.5}
LIMITS |= {"start_s": SIZES[-1] / SIZES[0], "memory_mb": SIZES[-1] / SIZES[0]}
TYPING = argparse.Namespace(ready="QSOs", exchange="12", log_key="\r", contacts=15, gap=0.08, after=0.4, idle=1)


def once_under_way(folder: Path, count: int) -> dict[str, float]:
    """The probe's figures after the first two contacts, whose saves copy each file once to make its spare."""
    last_call = make_log(folder, count)
    terminal = Terminal(["cooee", "open", str(folder / "log")])
    try:
        start = terminal.until(lambda text: last_call in text, timeout=120) - terminal.started
        for keys in ("", "VK7QAA 12\r", "VK7QBB 12\r"):
            terminal.send(keys)
            terminal.until(lambda text, call=keys[:6]: call in text and "saved" in text.split("\n")[0], timeout=120)
        terminal.settle(5)  # The first snapshot is taken, and the lists of calls are read.
        terminal.send("\x0c")  # The probe waits for a picture.
        return measure(terminal, TYPING) | {"start_s": start}
    finally:
        terminal.kill()


def echoes_while_rescoring(folder: Path) -> list[float]:
    """From the edit of the first contact until the Cabrillo file has been saved, in milliseconds."""
    terminal = Terminal(["cooee", "open", str(folder / "log")])
    terminal.until(lambda text: "saved" in text.split("\n")[0], timeout=120)
    terminal.send(":edit 1 call VK9QQQ\r")
    terminal.until(lambda text: "saving" in text)
    row, delays = terminal.screen.cursor.y, []
    for key in cycle("Q\x7f"):
        if "saving" not in terminal.text():
            break
        sent = terminal.send(key)
        delays.append(terminal.until(lambda text, key=key: ("call Q" in text.split("\n")[row]) == (key == "Q")) - sent)
        terminal.settle(0.08)
    terminal.kill()
    return [delay * 1e3 for delay in delays]


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--runs", type=int, default=3, help="of which the median counts")
    runs: dict[int, list[dict[str, float]]] = {size: [] for size in SIZES}
    busy: list[float] = []
    for _ in range(parser.parse_args().runs):
        for size in SIZES:
            with tempfile.TemporaryDirectory() as scratch:
                os.environ.update({f"XDG_{kind}_HOME": f"{scratch}/{kind}" for kind in ("CONFIG", "DATA", "STATE")})
                runs[size].append(once_under_way(Path(scratch), size))
                busy += echoes_while_rescoring(Path(scratch)) if size == SIZES[-1] else []
    print(f"{'':20}{''.join(f'{size:>10,}' for size in SIZES)}{'ratio':>8}{'limit':>8}")
    over = False
    for name, limit in LIMITS.items():
        medians = [statistics.median(run[name] for run in runs[size]) for size in SIZES]
        over |= medians[-1] / medians[0] > limit
        print(f"{name:20}{''.join(f'{each:10.2f}' for each in medians)}{medians[-1] / medians[0]:8.2f}{limit:8}")
    print(f"echo while rescoring and saving: median {statistics.median(busy):.1f} ms, worst {max(busy):.0f} ms")
    return over


if __name__ == "__main__":
    sys.exit(main())

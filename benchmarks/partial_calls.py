#!/usr/bin/env python3
"""Measure the partial and near calls for each key, beside a scan of a plain list that finds the same calls.

It uses the whole of MASTER.SCP and a log of 10,000 calls. Exits 1 if a figure is over its limit.
"""

import os
import random
import statistics
import sys
import tempfile
import time
import tracemalloc
from collections.abc import Callable
from fnmatch import filter as shell_matches
from pathlib import Path
from string import ascii_uppercase, digits

sys.path.insert(0, str(Path(__file__).resolve().parents[1]))

from core.entrant import Entrant
from core.lists.known_calls import KnownCalls
from core.lists.master_scp import active_calls
from core.rules.catalogue import find_edition

LOGGED, SHOWN = 10_000, 10
LIMITS = {"median, ms": 1, "99th percentile, ms": 2, "share of the scan's time": 0.1, "memory, MB": 2}


def scan(calls: list[str], text: str) -> tuple[list[str], list[str]]:
    matches = shell_matches(calls, f"*{text}*") if "?" in text else [call for call in calls if text in call]
    slips = set()
    for at in range(len(text) + 1):
        head, tail = text[:at], text[at:]
        slips |= {head + tail[1:], head + tail[1:2] + tail[:1] + tail[2:]}
        slips |= {head + letter + rest for letter in ascii_uppercase + digits + "/" for rest in (tail, tail[1:])}
    return matches, [call for call in calls if call in slips and call != text]


def milliseconds(work: Callable[[str], object], typed: list[str]) -> list[float]:
    """Of this thread's own time, so that a busy machine matters less."""
    times = []
    for text in typed:
        began = time.thread_time()
        work(text)
        times.append(1000 * (time.thread_time() - began))
    return times


def main() -> int:
    chance, calls = random.Random(1), list(active_calls())
    logged = chance.sample(calls, LOGGED)
    worked = [*chance.sample(calls, 300), *chance.sample([call for call in calls if call[:2] in ("VK", "ZL")], 100)]
    typed = [call[:end] for call in worked for end in range(1, len(call) + 1)]
    typed += [call[:at] + "?" + call[at + 1 :] for call in worked[::2] for at in [chance.randrange(len(call))]]
    entrant = Entrant(find_edition("ocdx-cw").settings | {"call": "VK2XYZ", "year": "2027"})

    def build(_: str = "") -> KnownCalls:
        known = KnownCalls(entrant, [])
        known.add(logged)
        return known

    building = milliseconds(build, [""])[0]
    tracemalloc.start()
    known = build()
    peak = tracemalloc.get_traced_memory()[1]
    tracemalloc.stop()
    ours = milliseconds(lambda text: (known.matching(text, SHOWN), known.near(text, SHOWN)), typed)
    naive = milliseconds(lambda text: scan(calls, text), typed[::10])
    for text in (text for text in typed[::50] if len(text) > 2 and "?" not in text):
        assert scan(calls, text) == (sorted(known.matching(text, len(calls))), sorted(known.near(text, len(calls))))

    print(f"{len(calls):,} calls and a log of {LOGGED:,}, made ready in {building:.0f} ms; {len(typed):,} keys")
    print(f"{'the scan, median, ms':28}{statistics.median(naive):8.2f}")
    figures = (
        statistics.median(ours),
        statistics.quantiles(ours, n=100)[-1],
        statistics.mean(ours) / statistics.mean(naive),
        peak / 2**20,
    )
    for (name, limit), figure in zip(LIMITS.items(), figures, strict=True):
        print(f"{name:28}{figure:8.2f}   limit {limit}")
    return int(any(figure > limit for figure, limit in zip(figures, LIMITS.values(), strict=True)))


if __name__ == "__main__":
    with tempfile.TemporaryDirectory() as home:
        os.environ |= {f"XDG_{kind}_HOME": home for kind in ("CONFIG", "DATA", "STATE")}
        sys.exit(main())

"""Time and peak memory of `cooee results` on a large made-up contest and on one a tenth its size, and its accuracy.

python -m benchmarks.results [--contest rd] [--logs 1500] [--contacts 300000]
"""

import argparse
import json
import os
import subprocess
import sys
import tempfile
import time
from pathlib import Path

from tests.core.results.generator import CONTESTS, ERRORS, Contest

COOEE = str(Path(sys.executable).with_name("cooee"))


def measure(contest: str, logs: int, contacts: int) -> tuple[float, float]:
    """Prints a row, and returns its wall and CPU seconds. Every output file is written."""
    with tempfile.TemporaryDirectory() as scratch:
        entries, printed = Path(scratch, "entries"), Path(scratch, "results.json")
        entries.mkdir()
        truths = Contest(contest, logs=logs, lines=contacts).write(entries)
        command = [COOEE, "results", str(entries), "--contest", contest, "--json", "-o", f"{scratch}/out"]
        began = time.monotonic()
        with printed.open("wb") as output:
            process = subprocess.Popen(command, stdout=output, stderr=subprocess.DEVNULL)
            _, status, usage = os.wait4(process.pid, 0)
        wall, cpu = time.monotonic() - began, usage.ru_utime + usage.ru_stime
        if status:
            sys.exit(f"{' '.join(command)} failed")
        results = json.loads(printed.read_text())["entries"]
    lost = {(entry["callsign"], each["line"]): each["outcome"] for entry in results for each in entry["lost"]}
    planted = {key: truth for key, truth in truths.items() if truth in ERRORS}
    # A call miscopied into something that is no call never scored, so it is not among the lost and counts as missed.
    found = sum(lost.get(key) == truth for key, truth in planted.items())
    print(
        f"{logs:5,} logs {len(truths):8,} contacts {wall:5.1f} s wall {cpu:5.1f} s CPU {usage.ru_maxrss / 1024:4.0f} MB"
        f"  {found:,} of {len(planted):,} errors lost as such, {len(lost.keys() - planted.keys())} good contacts lost"
    )
    return wall, cpu


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--contest", choices=CONTESTS, default="rd")
    parser.add_argument("--logs", type=int, default=1500)
    parser.add_argument("--contacts", type=int, default=300_000)
    options = parser.parse_args()
    small = measure(options.contest, options.logs // 10, options.contacts // 10)
    large = measure(options.contest, options.logs, options.contacts)
    print(f"ten times the contacts: {large[0] / small[0]:.1f} times the wall time, {large[1] / small[1]:.1f} the CPU")


if __name__ == "__main__":
    main()

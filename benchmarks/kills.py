"""SIGKILL Cooee many times while it logs, edits and saves. Stops at the first loss, repeated serial or torn file.

python -m benchmarks.kills [--kills 500] [--logs 4] [--seed 1]
"""

import argparse
import os
import tempfile
from concurrent.futures import ProcessPoolExecutor
from itertools import cycle, islice
from pathlib import Path

from tests.tui.kills import MOMENTS, Victim


def kill_often(home: Path, seed: int, kills: int) -> tuple[int, int, int]:
    os.environ |= {f"XDG_{kind}_HOME": str(home / kind.lower()) for kind in ("CONFIG", "DATA", "STATE")}
    victim = Victim(home / "log", seed)
    for moment in islice(cycle(MOMENTS), kills):
        victim.kill_while(moment)
    return victim.steps_shown, len(victim.state.contacts), victim.drafts_left


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--kills", type=int, default=500)
    parser.add_argument("--logs", type=int, default=4, help="how many logs share the kills, side by side")
    parser.add_argument("--seed", type=int, default=1)
    arguments = parser.parse_args()
    with tempfile.TemporaryDirectory() as scratch, ProcessPoolExecutor(arguments.logs) as pool:
        shares = [len(range(log, arguments.kills, arguments.logs)) for log in range(arguments.logs)]
        jobs = [
            pool.submit(kill_often, Path(scratch, str(log)), arguments.seed + log, kills)
            for log, kills in enumerate(shares)
        ]
        shown, contacts, drafts = map(sum, zip(*(job.result() for job in jobs), strict=True))
    print(f"{arguments.kills} kills, {drafts} of them while the Cabrillo file was being written")
    print(f"{shown:,} contacts, edits and deletions shown on the screen, and none lost; {contacts:,} contacts remain")


if __name__ == "__main__":
    main()

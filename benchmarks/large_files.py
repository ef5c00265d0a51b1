"""Time and peak memory for a very long log in each format, and the cost of saving Cabrillo after one more contact.

python benchmarks/large_files.py [--contacts 100000]
"""

import argparse
import csv
import os
import random
import statistics
import subprocess
import sys
import tempfile
import time
from collections.abc import Iterator
from datetime import UTC, datetime, timedelta
from pathlib import Path

COOEE = str(Path(sys.executable).with_name("cooee"))
CALLS = Path(__file__).parents[1] / "core/data/MASTER.SCP"
START = datetime(2026, 10, 10, 6, tzinfo=UTC)
ENTRY = ("--contest", "ocdx-cw", "--call", "VK2XYZ")
Qso = tuple[datetime, int, str, int, int]


def qsos(count: int) -> Iterator[Qso]:
    """Real calls, and a new frequency and second for each contact, so that little is remembered from the last."""
    chance = random.Random(1)
    calls = [line for line in CALLS.read_text().splitlines() if line[:1].isalnum()]
    for number in range(count):
        khz = chance.choice((1800, 3500, 7000, 14000, 21000, 28000)) + chance.randrange(1, 60)
        yield START + timedelta(days=number / count), khz, chance.choice(calls), number + 1, chance.randrange(1, 3000)


def write_cabrillo(path: Path, count: int) -> None:
    with path.open("w") as file:
        file.write("START-OF-LOG: 3.0\nCONTEST: OCEANIA-DX-CW\nCALLSIGN: VK2XYZ\n")
        for when, khz, call, sent, received in qsos(count):
            file.write(f"QSO: {khz:5} CW {when:%Y-%m-%d %H%M} VK2XYZ 599 {sent:03} {call:13} 599 {received:03}\n")
        file.write("END-OF-LOG:\n")


def write_adif(path: Path, count: int) -> None:
    with path.open("w") as file:
        for when, khz, call, sent, received in qsos(count):
            fields = {"CALL": call, "QSO_DATE": f"{when:%Y%m%d}", "TIME_ON": f"{when:%H%M%S}", "FREQ": khz / 1000}
            fields |= {"MODE": "CW", "RST_SENT": 599, "STX": sent, "RST_RCVD": 599, "SRX": received}
            file.write("".join(f"<{name}:{len(str(value))}>{value} " for name, value in fields.items()) + "<EOR>\n")


def rows(count: int) -> Iterator[list[object]]:
    yield ["Date", "Time", "Freq", "Mode", "Call", "RST sent", "Nr sent", "RST rcvd", "Nr rcvd"]
    for when, khz, call, sent, received in qsos(count):
        yield [f"{when:%d/%m/%Y}", int(f"{when:%H%M}"), khz, "CW", call, 599, sent, 599, received]


def write_csv(path: Path, count: int) -> None:
    with path.open("w", newline="") as file:
        csv.writer(file).writerows(rows(count))


def write_workbook(path: Path, count: int) -> None:
    import openpyxl

    book = openpyxl.Workbook(write_only=True)
    sheet = book.create_sheet()
    for row in rows(count):
        sheet.append(row)
    book.save(path)


def measure(title: str, *arguments: object) -> None:
    began = time.perf_counter()
    process = subprocess.Popen([COOEE, *map(str, arguments)], stdout=subprocess.DEVNULL, stderr=subprocess.DEVNULL)
    _, status, usage = os.wait4(process.pid, 0)
    if status:
        sys.exit(f"{title} failed")
    seconds, processor = time.perf_counter() - began, usage.ru_utime + usage.ru_stime
    print(f"{title:20}{seconds:8.1f} s{processor:8.1f} s{usage.ru_maxrss * 1024 / 1e6:8.0f} MB", flush=True)


def measure_autosave(path: Path) -> None:
    from core.entrant import Entrant
    from core.formats.cabrillo_writer import CabrilloWriter
    from core.formats.source import read_source
    from core.scoring.scorer import Scorer

    write_cabrillo(path, 10_050)
    source = read_source(path, None, {})
    scorer, writer = Scorer(Entrant(source.settings), source.contacts[:10_000]), CabrilloWriter()
    writer.prepare(scorer)()
    costs = []
    for contact in source.contacts[10_000:]:
        scorer.add(contact)
        began = time.process_time()
        writer.prepare(scorer)()
        costs.append(time.process_time() - began)
    print(f"Cabrillo of 10,000 contacts after one more: {statistics.median(costs) * 1000:.1f} ms of processor")


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--contacts", type=int, default=100_000)
    count = parser.parse_args().contacts
    writers = {"Cabrillo": write_cabrillo, "ADIF": write_adif, "CSV": write_csv, "xlsx": write_workbook}
    print(f"{f'{count:,} contacts':20}{'elapsed':>10}{'processor':>10}{'memory':>11}")
    with tempfile.TemporaryDirectory() as scratch:
        os.environ.update({f"XDG_{kind}_HOME": scratch for kind in ("CONFIG", "DATA", "STATE")})
        folder = Path(scratch)
        for name, write in writers.items():
            write(folder / name, count)
            measure(f"score {name}", "score", folder / name, *ENTRY)
        measure("score --json", "score", folder / "Cabrillo", "--json")
        subprocess.run([COOEE, "new", folder / "log", *ENTRY], check=True, stdout=subprocess.DEVNULL)
        measure("import Cabrillo", "import", folder / "log", folder / "Cabrillo")
        measure_autosave(folder / "shorter")


if __name__ == "__main__":
    main()

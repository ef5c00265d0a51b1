#!/usr/bin/env python3
"""Measure a club station: ten logging screens that share 10,000 contacts through Mosquitto, on loopback.

Run it with the Python that has Cooee and its `dev` extra installed. Exits 1 if a figure is over its limit.
Every screen, and the broker, share this one machine's processors.
"""

import argparse
import json
import os
import re
import shutil
import socket
import statistics
import subprocess
import sys
import tempfile
import time
from collections.abc import Iterator
from contextlib import ExitStack
from datetime import UTC, datetime, timedelta
from pathlib import Path

import msgspec
from paho.mqtt import publish
from ptyprobe import Terminal, typed_calls

from core.contact import Contact
from core.folders import BUNDLED
from core.log.changes import Change
from core.log.log import read_log
from radio.sync.connection import USER
from radio.sync.messages import Changes, encoded

COOEE = str(Path(sys.executable).with_name("cooee"))
LOOPBACK = "127.0.0.1"
KHZ = (1820, 3520, 7020, 14020, 21020, 28020)
LIMITS = {"to_another_screen_p50_ms": 200, "to_another_screen_max_ms": 200, "join_s": 10, "echo_p50_ratio": 1.2}
PATIENCE = 180


def cooee(*arguments: object, typed: str = "") -> str:
    return subprocess.run(
        [COOEE, *map(str, arguments)], input=typed, text=True, stdout=subprocess.PIPE, check=True
    ).stdout


def contest_so_far(log: str, start: datetime, count: int, machines: int) -> Iterator[Changes]:
    """A message for each contact, as a broker that has run all through a contest holds them."""
    calls = [call for call in (BUNDLED / "MASTER.SCP").read_text().split() if re.fullmatch(r"[A-Z]+\d[A-Z]+", call)]
    for number, call in enumerate(calls[:: len(calls) // count][:count]):
        contact_id, serial_id = (f"{100 + 2 * number + each:08x}-{number % machines:010x}" for each in (0, 1))
        serial, at = number // len(KHZ) + 1, start + timedelta(hours=11) * number / count
        sent, received = {"rst": "599", "serial": f"{serial:03}"}, {"rst": "599", "serial": "012"}
        contact = Contact(at, KHZ[number % len(KHZ)] * 1000, "CW", call, sent, received, id=contact_id)
        made = ("", f"main@m{number % machines}", f"{at:%Y-%m-%dT%H:%M:%SZ}")
        yield Changes(
            log,
            [
                Change(contact_id, contact_id, *made, "contact", contact_id, msgspec.json.encode(contact).decode()),
                Change(serial_id, "", *made, "serial", contact.band.name, str(serial)),
            ],
        )


def screen_of(folder: Path, opened: ExitStack, ready: str) -> Terminal:
    screen = Terminal([COOEE, "open", str(folder)])
    opened.callback(screen.kill)
    screen.until(lambda text: ready in text, PATIENCE)
    return screen


def echoes_of(call: str, screen: Terminal) -> Iterator[float]:
    for length, key in enumerate(call, 1):
        sent = screen.send(key)
        yield screen.until(lambda text, typed=call[:length]: re.search(f"call +{typed}", text)) - sent
        screen.settle(0.08)
    screen.send(" 12")
    screen.settle(0.1)


def measure(top: Path, machines: int, count: int, rounds: int, opened: ExitStack) -> dict[str, float]:
    start, folders = datetime.now(UTC) - timedelta(hours=12), [top / f"m{number}" for number in range(machines)]
    settings = (f"start={start:%Y-%m-%dT%H:%M}", "operator=multi", "transmitter=unlimited")
    cooee("new", folders[0], "--contest", "ocdx-cw", "--call", "VK2XYZ", *(f"--set={each}" for each in settings))
    with socket.create_server((LOOPBACK, 0)) as spare:
        port = spare.getsockname()[1]
    said = cooee("host", folders[0], "--listen", LOOPBACK, "--port", port, "--name", "m0")
    opened.callback(cooee, "host", folders[0], "--stop")
    password = re.search(r"password, (\S+)", said)[1]
    messages = contest_so_far(read_log(folders[0]).identity, start, count, machines)
    login = {"username": USER, "password": password}
    publish.multiple([(each.topic, encoded(each), 1, True) for each in messages], LOOPBACK, port, auth=login)

    joins, cpu_before = [], os.times().children_user + os.times().children_system
    for folder in folders[1:]:
        began = time.perf_counter()
        said = cooee("join", folder, f"{LOOPBACK}:{port}", "--name", folder.name, typed=password)
        joins.append(time.perf_counter() - began)
        assert f"{count:,} contacts" in said, said
    join_cpu = (os.times().children_user + os.times().children_system - cpu_before) / len(joins)
    alone = screen_of(shutil.copytree(folders[1], top / "alone"), opened, "QSOs")
    screens = [screen_of(folder, opened, "linked") for folder in folders]
    for screen in screens:
        screen.settle(1)

    echoes: dict[str, list[float]] = {"alone": [], "linked": []}
    enters: dict[str, list[float]] = {"alone": [], "linked": []}
    delays = []
    for number, call in enumerate(typed_calls(rounds)):
        here, there = screens[number % machines], screens[(number + 1) % machines]
        for name, screen in (("alone", alone), ("linked", here)):
            echoes[name] += echoes_of(call, screen)
            for each in screens:
                each.settle(0.01)
            sent = screen.send("\r")
            enters[name].append(screen.until(lambda text, call=call: f"logged {call}" in text) - sent)
        delays.append(there.until(lambda text, call=call: call in text) - sent)
        for screen in screens:
            screen.settle(0.2)  # All ten save their Cabrillo files on this one machine.

    figures = {
        "join_s": max(joins),
        "join_cpu_s": join_cpu,
        "to_another_screen_p50_ms": statistics.median(delays) * 1e3,
    }
    figures["to_another_screen_max_ms"] = max(delays) * 1e3
    for name, screen in (("alone", alone), ("linked", screens[1])):
        figures[f"echo_p50_ms_{name}"] = statistics.median(echoes[name]) * 1e3
        figures[f"echo_p95_ms_{name}"] = statistics.quantiles(echoes[name], n=20)[-1] * 1e3
        figures[f"enter_p50_ms_{name}"] = statistics.median(enters[name]) * 1e3
        figures[f"memory_mb_{name}"] = screen.memory_mb()
    return figures | {"echo_p50_ratio": figures["echo_p50_ms_linked"] / figures["echo_p50_ms_alone"]}


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter)
    parser.add_argument("--machines", type=int, default=10)
    parser.add_argument("--contacts", type=int, default=10_000)
    parser.add_argument("--rounds", type=int, default=20, help="contacts typed")
    arguments = parser.parse_args()
    with tempfile.TemporaryDirectory() as top, ExitStack() as opened:
        os.environ.update({f"XDG_{kind}_HOME": f"{top}/{kind.lower()}" for kind in ("CONFIG", "DATA", "STATE")})
        figures = measure(Path(top), arguments.machines, arguments.contacts, arguments.rounds, opened)
    print(json.dumps({name: round(figure, 2) for name, figure in figures.items()}, indent=2))
    over = [name for name, limit in LIMITS.items() if figures[name] > limit]
    print(f"load {os.getloadavg()[0]:.1f}; over the limit: {', '.join(over) or 'nothing'}")
    return bool(over)


if __name__ == "__main__":
    sys.exit(main())

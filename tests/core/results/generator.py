"""A made-up contest with known errors planted in it. It imports nothing of Cooee's, so that it can judge Cooee."""

import random
from collections import defaultdict
from dataclasses import dataclass, field
from datetime import UTC, datetime, timedelta
from string import ascii_uppercase

# For each contest: its start, its name, its dials, and the minutes before a station may be worked again.
CONTESTS = {
    "rd": (datetime(2026, 8, 15, 3, tzinfo=UTC), "WIA-REMEMBRANCE", ("3610 PH", "7100 PH", "7020 CW", "144 FM"), 200),
    "ocdx-cw": (datetime(2026, 10, 10, 6, tzinfo=UTC), "OCEANIA-DX-CW", ("3520 CW", "7020 CW", "14020 CW"), 1440),
}
ERRORS = ("not in log", "miscopied call", "miscopied exchange")
CLOCK_ERRORS = (-60, -17, 9, 60, 600)
CLUBS = ("Eastern Example Radio Club", "Western Example Radio Club", "")


@dataclass
class Logged:
    minute: int
    dial: str
    sent: int
    call: str
    received: int
    truth: str


@dataclass
class Station:
    call: str
    years: int
    sends_log: bool
    clock: int
    serial: int = 0
    log: list[Logged] = field(default_factory=list)


class Contest:
    def __init__(self, contest, *, logs, lines, seed=1, error_rate=0.03):
        self.contest, self._error_rate = contest, error_rate
        self._start, self._name, self._dials, self._wait = CONTESTS[contest]
        self._chance = chance = random.Random(seed)
        calls = {}
        while len(calls) < logs * 5 // 4:
            area = chance.choice(("VK1", "VK2", "VK2", "VK3", "VK3", "VK4", "VK5", "VK6", "VK7", "VK8", "ZL1", "ZL2"))
            calls[area + "".join(chance.choices(ascii_uppercase, k=chance.choice((2, 3, 3))))] = None
        self._stations = [
            Station(call, chance.randrange(1, 60), at < logs, chance.choice(CLOCK_ERRORS) if at % 15 == 7 else 0)
            for at, call in enumerate(calls)
        ]
        self.entrants = self._stations[:logs]
        self._operate(lines)

    def _operate(self, lines):
        chance, written, last = self._chance, 0, defaultdict(lambda: -self._wait)
        while written < lines:
            minute = 3 + 1434 * written // lines
            one, other = chance.sample(self._stations, 2)
            dial = chance.choice(self._dials)
            if minute - last[key := (frozenset((one.call, other.call)), dial)] >= self._wait:
                last[key] = minute
                written += self._work(one, other, minute, dial)

    def _work(self, one, other, minute, dial):
        """Only `one` errs, and only where the other log could show it. Returns the lines written."""
        chance = self._chance
        one.serial += 1
        other.serial += 1
        ours, theirs = (each.years if self.contest == "rd" else each.serial for each in (one, other))
        can_show = one.sends_log and other.sends_log
        error = chance.choice(ERRORS) if can_show and chance.random() < self._error_rate else ""
        call = self._miscopy(other.call) if error == "miscopied call" else other.call
        copied = theirs + chance.randrange(1, 30) if error == "miscopied exchange" else theirs
        right = "confirmed" if can_show else "no log"
        one.log.append(Logged(minute + chance.choice((0, 0, 0, 1)), dial, ours, call, copied, error or right))
        if error == "not in log":
            return 1
        other.log.append(Logged(minute + chance.choice((0, 0, 0, -1)), dial, theirs, one.call, ours, right))
        return one.sends_log + other.sends_log

    def _miscopy(self, call):
        chance = self._chance
        at, letter = chance.randrange(3, len(call)), chance.choice(ascii_uppercase)
        wrong = chance.choice(
            (
                call[:at] + letter + call[at + 1 :],
                call[:2] + chance.choice("1234") + call[3:],
                call[:at] + call[at + 1 :],
                call + letter,
                call[:-2] + call[-1] + call[-2],
                call[:-2] + letter + chance.choice(ascii_uppercase),
            )
        )
        return wrong if wrong != call else self._miscopy(call)

    def write(self, folder):
        """Returns the truth about each line, by call and line number."""
        truths = {}
        for at, station in enumerate(self.entrants):
            lines = [
                "START-OF-LOG: 3.0",
                f"CONTEST: {self._name}",
                f"CALLSIGN: {station.call}",
                "CATEGORY-OPERATOR: SINGLE-OP",
                f"CATEGORY-POWER: {('HIGH', 'LOW', 'LOW', 'QRP')[at % 4]}",
                f"CLUB: {CLUBS[at % len(CLUBS)]}",
            ]
            for each in station.log:
                when = self._start + timedelta(minutes=each.minute + station.clock)
                report = "599" if each.dial.endswith("CW") else "59"
                sides = f"{station.call} {report} {each.sent:03} {each.call} {report} {each.received:03}"
                lines.append(f"QSO: {each.dial} {when:%Y-%m-%d %H%M} {sides}")
                truths[station.call, len(lines)] = each.truth
            (folder / f"{station.call.lower()}.log").write_text("\n".join([*lines, "END-OF-LOG:\n"]))
        return truths

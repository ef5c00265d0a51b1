"""Killing Cooee at random moments of typing, editing and saving, and looking at what is left."""

import random
import re
import time
from string import ascii_uppercase
from typing import NamedTuple

from core.log.log import read_log
from tests.tui.terminal import COOEE, Terminal, new_log

MOMENTS = ("typing", "saving", "typing", "leaving")
_ROW = re.compile(r"(JA1[A-Z]+) +599 +(\d+) +599 +(\d+)")


class State(NamedTuple):
    """What the log should hold after some of the keys."""

    contacts: tuple[tuple[str, int, int], ...]  # call, serial sent, serial received
    last_serial: int


class Victim:
    """One log, opened and killed again and again."""

    def __init__(self, folder, seed):
        self.folder = new_log(folder, "ocdx-cw")
        self.chance = random.Random(seed)
        self.state = State((), 0)
        self.drafts_left = 0  # kills that came in the middle of writing the Cabrillo file
        self.steps_shown = 0
        self._draft = folder / ".vk2xyz.log.new"
        self._ever = {self.state.contacts}

    def kill_while(self, moment):
        self._draft.unlink(missing_ok=True)
        terminal = Terminal(COOEE, "open", self.folder)
        self._states, self._shown = [self.state], 0
        try:
            self._operate(terminal.sees("QSOs"), moment)
        finally:
            terminal.kill()
            terminal.read(0)
            terminal.hang_up()
        self._look_at(terminal)
        self.drafts_left += self._draft.exists()
        self._check()

    def _operate(self, terminal, moment):
        end = time.monotonic() + (1.5 if moment == "saving" else self.chance.uniform(0, 0.5))
        keys = ""
        while time.monotonic() < end:
            keys = keys or self._next_keys()
            burst = self.chance.randint(1, 24)
            terminal.type(keys[:burst])
            keys, pause = keys[burst:], time.monotonic() + self.chance.uniform(0, 0.02)
            while time.monotonic() < pause:
                if moment == "saving" and self._draft.exists():
                    return
                time.sleep(0.0002)
            terminal.read(0)
            self._look_at(terminal)
        if moment == "leaving":
            terminal.type(f"{keys}:quit\r")
            time.sleep(self.chance.uniform(0, 0.15))

    def _next_keys(self):
        (contacts, serial), number = self._states[-1], self.chance.randint(100, 999)
        action = self.chance.choices(("log", "edit", "delete"), (6, 3, 1))[0] if contacts else "log"
        if action == "log":
            call, serial = f"JA1{''.join(self.chance.choices(ascii_uppercase, k=3))}", serial + 1
            keys, contacts = f"{call} 599 {number}\r", (*contacts, (call, serial, number))
        elif action == "edit":
            keys, contacts = f":edit rcvd 599 {number}\r", (*contacts[:-1], (*contacts[-1][:2], number))
        else:
            keys, contacts = ":delete\r", contacts[:-1]
        self._states.append(State(contacts, serial))
        self._ever.add(contacts)
        return keys

    def _look_at(self, terminal):
        """The last row tells how far the screen has got."""
        last = tuple((call, int(sent), int(received)) for call, sent, received in _ROW.findall(terminal.text))[-1:]
        matching = (at for at in range(self._shown, len(self._states)) if self._states[at].contacts[-1:] == last)
        self._shown = next(matching, self._shown)

    def _check(self):
        log = read_log(self.folder)
        contacts = tuple((each.call, int(each.sent["serial"]), int(each.received["serial"])) for each in log.contacts)
        self.state = State(contacts, max(log.last_serials.values(), default=0))
        assert self.state in self._states[self._shown :], "the log lacks what was shown, or a serial is wrong"
        cabrillo = (self.folder / "vk2xyz.log").read_text()
        assert cabrillo.startswith("START-OF-LOG")
        assert cabrillo.endswith("END-OF-LOG:\n")
        lines = [line.split() for line in cabrillo.splitlines() if line.startswith("QSO:")]
        assert tuple((words[8], int(words[7]), int(words[10])) for words in lines) in self._ever
        self.steps_shown += self._shown

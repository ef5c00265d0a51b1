"""The installed `cooee` on a pseudo-terminal, and the screen that its output paints."""

import fcntl
import json
import os
import re
import select
import signal
import struct
import subprocess
import sys
import termios
import time
from contextlib import suppress
from datetime import UTC, datetime, timedelta
from pathlib import Path

import pyte

COOEE = str(Path(sys.executable).with_name("cooee"))
UP, DOWN, ESC, DELETE, PAGE_UP, PAGE_DOWN = "\x1b[A", "\x1b[B", "\x1b", "\x1b[3~", "\x1b[5~", "\x1b[6~"
F1, F2, F3, F4, F12 = "\x1bOP", "\x1bOQ", "\x1bOR", "\x1bOS", "\x1b[24~"
PATIENCE = 30  # seconds, generous enough for a busy machine


def ctrl(letter):
    return chr(ord(letter.upper()) - 64)


def words_of(text):
    """The text with single spaces, and without the sides of frames."""
    return " ".join(re.sub("[│┃║]", " ", text).split())


def cooee(*arguments, status=0):
    done = subprocess.run([COOEE, *map(str, arguments)], capture_output=True, text=True, check=False)
    assert done.returncode == status, done.stderr
    return done.stdout


def scored(source):
    return json.loads(cooee("score", source, "--json"))


def new_log(folder, contest="rd", call="VK2XYZ", **settings):
    """A log whose contest began an hour ago, unless a start is given."""
    settings = {"start": f"{datetime.now(UTC) - timedelta(hours=1):%Y-%m-%dT%H:%M}"} | settings
    cooee("new", folder, "--contest", contest, "--call", call, *(f"--set={k}={v}" for k, v in settings.items()))
    return folder


def write_config(home, text):
    (home / "config/cooee").mkdir(parents=True, exist_ok=True)
    (home / "config/cooee/config.toml").write_text(text)


class Terminal:
    def __init__(self, *command, columns=80, lines=24, **environment):
        self.screen = pyte.Screen(columns, lines)
        self.output = b""
        self._stream = pyte.ByteStream(self.screen)
        self.fd, far_end = os.openpty()
        self._set_size(columns, lines)
        self.process = subprocess.Popen(
            ["setsid", "--ctty", *map(str, command)],
            stdin=far_end,
            stdout=far_end,
            stderr=far_end,
            env={**os.environ, "TERM": "xterm-256color", "LC_ALL": "C.UTF-8", **environment},
        )
        os.close(far_end)

    @property
    def text(self):
        return "\n".join(line.rstrip() for line in self.screen.display)

    @property
    def cursor_line(self):
        return words_of(self.screen.display[self.screen.cursor.y])

    def type(self, keys, *, sees=None):
        os.write(self.fd, keys if isinstance(keys, bytes) else keys.encode())
        return self.sees(sees) if sees else self

    def at(self, time):
        """Set Cooee's clock, and leave the times of earlier contacts as they are."""
        return self.type(f":time {time}\r:time ok\r", sees=f"{time[-4:-2]}:{time[-2:]}Z")

    def sees(self, words):
        """Wait for these words on the screen, however they are spaced, folded or framed."""
        wanted = words_of(words)
        self.until(lambda: wanted in words_of(self.text) or wanted in words_of("".join(self.screen.display)))
        return self

    def until(self, condition):
        deadline = time.monotonic() + PATIENCE
        while not (result := condition()):
            assert time.monotonic() < deadline, f"waited in vain; the screen was:\n{self.text}"
            self.read(0.02)
        return result

    def read(self, seconds):
        """Paint whatever comes within this time, and all that follows it at once."""
        while select.select([self.fd], [], [], seconds)[0]:
            try:
                data = os.read(self.fd, 1 << 16)
            except OSError:  # The program has gone.
                time.sleep(seconds)
                return
            self.output += data
            self._stream.feed(data)
            seconds = 0.002

    def resize(self, columns, lines):
        self.screen.resize(lines, columns)
        self._set_size(columns, lines)

    def quit(self):
        self.type(":quit\r")
        assert self.ended() == 0, self.text

    def ended(self):
        self.until(lambda: self.process.poll() is not None)
        self.read(0)
        return self.process.returncode

    def kill(self):
        self.process.send_signal(signal.SIGKILL)
        self.process.wait()

    def hang_up(self):
        with suppress(OSError):
            os.close(self.fd)
        self.fd = -1

    def _set_size(self, columns, lines):
        fcntl.ioctl(self.fd, termios.TIOCSWINSZ, struct.pack("HHHH", lines, columns, 0, 0))


def starting(make):
    """The body of a fixture: gives a function that starts a terminal with `make`, and ends each after the test."""
    terminals = []

    def start(*arguments, **options):
        terminals.append(make(*arguments, **options))
        return terminals[-1]

    yield start
    for terminal in terminals:
        terminal.kill()
        terminal.hang_up()

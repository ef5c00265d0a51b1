"""cwdaemon, which keys a serial port's DTR. Each request is one datagram."""

import socket
from collections.abc import Iterator
from contextlib import contextmanager

from radio.keying.key import Key
from radio.link import Bell, address_of, open_socket
from radio.settings import KeyerSettings

_SPEED, _ABORT, _PTT_OFF = b"\x1b2", b"\x1b4", b"\x1ba0"
_REFUSAL_SECONDS = 0.05


class Cwdaemon(Key):
    name = "cwdaemon"

    def __init__(self, settings: KeyerSettings, bell: Bell) -> None:
        self._address = address_of(settings.port, self.name, 6789)
        self._wpm = settings.wpm
        self._bell = bell

    @contextmanager
    def connected(self) -> Iterator[None]:
        with open_socket(self._address, socket.SOCK_DGRAM) as self._link:
            # The daemon answers nothing, but where there is none the system refuses the datagram.
            self.set_speed(self._wpm)
            self.listen(_REFUSAL_SECONDS)
            yield

    def listen(self, seconds: float) -> None:
        self._link.read(seconds, self._bell)

    def send(self, text: str) -> None:
        self._link.write(text.replace("+", "*").encode())  # To cwdaemon, + means faster and * means AR.

    def set_speed(self, wpm: int) -> None:
        self._link.write(b"%s%d" % (_SPEED, wpm))

    def stop(self) -> None:
        self._link.write(_ABORT)
        self._link.write(_PTT_OFF)

    def is_busy(self) -> bool:
        return False

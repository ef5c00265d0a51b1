"""The bytes to and from a device."""

import errno
import os
import select
import termios
from dataclasses import dataclass

from radio.settings import Level

_WRITE_SECONDS = 1.0
_REASONS = {
    errno.ENOENT: "unplugged",
    errno.ENODEV: "unplugged",
    errno.ENXIO: "unplugged",
    errno.EIO: "unplugged",
    errno.EACCES: "no permission",
    errno.EBUSY: "port in use",
    errno.EAGAIN: "port in use",
}


class LinkError(Exception):
    """The device cannot be reached. The text says why in a few words."""


@dataclass(frozen=True, kw_only=True)
class Wiring:
    """How a serial port is set. Both lines rest low, since many interfaces key the transmitter with them."""

    baud: int = 9600
    stop_bits: int = 1
    dtr: Level = "low"
    rts: Level = "low"


class Bell:
    """Wakes a thread that is waiting for a device."""

    def __init__(self) -> None:
        self._ear, self._rope = (os.fdopen(end, mode, 0) for end, mode in zip(os.pipe(), ("rb", "wb"), strict=True))
        os.set_blocking(self._ear.fileno(), False)
        os.set_blocking(self._rope.fileno(), False)

    def ring(self) -> None:
        self._rope.write(b"!")

    def wait(self, seconds: float, *descriptors: int) -> bool:
        """Sleep until rung, or until one of the descriptors can be read, and say whether one can."""
        ready = select.select([self._ear.fileno(), *descriptors], [], [], max(seconds, 0))[0]
        if self._ear.fileno() in ready:
            self._ear.read(4096)
        return any(descriptor in ready for descriptor in descriptors)

    def __del__(self) -> None:
        self._ear.close()
        self._rope.close()


class Link:
    """An open serial port."""

    def __init__(self, path: str, wiring: Wiring) -> None:
        import serial

        # Given a path, the constructor would open the port with both lines high.
        self._port = serial.Serial(baudrate=wiring.baud, stopbits=wiring.stop_bits, exclusive=True)
        self._port.port = path
        self._port.dtr = wiring.dtr == "high"
        self._port.rts = wiring.rts == "high"
        try:
            self._port.open()
        except OSError as error:
            raise LinkError(_REASONS.get(error.errno or 0, "not a serial port")) from error
        except (termios.error, ValueError) as error:
            raise LinkError("port settings refused") from error
        self._descriptor = self._port.fileno()

    def read(self, seconds: float, bell: Bell) -> bytes:
        """Whatever has come, waiting for it until the time is up or the bell rings."""
        if not bell.wait(seconds, self._descriptor):
            return b""
        try:
            data = os.read(self._descriptor, 4096)
        except BlockingIOError:
            return b""
        except OSError as error:
            raise LinkError("unplugged") from error
        if not data:
            raise LinkError("unplugged")
        return data

    def write(self, data: bytes) -> None:
        try:
            while data:
                if not select.select([], [self._descriptor], [], _WRITE_SECONDS)[1]:
                    raise LinkError("port blocked")
                data = data[os.write(self._descriptor, data) :]
        except OSError as error:
            raise LinkError("unplugged") from error

    def close(self) -> None:
        self._port.close()

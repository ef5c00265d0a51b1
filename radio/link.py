"""The bytes to and from a device."""

import errno
import logging
import os
import select
import socket
import termios
from dataclasses import dataclass
from pathlib import Path
from typing import Protocol, Self

from core.errors import CooeeError
from radio.settings import Level

TRACE = logging.getLogger("radio.trace")  # every byte, at level DEBUG
REOPEN_SECONDS = 1.0
_WRITE_SECONDS = 1.0
_CONNECT_SECONDS = 1.0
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


class _Channel(Protocol):
    def fileno(self) -> int: ...

    def close(self) -> None: ...


class Link:
    """An open serial port or socket. `lost` is what to say when it fails."""

    def __init__(self, name: str, channel: _Channel, lost: str) -> None:
        self._name = name
        self._channel = channel
        self._descriptor = channel.fileno()
        self._lost = lost

    def __enter__(self) -> Self:
        return self

    def __exit__(self, *_: object) -> None:
        self._channel.close()

    def read(self, seconds: float, bell: Bell) -> bytes:
        """Whatever has come, waiting for it until the time is up or the bell rings."""
        if not bell.wait(seconds, self._descriptor):
            return b""
        try:
            data = os.read(self._descriptor, 4096)
        except BlockingIOError:
            return b""
        except OSError as error:
            raise LinkError(self._lost) from error
        if not data:
            raise LinkError(self._lost)
        self._trace("<", data)
        return data

    def write(self, data: bytes) -> None:
        self._trace(">", data)
        try:
            while data:
                if not select.select([], [self._descriptor], [], _WRITE_SECONDS)[1]:
                    raise LinkError("port blocked")
                data = data[os.write(self._descriptor, data) :]
        except OSError as error:
            raise LinkError(self._lost) from error

    def _trace(self, direction: str, data: bytes) -> None:
        if TRACE.isEnabledFor(logging.DEBUG):
            TRACE.debug("%s %s %s  %a", self._name, direction, data.hex(" "), data.decode("latin-1"))


def open_serial(path: str, wiring: Wiring) -> Link:
    import serial

    if _is_locked(path):
        raise LinkError("port in use")
    # Given a path, the constructor would open the port with both lines high.
    port = serial.Serial(baudrate=wiring.baud, stopbits=wiring.stop_bits, exclusive=True)
    port.port = path
    port.dtr = wiring.dtr == "high"
    port.rts = wiring.rts == "high"
    try:
        port.open()
    except OSError as error:
        raise LinkError(_REASONS.get(error.errno or 0, "not a serial port")) from error
    except (termios.error, ValueError) as error:
        raise LinkError("port settings refused") from error
    return Link(path, port, "unplugged")


def _is_locked(path: str) -> bool:
    """Found without opening the port, which would raise both lines under its holder and leave them high."""
    try:
        device, locks = Path(path).stat(), Path("/proc/locks").read_text()
    except OSError:
        return False
    return f" {os.major(device.st_dev):02x}:{os.minor(device.st_dev):02x}:{device.st_ino} " in locks


def open_socket(address: tuple[str, int], kind: socket.SocketKind = socket.SOCK_STREAM) -> Link:
    channel = socket.socket(socket.AF_INET6 if ":" in address[0] else socket.AF_INET, kind)
    try:
        channel.settimeout(_CONNECT_SECONDS)
        channel.connect(address)
    except (OSError, UnicodeError) as error:
        channel.close()
        raise LinkError("not running" if isinstance(error, ConnectionRefusedError) else "out of reach") from error
    if kind == socket.SOCK_STREAM:
        channel.setsockopt(socket.IPPROTO_TCP, socket.TCP_NODELAY, True)  # a stop must not wait behind a poll
    return Link(f"{address[0]}:{address[1]}", channel, "not running")


def address_of(text: str, daemon: str, usual_port: int) -> tuple[str, int]:
    """Where a daemon listens, from HOST:PORT. Left empty, it is this machine and the daemon's usual port."""
    host, _, port = (text or f"127.0.0.1:{usual_port}").rpartition(":")
    if not (host and port.isdecimal() and 0 < int(port) < 65536):
        raise CooeeError(f"the port of {daemon} is HOST:PORT, such as 127.0.0.1:{usual_port}, not {text}")
    return host.strip("[]"), int(port)

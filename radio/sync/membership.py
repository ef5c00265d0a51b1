"""How this machine reaches the others. It holds the password, so it is kept apart from the log, for its owner alone."""

import os
import zlib
from pathlib import Path

import msgspec
from msgspec import Struct, field

from core.errors import CooeeError
from core.files import write_atomically
from core.folders import state_folder

USUAL_PORT = 7373  # Debian's own Mosquitto service has 1883.


class Membership(Struct, frozen=True):
    host: str
    port: int
    password: str
    machine: str
    certificate: str = ""  # the broker's own, where it speaks TLS
    key: str = field(default_factory=lambda: os.urandom(6).hex())  # Pis made from one image have one name.


def home_of(folder: Path, identity: str) -> Path:
    """By folder as well as by log, so that a spare copy of a log does not join in."""
    return _homes() / f"{identity}-{zlib.crc32(os.fsencode(folder.resolve())):08x}"


def is_shared_from_another_folder(identity: str) -> bool:
    return any(_homes().glob(f"{identity}-*/membership.json"))


def recall(home: Path) -> Membership | None:
    try:
        return msgspec.json.decode((home / "membership.json").read_bytes(), type=Membership)
    except (OSError, ValueError):
        return None


def remember(home: Path, membership: Membership) -> None:
    make_private(home)
    write_atomically(home / "membership.json", msgspec.json.encode(membership))


def make_private(home: Path) -> None:
    try:
        home.mkdir(mode=0o700, parents=True, exist_ok=True)
    except OSError as error:
        raise CooeeError(f"cannot make the folder {home}: {error.strerror}") from error


def _homes() -> Path:
    return state_folder() / "shared"

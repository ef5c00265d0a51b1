"""Call history: who has been heard before, and what they gave. It is kept as text, and read a line at a time."""

import os
import zlib
from collections.abc import Iterable, Iterator
from datetime import date
from pathlib import Path
from typing import NamedTuple

import msgspec
from msgspec import Struct

from core.calls.callsign import read_callsign
from core.contact import Contact, Exchange
from core.errors import CooeeError
from core.exchange.fields import STEADY, fault_in
from core.files import write_atomically
from core.folders import data_folder


class Heard(NamedTuple):
    call: str
    year: int  # in which it gave this exchange
    gave: Exchange


class Label(Struct, frozen=True):
    """The first line of a kept history."""

    source: str
    day: date
    calls: int
    version: str = ""  # of the source, where the history is only a copy that saves reading it again


def heard_in(contacts: Iterable[Contact]) -> list[Heard]:
    """Each call, with the last possible value that it gave for each field."""
    heard: dict[str, Heard] = {}
    for contact in contacts:
        if contact.claimed and read_callsign(contact.call).complete:
            gave = {
                name: value for name, value in contact.received.items() if name in STEADY and not fault_in(name, value)
            }
            if earlier := heard.get(contact.call):
                gave = earlier.gave | gave
            heard[contact.call] = Heard(contact.call, contact.time.year, gave)
    return list(heard.values())


def imported_folder() -> Path:
    return data_folder() / "history"


def imported_files() -> list[Path]:
    """The latest import first."""
    labels = {path: label_of(path) for path in sorted(imported_folder().glob("*.jsonl"))}
    days = {path: label.day for path, label in labels.items() if label}
    return sorted(days, key=days.__getitem__, reverse=True)


def file_for(source: Path, folder: Path) -> Path:
    """The same for each reading of one source, so that the new replaces the old."""
    whole = source.resolve()
    return folder / f"{whole.name[:40]}-{zlib.crc32(os.fsencode(whole)):08x}.jsonl"


def write_history(path: Path, label: Label, heard: Iterable[Heard]) -> None:
    try:
        path.parent.mkdir(parents=True, exist_ok=True)
    except OSError as error:
        raise CooeeError(f"cannot make the folder {path.parent}: {error.strerror}") from error
    write_atomically(path, msgspec.json.Encoder().encode_lines([label, *sorted(heard, key=lambda each: each.call)]))


def label_of(path: Path) -> Label | None:
    try:
        with path.open("rb") as file:
            return msgspec.json.decode(file.readline(), type=Label)
    except (OSError, ValueError):
        return None


def read_history(path: Path) -> Iterator[Heard]:
    try:
        with path.open("rb") as file:
            file.readline()
            yield from map(msgspec.json.Decoder(Heard).decode, file)
    except (OSError, ValueError):  # A lost or damaged list must not stop anyone logging.
        return

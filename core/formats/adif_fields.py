"""ADIF's fields, as records. Writers disagree on what a length counts, and editors leave it wrong."""

import re
from collections.abc import Iterator
from functools import lru_cache
from typing import NamedTuple

Fields = dict[str, str]

_TAG = re.compile(r"<\s{0,9}(?:(eor|eoh)|(\w{1,99})\s{0,9}:\s{0,9}([0-9]{1,9})\s{0,9}(?::\w?)?)\s{0,9}>", re.IGNORECASE)
_END = re.compile("<eor>", re.IGNORECASE)
_TAG_NEXT = re.compile(r"\s{0,99}" + _TAG.pattern, re.IGNORECASE)
_REST_OF_WORD = re.compile(r"[^\s<]+")
ADIF_SIGN = re.compile(r"<eoh>|<(?:call|qso_date|adif_ver):[0-9]", re.IGNORECASE)
_LONGEST_PLAIN_RECORD = 5_000
_MOST_FIELDS = 1_000
_IRREGULAR = ("", "")


class Group(NamedTuple):
    """The fields up to an <EOH> or <EOR>."""

    start: int
    fields: Fields
    end: str  # EOH, EOR, or nothing where the file stops first
    wrong_lengths: tuple[str, ...] = ()
    repeated: tuple[str, ...] = ()


def groups_in(text: str) -> Iterator[Group]:
    at = 0
    while (start := text.find("<", at)) >= 0:
        if (end := _END.search(text, start, start + _LONGEST_PLAIN_RECORD)) and end.start() > start:
            pieces = text[start + 1 : end.start()].split("<")
            fields = dict(map(_plain_field, pieces))
            if len(fields) == len(pieces) and "" not in fields:
                at = end.end()
                yield Group(start, fields, "EOR")
                continue
        group, at = _careful_group(text, start)
        yield group


@lru_cache(maxsize=16384)
def _plain_field(piece: str) -> tuple[str, str]:
    """Most fields are exactly as they say, and recur all through a file."""
    head, _, rest = piece.partition(">")
    name, _, length = head.partition(":")
    value = rest.rstrip()
    return (name.upper(), value.lstrip()) if name.isidentifier() and length == str(len(value)) else _IRREGULAR


def _careful_group(text: str, at: int) -> tuple[Group, int]:
    fields: Fields = {}
    wrong, repeated = set(), set()
    tag = _TAG.search(text, at)
    start = tag.start() if tag else at
    while tag and not tag[1]:
        name = tag[2].upper()
        value, is_right = _value_at(text, tag.end(), int(tag[3]))
        if len(fields) < _MOST_FIELDS:
            if not is_right:
                wrong.add(name)
            if value.strip() and fields.get(name) not in (None, "", value.strip()):
                repeated.add(name)
            fields[name] = value.strip() or fields.get(name, "")
        tag = _TAG.search(text, tag.end() + len(value))
    group = Group(start, fields, tag[1].upper() if tag else "", tuple(sorted(wrong)), tuple(sorted(repeated)))
    return group, tag.end() if tag else len(text)


def _value_at(text: str, start: int, length: int) -> tuple[str, bool]:
    """A value, and whether its length was right in characters or in bytes."""
    following = _TAG.search(text, start)
    room = text[start : following.start() if following else len(text)]
    if len(room) >= length:
        rest = _REST_OF_WORD.match(room, length)
        return (room[: rest.end()], False) if rest else (room[:length], True)
    if len(room.encode(errors="replace")) >= length:
        return room, True
    if length <= _LONGEST_PLAIN_RECORD and _TAG_NEXT.match(text, start + length):
        return text[start : start + length], True  # text that itself holds something like a tag
    return room, False

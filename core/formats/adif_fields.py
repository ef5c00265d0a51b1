"""ADIF's fields, as records. Writers disagree on what a length counts, and editors leave it wrong."""

import re
import sys
from collections.abc import Iterator
from contextlib import suppress
from functools import lru_cache

from msgspec import Struct

from core.formats import limits
from core.formats.adif_names import READ
from core.formats.fields import ADIF_NAME
from core.formats.header import OUR_MARK

Fields = dict[str, str]

UNSEEN = "\x1a\xad\u200b\u200e\u200f\u2060\ufeff"
_WITHOUT_UNSEEN = dict.fromkeys(map(ord, UNSEEN))
_TAG = re.compile(
    rf"<\s{{0,9}}(?:(eor|eoh)|({ADIF_NAME})\s{{0,9}}:\s{{0,9}}([0-9]{{1,9}})\s{{0,9}}(?::\w?)?)\s{{0,9}}>",
    re.IGNORECASE,
)
_TAG_NEXT = re.compile(r"\s{0,99}" + _TAG.pattern, re.IGNORECASE)
_REST_OF_WORD = re.compile(r"[^\s<]+")
ADIF_SIGN = re.compile(r"<eoh>|<(?:call|qso_date|adif_ver):[0-9]", re.IGNORECASE)
_LONGEST_PLAIN_RECORD = 5_000
_IRREGULAR = ("", "")
_MOST_KEPT = 16_384
_SELDOM_ALIKE = frozenset({"CALL", "TIME_ON", "TIME_OFF", "STX", "STX_STRING", "APP_N1MM_ID"})


class Group(Struct, frozen=True, gc=False):
    """The fields up to an <EOH> or <EOR>."""

    start: int
    fields: Fields
    end: str  # EOH, EOR, or nothing where the file stops first
    wrong_lengths: tuple[str, ...] = ()
    repeated: tuple[str, ...] = ()


def is_by_cooee(text: str) -> bool:
    return OUR_MARK in text[:1000]


def groups_in(text: str) -> Iterator[Group]:
    at, is_ours, plain_field = 0, is_by_cooee(text), _PlainFields().__getitem__
    end_tag = "<EOR>"  # as it was last spelt
    while (start := text.find("<", at)) >= 0:
        if (end := text.find(end_tag, start, start + _LONGEST_PLAIN_RECORD)) > start:
            pieces = text[start + 1 : end].split("<")
            fields = dict(map(plain_field, pieces))
            if len(fields) == len(pieces) and "" not in fields:
                at = end + len(end_tag)
                yield Group(start, fields, "EOR")
                continue
        group, at = _careful_group(text, start, is_ours=is_ours)
        if (tag := text[at - len(end_tag) : at]).upper() == "<EOR>":
            end_tag = tag
        yield group


class _PlainFields(dict[str, tuple[str, str]]):
    """The name and value of each piece, such as `MODE:2>CW `. Most are exactly as they say, and recur."""

    def __missing__(self, piece: str) -> tuple[str, str]:
        head, _, rest = piece.partition(">")
        value = rest.rstrip()
        name, length = _plain_tag(head)
        if length != len(value):
            return _IRREGULAR
        if not value.isalnum() and name in READ:
            value = _bare(value)
        if name in _SELDOM_ALIKE:
            return name, value
        if len(self) > _MOST_KEPT:
            self.clear()
        field = self[piece] = name, value
        return field


@lru_cache(maxsize=4096)
def _plain_tag(head: str) -> tuple[str, int | None]:
    name, _, length = head.partition(":")
    if not (name.isidentifier() and re.fullmatch("[0-9]{1,9}", length)):
        return "", None
    return sys.intern(name.upper()), int(length)  # Every later look-up of an interned name is quicker.


def _bare(value: str) -> str:
    return (value if value.isascii() else value.translate(_WITHOUT_UNSEEN)).strip()


def _careful_group(text: str, at: int, *, is_ours: bool) -> tuple[Group, int]:
    fields: Fields = {}
    wrong, repeated = set(), set()
    tag = _TAG.search(text, at)
    start, gap = tag.start() if tag else at, " "
    while tag and not tag[1]:
        name, begins, length = tag[2].upper(), tag.end(), int(tag[3])
        if is_ours and text.startswith(" <", begins + length) and _TAG.match(text, begins + length + 1):
            given, is_right = text[begins : begins + length], True
        else:
            given, is_right = _value_at(text, begins, length, gap)
        tag = _TAG.search(text, begins + len(given))
        if tag and given.isascii() and is_right:
            gap = text[begins + len(given) : tag.start()]
        value = _bare(given) if name in READ else given
        if len(fields) < limits.FIELDS:
            if not is_right:
                wrong.add(name)
            if value and fields.get(name) not in (None, "", value):
                repeated.add(name)
            fields[name] = value or fields.get(name, "")
    group = Group(start, fields, tag[1].upper() if tag else "", tuple(sorted(wrong)), tuple(sorted(repeated)))
    return group, tag.end() if tag else len(text)


def _value_at(text: str, start: int, length: int, gap: str) -> tuple[str, bool]:
    """A value, and whether its length was right. `gap` is what stood between the fields before it."""
    following = _TAG.search(text, start)
    room = text[start : following.start() if following else len(text)]
    for value in _readings(room, length):
        if room == value + gap:
            return value, True
    if length in _lengths_of(room.rstrip()):
        return room.rstrip(), True
    for value in _readings(room, length):
        if not _REST_OF_WORD.match(room, len(value)):
            return value, True
    if rest := _REST_OF_WORD.match(room, length):
        return room[: rest.end()], False
    if length <= _LONGEST_PLAIN_RECORD:  # text that itself holds something like a tag
        fits = [
            each for each in _readings(text[start : start + length], length) if _TAG_NEXT.match(text, start + len(each))
        ]
        if fits:
            return next((each for each in fits if text.startswith(f"{gap}<", start + len(each))), fits[0]), True
    return room.rstrip(), False


def _lengths_of(value: str) -> set[int]:
    """In characters and in bytes, also as they were before an editor changed the line ends or slipped in a mark."""
    with_lf = value.replace("\r\n", "\n")
    forms = (value, with_lf, with_lf.replace("\n", "\r\n"), value.translate(_WITHOUT_UNSEEN))
    return {length for form in forms for length in (len(form), len(form.encode(errors="replace")))}


def _readings(text: str, length: int) -> Iterator[str]:
    """The start of a text that has this many characters, and that which has this many bytes."""
    if len(text) >= length:
        yield text[:length]
    if not text.isascii() and len(data := text[:length].encode(errors="replace")) >= length:
        with suppress(UnicodeDecodeError):
            yield data[:length].decode()

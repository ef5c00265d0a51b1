"""Which country a call is in, by the newest country file."""

import os
import re
from collections.abc import Iterator
from functools import cache
from pathlib import Path

from core.cache import cached
from core.calls.call_parts import Callsign
from core.calls.cty_file import USUAL_ALIAS, Country, Index, index_of
from core.errors import CooeeError
from core.folders import BUNDLED, data_folder
from core.text import decode

SYSTEM_COPY = Path("/usr/share/hamradio-files/cty.dat")

_DATE = re.compile(r"=VER([0-9]{4}(?:0[1-9]|1[0-2])(?:0[1-9]|[12][0-9]|3[01]))")
_LONGEST_ALIAS = 8  # characters
# Two things that the file cannot say: only KG4 with two letters is Guantanamo Bay, and a call from Alaska or a US
# island that signs with a digit, as KP2AB/4 does, is in that call area of the mainland.
_NOT_GUANTANAMO = re.compile(r"KG4[A-Z]([A-Z]{2})?")
_IN_THE_STATES = re.compile(r"[AKNW][HLP][0-9][A-Z]+/[0-9](/[A-Z]+)?")


class Countries:
    def __init__(self, text: str, source: str = "Cooee's own copy", *, in_use: bool = False) -> None:
        """The index of the one `in_use` is kept, since a small Pi would wait for its 27,000 aliases at each start."""
        self.source = source
        self.date = _date_of(text)
        index = cached("countries", text, index_of, Index) if in_use else index_of(text)
        self._all, self._by_prefix, self._by_alias = index.countries, index.by_prefix, index.by_alias
        self._long_aliases = index.long_aliases

    def __len__(self) -> int:
        return len(self._by_prefix)

    def of(self, call: Callsign) -> Country | None:
        """An exact call first, else the longest prefix of where the station signs from."""
        if call.afloat:
            return None
        text = call.text
        if exact := self._by_alias.get("=" + text) or (text != call.home and self._by_alias.get("=" + call.station)):
            return self._all[exact]
        is_in_the_states = "/" in text and _IN_THE_STATES.fullmatch(text)
        if is_in_the_states or (call.prefix == "KG4" and not call.away and _NOT_GUANTANAMO.fullmatch(call.home)):
            return self._longest(f"K{call.prefix[-1]}")
        return (self.named(call.away) or self._longest(call.away)) if call.away else self._longest(call.home)

    def __iter__(self) -> Iterator[Country]:
        return filter(None, map(self.named, self._by_prefix))

    def named(self, prefix: str) -> Country | None:
        """The country whose own prefix this is, such as VK0M."""
        return self._all[self._by_prefix.get(prefix, 0)]

    def _longest(self, text: str) -> Country | None:
        start = text[:USUAL_ALIAS]
        if start in self._long_aliases:
            start = text[:_LONGEST_ALIAS]
        while start:
            if place := self._by_alias.get(start):
                return self._all[place]
            start = start[:-1]
        return None


def _date_of(text: str) -> str:
    match = _DATE.search(text)
    return match[1] if match else ""


def own_copy() -> Path:
    return data_folder() / "cty.dat"


def countries() -> Countries:
    """The newest sound country file among the operator's, the system's and ours."""
    readable = [path for path in (own_copy(), SYSTEM_COPY) if os.access(path, os.R_OK)]
    return _newest(tuple((path, path.stat().st_mtime_ns) for path in readable))


@cache
def _newest(others: tuple[tuple[Path, int], ...]) -> Countries:
    """Cached by each file's time, so that one which is imported is used at once."""
    bundled = decode((BUNDLED / "cty.dat").read_bytes())
    texts = {path: decode(path.read_bytes()) for path, _ in others if path.is_file()}
    for path, text in sorted(texts.items(), key=lambda pair: _date_of(pair[1]), reverse=True):
        if _date_of(text) > _date_of(bundled) and text.rstrip().endswith(";"):
            try:
                return Countries(text, str(path), in_use=True)
            except CooeeError:
                continue  # A damaged download must not stop anyone logging.
    return Countries(bundled, in_use=True)

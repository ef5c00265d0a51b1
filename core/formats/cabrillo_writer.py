"""Cabrillo 3, kept up to date cheaply enough to save after every contact."""

from collections import Counter
from collections.abc import Callable, Iterator
from functools import partial
from textwrap import wrap
from threading import Lock

from core import __version__
from core.contact import Contact
from core.entrant import Entrant
from core.exchange.fields import locator_of
from core.formats.cabrillo_line import extras_of, key_of, line_of
from core.formats.header import (
    CABRILLO_TAGS,
    MANY_LINES,
    OUR_TAG,
    REHEARSAL,
    WRAPPED,
    carried_settings,
    contest_name,
    in_ascii,
    without_rehearsal,
)
from core.formats.sections import file_name, file_names, section_holding, sections_of
from core.formats.so_far import SoFar
from core.scoring.scorer import Scorer

END = b"END-OF-LOG:\r\n"
_WIDTH, _ADDRESS_WIDTH, _ADDRESS_LINES = 75, 45, 6
_BANDS_WITH_NO_CATEGORY = ("60M", "30M", "17M", "12M", "614")


class CabrilloWriter:
    """Keep one between saves: it writes afresh only the lines from the first contact that has changed."""

    def __init__(self) -> None:
        self._lock = Lock()
        self._lines: CabrilloLines | None = None

    def prepare(self, scorer: Scorer) -> Callable[[], dict[str, bytes]]:
        """Take the log as it stands. The result may be called on any thread, and gives each file by its name."""
        if not file_names(scorer.entrant):
            return dict
        return partial(self._files, scorer.entrant, SoFar.of(scorer.contacts), scorer.tally.by_section)

    def _files(self, entrant: Entrant, contacts: SoFar, scores: dict[str, int]) -> dict[str, bytes]:
        with self._lock:
            lines = self._lines = CabrilloLines.for_entry(entrant, self._lines)
            lines.follow(contacts)
            return {
                file_name(entrant, section, ".log"): b"".join([lines.head(section, score), lines.qsos(section), END])
                for section, score in scores.items()
            }


class _Text:
    """Bytes with a place for every contact, so that they can be cut back to any one."""

    def __init__(self) -> None:
        self.data = bytearray()
        self._ends = [0]

    def append(self, line: str) -> None:
        self.data += f"{line}\r\n".encode() if line else b""
        self._ends.append(len(self.data))

    def keep(self, contacts: int) -> None:
        del self.data[self._ends[contacts] :], self._ends[contacts + 1 :]


class CabrilloLines:
    """For each section, a place for every contact's lines, empty where it is in another section."""

    def __init__(self, entrant: Entrant) -> None:
        self.entrant = entrant
        self._header = "".join(f"{tag}: {value}\r\n" for tag, value in _header(entrant)).encode()
        self._contacts = SoFar()
        self._qsos = {section: _Text() for section in sections_of(entrant.rules)}
        self._extras = {section: _Text() for section in self._qsos}

    @classmethod
    def for_entry(cls, entrant: Entrant, earlier: "CabrilloLines | None") -> "CabrilloLines":
        """The earlier lines, unless a setting has changed."""
        return earlier if earlier and earlier.entrant.settings == entrant.settings else cls(entrant)

    def follow(self, log: SoFar) -> dict[str, int]:
        """Take the log as it now stands. Returns how many bytes of each section's `qsos` are as they were."""
        contacts, kept = log.contacts, log.in_common_with(self._contacts)
        for lines in (*self._qsos.values(), *self._extras.values()):
            lines.keep(kept)
        unchanged = {section: len(qsos.data) for section, qsos in self._qsos.items()}
        # Contacts that share a key are told apart by counting them, so their minute is counted from its start.
        first, added = kept, log.after(kept)
        while first and added and contacts[first - 1].minute == added[0].minute:
            first -= 1
        calls = {contact.call for contact in added}
        seen = Counter(key_of(contact) for contact in contacts[first:kept] if contact.call in calls)
        for contact in added:
            seen[key := key_of(contact)] += 1
            self._append(contact, f"{key} {seen[key]}")
        self._contacts = log
        return unchanged

    def _append(self, contact: Contact, name: str) -> None:
        extras = " ".join(f"{key}={value}" for key, value in extras_of(self.entrant, contact).items())
        home = section_holding(self.entrant.rules, contact)
        for section, qsos in self._qsos.items():
            here = section == home
            qsos.append(line_of(self.entrant, contact) if here else "")
            self._extras[section].append(f"{OUR_TAG}QSO: {name} {extras}" if here and extras else "")

    def head(self, section: str, score: int) -> bytes:
        """All that comes before the `qsos`. After them comes only `END`."""
        return b"".join([self._header, f"CLAIMED-SCORE: {score}\r\n".encode(), self._extras[section].data])

    def qsos(self, section: str) -> bytearray:
        return self._qsos[section].data


def _header(entrant: Entrant) -> Iterator[tuple[str, str]]:
    yield "START-OF-LOG", "3.0"
    yield "CONTEST", _text(contest_name(entrant))
    standard = _standard_values(entrant)
    for key, tag in CABRILLO_TAGS.items():
        yield from ((tag, line) for line in _fitted(tag, key, standard[key]))
    yield "CREATED-BY", f"Cooee {__version__}"
    for key, value in carried_settings(entrant).items():
        if key not in MANY_LINES and value != standard.get(key):
            tag = OUR_TAG + key.upper().replace("_", "-")
            yield from ((tag, line) for line in _fitted(tag, key, value))


def _standard_values(entrant: Entrant) -> dict[str, str]:
    values = {key: entrant[key] for key in CABRILLO_TAGS} | {"locator": locator_of(entrant["locator"])}
    if values["band"] in _BANDS_WITH_NO_CATEGORY:
        values["band"] = "ALL"
    if not values["operators"] and values["operator"] != "MULTI-OP" and entrant.station.call.complete:
        values["operators"] = entrant.call
    if entrant.rehearsal:
        values["soapbox"] = f"{REHEARSAL}\n{without_rehearsal(values['soapbox'])}"
    return values


def _fitted(tag: str, key: str, value: str) -> list[str]:
    """A value as lines of the width that Cabrillo allows. Nothing is cut off to fit."""
    lines = [text for line in value.split("\n") if (text := _text(line))]
    if key == "address":
        lines = [part for line in lines for part in wrap(line, _ADDRESS_WIDTH, break_long_words=False)]
        return [*lines[: _ADDRESS_LINES - 1], " ".join(lines[_ADDRESS_LINES - 1 :])][: len(lines)]
    if key in WRAPPED:
        return [part for line in lines for part in wrap(line, _WIDTH - len(f"{tag}: "), break_on_hyphens=False)]
    return lines


def _text(value: str) -> str:
    # Some readers take a backslash and an n for a line break, which could start a tag.
    return in_ascii(value).replace("\\", "/")

"""A contact from named values, which is how both ADIF and tables give one.

A record's names are `frequency`, `band`, `mode`, `submode`, `call`, `worked`, `own_call`, `contest`, those of `FIELDS`,
and `sent` or `received` followed by `rst`, `exchange` (free text), `number` or the name of a field.
"""

from collections import Counter
from collections.abc import Mapping, Sequence
from datetime import datetime
from functools import lru_cache
from typing import Any

from core.bands import MHZ, band_of, read_frequency
from core.contact import Contact, Exchange
from core.entrant import Entrant
from core.errors import CooeeError
from core.exchange.fields import LETTERED_REPORT, NONE_GIVEN, fault_in, is_usual_report, stored_form, uncut
from core.exchange.reports import report_in_cell, tidy_report
from core.formats.fields import FIELDS, read_exact_mode
from core.formats.frequencies import read_band, read_hertz
from core.formats.parsed_file import ParsedFile
from core.formats.values import Columns, Names, Sides, read_call, report_and_serial, split_call, tidy_number
from core.modes import Mode
from core.text import on_air

Record = dict[str, str]
Given = tuple[str | None, ...]  # a side's report, free text and number, and then each part by its two names
EXTRAS = frozenset(field.name for field in FIELDS if field.adif and not field.is_detail)


def usual_value(records: list[Record], name: str) -> str:
    """What most records give for something that a whole log should share."""
    counts: Counter[str] = Counter()
    for value, count in Counter([record[name] for record in records if name in record]).items():
        counts[value.upper()] += count
    return counts.most_common(1)[0][0] if counts else ""


class RecordReader:
    def __init__(
        self,
        draft: ParsedFile[Any],
        entrant: Entrant,
        adif_names: Mapping[str, str] | None = None,
        records: Sequence[Record] = (),
        renamed: Mapping[str, str] | None = None,
    ) -> None:
        """With `adif_names`, the records are ADIF's own, and it gives their name for each of ours.

        `records` are all of the file's, which together show what its numbers are. `renamed` says what some truly hold.
        """
        self._draft = draft
        self._entrant = entrant
        self._sides = Sides(entrant)
        self._exact = draft.is_ours
        self._in_adif = bool(adif_names)
        self._parts = entrant.rules.exchange

        keys = {**(adif_names or {}), **dict.fromkeys(renamed or {}, "")}
        keys |= {new: old for old, new in (renamed or {}).items()}

        def key(name: str) -> str:
            return keys.get(name, name)

        kinds = ["rst", "exchange", "number", *(name for part in self._parts for name in (part.field, part.otherwise))]
        self._keys = {side: [key(f"{side} {kind}") for kind in kinds] for side in ("sent", "received")}
        has_serials = "serial" in entrant.rules.field_names or entrant.rules.has_free_text
        if not (self._exact or has_serials) and self._counts_up(records, key("sent number")):
            self._keys["sent"][kinds.index("number")] = ""
        self._text_follows_number = {
            side: len(self._parts) > 1 and _mostly_differ(records, key(f"{side} number"), key(f"{side} exchange"))
            for side in self._keys
        }
        self._call, self._worked, self._mode, self._submode = map(key, ("call", "worked", "mode", "submode"))
        self._frequency, self._band = key("frequency"), key("band")
        self._extras = {key(field.name): field.name for field in FIELDS if field.name in EXTRAS}
        named = () if self._exact or self._in_adif else entrant.rules.field_names
        self._own_columns = [(name, f"received {name}") for name in named if name in ("years", "shire", "branch")]
        self._extra_keys = frozenset(self._extras)
        self._sent_keys, self._received_keys = self._keys["sent"], self._keys["received"]
        self._columns = lru_cache(maxsize=1024)(self._read_columns)
        self._received = lru_cache(maxsize=16384)(self._read_received)
        self._hertz = lru_cache(maxsize=8192)(self._read_hertz)

    def _counts_up(self, records: Sequence[Record], key: str) -> bool:
        """Loggers number every contact, whether or not the contest's exchange has a serial."""
        numbers = [record[key] for record in records if key in record]
        if len(numbers) == 1:
            return self._in_adif and (
                numbers[0].lstrip("0") == "1" or any(map(self._entrant.__getitem__, self._entrant.sends))
            )
        return 2 * len(set(numbers)) > len(numbers)

    def contact(self, line: int, record: Record, time: datetime, contact_id: str) -> Contact:
        """The contact has a `details` of its own, which the caller may still add to."""
        get = record.get
        cell = get(self._call, "")
        call, beside = (read_call(cell), "") if self._exact or cell.isalnum() else split_call(cell)
        worked = read_call(record[self._worked]) if self._entrant.listening and self._worked in record else ""
        exact = read_exact_mode(get(self._mode, ""), get(self._submode, ""), self._in_adif)
        mode = exact.mode
        sent = self._plain(record, self._sent_keys) or self._read_sent(record, worked or self._entrant.call, mode)
        received = self._plain(record, self._received_keys) or self._received(
            tuple(map(get, self._received_keys)), self._sides.names_from(call), mode
        )
        for name, key in self._own_columns:
            if key in record:
                self._compare(line, name, record[key], received)
        unit = "mhz" if self._in_adif else get("frequency unit", "")
        hz, doubt = self._hertz(get(self._frequency, ""), unit, get(self._band), get("band unit", ""))
        if doubt:
            self._draft.complain(line, doubt, lost=False)
        details = exact.details if exact.adif_mode else {}
        if beside:
            details["NAME" if beside.replace(" ", "").isalpha() else "COMMENT"] = beside
        contact = Contact(
            time, hz, mode, call, sent, received, contact_id, sideband=exact.sideband, worked=worked, details=details
        )
        if self._extra_keys.isdisjoint(record):
            return contact
        extras = {name: record[key] for key, name in self._extras.items() if key in record}
        return self._draft.with_extras(line, contact, extras)

    def _compare(self, line: int, name: str, cell: str, received: Exchange) -> None:
        """Say so where a table gives one thing in two columns, and they differ."""
        given, taken = stored_form(name, tidy_number(_in_capitals(cell))), received.get(name)
        if taken and taken != given and not fault_in(name, given):
            cause = f"the {name} column has {cell}, but the exchange received has {taken}, which is taken to be right"
            self._draft.complain(line, cause, lost=False)

    def _read_hertz(self, frequency: str, unit: str, band_name: str | None, band_unit: str) -> tuple[int, str]:
        """The frequency, and any doubt about it."""
        if self._exact and frequency == "0" and not band_name and self._entrant.running.endless:
            return 0, ""  # The everyday log keeps records that have no band.
        if band_name is None:
            if self._exact and unit == "khz" and (hz := read_frequency(f"{frequency}khz") or 0) >= MHZ:
                return hz, ""  # Ours is on no band, and so must not be put on one as megahertz.
            return read_hertz(frequency, unit), ""
        try:
            band_hz = read_band(band_name, band_unit)
        except CooeeError:
            if not frequency:
                raise
            return read_hertz(frequency, unit), ""
        if not frequency.strip("0.,"):
            return band_hz, ""
        band = band_of(band_hz)
        if band_of(hz := read_hertz(frequency, unit, band)) is band or band is None:
            return hz, ""
        return band_hz, f"{frequency} is not on {band}; the band is taken to be right"

    def _plain(self, record: Record, keys: list[str]) -> Exchange | None:
        """A side that gives only a report and a serial, if that is the exchange."""
        if not self._sides.is_only_a_serial:
            return None
        report_key, text_key, number_key, serial_key, _ = keys
        report, number = record.get(report_key, ""), record.get(number_key, "")
        if number.startswith(report) or serial_key in record:
            return None
        if text_key in record and record[text_key] != number.zfill(3):
            return None
        return report_and_serial(report, number)

    def _read_sent(self, record: Record, call: str, mode: Mode) -> Exchange:
        given = tuple(map(record.get, self._sent_keys))
        return self._sides.sent(self._columns(given, self._sides.names_from(call), mode, "sent"))

    def _read_received(self, given: Given, names: Names, mode: Mode) -> Exchange:
        return self._sides.received(self._read_columns(given, names, mode, "received"))

    def _read_columns(self, given: Given, names: Names, mode: Mode, side: str) -> Columns:
        report, text, number, *by_name = map(_in_capitals, given)
        if not names:
            return (report.replace(" ", "_") or NONE_GIVEN,)
        if not (self._exact or self._entrant.rules.has_free_text):
            signed = names[0] == "temperature"
            report = report_in_cell(report, may_be_negative=signed)
            text, number = tidy_report(text, may_be_negative=signed), tidy_number(number)
            text = text if "locator" in names and "." in text else tidy_number(text)
            by_name = [word if "locator" in names else tidy_number(word) for word in by_name]
            if (
                self._text_follows_number[side]
                and names[0] == "serial"
                and number
                and 0 < len(text.split()) < len(names)
            ):
                text = f"{number} {text}"
        if not (self._exact or text) and _holds_more(report, alone=not (number or any(by_name))):
            report, text = "", report  # People write the whole exchange under RST.
        columns = self._from_text(report.replace(" ", "_"), text, names, mode)
        for at, name in enumerate(names, 1):
            # Loggers fill in a zone or a locator from a look-up, so only a serial outranks what was typed.
            if name == "serial" or columns[at] == NONE_GIVEN:
                other = by_name[2 * at - 1] if self._exact or name == self._parts[at - 1].otherwise else ""
                if word := other or by_name[2 * at - 2] or (number if at == 1 else ""):
                    self._place(word, at, columns, names, mode)
        return tuple(columns)

    def _from_text(self, report: str, text: str, names: Names, mode: Mode) -> list[str]:
        words = text.split() or [NONE_GIVEN] * len(names)
        if not text or (self._exact and len(words) == len(names)):
            return [report or NONE_GIVEN, *words]
        columns = self._sides.columns(names, report, text, mode)
        if not self._fits(columns, names):  # A name or a remark may stand beside the exchange.
            wanted = [word for word in words if len(word) < 2 or not (word.isalpha() and fault_in(names[0], word))]
            if wanted and self._fits(without := self._sides.columns(names, report, " ".join(wanted), mode), names):
                columns = without
        return [report or columns[0], *columns[1:]]

    def _fits(self, columns: Columns, names: Names) -> bool:
        pairs = zip(("rst", *names), columns, strict=True)
        return not any(word != NONE_GIVEN and fault_in(name, word) for name, word in pairs)

    def _place(self, word: str, at: int, columns: list[str], names: Names, mode: Mode) -> None:
        """One named value. The first may hold the report too, and a position has spaces."""
        if self._exact or not (at == 1 or " " in word):
            columns[at] = word.replace(" ", "_")
            return
        report = "" if columns[0] == NONE_GIVEN else columns[0]
        text = "- " * (at - 1) + word + " -" * (len(names) - at)
        read = self._sides.columns(names, report, text, mode)
        columns[0], columns[at] = report or read[0], read[at]


def _holds_more(report: str, *, alone: bool) -> bool:
    """Whether what is given as a report has the exchange in it too."""
    if " " in report:
        return alone or is_usual_report(uncut(report.split()[0]))
    return alone and len(report) > 3 and not LETTERED_REPORT.fullmatch(report)


def _mostly_differ(records: Sequence[Record], number: str, text: str) -> bool:
    """Whether a file's text is what follows its number. Some loggers only repeat the number there."""
    pairs = [(each[number], each[text]) for each in records if number in each and text in each]
    return 2 * sum(one.lstrip("0") not in other for one, other in pairs) > len(pairs)


@lru_cache(maxsize=4096)
def _in_capitals(text: str | None) -> str:
    """Some programs write every number with a point."""
    return " ".join(on_air(text).removesuffix(".0").split()) if text else ""

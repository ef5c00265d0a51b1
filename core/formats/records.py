"""A contact from named values, which is how both ADIF and tables give one.

A record's names are `frequency`, `band`, `mode`, `submode`, `call`, `worked`, `own_call`, `contest`, those of `EXTRAS`,
and `sent` or `received` followed by `rst`, `exchange` (free text), `number` or the name of a field.
"""

from collections import Counter
from datetime import datetime
from typing import Any

from core.bands import band_of
from core.contact import Contact, Exchange
from core.entrant import Entrant, field_from
from core.errors import CooeeError
from core.exchange.fields import NONE_GIVEN
from core.exchange.sides import to_columns
from core.formats.draft import Draft
from core.formats.frequencies import read_band, read_hertz
from core.formats.values import Sides, read_call, read_mode
from core.modes import Mode
from core.text import on_air

Record = dict[str, str]
EXTRAS = frozenset({"khz", "receive_khz", "watts", "operator", "transmitter", "site", "claimed"})


def usual_value(records: list[tuple[int, Record]], name: str) -> str:
    """What most records give for something that a whole log should share."""
    counts = Counter(record[name].upper() for _, record in records if name in record)
    return counts.most_common(1)[0][0] if counts else ""


class RecordReader:
    def __init__(self, draft: Draft[Any], entrant: Entrant) -> None:
        self._draft = draft
        self._entrant = entrant
        self._sides = Sides(entrant)
        self._exact = draft.is_ours

    def contact(self, line: int, record: Record, time: datetime, contact_id: str) -> Contact:
        call = read_call(record.get("call", ""))
        worked = read_call(record["worked"]) if self._entrant.listening and "worked" in record else ""
        mode, sideband = read_mode(record.get("mode", ""))
        if record.get("submode", "").upper() in ("LSB", "USB") and mode == "SSB":
            sideband = read_mode(record["submode"])[1]
        sent = self._exchange(record, "sent", worked or self._entrant.call, mode)
        received = self._exchange(record, "received", call, mode)
        hz = self._hertz(line, record)
        contact = Contact(time, hz, mode, call, sent, received, contact_id, sideband=sideband, worked=worked)
        extras = {name: record[name] for name in sorted(record.keys() & EXTRAS)}
        return self._draft.with_extras(line, contact, extras) if extras else contact

    def _hertz(self, line: int, record: Record) -> int:
        frequency, unit = record.get("frequency", ""), record.get("frequency unit", "")
        if "band" not in record:
            return read_hertz(frequency, unit)
        try:
            band_hz = read_band(record["band"], record.get("band unit", ""))
        except CooeeError:
            if not frequency:
                raise
            return read_hertz(frequency, unit)
        if not frequency.strip("0.,"):
            return band_hz
        band = band_of(band_hz)
        if band_of(hz := read_hertz(frequency, unit, band)) is band or band is None:
            return hz
        self._draft.complain(line, f"{frequency} is not on {band}; the band is taken to be right", lost=False)
        return band_hz

    def _exchange(self, record: Record, side: str, call: str, mode: Mode) -> Exchange:
        received = side == "received"
        report, text = "_".join(on_air(record.get(f"{side} rst", "")).split()), record.get(f"{side} exchange", "")
        if self._exact and len(words := on_air(text).split()) == self._sides.width - 1:
            return self._sides.in_columns((report or NONE_GIVEN, *words), received=received)
        rules = self._entrant.rules
        values = self._sides.spelt(call, report, on_air(text), mode, received=False)
        for part in rules.exchange:
            name = field_from(part, self._entrant.stations[call]) or part.field
            # Loggers fill in a zone or a locator from a look-up, so only a serial outranks what was typed.
            if name != "serial" and (part.field in values or part.otherwise in values):
                continue
            number = "number" if part is rules.exchange[0] else None
            names = (name, number, part.field, part.otherwise if self._exact else None)
            if given := next(filter(None, (record.get(f"{side} {each}") for each in names if each)), None):
                values = values | self._field(call, report, name, on_air(given), mode)
        return self._sides.in_columns(tuple(to_columns(rules, values)), received=received)

    def _field(self, call: str, report: str, name: str, text: str, mode: Mode) -> Exchange:
        """One column. The first may hold the report too, and a position has spaces."""
        is_first = name in (self._entrant.rules.exchange[0].field, self._entrant.rules.exchange[0].otherwise)
        if self._exact or not (is_first or name == "locator") or (len(text) <= 3 and " " not in text):
            return {name: "_".join(text.split())}
        if is_first:
            text += f" {NONE_GIVEN}" * (self._sides.width - 2)
        return self._sides.spelt(call, report, text, mode, received=False)

"""ADIF from any logger."""

from collections.abc import Callable
from datetime import datetime

from core.clock import minutes_of
from core.contact import Contact
from core.entrant import Entrant
from core.errors import CooeeError
from core.exchange.references import our_references, references_text
from core.formats import limits
from core.formats.adif_details import DetailFinder
from core.formats.adif_fields import Fields, Group, groups_in
from core.formats.adif_gaps import allowing_gaps
from core.formats.adif_names import (
    ANY_DATA_MODE,
    EXACT_MODE,
    OTHER_SUBMODE,
    OWN_FIELDS,
    RECEIVED,
    REHEARSAL_FIELD,
    SENT,
    WORKED,
)
from core.formats.adif_user_fields import Definitions, as_setting, definitions_in
from core.formats.header import OUR_FIELD
from core.formats.parsed_file import ParsedFile, Reading
from core.formats.records import RecordReader, usual_value
from core.formats.times import read_utc
from core.rules.vocabulary import Rules
from core.settings import Settings

_NAMES = {
    "frequency": "FREQ",
    "band": "BAND",
    "mode": "MODE",
    "submode": "SUBMODE",
    "call": "CALL",
    "worked": WORKED,
    **{field.name: field.adif for field in OWN_FIELDS},
    **{
        f"{whose} {kind}": name
        for whose, side in (("sent", SENT), ("received", RECEIVED))
        for kind, name in (
            ("rst", side.report),
            ("exchange", side.text),
            ("number", side.number),
            ("zone", side.zone),
            ("locator", side.locator),
        )
    },
}
_STAND_INS = {"APP_N1MM_EXCHANGE1": RECEIVED.text, "APP_N1MM_CLAIMEDQSO": _NAMES["claimed"], OTHER_SUBMODE: "SUBMODE"}
_UNUSUAL = frozenset({*_STAND_INS, EXACT_MODE, SENT.exact, RECEIVED.exact, SENT.locator_end, RECEIVED.locator_end})


class ParsedAdif(ParsedFile[tuple[datetime, Fields]]):
    """ADIF's records. Another format that says the same things has a subclass, with its own `_read`."""

    def __init__(self, text: str, reading: Reading) -> None:
        super().__init__(reading)
        self._defined: Definitions = {}
        self._headers = 0
        self._names: set[str] = set()  # of every record's fields, so that none is searched for in vain
        self._read(text)
        self.header |= as_setting(self._defined)
        self.contest = self._usual("CONTEST_ID")
        self.own_call = self._usual("STATION_CALLSIGN") or self._usual("OPERATOR")
        if (
            not (self.kind or self.contest)
            and self.rows
            and all(our_references(fields) for _, (_, fields) in self.rows)
        ):
            self.kind = "activation"

    def implied(self, rules: Rules) -> Settings:
        """If the rules ask where we are, a file of no contest is still at the places of its last contact."""
        settings = super().implied(rules)
        if self.kind and self.rows and "references" in rules.asks and not self.is_ours:
            _, (_, last) = self.rows[-1]
            if places := references_text(our_references(last)):
                settings["references"] = places
        return settings

    def _usual(self, name: str) -> str:
        return usual_value(self.records, name) if name in self._names else ""

    def _read(self, text: str) -> None:
        line, counted = 1, 0
        line_end = "\n" if "\n" in text else "\r"
        for number, group in enumerate(groups_in(text)):
            line, counted = line + text.count(line_end, counted, group.start), group.start
            if group.end == "EOR" and group.fields:
                self._read_record(line, group)
            else:
                self._defined |= definitions_in(text, group) if group.end == "EOH" else {}
                self._read_group(line, group)
            if number % 2000 == 0:
                self.reading.progress("reading records", counted / len(text))

    def _read_group(self, line: int, group: Group) -> None:
        if group.end == "EOH" and "CALL" not in group.fields:
            self._read_header(line, group)
            self._headers += 1
            if self._headers > limits.HEADERS:
                raise limits.TooLargeError(f"{limits.HEADERS:,} headers")
        elif group.fields:
            self._read_record(line, group)
        elif group.end:
            self.complain(line, "a record with no fields that can be read")

    def _read_header(self, line: int, group: Group) -> None:
        for name, value in group.fields.items():
            if name.startswith(OUR_FIELD):
                self.add_setting(line, name.removeprefix(OUR_FIELD), value.strip())

    def _read_record(self, line: int, group: Group) -> None:
        fields = group.fields
        if REHEARSAL_FIELD in fields:
            self.header["rehearsal"] = "yes"
        if (group.repeated or group.wrong_lengths or not group.end) and not self._survives_faults(line, group):
            return
        if not all(fields.values()):
            fields = {name: value for name, value in fields.items() if value}
        try:
            date = fields.pop("QSO_DATE", "") or fields.get("QSO_DATE_OFF", "")
            time = read_utc(date, fields.pop("TIME_ON", "") or fields.get("TIME_OFF", ""))
        except CooeeError as error:
            self.complain(line, str(error))
        else:
            self.add_row(line, (time, fields))

    def add_row(self, line: int, row: tuple[datetime, Fields]) -> None:
        super().add_row(line, row)
        self._names.update(row[1])

    def _survives_faults(self, line: int, group: Group) -> bool:
        """Complain of what is wrong with a record. Returns whether it can be read all the same."""
        if "CALL" in group.repeated or "TIME_ON" in group.repeated:
            self.complain(line, "two contacts run together: put <EOR> between them")
            return False
        if not group.end and group.wrong_lengths:
            self.complain(line, "the file is cut short in the middle of this contact")
            return False
        if not group.end:
            self.complain(line, "<EOR> is missing, so the file may have been cut short", lost=False)
        for name in group.wrong_lengths + group.repeated:
            fault = "is given twice" if name in group.repeated else "has the wrong length"
            self.complain(line, f"{name} {fault}, and is read as {group.fields[name]}", lost=False)
        return True

    @property
    def records(self) -> list[Fields]:
        return [record for _, (_, record) in self.rows]

    def minutes(self) -> list[int]:
        return minutes_of([time for _, (time, _) in self.rows])

    def reader(self, entrant: Entrant) -> Callable[[int, tuple[datetime, Fields], str], Contact]:
        records, finder = RecordReader(self, entrant, _NAMES, self.records), DetailFinder(entrant)
        all_are_usual = _UNUSUAL.isdisjoint(self._names)

        def read(line: int, row: tuple[datetime, Fields], contact_id: str) -> Contact:
            time, fields = row
            is_usual = all_are_usual or _UNUSUAL.isdisjoint(fields)
            contact = records.contact(line, fields if is_usual else _in_usual_fields(fields), time, contact_id)
            if details := finder.details(fields, contact):
                contact.details.update(details)
            return contact

        return allowing_gaps(read, self, entrant)


def _in_usual_fields(given: Fields) -> Fields:
    """The record with everything in the field where it is looked for."""
    fields = {name: given[other] for other, name in _STAND_INS.items() if other in given} | given
    if EXACT_MODE in fields and fields.get("MODE", ANY_DATA_MODE) == ANY_DATA_MODE:
        fields["MODE"] = fields[EXACT_MODE]
    for side in (SENT, RECEIVED):
        if side.exact in fields:
            fields = {name: text for name, text in fields.items() if name not in side.exchange_names}
            fields[side.text] = fields[side.exact]
        elif side.locator in fields:
            fields[side.locator] += fields.get(side.locator_end, "")
    return fields

"""One entry in one contest: the rules, read with the operator's settings."""

from collections.abc import Iterable, Mapping
from datetime import date
from zoneinfo import ZoneInfo

from core.bandplan import licences_of
from core.bands import Band, band_named, band_of
from core.calls.station import Station, Stations
from core.clock import time_of, zone_named
from core.contact import Contact, Exchange
from core.errors import CooeeError
from core.exchange.fields import FIELDS, FieldName, locator_of
from core.exchange.free_text import SERIAL, filled_template, with_serial_apart
from core.exchange.references import read_references
from core.exchange.shires import shire_list
from core.modes import Mode, mode_named
from core.rules.as_set import rules_as_set
from core.rules.calendar import ALWAYS, Calendar, Running
from core.rules.catalogue import stored_edition
from core.rules.paperwork import Passage, filled_in
from core.rules.programmes import require_possible
from core.rules.vocabulary import Category, ExchangeField, ModeGroup, Regions, Rules
from core.settings import Settings, placed_calls, read_time, watts_by_band

_USUAL = {"operator": "SINGLE-OP", "mode": "MIXED", "band": "ALL", "station": "FIXED", "transmitter": "ONE"}
_QRP_WATTS, _LOW_WATTS = 5, 100


class Entrant:
    def __init__(self, settings: Mapping[str, str], stations: Stations | None = None) -> None:
        """Entries that are judged together share their `stations`."""
        self.settings = dict(settings)
        self.edition = stored_edition(settings)
        self.rules = rules_as_set(self.edition.rules, settings)
        self.stations = stations or stations_for(self.rules, settings)
        self.call = settings["call"]
        self.station = self.stations[self.call]
        self.running = self.rules.calendar.as_held_in(self.station.area, running_set_by(settings, self.rules.calendar))
        self.looks_up_zone = any(part.from_country_file for part in self.rules.exchange)
        self.timezone: ZoneInfo = zone_named(settings.get("timezone") or self.station.usual_time_zone() or "UTC")
        self.licence = licences_of(self.station.nation).get(settings.get("licence", ""))
        self.watts = watts_by_band(settings.get("watts", ""))
        self.operators = settings.get("operators", "").split()
        self.references = read_references(settings.get("references", ""))
        self.site = int(settings.get("moves", 0))
        self.team = {self.stations[call.removeprefix("@")].call.home for call in [self.call, *self.operators]}
        self.shires = shire_list() if "shire" in self.rules.field_names else {}
        self.rehearsal = settings.get("rehearsal") == "yes"
        self.slot_minutes = self.rules.repeat.slot_minutes and int(
            settings.get("period_minutes", self.rules.repeat.slot_minutes)
        )
        offered = {key: values[0] for key, values in self.rules.choices.items() if values}
        given = {key: value for key, value in settings.items() if value}
        power = self._usual_power()
        if "power" not in offered or power in self.rules.choices["power"]:
            offered["power"] = power
        home, country = self.rules.submission.dx_outside, self.station.country
        if home and not (country and country.prefix in home):
            offered["location"] = "DX"
        self._values = _USUAL | offered | self.looked_up(self.call) | given
        self.category = self._category()
        if self.category is None and "power" not in given and (powers := self.rules.choices.get("power")):
            self._values["power"] = powers[0]
            self.category = self._category()
        self._values["soapbox"] = self._soapbox()
        self.multipliers = [each for each in self.rules.multipliers if self._is_from(each.entrants_in)]
        self.listening = self.rules.listeners if self["transmitter"] == "SWL" else None
        self.template = self["sends"] if self.rules.has_free_text else ""
        self.sends = self._sends()
        self.only_band = band_named(self["band"]) if "band" in self.rules.scoring.limited_by else None
        self.only_modes = self._mode_category() if "mode" in self.rules.scoring.limited_by else ""

    def __getitem__(self, key: str) -> str:
        """A setting, or its usual value, or nothing."""
        return self._values.get(key, "")

    def has(self, wanted: Mapping[str, tuple[str, ...]]) -> bool:
        return all(self[key] in values for key, values in wanted.items())

    def passages(self, passages: Iterable[Passage]) -> list[tuple[str, str]]:
        """The heading and text of each that applies to this entry, with its settings filled in."""
        return [
            (passage.heading, filled_in(passage.text, self.__getitem__))
            for passage in passages
            if self.has(passage.when) and all(self[key] for key in passage.given)
        ]

    def _soapbox(self) -> str:
        """The sponsor reads statements here. A file that we wrote already has them."""
        said = " ".join(self["soapbox"].split())
        statements = [text for _, text in self.passages(self.rules.submission.statements) if text not in said]
        return "\n".join(filter(None, [self["soapbox"], *statements]))

    def _sends(self) -> list[FieldName]:
        """The fields that each of our exchanges must have."""
        if self.rules.has_free_text:
            return ["serial"] if SERIAL in self.template else []
        return [] if self.listening else self.fields_from(self.station)

    def _category(self) -> Category | None:
        return next(filter(self._is_in, self.rules.categories), None)

    def _is_in(self, category: Category) -> bool:
        is_barred = self.station.is_in(category.entrants_outside)
        return self.has(category.when) and self._is_from(category.entrants_in) and not is_barred

    def _is_from(self, regions: Regions) -> bool:
        return not regions or self.station.is_in(regions)

    def _usual_power(self) -> str:
        """The lowest category that the operator has shown they are in, so that a default never claims too much."""
        watts = max(self.watts.values(), default=self.licence.watts if self.licence else None)
        if watts is None:
            return self.rules.usual_power
        if self.watts and not all(band in self.watts for band in self.rules.bands):
            return "HIGH"
        return "QRP" if watts <= _QRP_WATTS else "LOW" if watts <= _LOW_WATTS else "HIGH"

    def _mode_category(self) -> str:
        mode = mode_named(self["mode"])
        return next((group.category for group in self.rules.modes if mode in group.modes), "")

    @property
    def usual_mode(self) -> Mode:
        modes = [mode for group in self.rules.modes for mode in group.modes]
        return next(mode for mode in (mode_named(self["mode"]), "SSB", *modes) if mode in modes)

    @property
    def deadline(self) -> date | None:
        """The last day on which the sponsor takes this log, if that is known."""
        if self.running.endless:
            return None
        last_day = time_of(self.running.end - 1).astimezone(zone_named(self.rules.calendar.timezone)).date()
        return self.rules.submission.deadline(last_day)

    @property
    def has_uploads(self) -> bool:
        """An everyday log that is at no place may hold years of outings, whose files went long ago."""
        return bool(self.references) or "references" in self.rules.asks

    def group_of(self, band: Band | None, mode: Mode) -> ModeGroup | None:
        for group in self.rules.modes:
            if mode in group.modes and band in group.bands:
                return group
        return None

    def watts_of(self, contact: Contact) -> float | None:
        band = contact.band
        return contact.watts or (self.watts.get(band) if band else None)

    @property
    def spots_barred(self) -> bool:
        """Whether this entry may not use spots."""
        return self["assisted"] == "NON-ASSISTED" or bool(self.category and self.category.spots_barred)

    def fields_from(self, station: Station) -> list[FieldName]:
        """What this station must give after its report."""
        return [name for part in self.rules.exchange if (name := field_from(part, station))]

    def looked_up(self, call: str) -> Exchange:
        """What the country file says of this call, where the rules fill that in."""
        country = self.looks_up_zone and self.stations[call].country
        return {"zone": str(country.zone)} if country else {}

    def own_fields(self) -> list[FieldName]:
        """The settings that our side of the exchange is made from."""
        return [name for name in self.sends if name != "serial"]

    def own_exchange(self, serial: int) -> Exchange:
        if self.rules.has_free_text:
            return filled_template(self.template, serial)
        names = self.fields_from(self.station)
        sent: Exchange = {
            name: f"{serial:03}" if name == "serial" else self[name] for name in names if name == "serial" or self[name]
        }
        if "locator" in sent and (length := self.rules.locator_length):
            sent["locator"] = locator_of(sent["locator"])[:length]
        return sent

    def as_sent(self, sent: Exchange) -> Exchange:
        """Our side of an exchange that was read or corrected, in the form in which we log it."""
        return with_serial_apart(self.template, sent)

    def require_own_exchange(self) -> None:
        require_possible(self.references)
        for name in self.own_fields():
            if not self[name]:
                field = FIELDS[name]
                raise CooeeError(f"{self.rules.name} needs your {field.noun}: set it as in {name}={field.example}")

    def bands_numbered_with(self, hz: int) -> list[Band] | None:
        """The bands that share this frequency's sequence of serials; None where the whole log has one."""
        per = (self.category and self.category.serials_per) or self.rules.serials_per
        band = band_of(hz)
        if per == "log" or band is None:
            return None
        section = self.rules.sections.get(self.rules.section_of(band)) if per == "section" else None
        return list(section or [band])


def stations_for(rules: Rules, settings: Mapping[str, str]) -> Stations:
    return Stations(placed_calls(settings.get("countries", "")), afloat_at_home=rules.stations.afloat_at_home)


def field_from(part: ExchangeField, station: Station) -> FieldName | None:
    return part.field if not part.sent_from or station.is_in(part.sent_from) else part.otherwise


def running_set_by(settings: Mapping[str, str], calendar: Calendar) -> Running:
    if start := settings.get("start"):
        return calendar.starting(read_time(start))
    return calendar.runnings(int(settings["year"]))[0] if calendar.periods else ALWAYS


def settings_for(running: Running, calendar: Calendar) -> Settings:
    """The least that names this running: its year where that is enough, so that our corrections still reach it."""
    if running.endless:
        return {}
    start = time_of(running.start)
    if running == calendar.runnings(start.year)[0]:
        return {"year": str(start.year)}
    return {"start": f"{start:%Y-%m-%dT%H:%M}"}

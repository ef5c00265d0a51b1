"""An entry's settings as a file carries them, so that an export scores as its log does."""

import re
from urllib.parse import quote, unquote

from core.entrant import Entrant
from core.settings import SETTINGS, Settings, read_setting
from core.text import plain

_CATEGORIES = ("operator", "assisted", "band", "mode", "power", "station", "transmitter", "time", "overlay")
CABRILLO_TAGS = {
    "call": "CALLSIGN",
    **{key: f"CATEGORY-{key.upper()}" for key in _CATEGORIES},
    "locator": "GRID-LOCATOR",
    **{key: key.upper() for key in ("location", "operators", "club", "name", "email", "address", "soapbox")},
}
OUR_TAG = "X-COOEE-"  # in Cabrillo
OUR_FIELD = "APP_COOEE_"  # in ADIF
OUR_MARK = "<PROGRAMID:5>Cooee"  # in an ADIF header
MANY_LINES = ("club", "address", "soapbox")
WRAPPED = ("soapbox", "operators", "own_rules", "ww2_equipment", "site", "references", "countries")  # in Cabrillo
REHEARSAL = "REHEARSAL ONLY. These are not contest contacts. Do not send this log."
_FOR_THE_SPONSOR = ("name", "email", "phone", "address", "club", "soapbox")


def carried_settings(entrant: Entrant) -> Settings:
    settings = {key: entrant.settings.get(key, "") for key in SETTINGS} | {"timezone": entrant.timezone.key}
    # With no spaces or backslashes, the rules survive being wrapped over lines.
    rules = {"edition": entrant.edition.id, "own_rules": quote(entrant.edition.own, safe='{}[]:,"+')}
    return {key: value for key, value in (rules | settings).items() if value}


def scoring_settings(entrant: Entrant) -> Settings:
    """For files that go to others than the sponsor, who need not have the operator's address."""
    return {key: value for key, value in carried_settings(entrant).items() if key not in _FOR_THE_SPONSOR}


def read_carried(key: str, value: str) -> tuple[str, str]:
    key = key.lower().replace("-", "_")
    if key == "edition":
        return key, value.strip().lower()
    if key == "own_rules":
        return key, unquote("".join(value.split()))
    return read_setting(key, value)


def without_rehearsal(soapbox: str) -> str:
    """Without the warning that begins a rehearsal's, however that is wrapped."""
    return re.sub(r"\A" + r"\s+".join(map(re.escape, REHEARSAL.split())), "", soapbox, flags=re.IGNORECASE)


def in_ascii(text: str) -> str:
    """One line with no macrons or accents, for the formats that have none."""
    if not text.isascii():
        from anyascii import anyascii

        text = anyascii(text)
    return " ".join(plain(text).split())


def contest_name(entrant: Entrant) -> str:
    return entrant["cabrillo_name"] or entrant.rules.names.cabrillo

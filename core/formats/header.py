"""An entry's settings as a file carries them, so that an export scores as its log does."""

from urllib.parse import quote, unquote

from core.entrant import Entrant
from core.settings import SETTINGS, Settings, read_setting

_CATEGORIES = ("operator", "assisted", "band", "mode", "power", "station", "transmitter", "time", "overlay")
CABRILLO_TAGS = {
    "call": "CALLSIGN",
    **{key: f"CATEGORY-{key.upper()}" for key in _CATEGORIES},
    "locator": "GRID-LOCATOR",
    **{key: key.upper() for key in ("operators", "club", "name", "email", "address", "soapbox")},
}
OUR_TAG = "X-COOEE-"
MANY_LINES = ("club", "address", "soapbox")


def carried_settings(entrant: Entrant) -> Settings:
    settings = {key: entrant.settings.get(key, "") for key in SETTINGS} | {"timezone": entrant.timezone.key}
    # With no spaces or backslashes, the rules survive being wrapped over lines.
    rules = {"edition": entrant.edition.id, "own_rules": quote(entrant.edition.own, safe='{}[]:,"+')}
    return {key: value for key, value in (rules | settings).items() if value}


def read_carried(key: str, value: str) -> tuple[str, str]:
    key = key.lower().replace("-", "_")
    if key == "edition":
        return key, value.strip().lower()
    if key == "own_rules":
        return key, unquote("".join(value.split()))
    return read_setting(key, value)


def contest_name(entrant: Entrant) -> str:
    return entrant["cabrillo_name"] or entrant.rules.names.cabrillo

"""The modes that a contact can have."""

from typing import Literal, get_args

from core.bands import MHZ, band_of

Mode = Literal["CW", "SSB", "AM", "FM", "DV", "RTTY", "DATA", "SSTV", "ATV"]
Sideband = Literal["LSB", "USB"]

MODES: tuple[Mode, ...] = get_args(Mode)
VOICE: frozenset[Mode] = frozenset({"SSB", "AM", "FM", "DV"})

_OTHER_NAMES: dict[Mode, str] = {
    "SSB": "PH PHONE LSB USB",
    "CW": "CWR CW-R",
    "RTTY": "RY FSK RTTYR",
    "DATA": "DG DIG DIGI DIGITAL FT8 FT4 PSK PSK31 PKT PKTUSB PKTLSB",
    "DV": "DSTAR C4FM DMR",
}
_BY_NAME: dict[str, Mode] = {name: mode for mode in MODES for name in (mode, *_OTHER_NAMES.get(mode, "").split())}


def mode_named(text: str) -> Mode | None:
    return _BY_NAME.get(text.strip().upper())


def usual_report(mode: Mode) -> str:
    return "59" if mode in VOICE else "599"


def usual_sideband(hz: int) -> Sideband:
    band = band_of(hz)
    return "LSB" if hz < 10 * MHZ and not (band and band.name == "60m") else "USB"

"""Where the station is tuned: as the radio says, or else as the operator typed."""

import re
from collections.abc import Sequence
from decimal import Decimal
from functools import lru_cache
from itertools import combinations

from msgspec import Struct

from core.bands import BANDS, KHZ, MHZ, TOP_OF_HF, Band, band_named, band_of, is_marker, read_frequency
from core.contact import Details
from core.entrant import Entrant
from core.entry.usual_mode import mode_on
from core.equipment.dial import Dial, Radio, RadioReport
from core.errors import CooeeError
from core.modes import ADIF_MODES, ExactMode, Mode, Sideband, exact_mode, mode_named

_MOST_WORDS = 5  # as in 144 100 VARA FM 1200
_HF = [band for band in BANDS if band.low < TOP_OF_HF]
_ABOVE_HF = [band for band in BANDS if band.low >= TOP_OF_HF]
_PARTIAL = re.compile(r"[0-9]{3}([.,][0-9]{1,2})?")  # the last three digits of the kHz


class Retune(Struct, frozen=True):
    hz: int | None = None
    mode: Mode | None = None
    sideband: Sideband | None = None
    details: Details = {}  # MODE and SUBMODE, where the mode was named more exactly than by its class


def frequency_near(text: str, now: int) -> int | None:
    """10120 is on 30 m to a station on HF, and on 3 cm to one above it. 025 is within the band that it is on."""
    whole = read_frequency(text, _HF if now < TOP_OF_HF else _ABOVE_HF)
    if not _PARTIAL.fullmatch(text := text.strip()) or band_named(f"{text}m"):
        return whole
    if whole and band_of(whole) and not text.startswith("0"):
        return whole
    return _within_band(int(Decimal(text.replace(",", ".")) * KHZ), now) or (None if text.startswith("0") else whole)


def _within_band(hz: int, now: int) -> int | None:
    """This far above the dial's whole MHz, or else above the foot of its band: on 80 m, 525 and 025 are both 3525."""
    if not (band := band_of(now)):
        return None
    return next((start + hz for start in (now - now % MHZ, band.low) if band_of(start + hz) is band), None)


@lru_cache(maxsize=8)  # The screen asks several times for each key.
def read_retune(text: str, now: int) -> Retune | None:
    """A frequency or band, a mode, or one of each; None if the text is anything else."""
    if hz := frequency_near(text, now):
        return Retune(hz)
    if len(words := text.upper().split()) > _MOST_WORDS:
        return None
    for first, end in combinations(range(len(words) + 1), 2):
        if exact := _known_mode(" ".join(words[first:end])):
            rest = " ".join(words[:first] + words[end:])
            if (hz := frequency_near(rest, now)) or not rest:
                return Retune(hz, exact.mode, exact.sideband, exact.details)
    return None


def _known_mode(name: str) -> ExactMode | None:
    """The mode of an everyday name or of one that ADIF lists. A name that only looks like a mode may be a slip."""
    exact = exact_mode(name)
    return exact if exact and (mode_named(name) or exact.adif_mode in ADIF_MODES) else None


class Tuning:
    def __init__(self, dial: Dial, mode_details: Details | None = None) -> None:
        self.dial = dial
        self.mode_details = mode_details or {}  # such as FT8's, for the contacts that follow until the mode changes
        self.radios: Sequence[Radio] = ()
        self.active = 0
        self.stale = False  # the dial is the last word of a radio that has gone silent
        self._reports: dict[int, RadioReport] = {}
        self._left_at: dict[int, tuple[Dial, Details]] = {}
        self._last_on: dict[Band | None, tuple[Dial, Details]] = {}
        self._just_chosen = False  # a mode was typed on a bare band, and so is for the frequency that follows

    @property
    def report(self) -> RadioReport | None:
        return self._reports.get(self.active)

    def with_usual_mode(self, to: Retune, entrant: Entrant) -> Retune:
        """With no radio to say, each band keeps its own mode, and a frequency takes its segment's."""
        if to.mode or not to.hz or self.radios:
            return to
        last, details = self.dial, self.mode_details
        if band_of(to.hz) is not band_of(last.hz) and not (self._just_chosen and not is_marker(to.hz)):
            last, details = self._last_on.get(band_of(to.hz), (last, details))
        mode = mode_on(entrant, to.hz, last=last.mode, last_hz=last.hz, just_chosen=self._just_chosen)
        details = details if mode == last.mode else {}
        return to if (mode, details) == (self.dial.mode, self.mode_details) else Retune(to.hz, mode, None, details)

    def tune(self, to: Retune) -> None:
        """Tune the radio. The dial follows at once, so that keys which come in one burst log as slow typing does."""
        self._last_on[band_of(self.dial.hz)] = self.dial, self.mode_details
        self._just_chosen = not to.hz and is_marker(self.dial.hz)
        hz, mode = to.hz or self.dial.hz, to.mode or self.dial.mode
        kept = self.dial.sideband if not to.mode and band_of(hz) is band_of(self.dial.hz) else None
        self.dial = Dial(hz, mode, to.sideband or kept)
        self.mode_details = to.details if to.mode else self.mode_details
        self.stale = self.stale and not to.hz
        if self.radios:
            self.radios[self.active].tune(to.hz, to.mode, to.sideband)

    def hear(self, radio: int, report: RadioReport) -> None:
        earlier = self._reports.get(radio)
        self._reports[radio] = report
        if radio == self.active:
            self._follow(report.dial)
            self.stale = report.dial is None and (self.stale or bool(earlier and earlier.dial))

    def tune_by_hand(self) -> None:
        """Take the operator's word for where a silent radio is."""
        if not self.radios:
            raise CooeeError("there is no radio, so Cooee already takes your word for the frequency")
        self.radios[self.active].tune_by_hand()

    def swap(self) -> None:
        if len(self.radios) < 2:
            raise CooeeError("there is no second radio: name one under [radio2] in the config")
        self._left_at[self.active] = self.dial, self.mode_details
        self.active = (self.active + 1) % len(self.radios)
        reading = self.report.dial if self.report else None
        self.dial, self.mode_details = self._left_at.get(self.active, (self.dial, {}))
        self._follow(reading)
        self.stale = reading is None

    def _follow(self, reading: Dial | None) -> None:
        """Take the radio's reading, if there is one."""
        if reading:
            self.mode_details = self.mode_details if reading.mode == self.dial.mode else {}
            self.dial = reading

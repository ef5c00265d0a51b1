"""What differs from one radio to the next, as data."""

from dataclasses import dataclass, fields, replace

from core.errors import CooeeError, did_you_mean
from radio.link import Wiring
from radio.settings import RadioSettings


@dataclass(frozen=True, kw_only=True)
class Model(Wiring):
    name: str
    dialect: str
    answer_ms: int = 500
    address: int = 0  # on the CI-V bus
    digits: int = 10  # in the longest frequency
    split: str = ""  # the command that reads it; without one, split goes unseen
    data_flag: bool = False  # data is a flag beside USB, not a mode of its own


_ICOM = Model(name="", dialect="icom", baud=19200, split="0F", data_flag=True)

MODELS = {
    "ic-705": replace(_ICOM, name="IC-705", address=0xA4),
    "ic-7300": replace(_ICOM, name="IC-7300", address=0x94),
    "ic-9700": replace(_ICOM, name="IC-9700", address=0xA2),
    "ic-905": replace(_ICOM, name="IC-905", address=0xAC, digits=12),
    "ic-7100": replace(_ICOM, name="IC-7100", address=0x88),
}


def model_for(settings: RadioSettings) -> Model:
    """The named model, with whatever the config overrides."""
    key = settings.model.lower()
    if key not in MODELS:
        raise CooeeError(f"unknown radio {settings.model!r}{did_you_mean(key, MODELS)}")
    overrides = {field.name: getattr(settings, field.name, None) for field in fields(Model)}
    return replace(MODELS[key], **{name: value for name, value in overrides.items() if value is not None})

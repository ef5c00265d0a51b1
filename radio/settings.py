"""The config's tables for the station's equipment."""

from typing import Annotated, Literal

from msgspec import Meta, Struct

Level = Literal["low", "high"]
Baud = Annotated[int, Meta(ge=300, le=4_000_000)]


class RadioSettings(Struct, frozen=True, forbid_unknown_fields=True, omit_defaults=True):
    """`[radio]`. A value left out is the model's own."""

    model: str = ""
    port: str = ""
    name: str | None = None
    baud: Baud | None = None
    stop_bits: Literal[1, 2] | None = None
    dtr: Level | None = None
    rts: Level | None = None
    answer_ms: Annotated[int, Meta(ge=20, le=10_000)] | None = None
    address: Annotated[int, Meta(ge=0x01, le=0xDF)] | None = None
    digits: Annotated[int, Meta(ge=8, le=12)] | None = None
    split: str | None = None
    data_flag: bool | None = None

"""The config file. Everything works without one; config.toml.example explains each key."""

import re
import tomllib
from collections.abc import Mapping
from pathlib import Path
from typing import Any, Literal

from msgspec import Struct, structs

from core.entry.commands import command_in
from core.entry.keys import bound_keys
from core.entry.messages import Messages
from core.errors import CooeeError
from core.files import write_atomically
from core.folders import config_folder, data_folder
from core.settings import read_settings
from core.tables import checked, merged
from core.text import read_bytes, read_toml, toml_text
from radio.settings import GpsSettings, KeyerSettings, RadioSettings
from radio.spots.settings import ClusterSettings, WsjtxSettings

Theme = Literal["terminal", "light", "mono"]


class ScreenSettings(Struct, frozen=True, forbid_unknown_fields=True):
    theme: Theme = "terminal"


class PositionSettings(Struct, frozen=True, forbid_unknown_fields=True):
    """A position's own equipment, in place of the machine's."""

    radio: RadioSettings = RadioSettings()
    radio2: RadioSettings = RadioSettings()
    keyer: KeyerSettings = KeyerSettings()


class Config(Struct, frozen=True, forbid_unknown_fields=True):
    logs: str = ""
    snapshots: str = ""
    station: dict[str, Any] = {}
    screen: ScreenSettings = ScreenSettings()
    keys: dict[str, str] = {}
    radio: RadioSettings = RadioSettings()
    radio2: RadioSettings = RadioSettings()
    keyer: KeyerSettings = KeyerSettings()
    messages: Messages = Messages()
    gps: GpsSettings = GpsSettings()
    cluster: ClusterSettings = ClusterSettings()
    wsjtx: WsjtxSettings = WsjtxSettings()
    positions: dict[str, PositionSettings] = {}

    def at(self, position: str) -> "Config":
        own = {name.lower(): each for name, each in self.positions.items()}.get(position.lower())
        return structs.replace(self, **structs.asdict(own)) if own else self

    @property
    def logs_folder(self) -> Path:
        return Path.home() / Path(self.logs).expanduser() if self.logs else data_folder() / "logs"


def config_path() -> Path:
    return config_folder() / "config.toml"


def read_config() -> Config:
    path = config_path()
    config = checked(read_toml(path) if path.exists() else {}, Config, path)
    table = "station"
    try:
        station = read_settings((key, str(value)) for key, value in config.station.items())
        table = "keys"
        keys = bound_keys(config.keys)
        for command in keys.values():
            command_in(command)
    except CooeeError as error:
        raise CooeeError(f"{path}: {table}: {error}") from error
    return structs.replace(config, station={key: value for key, value in station.items() if value}, keys=keys)


def with_radio(config: Config, model: str | None, port: str | None) -> Config:
    radio = config.radio
    if model and model.lower() != radio.model.lower():  # What the config says of another model would not suit.
        radio = RadioSettings() if model.lower() == "none" else RadioSettings(model=model, port=radio.port)
    if port and not radio.model:
        raise CooeeError("--port needs --rig, to say what is on it")
    return structs.replace(config, radio=structs.replace(radio, port=port or radio.port))


def remember(tables: Mapping[str, Mapping[str, str]]) -> None:
    """Write these values into the config, and keep all else that it holds, comments included."""
    import tomli_w

    path = config_path()
    text = toml_text(path) if path.exists() else ""
    wanted = merged(tomllib.loads(text), {table: dict(values) for table, values in tables.items() if values})
    for table, values in tables.items():
        for key, value in values.items():
            text = _with_line(text, table, key, tomli_w.dumps({key: value}).strip())
    try:
        as_wanted = tomllib.loads(text) == wanted
    except tomllib.TOMLDecodeError:
        as_wanted = False
    try:
        path.parent.mkdir(parents=True, exist_ok=True)
    except OSError as error:
        raise CooeeError(f"cannot make {path.parent}: {error.strerror}") from error
    if not as_wanted:  # A layout that cannot be edited by line loses its comments, so they are kept beside it.
        write_atomically(path.with_suffix(".toml.old"), read_bytes(path))
    write_atomically(path, (text if as_wanted else tomli_w.dumps(wanted)).encode())


def _with_line(text: str, table: str, key: str, line: str) -> str:
    if not (found := re.search(rf"^[ \t]*\[[ \t]*{table}[ \t]*\].*\n?((?![ \t]*\[).*\n?)*", text, re.MULTILINE)):
        return f"{text.rstrip()}\n\n[{table}]\n{line}\n".lstrip()
    old = rf"""^[ \t]*{key}[ \t]*=[ \t]*("(\\.|[^"\\\n])*"|'[^'\n]*'|[^\s#]+)"""
    block, replaced = re.subn(old, lambda _: line, found[0], count=1, flags=re.MULTILINE)
    if not replaced:
        heading, _, rest = block.partition("\n")
        block = f"{heading}\n{line}\n{rest}"
    return text[: found.start()] + block + text[found.end() :]

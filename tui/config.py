"""The config file. Everything works without one; config.toml.example explains each key."""

from collections.abc import Mapping
from pathlib import Path
from typing import Any, Literal

from msgspec import Struct, structs

from core.entry.keys import bound_keys
from core.entry.messages import Messages
from core.errors import CooeeError
from core.files import make_folder, write_atomically
from core.folders import config_folder, documents_folder
from core.settings import read_settings
from core.tables import checked
from core.text import decode, read_bytes, read_toml, toml_text
from radio.settings import GpsSettings, KeyerSettings, RadioSettings
from radio.spots.settings import ClusterSettings, SiteSettings, WsjtxSettings

Theme = Literal["terminal", "dark", "light", "red", "mono"]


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
    parksnpeaks: SiteSettings = SiteSettings()
    ontheair: SiteSettings = SiteSettings()

    def at(self, position: str) -> "Config":
        own = {name.lower(): each for name, each in self.positions.items()}.get(position.lower())
        return structs.replace(self, **structs.asdict(own)) if own else self

    @property
    def logs_folder(self) -> Path:
        return Path.home() / Path(self.logs).expanduser() if self.logs else documents_folder()


class OtherRadioConfig(Config, frozen=True):
    """A config whose radio has been replaced on the command line, with a loss that the operator must hear of."""

    warning: str = ""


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
        if config.keys:
            from core.entry.commands import command_in

            for command in keys.values():
                command_in(command)
    except CooeeError as error:
        raise CooeeError(f"{path}: {table}: {error}") from error
    return structs.replace(config, station={key: value for key, value in station.items() if value}, keys=keys)


def with_radio(config: Config, model: str | None, port: str | None) -> Config:
    """The config with the command line's radio. What it says of another model would not suit, and is left out."""
    radio = config.radio
    if model and model.lower() == "none":
        radio = RadioSettings()
    elif model and radio.model and model.lower() != radio.model.lower():
        if radio.transverters:
            warning = f"The {radio.model}'s transverters are not used with --rig {model}"
            config = OtherRadioConfig(**structs.asdict(config), warning=warning)
        radio = RadioSettings(model=model, port=radio.port)
    elif model:
        radio = structs.replace(radio, model=model)
    if port and not radio.model:
        raise CooeeError("--port needs --rig, to say what is on it")
    return structs.replace(config, radio=structs.replace(radio, port=port or radio.port))


def remember(tables: Mapping[str, Mapping[str, str]]) -> None:
    """Write these values into the config, and keep all else that it holds: comments, order and line ends."""
    path = config_path()
    values = {table: dict(values) for table, values in tables.items() if values}
    if path.exists():
        read_toml(path)  # A mistake in the file is named as it is when the file is read.
        line_end = "\r\n" if "\r\n" in decode(read_bytes(path)) else "\n"
        text = _edited(toml_text(path), values).replace("\n", line_end)
    else:
        import tomli_w

        make_folder(path.parent)
        text = tomli_w.dumps(values)
    write_atomically(path, text.encode())


def _edited(text: str, tables: Mapping[str, Mapping[str, str]]) -> str:
    """The TOML with these values in it. A new key follows the last key of its table."""
    import tomlkit
    from tomlkit.items import Table

    document = tomlkit.parse(text if text.endswith("\n") or not text else f"{text}\n")
    for name, values in tables.items():
        table = document.setdefault(name, {})
        # The comments that end a table are often about the next one, so they are kept next to its heading.
        body = table.value.body if isinstance(table, Table) else []
        end = max((place + 1 for place, (key, _) in enumerate(body) if key), default=0)
        comments, body[end:] = body[end:], []
        table.update({key: value for key, value in values.items() if table.get(key) != value})
        body += comments
    return document.as_string()

"""`cooee open`, and `cooee` alone."""

from argparse import ArgumentParser, Namespace
from pathlib import Path

from msgspec.structs import replace

from core.clock import minute_of
from core.entrant import Entrant
from core.errors import CooeeError
from core.log.damage import require_sound, was_log
from core.log.database import DamagedLogError
from core.log.log import MAIN_POSITION
from core.timekeeper import Timekeeper
from radio.settings import RadioSettings
from tui.app import View
from tui.config import Config, read_config
from tui.last_log import last_log
from tui.launch import launch
from tui.shack import Shack


def add_arguments(parser: ArgumentParser) -> None:
    parser.add_argument("log", metavar="LOG", type=Path, help="the log's folder")
    parser.add_argument("--rig", metavar="MODEL", help="such as ic-705, rigctld or none, in place of the config's")
    parser.add_argument("--port", metavar="DEVICE", help="the radio's serial port, or rigctld's HOST:PORT")
    parser.add_argument("--position", metavar="NAME", default=MAIN_POSITION, help="for a second operator on this log")


def run(arguments: Namespace) -> int:
    config = _with_radio(read_config(), arguments.rig, arguments.port)
    return launch(lambda: _open(arguments.log, arguments.position, config), config.screen.theme)


def resume() -> int:
    config = read_config()
    return launch(lambda: _last_or_new(config), config.screen.theme)


def _with_radio(config: Config, model: str | None, port: str | None) -> Config:
    radio = config.radio
    if model and model.lower() != radio.model.lower():  # What the config says of another model would not suit.
        radio = RadioSettings() if model.lower() == "none" else RadioSettings(model=model, port=radio.port)
    if port and not radio.model:
        raise CooeeError("--port needs --rig, to say what is on it")
    return replace(config, radio=replace(radio, port=port or radio.port))


def _last_or_new(config: Config) -> View:
    if (folder := last_log()) is None:
        return _set_up()
    if not was_log(folder):
        return _set_up(f"The last log is not there: {folder}")
    return _open(folder, MAIN_POSITION, config, resuming=True)


def _open(folder: Path, position: str, config: Config, *, resuming: bool = False) -> View:
    def opened() -> View:
        entrant = require_sound(folder)
        return _set_up() if resuming and _is_stale_rehearsal(entrant) else Shack(folder, position, config, _set_up)

    try:
        return opened()
    except DamagedLogError as damage:
        from tui.recovering import offer_recovery

        offer_recovery(folder, position, config, damage)
    return opened()


def _is_stale_rehearsal(entrant: Entrant) -> bool:
    """The real contest must not go into yesterday's rehearsal."""
    if not entrant.rehearsal:
        return False
    now, running = minute_of(Timekeeper()()), entrant.running
    return not running.start <= now < min(running.end, entrant.rules.calendar.next_running(now).start - 60)


def _set_up(notice: str = "") -> View:
    from tui.setup import Setup

    return Setup(notice)

"""Where Cooee's own data and the operator's files are kept."""

from pathlib import Path

import platformdirs

BUNDLED = Path(__file__).with_name("data")


def config_folder() -> Path:
    return platformdirs.user_config_path("cooee")


def data_folder() -> Path:
    return platformdirs.user_data_path("cooee")


def state_folder() -> Path:
    return platformdirs.user_state_path("cooee")

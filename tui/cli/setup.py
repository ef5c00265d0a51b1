"""`cooee setup`."""

from argparse import ArgumentParser, Namespace

from tui.config import read_config
from tui.launch import launch
from tui.setup import Setup


def add_arguments(parser: ArgumentParser) -> None:
    parser.epilog = "On the logging screen, :new does the same."


def run(_: Namespace) -> int:
    return launch(Setup, read_config().screen.theme)

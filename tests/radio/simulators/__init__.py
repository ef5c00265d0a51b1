"""Simulated equipment on pseudo-terminals. They share no code with `radio`, and Hamlib checks the radios."""

from tests.radio.simulators.ft817 import SimulatedFt817
from tests.radio.simulators.gps import SimulatedGps
from tests.radio.simulators.icom import SimulatedIcom
from tests.radio.simulators.kenwood import SimulatedElecraft, SimulatedKenwood
from tests.radio.simulators.winkeyer import SimulatedWinKeyer
from tests.radio.simulators.yaesu import SimulatedYaesu

__all__ = [
    "SimulatedElecraft",
    "SimulatedFt817",
    "SimulatedGps",
    "SimulatedIcom",
    "SimulatedKenwood",
    "SimulatedWinKeyer",
    "SimulatedYaesu",
]

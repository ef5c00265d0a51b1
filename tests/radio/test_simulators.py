"""Hamlib, which has met the real radios, must be able to work the simulated ones."""

import subprocess

import pytest

from tests.conftest import outside_program
from tests.radio.simulators import SimulatedElecraft, SimulatedFt817, SimulatedIcom, SimulatedKenwood, SimulatedYaesu


@pytest.mark.parametrize(
    ("hamlib_model", "simulator", "state"),
    [
        (3085, SimulatedIcom, {}),
        (3073, SimulatedIcom, {"address": 0x94}),
        (2031, SimulatedKenwood, {}),
        (2045, SimulatedElecraft, {}),
        (1036, SimulatedYaesu, {}),
        (1020, SimulatedFt817, {}),
    ],
)
def test_rigctl_reads_and_sets_frequency_and_mode(hamlib_model, simulator, state):
    with simulator(hz=21_234_560, mode="USB", **state) as radio:
        rigctl = [outside_program("rigctl"), "-m", str(hamlib_model), "-r", radio.port, "-C", "timeout=2000"]
        commands = ["f", "m", "F", "7012340", "M", "CW", "0"]
        said = subprocess.run(rigctl + commands, capture_output=True, text=True, timeout=60, check=True).stdout
    assert said.split()[:2] == ["21234560", "USB"]
    assert "error" not in said
    assert (radio.hz, radio.mode, radio.transmitting) == (7_012_340, "CW", False)

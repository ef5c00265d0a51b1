"""Simulated equipment on pseudo-terminals. They share no code with `radio`, and Hamlib checks the radios."""

from tests.radio.simulators.icom import SimulatedIcom

__all__ = ["SimulatedIcom"]

"""The contest between the states."""

from collections.abc import Mapping
from fractions import Fraction
from typing import NamedTuple

from core.results.entry import Entry
from core.rules.judging import States


class State(NamedTuple):
    area: str
    logs: int
    points: int
    licences: int | None
    score: Fraction | None  # none without its licences


def state_of(entry: Entry, rule: States) -> str:
    """The state that an entry's points go to, or nothing."""
    station = entry.entrant.station
    country = station.country.prefix if station.country else ""
    usual = rule.credited.get(country) or rule.credited.get(station.area, station.area)
    is_australian = station.nation == "VK" or entry.entrant.stations[station.call.home].nation == "VK"
    area = (is_australian and entry.entrant["home_state"]) or usual
    return area if area in rule.areas else ""


def states_of(entries: list[Entry], rule: States, licences: Mapping[str, int]) -> list[State]:
    """The best first."""
    scores: dict[str, list[int]] = {area: [] for area in rule.areas}
    for entry in entries:
        if entry.is_ranked and not entry.entrant.listening and (area := state_of(entry, rule)):
            scores[area].append(entry.checked)
    states = []
    for area, each in scores.items():
        weight = len(each) if rule.formula == "logs_times_points" else 1
        score = Fraction(weight * sum(each), licences[area]) if area in licences else None
        if each or area in licences:
            states.append(State(area, len(each), sum(each), licences.get(area), score))
    return sorted(states, key=lambda state: (-(state.score or 0), -state.points))


def winners(states: list[State]) -> list[str]:
    """Nobody has won while any state's score is unknown."""
    scores = [state.score for state in states]
    return [] if None in scores else [state.area for state in states if state.score and state.score == scores[0]]

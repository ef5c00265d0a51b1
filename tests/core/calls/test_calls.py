from pathlib import Path

import pytest

from core.calls.callsign import read_callsign
from core.calls.station import Stations
from core.folders import BUNDLED

ROWS = [line.split() for line in Path(__file__).with_name("prefixes.txt").read_text().splitlines()[1:]]


def test_every_known_prefix():
    wanted = {call: prefix for prefix, *calls in ROWS for call in calls}
    assert {call: read_callsign(call).prefix for call in wanted} == wanted
    assert [call for call in wanted if not read_callsign(call).complete] == []


@pytest.mark.parametrize(
    ("call", "prefix"), [("9A/W3WM", "9A0"), ("F/G3XYZ", "F0"), ("VK2ABC/40", "VK2"), ("W1ABC/AG", "W1")]
)
def test_designators_and_marks(call, prefix):
    assert read_callsign(call).prefix == prefix


@pytest.mark.parametrize(
    "calls",
    [
        "VK1ABC VK1ABC/P VK1ABC/M VK1ABC/Q VK1ABC/QRP VK1ABC/A VK1ABC/E VK1ABC/J VK1ABC/1",
        "VK4/VK1ABC VK1ABC/VK4 VK1ABC/4 VK4/VK1ABC/Q",
        "ZL/W1XXX W1XXX/ZL",
    ],
)
def test_ways_to_write_one_station(calls):
    assert len({read_callsign(call).station for call in calls.split()}) == 1


def test_a_station_away_from_home_is_another_station():
    assert read_callsign("VK4/VK1ABC").station != read_callsign("VK1ABC").station


@pytest.mark.parametrize("text", ["", "VK", "VK3", "599", "/", "VK3AB/", "VK3?A", "VK4/"])
def test_half_a_call_is_not_complete(text):
    assert not read_callsign(text).complete


@pytest.mark.parametrize(
    ("call", "country", "nation", "continent"),
    [
        ("VK1ABC/P4", "Aruba", "", "SA"),
        ("VK2ABC/P3", "Cyprus", "", "AS"),
        ("VK2ABC/M1", "England", "", "EU"),
        ("VK9XAB", "Christmas Island", "VK", "OC"),
        ("VK9CZZ", "Cocos (Keeling) Islands", "VK", "OC"),
        ("K1A/KH6", "Hawaii", "", "OC"),
        ("N8BJQ/KH9", "Wake Island", "", "OC"),
        ("AX4ABC", "Australia", "VK", "OC"),
        ("ZM2ABC", "New Zealand", "ZL", "OC"),
        ("ZL7ABC", "Chatham Islands", "ZL", "OC"),
        ("P29ABC", "Papua New Guinea", "P2", "OC"),
    ],
)
def test_where_a_station_is(call, country, nation, continent):
    station = Stations()[call]
    assert (station.country.name, station.nation, station.country.continent) == (country, nation, continent)


@pytest.mark.parametrize(
    ("call", "area"),
    [("VK0ABC", "VK0"), ("ZL5ABC", "ZL5"), ("VI6ABC", "VK6"), ("VL3A", "VK3"), ("VK1ABC/4", "VK4"), ("JA1ABC", "")],
)
def test_call_areas(call, area):
    assert Stations()[call].area == area


@pytest.mark.parametrize("call", ["VK2ABC/MM", "VK2ABC/AM"])
def test_ships_and_aircraft_have_no_country(call):
    assert Stations()[call].country is None


def test_the_operator_can_place_a_call():
    assert Stations({"VK0XYZ": "VK0M"})["VK0XYZ/P"].country.name == "Macquarie Island"


@pytest.mark.parametrize(
    ("call", "meant"),
    [("VK1ABC/P4", "VK4/VK1ABC"), ("VK2ABC/M1", "VK1/VK2ABC/M"), ("VK1ABC/P", None), ("W1ABC/P4", None)],
)
def test_what_a_miswritten_portable_call_meant(call, meant):
    assert Stations().probably_meant(call) == meant


@pytest.mark.parametrize(
    ("call", "zone"),
    [
        ("VK1ABC", "Australia/Sydney"),
        ("VK5/VK2ABC", "Australia/Adelaide"),
        ("VK8ABC", "Australia/Darwin"),
        ("ZL4ABC", "Pacific/Auckland"),
        ("ZL7ABC", "Pacific/Chatham"),
        ("P29ABC", "Pacific/Port_Moresby"),
        ("JA1ABC", None),
    ],
)
def test_usual_time_zones(call, zone):
    assert Stations()[call].usual_time_zone() == zone


def test_the_short_cut_for_plain_calls_agrees_with_taking_them_apart():
    calls = [line for line in (BUNDLED / "MASTER.SCP").read_text().splitlines() if not line.startswith("#")]
    assert [station.call for station in Stations().each_of(calls)] == list(map(read_callsign, calls))

"""Oceania DX, clause by clause."""

import pytest

from core.bands import MHZ
from tests.core.entries import entrant_in, last, letters, points, scored, statuses, warned

CW = "ocdx-cw"
M1, M2, MM = ({"operator": "multi", "transmitter": each} for each in ("one", "two", "unlimited"))
LISTENER = {"call": "JA1-12345", "transmitter": "swl"}


def hopping(changes, start=0, **fields):
    return [(f"{start + n} {('20m', '40m')[n % 2]} CW W1{letters(start + n)} 1", fields) for n in range(changes + 1)]


def test_points_and_prefixes_on_each_band():
    bands = ("160m", "80m", "40m", "30m", "20m", "17m", "15m", "12m", "10m", "6m")
    scorer = scored(CW, *(f"0 {band} CW W1AAA 1" for band in bands))
    assert (points(scorer), scorer.tally.score) == ([20, 10, 5, 0, 1, 0, 2, 0, 3, 0], 41 * 6)


@pytest.mark.parametrize(("contest", "mode"), [("ocdx-cw", "SSB"), ("ocdx-ssb", "CW")])
def test_each_weekend_has_one_mode(contest, mode):
    assert last(contest, f"0 40m {mode} W1AAA 1").status == "invalid"


def test_a_station_counts_once_on_a_band_and_a_prefix_too():
    scorer = scored(CW, "0 40m CW W1AAA 1", "1 40m CW W1BBB 1", "1439 40m CW W1AAA/P 9")
    assert (statuses(scorer), scorer.tally.score) == ("ok ok dupe", 10)


@pytest.mark.parametrize("call", ["9M6AAA", "DU1AAA", "KH6AAA", "VK2AAA", "ZL1AAA", "YB0AAA", "3D2AB", "N8BJQ/KH9"])
def test_from_outside_oceania_counts(call):
    assert last(CW, f"0 40m CW {call} 1", call="JA1XYZ").points == 5


@pytest.mark.parametrize("call", ["9M2AAA", "W1AAA", "KH6XXX/W8", "VK2AAA/MM"])
def test_two_stations_outside_get_no_points_and_no_prefix(call):
    verdict = last(CW, f"0 40m CW {call} 1", call="JA1XYZ")
    assert (verdict.points, verdict.new_multipliers) == (0, ())


def test_a_station_with_no_serial_is_logged_as_001():
    scorer = scored(CW, "0 40m CW W1AAA -")
    assert (scorer.contacts[0].received["serial"], statuses(scorer)) == ("001", "ok")


def test_a_single_band_entry_scores_only_its_band():
    scorer = scored(CW, "0 40m CW W1AAA 1", "1 80m CW W2AAA 1", band="40m")
    assert (points(scorer), scorer.tally.score) == ([5, 0], 5)


@pytest.mark.parametrize(
    ("settings", "name", "watts"),
    [
        ({"power": "qrp"}, "SO QRP", 5),
        ({"power": "low"}, "SO LP", 100),
        ({"power": "high"}, "SO HP", 1500),
        (M1, "M1", 1500),
        (M2, "M2", 1500),
        (MM, "MM", 1500),
    ],
)
def test_each_category_has_its_power_limit(settings, name, watts):
    assert warned(CW, "0 40m CW W1AAA 1", watts=watts, **settings) == ""
    over = warned(CW, "0 40m CW W1AAA 1", watts=watts + 1, **settings)
    assert over == f"{watts + 1} W is over the {watts} W of the category {name}"


@pytest.mark.parametrize(("settings", "allowed"), [(M1, 10), (M2, 8)])
def test_band_changes_in_a_clock_hour(settings, allowed):
    assert warned(CW, *hopping(allowed), **settings) == ""
    assert f"band change {allowed + 1} in" in warned(CW, *hopping(allowed + 1), **settings)


def test_the_count_starts_again_on_the_hour():
    assert "band change 11" in warned(CW, *hopping(11, start=48), **M1)
    assert warned(CW, *hopping(11, start=49), **M1) == ""


def test_each_of_two_transmitters_has_its_own_count():
    scorer = scored(CW, *hopping(8), *hopping(8, start=10, transmitter=1), **M2)
    assert not any(verdict.warnings for verdict in scorer.verdicts)


def test_an_unclaimed_contact_is_no_band_change():
    assert warned(CW, *hopping(8), ("20 15m CW W2AAA 1", {"claimed": False}), "21 20m CW W3AAA 1", **M2) == ""


@pytest.mark.parametrize("settings", [{}, MM])
def test_others_change_band_freely(settings):
    assert warned(CW, *hopping(20), **settings) == ""


def test_either_transmitter_makes_a_dupe():
    assert last(CW, "0 40m CW W1AAA 1", ("1 40m CW W1AAA 2", {"transmitter": 1}), **M2).status == "dupe"


@pytest.mark.parametrize(("settings", "per_band"), [({}, False), (M1, False), (M2, True), (MM, True)])
def test_serials_per_band(settings, per_band):
    entrant = entrant_in(CW, **settings)
    assert (entrant.bands_numbered_with(7 * MHZ) != entrant.bands_numbered_with(14 * MHZ)) == per_band


def test_a_listener_outside_scores_only_oceania_heard():
    assert statuses(scored(CW, "0 40m CW VK2AA>W1AA 1", "1 40m CW W1BB>VK3AA 1", **LISTENER)) == "ok invalid"


def test_a_listener_inside_scores_anyone_heard_once_a_band():
    lines = ("0 40m CW W1BB>W2AA 1", "1 40m CW W1BB>W3AA 2")
    assert statuses(scored(CW, *lines, call="L20123", transmitter="swl", countries="L20123=VK")) == "ok dupe"


@pytest.mark.parametrize(
    ("between", "status"),
    [((), "invalid"), (("40m",), "invalid"), (("40m", "20m"), "invalid"), (("40m", "40m"), "ok")],
)
def test_the_station_worked_appears_once_in_three_lines_on_a_band(between, status):
    others = [f"1 {band} CW ZL{n}AA>W{n}BB 1" for n, band in enumerate(between, 1)]
    assert last(CW, "0 40m CW VK2AA>W1AA 1", *others, "2 40m CW VK3AA>W1AA 1", **LISTENER).status == status

"""The NZ VHF contests, clause by clause."""

import math
from decimal import Decimal
from itertools import pairwise

import pytest

from core.calls.locators import centre_of, locator_at
from core.scoring import scorer as scorer_module
from tests.core.entries import last, points, scored, statuses, warned

NZ = "nz-vhf-field-day-2010"
HOME = "RE78JR55AA"
TABLE = {  # the most kilometres, and the points on 6 m, 2 m and 70 cm
    25: (1, 1, 2), 50: (2, 2, 3), 75: (3, 3, 5), 100: (5, 5, 7), 150: (7, 7, 10), 200: (10, 10, 15),
    300: (12, 12, 20), 400: (15, 15, 30), 500: (20, 20, 40), 600: (25, 25, 50), 800: (25, 40, 75),
    1200: (25, 50, 100), 2000: (35, 75, 150), 3000: (50, 125, 250), 4000: (60, 175, 350), 5000: (80, 225, 450),
    math.inf: (100, 250, 500),
}  # fmt: skip


def north(km):
    """A locator within 10 m of this far from home."""
    latitude, longitude = centre_of(HOME)
    return locator_at(latitude + math.degrees(km / 6371), longitude)


def nz(*lines, **settings):
    return scored(NZ, *lines, **{"call": "ZL2XYZ", "locator": HOME} | settings)


def worth_at(km):
    return tuple(points(nz(*(f"0 {band} SSB ZL1AAA 1 {north(km)}" for band in ("6m", "2m", "70cm")))))


@pytest.mark.parametrize(("limit", "beyond"), list(pairwise(TABLE)))
def test_either_side_of_each_row_of_the_table(limit, beyond):
    assert (worth_at(limit - 0.02), worth_at(limit + 0.02)) == (TABLE[limit], TABLE[beyond])


def test_a_row_includes_its_upper_bound(monkeypatch):
    monkeypatch.setattr(scorer_module, "distance_of", lambda *_: 25.0)
    assert worth_at(25) == TABLE[25]


def test_bands_scored_by_the_kilometre():
    bands = ("48cm", "32cm", "23cm", "13cm", "9cm", "3cm", "light")
    assert points(nz(*(f"0 {band} SSB ZL1AAA 1 {north(100)}" for band in bands))) == [30, 30, 20, 50, 100, 100, 100]


@pytest.mark.parametrize(("km", "worth"), [(2.48, 0), (2.52, 1), (12.48, 2), (12.52, 3)])
def test_a_half_rounds_up(km, worth):
    assert points(nz(f"0 23cm SSB ZL1AAA 1 {north(km)}")) == [worth]


def test_machine_modes():
    modes = ("CW", "AM", "SSB", "FM", "DV", "RTTY", "DATA", "SSTV", "ATV")
    lines = [f"0 70cm {mode} ZL{n}AAA 1 {north(120)}" for n, mode in enumerate(modes, 1)]
    assert points(nz(*lines)) == [10] * 5 + [15] * 4


def test_bonuses_come_in_order_after_rounding_and_are_exact():
    first, second = nz(
        f"0 70cm RTTY ZL1AAA 1 {north(120)}", f"0 23cm SSB ZL1BBB 1 {north(15.5)}", watts=5, station="field"
    ).verdicts
    assert first.reason == "27 = 10 (70 cm, 120.0 km) × 1.5 (RTTY) × 1.5 (QRP) × 1.2 (field station)"
    assert second.points == Decimal("5.4")


@pytest.mark.parametrize(
    ("settings", "watts", "worth"),
    [
        ({}, None, 10),
        ({}, 5, 15),
        ({}, 5.1, 10),
        ({"power": "qrp"}, None, 15),
        ({"power": "qrp"}, 50, 10),
        ({"watts": "100 70cm:5"}, None, 15),
        ({"watts": "2m:5"}, None, 10),
    ],
)
def test_qrp_is_judged_for_each_contact(settings, watts, worth):
    assert points(nz((f"0 70cm SSB ZL1AAA 1 {north(120)}", {"watts": watts}), **settings)) == [worth]


def test_each_bands_total_is_rounded_by_itself():
    scorer = nz(*(f"0 {band} SSB ZL1AAA 1 {north(10)}" for band in ("6m", "2m")), power="qrp")
    assert (points(scorer), scorer.tally.score) == ([1.5, 1.5], 4)


def test_two_periods_of_six_hours():
    minutes = (-1, 0, 359, 360, 839, 840, 1199, 1200)
    lines = [f"{minute} 2m SSB ZL{n}AAA 1 RE79JT" for n, minute in enumerate(minutes, 1)]
    assert statuses(nz(*lines)) == "invalid ok ok invalid invalid ok ok invalid"


@pytest.mark.parametrize(
    ("contest", "wanted"),
    [
        ("dx-2010", "invalid ok ok ok ok"),
        ("low-band-2010", "invalid ok ok invalid invalid"),
        ("microwave-2010", "invalid invalid invalid ok ok"),
        ("microwave", "invalid invalid invalid invalid ok"),
        ("field-day", "invalid ok ok invalid ok"),
        ("dx", "invalid ok ok invalid ok"),
    ],
)
def test_each_contests_bands(contest, wanted):
    lines = [f"0 {band} SSB ZL1AAA 1 RE79JT" for band in ("10m", "6m", "70cm", "48cm", "32cm")]
    assert statuses(scored(f"nz-vhf-{contest}", *lines)) == wanted


@pytest.mark.parametrize(
    ("later", "wanted"),
    [
        (["59 2m CW ZL1AAA 2"], "dupe"),
        (["59 70cm SSB ZL1AAA 1"], "ok"),
        (["60 2m SSB ZL1AAA 2"], "dupe"),
        (["62 2m SSB ZL1AAA 2"], "dupe"),
        (["63 2m SSB ZL1AAA 2"], "ok"),
        (["60 2m SSB ZL1AAA 3"], "ok"),
        (["59 2m SSB ZL1BBB 1 RE79JT", "60 2m SSB ZL1AAA 2"], "ok ok"),
        (["59 6m SSB ZL1BBB 1 RE79JT", "60 2m SSB ZL1AAA 2"], "ok dupe"),
        (["60 2m SSB ZL1AAA 2", "61 2m SSB ZL1AAA 2", "63 2m SSB ZL1AAA 2"], "dupe dupe ok"),
        (["60 2m SSB ZL1AAA 2", "61 2m SSB ZL1AAA 3"], "dupe dupe"),
    ],
)
def test_repeats_and_bridging_a_period(later, wanted):
    assert statuses(nz("58 2m SSB ZL1AAA 1 RE79JT", *later)) == f"ok {wanted}"


def test_bridging_on_their_serial_alone_warns():
    assert "third station" in nz("58 2m SSB ZL1AAA 1 RE79JT", "60 2m SSB ZL1AAA 3").verdicts[1].warnings[0]


def test_the_period_for_repeats_is_a_setting():
    lines = [f"{minute} 2m SSB ZL1AAA 1 RE79JT" for minute in (0, 119, 120)]
    assert statuses(nz(*lines, period_minutes=120)) == "ok dupe ok"


def test_our_own_team_scores_nothing():
    lines = ("0 2m SSB ZL2AAA/M 1 RE79JT", "0 2m SSB ZL2BBB 1 RE79JT")
    assert statuses(nz(*lines, operators="ZL2XYZ ZL2AAA")) == "invalid ok"


def test_a_move_restarts_the_score_and_the_latest_site_is_claimed():
    moved = {"site": 1, "sent": {"locator": north(100)}}
    scorer = nz(f"0 2m SSB ZL1AAA 1 {north(120)}", ("10 2m SSB ZL1AAA 2", moved), moves=1)
    assert (scorer.sites[0].score, scorer.tally.score) == (7, 1)


def test_a_position_scores_as_its_locator_does():
    assert nz("0 23cm SSB ZL1AAA 1 36 30S 175 00E", locator="41 15S 175 00E").verdicts[0].km == pytest.approx(
        528.2, abs=0.1
    )


@pytest.mark.parametrize("exchange", ["59 001", "59 001 CHRISTCHURCH", "RE79JT", "000 RE79JT"])
def test_a_serial_and_a_location_are_needed(exchange):
    assert statuses(nz(f"0 2m SSB ZL1AAA {exchange}")) == "invalid"


def test_a_square_scores_by_its_nearest_point():
    verdict = last(NZ, "0 2m SSB ZL1AAA 1 RE79")
    assert verdict.points == 2  # its edge is 30 km away, and its middle 89
    assert "only a square" in verdict.warnings[0]


@pytest.mark.parametrize(
    ("band", "location", "rough"),
    [
        ("23cm", "RE79JT", False),
        ("2424.1", "RE79JT", True),
        ("2424.1", "RE79JT55", False),
        ("3cm", "41 15S 174 45E", True),
        ("3cm", "41 15 30S 174 45 00E", False),
    ],
)
def test_microwave_locations_must_be_finer_at_both_ends(band, location, rough):
    assert ("too rough" in warned(NZ, f"0 {band} SSB ZL1AAA 1 {location}", locator=HOME)) == rough
    assert ("your own" in warned(NZ, f"0 {band} SSB ZL1AAA 1 {HOME}", locator=location)) == rough


def test_a_finer_locator_is_no_change_and_another_one_is():
    assert warned(NZ, "0 2m SSB ZL1AAA 1 RE79JT", "1 6m SSB ZL1AAA 1 RE79JT55") == ""
    assert "gave RE79JT before" in warned(NZ, "0 2m SSB ZL1AAA 1 RE79JT", "1 6m SSB ZL1AAA 1 RE79JS")

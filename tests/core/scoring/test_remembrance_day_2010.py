"""The 2010 rules, clause by clause. The contest starts at 0800Z, which is 1800 in Sydney."""

import pytest

from core.bands import MHZ
from tests.core.entries import entrant_in, last, points, scored, statuses, warned

RD = "rd-2010"
LISTENER = {"call": "L20123", "transmitter": "swl", "timezone": "sydney"}


def test_0759_counts():
    lines = [f"{minute} 7100 SSB VK{n}AAA 3" for n, minute in enumerate((-1, 0, 1439, 1440), 3)]
    assert statuses(scored(RD, *lines)) == "invalid ok ok invalid"


def test_sections_have_their_own_scores():
    tally = scored(RD, "0 29600 FM VK3AAA 1", "1 50150 SSB VK3AAA 1", "2 23cm SSB VK3AAA 2").tally
    assert (tally.score_in("hf"), tally.score_in("vhf"), tally.score) == (1, 3, 4)


def test_sections_have_their_own_serials():
    entrant = entrant_in(RD)
    numbered = [entrant.bands_numbered_with(mhz * MHZ) for mhz in (7, 29, 50, 432)]
    assert numbered[0] == numbered[1] != numbered[2] == numbered[3]


@pytest.mark.parametrize("mode", ["RTTY", "PSK31"])
def test_no_digital_modes(mode):
    assert last(RD, f"0 7045 {mode} VK3AAA 1").status == "invalid"


@pytest.mark.parametrize(("minute", "status"), [(119, "dupe"), (120, "ok")])
def test_repeats_wait_two_hours(minute, status):
    assert last(RD, "0 7100 SSB VK3AAA 1", f"{minute} 7100 SSB VK3AAA 2").status == status


def test_our_own_area_counts_only_on_160_and_10_metres_and_above():
    bands = ("160m", "80m", "40m", "20m", "15m", "10m", "6m", "2m")
    assert points(scored(RD, *(f"0 {band} SSB AX2AAA 1" for band in bands))) == [2, 0, 0, 0, 0, 1, 1, 1]


def test_new_zealand_has_four_areas():
    assert statuses(scored(RD, "0 40m SSB ZL2AAA 1", "0 40m SSB ZL1AAA 1", call="ZL2XYZ")) == "invalid ok"


def test_fm_is_a_mode_of_its_own_above_29_mhz():
    lines = ("0 28450 SSB VK3AAA 1", "1 29000 FM VK3AAA 2", "2 29001 FM VK3AAA 3")
    assert statuses(scored(RD, *lines)) == "ok invalid ok"


def test_fm_is_phone_on_the_lower_bands():
    assert last(RD, "0 15m SSB VK3AAA 1", "1 15m FM VK3AAA 2").status == "dupe"


def test_three_modes_on_vhf():
    lines = [f"0 6m {mode} VK2AAA 1" for mode in ("CW", "SSB", "FM", "AM")]
    assert statuses(scored(RD, *lines)) == "ok ok ok dupe"


@pytest.mark.parametrize(
    ("mode", "inside", "outside"),
    [
        ("CW", 144050, 144049),
        ("CW", 144100, 144101),
        ("SSB", 144100, 144099),
        ("SSB", 144400, 144401),
        ("FM", 146000, 145999),
    ],
)
def test_two_metre_segments(mode, inside, outside):
    assert "outside the contest's" not in warned(RD, f"0 {inside} {mode} VK2AAA 1")
    assert "outside the contest's" in warned(RD, f"0 {outside} {mode} VK2AAA 1")


def test_simplex_on_a_repeater_frequency_is_a_breach():
    assert "repeater" in last(RD, "0 146700 FM VK2AAA 1").breaches[0]


def test_a_serial_is_needed_and_a_report_is_not():
    verdict = last(RD, ("0 7100 SSB VK3AAA", {"received": {"serial": "001"}}))
    assert (verdict.status, verdict.warnings) == ("ok", ())
    assert last(RD, "0 7100 SSB VK3AAA").status == "invalid"


def test_doubling():
    lines = ("419 160m CW VK3AAA 1", "420 160m CW VK4AAA 1", "719 23cm SSB VK2AAA 1", "720 70cm SSB VK2AAA 1")
    assert points(scored(RD, *lines)) == [4, 8, 4, 1]


@pytest.mark.parametrize(
    ("settings", "vhf", "hf"),
    [
        ({"mode": "phone"}, "111", "211"),
        ({"mode": "cw"}, "112", "212"),
        ({}, "113", "213"),
        ({"transmitter": "swl"}, "114", "214"),
        ({"operator": "multi", "mode": "phone"}, "121", "221"),
        ({"operator": "multi", "mode": "cw"}, "122", "222"),
        ({"operator": "multi"}, "123", "223"),
        ({"operator": "multi", "transmitter": "swl"}, "124", "224"),
    ],
)
def test_category_codes(settings, vhf, hf):
    assert entrant_in(RD, **settings).category.codes == {"vhf": vhf, "hf": hf}


def test_the_sample_receiving_log_scores_four():
    pairs = ("VK1XXX>VK2QQ", "VK1XXX>VK6LL", "VK5ANW>VK1XXX", "VK7AL>VK2PS")
    lines = [f"{minute} 20m SSB {pair} 1" for minute, pair in zip((1, 2, 6, 9), pairs, strict=True)]
    assert scored(RD, *lines, **LISTENER).tally.score == 4


def test_a_listeners_repeats_and_areas_go_by_the_pair():
    lines = [f"0 20m SSB {pair} 1" for pair in ("VK2AA>VK3BB", "VK3BB>VK2AA", "VK3BB>VK3CC", "VK3BB>JA1CC")]
    assert statuses(scored(RD, *lines, **LISTENER)) == "ok dupe invalid invalid"


def test_a_listener_doubles_only_for_cw_and_night():
    lines = ("0 160m SSB VK2AA>VK3BB 1", "1 23cm CW VK2AA>VK3BB 1", "420 160m CW VK2AA>VK3BB 1")
    assert points(scored(RD, *lines, **LISTENER)) == [1, 2, 4]


@pytest.mark.parametrize("line", ["0 20m SSB VK2AA 1", ("0 20m SSB VK2AA>VK3BB 1", {"sent": {"serial": ""}})])
def test_a_listener_logs_only_completed_contacts(line):
    assert last(RD, line, **LISTENER).status == "invalid"

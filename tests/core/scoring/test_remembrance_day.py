"""The 2020 rules and today's, clause by clause. The contest starts at 0300Z, which is 1300 in Sydney."""

import pytest

from tests.core.entries import entrant_in, last, points, scored, statuses, warned


@pytest.mark.parametrize("call", ["VK2AAA", "ZL1AAA", "P29AAA", "VK9XAB", "VK0AAA", "ZL7AAA", "VK4/JA1AAA"])
def test_vk_zl_and_p2_count_with_their_territories_and_our_own_area(call):
    assert last("rd-2020", f"0 7100 SSB {call} 3").points == 1


@pytest.mark.parametrize("call", ["JA1AAA", "VK1ABC/P4", "VK2ABC/P3", "VK2ABC/M1", "VK2ABC/MM", "KH6/VK2AAA"])
def test_nobody_else_counts(call):
    assert last("rd-2020", f"0 7100 SSB {call} 3").status == "invalid"


def test_an_entrant_elsewhere_scores_nothing():
    assert last("rd", "0 7100 SSB VK3AAA 3", call="JA1XYZ").status == "invalid"


def test_the_period_has_its_first_minute_and_not_its_end():
    lines = [f"{minute} 7100 SSB VK{n}AAA 3" for n, minute in enumerate((-1, 0, 1439, 1440), 1)]
    assert statuses(scored("rd", *lines)) == "invalid ok ok invalid"


@pytest.mark.parametrize(
    ("bands", "worth"),
    [("160m 23cm 13cm 3cm light", 2), ("80m 40m 20m 15m 10m 6m 2m 70cm", 1), ("30m 17m 12m", 0)],
)
def test_points_by_band(bands, worth):
    assert set(points(scored("rd", *(f"0 {band} SSB VK3AAA 3" for band in bands.split())))) == {worth}


@pytest.mark.parametrize(("mode", "worth"), [("SSB", 1), ("AM", 1), ("FM", 1), ("CW", 2), ("RTTY", 2), ("FT8", 0)])
def test_points_by_mode(mode, worth):
    assert last("rd", f"0 40m {mode} VK3AAA 3").points == worth


@pytest.mark.parametrize(
    ("settings", "night"),
    [({}, 720), ({"call": "VK5XYZ"}, 750), ({"call": "ZL2XYZ"}, 600), ({"timezone": "perth"}, 840)],
)
def test_night_is_0100_to_0559_at_our_station(settings, night):
    lines = [f"{night + later} 7100 SSB VK{n}AAA 3" for n, later in enumerate((-1, 0, 299, 300), 1)]
    assert points(scored("rd", *lines, **settings)) == [1, 3, 3, 1]


def test_a_verdict_shows_its_working():
    assert last("rd", "734 1825 CW VK3AAA 3").reason == "12 = 2 (160 m) × 2 (CW) × 3 (01:14 local)"


@pytest.mark.parametrize(
    ("second", "status"),
    [
        ("179 144200 SSB", "dupe"),
        ("180 144200 SSB", "ok"),
        ("1 146500 FM", "dupe"),
        ("1 144050 CW", "ok"),
        ("1 432200 SSB", "ok"),
    ],
)
def test_repeats_wait_three_hours_on_a_band_and_mode(second, status):
    assert last("rd", "0 144200 SSB VK3AAA 3", f"{second} VK3AAA/P 3").status == status


def test_rtty_and_cw_are_one_mode():
    assert last("rd", "0 7020 CW VK3AAA 3", "1 7045 RTTY VK3AAA 3").status == "dupe"


def test_a_dupe_says_how_long_to_wait():
    assert last("rd", "53 7100 SSB VK3AAA 3", "192 7100 SSB VK3AAA 3").reason == "dupe until 06:53Z, in 41 min"


def test_a_dupe_starts_no_timer_but_a_strict_checker_is_warned_of():
    before = ("0 7100 SSB VK3AAA 3", "100 7100 SSB VK3AAA 3")
    verdict = last("rd", *before, "279 7100 SSB VK3AAA 3")
    assert verdict.status == "ok"
    assert "wait until 07:40Z" in verdict.warnings[0]
    assert warned("rd", *before, "280 7100 SSB VK3AAA 3") == ""


def test_neither_an_invalid_contact_nor_an_unclaimed_one_starts_a_timer():
    lines = ("0 7100 SSB VK3AAA 000", ("1 7100 SSB VK3AAA 3", {"claimed": False}), "2 7100 SSB VK3AAA 3")
    assert statuses(scored("rd", *lines)) == "invalid invalid ok"


@pytest.mark.parametrize(("exchange", "status"), [("001", "ok"), ("000", "invalid"), ("", "invalid"), ("11 1", "ok")])
def test_years_start_at_one(exchange, status):
    assert last("rd", f"0 7100 SSB VK3AAA {exchange}").status == status


def test_an_odd_report_only_warns():
    verdict = last("rd", "0 7100 SSB VK3AAA 69 003")
    assert (verdict.status, verdict.warnings) == ("ok", ("69 is an odd report for SSB",))


@pytest.mark.parametrize(("mode", "worth"), [("mixed", [1, 1, 2, 2]), ("phone", [1, 1, 0, 0]), ("cw", [0, 0, 2, 2])])
def test_a_sub_category_scores_only_its_modes(mode, worth):
    lines = [f"0 2m {each} VK{n}AAA 3" for n, each in enumerate(("SSB", "FM", "CW", "RTTY"), 1)]
    assert points(scored("rd", *lines, mode=mode)) == worth


def test_qrp_is_five_watts():
    assert warned("rd", "0 7100 SSB VK3AAA 3", power="qrp", watts=5) == ""
    assert "over the 5 W" in warned("rd", "0 7100 SSB VK3AAA 3", power="qrp", watts=5.1)


def test_multi_operator_entries_are_back_today():
    assert entrant_in("rd-2020", operator="multi").category is None
    assert entrant_in("rd", operator="multi").category.name == "Multi-operator"


@pytest.mark.parametrize(
    ("low", "high"),
    [(1843, 1875), (3535, 3570), (3600, 3700), (7080, 7300), (14112, 14300), (21150, 21450), (28300, 29100)],
)
def test_ssb_segments(low, high):
    def outside(khz):
        verdict = last("rd", f"0 {khz} SSB VK3AAA 3")
        return verdict.status == "invalid" or any("outside the contest's" in each for each in verdict.warnings)

    assert [outside(khz) for khz in (low - 1, low, high, high + 1)] == [True, False, False, True]


@pytest.mark.parametrize(("khz", "crosses"), [(7080, True), (7082, True), (7083, False), (14297, False), (14298, True)])
def test_a_sideband_over_a_segments_edge(khz, crosses):
    assert ("crosses the edge" in warned("rd", f"0 {khz} SSB VK3AAA 3")) == crosses


@pytest.mark.parametrize("marker", [1800, 3500, 7000, 14000, 21000, 28000, 144])
def test_a_rounded_frequency_draws_no_warning(marker):
    assert warned("rd", f"0 {marker} SSB VK3AAA 3") == ""


def test_cross_band_warns_and_split_does_not():
    assert "cross-band" in warned("rd", ("0 7100 SSB VK3AAA 3", {"receive_hz": 3_610_000}))
    assert warned("rd", ("0 7100 SSB VK3AAA 3", {"receive_hz": 7_110_000})) == ""


def test_the_home_state_goes_in_the_soapbox_once():
    soapbox = entrant_in("rd", home_state="qld", soapbox="Good fun")["soapbox"]
    assert soapbox == "Good fun\nPlease credit my points to my home state, VK4."
    assert entrant_in("rd", home_state="qld", soapbox=soapbox)["soapbox"] == soapbox

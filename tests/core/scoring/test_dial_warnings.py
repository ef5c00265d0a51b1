import pytest

from core.bandplan import segments_of, starting_frequency
from core.bands import band_of, bands_named
from tests.core.entries import last


def verdict_at(dial, **settings):
    return last("rd", f"0 {dial} VK3AAA 3", **settings)


@pytest.mark.parametrize(
    ("call", "dial", "warning"),
    [
        ("VK2XYZ", "7040 CW", None),
        ("VK2XYZ", "7041 CW", "7041 is in the VK data segment, which is not for CW"),
        ("ZL2XYZ", "7041 CW", None),
        ("VK2XYZ", "14100 CW", "14100 is in the VK beacon segment, which is not for CW"),
        ("VK2XYZ", "3700 CW", None),
        ("VK2XYZ", "3701 CW", "3701 is outside the VK band plan for 80 m"),
        ("ZL2XYZ", "3701 CW", None),
        ("P29XYZ", "3701 CW", None),
        ("VK2XYZ", "146500 FM", None),
        ("VK2XYZ", "145900 FM", "145900 is in the VK satellite segment, which is not for FM"),
        ("ZL2XYZ", "147000 FM", "147000 is in the ZL repeater segment, which is not for FM"),
        ("VK2XYZ", "21447 SSB", None),
        ("VK2XYZ", "21448 SSB", "21448 USB crosses the band's edge at 21450"),
    ],
)
def test_band_plans_warn_and_never_change_points(call, dial, warning):
    verdict = verdict_at(dial, call=call)
    assert (verdict.status, next(iter(verdict.warnings), None)) == ("ok", warning)


@pytest.mark.parametrize(
    ("licence", "watts", "bands"),
    [
        ("foundation", 10, "80m 40m 15m 10m 2m 70cm"),
        ("standard", 100, "80m 40m 20m 15m 10m 6m 2m 70cm 23cm 13cm 6cm"),
        ("advanced", 400, "160m 80m 40m 20m 15m 10m 6m 2m 70cm 23cm 13cm 9cm 6cm 3cm"),
    ],
)
def test_licences(licence, watts, bands):
    every = "160m 80m 40m 20m 15m 10m 6m 2m 70cm 23cm 13cm 9cm 6cm 3cm"
    quiet = [band for band in every.split() if not verdict_at(f"{band} SSB", licence=licence, watts=watts).warnings]
    assert quiet == bands.split()
    assert f"over the {watts} W" in verdict_at("40m SSB", licence=licence, watts=watts + 1).warnings[0]


@pytest.mark.parametrize(("licence", "barred"), [("advanced", False), ("standard", True), ("foundation", True)])
def test_the_dx_window_is_for_advanced_licences(licence, barred):
    assert bool(last("vk-shires", "0 3790 SSB VK4AAA BU4", licence=licence).warnings) == barred


def test_the_band_plan_is_a_rule_only_where_the_sponsor_says_so():
    assert verdict_at("7045 CW").breaches
    verdict = last("ocdx-cw", "0 7045 CW W1AAA 1")
    assert (len(verdict.warnings), verdict.breaches) == (1, ())


@pytest.mark.parametrize("nation", ["VK", "ZL"])
def test_a_radio_sent_to_a_band_lands_where_its_mode_belongs(nation):
    for band in bands_named("160m-40m") + bands_named("20m+"):
        for mode in ("CW", "SSB"):
            hz = starting_frequency(nation, band, mode)
            assert band_of(hz) is band
            assert all(mode in each.use.modes for each in segments_of(nation, band) if each.low < hz < each.high)

import pytest

from core.errors import CooeeError
from core.settings import overridden, read_setting
from tests.core.entries import entrant_in


@pytest.mark.parametrize(
    ("key", "value", "stored"),
    [
        ("Years", "12", ("years", "012")),
        ("LICENSE", "Foundation", ("licence", "foundation")),
        ("timezone", "perth", ("timezone", "Australia/Perth")),
        ("timezone", "australia/lord howe", ("timezone", "Australia/Lord_Howe")),
        ("start", "2027-08-14T13:00+10:00", ("start", "2027-08-14T03:00")),
        ("operators", "vk2aaa, vk2bbb", ("operators", "VK2AAA VK2BBB")),
        ("call", "vkØxyz", ("call", "VK0XYZ")),
        ("locator", "41 15s 174 45e", ("locator", "4115S17445E")),
        ("band", "70cm", ("band", "432")),
        ("band", "40", ("band", "40M")),
        ("mode", "phone", ("mode", "SSB")),
        ("home-state", "Tas", ("home_state", "VK7")),
        ("name", " Māori\x1b  name ", ("name", "Māori name")),
        ("shire", " ", ("shire", "")),
    ],
)
def test_each_setting_has_one_stored_form(key, value, stored):
    assert read_setting(key, value) == stored
    assert read_setting(*stored) == stored


@pytest.mark.parametrize(
    ("key", "value", "cause"),
    [
        ("yeras", "1", "did you mean years"),
        ("years", "0", "cannot be 0"),
        ("shire", "Bundaberg", "not a shire"),
        ("locator", "RE78", "too rough"),
        ("timezone", "../etc", "not a time zone"),
        ("start", "2027-08-14", "not a UTC time"),
        ("start", "0001-01-01T00:00+10:00", "not a UTC time"),
        ("watts", "lots", "not a power"),
        ("watts", "41m:5", "not a band"),
        ("countries", "VK0XYZ=Heard", "own prefix"),
    ],
)
def test_a_bad_setting_names_its_fault(key, value, cause):
    with pytest.raises(CooeeError, match=cause):
        read_setting(key, value)


def test_a_new_year_replaces_an_old_start():
    assert overridden({"start": "2026-08-15T03:00"}, {"year": "2027"}) == {"year": "2027"}


@pytest.mark.parametrize(
    ("settings", "power"),
    [
        ({}, "HIGH"),
        ({"watts": 5}, "QRP"),
        ({"watts": 100}, "LOW"),
        ({"watts": "40m:5"}, "HIGH"),
        ({"licence": "foundation"}, "LOW"),
    ],
)
def test_the_usual_power_category_never_claims_too_much(settings, power):
    assert entrant_in("rd", **settings)["power"] == power


def test_our_own_exchange_is_required():
    with pytest.raises(CooeeError, match="needs your shire"):
        entrant_in("vk-shires", shire="").require_own_exchange()

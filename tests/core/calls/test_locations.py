import math

import pytest

from core.calls import nz1949
from core.calls.locators import bearing, kilometres, locator_at, nearest_in

KM_IN_A_DEGREE = math.pi * 6371 / 180


def degrees(whole, minutes, seconds):
    return whole + minutes / 60 + seconds / 3600


# Land Information New Zealand's examples of the change of datum.
@pytest.mark.parametrize(
    ("position", "south", "east"),
    [
        ("3630S17500E", (36, 29, 53.47284), (175, 0, 0.61406)),
        ("4115S17445E", (41, 14, 53.79973), (174, 45, 0.64588)),
        ("4500S17030E", (44, 59, 54.15117), (170, 30, 0.49518)),
    ],
)
def test_the_datum_agrees_within_five_metres(position, south, east):
    latitude, longitude = nz1949.to_wgs84(position)
    north_km = (latitude + degrees(*south)) * KM_IN_A_DEGREE
    east_km = (longitude - degrees(*east)) * KM_IN_A_DEGREE * math.cos(math.radians(latitude))
    assert math.hypot(north_km, east_km) < 0.005


def test_a_degree_along_a_meridian():
    assert kilometres("RE78JR", "RE79JR") == pytest.approx(KM_IN_A_DEGREE)
    assert (bearing("RE78JR", "RE79JR"), bearing("RE79JR", "RE78JR")) == (0, 180)


def test_the_same_place_and_the_far_side_of_the_world():
    assert kilometres("RE78JR", "RE78JR") == 0
    assert kilometres("RE78JR", "IN71JG") == pytest.approx(180 * KM_IN_A_DEGREE, abs=1)


def test_the_chathams_are_across_the_date_line():
    assert locator_at(*nz1949.to_wgs84("4357S17633W"), 4) == "AE16"


def test_the_nearest_point_of_a_square():
    assert nearest_in("RE78", "RE78JR") == "RE78JR"
    # RE78JR's centre is 6.5 of a square's 24 rows below the next square.
    assert kilometres("RE78JR", nearest_in("RE79", "RE78JR")) == pytest.approx(KM_IN_A_DEGREE * 6.5 / 24, abs=0.05)

import pytest

from core.bands import band_of, frequency_text, read_frequency


@pytest.mark.parametrize(
    ("text", "hz", "band"),
    [
        ("7095", 7_095_000, "40m"),
        ("7.095", 7_095_000, "40m"),
        ("7095,5", 7_095_500, "40m"),
        ("144.1", 144_100_000, "2m"),
        ("1296.1", 1_296_100_000, "23cm"),
        ("10368.1 MHz", 10_368_100_000, "3cm"),
        ("1.2G", 1_240_000_000, "23cm"),
        ("32 cm", 902_000_000, "33cm"),
        ("614", 614_000_000, "48cm"),
        ("light", 400 * 10**12, "light"),
    ],
)
def test_frequencies_as_operators_write_them(text, hz, band):
    assert (read_frequency(text), band_of(hz).name) == (hz, band)
    assert read_frequency(frequency_text(hz)) == hz


@pytest.mark.parametrize("text", ["", "59", "VK3AB", "41m", "0 khz"])
def test_other_words_are_no_frequency(text):
    assert read_frequency(text) is None


@pytest.mark.parametrize(
    ("hz", "inside"), [(6_999_499, False), (6_999_500, True), (7_300_499, True), (7_300_500, False)]
)
def test_a_bands_edges_are_judged_in_whole_kilohertz(hz, inside):
    assert (band_of(hz) is not None) == inside

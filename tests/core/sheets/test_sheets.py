from html.parser import HTMLParser

import pytest

from core.rules.catalogue import all_editions
from core.sheets import sheet_files
from tests.core.entries import letters, scored

FIELD_DAY = (
    "0 432200 RTTY ZL1AAA 5 RE79JT",
    "5 1296200 SSB ZL1AAA 6",
    "65 432200 SSB ZL1AAA 7",
    "66 432200 SSB ZL1AAA 8",
)
FIELD = {"call": "ZL2XYZ", "station": "field", "watts": "5 23cm:10", "operators": "ZL2XYZ ZL2AAA", "site": "A hill"}


def pages(scorer):
    """Of each file, as lines with single spaces."""
    return {
        name: [[" ".join(line.split()) for line in page.split("\n")] for page in data.decode().split("\f")]
        for name, data in sheet_files(scorer, html=False).items()
    }


class Parsed(HTMLParser):
    def __init__(self, data):
        super().__init__()
        self.tags, self.texts = set(), []
        self.feed(data.decode())

    def handle_starttag(self, tag, attrs):
        self.tags.add(tag)

    def handle_data(self, data):
        self.texts.append(data)


def test_nz_has_a_certificate_and_a_sheet_for_each_band():
    certificate, first, second = pages(scored("nz-vhf-field-day", *FIELD_DAY, **FIELD))["zl2xyz.txt"]
    assert certificate[:2] == ["NZ VHF Field Day, 5 to 6 December 2026", "Certificate"]
    assert {"Site: A hill", "Operators: ZL2XYZ ZL2AAA", "Power: 70 cm: 5 W", "23 cm: 10 W"} <= set(certificate)
    assert any(line.startswith("Chief operator: ___") for line in certificate)
    assert {"Log sheet, 70 cm", "Section: Field station", "Score for the band: 45"} <= set(first)
    assert [line for line in first if line.startswith("Sat")] == [
        "Sat 1700 ZL1AAA RTTY 599 001 599 005 RE79JT 120.5 27 27 RTTY, QRP, field station",
        "Sat 1805 ZL1AAA SSB 59 003 59 007 120.5 18 45 QRP, field station",
        "Sat 1806 ZL1AAA SSB 59 004 59 008 120.5 0 45 dupe",
    ]
    # Each sheet stands alone, so it has the location that was given on another band: 24 × 1.2.
    assert "Sat 1705 ZL1AAA SSB 59 002 59 006 RE79JT 120.5 28.8 28.8 field station" in second
    assert "Total of all bands: 74" in certificate


def test_a_site_that_was_left_is_shown_and_not_claimed():
    scorer = scored("nz-vhf-dx", "0 2m SSB ZL1AAA 1 RE79JT", ("9 2m SSB ZL1BBB 1 RE78JR", {"site": 1}), moves=1)
    certificate, latest, earlier = pages(scorer)["vk2xyz.txt"]
    assert "Total of all bands: 1" in certificate
    assert "Site 2: RE78JR, claimed" in latest
    assert {"Site 1: RE78JR, left before the end, and not claimed", "Score for the band: 7"} <= set(earlier)


def test_each_2010_section_has_its_own_file_code_and_score():
    files = pages(scored("rd-2010", "1 14020 CW VK3QQ 2", "2 146500 FM VK2QQ 1"))
    assert list(files) == ["vk2xyz-hf.txt", "vk2xyz-vhf.txt"]
    (hf_summary, hf_log), (vhf_summary, _) = files.values()
    assert {"Section: HF", "Category code: 213", "Total score: 2", "Declaration"} <= set(hf_summary)
    assert {"Section: VHF", "Category code: 113", "Total score: 1"} <= set(vhf_summary)
    assert [line for line in hf_log if "QQ" in line] == ["0801 14 CW VK3QQ 001 002 2 CW"]


@pytest.mark.parametrize(
    ("contest", "row"),
    [
        ("rd-2010", "0801 14 CW VK3AA VK4BB 007 001 2 CW"),
        ("ocdx-cw", "2026-10-10 0601 14020 VK3AA 599 007 VK4BB VK3 1"),
    ],
)
def test_a_listener_has_other_columns(contest, row):
    assert row in next(iter(pages(scored(contest, "1 14020 CW VK3AA>VK4BB 7", transmitter="swl")).values()))[1]


def test_the_team_home_state_and_ww2_declaration_are_on_the_summary():
    summary = pages(scored("rd", team="Devils", home_state="vk7", ww2_equipment="No. 19"))["vk2xyz.txt"][0]
    assert {"Team: Devils", "Soapbox: Please credit my points to my home state, VK7.", "WW2 Equipment"} <= set(summary)
    assert "WW2 Equipment" not in pages(scored("rd"))["vk2xyz.txt"][0]


def test_oceania_claims_points_and_prefixes_on_each_band():
    scorer = scored(
        "ocdx-cw",
        "0 7020 CW W1AAA 1",
        "1 7020 CW W1BBB 1",
        ("2 7020 CW W2CCC 1", {"claimed": False}),
        "3 28020 CW W1AAA 2",
    )
    summary, log = pages(scorer)["vk2xyz.txt"]
    assert {"40 m 2 10 1", "10 m 1 3 1", "Total 3 13 2", "Claimed score: 26"} <= set(summary)
    assert "W2CCC" not in " ".join(log)


def test_two_transmitters_add_a_column():
    scorer = scored("ocdx-cw", ("0 7020 CW W1AAA 1", {"transmitter": 1}), operator="multi", transmitter="two")
    assert "2026-10-10 0600 7020 W1AAA 599 001 599 001 1 W1 5" in pages(scorer)["vk2xyz.txt"][1]


@pytest.mark.parametrize(("contest", "most"), [("rd", 100), ("ocdx-cw", 49)])
def test_too_many_contacts_for_paper(contest, most):
    lines = [f"{n} 7020 CW VK3{letters(n)} 3" for n in range(most + 1)]
    assert b"on paper" not in sheet_files(scored(contest, *lines[:-1]), html=False)["vk2xyz.txt"]
    assert b"on paper" in sheet_files(scored(contest, *lines), html=False)["vk2xyz.txt"]


def test_an_operators_text_stays_text():
    text = "</dd><script>alert(1)</script> &amp; Māori {call}"
    scorer = scored("rd", "0 7100 SSB <IMG> <B>", name=text, ww2_equipment=text)
    page = Parsed(sheet_files(scorer, html=True)["vk2xyz.html"])
    assert not page.tags & {"script", "img", "b"}
    assert sum(text in each for each in page.texts) == 2
    assert f"Name: {text}" in pages(scorer)["vk2xyz.txt"][0]


def test_every_edition_prints_a_contact_that_is_on_no_band():
    for edition in all_editions()[0]:
        scorer = scored(edition.id, "0 8000 SSB VK3AAA", rehearsal="yes")
        for html in (False, True):
            printed = b"".join(sheet_files(scorer, html).values())
            assert b"VK3AAA" in printed
            assert b"only a rehearsal" in printed

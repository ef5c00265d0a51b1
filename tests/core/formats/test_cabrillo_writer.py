from datetime import UTC, datetime, timedelta

import pytest
from cabrillo.parser import parse_log_file, parse_log_text
from hypothesis import given
from hypothesis import strategies as st
from msgspec.structs import replace

from core.contact import Contact
from core.entrant import Entrant
from core.formats.cabrillo_writer import CabrilloWriter
from core.formats.sections import file_names
from core.rules.catalogue import find_edition, own_folder
from core.scoring.scorer import Scorer
from core.settings import read_settings
from tests.core.formats.reading import cabrillo_of, read, scored

START = datetime(2026, 8, 15, 3, 0, tzinfo=UTC)
CONTACT = Contact(START, 7_095_400, "SSB", "VK3ABC", {"rst": "59", "years": "012"}, {"rst": "59", "years": "007"}, "a")


def scorer_of(contest="rd", contacts=(), **settings):
    given = read_settings(({"call": "VK2XYZ", "year": "2026"} | settings).items())
    return Scorer(Entrant(find_edition(contest).settings | given), contacts)


def test_a_line_has_the_usual_widths():
    text = cabrillo_of(scorer_of(contacts=[CONTACT]))
    assert text.startswith("START-OF-LOG: 3.0\r\nCONTEST: WIA-REMEMBRANCE\r\n")
    assert text.endswith(
        "CLAIMED-SCORE: 1\r\n"
        "QSO:  7095 PH 2026-08-15 0300 VK2XYZ        59  012    VK3ABC        59  007\r\n"
        "END-OF-LOG:\r\n"
    )
    assert "X-COOEE-QSO" not in text


@pytest.mark.parametrize(
    ("change", "words"),
    [
        ({"hz": 1_296_100_000, "mode": "FM"}, "QSO: 1.2G FM"),
        ({"hz": 618_000_000, "mode": "ATV"}, "QSO: 614 DG"),
        ({"mode": "AM"}, "QSO: 7095 PH"),
        ({"mode": "RTTY", "claimed": False}, "X-QSO: 7095 RY"),
        ({"received": {}}, "VK3ABC - -"),
        ({"call": "VK9X/VK3ABCDEFGHIJ/QRP"}, "012 VK9X/VK3ABCDEFGHIJ/QRP 59"),
    ],
)
def test_what_a_line_says(change, words):
    assert words in " ".join(cabrillo_of(scorer_of(contacts=[replace(CONTACT, **change)])).split())


def test_two_transmitters_have_a_column():
    contact = replace(CONTACT, sent={"rst": "59", "serial": "001"}, received={"rst": "59"}, transmitter=1)
    (qso,) = parse_log_text(cabrillo_of(scorer_of("ocdx-ssb", [contact], operator="multi", transmitter="two"))).qso
    assert (qso.dx_exch, qso.t) == (["59", "001"], 1)


def test_text_stays_text(tmp_path):
    injected = "QSO: 7000 PH 2026-08-15 0300 VK2XYZ 59 012 VK5BAD 59 001"
    scorer = scorer_of(name="Māori \x1b[31m", soapbox=f"good\r\n{injected}\nEND-OF-LOG:\\n{injected} " + "long " * 30)
    (tmp_path / "log").write_text(text := cabrillo_of(scorer))
    log = parse_log_file(tmp_path / "log")
    assert (log.name, log.qso) == ("Maori [31m", [])
    assert max(map(len, log.soapbox)) <= 75
    assert read(text).contacts == []


def test_a_long_address_keeps_every_word_in_six_lines():
    address = "\n".join(f"line {number}" for number in range(8))
    log = parse_log_text(cabrillo_of(scorer_of(address=address)))
    assert len(log.address) == 6
    assert " ".join(log.address).split() == address.split()


def test_what_cabrillo_has_no_word_for_comes_back():
    text = cabrillo_of(scorer_of("nz-vhf-dx-2010", band="48cm", locator="41 15S 174 45E"))
    log = parse_log_text(text)
    assert (log.category_band, log.grid_locator[:6]) == ("ALL", "RE78JS")
    assert [read(text).settings[key] for key in ("band", "locator")] == ["614", "4115S17445E"]


def test_a_rehearsal_says_so_and_is_known_by_that_alone():
    text = cabrillo_of(scorer_of(rehearsal="yes"))
    assert parse_log_text(text).soapbox[0].startswith("REHEARSAL")
    assert read("\n".join(line for line in text.split("\n") if "X-COOEE" not in line)).settings["rehearsal"] == "yes"


def test_the_operator_s_own_rules_travel_with_the_file():
    own_folder().mkdir(parents=True)
    rules = own_folder() / "club.toml"
    toml = 'extends = "rd"\nname = "Kāpiti \\\\n club night of a long name"\npoints.base = [{points = 7}]'
    rules.write_text(toml, "utf-8")
    text = cabrillo_of(scorer_of("club", [CONTACT]))
    rules.unlink()
    assert scored(read(text)).tally.score == 7


def test_an_extra_finds_its_contact_after_lines_are_added_above():
    contacts = [CONTACT, replace(CONTACT, id="b", mode="AM")]
    added = "QSO: 3600 PH 2026-08-15 0300 VK2XYZ 59 012 VK3ABC 59 007\r\n"
    text = cabrillo_of(scorer_of(contacts=contacts)).replace("\nQSO:", f"\n{added}QSO:", 1)
    assert [contact.mode for contact in read(text).contacts] == ["SSB", "SSB", "AM"]


def test_each_section_has_its_own_file_and_score_and_no_contact_is_left_out():
    exchange = {"rst": "599", "serial": "001"}
    contact = replace(CONTACT, time=START + timedelta(hours=6), sent=exchange, received=exchange)
    contacts = [replace(contact, hz=hz) for hz in (7_095_000, 10_120_000, 1_296_000_000, 1_000_000)]
    scorer = scorer_of("rd-2010", contacts, call="VK4/VK2XYZ")
    logs = {name: parse_log_text(data.decode()) for name, data in CabrilloWriter().prepare(scorer)().items()}
    assert list(logs) == file_names(scorer.entrant) == ["vk4-vk2xyz-hf.log", "vk4-vk2xyz-vhf.log"]
    assert [(len(log.qso), log.claimed_score) for log in logs.values()] == [(3, 1), (1, 2)]


def test_a_save_is_of_the_log_as_it_was_when_prepared():
    scorer = scorer_of()
    save = CabrilloWriter().prepare(scorer)
    scorer.add(CONTACT)
    assert parse_log_text(save()["vk2xyz.log"].decode()).qso == []


@given(st.lists(st.tuples(st.sampled_from("abcdef"), st.integers(0, 2), st.sampled_from(["SSB", "AM", None]))))
def test_a_kept_writer_gives_what_a_new_one_would(edits):
    writer, contacts = CabrilloWriter(), {}
    for name, minute, mode in edits:
        contacts[name] = mode and replace(CONTACT, id=name, time=START + timedelta(minutes=minute), mode=mode)
        scorer = scorer_of(contacts=filter(None, contacts.values()), power="low" if len(contacts) > 4 else "high")
        assert writer.prepare(scorer)() == CabrilloWriter().prepare(scorer)()


@pytest.mark.parametrize("khz", ["0.2", "40", "432", "472.5", "709", "3450"])
def test_a_contact_outside_every_band_comes_back_as_it_was(khz):
    log = scored(read("QSO: 7095 PH 2026-08-15 0301 VK2XYZ 59 012 VK3ABC 59 007", "rd"))
    contact = replace(log.contacts[0], hz=int(float(khz) * 1000))
    (again,) = read(cabrillo_of(Scorer(log.entrant, [contact]))).contacts
    assert again.hz == contact.hz


@pytest.mark.parametrize(
    ("contest", "settings", "location"),
    [
        ("cq-ww-cw", {}, "DX"),
        ("cq-wpx-ssb", {"call": "ZL2XYZ"}, "DX"),
        ("cq-wpx-cw", {"call": "VE3XYZ", "location": "on"}, "ON"),
        ("cq-ww-ssb", {"call": "KH6XYZ"}, None),
        ("rd", {}, None),
    ],
)
def test_the_location_is_dx_unless_the_organiser_wants_a_state_or_province(contest, settings, location):
    text = cabrillo_of(scorer_of(contest, **settings))
    assert parse_log_text(text, ignore_unknown_key=True, check_categories=False).location == location

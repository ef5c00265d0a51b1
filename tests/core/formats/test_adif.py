import adif_io
import pytest

from core.formats.adif_writer import adif_of
from tests.core.formats.reading import problems, read, scored, summary


def record(**changes):
    fields = {"CALL": "ZL2ABC", "QSO_DATE": "20261010", "TIME_ON": "083557", "BAND": "40M", "FREQ": "7.016"}
    fields |= {"MODE": "CW", "RST_SENT": "599", "STX": "1", "RST_RCVD": "579", "SRX": "41"}
    fields |= {"STATION_CALLSIGN": "VK2XYZ", "CONTEST_ID": "OCEANIA-DX-CW"} | changes
    return " ".join(f"<{name}:{len(value)}>{value}" for name, value in fields.items() if value) + " <EOR>\n"


RECORD = record()
CONTACT = "2026-10-10 0835 7016 CW ZL2ABC, 599 001, 579 041"
AS_SAVED = {
    "no header": RECORD,
    "header": "Made <by> hand\n<ADIF_VER:5>3.1.4\n<EOH>\n" + RECORD,
    "lower case": RECORD.lower(),
    "no spaces": RECORD.replace(" ", ""),
    "a field to a line": RECORD.replace(" ", "\r\n"),
    "UTF-16": RECORD.encode("utf-16"),
    "types": RECORD.replace("DATE:8", "DATE:8:D"),
    "remarks between fields": RECORD.replace(" <BAND", " // checked\n<BAND"),
    "empty and repeated fields": "<NAME:0><BAND:3>40M<CALL:0>" + RECORD,
    "length in characters": "<NAME:7>Māōrī ā" + RECORD,
    "length in bytes": "<NAME:11>Māōrī ā" + RECORD,
    "bytes that span a whole tag": RECORD.replace("<EOR>", "<NAME:10>āēīōū<EOR>"),
    "tags in a comment": record(COMMENT="a <EOR> or\nQSO: <CALL:5>VK5XX too"),
    "line ends changed in a comment": "<COMMENT:4>a\r\nb" + RECORD,
    "kilohertz": record(FREQ="7016"),
    "decimal comma": record(FREQ="7,016", BAND=""),
    "short time": record(TIME_ON="0835"),
    "only the end time": record(TIME_ON="", TIME_OFF="0835"),
    "strings": record(SRX="", SRX_STRING="041", STX="", STX_STRING="1"),
    "report in the string": record(SRX="", SRX_STRING="579 041", STX="", STX_STRING="599001"),
    "operator only": record(STATION_CALLSIGN="", OPERATOR="VK2XYZ"),
    "no power": record(TX_PWR="0"),
}


@pytest.mark.parametrize("saved", AS_SAVED)
def test_an_ordinary_file_reads_as_a_clean_one(saved):
    source = read(AS_SAVED[saved])
    assert (summary(source), problems(source)) == ([CONTACT], [])
    assert (source.settings["edition"], source.settings["call"]) == ("ocdx-cw-2026", "VK2XYZ")


@pytest.mark.parametrize(
    ("text", "lost", "cause"),
    [
        (record(CALL=""), True, "the call is missing"),
        (record(QSO_DATE="20261310"), True, "20261310 is not a date"),
        (record(FREQ="", BAND=""), True, "the frequency or band is missing"),
        (record(CALL="VK5XX").replace("<EOR>\n", "") + RECORD, True, "two contacts run together"),
        (RECORD[:10], True, "cut short"),
        (RECORD.replace("CALL:6", "CALL:5"), False, "CALL has the wrong length, and is read as ZL2ABC"),
        (RECORD.replace("SRX:2", "SRX:0"), False, "SRX has the wrong length, and is read as 41"),
        (RECORD.replace("CALL:6", "CALL:9"), False, "CALL has the wrong length, and is read as ZL2ABC"),
        (RECORD.replace("CALL:6", "CALL:24"), False, "CALL has the wrong length, and is read as ZL2ABC"),
        (RECORD.replace("<EOR>", ""), False, "<EOR> is missing"),
        (record(TX_PWR="lots"), False, "lots is not a power"),
    ],
)
def test_a_fault_is_named_with_its_line(text, lost, cause):
    source = read("<EOH>\n" + RECORD + text)
    assert summary(source) == [CONTACT] * (1 if lost else 2)
    (problem,) = source.problems
    assert (problem.line, problem.lost) == (3, lost)
    assert cause in problem.cause


def test_a_transverter_s_dial_does_not_outrank_the_band():
    source = read(record(BAND="23cm", FREQ="144.1"))
    assert source.contacts[0].band.name == "23cm"
    assert problems(source) == ["line 1: 144.1 is not on 23 cm; the band is taken to be right"]


@pytest.mark.parametrize(
    ("contest", "fields", "received"),
    [
        ("rd", {"CQZ": "32"}, {"years": "041"}),
        ("rd", {"SRX": "", "APP_N1MM_EXCHANGE1": "12"}, {"years": "012"}),
        ("vk-shires", {"CALL": "VK4AAA", "SRX_STRING": "bu4", "CQZ": "30"}, {"shire": "BU4"}),
        ("vk-shires", {"CALL": "VK4AAA", "SRX": "", "CQZ": "30"}, {}),
        ("vk-shires", {"SRX": "", "CQZ": "32"}, {"zone": "32"}),
        ("vk-shires", {"SRX": "", "SRX_STRING": "05", "CQZ": "4"}, {"zone": "5"}),
        ("nz-vhf-dx", {"GRIDSQUARE": "re78jr45", "GRIDSQUARE_EXT": "ab"}, {"serial": "041", "locator": "RE78JR45AB"}),
        ("nz-vhf-dx", {"SRX_STRING": "RE78JR", "GRIDSQUARE": "RE78"}, {"serial": "041", "locator": "RE78JR"}),
        ("ocdx-cw", {"RST_RCVD": "579", "SRX": "5791"}, {"serial": "5791"}),
    ],
)
def test_where_loggers_put_the_exchange(contest, fields, received):
    assert read(record(**fields), contest).contacts[0].received == {"rst": "579"} | received


@pytest.mark.parametrize(("name", "mode"), [("USB", "SSB"), ("MFSK", "DATA"), ("JT65", "DATA"), ("DIGITALVOICE", "DV")])
def test_modes(name, mode):
    assert read(record(MODE=name)).contacts[0].mode == mode


def test_what_another_logger_reads_from_ours():
    line = "QSO: 144100 PH 2026-12-05 0500 ZL2XYZ 59 001 RE78JR ZL2AAA 57 014 RE79JT45AB"
    scorer = scored(read(line, "nz-vhf-field-day", watts="5", address="1 Private Road"))
    text = adif_of(scorer.entrant, scorer.contacts).decode()
    (fields,), header = adif_io.read_from_string(text)
    assert dict(fields) == {
        "CALL": "ZL2AAA",
        "QSO_DATE": "20261205",
        "TIME_ON": "050000",
        "BAND": "2m",
        "FREQ": "144.100",
        "MODE": "SSB",
        "RST_SENT": "59",
        "STX": "1",
        "STX_STRING": "001 RE78JR",
        "MY_GRIDSQUARE": "RE78JR",
        "RST_RCVD": "57",
        "SRX": "14",
        "SRX_STRING": "014 RE79JT45AB",
        "GRIDSQUARE": "RE79JT45",
        "GRIDSQUARE_EXT": "AB",
        "CONTEST_ID": "NZART-VHF",
        "STATION_CALLSIGN": "ZL2XYZ",
        "TX_PWR": "5",
    }
    assert header["ADIF_VER"].startswith("3.1")
    assert "Private" not in text

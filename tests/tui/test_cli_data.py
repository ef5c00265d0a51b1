import re
from datetime import UTC, datetime

import pytest

from core.calls.station import Stations
from core.folders import BUNDLED
from tui.cli import data
from tui.cli.main import main

COUNTRY_FILE = (BUNDLED / "cty.dat").read_text()


def run_on(day, monkeypatch, *arguments):
    monkeypatch.setattr(data, "system_clock", lambda: datetime(2099, 6, day, tzinfo=UTC))
    return main(["data", *map(str, arguments)])


def test_a_shire_list_is_shown_with_its_source_and_age(home, capsys, monkeypatch):
    run_on(1, monkeypatch)
    assert "shire list: none" in capsys.readouterr().out
    (home / "shires.csv").write_text("BU4,Bundaberg\nBN4,Brisbane\nB4,Broken\n")
    assert run_on(1, monkeypatch, "import", home / "shires.csv") == 0
    assert "shires.csv: line 3" in capsys.readouterr().err
    run_on(11, monkeypatch)
    assert f"shire list: 2 shires from {home / 'shires.csv'}, 2099-06-01 (10 days old)" in capsys.readouterr().out


def test_a_newer_country_file_is_used(home, capsys, monkeypatch):
    (home / "cty.dat").write_text(re.sub("=VER[0-9]{8}", "=VER20990531,=VK2NEW", COUNTRY_FILE))
    assert run_on(1, monkeypatch, "import", home / "cty.dat") == 0
    assert "2099-05-31 (1 day old)" in capsys.readouterr().out
    assert Stations()["VK2NEW"].country.name == "Canada"


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        (COUNTRY_FILE, "no newer"),
        (COUNTRY_FILE[:90_000], "cut short"),
        (None, "cannot read"),
        ("1A,Sov Mil Order of Malta,246,EU,1A;\nKH6,Hawaii,110,OC,KH6;", "reads cty.dat"),
        ("Dear all", "no list that Cooee knows"),
    ],
    ids=["old", "cut", "missing", "csv", "letter"],
)
def test_a_file_that_will_not_do_exits_2(home, capsys, monkeypatch, text, cause):
    if text:
        (home / "cty.dat").write_text(text)
    assert run_on(1, monkeypatch, "import", home / "cty.dat") == 2
    assert cause in capsys.readouterr().err

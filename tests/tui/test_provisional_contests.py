"""Each provisional contest, typed as its operator would."""

import pytest
from cabrillo.parser import parse_log_file

from core.entrant import Entrant
from core.formats.source import read_source
from core.scoring.scorer import Scorer
from tests.tui.terminal import new_log

ENTRIES = {
    # (1 + 2 + 1) × 2 on HF, and 1 × 1 on VHF
    "john-moyle": ("2027-03-20T01:00", {}, "7100\rvk3aaa 1\rja1bbb 4\rcw\rvk3aaa 2\r2m\rfm\rvk2ccc 7\r", 4, 9),
    # A degree of latitude is 111.195 km: 112 on 2 m, 301 on 70 cm, and 601 from the square before
    "vk-vhf-field-day": (
        "2027-06-19T01:00",
        {"locator": "QF22LE", "station": "rover"},
        "2m\rvk3aaa 1 qf23le\r70cm\rvk3aaa 2 qf23le\r:move qf21le\rvk3aaa 3 qf23le\r",
        3,
        1014,
    ),
    # 2 × 1 in the first block, and 1 × 1 in the second
    "trans-tasman": (
        "2027-07-17T08:00",
        {},
        "3610\rzl1aaa 1\rzl1bbb 1\r:time 2027-07-17 1000\r:time ok\rzl1aaa 9\r",
        3,
        3,
    ),
    "harry-angel": ("2027-05-01T10:00", {}, "3610\rvk4aaa 1\rcw\r3520\rvk4aaa 2\r", 2, 3),
    # 9 × 1, since neither the own branch nor 00 multiplies
    "jock-white": ("2027-02-27T02:00", {"branch": "50"}, "3610\rzl1aaa 1 2\rzl2bbb 59 4 50\rzl3ccc 5 00\r", 3, 9),
    # (5 + 10 + 5) × 2
    "sangster": ("2027-05-15T08:00", {"branch": "50"}, "3520\rzl1aaa 1 02\rvk2bbb 599 3\rzl3ccc 5nn 7 5\r", 3, 40),
}


@pytest.mark.parametrize("contest", ENTRIES)
def test_the_screen_and_the_cabrillo_file_score_alike(open_log, home, contest):
    start, settings, keys, contacts, score = ENTRIES[contest]
    call = "ZL2XYZ" if "branch" in settings else "VK2XYZ"
    log = new_log(home / "log", contest, call, start=start, **settings)
    terminal = open_log(log).at(start.replace("T", " ").replace(":", ""))
    terminal.type(keys, sees=f"QSOs {contacts}").until(
        lambda: f"score {score} " in " ".join([*terminal.text.replace(",", "").split(), ""])
    )
    terminal.quit()
    file = log / f"{call.lower()}.log"
    source = read_source(file, None, {})
    assert Scorer(Entrant(source.settings), source.contacts).tally.score == score
    parsed = parse_log_file(file)
    assert (parsed.claimed_score, len(parsed.qso)) == (score, contacts)

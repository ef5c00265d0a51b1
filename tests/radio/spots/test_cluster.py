from contextlib import closing, contextmanager

import pytest

from core.errors import CooeeError
from core.tables import checked
from radio.link import Bell
from radio.spots import cluster as module
from radio.spots.cluster import MOST_SPOTS, Cluster
from radio.spots.settings import ClusterSettings
from tests.core.entries import letters
from tests.radio.simulators.cluster import SimulatedCluster, spot_line
from tests.radio.waiting import until


@pytest.fixture(autouse=True)
def quick_retries(monkeypatch):
    monkeypatch.setattr(module, "FIRST_RETRY_SECONDS", 0.01)


@contextmanager
def listening(port, *commands):
    reports = []
    with closing(Cluster(ClusterSettings("127.0.0.1", port, commands), "VK2XYZ", reports.append)) as cluster:
        cluster.start()
        yield reports


def calls_in(reports):
    return [spot.call for report in reports for spot in report.spots]


@pytest.mark.parametrize("greeting", [b"Hi\r\nlogin: ", b"Please enter your call:", b"Your callsign: \r\n", b"Who? "])
def test_it_logs_in_and_sends_only_the_commands(greeting, monkeypatch):
    monkeypatch.setattr(module, "PROMPT_SECONDS", 0.1 if b"Who" in greeting else 600)
    with SimulatedCluster(greeting) as node, listening(node.port, "set/skimmer", "sh/dx 30") as reports:
        node.say(spot_line("ZL2DEF", 7025))
        until(lambda: calls_in(reports) == ["ZL2DEF"] and b"30" in node.heard)
    assert node.heard == b"VK2XYZ\r\nset/skimmer\r\nsh/dx 30\r\n"


def test_awkward_lines_cost_no_spot():
    with SimulatedCluster(b"\xff\xfb\x01login: ", welcome=b"") as node, listening(node.port) as reports:
        node.say(b"DX de ZL3X-2-#:14024.9  P29JK  15 dB  29 WPM  1727Z\a\a\r\n" + b"x" * 20_000 + b"\r\nDX de VK3A")
        node.say(b"BC: 7095.0 VK5\xff\xfd\x18NO \x1b[2J\x1b]0;gr\xfc\xdfe 0102Z\n")
        until(lambda: calls_in(reports) == ["P29JK", "VK5NO"] and b"\x18" in node.heard)
    assert reports[-1].spots[-1].comment == "]0;grüße"
    assert node.heard == b"\xff\xfe\x01VK2XYZ\r\n\xff\xfc\x18"


def test_a_dropped_line_is_reported_and_taken_up_again():
    with SimulatedCluster() as node, listening(node.port, "set/skimmer") as reports:
        until(lambda: b"skimmer" in node.heard)
        node.say(spot_line("ZL2DEF", 7025) + b"DX de VK3ABC: 7030.0 ZL3CU")
        node.drop()
        node.say(spot_line("ZL4GHI", 7035))
        until(lambda: calls_in(reports) == ["ZL2DEF", "ZL4GHI"] and node.heard.count(b"skimmer") == 2)
    assert [report.problem for report in reports if report.problem] == ["line dropped"]
    assert reports[-1].problem == ""


def test_the_wait_doubles_up_to_five_minutes_and_the_problem_is_told_once(monkeypatch):
    waits, wait = [], Bell.wait
    monkeypatch.setattr(module, "FIRST_RETRY_SECONDS", 50)
    monkeypatch.setattr(module, "_connect", lambda _: _refuse())
    monkeypatch.setattr(Bell, "wait", lambda bell, seconds: waits.append(seconds) or wait(bell, 0.001))
    with listening(1) as reports:
        until(lambda: len(waits) >= 5)
    assert waits[:5] == [50, 100, 200, 300, 300]
    assert [report.problem for report in reports] == ["refused"]


def _refuse():
    raise module.LinkError("refused")


def test_a_node_that_has_gone_is_reported():
    with SimulatedCluster() as node:
        pass
    with listening(node.port) as reports:
        assert until(lambda: reports)[0].problem == "refused"


@pytest.mark.parametrize("welcome", [b"password: ", b"VK2XYZ\r\nPassword:\r\n"])
def test_a_node_that_wants_a_password_is_given_no_commands(welcome):
    with SimulatedCluster(welcome=welcome) as node, listening(node.port, "set/skimmer") as reports:
        assert until(lambda: reports)[0].problem == "wants a password"
    assert b"skimmer" not in node.heard


def test_a_flood_comes_in_bounded_batches_and_ends_with_its_newest():
    calls = [f"K1{letters(number)}" for number in range(3000)]
    with SimulatedCluster() as node, listening(node.port) as reports:
        node.say(b"".join(spot_line(call, 14025) for call in calls))
        until(lambda: calls_in(reports)[-1:] == calls[-1:])
    assert max(len(report.spots) for report in reports) <= MOST_SPOTS
    assert calls_in(reports) == sorted(set(calls_in(reports)))


@pytest.mark.parametrize(
    "command",
    ["DX 7025 VK2XYZ", " dx 7025 VK2XYZ", "d 7025 VK2XYZ", "announce QRV", "sh/dx\r\nDX 7025", "sh/dx;dx 7025"],
)
def test_no_command_can_send_a_spot(command):
    with pytest.raises(CooeeError, match=r"config.toml: .*never sends a spot"):
        checked({"host": "127.0.0.1", "commands": [command]}, ClusterSettings, "config.toml")


def test_it_is_off_until_a_host_is_named():
    with pytest.raises(CooeeError, match="needs a host"):
        Cluster(ClusterSettings(), "VK2XYZ", print)

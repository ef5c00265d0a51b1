import pytest

from core.dial import Dial, RadioReport
from core.errors import CooeeError
from radio.cat.rig import Rig
from radio.settings import RadioSettings
from tests.radio.simulators import SimulatedIcom
from tests.radio.waiting import until

AT_FIRST = Dial(14_025_000, "CW")


def polled_again(radio, commands=12):
    count = len(radio.commands)
    until(lambda: len(radio.commands) > count + commands)


def test_reports_only_changes(connect):
    rig = connect("ic-705", radio := SimulatedIcom())
    rig.shows(AT_FIRST)
    polled_again(radio)
    radio.hz = 14_026_500
    rig.shows(Dial(14_026_500, "CW"))
    assert rig.reports == [RadioReport("IC-705", AT_FIRST), RadioReport("IC-705", Dial(14_026_500, "CW"))]


def test_nothing_from_before_a_tune_is_reported_after_it(connect):
    rig = connect("ic-705", radio := SimulatedIcom(delay=0.02), answer_ms=5000)
    before = rig.shows(AT_FIRST)
    radio.hz = 14_030_000
    polled_again(radio, 1)
    rig.tune(3_550_000, None)
    rig.tune(7_095_000, "SSB")
    count = len(rig.reports)
    assert not rig.is_current(before)
    until(lambda: rig.reports[count:])
    assert rig.reports[count].dial == Dial(7_095_000, "SSB", "LSB")


def test_a_tune_that_changes_nothing_is_still_reported(connect):
    rig = connect("ic-705", SimulatedIcom())
    assert rig.answer_to(14_025_000, "CW") == RadioReport("IC-705", AT_FIRST)
    assert len(rig.reports) == 2


def test_a_refusal_is_reported_with_where_the_radio_stayed(connect):
    report = connect("ic-705", SimulatedIcom()).answer_to(1_296_100_000, None)
    assert report.dial == AT_FIRST
    assert "refused" in report.problem


def test_a_tune_while_silent_is_answered_and_dropped(connect):
    rig = connect("ic-705", radio := SimulatedIcom(on=False), answer_ms=100)
    assert rig.answer_to(7_095_000, "SSB") == RadioReport("IC-705", None, "no answer")
    radio.on = True
    rig.shows(AT_FIRST)
    polled_again(radio)
    assert radio.hz == 14_025_000


def test_an_unplugged_radio_comes_back_by_itself(connect):
    rig = connect("ic-705", radio := SimulatedIcom())
    rig.shows(AT_FIRST)
    radio.unplug()
    assert rig.shows(None).problem == "unplugged"
    radio.plug_in()
    rig.shows(AT_FIRST)


@pytest.mark.parametrize(
    ("settings", "message"),
    [
        (RadioSettings("ic705", "/dev/null"), "did you mean ic-705"),
        (RadioSettings("ic-705"), "needs a port"),
    ],
)
def test_a_mistake_in_the_settings_is_named(settings, message):
    with pytest.raises(CooeeError, match=message):
        Rig(settings, print)

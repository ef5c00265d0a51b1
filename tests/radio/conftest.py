from contextlib import ExitStack

import pytest

from radio.cat.rig import Rig
from radio.keying import open_keyer
from radio.settings import KeyerSettings, RadioSettings
from tests.radio.waiting import until


class Watched(Rig):
    """A rig that keeps its reports."""

    def __init__(self, settings):
        self.reports = []
        super().__init__(settings, self.reports.append)

    def shows(self, dial):
        return until(lambda: self.reports and self.reports[-1].dial == dial and self.reports[-1])

    def answer_to(self, *tune):
        """The first report after a tune."""
        until(lambda: self.reports)
        self.tune(*tune)
        return until(lambda: self.is_current(self.reports[-1]) and self.reports[-1])


@pytest.fixture
def bench():
    """Whatever is put on the bench is taken down after the test, last first."""
    with ExitStack() as stack:
        yield stack


@pytest.fixture
def connect(bench):
    def connect(model, radio, band=None, **settings):
        port = radio if isinstance(radio, str) else bench.enter_context(radio).port
        rig = Watched(RadioSettings(model=model, port=port, **{"answer_ms": 5000} | settings))
        bench.callback(rig.close)
        rig.start(band)
        return rig

    return connect


@pytest.fixture
def keyer_reports():
    return []


@pytest.fixture
def key(bench, keyer_reports):
    def key(kind, rig=None, **settings):
        keyer = open_keyer(KeyerSettings(kind, **{"wpm": 48} | settings), rig, keyer_reports.append)
        bench.callback(keyer.close)
        return keyer

    return key

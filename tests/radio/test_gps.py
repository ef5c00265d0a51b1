import os
import time
from datetime import UTC, datetime
from pathlib import Path

import pytest

from core.errors import CooeeError
from radio.gps import Gps, GpsReport
from radio.gps.fixes import gpsd_fix, nmea_fix
from radio.settings import GpsSettings
from tests.conftest import outside_program
from tests.radio.daemons import free_port, running
from tests.radio.simulators import SimulatedGps
from tests.radio.simulators.gps import sentence
from tests.radio.waiting import until

NOON = datetime(2026, 12, 21, 12, tzinfo=UTC)
OPERA_HOUSE = "3351.4080,S,15112.9180,E"  # in QF56OD
RMC = sentence(f"GNRMC,120000.00,A,{OPERA_HOUSE},0.0,0.0,211226,,,A")
TPV = b'{"class":"TPV","mode":3,"time":"2026-12-21T12:00:00.000Z","lat":-33.8568,"lon":151.2153}\r\n'


@pytest.fixture
def follow(bench):
    def follow(kind, port):
        reports = []
        gps = Gps(GpsSettings(kind, port), reports.append)
        bench.callback(gps.close)
        gps.start()
        return reports

    return follow


def test_both_codecs_read_position_and_time():
    for fix in (nmea_fix(RMC), gpsd_fix(TPV)):
        assert fix == (pytest.approx(-33.8568), pytest.approx(151.2153), NOON)


def test_a_date_1024_weeks_early_is_put_right():
    assert nmea_fix(sentence(f"GPRMC,120000,A,{OPERA_HOUSE},0.0,0.0,070507,,")).time == NOON


@pytest.mark.parametrize(
    "line",
    [
        RMC.replace(b"3351", b"3451"),
        sentence(f"GPRMC,120000.00,V,{OPERA_HOUSE},0.0,0.0,211226,,,N"),
        sentence(f"GPRMC,120000.00,A,{OPERA_HOUSE},0.0,0.0,310226,,,A"),
        TPV.replace(b'"mode":3', b'"mode":1'),
        TPV.replace(b"TPV", b"SKY"),
        TPV.replace(b"-33.8", b"-93.8"),
    ],
)
def test_a_doubtful_line_is_no_fix(line):
    assert (nmea_fix(line), gpsd_fix(line)) == (None, None)


def test_a_serial_gps_gives_a_move_and_the_clock_error(bench, follow):
    gps = bench.enter_context(SimulatedGps(position=OPERA_HOUSE, seconds_behind=3600))
    reports = follow("nmea", gps.port)
    assert until(lambda: reports)[0].locator == "QF56OD"
    assert reports[0].clock_error == pytest.approx(3600, abs=30)
    gps.position = "4142.8820,N,07243.6320,W"  # W1AW
    until(lambda: reports[-1].locator == "FN31PR")
    gps.unplug()
    until(lambda: reports[-1] == GpsReport(problem="unplugged"))


def test_a_lost_fix_is_not_kept(bench, follow, monkeypatch):
    monkeypatch.setattr("radio.gps.receiver.PATIENCE_SECONDS", 0.3)
    gps = bench.enter_context(SimulatedGps(position=OPERA_HOUSE))
    reports = follow("nmea", gps.port)
    until(lambda: reports and reports[-1].locator)
    gps.position = None
    until(lambda: reports[-1] == GpsReport(problem="no fix"))


def test_gpsd_gives_the_locator_and_the_clock_error(bench, follow, tmp_path):
    log = tmp_path / "opera-house.nmea"
    log.write_bytes(
        b"".join(sentence(f"GPRMC,1200{second:02}.00,A,{OPERA_HOUSE},0.0,0.0,211226,,,A") for second in range(30))
    )
    port = free_port()
    gpsd_home = str(Path(outside_program("gpsd")).parent)
    environment = os.environ | {"GPSD_HOME": gpsd_home, "TMPDIR": str(tmp_path)}
    bench.enter_context(running(outside_program("gpsfake"), "-q", "-c", "0.1", "-P", str(port), log, env=environment))
    reports = follow("gpsd", f"127.0.0.1:{port}")
    report = until(lambda: reports and reports[-1].clock_error is not None and reports[-1])
    assert report.locator == "QF56OD"
    assert report.clock_error == pytest.approx(time.time() - NOON.timestamp(), abs=60)


def test_a_serial_gps_needs_a_port():
    with pytest.raises(CooeeError, match="needs a port"):
        Gps(GpsSettings("nmea"), print)

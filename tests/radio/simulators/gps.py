from datetime import UTC, datetime, timedelta

from tests.radio.simulators.device import SimulatedDevice


def sentence(fields):
    checksum = 0
    for byte in fields.encode():
        checksum ^= byte
    return f"${fields}*{checksum:02X}\r\n".encode()


class SimulatedGps(SimulatedDevice):
    def __init__(self, **state):
        self.position = None  # as NMEA writes it, or None for no fix
        self.seconds_behind = 0
        super().__init__(**state)

    def tick(self):
        now = datetime.now(UTC) - timedelta(seconds=self.seconds_behind)
        fix = f"A,{self.position}" if self.position else "V,,,,"
        self.say(sentence(f"GPRMC,{now:%H%M%S}.00,{fix},0.0,0.0,{now:%d%m%y},,"))

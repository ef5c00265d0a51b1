"""The station's locator and the clock's error, from gpsd or an NMEA serial port."""

from radio.gps.receiver import Gps, GpsReport

__all__ = ["Gps", "GpsReport"]

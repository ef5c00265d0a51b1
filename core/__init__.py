"""Rules, scoring, calls, bands, the log and its file formats. No screen, serial port or network."""

__version__ = "0.1.0"

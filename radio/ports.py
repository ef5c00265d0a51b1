"""The serial ports, by names that outlast replugging. None is opened, since opening one can key a radio."""

from pathlib import Path


def serial_ports(devices: Path = Path("/dev")) -> list[str]:
    """Each port once, by its maker's name or, for twins with no serial number, by the socket that it is in."""
    names: dict[Path, str] = {}
    for pattern in ("serial/by-id/*", "serial/by-path/*", "serial[0-9]", "ttyUSB*", "ttyACM*", "rfcomm*"):
        for path in sorted(devices.glob(pattern)):
            names.setdefault(path.resolve(), str(path))
    return list(names.values())

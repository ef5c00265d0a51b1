"""What tells one run of bytes from another: its length and its CRC-32."""

import zlib
from functools import cache
from typing import NamedTuple

# A CRC is a polynomial over the bits, held as zlib holds it: the top bit is its constant term.
_ONE, _DIVISOR = 1 << 31, 0xEDB88320


class Fingerprint(NamedTuple):
    size: int = 0
    crc: int = 0

    def plus(self, data: bytes | bytearray) -> "Fingerprint":
        return Fingerprint(self.size + len(data), zlib.crc32(data, self.crc))

    def joined_to(self, following: "Fingerprint") -> "Fingerprint":
        """As `plus`, without going through the bytes that follow. Python 3.11 lacks zlib's `crc32_combine`."""
        crc = self.crc
        for power in range(following.size.bit_length()):
            if following.size >> power & 1:
                crc = _product(crc, _shift_by(power))
        return Fingerprint(self.size + following.size, crc ^ following.crc)


NOTHING = Fingerprint()


@cache
def _shift_by(power: int) -> int:
    """What a CRC is multiplied by when 2 ** power bytes follow it."""
    return _product(half := _shift_by(power - 1), half) if power else _ONE >> 8


def _product(one: int, other: int) -> int:
    product = 0
    for term in range(32):
        if one & _ONE >> term:
            product ^= other
        other = other >> 1 ^ (_DIVISOR if other & 1 else 0)
    return product

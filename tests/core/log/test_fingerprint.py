import zlib

from hypothesis import example, given
from hypothesis import strategies as st

from core.log.fingerprint import NOTHING


@given(st.binary(), st.binary(), st.integers(0, 3000))
@example(b"START-OF-LOG", b"QSO: 7095\r\n", 1_000_003)
def test_two_fingerprints_join_to_what_zlib_gives_for_the_whole(start, piece, times):
    whole = start + piece * times
    assert NOTHING.plus(start).joined_to(NOTHING.plus(piece * times)) == (len(whole), zlib.crc32(whole))

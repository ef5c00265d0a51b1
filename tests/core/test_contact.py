from datetime import UTC, datetime
from zoneinfo import ZoneInfo

from hypothesis import given
from hypothesis import strategies as st

from core.contact import Contact, in_log_order

ZONES = st.sampled_from([UTC, UTC, ZoneInfo("Australia/Adelaide"), None])
TIMES = st.datetimes(datetime(2026, 8, 15, 3), datetime(2026, 8, 15, 3, 4), timezones=ZONES)  # noqa: DTZ001


@given(st.lists(st.tuples(TIMES, st.sampled_from("abc"))))
def test_contacts_are_ordered_by_the_minute_and_then_by_entry(rows):
    contacts = [Contact(time, 7_095_000, "SSB", f"K{at}A", {}, {}, key) for at, (time, key) in enumerate(rows)]
    wanted = sorted(contacts, key=lambda each: (each.time.timestamp() // 60, each.id))
    assert in_log_order(contacts) == (wanted, [each.time.timestamp() // 60 for each in wanted])

"""The throw-away log of a practice run."""

from collections.abc import Mapping

from core.advice.timers import next_bonus
from core.clock import system_clock
from core.entrant import Entrant
from core.exchange.fields import FIELDS
from core.log.creating import settings_of_new_log
from core.rules.catalogue import Edition
from core.settings import Settings

_BEFORE_THE_BONUS = 150  # minutes, so that a five-minute run meets it half way


def practice_settings(edition: Edition, known: Mapping[str, str]) -> Settings:
    """The operator's own call and exchange where they are known, and examples where they are not."""
    in_zl = {"locator", "branch"} & set(edition.rules.field_names)  # as their examples are
    given = {"call": known.get("call", "ZL2QQQ" if in_zl else "VK4QQQ"), "rehearsal": "yes"}
    given |= {key: known[key] for key in ("timezone",) if key in known}
    settings = settings_of_new_log(edition, given, system_clock())
    return settings | {
        name: known.get(name) or FIELDS[name].read(FIELDS[name].example) for name in Entrant(settings).own_fields()
    }


def first_minute(entrant: Entrant) -> int:
    start = entrant.running.start
    bonus = next_bonus(entrant, start)
    return max(start + bonus.wait - _BEFORE_THE_BONUS, start) if bonus else start

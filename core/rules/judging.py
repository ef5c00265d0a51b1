"""The words in which a rule file says how its sponsor checks logs and finds the winners."""

from typing import Annotated, Literal

from msgspec import Meta, field

from core.calls.station import Region
from core.rules.table import Count, RuleTable, When, check_names, check_settings
from core.settings import SETTINGS

Tolerance = Annotated[int, Meta(ge=0, le=120)]
Division = Literal["section", "category", "mode", "band", "area", "state", "continent", "country"]


class Judging(RuleTable, frozen=True):
    tolerance_minutes: Tolerance = 5  # between two logs' times for one contact
    miscopy_costs: Literal["copier", "both"] = "copier"
    reports_count: bool = False  # a wrong report is a miscopy
    team_size: Count | None = None


class Ranking(RuleTable, frozen=True):
    """One table of places for each combination of its divisions that has an entry."""

    name: str
    of: Literal["entries", "teams", "clubs_by_teams", "clubs_by_entries"] = "entries"
    by: tuple[Division, ...] = ()
    score: Literal["total", "band", "overlay"] = "total"
    awards: Annotated[int, Meta(ge=0)] | Literal["all"] = 0  # how many places earn one
    when: When = field(default_factory=dict)
    given: tuple[str, ...] = ()
    entrants_in: tuple[Region, ...] = ()

    def __post_init__(self) -> None:
        check_settings("when", self.when)
        check_names("given", self.given, SETTINGS)
        if self.of != "entries" and (self.by or self.score != "total"):
            raise ValueError("`by` and `score` are for rankings of entries")


class States(RuleTable, frozen=True):
    """Either formula is divided by the state's licences."""

    formula: Literal["points", "logs_times_points"]
    areas: Annotated[tuple[str, ...], Meta(min_length=1)]
    credited: dict[str, str] = field(default_factory=dict)  # a territory's prefix or call area, and its state

    def __post_init__(self) -> None:
        check_names("credited", self.credited.values(), self.areas)

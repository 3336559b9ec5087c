"""The part of a backtest's account that scores its ages."""

from ethsql.backtest.censuses import Censuses
from ethsql.publish.wording import BASELINES
from ethsql.trace.parts import Section, Table
from ethsql.warehouse.sql import Connection, records, scalar

_SIDE_BY_SIDE = """
    select
        coalesce(
            if(age_to = age, age::varchar, age || coalesce(' to ' || age_to, ' and over')),
            groups.name, '{everyone}'
        ) as label,
        any_value({score}) filter (estimate = 'run') as run,
        any_value({score}) filter (estimate = 'shares_held') as held
    from backtest.ages
    left join (
        select ethnic_group, arg_max(name, classification) as name, max(position) as position
        from ref.ethnic_groups
        where classification in (select classification from backtest.age_census)
            or classification in (select classification from backtest.population)
        group by all
    ) as groups using (ethnic_group)
    where {score} is not null
    group by label, age, groups.position
    order by age nulls first, groups.position nulls first
"""


def by_age(connection: Connection, run: str, censuses: Censuses) -> Section:
    areas = scalar(connection, "select max(areas) from backtest.ages")
    if not areas:
        advice = censuses.missing.get("ages", "Give one with --ages FILE")
        return Section("Ages", [f"No census by group and age covers the run's areas whole. {advice}."])

    def table(heading: str, score: str, everyone: str, wrong: str) -> Table:
        rows = records(connection, _SIDE_BY_SIDE.format(score=score, everyone=everyone))
        header = [heading, f"{run}, % in the wrong {wrong}", BASELINES["shares_held"]]
        return Table(header, [list(row.values()) for row in rows], decimals=2)

    file = scalar(connection, "select any_value(file) from backtest.age_census")
    return Section(
        "Ages",
        [
            table("Age", "wrong_group", "All ages", "group"),
            table("Group", "wrong_band", "All groups", "age band"),
            f"From {file}, in {areas:,} area{'s' * (areas > 1)}. Each age band is first scaled to the"
            " census's total.",
        ],
    )

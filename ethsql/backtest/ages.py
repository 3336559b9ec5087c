"""The part of a backtest's account that scores its ages."""

from ethsql.backtest.censuses import Censuses
from ethsql.errors import listing
from ethsql.publish.scores import age_scores
from ethsql.publish.wording import BASELINES
from ethsql.trace.parts import Section, Table
from ethsql.warehouse.sql import Connection, column, scalar

_LACKING = """
    select name from ref.ethnic_groups
    semi join backtest.age_census using (classification)
    anti join backtest.age_census using (ethnic_group)
    where ethnic_group in (select ethnic_group from backtest.population)
        or classification not in (select classification from backtest.population)
    order by position
"""


def by_age(connection: Connection, run: str, censuses: Censuses) -> Section:
    areas = scalar(connection, "select max(areas) from backtest.ages")
    if not areas:
        advice = censuses.missing.get("ages", "Give one with --ages FILE")
        return Section("Ages", [f"No census by group and age covers the run's areas whole. {advice}."])

    classification = scalar(connection, "select min(classification) from backtest.population")
    wrong = {"Age": "group", "Group": "age band"}
    tables = [
        Table(
            [heading, f"{run}, % in the wrong {wrong[heading]}", BASELINES["shares_held"]],
            [list(row.values()) for row in rows],
            decimals=2,
        )
        for heading, rows in age_scores(connection, "backtest.ages", classification).items()
    ]
    file = scalar(connection, "select any_value(file) from backtest.age_census")
    source = (
        f"From {file}, in {areas:,} area{'s' * (areas > 1)}. Each age band is first scaled to the"
        " census's total."
    )
    if lacking := column(connection, _LACKING):
        source += f" It has no figures for {listing(lacking)}, whom these scores leave out."
    return Section("Ages", [*tables, source])

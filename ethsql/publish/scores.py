"""The tables of a workbook that show how its runs scored against a later census."""

from collections.abc import Iterator, Sequence
from typing import Any

from ethsql.publish.extract import Extract
from ethsql.publish.layout import Table
from ethsql.publish.sheets import COUNT, DECIMAL, Column
from ethsql.warehouse.sql import Connection, literal, records

# The scored groups may be coarser than the run's, so they are named as in the latest census that has them.
_NAMES = """
    select ethnic_group, arg_max(name, (classification in ({own}), classification)) as name,
        arg_max(position, (classification in ({own}), classification)) as position
    from ref.ethnic_groups
    where classification in ({own}) or regexp_full_match(classification, '[0-9]+|broad')
    group by all
"""
_BAND = "if(age_to = age, age::varchar, age || coalesce(' to ' || age_to, ' and over'))"


def age_scores(connection: Connection, scores: str, classification: str) -> dict[str, list[dict[str, Any]]]:
    """By age and by group, the `own` error of the run in `scores` beside that of shares `held`."""
    wanted = {"Age": ("wrong_group", "All ages"), "Group": ("wrong_band", "All groups")}
    return {
        heading: records(
            connection,
            f"""
            select
                coalesce({_BAND}, name, nullif(ethnic_group, 'ALL'), '{everyone}') as label,
                any_value({score}) filter (estimate = 'run') as own,
                any_value({score}) filter (estimate = 'shares_held') as held
            from {scores}
            left join ({_NAMES.format(own=literal(classification))}) using (ethnic_group)
            where {score} is not null
            group by label, age, ethnic_group, position
            order by age nulls first, ethnic_group <> 'ALL', position
            """,
        )
        for heading, (score, everyone) in wanted.items()
    }


def score_tables(runs: Sequence[Extract]) -> Iterator[Table]:
    scored = [run for run in runs if run.has("results.backtest_cells")]
    if not scored:
        return
    names = _NAMES.format(own=", ".join(literal(run.stored.classification) for run in scored))
    wanted = f"[{', '.join(literal(run.name) for run in scored)}]"
    yield _by_group(wanted, names, any(run.has("results.backtest_coverage") for run in scored))
    if any(run.has("results.backtest_ages") for run in scored):
        yield _by_age(wanted, names)


def _by_age(runs: str, names: str) -> Table:
    measures = {"wrong_group": "In the wrong group", "wrong_band": "In the wrong age band"}
    estimates = {"run": "(%)", "shares_held": "if the census shares were held (%)"}
    figures = {
        f"{words} {whose}": f"round(any_value({measure}) filter (estimate = '{estimate}'), 1)"
        for measure, words in measures.items()
        for estimate, whose in estimates.items()
    }
    return Table(
        "Accuracy_age",
        "The figures against a later census, by age",
        [
            *map(Column, ("Run", "Census year", "Ethnic group", "Age")),
            *(Column(heading, DECIMAL) for heading in figures),
        ],
        f"""
        select
            run, year, if(ethnic_group = 'ALL', 'All groups', coalesce(name, ethnic_group)),
            coalesce({_BAND}, 'All ages'),
            {", ".join(figures.values())}
        from results.backtest_ages
        left join ({names}) using (ethnic_group)
        where run in {runs}
        group by run, year, ethnic_group, name, position, age, age_to
        order by list_position({runs}, run), ethnic_group <> 'ALL', position, ethnic_group, age nulls first
        """,
        remarks=[
            "An age band's row gives the share of its people who were put in the wrong group.",
            "A group's row gives the share of its people who were put at the wrong age, whatever its size.",
        ],
        rounding="Figures are percentages.",
    )


def _by_group(runs: str, names: str, covered: bool) -> Table:
    coverage = (
        "results.backtest_coverage" if covered else "(select '' as run, '' as ethnic_group, 0 as within_80)"
    )
    return Table(
        "Accuracy",
        "The figures against a later census, by ethnic group",
        [
            *map(Column, ("Run", "Census year", "Ethnic group")),
            *(Column(heading, COUNT) for heading in ("Counted", "Estimated", "Error (%)")),
            Column("Average error in an area's share (percentage points)", DECIMAL + "0"),
            Column("Areas whose 80% range held the census (%)", COUNT),
        ],
        f"""
        select
            run, cells.year, coalesce(name, ethnic_group), round(sum(counted), -2), round(sum(estimated), -2),
            round(100 * (sum(estimated) / nullif(sum(counted), 0) - 1)) + 0.0, round(avg(abs(error)), 2),
            round(any_value(within_80))
        from results.backtest_cells as cells
        left join ({names}) using (ethnic_group)
        left join {coverage} using (run, ethnic_group)
        where run in {runs} and estimate = 'run'
        group by run, cells.year, ethnic_group, name, position
        order by list_position({runs}, run), position, ethnic_group
        """,
        remarks=["It covers every area that was checked, after each is scaled to the census's total."],
        rounding="Numbers of people are rounded to the nearest 100.",
    )

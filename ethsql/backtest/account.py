"""A backtest's scores as headings and tables."""

from collections.abc import Iterator
from typing import Any

from ethsql.backtest.ages import by_age
from ethsql.backtest.censuses import Censuses
from ethsql.errors import listing
from ethsql.publish.wording import BASELINES
from ethsql.trace.choice import labelled
from ethsql.trace.document import Document
from ethsql.trace.parts import Section, Table
from ethsql.warehouse.names import area_names
from ethsql.warehouse.runs import stored_run
from ethsql.warehouse.sql import Connection, column, records, scalar

_FEWEST_TO_CALIBRATE = 10


def account(connection: Connection, run: str, censuses: Censuses, cautions: list[str], top: int) -> Document:
    scores = records(connection, "from backtest.scores order by scheme <> 'region', scheme, class")
    present = {row["estimate"] for row in scores}
    names = {key: name for key, name in {"run": run, **BASELINES}.items() if key in present}
    groups = dict(
        connection.execute(
            "select distinct scored_group, name from backtest.groups where name is not null order by position"
        ).fetchall()
    )
    majority = groups[scores[0]["majority"]]
    overall = {row["estimate"]: row for row in scores if row["scheme"] == "all"}
    measures = [f"{majority} error", f"{majority} bias", "Misallocation"]
    sections = [
        Section(
            "Scores",
            [
                Table(
                    ["Estimate", *measures],
                    [[name, *_measures(overall[key])] for key, name in names.items()],
                    decimals=2,
                ),
                f"In percentage points, averaged over areas. The error is that of the {majority} share,"
                " whatever its sign, and a bias above 0 overstates it. Misallocation is the share of people"
                f" who would have to change group, among {len(groups)} groups, for the estimate to be right.",
                *_sources(connection, censuses, present),
            ],
        ),
        _by_group(connection, names, groups),
        *([] if censuses.of_small_areas else [by_age(connection, run, censuses)]),
        *_by_class(scores, names, measures),
        _worst(connection, scores, groups, measures, top),
        _intervals(connection, groups),
    ]
    areas = overall["run"]["areas"]
    title = f"Run '{run}' against the census of {scores[0]['year']}, in {areas:,} area{'s' * (areas > 1)}"
    seen = "select distinct message from results.notes where run in ? and source like 'notes.%not_blind'"
    return Document(
        title, [*column(connection, seen, stored_run(connection, run).with_parent), *cautions], sections
    )


def _measures(row: dict[str, Any]) -> list[float]:
    return [row["majority_error"], row["majority_bias"], row["misallocation"]]


def _sources(connection: Connection, censuses: Censuses, present: set[str]) -> Iterator[str]:
    """What was compared with what, and everything that was left out."""
    later = "from backtest.censuses where role = 'later'"
    files = column(connection, f"select distinct file {later} order by 1")
    yield f"The census is read from {listing(files)}."
    unscored = """
        select count(distinct area) from backtest.population
        where area not in (select area from backtest.cells) and area not in (
            select known.area from ref.area_parts as known inner join backtest.areas as areas using (part)
            where areas.area in (select area from backtest.cells)
        )
    """
    if left_out := scalar(connection, unscored):
        yield f"It does not cover {left_out:,} of the run's areas, which are not scored."
    if suppressed := scalar(connection, f"select sum(suppressed) {later}"):
        yield f"Its {suppressed:,} suppressed cells count as 0."
    if "hamilton_perry" in present:
        yield _trend(connection, censuses)
    if "simple_scaling" in present:
        yield "Simple scaling fits the base census to the run's totals for areas and groups for districts."
    for key in {"shares_held", *["hamilton_perry"] * (not censuses.of_small_areas)} - present:
        yield f"{BASELINES[key]} is not shown, for want of a starting population in every scored area."


def _trend(connection: Connection, censuses: Censuses) -> str:
    [ratios] = records(
        connection,
        """
        select
            count(distinct area) as areas, count(distinct trend_group) as groups,
            bool_or(by_cohort) as by_cohort, (select count(distinct area) from backtest.cells) as scored,
            (select year from backtest.sources where role = 'earlier') as year
        from backtest.change_ratios
        """,
    )
    if not ratios["areas"]:
        advice = censuses.missing.get("earlier", "Give one with --earlier FILE")
        return (
            "Hamilton-Perry gives every group its area's cohort changes, for want of an earlier census."
            f" {advice}."
        )
    grain = "each cohort" if ratios["by_cohort"] else "all ages together"
    lacking: int = ratios["scored"] - ratios["areas"]
    return (
        f"Hamilton-Perry carries on the change since the census of {ratios['year']}, for {grain} in"
        f" {ratios['groups']} groups."
        + f" In {lacking:,} areas that it lacks, every group has the area's cohort changes."
        * (lacking > 0)
    )


def _by_group(connection: Connection, names: dict[str, str], groups: dict[str, str]) -> Section:
    totals = {
        (row["estimate"], row["ethnic_group"]): row
        for row in records(
            connection,
            """
            select estimate, ethnic_group, round(sum(counted))::bigint as counted,
                round(sum(estimated))::bigint as estimated,
                100 * (sum(estimated) / nullif(sum(counted), 0) - 1) as percent
            from backtest.cells group by all
            """,
        )
    }
    rows = [
        [
            labelled(group, groups),
            totals["run", group]["counted"],
            totals["run", group]["estimated"],
            *(totals[key, group]["percent"] for key in names),
        ]
        for group in groups
        if ("run", group) in totals
    ]
    header = ["Group", "Census", "Estimated", *(f"{name}, % error" for name in names.values())]
    note = "Summed over the scored areas, after each area is scaled to the census's total."
    return Section("Groups", [Table(header, rows, decimals=1), note])


def _by_class(scores: list[dict[str, Any]], names: dict[str, str], measures: list[str]) -> Iterator[Section]:
    baselines = [key for key in names if key != "run"]
    misallocation = {(row["estimate"], row["scheme"], row["class"]): row["misallocation"] for row in scores}
    own = [row for row in scores if row["estimate"] == "run" and row["scheme"] not in ("all", "area")]
    header = ["Areas", *measures, *(f"{names[key]}, misallocation" for key in baselines)]

    def figures(row: dict[str, Any]) -> list[object]:
        others = [misallocation[key, row["scheme"], row["class"]] for key in baselines]
        return [row["class"], row["areas"], *_measures(row), *others]

    if regions := [figures(row) for row in own if row["scheme"] == "region"]:
        yield Section("Regions", [Table(["Region", *header], regions, decimals=2)])
    if kinds := [[row["scheme"], *figures(row)] for row in own if row["scheme"] != "region"]:
        yield Section("Kinds of area", [Table(["Scheme", "Class", *header], kinds, decimals=2)])


def _worst(
    connection: Connection,
    scores: list[dict[str, Any]],
    groups: dict[str, str],
    measures: list[str],
    top: int,
) -> Section:
    areas = [row for row in scores if row["estimate"] == "run" and row["scheme"] == "area"]
    areas.sort(key=lambda row: -row["misallocation"])
    names = area_names(connection)
    furthest = {
        row["area"]: [groups[row["ethnic_group"]], row["error"]]
        for row in records(
            connection,
            "from backtest.cells where estimate = 'run' qualify"
            " row_number() over (partition by area order by round(abs(error), 9) desc, ethnic_group) = 1",
        )
    }
    rows = [
        [labelled(row["class"], names), *_measures(row)[1:], *furthest[row["class"]]] for row in areas[:top]
    ]
    header = ["Area", *measures[1:], "Group furthest out", "Its error"]
    return Section("Worst areas", [Table(header, rows, decimals=2)])


def _intervals(connection: Connection, groups: dict[str, str]) -> Section:
    [sizes] = records(connection, "from backtest.model_error")
    settings = ", ".join(f"{name} = {size:g}" for name, size in sizes.items())
    advice = f"Errors like these would suit a later run's [intervals]: {settings}."
    if scalar(connection, "select count(distinct area) from backtest.cells") < _FEWEST_TO_CALIBRATE:
        advice = (
            f"Fewer than {_FEWEST_TO_CALIBRATE} areas cannot show how wide a later run's intervals should be."
        )
    covered = {
        row[0]: row[1:]
        for row in connection.execute("select * exclude (year) from backtest.coverage").fetchall()
    }
    names = {"ALL": "All groups", **groups}
    header = ["Group", "Shares", "% within the 80% limits", "% within the 95% limits"]
    if scalar(connection, "select count(*) from backtest.replicates"):
        header += ["% within the default 80% range", "% within the default 95% range"]
    rows = [[name, *covered[group]][: len(header)] for group, name in names.items() if group in covered]
    untested = "The run has no ranges to test. `ethsql run` gives it them."
    return Section("Intervals", [Table(header, rows, decimals=1) if rows else untested, advice])

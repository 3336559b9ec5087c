"""The tables that give each figure with its ranges: a summary of the whole, then every place."""

from collections.abc import Mapping
from dataclasses import replace

from ethsql.publish import sheets
from ethsql.publish.axes import Axis
from ethsql.publish.extract import Extract
from ethsql.publish.layout import Layout, Table, years_that_fit
from ethsql.publish.limits import HEADINGS
from ethsql.publish.sheets import PLAIN, Column

READING = (
    "The truth should lie between the 80% limits four times in five. Limits cannot be added together, and all"
    " groups together have none."
)
_MOST_ROWS = {"Intervals": 200_000, "Intervals_age": 60_000}


def summary(layout: Layout, extract: Extract) -> Table:
    first, last = extract.years[0], extract.years[-1]
    title = f"{extract.whose} of {extract.places.whole_in_words} by ethnic group, {extract.when(last)}"
    if not layout.limits:
        return Table("Summary", title, absent_because="the figures have no ranges")
    rows = {"ethnic_group": [extract.all_groups, *extract.groups]}
    axes = rows | {"area": [extract.places.whole], "year": extract.axis_of(sorted({first, last}))}
    cells = f"""
        select *, max(persons) over (partition by year) / 100 as one_percent
        from ({layout.cells(extract, axes, ranged=True)})
    """

    def of(figure: str, year: int = last) -> str:
        return f"sum({figure}) filter (where year = {int(year > first)})"

    def share(figure: str, year: int = last) -> str:
        ends = (of(f"{name} / nullif(one_percent, 0)", year) for name in (figure, "lower_80", "upper_80"))
        return layout.percent(*ends)

    figures = {}
    for year in sorted({first, last}):
        when = extract.when(year) + " (projected)" * (year in extract.projected)
        figures[Column(f"Population, {when}", layout.style)] = layout.published(
            of("persons", year), of("unit", year)
        )
    for name in ("lower_80", "upper_80", "lower_95", "upper_95"):
        figures[Column(HEADINGS[name], layout.style)] = of_a_group(layout.published(of(name), of("unit")))
    for year in sorted({first, last}):
        figures[Column(f"Share, {extract.when(year)} (%)", PLAIN)] = share("persons", year)
    for name in ("lower_80", "upper_80"):
        figures[Column(f"{HEADINGS[name]} of the share (%)", PLAIN)] = of_a_group(share(name))
    return layout.table(
        "Summary", title, rows, cells, figures, [f"The limits are for {extract.when(last)}.", READING]
    )


def intervals(layout: Layout, extract: Extract, places: Axis, bands: Axis) -> list[Table]:
    if not layout.limits:
        return []
    rows = {"area": places, "year": extract.year_axis}
    groups = {"ethnic_group": [extract.all_groups, *extract.groups]}
    tables = [_intervals(layout, extract, "Intervals", "ethnic group", rows | groups)]
    by_age = rows | {"age": bands} | groups
    if len(bands) > 1 and layout.limits.can_give(by_age):
        tables.append(_intervals(layout, extract, "Intervals_age", "age and ethnic group", by_age))
    return tables


def of_a_group(limit: str) -> str:
    """The first row is of all groups. Its limits equal it, which would pass for certainty."""
    return f"if(ethnic_group > 0, {limit}, null)"


def _intervals(layout: Layout, extract: Extract, code: str, by: str, rows: Mapping[str, Axis]) -> Table:
    rows_a_year = len(rows["area"]) * len(rows["ethnic_group"]) * len(rows.get("age", [None]))
    years, remarks = years_that_fit(extract, rows["year"], rows_a_year, _MOST_ROWS[code])
    rows = {**rows, "year": years}
    figures = {Column("Population", layout.style): layout.published("sum(persons)", "max(unit)")} | {
        Column(heading, layout.style): of_a_group(layout.published(f"sum({name})", "max(unit)"))
        for name, heading in HEADINGS.items()
    }
    when = extract.when(*(int(year.code) for year in years))
    title = f"{extract.whose} by {by}, with 80% and 95% ranges, {when}"
    table = layout.table(
        code, title, rows, layout.cells(extract, rows, ranged=True), figures, [READING, *remarks]
    )
    too_long = table.most_rows > sheets.SHEET_ROWS - sheets.LINES_ABOVE_A_TABLE
    return replace(table, absent_because="it is too long for a worksheet" * too_long)

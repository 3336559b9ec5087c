"""One figure a row and no totals, for a program or a pivot table."""

import math
from collections.abc import Callable, Sequence
from dataclasses import replace

from ethsql.errors import EthsqlError
from ethsql.publish.about import notices
from ethsql.publish.axes import Axis, label, member, rounded
from ethsql.publish.extract import Extract
from ethsql.publish.layout import Table
from ethsql.publish.limits import QUANTILES
from ethsql.publish.sheets import COUNT, DECIMAL, TEXT, Column
from ethsql.publish.wording import year_spans
from ethsql.warehouse.sql import literal


def tidy_table(
    runs: Sequence[Extract], *, components: bool, ages: str, unit: int, as_text: Callable[[str], str] = str
) -> Table:
    """Each run's rows in turn. `as_text` protects each name from the program that will open the file."""
    tables = [_of_run(run, components, ages, unit, as_text) for run in runs]
    if len(tables) == 1:
        return tables[0]
    columns = sorted(
        dict.fromkeys(column for table in tables for column in table.columns),
        key=lambda column: column.heading == "warning",
    )
    rows = " union all by name ".join(f"({table.sql})" for table in tables)
    return replace(
        tables[0],
        title=f"{tables[0].title.rpartition(', ')[0]}, under each run",
        columns=columns,
        sql=f"select {', '.join(column.heading for column in columns)} from ({rows})",
        most_rows=sum(table.most_rows for table in tables),
        remarks=["Choose one run before you sum.", *tables[0].remarks],
        left_out=max(table.left_out for table in tables),
    )


def _of_run(extract: Extract, components: bool, ages: str, unit: int, as_text: Callable[[str], str]) -> Table:
    def labels(name: str, field: str) -> str:
        return label(name, (as_text(getattr(each, field)) or None for each in axes[name]))

    axes: dict[str, Axis] = {
        "year": extract.year_axis,
        "area": extract.chosen_places(extract.places.areas),
        "ethnic_group": extract.groups,
    }
    columns = {
        "run": literal(as_text(extract.name)),
        "year": label("year", extract.years, "integer"),
        "basis": f"lower({labels('year', 'kind')})",
        "geography": labels("area", "kind"),
        "area": labels("area", "code"),
        "area_name": labels("area", "name"),
        "ethnic_group": labels("ethnic_group", "code"),
        "ethnic_group_name": labels("ethnic_group", "name"),
    }
    if components:
        if not extract.components:
            raise EthsqlError(
                f"run '{extract.name}' has no components of change in {year_spans(extract.years)}."
            )
        details = sorted({detail for _, detail in extract.component_details}, key=lambda detail: detail or "")
        axes["component"] = extract.components
        axes["detail"] = [member(detail or "", "", [detail]) for detail in details]
        columns |= {"component": labels("component", "code"), "detail": labels("detail", "code")}
    else:
        axes["sex"] = extract.sexes or [extract.persons]
        axes["age"] = extract.ages.bands(extract.choices.ages or ages)
        first_ages = label("age", (int(band.code) if band.code else None for band in axes["age"]), "integer")
        columns |= {"sex": labels("sex", "code"), "age": first_ages, "age_band": labels("age", "name")}
    columns["persons"] = rounded("persons", unit) + "::bigint" * bool(unit)
    cells = extract.flows(**axes) if components else extract.population(**axes)
    remarks = ["The rows of one geography do not overlap, so a pivot table may sum them."]
    limits, left_out = None if components else extract.limits, ""
    # Nothing measures the error of single years, and a run's every cell is too many to work it for.
    is_single = (extract.choices.ages or ages) in ("single", "1") and bool(extract.ages.limits)
    if limits and not is_single and limits.can_give(axes):
        cells = limits.beside(axes)
        columns |= {name: rounded(name, unit) + "::bigint" * bool(unit) for name in QUANTILES}
        remarks.append("Limits must not be summed.")
    elif limits:
        left_out = "Ranges are not given for rows so fine. --ages broad, or --ages 5, gives them."
    if warnings := [notice.partition(":")[0] for notice in notices(extract)]:
        columns["warning"] = literal("; ".join(warnings))

    # Sorting positions is much quicker than sorting labels, and a projection keeps their order.
    selected = ", ".join(f"{sql} as {name}" for name, sql in columns.items())
    style = COUNT if unit else DECIMAL
    subject = "Components of population change" if components else extract.whose
    return Table(
        "Data",
        f"{subject} by ethnic group, {extract.when()}",
        [Column(name, style if name in ("persons", *QUANTILES) else TEXT) for name in columns],
        f"select {selected} from (from ({cells}) order by {', '.join(axes)})",
        math.prod(map(len, axes.values())),
        remarks,
        left_out=left_out,
    )

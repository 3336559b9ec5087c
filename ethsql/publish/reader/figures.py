"""The few figures that a reader's notes quote: those of the whole place, in the last year chosen."""

from dataclasses import dataclass

from ethsql.publish.axes import Axis, Member, nearest
from ethsql.publish.extract import Extract
from ethsql.publish.layout import Layout
from ethsql.warehouse.sql import scalar


@dataclass(frozen=True)
class Ranged:
    group: Member
    band: Member
    persons: float
    lower: float
    upper: float

    def __str__(self) -> str:
        return f"{self.persons:,.0f}, and probably between {self.lower:,.0f} and {self.upper:,.0f}"


def ranged(extract: Extract, bands: Axis = ()) -> list[Ranged]:
    """Each group and band that has a range, largest first, and rounded as in the tables."""
    axes: dict[str, Axis] = {
        "area": [extract.places.whole],
        "year": extract.year_axis[-1:],
        "ethnic_group": extract.groups,
        **({"age": bands} if bands else {}),
    }
    layout = Layout(extract, extract.release_unit or 1, to_range=extract.rounds_to_range)
    if not layout.limits or not layout.limits.can_give(axes):
        return []
    figures = ", ".join(nearest(name, "unit") for name in ("persons", "lower_80", "upper_80"))
    rows = extract.connection.execute(f"""
        select ethnic_group, {"age" if bands else 0} as band, {figures}
        from ({layout.cells(extract, axes, ranged=True)}) order by round(persons, 6) desc, ethnic_group, band
    """).fetchall()
    bands = bands or [extract.ages.everyone]
    found = (Ranged(extract.groups[group], bands[band], *rest) for group, band, *rest in rows)
    return [each for each in found if each.persons and each.upper > each.lower]


def total(extract: Extract, year: int) -> float:
    cells = extract.population(area=[extract.places.whole], year=extract.axis_of([year]))
    return float(scalar(extract.connection, f"select sum(persons) from ({cells})") or 0)


def immigrants(extract: Extract) -> float:
    """From the run's start to the last year chosen."""
    arrivals = [each for each in extract.components if each.code == "international_in"]
    if not arrivals:
        return 0
    years = extract.axis_of([year for year in extract.all_years if year <= extract.years[-1]])
    years = [year for year in years if int(year.code) > extract.all_years[0]]
    cells = extract.flows(area=[extract.places.whole], year=years, component=arrivals)
    return float(scalar(extract.connection, f"select sum(persons) from ({cells})") or 0)


def roughly(persons: float) -> str:
    """To two significant figures, and never finer than ten."""
    return f"{round(persons, min(-1, 2 - len(str(round(persons))))):,.0f}"

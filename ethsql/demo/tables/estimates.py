"""The official mid-year estimates and their components, which know nothing of ethnic groups."""

import numpy as np

from ethsql.demo.tables.sheet import SEX_LABELS, Row, age_labels, figures, sheet
from ethsql.demo.world.groups import SEXES
from ethsql.demo.world.places import COUNTRY
from ethsql.demo.world.simulation import CENSUS_YEAR, SIGNS, History

_MIGRATION = ("internal_in", "internal_out", "international_in", "international_out")


def mid_year_population(history: History) -> str:
    """Table MYE2, with the sheets of every sex and year one below another."""
    places = [(*COUNTRY, "Country"), *((*area, "District") for area in history.geography.areas)]
    rows: list[Row] = []
    for number, year in history.years.items():
        for sex, people in zip(SEX_LABELS, year.population.sum(axis=1).swapaxes(0, 1), strict=True):
            rows += [
                [],
                [f"MYE2: Population estimates: {sex} by single year of age, mid-{number}"],
                ["Code", "Name", "Geography", "All ages", *age_labels(history.ages)],
            ]
            for place, by_age in zip(places, [people.sum(axis=0), *people], strict=True):
                rows.append([*place, *figures(np.append(by_age.sum(), by_age))])
    return sheet(rows)


def components(history: History) -> str:
    """Table MYEB3."""
    columns = {f"population_{CENSUS_YEAR}": history.years[CENSUS_YEAR].population.sum(axis=(1, 2, 3))}
    for number, year in history.years_after_census.items():
        columns |= {f"{name}_{number}": year.official(name).sum(axis=(1, 2)) for name in SIGNS}
        columns[f"other_change_{number}"] = np.zeros(len(history.geography.areas))
        columns[f"population_{number}"] = year.population.sum(axis=(1, 2, 3))
    rows = [
        [*area, *figures(values)]
        for area, values in zip(history.geography.areas, np.column_stack(list(columns.values())), strict=True)
    ]
    return sheet([["ladcode01", "laname01", *columns], *rows])


def migration_by_age(history: History) -> str:
    """Each region's sum of its areas' flows, so moves within a region count both in and out."""
    cells = [(sex, age) for sex in SEXES for age in age_labels(history.ages)]
    rows: list[Row] = [["year", "area", "component", "sex", "age", "persons"]]
    for number, year in history.years_after_census.items():
        for component in _MIGRATION:
            flows = history.geography.by_region(year.official(component))
            for region, people in zip(history.geography.regions, flows, strict=True):
                rows += [
                    [number, region.code, component, *cell, persons]
                    for cell, persons in zip(cells, figures(people), strict=True)
                ]
    return sheet(rows)

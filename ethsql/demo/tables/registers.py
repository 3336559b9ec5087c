"""What the registers of births and deaths yield."""

import numpy as np

from ethsql.demo.tables.sheet import Row, figures, sheet
from ethsql.demo.world.ages import age_on, death_rates
from ethsql.demo.world.places import COUNTRY
from ethsql.demo.world.simulation import CENSUS_YEAR, History
from ethsql.demo.world.vital import cohort_hazards

_MOTHERS = {"under 20": 0, "20-24": 20, "25-29": 25, "30-34": 30, "35-39": 35, "40-44": 40, "45 and over": 45}
_LIFE_TABLE_YEARS = range(CENSUS_YEAR + 1, CENSUS_YEAR + 4)


def births_by_mother_age(history: History) -> str:
    """A Nomis query, with a block for each year."""
    rows: list[Row] = [[f"Live births in {COUNTRY.name}, in the year to 30 June"]]
    for number, year in history.years_after_census.items():
        rows += [
            [],
            ["Date       :", number],
            [],
            ["Area", "mnemonic", *(f"Mother aged {a}" for a in _MOTHERS)],
        ]
        banded = np.add.reduceat(year.births.by_mother.sum(axis=1), list(_MOTHERS.values()), axis=1)
        rows += [
            [area.name, area.code, *figures(births)]
            for area, births in zip(history.geography.areas, banded, strict=True)
        ]
    return sheet(rows)


def life_table(history: History) -> str:
    """A graduated national table: the true age curve, at the level of each sex's registered deaths."""
    dying = -np.expm1(-cohort_hazards(history.ages))
    registered, expected = np.zeros(2), np.zeros(2)
    for number in _LIFE_TABLE_YEARS:
        year, before = history.years[number], history.years[number - 1]
        at_risk = age_on(before.population.sum(axis=(0, 1))) + year.official("births").sum(axis=0)
        registered += year.official("deaths").sum(axis=(0, 2))
        expected += (at_risk * dying).sum(axis=1)
    females, males = map(figures, death_rates(history.ages) * (registered / expected)[:, None])
    return sheet(
        [
            [f"National Life Tables, {COUNTRY.name}"],
            [f"Based on data for the years {_LIFE_TABLE_YEARS[0]}-{_LIFE_TABLE_YEARS[-1]}"],
            ["Age", "Males", "Females"],
            ["x", "mx", "mx"],
            *zip(figures(history.ages), males, females, strict=True),
        ]
    )

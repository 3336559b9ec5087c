"""A planner's projection, which knows nothing of ethnic groups: the last year's rates, carried on."""

import numpy as np

from ethsql.demo.tables.sheet import Row, age_labels, figures, sheet
from ethsql.demo.world.ages import age_on
from ethsql.demo.world.chance import Array, shares
from ethsql.demo.world.groups import SEXES
from ethsql.demo.world.simulation import LAST_YEAR, SIGNS, History

END_YEAR = LAST_YEAR + 5
_MOTHERS = (slice(None), 0, slice(15, 50))
_LOSSES = ("deaths", "internal_out", "international_out")


def tables(history: History, *, follows_homes: bool) -> tuple[str, str]:
    """The population by sex and age, and the components by sex."""
    areas = [area.code for area in history.geography.areas]
    last = {name: history.years[LAST_YEAR].official(name) for name in SIGNS}
    before, people = (history.years[year].population.sum(axis=1) for year in (LAST_YEAR - 1, LAST_YEAR))
    exposed = np.maximum(age_on(before) + last["births"], 1)
    if follows_homes:
        last["internal_in"] = _drawn_to_new_homes(last["internal_in"])

    population: list[Row] = [
        ["year", "area", *(f"{sex} aged {age}" for sex in SEXES for age in age_labels(history.ages))]
    ]
    components: list[Row] = [["year", "area", "component", "sex", "persons"]]
    for year in range(LAST_YEAR + 1, END_YEAR + 1):
        mothers = people[_MOTHERS].sum(axis=1) / before[_MOTHERS].sum(axis=1)
        flows = last | {"births": last["births"] * mothers[:, None, None]}
        remaining = age_on(people) + flows["births"]
        for name in _LOSSES:
            flows[name] = remaining * np.minimum(last[name] / exposed, 1)
            remaining = remaining - flows[name]
        people = remaining + flows["internal_in"] + flows["international_in"]
        population += [[year, area, *figures(cells)] for area, cells in zip(areas, people, strict=True)]
        components += [
            [year, area, name, sex, persons]
            for name in SIGNS
            for area, by_sex in zip(areas, flows[name].sum(axis=2), strict=True)
            for sex, persons in zip(SEXES, figures(by_sex), strict=True)
        ]
    return sheet(population), sheet(components)


def _drawn_to_new_homes(arrivals: Array) -> Array:
    """Every third area builds, and draws a greater share of the same movers."""
    building = np.where(np.arange(len(arrivals)) % 3 == 0, 1.25, 1.0)
    drawn: Array = arrivals.sum(axis=0) * shares(arrivals * building[:, None, None], axis=0)
    return drawn

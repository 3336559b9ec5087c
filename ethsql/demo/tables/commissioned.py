"""The census tables that a statistical office makes on request, with a row for each cell."""

import numpy as np

from ethsql.demo.additions import Input
from ethsql.demo.tables import census
from ethsql.demo.tables.sheet import Row, cell_rows, sheet
from ethsql.demo.world.chance import Array
from ethsql.demo.world.groups import CODES, SEXES
from ethsql.demo.world.places import COUNTRY
from ethsql.demo.world.simulation import CENSUS_YEAR, Flow, History

_MOTHERS = range(15, 46)
_FIRST_AGES = list(range(0, 80, 5))
_BANDS = [*(f"{age}-{age + 4}" for age in _FIRST_AGES[:-1]), f"{_FIRST_AGES[-1]}+"]


def inputs(history: History) -> list[Input]:
    return [
        Input(
            "census_ethnic_birthplace",
            "Country of birth by ethnic group",
            census.birthplace_by_ethnic_group(history),
        ),
        Input("census_mothers", "Mothers of infants by group and age", _mothers(history)),
        Input("census_children", "Children by group and mother's group", _children(history)),
        Input("census_movers", "Movers between areas by group, sex and age", _movers(history)),
        Input("census_migrants", "Arrivals in each area by group", _arrivals(history), suffix="_by_area"),
        Input("census_migrants", "Arrivals from neighbours by group", _neighbours(history), suffix="_by_age"),
        Input("census_special", "Armed forces and prisoners by group", _special(history), "sparse = true\n"),
    ]


def _table(keys: str, rows: list[Row]) -> str:
    return sheet([["year", "area", *keys.split(), "persons"], *([CENSUS_YEAR, *row] for row in rows)])


def _regions(history: History) -> list[str]:
    return [region.code for region in history.geography.regions]


def _arrived(history: History, detail: str) -> Flow:
    flows = history.years[CENSUS_YEAR].flows
    return next(flow for flow in flows if flow.component.endswith("_in") and flow.detail == detail)


def _banded(people: Array) -> Array:
    return np.add.reduceat(people, _FIRST_AGES, axis=-1)


def _mothers(history: History) -> str:
    """Women who have just arrived had children at their group's rates too, at their age or the one before."""
    rates = history.recent_births[0].rates
    women = history.census.counted[:, :, 0]
    mothers = history.geography.by_region(women * (rates + np.roll(rates, 1, axis=-1)) / 2)
    if np.array_equal(women, women.round()):
        mothers = mothers.round()
    return _table("ethnic_group age", cell_rows(mothers[..., _MOTHERS], _regions(history), CODES, _MOTHERS))


def _children(history: History) -> str:
    """Children are counted in the region where they were born."""
    children = np.stack([births.by_mother_and_child for births in history.recent_births], axis=-1)
    rows = cell_rows(history.geography.by_region(children), _regions(history), CODES, CODES, range(5))
    return _table("mother_group ethnic_group age", rows)


def _movers(history: History) -> str:
    movers = _banded(_arrived(history, "areas").by_group_and_age)
    return _table("ethnic_group sex age", cell_rows(movers, [COUNTRY.code], CODES, SEXES, _BANDS))


def _arrivals(history: History) -> str:
    streams = ["areas", "survey"]
    arrivals = np.stack([_arrived(history, stream).by_area_and_group for stream in streams], axis=1)
    areas = [area.code for area in history.geography.areas]
    return _table("stream ethnic_group", cell_rows(arrivals, areas, streams, CODES))


def _neighbours(history: History) -> str:
    streams = ["scotland", "northern_ireland", "ireland"]
    arrivals = np.stack([_arrived(history, stream).by_group_and_age.sum(axis=1) for stream in streams])
    return _table(
        "stream ethnic_group age", cell_rows(_banded(arrivals), [COUNTRY.code], streams, CODES, _BANDS)
    )


def _special(history: History) -> str:
    rows: list[Row] = []
    for kind, members in history.special.items():
        for area, people in zip(history.geography.areas, members, strict=True):
            if people.any():
                rows += cell_rows(people.sum(axis=-1), CODES, SEXES, before=[area.code, kind])
    return _table("kind ethnic_group sex", rows)

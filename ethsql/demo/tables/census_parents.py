"""The census's infants by their own and their parents' groups, for the whole country."""

import numpy as np

from ethsql.demo.tables.sheet import Row, figures, sheet
from ethsql.demo.world.chance import Array, Exact, shares
from ethsql.demo.world.groups import CODES, by_group
from ethsql.demo.world.places import COUNTRY
from ethsql.demo.world.simulation import CENSUS_YEAR, History

_MOTHERS = {"Under 20": 0, "20 to 24": 20, "25 to 29": 25, "30 to 34": 30, "35 to 39": 35, "40+": 40}
_UNKNOWN_FATHERS = 0.12
_WHITE = ["WBR", "WIR", "WHO"]
# The two sides of each mixed group's family.
_SIDES = {
    "WBC": (_WHITE, ["BLC", "OBL"]),
    "WBA": (_WHITE, ["BLA"]),
    "WAS": (_WHITE, ["IND", "PAK", "BAN", "OAS"]),
    "OMI": (_WHITE, ["CHI", "OTH", "WBC", "WBA", "WAS"]),
}


def table(history: History, chance: Exact) -> str:
    """The simulation has no fathers, so each infant is given one that could explain its group."""
    year = history.years[CENSUS_YEAR]
    mothers = np.add.reduceat(year.births.by_mother.sum(axis=0), list(_MOTHERS.values()), axis=1)
    infants = chance.split(mothers.T, shares(year.births.by_mother_and_child.sum(axis=0)))
    known = _fathers(year.population[:, :, 1, 15:55].sum(axis=(0, 2))) * (1 - _UNKNOWN_FATHERS)
    counts = chance.split(infants, np.pad(known, [(0, 0), (0, 0), (0, 1)], constant_values=_UNKNOWN_FATHERS))
    ages, fathers = list(_MOTHERS), [*CODES, "Unknown"]
    rows: list[Row] = [["year", "area", "age", "mother_group", "child_group", "father_group", "infants"]]
    rows += [
        [CENSUS_YEAR, COUNTRY.code, ages[age], CODES[mother], CODES[child], fathers[father], persons]
        for (age, mother, child, father), persons in zip(
            np.argwhere(counts > 0), figures(counts[counts > 0]), strict=True
        )
    ]
    return sheet(rows)


def _fathers(men: Array) -> Array:
    """P(father's group | mother's, child's). He is of the child's group, or of the side that she is not."""
    odds = np.tile(np.eye(len(CODES)), (len(CODES), 1, 1))
    for mother, code in enumerate(CODES):
        odds[mother, mother] += 0.1 * shares(men)
        for child, (one, other) in _SIDES.items():
            side = other if code in one else one
            odds[mother, CODES.index(child)] += 4 * shares(men * by_group(dict.fromkeys(side, 1)))
    return shares(odds)

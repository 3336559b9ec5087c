"""What the census counts, which need not be the population at mid-year."""

from dataclasses import dataclass

import numpy as np

from ethsql.demo.world.chance import Array, Exact
from ethsql.demo.world.groups import trait
from ethsql.demo.world.places import Geography

_DAYS_EARLY = 62
MISSED_AGES = slice(25, 35)


@dataclass(frozen=True)
class Census:
    counted: Array
    days_before_mid_year: int = 0
    missed: Array | None = None


def rough_census(
    geography: Geography, last_year: Array, mid_year: Array, ages: Array, chance: Exact
) -> Census:
    """It is taken in April. It misses some young men, most of all in the capital and in mobile groups."""
    present = chance.whole(mid_year + (last_year - mid_year) * _DAYS_EARLY / 365)
    young_men = np.zeros((2, len(ages)))
    young_men[1, MISSED_AGES] = 1
    chances = np.outer(0.03 + 0.04 * geography.in_capital, trait("mobility") ** 2)
    missed = chance.among(present, chances[..., None, None] * young_men)
    return Census(present - missed, _DAYS_EARLY, missed)

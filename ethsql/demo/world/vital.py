"""Births and deaths."""

from dataclasses import dataclass

import numpy as np

from ethsql.demo.world.ages import age_on, death_rates, fertility_curve
from ethsql.demo.world.chance import Array, Exact
from ethsql.demo.world.groups import infant_groups, trait
from ethsql.demo.world.places import Geography

_CHILDREN_PER_WOMAN = 1.7
_GIRLS_AND_BOYS = np.array([100, 105]) / 205


@dataclass(frozen=True)
class Births:
    by_mother: Array  # area x mother's group x mother's age
    by_mother_and_child: Array  # area x mother's group x infant's group
    infants: Array  # area x group x sex
    rates: Array  # area x group x age


def births(geography: Geography, people: Array, ages: Array, level: float, chance: Exact) -> Births:
    """Groups differ from each other in one way in the capital, and in another elsewhere."""
    capital = geography.in_capital[:, None]
    children = _CHILDREN_PER_WOMAN * level * geography.fertility[:, None]
    children = children * trait("fertility") ** (1 - 0.25 * capital)
    rates = children[..., None] * fertility_curve(ages, 28.5 + 2 * capital + trait("motherhood_delay"))
    # A woman spends about half of the year at each of two ages.
    women = people[:, :, 0]
    by_mother = chance.count((women + age_on(women)) / 2 * rates)

    mixing = np.where(capital[..., None], infant_groups(in_capital=True), infant_groups(in_capital=False))
    by_mother_and_child = chance.split(by_mother.sum(axis=2), mixing)
    infants = chance.split(by_mother_and_child.sum(axis=1), _GIRLS_AND_BOYS)
    return Births(by_mother, by_mother_and_child, infants, rates)


def cohort_hazards(ages: Array) -> Array:
    """Sex x age at the end of the year. Most infants who die do so in their first weeks."""
    rates = death_rates(ages)
    hazards = rates.copy()
    hazards[:, 0] = 0.9 * rates[:, 0]
    hazards[:, 1] = 0.1 * rates[:, 0] + rates[:, 1] / 2
    hazards[:, 2:-1] = (rates[:, 1:-2] + rates[:, 2:-1]) / 2
    return hazards


def deaths(geography: Geography, people: Array, ages: Array, levels: Array, chance: Exact) -> Array:
    """`levels` is each group's mortality against the standard curve."""
    hazards = np.outer(geography.mortality, levels)[..., None, None] * cohort_hazards(ages)
    return chance.among(people, -np.expm1(-hazards))

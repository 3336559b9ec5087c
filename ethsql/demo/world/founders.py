"""The people who are there when the simulation starts."""

import numpy as np

from ethsql.demo.world.ages import bulge, death_rates
from ethsql.demo.world.chance import Array, Exact, shares
from ethsql.demo.world.groups import by_group, trait
from ethsql.demo.world.places import Geography


def first_residents(geography: Geography, ages: Array, chance: Exact) -> Array:
    rates = death_rates(ages)
    alive = np.exp(-rates.cumsum(axis=1))
    alive[:, -1] /= -np.expm1(-rates[:, -1])
    thinning = 1 / (1 + np.exp((ages - trait("halving_age")[:, None]) / 11))
    young_adults = (trait("young_adults") + 0.4) * geography.youth[:, None] - 0.2
    outline = thinning * (1 + young_adults[..., None] * bulge(ages, 31, 9))
    return chance.count(geography.residents[..., None, None] * shares(outline[:, :, None] * alive, (2, 3)))


def special_populations(geography: Geography, ages: Array, chance: Exact) -> dict[str, Array]:
    """People who are replaced as they leave, so that their numbers, ages and groups never change."""
    nation = shares(geography.residents.sum(axis=0))
    number = np.arange(len(geography.areas))[::-1]
    adults = (ages >= 18) & (ages < 65)

    def housed(sites: Array, leaning: Array, men: float, peak: float) -> Array:
        sex_and_age = np.outer([1 - men, men], shares(bulge(ages, peak, 8) * adults))
        return chance.count(np.outer(sites, shares(nation * leaning))[..., None, None] * sex_and_age)

    # The leanings are arbitrary: they only make each mix differ from that of the area around it.
    return {
        "home_forces": housed(2500.0 * (number % 6 == 0), by_group({"WBR": 2}, 1), 0.9, 26),
        "foreign_forces": housed(1500.0 * (number % 40 == 0), by_group({"WHO": 400}, 1), 0.8, 28),
        "prisoners": housed(700.0 * (number % 4 == 1), by_group({}, 1), 0.94, 30),
    }

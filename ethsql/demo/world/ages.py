"""Age curves. The last age always stands for everyone older too."""

import numpy as np

from ethsql.demo.world.chance import Array, shares


def bulge(ages: Array, peak: float | Array, width: float) -> Array:
    return np.exp(-0.5 * ((ages - peak) / width) ** 2)


def age_on(people: Array) -> Array:
    older = np.zeros_like(people)
    older[..., 1:] = people[..., :-1]
    older[..., -1] += people[..., -1]
    return older


def death_rates(ages: Array) -> Array:
    """Central rates, sex x age: infancy, a constant hazard, and one that doubles every seven years."""
    # Those in the open band are on average a few years past its start.
    lived = np.where(ages == ages[-1], ages + 3, ages)
    female = 0.0045 * (ages == 0) + 0.00012 + 0.000014 * np.exp(0.103 * lived)
    return np.stack([female, female * (1.15 + 0.5 * bulge(ages, 50, 28))])


def fertility_curve(ages: Array, peak: Array) -> Array:
    """Adds to 1 over ages 15 to 44, for each peak."""
    return shares(bulge(ages, peak[..., None], 5.8) * ((ages >= 15) & (ages <= 44)))


def moving_curve(ages: Array) -> Array:
    """Sex x age, about 1 on average: young adults move most, and small children move with them."""
    level = 0.35 + 0.8 * np.exp(-ages / 7)
    curve = np.stack([level + 3.2 * bulge(ages, 23, 5.5), level + 2.8 * bulge(ages, 25, 6.5)])
    # Infants have on average been alive for half of the year.
    return curve * np.where(ages == 0, 0.5, 1)


def migrant_curve(ages: Array) -> Array:
    """The same for moves abroad, which few make late in life."""
    fading: Array = 0.03 + 1 / (1 + np.exp((ages - 45) / 7))
    return moving_curve(ages) * fading * np.where(ages < 18, 0.5, 1)

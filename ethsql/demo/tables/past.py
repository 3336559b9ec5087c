"""An earlier census that asked only birthplace, and a sample of the later one. Everyone here is invented.

The earlier residents are the later ones, ten years younger and where they now live. That is kinder to the
methods than a real decade of deaths and moves.
"""

import itertools

import numpy as np

from ethsql.demo.tables.sheet import SEX_LABELS, as_csv, figures, sheet
from ethsql.demo.world.birthplaces import BIRTHPLACES, birthplace_given_group
from ethsql.demo.world.chance import Array, Exact, shares
from ethsql.demo.world.groups import CODES, SEXES
from ethsql.demo.world.simulation import CENSUS_YEAR, History

YEARS_BACK, BAND = 10, 5
EARLIER_YEAR = CENSUS_YEAR - YEARS_BACK
_PLACES = [place.label for place in BIRTHPLACES]
# A sample of 2% would make the largest demo slow to write and read.
_RESPONDENTS_AN_AREA, _MOST_RESPONDENTS = 2000, 60_000


def birthplace_given_group_and_age(history: History) -> Array:
    """Group x age x birthplace. The old were more often born abroad. Each group keeps its overall share."""
    overall = birthplace_given_group()
    by_age = shares(history.census.counted.sum(axis=(0, 2)))
    odds = np.tile(np.exp(np.minimum(history.ages, 50) / 12), (len(CODES), 1))
    for _ in range(200):
        abroad = odds / (1 + odds)
        odds *= ((1 - overall[:, 0]) / (abroad * by_age).sum(axis=1))[:, None]
    born_abroad = abroad[..., None] * shares(overall[:, None, 1:])
    return np.concatenate([1 - abroad[..., None], born_abroad], axis=-1)


def earlier_residents(history: History, chance: Exact) -> Array:
    """Area x group x sex x age band x birthplace."""
    starts = np.arange(YEARS_BACK, len(history.ages), BAND)
    born = birthplace_given_group_and_age(history)[:, None]
    by_area = (chance.split(people, born) for people in history.census.counted)
    return np.stack([np.add.reduceat(people, starts, axis=2) for people in by_area])


def sample(history: History) -> str:
    """A row for each respondent."""
    random, counted = np.random.default_rng(EARLIER_YEAR), history.census.counted
    size = min(_RESPONDENTS_AN_AREA * len(counted), _MOST_RESPONDENTS)
    drawn = random.multinomial(size, shares(counted.ravel()))
    area, group, sex, age = np.unravel_index(np.repeat(np.arange(counted.size), drawn), counted.shape)
    ladders = birthplace_given_group_and_age(history).cumsum(axis=-1)[group, age, :-1]
    place = (ladders < random.random((size, 1))).sum(axis=1)
    areas = [each.code for each in history.geography.areas]
    rows = (
        [CENSUS_YEAR, areas[a], CODES[g], SEXES[s], years, _PLACES[p]]
        for a, g, s, years, p in zip(area, group, sex, age, place, strict=True)
    )
    return sheet([["year", "area", "ethnic group", "sex", "age", "birthplace"], *rows])


def birthplaces_by_age(history: History, residents: Array) -> str:
    bands = [f"{age} to {age + BAND - 1}" for age in range(0, BAND * residents.shape[3], BAND)]
    bands[-1] = bands[-1].split()[0] + " and over"
    headings = [
        f"{sex} aged {band}: {place}" for sex, band, place in itertools.product(SEX_LABELS, bands, _PLACES)
    ]
    areas = zip(history.geography.areas, residents.sum(axis=1), strict=True)
    rows = ([EARLIER_YEAR, area.code, *figures(people)] for area, people in areas)
    return sheet([["year", "area", *headings], *rows])


def truth(history: History, residents: Array) -> str:
    rows = (
        [EARLIER_YEAR, area.code, group, persons]
        for area, people in zip(history.geography.areas, residents.sum(axis=(2, 3, 4)), strict=True)
        for group, persons in zip(CODES, figures(people), strict=True)
    )
    return as_csv([["year", "area", "ethnic_group", "persons"], *rows])

"""Moves in the year before the census, by area, group, sex and age band."""

from itertools import pairwise

import numpy as np

from ethsql.demo.tables.sheet import Row, figures, sheet
from ethsql.demo.world.chance import Array, Exact, shares
from ethsql.demo.world.groups import CODES, SEXES
from ethsql.demo.world.simulation import CENSUS_YEAR, History

_FITTING_ROUNDS = 10


def table(history: History, components: list[str], chance: Exact) -> str:
    starts = [0, 1, *range(5, len(history.ages), 5)]
    bands = ["0", *(f"{first} to {after - 1}" for first, after in pairwise(starts[1:])), f"{starts[-1]}+"]
    cells = [f"{sex} aged {band}" for sex in SEXES for band in bands]
    rows: list[Row] = [["year", "area", "component", "ethnic_group", *cells]]
    for component in components:
        moves = _moves(history, component, starts, chance)
        rows += [
            [CENSUS_YEAR, area.code, component, group, *figures(people)]
            for area, by_group in zip(history.geography.areas, moves, strict=True)
            for group, people in zip(CODES, by_group, strict=True)
        ]
    return sheet(rows)


def _moves(history: History, component: str, starts: list[int], chance: Exact) -> Array:
    """The simulation keeps only margins, so each area and group's true total is given ages that fit them."""
    flows = [flow for flow in history.years[CENSUS_YEAR].flows if flow.component == component]
    totals = np.sum([flow.by_area_and_group for flow in flows], axis=0)
    by_area, by_group = (
        np.add.reduceat(np.sum(margins, axis=0), starts, axis=2).reshape(-1, len(SEXES) * len(starts))
        for margins in ([flow.by_area_and_age for flow in flows], [flow.by_group_and_age for flow in flows])
    )
    fitted = totals[..., None] * shares(by_group)
    for _ in range(_FITTING_ROUNDS):
        fitted = shares(fitted, axis=1) * by_area[:, None]
        fitted = shares(fitted, axis=0) * by_group
        fitted = shares(fitted) * totals[..., None]
    return chance.split(totals, shares(fitted))

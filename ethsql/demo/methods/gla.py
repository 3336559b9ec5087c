"""The runs `gla` and `gla-housing-led`, with two projections and the commissioned census tables."""

import numpy as np

from ethsql.demo.additions import Additions, Input
from ethsql.demo.tables import adopted_projection, census_moves, census_parents
from ethsql.demo.world.chance import Drawn, Exact
from ethsql.demo.world.simulation import CENSUS_YEAR, History

_BY_SEX_AND_AGE = 'values = "{sex} aged {age}"\n'


def additions(history: History, noise: bool) -> Additions:
    chance = Drawn(np.random.default_rng(CENSUS_YEAR)) if noise else Exact()
    inputs = [
        Input("census_parents", "Infants by groups of parents", census_parents.table(history, chance)),
        Input(
            "census_inflows",
            "Arrivals by group, sex and age",
            census_moves.table(history, ["internal_in", "international_in"], chance),
            _mapping("component", "ethnic_group"),
        ),
        Input(
            "census_outflows",
            "Departures by group, sex and age",
            census_moves.table(history, ["internal_out"], chance),
            _mapping("ethnic_group") + 'ignore = "component"\n',
        ),
    ]
    held_to = {}
    for variant, homes in (("trend", False), ("housing_led", True)):
        people, components = adopted_projection.tables(history, follows_homes=homes)
        name, suffix = variant.replace("_", "-").capitalize(), f"_{variant}"
        pair = [
            Input("population_projection", f"{name} projection", people, _mapping(), suffix),
            Input("projected_components", f"{name} projection: components", components, suffix=suffix),
        ]
        inputs += pair
        held_to[variant] = f'projection = "{pair[0].file}"\ncomponent_files = ["{pair[1].file}"]'
    runs = f"""\
[runs.gla]
description = "Held to the mid-year estimates, then to a trend projection"
method = "gla"
base_year = {CENSUS_YEAR}
end_year = {adopted_projection.END_YEAR}
max_age = {history.ages[-1]:.0f}
{held_to["trend"]}

[runs.gla-housing-led]
description = "Held to a projection in which people move to where homes are built"
extends = "gla"
{held_to["housing_led"]}
"""
    return Additions(runs, inputs)


def _mapping(*keys: str) -> str:
    columns = ", ".join(f'{key} = "{key}"' for key in ("year", "area", *keys))
    return f"columns = {{ {columns} }}\n{_BY_SEX_AND_AGE}"

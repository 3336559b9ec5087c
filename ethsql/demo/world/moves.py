"""Moves between areas, and to and from the rest of the UK."""

import numpy as np

from ethsql.demo.world.ages import moving_curve
from ethsql.demo.world.chance import Array, Exact, shares
from ethsql.demo.world.groups import GROUPS, by_group, trait
from ethsql.demo.world.places import Geography

# Destinations differ by stage of life: its ages, and how strongly it is drawn to youthful areas.
# The stages end where five-year bands do, so a census table in those bands describes them fully.
LIFE_STAGES = ((slice(0, 15), -0.2), (slice(15, 30), 1.0), (slice(30, 60), -0.1), (slice(60, None), -0.6))
_MOVING = 0.042
# For each neighbour: arrivals and departures per resident, and who is likelier than others to be in them.
_NEIGHBOURS: dict[str, tuple[float, float, dict[str, float], dict[str, float]]] = {
    "scotland": (0.0009, 0.001, {"WBR": 1.8, "WHO": 2}, {}),
    "northern_ireland": (0.0002, 0.0002, {"WBR": 3, "WIR": 30}, {"WBR": 3, "WIR": 30}),
}


def leaving_probabilities(geography: Geography, ages: Array) -> dict[str, Array]:
    curve = moving_curve(ages)
    nation = shares(geography.residents.sum(axis=0))
    probabilities = {
        "areas": _MOVING * np.outer(geography.turnover, trait("mobility"))[..., None, None] * curve
    }
    for neighbour, (_, rate, _, leaning) in _NEIGHBOURS.items():
        weights = by_group(leaning, otherwise=1)
        probabilities[neighbour] = (rate * weights / (weights @ nation))[:, None, None] * curve
    return probabilities


def arrivals_from_neighbours(geography: Geography, ages: Array, chance: Exact) -> dict[str, Array]:
    """Every area receives the same mix of groups."""
    nation = geography.residents.sum(axis=0)
    sex_and_age = shares(moving_curve(ages) / (1 + np.exp((ages - 70) / 8)), axis=None)
    return {
        neighbour: chance.count(
            np.outer(rate * geography.size, shares(nation * by_group(leaning, otherwise=1)))[..., None, None]
            * sex_and_age
        )
        for neighbour, (rate, _, leaning, _) in _NEIGHBOURS.items()
    }


def resettle(geography: Geography, movers: Array, chance: Exact) -> tuple[Array, Array]:
    """The movers at their destinations, and their routes as life stage x origin x destination."""
    count = len(geography.areas)
    nearness = (1 - np.eye(count)) / (geography.distance + 0.1)
    # An area that loses many people also has many homes to fill.
    room = geography.size * geography.turnover
    pull = nearness * room / (room @ nearness)
    own_group = shares(geography.residents) ** 0.8

    arrivals, routes = np.zeros_like(movers), np.zeros((len(LIFE_STAGES), count, count))
    for stage, (ages, liking) in enumerate(LIFE_STAGES):
        for group in range(len(GROUPS)):
            leaving = movers[:, group, :, ages]
            destinations = shares(pull * (geography.youth**liking * own_group[:, group]))
            arrived, taken = chance.route(leaving.reshape(count, -1), destinations)
            arrivals[:, group, :, ages] = arrived.reshape(leaving.shape)
            routes[stage] += taken
    return arrivals, routes

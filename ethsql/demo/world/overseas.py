"""International migration, in four streams: surveyed migrants, switchers, asylum seekers and Irish flows."""

import numpy as np

from ethsql.demo.world.ages import migrant_curve
from ethsql.demo.world.birthplaces import BIRTHPLACES, IRELAND, birthplace_given_group, by_birthplace
from ethsql.demo.world.chance import Array, shares
from ethsql.demo.world.groups import by_group
from ethsql.demo.world.places import Geography

# Arrivals, then departures: switchers per surveyed migrant, and the other two per resident.
_SWITCHERS = {"in": 0.08, "out": 0.04}
_ASYLUM = {"in": 0.0009, "out": 0.0002}
_IRISH = {"in": 0.00015, "out": 0.00025}
# A guard for a group that has almost died out, whose expected emigrants could outnumber it.
_MOST_LEAVING = 0.3


def expected_migrants(residents: Array, direction: str, years_on: int) -> dict[str, Array]:
    """Each stream as group x birthplace. Migrants are of the same groups as the `residents` born there."""
    born = residents[:, None] * birthplace_given_group()
    rates = by_birthplace("arriving" if direction == "in" else "leaving") / 100
    surveyed = born * rates * (1 + by_birthplace("growth")) ** years_on
    refugees = shares(born * by_group({"WBR": 0}, otherwise=1)[:, None], axis=0) * by_birthplace("asylum")
    irish = shares(born, axis=0) * (np.arange(len(BIRTHPLACES)) == IRELAND)
    return {
        "survey": surveyed,
        "visitor_switchers": _SWITCHERS[direction] * surveyed,
        "asylum": _ASYLUM[direction] * residents.sum() * 0.88**years_on * refugees,
        "ireland": _IRISH[direction] * residents.sum() * irish,
    }


def expected_arrivals(geography: Geography, stream: str, migrants: Array, ages: Array) -> Array:
    """Most migrants settle where their group lives. Asylum and Irish flows have one mix everywhere."""
    settled = geography.residents if stream in ("survey", "visitor_switchers") else geography.size[:, None]
    areas = shares(settled * geography.youth[:, None], axis=0)
    arrivals: Array = (areas * migrants.sum(axis=1))[..., None, None] * shares(migrant_curve(ages), axis=None)
    return arrivals


def emigration_probabilities(people: Array, migrants: Array, ages: Array) -> Array:
    """Group x sex x age: one age curve, at the level that yields each group's expected emigrants."""
    curve = migrant_curve(ages)
    exposed = (people.sum(axis=0) * curve).sum(axis=(1, 2))
    levels = migrants.sum(axis=1) / np.maximum(exposed, 1)
    probabilities: Array = np.minimum(levels[:, None, None] * curve, _MOST_LEAVING)
    return probabilities

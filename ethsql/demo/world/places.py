"""The invented country, its regions and its areas."""

import itertools
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from ethsql.demo.world.chance import Array, shares
from ethsql.demo.world.groups import trait


class Place(NamedTuple):
    code: str
    name: str


# Official codes are one letter and eight digits, so these can never be mistaken for one.
COUNTRY = Place("SYN", "Synthetica")
_REGION_NAMES = ("Capital", "Norvath", "Sulmere", "Estrava", "Wendara", "Hylvane", "Orrowen", "Tavrany")
_REGIONS = [Place(f"SYN-R{number}", f"{name} Region") for number, name in enumerate(_REGION_NAMES, 1)]
CAPITAL = _REGIONS[0]
_SYLLABLES = (
    ("Quar", "Zel", "Vor", "Yth", "Jas", "Ulv", "Brax", "Drev", "Oss", "Kyr", "Thal", "Myrr", "Fenz"),
    ("a", "en", "i", "or", "u", "el", "an", "o", "is", "ar", "e", "un", "yl"),
    ("wick", "mere", "stead", "holm", "dale", "ford", "combe", "thorpe", "minster", "haven", "moor", "by"),
)
FEWEST_AREAS, MOST_AREAS = 2, 1000
_MEAN_AREA = 145_000


@dataclass(frozen=True)
class Geography:
    areas: list[Place]
    regions: list[Place]
    region_of: list[int]
    residents: Array  # area x group, when the simulation starts
    distance: Array  # area x area, in widths of the country
    fertility: Array  # each area's level against the nation's, as are the next three
    mortality: Array
    turnover: Array
    youth: Array

    @property
    def in_capital(self) -> Array:
        return np.array([region == 0 for region in self.region_of], dtype=float)

    @property
    def size(self) -> Array:
        size: Array = self.residents.sum(axis=1)
        return size

    def by_region(self, figures: Array) -> Array:
        """Sums the first axis from areas to regions."""
        region_of = np.array(self.region_of)
        return np.stack([figures[region_of == region].sum(axis=0) for region in range(len(self.regions))])


def invent_geography(count: int, random: np.random.Generator) -> Geography:
    names = ["".join(parts) for parts in itertools.product(*_SYLLABLES)]
    areas = [
        Place(f"SYN-A{number:04}", names[name])
        for number, name in enumerate(random.permutation(len(names))[:count], 1)
    ]
    regions = _REGIONS[: min(max(2, round(count**0.5)), len(_REGIONS))]
    region_of = np.arange(count) * len(regions) // count
    capital = region_of == 0

    # The capital is compact, and the other regions lie in a ring around it.
    bearing = np.exp(2j * np.pi * region_of / (len(regions) - 1))
    scatter = random.normal(size=count) + 1j * random.normal(size=count)
    position = np.where(capital, 0.03 * scatter, 0.35 * bearing + 0.1 * scatter)

    def around_one(spread: float | Array, *shape: int) -> Array:
        return np.exp(spread * random.normal(size=(count, *shape)) - spread**2 / 2)

    clustering = trait("clustering")
    mix = trait("percent") * np.where(capital[:, None], trait("in_capital"), 1)
    return Geography(
        areas,
        regions,
        region_of.tolist(),
        residents=_MEAN_AREA
        * around_one(0.3)[:, None]
        * shares(mix * around_one(clustering, len(clustering))),
        distance=np.abs(position[:, None] - position),
        fertility=around_one(0.08),
        mortality=around_one(0.1),
        turnover=around_one(0.1) * np.where(capital, 1.3, 1),
        youth=around_one(0.2) * np.where(capital, 1.5, 1),
    )

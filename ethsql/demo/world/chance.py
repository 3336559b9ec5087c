"""How expected numbers become people: exactly, or as whole persons drawn at random."""

import numpy as np
from numpy.typing import NDArray

Array = NDArray[np.float64]


def shares(weights: Array, axis: int | tuple[int, ...] | None = -1) -> Array:
    """Weights scaled to add to 1, or zeros where there are none."""
    totals = weights.sum(axis=axis, keepdims=True)
    scaled: Array = weights / np.where(totals > 0, totals, 1)
    return scaled


class Exact:
    """Everything happens just as often as expected, so people come in fractions."""

    def count(self, expected: Array) -> Array:
        return expected

    def whole(self, people: Array) -> Array:
        return people

    def among(self, people: Array, probability: Array) -> Array:
        return people * probability

    def depart(self, people: Array, probabilities: list[Array]) -> list[Array]:
        """Those who take each of several exits. Nobody takes two."""
        return [people * probability for probability in probabilities]

    def split(self, people: Array, probabilities: Array) -> Array:
        """Adds a last axis, along which the probabilities add to 1."""
        return people[..., None] * probabilities

    def route(self, movers: Array, destinations: Array) -> tuple[Array, Array]:
        """From origin x kind and P(destination | origin): destination x kind, and origin x destination."""
        return destinations.T @ movers, movers.sum(axis=1, keepdims=True) * destinations


class Drawn(Exact):
    """Whole persons. Drawing them, where rounding would not, keeps every table's sums exact."""

    def __init__(self, random: np.random.Generator) -> None:
        self._random = random

    def count(self, expected: Array) -> Array:
        return self._random.poisson(expected).astype(float)

    def whole(self, people: Array) -> Array:
        """Rounds up or down at random, so that small cells lose nobody on average."""
        return np.floor(people + self._random.random(people.shape))

    def among(self, people: Array, probability: Array) -> Array:
        return self._random.binomial(people.astype(np.int64), probability).astype(float)

    def depart(self, people: Array, probabilities: list[Array]) -> list[Array]:
        # In most cells nobody leaves, so it is quicker to draw who does, and only then by which exit.
        leavers = self.among(people, sum(probabilities, np.zeros_like(people)))
        cells = leavers > 0
        odds = np.column_stack([np.broadcast_to(each, people.shape)[cells] for each in probabilities])
        taken = np.zeros((len(probabilities), *people.shape))
        taken[:, cells] = self.split(leavers[cells], shares(odds)).T
        return list(taken)

    def split(self, people: Array, probabilities: Array) -> Array:
        return self._random.multinomial(people.astype(np.int64), probabilities).astype(float)

    def route(self, movers: Array, destinations: Array) -> tuple[Array, Array]:
        # Movers are far fewer than the cells of origin x destination x kind, so each is drawn alone.
        areas, kinds = movers.shape
        origin, kind = np.divmod(np.repeat(np.arange(movers.size), movers.ravel().astype(np.int64)), kinds)
        # Origin i's cumulative probabilities run from i to i + 1, so one search serves every origin.
        cumulative = destinations.cumsum(axis=1)
        ladder = cumulative / cumulative[:, -1:] + np.arange(areas)[:, None]
        route = np.searchsorted(ladder.ravel(), origin + self._random.random(origin.size), side="right")
        arrivals = np.bincount(route % areas * kinds + kind, minlength=movers.size)
        routes = np.bincount(route, minlength=areas * areas)
        return arrivals.reshape(areas, kinds).astype(float), routes.reshape(areas, areas).astype(float)

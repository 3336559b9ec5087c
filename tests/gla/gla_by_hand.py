"""GLA (2017) for the two boroughs, in NumPy and in the paper's notation. It shares nothing with the models.

In einsum, b is the borough, x the mother's age band, and m, f and c the groups of mother, father and child.
"""

from collections import defaultdict
from itertools import combinations

import boroughs as given
import numpy as np

_CENSUS_BAND = [0, 1, 2, 3, 4, 5, 5]


def _shares(counts, axis=-1):
    return counts / counts.sum(axis=axis, keepdims=True)


def _in_bands(by_age, bands):
    return np.stack([by_age[..., first : last + 1].sum(axis=-1) for first, last in bands], axis=-1)


_WIDTHS = np.array([last - first + 1 for first, last in given.BANDS])
_POOLS = [(first, first + 9) for first, _ in given.MOTHERS]


def best_shares(children, target):
    """The exact least squares: every set of fathers is tried with the others' shares at 0."""
    found = []
    for size in range(1, len(children) + 1):
        for some in map(list, combinations(range(len(children)), size)):
            system = np.pad(children[some] @ children[some].T, (0, 1), constant_values=1)
            system[-1, -1] = 0
            shares = np.zeros(len(children))
            shares[some] = np.linalg.lstsq(system, [*children[some] @ target, 1], rcond=None)[0][:-1]
            if shares.min() >= 0:
                found.append(shares)
    return min(found, key=lambda shares: ((shares @ children - target) ** 2).sum())


def parameters():
    """C, R and RR, by the seven bands of mothers."""
    c = _shares(given.KNOWN)
    q = _shares(_in_bands(given.CENSUS[:, :, 1].sum(axis=0), _POOLS[:6]).T)[:, None]
    all_infants = _shares(given.KNOWN.sum(axis=2) + given.UNKNOWN)
    fitted = np.array([[best_shares(c[x, m], all_infants[x, m]) for m in range(3)] for x in range(6)])
    return c[_CENSUS_BAND], (_shares(given.KNOWN.sum(axis=3)) / q)[_CENSUS_BAND], (fitted / q)[_CENSUS_BAND]


def _arrivals(moves):
    totals = moves.sum(axis=3, keepdims=True)
    smoothed = np.where(totals < 250, totals * _shares(moves.sum(axis=0)), moves)
    return np.repeat(_shares(smoothed, axis=(1, 2, 3)) / _WIDTHS, _WIDTHS, axis=3)


def _leaving():
    smoothed = given.OUTFLOWS.sum(axis=3, keepdims=True) * _shares(given.OUTFLOWS.sum(axis=0))
    smoothed[:, 0] = given.OUTFLOWS[:, 0]
    return np.repeat(np.minimum(smoothed / _in_bands(given.CENSUS, given.BANDS), 1), _WIDTHS, axis=3)


def _dying():
    """With one death rate, years lived fall by the same ratio at each age but the first."""
    q = 1 - np.exp(-given.DEATH_RATE)
    chances = np.full(given.MAX_AGE + 1, q)
    chances[:2] = 0.9 * q, 1 - (1 - q) * (1 - q / 2) / (1 - 0.9 * q)
    return chances


def _factors(expected, controls):
    factors = np.ones_like(expected)
    for area, sex, (first, last), persons in controls:
        cells = np.s_[area, :, slice(None) if sex is None else sex, first : last + 1]
        factors[cells] = persons / expected[cells].sum()
    return factors


def _births(parents, scaled):
    c, _, rr = parameters()
    initial = np.zeros_like(parents)
    initial[:, :, 0, 15:50] = parents[:, :, 0, 15:50] * np.repeat(given.FERTILITY, 5, axis=1)
    eq = {
        number: _in_bands(births[:, :, 0], given.MOTHERS).swapaxes(1, 2)
        for number, births in ((1, initial), (2, scaled("births", initial)))
    }
    q = _shares(_in_bands(parents[:, :, 1], _POOLS), axis=1)
    eq[5] = np.einsum("xmf,bfx->bxmf", rr, q)
    eq[6] = np.einsum("xmfc,bxmf->bxmfc", c, eq[5])
    eq[7] = np.einsum("bxm,bxmfc->bxmfc", eq[2], eq[6])
    for number, kept in ((8, "bxmc"), (9, "bxm"), (10, "bc"), (11, "b")):
        eq[number] = np.einsum(f"bxmfc->{kept}", eq[7])
    eq[12] = np.einsum("bxmfc,bxm->bxmfc", eq[7], eq[2] / eq[9])
    eq[13], eq[14] = np.einsum("bxmfc->bc", eq[12]), np.einsum("bxmfc->b", eq[12])
    eq[15], eq[16] = eq[13] * 105 / 205, eq[13] * 100 / 205
    return eq


def _year(year, start, levels):
    factors = {}

    def scaled(name, expected):
        if year in given.COMPONENTS:
            factors[name] = _factors(expected, given.COMPONENTS[year][name])
        return expected * (factors[name] if name in factors else np.mean(levels[name], axis=0))

    end = start
    for _ in range(10):
        equations = _births((start + end) / 2, scaled)
        at_risk = np.roll(start, 1, axis=3)
        at_risk[..., -1] += start[..., -1]
        at_risk[..., 0] = np.stack([equations[16], equations[15]], axis=2)
        flows = {"deaths": -scaled("deaths", at_risk * _dying())}
        for name in ("internal", "international"):
            flows[f"{name}_out"] = -scaled(f"{name}_out", (at_risk + flows["deaths"]) * _leaving())
            flows[f"{name}_in"] = scaled(f"{name}_in", _arrivals(given.INFLOWS[f"{name}_in"]))
        unconstrained = np.maximum(at_risk + sum(flows.values()), 0)
        end = unconstrained * _factors(unconstrained, given.POPULATION[year])
    for name, factor in factors.items():
        levels[name].append(factor)
    return {"population": end, "equations": equations, "flows": flows}


def projection():
    people = _shares(given.CENSUS, axis=1) * given.ESTIMATES[2011][:, None]
    years, levels = {2011: {"population": people}}, defaultdict(list)
    for year in (2012, 2013, 2014):
        years[year] = _year(year, years[year - 1]["population"], levels)
    return years

"""The sixteen groups of 2001. Every figure is invented, to make them differ in ways a model must follow."""

from typing import NamedTuple

import numpy as np

from ethsql.demo.world.chance import Array, shares


class Group(NamedTuple):
    code: str
    label: str
    percent: float  # of the population outside the capital
    in_capital: float  # how many times as common there
    clustering: float  # spread of the logarithm of its share among areas
    halving_age: float  # the age at which its cohorts are half as large, deaths apart
    young_adults: float  # height of the bulge left by past immigration
    fertility: float  # against the national level, as are mortality and mobility
    motherhood_delay: float  # years after the national peak
    mortality: float
    mobility: float


GROUPS = (
    Group("WBR", "White: British", 90.0, 0.7, 0.05, 96, 0.0, 1.0, 0, 1.0, 1.0),
    Group("WIR", "White: Irish", 1.0, 3, 0.4, 110, 0.3, 0.9, 2, 1.15, 0.9),
    Group("WHO", "White: Other White", 1.8, 4.5, 0.4, 62, 2.0, 0.85, 2, 0.9, 1.4),
    Group("WBC", "Mixed: White and Black Caribbean", 0.4, 2.5, 0.5, 20, 0.0, 1.05, -2, 1.05, 1.0),
    Group("WBA", "Mixed: White and Black African", 0.2, 4, 0.5, 26, 0.2, 1.05, 0, 1.0, 1.1),
    Group("WAS", "Mixed: White and Asian", 0.45, 3, 0.4, 25, 0.1, 0.95, 1, 0.95, 1.2),
    Group("OMI", "Mixed: Other Mixed", 0.35, 4, 0.4, 27, 0.2, 0.95, 0, 1.0, 1.2),
    Group("IND", "Asian or Asian British: Indian", 1.5, 4, 0.9, 58, 0.5, 0.95, 0, 0.9, 0.9),
    Group("PAK", "Asian or Asian British: Pakistani", 1.4, 1.5, 1.1, 39, 0.3, 1.6, -2, 1.1, 0.6),
    Group("BAN", "Asian or Asian British: Bangladeshi", 0.35, 6, 1.1, 35, 0.3, 1.7, -3, 1.15, 0.55),
    Group("OAS", "Asian or Asian British: Other Asian", 0.3, 6, 0.6, 54, 0.8, 1.15, 0, 0.9, 1.2),
    Group("BLC", "Black or Black British: Caribbean", 0.55, 8, 0.8, 66, 0.5, 0.95, -1, 1.05, 0.8),
    Group("BLA", "Black or Black British: African", 0.35, 13, 0.7, 46, 1.0, 1.3, 1, 0.95, 1.3),
    Group("OBL", "Black or Black British: Other Black", 0.1, 8, 0.7, 39, 0.2, 1.0, -1, 1.05, 0.9),
    Group("CHI", "Chinese or other ethnic group: Chinese", 0.35, 3, 0.5, 56, 1.6, 0.7, 3, 0.8, 1.5),
    Group("OTH", "Chinese or other ethnic group: Other ethnic group", 0.3, 5, 0.5, 52, 1.8, 0.9, 1, 0.9, 1.4),
)
CODES = [group.code for group in GROUPS]
SEXES = ("F", "M")

# Percentages of each group's mothers whose infant is of another group.
_OTHER_INFANTS: dict[str, dict[str, float]] = {
    "WBR": {"WIR": 0.1, "WHO": 0.5, "WBC": 0.9, "WBA": 0.3, "WAS": 0.7, "OMI": 0.4},
    "WIR": {"WBR": 60, "WHO": 4, "WBC": 2, "WAS": 1, "OMI": 1},
    "WHO": {"WBR": 48, "WBA": 1, "WAS": 3, "OMI": 4},
    "WBC": {"WBR": 22, "OMI": 18, "BLC": 5, "OBL": 4},
    "WBA": {"WBR": 20, "OMI": 20, "BLA": 6, "OBL": 2},
    "WAS": {"WBR": 36, "OMI": 10, "IND": 2, "OAS": 2},
    "OMI": {"WBR": 25, "WHO": 3, "WBC": 3, "WAS": 3},
    "IND": {"WBR": 2, "WAS": 8, "OMI": 1, "OAS": 2},
    "PAK": {"WBR": 2, "WAS": 2, "OAS": 3},
    "BAN": {"WBR": 2, "WAS": 1, "OAS": 2},
    "OAS": {"WBR": 4, "WAS": 11, "OMI": 3, "IND": 2},
    "BLC": {"WBC": 12, "OMI": 3, "BLA": 2, "OBL": 9},
    "BLA": {"WBR": 2, "WBA": 6, "OBL": 6},
    "OBL": {"WBC": 8, "OMI": 9, "BLC": 8, "BLA": 4},
    "CHI": {"WBR": 3, "WAS": 10, "OMI": 14},
    "OTH": {"WBR": 8, "WAS": 25, "OMI": 17, "OAS": 3},
}


def trait(name: str) -> Array:
    return np.array([getattr(group, name) for group in GROUPS], dtype=float)


def by_group(figures: dict[str, float], otherwise: float = 0) -> Array:
    return np.array([figures.get(code, otherwise) for code in CODES], dtype=float)


def infant_groups(in_capital: bool) -> Array:
    """P(infant's group | mother's group), mothers in rows."""
    others = np.array([by_group(_OTHER_INFANTS[mother]) for mother in CODES])
    own = np.diag(100 - others.sum(axis=1))
    if in_capital:
        # Fewer of the fathers there are White British.
        others *= by_group({"WBR": 0.7}, otherwise=1)
        others[CODES.index("WBR")] *= 3
    return shares(own + others)

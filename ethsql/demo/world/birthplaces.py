"""Where each group was born, and how many people of each birthplace migrate. Every figure is invented."""

from typing import NamedTuple

import numpy as np

from ethsql.demo.world.chance import Array, shares
from ethsql.demo.world.groups import by_group


class Birthplace(NamedTuple):
    label: str
    survey_label: str
    arriving: float  # a year, per 100 residents born there
    leaving: float
    growth: float  # yearly, of both flows
    asylum: float  # share of all asylum seekers
    percent_of_group: dict[str, float]


# fmt: off
_ABROAD = (
    Birthplace("Ireland", "European Union EU15", 4, 3, 0.0, 0, {"WIR": 60, "WBR": 0.05}),
    Birthplace("Member countries in March 2001", "European Union EU15", 4, 3, 0.0, 0,
               {"WHO": 32, "WBR": 0.5, "OMI": 3}),
    Birthplace("EU accession countries", "EU accession countries", 16, 5, 0.12, 0, {"WHO": 14, "WBR": 0.05}),
    Birthplace("Rest of Europe", "Other Europe", 7, 3, 0.0, 0.1, {"WHO": 12, "WBR": 0.03, "OTH": 2}),
    Birthplace("Middle East and Central Asia", "Middle East and Central Asia", 9, 4, 0.01, 0.25,
               {"OAS": 20, "OTH": 20, "WHO": 3, "WAS": 5, "WBR": 0.03}),
    Birthplace("Eastern Asia", "East Asia", 18, 9, 0.02, 0.08, {"CHI": 52, "OTH": 16, "WBR": 0.05, "WAS": 2}),
    Birthplace("Southern Asia", "South Asia", 6, 1.5, 0.04, 0.17,
               {"IND": 36, "PAK": 42, "BAN": 52, "OAS": 36, "WAS": 5, "WBR": 0.12}),
    Birthplace("South-East Asia", "South East Asia", 11, 4, 0.01, 0,
               {"OTH": 36, "CHI": 18, "OAS": 5, "WAS": 4, "OMI": 4, "WBR": 0.1}),
    Birthplace("North Africa", "North Africa", 7, 2, 0.0, 0.05, {"OTH": 7, "WBA": 8, "WHO": 1, "BLA": 2}),
    Birthplace("Sub-Saharan Africa", "Sub-Saharan Africa", 7, 2, -0.03, 0.32,
               {"BLA": 62, "IND": 16, "WBA": 20, "OAS": 7, "OBL": 6, "WHO": 4, "WBR": 0.3}),
    Birthplace("North America", "North America", 9, 7, 0.0, 0, {"WHO": 9, "WBR": 0.15, "OBL": 4, "OMI": 3}),
    Birthplace("Central and South America", "Central and South America", 3, 1.5, 0.0, 0.03,
               {"BLC": 40, "OBL": 9, "WBC": 5, "OMI": 7, "OTH": 4, "WHO": 2}),
    Birthplace("Antarctica and Oceania", "Oceania", 17, 14, -0.02, 0, {"WHO": 7, "WBR": 0.12, "OMI": 2}),
)
# fmt: on
# Whoever was not born abroad was born here.
BIRTHPLACES = (Birthplace("United Kingdom", "United Kingdom", 0.17, 0.3, 0.0, 0, {}), *_ABROAD)
IRELAND = [place.label for place in BIRTHPLACES].index("Ireland")


def by_birthplace(name: str) -> Array:
    return np.array([getattr(place, name) for place in BIRTHPLACES], dtype=float)


def birthplace_given_group() -> Array:
    """Group x birthplace."""
    abroad = np.array([by_group(place.percent_of_group) for place in _ABROAD]).T
    return shares(np.column_stack([100 - abroad.sum(axis=1), abroad]))

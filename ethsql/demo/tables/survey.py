"""International migrants by birthplace, in the layout of Long-Term International Migration table 2.03."""

import numpy as np

from ethsql.demo.tables.sheet import Row, figures, sheet
from ethsql.demo.world.birthplaces import BIRTHPLACES
from ethsql.demo.world.chance import Array
from ethsql.demo.world.places import COUNTRY
from ethsql.demo.world.simulation import History, Year

# Migrants interviewed in each direction in a year, whatever the size of the country.
_INTERVIEWS = 2000
_REGIONS = list(dict.fromkeys(place.survey_label for place in BIRTHPLACES))


def passenger_survey(history: History, random: np.random.Generator | None) -> str:
    """Like the real table, it covers every stream. Without `random` there is no sampling error."""
    rows: list[Row] = [
        ["Long-Term International Migration by country of birth, in the year to 30 June (thousands)"],
        ["Year", *(cell for region in _REGIONS for cell in (region, ""))],
        [],
        [],
        ["", *["Estimate", "+/-CI"] * len(_REGIONS)],
        [COUNTRY.name],
    ]
    for direction, heading in (("in", "Inflow"), ("out", "Outflow")):
        rows.append([heading])
        for number, year in history.years_after_census.items():
            true = _migrants(year, direction)
            estimate, margin = _sampled(true, random) if random else (true, np.zeros_like(true))
            rows.append([number, *figures(np.column_stack([estimate, margin]) / 1000)])
    return sheet(rows)


def _migrants(year: Year, direction: str) -> Array:
    streams = [people for (way, _), people in year.migrants.items() if way == direction]
    regions = [_REGIONS.index(place.survey_label) for place in BIRTHPLACES]
    return np.bincount(regions, weights=np.sum(streams, axis=(0, 1))).astype(float)


def _sampled(true: Array, random: np.random.Generator) -> tuple[Array, Array]:
    """The weighted-up sample, and half the width of its 95% interval."""
    weight = true.sum() / _INTERVIEWS
    interviews = random.poisson(true / weight)
    return np.round(weight * interviews), np.round(1.96 * weight * np.sqrt(interviews))

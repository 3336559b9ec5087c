"""The five scenarios of method `ethpop`, and the tables of illness, migrants and fertility that it reads."""

import numpy as np

from ethsql.demo.additions import Additions, Input
from ethsql.demo.tables.sheet import Row, figures, sheet
from ethsql.demo.world.ages import age_on
from ethsql.demo.world.groups import CODES, SEXES, trait
from ethsql.demo.world.simulation import CENSUS_YEAR, LAST_YEAR, History

# The paper's last observed year, and the mid-2001 population to which its flows belong.
_SERIES_END = 2007
_UK_RESIDENTS = 59_100_000
# A country with ages to 100+ is the size of the paper's, and runs for its fifty years.
_FULL_AGES, _FULL_YEARS = 100, 50
_ILLNESS = {"0-15": (0, 0.04), "16-49": (16, 0.09), "50-64": (50, 0.27), "65+": (65, 0.51)}
_MOTHERS = range(15, 50, 5)
# For each person who changes area, this many change address within one.
_LOCAL_MOVES = 1.5


def additions(history: History, noise: bool) -> Additions:
    return Additions(
        _runs(history),
        [
            Input("census_illness", "Limiting long-term illness by ethnic group", _illness(history, noise)),
            Input("census_move_totals", "Migrants by ethnic group", _migrants(history)),
            Input("survey_fertility", "Fertility by ethnic group", _fertility(history)),
        ],
    )


def _runs(history: History) -> str:
    max_age = int(history.ages[-1])
    end_year = CENSUS_YEAR + _FULL_YEARS if max_age >= _FULL_AGES else LAST_YEAR
    share = history.years[CENSUS_YEAR].population.sum() / _UK_RESIDENTS
    return f"""\
# The five scenarios of Wohland and others (2010). None is held to the mid-year estimates.
[runs.bench-ef]
method = "ethpop"
description = "The first year's rates throughout, with emigration as flows"
base_year = {CENSUS_YEAR}
end_year = {end_year}
max_age = {max_age}
totals = "free"
series_until = {CENSUS_YEAR + 1}
emigration = "flows"

[runs.bench-er]
extends = "bench-ef"
description = "The first year's rates throughout, with emigration as rates"
emigration = "rates"

[runs.trend-ef]
extends = "bench-ef"
description = "Local trends to {_SERIES_END}, then 1.84 children a woman and 1% less mortality a year"
series_until = {_SERIES_END}
long_term_fertility = 1.84
long_term_mortality_decline = 1

[runs.uptap-ef]
extends = "trend-ef"
description = "Local trends to {_SERIES_END}, then the paper's own assumptions, with emigration as flows"
fertility_target_year = 2021
long_term_mortality_decline = 2
long_term_immigration = {435_182 * share:.0f}  # the paper's flows, scaled to this country's size
long_term_emigration = {292_520 * share:.0f}
migration_target_year = 2032

[runs.uptap-er]
extends = "uptap-ef"
description = "Local trends to {_SERIES_END}, then the paper's own assumptions, with emigration as rates"
emigration = "rates"
"""


def _illness(history: History, noise: bool) -> str:
    """Illness is commoner where mortality is higher, though its differences are wider."""
    firsts, chances = zip(*_ILLNESS.values(), strict=True)
    people = np.add.reduceat(history.years[CENSUS_YEAR].population, firsts, axis=3)
    levels = np.outer(history.geography.mortality, trait("mortality")) ** 1.25
    ill = people * np.minimum(levels[..., None, None] * chances, 1)
    counts = np.stack([people, ill.round() if noise else ill], axis=-1).reshape(-1, 2)
    cells = (
        (area.code, group, sex, band)
        for area in history.geography.areas
        for group in CODES
        for sex in SEXES
        for band in _ILLNESS
    )
    rows: list[Row] = [[CENSUS_YEAR, *cell, *figures(each)] for cell, each in zip(cells, counts, strict=True)]
    return sheet([["year", "area", "ethnic_group", "sex", "age", "persons", "ill"], *rows])


def _migrants(history: History) -> str:
    flows = history.years[CENSUS_YEAR].flows
    arrived, left, from_abroad = (
        np.sum([flow.by_area_and_group for flow in flows if flow.component == component], axis=0)
        for component in ("internal_in", "internal_out", "international_in")
    )
    within = np.round(_LOCAL_MOVES * left)
    columns = {
        "migrants_to": arrived + within + from_abroad,
        "migrants_from": left + within,
        "within_area": within,
        "from_abroad": from_abroad,
        "no_address": np.zeros_like(within),
    }
    counts = np.stack(list(columns.values()), axis=-1)
    rows: list[Row] = [
        [CENSUS_YEAR, area.code, group, *figures(each)]
        for area, by_group in zip(history.geography.areas, counts, strict=True)
        for group, each in zip(CODES, by_group, strict=True)
    ]
    return sheet([["year", "area", "ethnic_group", *columns], *rows])


def _fertility(history: History) -> str:
    """The survey pools its years up to the end of the series, as small groups need."""
    years = range(CENSUS_YEAR + 1, _SERIES_END + 1)
    births = np.sum([history.years[year].births.by_mother.sum(axis=0) for year in years], axis=0)
    women = np.sum([history.years[year - 1].population[:, :, 0].sum(axis=0) for year in years], axis=0)
    exposure = (women + age_on(women)) / 2
    rows: list[Row] = [["year", "ethnic_group", "age", "birth_rate"]]
    for first in _MOTHERS:
        band = slice(first, first + _MOTHERS.step)
        rates = births[:, band].sum(axis=1) / np.maximum(exposure[:, band].sum(axis=1), 1)
        rows += [
            [CENSUS_YEAR, group, f"{first}-{band.stop - 1}", rate]
            for group, rate in zip(CODES, figures(rates), strict=True)
        ]
    return sheet(rows)

"""The demo's project file, its reference table of areas and its input files."""

import pkgutil
from importlib import import_module

import numpy as np

from ethsql.demo import methods
from ethsql.demo.additions import Additions, Input
from ethsql.demo.tables import census, commissioned, estimates, registers, survey, workings
from ethsql.demo.tables.sheet import NOTICE, as_csv
from ethsql.demo.world.places import CAPITAL, COUNTRY, Geography
from ethsql.demo.world.simulation import CENSUS_YEAR, LAST_YEAR, History

_YEARS_TO_JUNE = 'constants = { period = "mid-year" }  # the real table is for calendar years\n'


def project_files(history: History, survey_error: np.random.Generator | None) -> dict[str, str]:
    inputs = [
        Input("census_ethnic", "Ethnic group by sex by age", census.ethnic_group(history)),
        Input("census_birthplace", "Country of birth", census.birthplace(history)),
        Input("mid_year_population", "Mid-year estimates", estimates.mid_year_population(history)),
        Input("components", "Components of change", estimates.components(history)),
        Input("migration_by_age", "Migrants by region, sex and age", estimates.migration_by_age(history)),
        Input(
            "passenger_survey",
            "International migration by country of birth",
            survey.passenger_survey(history, survey_error),
            _YEARS_TO_JUNE + 'decimal = "."\n',
        ),
        Input(
            "births_by_mother_age",
            "Live births by age of mother",
            registers.births_by_mother_age(history),
            _YEARS_TO_JUNE,
        ),
        Input("life_table", "National life table", registers.life_table(history)),
        *commissioned.inputs(history),
        *workings.inputs(history),
    ]
    added: list[Additions] = [
        import_module(f"{methods.__name__}.{module.name}").additions(history, survey_error is not None)
        for module in pkgutil.iter_modules(methods.__path__)
    ]
    inputs += [each for method in added for each in method.inputs]
    return {
        **{name: text for method in added for name, text in method.files.items()},
        "ethsql.toml": "\n".join(
            [_settings(history), *(method.runs for method in added), *(each.entry for each in inputs)]
        ),
        "reference/areas.csv": _areas(history.geography),
        **{f"data/{each.file}": each.text for each in inputs},
    }


def _settings(history: History) -> str:
    return f"""\
# {NOTICE}
#
# The files in data/ were tabulated from a simulated population. That population is in truth/,
# which no run reads, so the estimates can be compared with the right answer.

[project]
title = "{COUNTRY.name}, a synthetic country of {len(history.geography.areas)} areas"
synthetic = true

[runs.ons]
method = "ons"
base_year = {CENSUS_YEAR}
end_year = {LAST_YEAR}
max_age = {history.ages[-1]:.0f}
separate_regions = ["{CAPITAL.code}"]

# The model's error in the small country, as `ethsql backtest ons` finds it against the truth of 2005.
[intervals]
national_error = 0.011
local_error = 0.005
chance_error = 4
"""


def _areas(geography: Geography) -> str:
    return as_csv(
        [
            ["area", "name", "level", "parent"],
            [*COUNTRY, "country", ""],
            *([*region, "region", COUNTRY.code] for region in geography.regions),
            *(
                [*area, "local authority", geography.regions[region].code]
                for area, region in zip(geography.areas, geography.region_of, strict=True)
            ),
        ]
    )

"""The runs `birthplace` and `backcast`, with an earlier census and a sample of the later one."""

import numpy as np

from ethsql.demo.additions import Additions, Input
from ethsql.demo.tables import past
from ethsql.demo.tables.past import EARLIER_YEAR
from ethsql.demo.world.chance import Drawn, Exact
from ethsql.demo.world.simulation import CENSUS_YEAR, History

_RUNS = f"""\
[runs.birthplace]
description = "The census's groups as if it had asked only birthplace, scored against what it counted"
method = "birthplace"
variant = "census_sample"
base_year = {CENSUS_YEAR}
end_year = {CENSUS_YEAR}
shrinkage = 5
compare_with = {CENSUS_YEAR}

[runs.backcast]
description = "An earlier census of birthplaces by sex and age, carried back along the sample's cohorts"
method = "backcast"
base_year = {EARLIER_YEAR}
end_year = {CENSUS_YEAR}
sample_level = "region"
"""


def additions(history: History, noise: bool) -> Additions:
    chance = Drawn(np.random.default_rng(EARLIER_YEAR)) if noise else Exact()
    residents = past.earlier_residents(history, chance)
    inputs = [
        Input("census_sample", "Sample of anonymised records", past.sample(history)),
        Input(
            "census_birthplace_by_age",
            "Country of birth by sex and age at the earlier census",
            past.birthplaces_by_age(history, residents),
            'columns = { year = "year", area = "area" }\nvalues = "{sex} aged {age}: {birthplace}"\n',
        ),
    ]
    return Additions(_RUNS, inputs, {f"truth/population_{EARLIER_YEAR}.csv": past.truth(history, residents)})

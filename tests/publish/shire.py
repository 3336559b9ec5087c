"""An invented project with methods of its own, awkward names, and a classification of its own.

`low` and `high` step through years with components. `bare` has no sex or age and skips years, and `banded`
has uneven bands in one year and no ages in another.
"""

import duckdb
import pandas as pd
from support import Sandbox

AREAS = {"A": "=1+1", "B": "<b>x</b>", "C": "King's Lynn"}
GROUPS = {"RED": "Red", "BLUE": "</script>Blue", "FEW": "@Few"}
BROAD = {"WHITE": ["RED"], "ASIAN": ["BLUE", "FEW"]}
PLACES = {
    "SH": {"A": 1, "B": 1, "C": 1},
    "N": {"A": 1, "B": 1},
    "A": {"A": 1},
    "B": {"B": 1},
    "S": {"C": 1},
    "C": {"C": 1},
    "K1": {"A": 1, "B": 0.25},
    "K2": {"B": 0.75, "C": 1},
}
_WIDER = {"SH": "country", "N": "region", "S": "region", "K1": "catchment", "K2": "catchment"}
_ROWS = ", ".join(
    f"('{kind}', '{area}', '{code}', 'Place {code}', {weight}::double)"
    for code, kind in _WIDER.items()
    for area, weight in PLACES[code].items()
)
_FILES = {
    "ethsql.toml": """
[project]
title = "The <i>Shire</i>"
synthetic = true

[publish]
publisher = "Shire Council"
contact = "figures@shire.example"

[runs.low]
method = "steps"
base_year = 2011
end_year = 2013

[runs.high]
extends = "low"
description = "Three times the arrivals"
arrivals = 3.0

[runs.bare]
method = "bare"
base_year = 2011
end_year = 2021

[runs.banded]
method = "banded"
base_year = 2011
end_year = 2016
""",
    "sql/base/geographies.sql": f"from (values {_ROWS}) as t (geography, area, wider_area, name, weight)",
    "sql/base/kinds.sql": """-- defines: ethnic_group
select ethnic_group, classification from ref.ethnic_groups where classification = 'shire'""",
    "sql/base/start.sql": """
select area, ethnic_group, sex, age::integer as age,
    (7 + (age * 37 + ascii(area) * 11 + ascii(sex)) % 53) * position(area in 'ABC')
    * case ethnic_group when 'RED' then 3.37 when 'BLUE' then 1.013 else if(area = 'C', 0, 0.004) end::double
    as persons
from (select distinct area from base.geographies), base.kinds,
    unnest(['F', 'M']) as s (sex), range(71) as a (age)
""",
    "sql/steps/settings.toml": "arrivals = { default = 1.0 }",
    "sql/steps/population.sql": """-- seed: base.start
-- components: births(born); deaths(-died); resettlement(settled, detail="if(age < 16, 'child', 'adult')")
select area, ethnic_group, sex, age, last.persons * (age = 0)::integer * 0.8 as born,
    last.persons * age / 3001 as died, {{ arrivals }} * 1.7 * (ethnic_group = 'BLUE')::integer as settled,
    last.persons + born - died + settled as persons
from (select area, ethnic_group, sex, age, persons from previous.population) as last""",
    "sql/bare/population.sql": """
select year, area, ethnic_group, null::varchar as sex, null::integer as age,
    sum(persons) * year / 2011 as persons
from base.start, unnest([2011, 2021]) as y (year) group by year, area, ethnic_group""",
    "sql/banded/population.sql": """
select year, area, ethnic_group, sex,
    if(year = 2016, null, list_max(list_filter([0, 5, 15, 45], lambda first: first <= start.age))) as age,
    sum(persons) as persons
from base.start as start, unnest([2011, 2016]) as y (year) group by all""",
}


def write_shire(folder):
    project = Sandbox(folder)
    for name, text in _FILES.items():
        project.write(name, text)
    areas = [(code, name, "local authority", "") for code, name in AREAS.items()]
    project.write_csv("reference/areas.csv", "area,name,level,parent", areas)
    project.write_csv("reference/classifications.csv", "classification,name", [("shire", "Three colours")])
    broad_of = {group: broad for broad, groups in BROAD.items() for group in groups}
    project.write_csv(
        "reference/ethnic_groups.csv",
        "classification,ethnic_group,name,broad_group,position",
        [("shire", code, name, broad_of[code], at) for at, (code, name) in enumerate(GROUPS.items())],
    )
    return project


def stored(project, table, run):
    with duckdb.connect(project.folder / "warehouse" / "ethsql.duckdb", read_only=True) as connection:
        return connection.execute(f"from results.{table} where run = ?", [run]).df()


def total(cells: pd.DataFrame, place, *, groups=None, ages=None, **equal):
    """The test's own sum of stored cells. A choice of None takes them all."""
    keep = cells["area"].map(PLACES[place]).fillna(0).to_numpy(float)
    for name, value in equal.items():
        keep = keep if value is None else keep * (cells[name].to_numpy() == value)
    if groups:
        keep = keep * cells["ethnic_group"].isin(groups).to_numpy()
    if ages:
        keep = keep * cells["age"].isin(ages).to_numpy()
    return float(cells["persons"].to_numpy() @ keep)


def ages_in(band):
    """The ages that a label such as `5 to 9` covers, or None for them all."""
    words = band.removeprefix("Age ").split()
    if words[0] == "All":
        return None
    return range(int(words[0]), 200 if words[-1] == "over" else int(words[-1]) + 1)

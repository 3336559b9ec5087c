"""An invented project with three districts and three years, and the rates that pandas makes of its events."""

from itertools import product

import duckdb
import numpy as np
import pandas as pd
from scipy.stats import norm
from support import Sandbox

FIRST, SECOND, THIRD = AREAS = ["E06000001", "E06000002", "E06000003"]
YEARS = [2021, 2022, 2023]
SIZES = {"WBR": 400, "WHO": 40, "WRO": 4, "IND": 60, "PAK": 25}
LETTERS = {"A": "WBR", "C": "WHO", "H": "IND", "J": "PAK"}
BANDS = [0, 5, 10, 16, 20, 25, 35, 45, 55, 65, 75, 85]
# Eurostat (2013), from 0 to 4 up to 90 and over.
STANDARD = 100 * np.array([50, 55, 55, 55, 60, 60, 65, 70, 70, 70, 70, 65, 60, 55, 50, 40, 25, 15, 10])
_FILES = {
    "ethsql.toml": f"""
[project]
title = "The county"
synthetic = true

[runs.single]
method = "given"
base_year = 2021
end_year = 2023

[runs.banded]
extends = "single"
firsts = {BANDS}
""",
    "sql/base/geographies.sql": f"""
from (values ('board', '{FIRST}', 'B', '=Board', 1::double), ('board', '{SECOND}', 'B', '=Board', 1),
    ('half', '{FIRST}', 'H', 'Half', 0.5)) as t (geography, area, wider_area, name, weight)""",
    "sql/base/kinds.sql": f"""-- defines: ethnic_group
select unnest({list(SIZES)}) as ethnic_group, '2021' as classification""",
    "sql/given/settings.toml": f"firsts = {{ default = {list(range(91))} }}",
    "sql/given/population.sql": f"""
select year, area, ethnic_group, sex,
    list_max(list_filter({{{{ firsts }}}}, lambda first: first <= a.age)) as age,
    sum((map {SIZES})[ethnic_group::varchar] * (1.2 - a.age / 100) * (year - 2000) / 21
        * (1 + area[-1]::integer / 4) * if(sex = 'F', 1.1, 1))::double as persons
from base.kinds, (select area from base.geographies union select '{THIRD}'), unnest({YEARS}) as y (year),
    unnest(['F', 'M']) as s (sex), range(91) as a (age)
group by all""",
}


def write_county(folder):
    project = Sandbox(folder)
    for name, text in _FILES.items():
        project.write(name, text)
    return project


def list_events(project, **files):
    """Each file is its text, or its text and further lines of its entry."""
    entries = ""
    for name, given in files.items():
        text, keys = (given, "") if isinstance(given, str) else given
        project.write(f"data/{name}.csv", text)
        entries += f'\n[[inputs.events]]\nfile = "{name}.csv"\n{keys}\n'
    project.write("ethsql.toml", _FILES["ethsql.toml"] + entries)


def admissions():
    """By a fixed rule, with more among the old and the Pakistani group, and a tenth with no stated group."""
    rows = []
    cells = product(YEARS, AREAS, [*LETTERS, "Z"], "FM", range(0, 96, 3))
    for place, (year, area, letter, sex, age) in enumerate(cells):
        size = {"A": 12, "C": 1.1, "H": 1.5, "J": 1.4, "Z": 1.8}[letter]
        rows.append(
            ("Admissions", year, area, letter, sex, age, int(size * (0.2 + age / 90) * (place * 7 % 11) / 8))
        )
    return pd.DataFrame(rows, columns=["event", "year", "area", "ethnicity", "sex", "age", "count"])


def deaths(seed=1):
    """So few that most cells are small."""
    rows, random = [], np.random.default_rng(seed)
    for year, area, letter, sex, age in product(YEARS, AREAS, [*LETTERS, "Z"], "FM", range(2, 96, 5)):
        if count := random.poisson((6 if letter == "A" else 1) * (age / 95) ** 3):
            rows.append(("Deaths", year, area, letter, sex, age, count))
    return pd.DataFrame(rows, columns=admissions().columns)


def frame(project, sql):
    with duckdb.connect(project.folder / "warehouse" / "ethsql.duckdb", read_only=True) as connection:
        return connection.execute(sql).df()


def byar(count):
    z = norm.ppf(0.975)
    lower = count * (1 - 1 / (9 * count) - z / 3 / count**0.5) ** 3 if count else 0
    return np.array([lower, (count + 1) * (1 - 1 / (9 * count + 9) + z / 3 / (count + 1) ** 0.5) ** 3])


def by_band(table, value, firsts, **wanted):
    for name, allowed in wanted.items():
        table = table[table[name].isin(allowed)]
    return np.histogram(table["age"].astype(int), [*firsts, 999], weights=table[value].astype(float))[0]


def direct(events, people, standard):
    """The rate and Dobson's limits."""
    weights, count = standard / standard.sum() / people, events.sum()
    rate = 1e5 * weights @ events
    return [rate, *(rate + 1e5 * np.sqrt(weights**2 @ events / count) * (byar(count) - count))]

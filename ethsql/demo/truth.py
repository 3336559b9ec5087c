"""The right answers, in the shape of `results.population` and `results.components`."""

from collections.abc import Iterator, Sequence
from pathlib import Path

import duckdb
import numpy as np
import pandas as pd

from ethsql.demo.tables.sheet import NOTICE
from ethsql.demo.world.chance import Array
from ethsql.demo.world.groups import CODES, SEXES
from ethsql.demo.world.simulation import SIGNS, History

README = f"""\
{NOTICE}

population   the true population at each mid-year, by area, ethnic group, sex and age
components   the true changes in the twelve months to each mid-year, signed, by area and ethnic group

The oldest age stands for everyone older too. No run reads these files.
"""
BACKTEST = f"""\
# {NOTICE}
# `ethsql backtest` scores a run against the truth of its last year, or of --year.
[later]
file = "../truth/population.csv"
"""
# A year of an area takes about 90 kB as CSV.
_MOST_AREAS_AS_CSV = 30


def write_truth(history: History, folder: Path, *, whole_persons: bool) -> list[Path]:
    """Writes the population, then the components."""
    suffix = "csv" if len(history.geography.areas) <= _MOST_AREAS_AS_CSV else "parquet"
    options = "format csv" if suffix == "csv" else "format parquet, compression zstd"
    # Ten decimals hide the last bits, in which machines differ.
    persons = "persons::integer" if whole_persons else "round(persons, 10) + 0"
    paths = []
    for name, frames in (("population", _population(history)), ("components", _components(history))):
        paths.append(folder / f"{name}.{suffix}")
        # On one thread the same figures always give the same bytes.
        with duckdb.connect(config={"threads": 1}) as connection:
            connection.register("truth", pd.concat(frames, ignore_index=True))
            query = f"select * replace ({persons} as persons) from truth"
            connection.execute(f"copy ({query}) to ? ({options})", [str(paths[-1])])
    return paths


def _population(history: History) -> Iterator[pd.DataFrame]:
    areas = [area.code for area in history.geography.areas]
    ages = range(len(history.ages))
    for number, year in history.years.items():
        yield _long(year.population, year=[number], area=areas, ethnic_group=CODES, sex=SEXES, age=ages)


def _components(history: History) -> Iterator[pd.DataFrame]:
    areas = [area.code for area in history.geography.areas]
    for number, year in history.years_after_census.items():
        signed = np.stack([SIGNS[flow.component] * flow.by_area_and_group for flow in year.flows], axis=-1)
        frame = _long(signed, year=[number], area=areas, ethnic_group=CODES, flow=range(len(year.flows)))
        names = [(flow.component, flow.detail or None) for flow in year.flows]
        frame = frame.join(pd.DataFrame(names, columns=["component", "detail"], dtype="category"), on="flow")
        yield frame[["year", "area", "ethnic_group", "component", "detail", "persons"]]


def _long(people: Array, **keys: Sequence[int] | Sequence[str]) -> pd.DataFrame:
    """A row for each cell. Narrow columns keep ten million rows small."""
    levels = [
        pd.Categorical(np.array(labels)) if isinstance(labels[0], str) else np.array(labels, dtype=np.int16)
        for labels in keys.values()
    ]
    cells = pd.MultiIndex.from_product(levels, names=list(keys))
    return cells.to_frame(index=False).assign(persons=people.ravel())

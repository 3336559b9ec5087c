"""Invents a country, lives its years and writes it as a project."""

import filecmp
import shutil
import tempfile
from dataclasses import dataclass
from pathlib import Path

import numpy as np

from ethsql.demo import truth
from ethsql.demo.project import project_files
from ethsql.demo.world.chance import Drawn, Exact
from ethsql.demo.world.places import FEWEST_AREAS, MOST_AREAS, invent_geography
from ethsql.demo.world.simulation import simulate
from ethsql.errors import EthsqlError
from ethsql.progress import watched
from ethsql.project.scaffold import write_files

# The number of areas, and the first year of the open age band.
_SIZES = {"small": (12, 90), "uk": (355, 100)}


@dataclass(frozen=True)
class Demo:
    folder: Path
    areas: list[str]
    true_population: Path
    true_components: Path


def write_demo(
    folder: Path | str,
    size: str = "small",
    areas: int | None = None,
    *,
    noise: bool = True,
    equal_mortality: bool = False,
    rough_census: bool = False,
    seed: int = 2001,
) -> Demo:
    """Writes a synthetic project, and its truth, without replacing any file.

    With `noise`, events happen at random to whole persons and the passenger survey has sampling error.
    Without it every table is exact and unrounded. With `equal_mortality` the groups of an area die at
    the same rates, as method `ons` assumes. With `rough_census` the census is taken in April and misses some
    young men; otherwise it counts the true population at mid-year.
    """
    if size not in _SIZES:
        raise EthsqlError(f"size should be {' or '.join(_SIZES)}, not '{size}'.")
    usual_areas, max_age = _SIZES[size]
    count = usual_areas if areas is None else areas
    if not FEWEST_AREAS <= count <= MOST_AREAS:
        raise EthsqlError(f"a synthetic country has {FEWEST_AREAS} to {MOST_AREAS:,} areas, not {count:,}.")

    # Separate streams, so that the same seed gives the same places with and without noise.
    places, events, survey_error = np.random.default_rng(seed).spawn(3)
    geography = invent_geography(count, places)
    chance = Drawn(events) if noise else Exact()
    with watched("The country") as progress:
        progress("living its years", 0, 2)
        history = simulate(
            geography, max_age, chance, equal_mortality=equal_mortality, rough_census=rough_census
        )
        progress("making its files", 1, 2)
        files = project_files(history, survey_error if noise else None) | {"truth/README.txt": truth.README}

    folder = Path(folder)
    # The truth may be binary, which write_files cannot take. It waits aside until nothing is in the way.
    with tempfile.TemporaryDirectory() as aside:
        written = truth.write_truth(history, Path(aside), whole_persons=noise)
        targets = {path: folder / "truth" / path.name for path in written}
        if written[0].suffix == ".csv":
            files["backtest.toml"] = truth.BACKTEST
        for path, target in targets.items():
            if target.exists() and not filecmp.cmp(path, target, shallow=False):
                raise EthsqlError(f"{target} already exists and would be replaced. Choose another folder.")
        write_files(folder, files)
        for path, target in targets.items():
            shutil.copyfile(path, target)
    return Demo(folder, [area.code for area in geography.areas], *targets.values())

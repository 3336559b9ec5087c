"""The bi-regional model in NumPy, written from the paper's equations. It shares no code with the models.

Arrays are area x group x sex x cohort. It takes a stored run's first-year rates, series and paths.
"""

import duckdb
import numpy as np

AXES = ("area", "ethnic_group", "sex", "cohort")
GIRLS_AND_BOYS = np.array([100, 105]) / 205


class StoredRun:
    def __init__(self, project, run, max_age):
        self.path, self.run = project.folder / "warehouse" / "ethsql.duckdb", run
        self.codes = {"sex": ["F", "M"], "cohort": list(range(max_age + 2)), "age": list(range(max_age + 1))}
        for axis, table in (("area", "base.areas"), ("ethnic_group", "base.groups")):
            self.codes[axis] = sorted(self.frame(table)[axis])
        self.codes["mother_group"] = self.codes["child_group"] = self.codes["ethnic_group"]
        self.frames = {}

    def frame(self, table):
        with duckdb.connect(self.path, read_only=True) as connection:
            return connection.execute(f"from {table} where run = ?", [self.run]).df()

    def array(self, table, column, axes=AXES, year=None):
        """Absent rows are 0. An axis of None is left with length 1."""
        if table not in self.frames:
            self.frames[table] = self.frame(table)
        rows = self.frames[table] if year is None else self.frames[table].query(f"year == {year}")
        values = np.zeros([len(self.codes[axis]) if axis else 1 for axis in axes])
        places = [
            rows[axis].map({code: n for n, code in enumerate(self.codes[axis])}).to_numpy() if axis else 0
            for axis in axes
        ]
        values[tuple(np.broadcast_arrays(*places, np.zeros(len(rows), int))[:-1])] = rows[column]
        return values

    def population(self, year):
        return self.array("results.population", "persons", ("area", "ethnic_group", "sex", "age"), year)


def births(run, women, year, series_year):
    by_age = run.array("rates.local_fertility", "rate", ("area", "ethnic_group", "age"))
    # Equation 4.5, for a woman aged x at the start of the year.
    by_cohort = (by_age + np.roll(by_age, -1, axis=2)) / 2
    trend = run.array("rates.fertility_series", "fertility_index", ("area", None, "cohort"), series_year)
    trend = trend * run.array("rates.fertility_path", "factor", (None, None, "cohort"), year)
    by_mother = (women * by_cohort * trend[..., 1:]).sum(axis=2)
    mixing = run.array("rates.local_mixing", "probability", ("area", "mother_group", "child_group"))
    return np.einsum("am,amc->ac", by_mother, mixing)[..., None] * GIRLS_AND_BOYS


def project_year(run, people, year, series_year, *, flows, balance_by_group=False):
    """The population a year on, and its signed components by area and group."""

    def rate(column):
        return run.array("rates.cell_rates", column)

    def series(column):
        return run.array("rates.migration_series", column, ("area", None, None, None), series_year)

    def path(column):
        return run.array("rates.migration_path", column, (None,), year).item()

    infants = births(run, people[:, :, 0], year, series_year)
    start = np.concatenate([infants[..., None], people], axis=3)

    ratio = run.array(
        "rates.mortality_series", "survival_ratio", ("area", None, "sex", "cohort"), series_year
    )
    decline = run.array("rates.mortality_path", "factor", (None, None, "sex", "cohort"), year)
    survival = 1 - np.minimum((1 - np.minimum(rate("survival") * ratio, 1)) * decline, 1)

    emigrants = (
        start * np.sqrt(survival) * rate("emigration") * series("emigration_index") * path("emigration")
    )
    if flows:
        emigrants *= series("emigrants") * path("emigration") / emigrants.sum(axis=(1, 2, 3), keepdims=True)
    emigrants = np.minimum(emigrants, start * survival)
    within = start * survival - emigrants

    leavers = within * np.minimum(rate("leaving") * series("leaving_index"), 1)
    drawn = (within.sum(axis=0) - within) * rate("arriving") * series("arriving_index")
    moves = series("moves").max()
    movers = leavers * moves / series("internal_out").sum()
    pool = (0, 2, 3) if balance_by_group else 0
    all_drawn, all_movers = drawn.sum(axis=pool, keepdims=True), movers.sum(axis=pool, keepdims=True)
    arrivals = np.where(all_drawn > 0, drawn * all_movers / np.where(all_drawn > 0, all_drawn, 1), movers)
    arrivals += rate("incomers") * series("incomer_index") * (1 - moves / series("internal_in").sum())
    immigrants = rate("immigrants") * series("immigration_index") * path("immigration")

    end = within - leavers + arrivals + immigrants
    end[..., -2] += end[..., -1]
    components = {
        "births": infants[..., None],
        "deaths": -start * (1 - survival),
        "international_out": -emigrants,
        "international_in": immigrants,
        "internal_out": -leavers,
        "internal_in": arrivals,
    }
    return end[..., :-1], {name: cells.sum(axis=(2, 3)) for name, cells in components.items()}

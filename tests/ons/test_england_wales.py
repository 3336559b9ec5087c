"""The real example, against the official files as pandas reads them."""

import pandas as pd
import pytest
from support import Sandbox, ethsql

FLOWS = {
    "births": 1,
    "deaths": -1,
    "internal_in": 1,
    "internal_out": -1,
    "international_in": 1,
    "international_out": -1,
}


@pytest.fixture(scope="module")
def example(shared_data, tmp_path_factory):
    project = Sandbox(tmp_path_factory.mktemp("ew"))
    assert ethsql("init", project.folder, "--example", "england-wales-2011").exit_code == 0
    project.succeeds("run", "estimates", "--data", shared_data)
    return project


def summed(example, table, keys, where="true"):
    rows = example.rows(f"select {keys}, sum(persons) from results.{table} where {where} group by all")
    names = keys.split(", ")
    return pd.DataFrame(rows, columns=[*names, "persons"]).set_index(names)["persons"]


def test_every_area_age_and_year_equals_the_official_estimate(example, shared_data):
    official = pd.read_csv(shared_data / "mid-year/persons_by_age_1997_2020.csv", low_memory=False)
    official = official[official.year.between(2011, 2020) & official.code.str.match("[EW]0")]
    official = official.set_index(["code", "year"]).filter(regex=r"^Aged? \d").astype(float)
    ours = summed(example, "population", "area, year, age", "year <= 2020").unstack()
    assert ours.shape == official.shape == (3310, 91)
    assert abs(ours.loc[official.index].to_numpy() - official.to_numpy()).max() < 0.01
    totals = ours.sum(axis=1).groupby("year").sum()
    assert [totals[2011], totals[2020]] == pytest.approx([56_170_927, 59_719_724], abs=0.01)


def test_each_sex_equals_the_estimate_in_the_years_that_give_it(example):
    gaps = example.rows(
        """
        select year, count(*), max(abs(official.persons - ours.persons))
        from (
            select year, coalesce(new_area, area) as area, sex, age, sum(persons) as persons
            from input.mid_year_population
            left join (select old_area, new_area from ref.area_changes where year <= 2021) as changes
                on area = old_area
            where sex is not null group by all
        ) as official
        inner join (
            select year, area, sex, age, sum(persons) as persons from results.population group by all
        ) as ours using (year, area, sex, age)
        group by year order by year
        """
    )
    assert gaps == [(year, 331 * 2 * 91, pytest.approx(0, abs=0.01)) for year in (2011, 2017, 2019, 2020)]


def test_the_components_equal_the_official_ones(example, shared_data):
    official = pd.read_csv(shared_data / "mid-year/MYEB3_2001_2020.csv", index_col=0)
    ours = summed(example, "components", "component, year, area")
    for name, sign in FLOWS.items():
        for year in range(2012, 2021):
            found = ours[name][year]
            assert len(found) == 331
            assert (found - sign * official.loc[found.index, f"{name}_{year}"]).abs().max() < 0.01


def test_every_area_and_group_balances_and_every_cell_is_a_count(example):
    population = summed(example, "population", "area, ethnic_group, year").unstack()
    change = summed(example, "components", "area, ethnic_group, year").unstack()
    assert abs(population.diff(axis=1)[change.columns] - change).to_numpy().max() < 1e-6
    valid = example.value("select count(*) from results.population where persons >= 0 and isfinite(persons)")
    assert valid == example.value("select count(*) from results.population") == 11 * 331 * 18 * 2 * 91


def test_2021_is_projected_and_near_the_census(example, shared_data):
    assert example.rows("select year from results.notes where message like '%projected from mid-2020%'") == [
        (2021,)
    ]
    census = pd.read_csv(shared_data / "census/TS021_2021_half.csv")
    census.columns = ["area", "name", "number", "label", "persons"]
    # The census numbers its groups in this order. Roma count as Other White.
    order = "BAN CHI IND PAK OAS BLA BLC OBL WAS WBA WBC OMI WBR WIR WGT WHO WHO ARA OTH"
    census["ethnic_group"] = census.number.map(dict(enumerate(order.split(), start=1)))
    counted = census.groupby(["area", "ethnic_group"]).persons.sum().unstack()
    ours = summed(example, "population", "area, ethnic_group", "year = 2021").unstack().loc[counted.index]
    errors = 100 * (ours.div(ours.sum(axis=1), axis=0) - counted.div(counted.sum(axis=1), axis=0)).abs()
    assert errors.shape == (153, 18)
    assert errors["WBR"].mean() <= 2.0
    assert errors.sum(axis=1).mean() / 2 <= 3.0

"""The example london-2011, against the official files as pandas reads them."""

import pandas as pd
import pytest
from support import Sandbox, ethsql

pytestmark = pytest.mark.slow
SIGNS = {"births": 1, "deaths": -1, "internal_in": 1, "internal_out": -1}
SIGNS |= {"international_in": 1, "international_out": -1}


@pytest.fixture(scope="module")
def london(shared_data, tmp_path_factory):
    project = Sandbox(tmp_path_factory.mktemp("london"))
    assert ethsql("init", project.folder, "--example", "london-2011").exit_code == 0
    project.succeeds("run", "central", "--data", shared_data)
    return project


def summed(project, table, keys, where="true"):
    rows = project.rows(f"select {keys}, sum(persons) from results.{table} where {where} group by all")
    frame = pd.DataFrame(rows)
    return frame.set_index(list(frame.columns[:-1])).squeeze()


def test_single_ages_equal_the_estimates_until_2018(london, shared_data):
    official = pd.read_csv(shared_data / "mid-year/persons_by_age_1997_2020.csv", low_memory=False)
    official = official[official.year.between(2011, 2018) & official.code.str.startswith("E09")]
    official = official.set_index(["code", "year"]).filter(regex=r"^Aged? \d").astype(float)
    ours = summed(london, "population", "area, year, age", "year <= 2018").unstack()
    assert ours.shape == official.shape == (33 * 8, 91)
    assert abs(ours.loc[official.index].to_numpy() - official.to_numpy()).max() < 0.01


def test_age_bands_equal_the_projection_afterwards(london, shared_data):
    official = pd.read_csv(shared_data / "projections/snpp_2018_persons.csv")
    official = official[official.CODE.str.startswith("E09") & (official["AGE GROUP"] != "All ages")]
    first_ages = official["AGE GROUP"].str.extract(r"(\d+)")[0].astype(int)
    official = official.set_index(["CODE", first_ages]).loc[:, "2019":"2043"].astype(float)
    ours = summed(london, "population", "area, age - age % 5, year", "year > 2018").unstack()
    assert ours.shape == official.shape == (33 * 19, 25)
    assert abs(ours.loc[official.index].to_numpy() - official.to_numpy()).max() < 0.01


def test_components_are_official_until_2018_and_then_modelled(london, shared_data):
    official = pd.read_csv(shared_data / "mid-year/MYEB3_2001_2020.csv", index_col=0)
    ours = summed(london, "components", "component, year, area")
    for name, sign in SIGNS.items():
        for year in range(2012, 2019):
            found = ours[name][year]
            assert (found - sign * official.loc[found.index, f"{name}_{year}"]).abs().max() < 0.01
    modelled = london.rows(
        "select year from results.notes where message like '%are modelled, at%' order by 1"
    )
    assert modelled == [(year,) for year in range(2019, 2044)]


def test_every_borough_group_and_year_balances(london):
    population = summed(london, "population", "area, ethnic_group, year").unstack()
    change = summed(london, "components", "area, ethnic_group, year").unstack()
    assert change.shape == (33 * 17, 32)
    assert abs(population.diff(axis=1)[change.columns] - change).to_numpy().max() < 1e-6


@pytest.mark.parametrize("direction", ["in", "out"])
def test_the_first_years_international_migrants_have_the_surveys_mix(london, direction):
    ours = summed(
        london, "components", "ethnic_group", f"year = 2012 and component = 'international_{direction}'"
    )
    survey = london.rows(
        "select ethnic_group, share from rates.migrant_groups"
        f" where year = 2012 and direction = '{direction}'"
    )
    # The fit is to the base population, before it ages.
    assert (ours / ours.sum()).to_dict() == pytest.approx(dict(survey), abs=0.01)


def test_the_same_people_come_in_17_10_and_2_groups(london):
    found = london.rows(
        "select count(distinct ethnic_group), sum(persons) from analysis.regrouped"
        " where year = 2011 and classification like 'gla%' group by classification order by 1"
    )
    assert found == [(groups, pytest.approx(8_204_407)) for groups in (2, 10, 17)]


def test_2021_is_nearer_the_census_than_the_shares_of_2011(london, shared_data):
    census = pd.read_csv(shared_data / "census/TS021_2021_half.csv")
    census.columns = ["area", "name", "number", "label", "persons"]
    # The census numbers its groups in this order. Travellers and Roma count as Other White.
    order = "BAN CHI IND PAK OAS BLA BLC OBL WAS WBA WBC OMI WBR WIR WHO WHO WHO ARA OTH"
    census["ethnic_group"] = census.number.map(dict(enumerate(order.split(), start=1)))
    counted = (
        census[census.area.str.startswith("E09")].groupby(["area", "ethnic_group"]).persons.sum().unstack()
    )

    def misallocation(year):
        ours = (
            summed(london, "population", "area, ethnic_group", f"year = {year}").unstack().loc[counted.index]
        )
        errors = 100 * (ours.div(ours.sum(axis=1), axis=0) - counted.div(counted.sum(axis=1), axis=0)).abs()
        assert errors.shape == (12, 17)
        print(f"{year}: misallocation {errors.sum(axis=1).mean() / 2:.2f}, WBR {errors['WBR'].mean():.2f}")
        return errors.sum(axis=1).mean() / 2

    assert misallocation(2021) < misallocation(2011)

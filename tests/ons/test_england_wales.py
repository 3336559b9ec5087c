"""The real example, against the official files as pandas reads them."""

import re

import pandas as pd
import pytest

from ethsql.project.intervals import Intervals

RUN = "run = 'estimates'"
FLOWS = {
    "births": 1,
    "deaths": -1,
    "internal_in": 1,
    "internal_out": -1,
    "international_in": 1,
    "international_out": -1,
}


def summed(real_example, table, keys, where="true"):
    rows = real_example.rows(
        f"select {keys}, sum(persons) from results.{table} where {RUN} and {where} group by all"
    )
    names = keys.split(", ")
    return pd.DataFrame(rows, columns=[*names, "persons"]).set_index(names)["persons"]


def test_every_area_age_and_year_equals_the_official_estimate(real_example, shared_data):
    official = pd.read_csv(shared_data / "mid-year/persons_by_age_1997_2020.csv", low_memory=False)
    official = official[official.year.between(2011, 2020) & official.code.str.match("[EW]0")]
    official = official.set_index(["code", "year"]).filter(regex=r"^Aged? \d").astype(float)
    ours = summed(real_example, "population", "area, year, age", "year <= 2020").unstack()
    assert ours.shape == official.shape == (3310, 91)
    assert abs(ours.loc[official.index].to_numpy() - official.to_numpy()).max() < 0.01
    totals = ours.sum(axis=1).groupby("year").sum()
    assert [totals[2011], totals[2020]] == pytest.approx([56_170_927, 59_719_724], abs=0.01)


def test_each_sex_equals_the_estimate_in_the_years_that_give_it(real_example):
    gaps = real_example.rows(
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
            select year, area, sex, age, sum(persons) as persons from results.population
            where run = 'estimates' group by all
        ) as ours using (year, area, sex, age)
        group by year order by year
        """
    )
    assert gaps == [(year, 331 * 2 * 91, pytest.approx(0, abs=0.01)) for year in (2011, 2017, 2019, 2020)]


def test_the_components_equal_the_official_ones(real_example, shared_data):
    official = pd.read_csv(shared_data / "mid-year/MYEB3_2001_2020.csv", index_col=0)
    ours = summed(real_example, "components", "component, year, area")
    for name, sign in FLOWS.items():
        for year in range(2012, 2021):
            found = ours[name][year]
            assert len(found) == 331
            assert (found - sign * official.loc[found.index, f"{name}_{year}"]).abs().max() < 0.01


def test_every_area_and_group_balances_and_every_cell_is_a_count(real_example):
    population = summed(real_example, "population", "area, ethnic_group, year").unstack()
    change = summed(real_example, "components", "area, ethnic_group, year").unstack()
    assert abs(population.diff(axis=1)[change.columns] - change).to_numpy().max() < 1e-6
    cells = f"select count(*) from results.population where {RUN}"
    valid = real_example.value(f"{cells} and persons >= 0 and isfinite(persons)")
    assert valid == real_example.value(cells) == 11 * 331 * 18 * 2 * 91


@pytest.mark.parametrize(
    ("file", "areas", "most", "shares_held"),
    [("TS021_2021_half.csv", 153, (1.15, 2.1), (4.71, 4.97)), ("TS021_2021.csv", 331, (1.18, 2.3), None)],
)
def test_2021_is_projected_and_near_the_census(real_example, shared_data, file, areas, most, shares_held):
    assert real_example.rows(
        "select year from results.notes where message like '%projected from mid-2020%'"
    ) == [(2021,)]
    census = pd.read_csv(shared_data / "census" / file)
    census.columns = ["area", "name", "number", "label", "persons"]
    # The census numbers its groups in this order. Roma count as Other White.
    order = "BAN CHI IND PAK OAS BLA BLC OBL WAS WBA WBC OMI WBR WIR WGT WHO WHO ARA OTH"
    census["ethnic_group"] = census.number.map(dict(enumerate(order.split(), start=1)))
    counted = census.groupby(["area", "ethnic_group"]).persons.sum().unstack()
    ours = (
        summed(real_example, "population", "area, ethnic_group", "year = 2021").unstack().loc[counted.index]
    )
    errors = 100 * (ours.div(ours.sum(axis=1), axis=0) - counted.div(counted.sum(axis=1), axis=0)).abs()
    assert errors.shape == (areas, 18)
    scores = errors["WBR"].mean(), errors.sum(axis=1).mean() / 2
    assert scores[0] <= most[0] and scores[1] <= most[1]

    # Left to itself, backtest takes the largest file that matches, which is the whole table.
    real_example.succeeds(
        "backtest", "estimates", *["--census", shared_data / "census" / file] * (areas < 331)
    )
    stored = "select majority_error, misallocation from results.backtest_scores where scheme = 'all'"
    assert real_example.rows(f"{stored} and {RUN} and estimate = 'run'") == [pytest.approx(scores)]
    # The census's own shares score as the method's description gives.
    held = real_example.rows(f"{stored} and {RUN} and estimate = 'shares_held'")
    assert not shares_held or held == [pytest.approx(shares_held, abs=0.015)]


def test_the_default_model_error_suits_the_hindcast_of_five_groups_in_all_areas(real_example):
    """It was fitted to 16 groups in 142 of them, by benchmarks/error_sizes.py."""
    real_example.succeeds("backtest", "hindcast")
    usual = Intervals()
    both = "sqrt(national_error ** 2 + local_error ** 2)"
    found = real_example.value(f"select {both} from results.backtest_model_error where run = 'hindcast'")
    assert found == pytest.approx((usual.national_error**2 + usual.local_error**2) ** 0.5, rel=0.1)


def test_no_file_under_the_2021_rule_is_read(real_example):
    files = [file for (file,) in real_example.rows("select file from input.files")]
    # The map's name gives the year of its boundaries.
    late = {file.split("/")[0] for file in files if re.search("202[12]", file)}
    assert late == {"geography", "schools"}
    assert real_example.rows("select min(year), max(year) from input.pupils") == [(2016, 2021)]


def test_the_large_groups_and_their_ages_are_near_the_census(real_example):
    real_example.succeeds("backtest", "estimates")
    errors = real_example.rows(
        "select ethnic_group, sum(estimated) / sum(counted) - 1 from results.backtest_cells"
        f" where {RUN} and estimate = 'run' group by all having sum(counted) > 150000"
    )
    assert len(errors) == 17 and [group for group, error in errors if abs(error) > 0.25] == ["OTH"]
    ages = f"from results.backtest_ages where {RUN} and estimate = 'run' and age is null"
    # Commit 46c080a had 1.86, by an independent reckoning.
    assert real_example.value(f"select wrong_band {ages} and ethnic_group = 'ALL'") < 0.75 * 1.86


@pytest.mark.slow
def test_the_80_percent_intervals_cover_the_census(real_example):
    real_example.succeeds("intervals", "estimates", "--replicates", 4)
    real_example.succeeds("backtest", "estimates")
    for limits in ("within_80", "default_80"):
        covered = dict(
            real_example.rows(f"select ethnic_group, {limits} from results.backtest_coverage where {RUN}")
        )
        assert 75 <= covered["ALL"] <= 88 and min(covered.values()) >= 55


def test_each_groups_mothers_have_their_own_fertility(real_example):
    rates = dict(
        real_example.rows(
            "select ethnic_group, total_fertility_rate from analysis.fertility"
            " where run = 'estimates' and area = 'K04000001' and year = 2012 and births_by = 'mother'"
        )
    )
    relative = {group: rate / rates["WBR"] for group, rate in rates.items()}
    assert relative["PAK"] >= 1.35 and relative["BAN"] >= 1.25 and relative["CHI"] <= 0.85

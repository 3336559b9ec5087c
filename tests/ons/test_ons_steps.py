"""Single steps of the method, against cases worked by hand."""

import math

import pytest
from support import Bench

CELLS = "area text, ethnic_group text, sex text, age int, persons double"


def test_ageing_gathers_the_open_band_and_exposure_is_the_mean_of_two_ages():
    bench = Bench(max_age=50)
    ages = {22: 100, 23: 300, 49: 5, 50: 7}
    bench.given("ons.ordinary_residents", CELLS, [("A", "BAN", "F", *cell) for cell in ages.items()])
    bench.given("rates.fertility", "year int, age int", [(2012, 23)])
    bench.build("ons.aged", "ons.women_at_risk")
    assert bench.mapping("select age, persons from ons.aged") == {23: 100, 24: 300, 50: 12}
    assert bench.mapping("select age, exposure from ons.women_at_risk") == {23: 200}


def test_a_constant_death_rate_gives_every_cohort_the_same_risk():
    bench = Bench()
    bench.given("base.ages", "sex text", [("F",)])
    bench.given("input.life_table", "year int, sex text, age int, death_rate double", [(2011, "F", 0, 0.6)])
    bench.build("rates.mortality")
    risk = bench.mapping("select age, probability from rates.mortality")
    dying = 1 - math.exp(-0.6)
    assert [risk[0], risk[40], risk[90]] == pytest.approx([0.9 * dying, dying, dying])


def test_a_year_without_sex_is_split_as_the_years_around_it():
    bench = Bench(end_year=2015)
    bench.given("base.ages", "sex text", [("F",), ("M",)])
    rows = [
        (2011, "F", 40),
        (2011, "M", 60),
        (2012, None, 200),
        (2015, "F", 80),
        (2015, "M", 20),
        (2016, None, 9),
    ]
    bench.given(
        "base.mid_year",
        "year int, sex text, persons double, area text, age int, age_to int",
        [(*row, "A", 5, 5) for row in rows],
    )
    bench.build("base.estimates")
    found = bench.mapping("select year, sex, persons from base.estimates where year in (2012, 2016)")
    assert found == pytest.approx({(2012, "F"): 100, (2012, "M"): 100, (2016, None): 9})


def test_the_standard_fertility_curve_is_a_bell_around_thirty(finished_village):
    rates = dict(finished_village.rows("select age, avg(rate) from rates.fertility group by age"))
    # One standard deviation is six years.
    assert [rates[24] / rates[30], rates[42] / rates[30]] == pytest.approx([math.exp(-0.5), math.exp(-2)])

"""The model's error: worked by hand, and against its own draws."""

import math

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from support import Bench

from ethsql.project.catalogue import built_in
from ethsql.project.intervals import Intervals
from ethsql.project.resources import Resources
from ethsql.run.analysis import create_analysis_views
from ethsql.warehouse.file import empty_warehouse
from ethsql.warehouse.reference import build_reference

SIZES = Intervals(national_error=0.1, local_error=0.2, chance_error=0, draws=1000)
TOWN = {"A": 90_000, "B": 10_000}
AGES = {0: 0.25, 16: 0.6, 65: 0.15}
TWO_GROUPS = [
    (year, area, group, None, n)
    for year in (2011, 2016, 2021, 2051)
    for area in "XY"
    for group, n in TOWN.items()
]
DIVERSE = {"WBR": 70_000, "IND": 20_000, "WHO": 6000, "BAN": 4000}
BY_AGE = [
    (2021, area, group, age, n * share)
    for area in "XY"
    for group, n in DIVERSE.items()
    for age, share in AGES.items()
]
# Each has its method, classification, last year and cells. Classification `own` has no reference rows.
RUNS = {
    "towns": ("ons", "own", 2051, TWO_GROUPS),
    "learnt": ("ons", "own", 2051, TWO_GROUPS),
    "small": ("small_area", "own", 2051, TWO_GROUPS),
    "ages": ("ons", "2011", 2021, BY_AGE),
    "guessed": ("ons", "2011", 2021, [(2011, *cell[1:]) for cell in BY_AGE]),
    "revised": ("revision", "own", 2021, []),
    "back": ("backcast", "own", 2031, []),
}


@pytest.fixture(scope="module")
def bench():
    bench = Bench(replicate=1, stored_run="ages", **dict(SIZES))
    with empty_warehouse() as connection:
        bench.connection = connection
        build_reference(connection, Resources())
        for run, (method, classification, end, cells) in RUNS.items():
            connection.execute(
                "insert into results.runs by name select ? as run, ? as method, ? as classification,"
                " ? as end_year, 2011 as base_year, false as synthetic, '{}' as settings,"
                " '' as ethsql_version, now() as finished_at, '' as stored_in",
                [run, method, classification, end],
            )
            for cell in cells:
                connection.execute(
                    "insert into meta.empty_population values (?, ?, ?, ?, null, ?, ?)", [run, *cell]
                )
        connection.execute("""
            update results.runs set settings = '{"past_run": "old", "past_weight": 0.5}' where run = 'learnt';
            create table input.life_table (year int, sex text, age int, death_rate double);
            insert into results.notes values ('guessed', null, 'fall-back', 'notes.earlier_ages', '', null);
            create table base.geographies as select 'small' as run, 'district' as geography,
                'D' as wider_area, 'D' as name, unnest(['X', 'Y']) as area, 1.0 as weight
        """)
        create_analysis_views(connection, built_in(), SIZES)
        yield bench


def spread(bench, where, view="ranges"):
    """Of the logarithm of the odds, from the 80% limits."""
    [limits] = bench.rows(f"select percent_lower_80, percent_upper_80 from analysis.{view} where {where}")
    lower, upper = (math.log(percent / (100 - percent)) for percent in limits)
    return (upper - lower) / 2 / 1.2816


@pytest.mark.parametrize(("year", "times"), [(2011, 0), (2016, 0.5), (2021, 1), (2051, 2)])
def test_a_range_widens_in_step_for_a_decade_and_then_as_a_square_root(bench, year, times):
    found = spread(bench, f"run = 'towns' and area = 'X' and year = {year} and ethnic_group = 'B'")
    # Each of the two groups has a national and a local error.
    assert found == pytest.approx(times * math.sqrt(2 * (0.1**2 + 0.2**2)), abs=1e-4)


def test_local_errors_partly_cancel_in_a_wider_place_and_national_ones_do_not(bench):
    found = spread(bench, "run = 'towns' and area = 'ALL' and year = 2021 and ethnic_group = 'B'")
    assert found == pytest.approx(math.sqrt(2 * (0.1**2 + 0.2**2 / 2)), abs=1e-4)


def test_a_run_that_carries_on_half_its_past_errors_has_three_quarters_of_their_variance(bench):
    found = spread(bench, "run = 'learnt' and area = 'X' and year = 2021 and ethnic_group = 'B'")
    assert found == pytest.approx(math.sqrt(2 * (0.1**2 + 0.75 * 0.2**2)), abs=1e-4)


def test_small_areas_share_their_districts_error_and_have_more_of_their_own(bench):
    where = "run = 'small' and year = 2021 and ethnic_group = 'B' and area = "
    assert spread(bench, where + "'D'") == pytest.approx(math.sqrt(2 * (0.1**2 + 0.2**2)), abs=1e-4)
    assert spread(bench, where + "'X'") == pytest.approx(math.sqrt(2 * (0.1**2 + 0.2**2 * 1.5)), abs=1e-4)


def test_every_built_in_classification_has_widths_and_a_pool_takes_its_members_mean(bench):
    widths = bench.mapping("from analysis.group_errors")
    assert set(bench.rows("select classification, ethnic_group from ref.ethnic_groups")) <= widths.keys()
    assert widths["2021", "IND"] == pytest.approx(3 * (0.12 + 0.32 / 2))
    assert widths["2021", "WRO"] == pytest.approx(3 * (0.41 + 0.62 / 2))
    arab, other = 3 * (0.41 + 0.52 / 2), 3 * (0.879 + 0.66 / 2)
    assert widths["broad", "OTHER"] == pytest.approx((231 * arab + 334 * other) / (231 + 334))


def test_each_method_has_its_own_distance_from_a_census(bench):
    found = bench.mapping("select run, year, decades from analysis.census_distance")
    assert [found["revised", year] for year in (2011, 2016, 2021)] == [0, 0.25, 0]
    assert [found["back", year] for year in (2011, 2031)] == [2, 1]


def test_ages_that_the_census_did_not_give_have_a_range_from_the_start(bench):
    where = "run = 'guessed' and area = 'X' and ethnic_group = 'IND'"
    assert spread(bench, where) == 0 and spread(bench, f"{where} and age = 0", "ranges_by_age") > 0.02


def test_the_draws_of_a_replicate_agree_with_the_ranges_at_every_age(bench):
    bench.connection.execute(
        "create schema replicates; create table replicates.summary as"
        " select year, area, ethnic_group, sex, age, persons from results.population where run = 'ages'"
    )
    bench.build("replicates.with_model_error")
    odds = """
        select ln(sum(persons) filter (ethnic_group = '{0}') / sum(persons) filter (ethnic_group <> '{0}'))
        from replicates.with_model_error where area = 'X' and {1} group by replicate
    """
    for group in DIVERSE:
        where = f"run = 'ages' and area = 'X' and ethnic_group = '{group}'"
        whole, children = spread(bench, where), spread(bench, f"{where} and age = 0", "ranges_by_age")
        assert children > whole
        for expected, ages in ((whole, "true"), (children, "age = 0")):
            assert np.std(bench.rows(odds.format(group, ages))) == pytest.approx(expected, rel=0.1)


def test_a_backtest_finds_the_sizes_of_errors_that_were_planted(bench):
    counts = {"WBR": 100_000, "IND": 5000, "BAN": 144}
    widths = {"WBR": 3 * 0.022, "IND": 3 * 0.28, "BAN": 3 * 0.17}
    random = np.random.default_rng(1)
    cells = [
        (
            2021,
            "run",
            area,
            group,
            n,
            n * math.exp(random.normal(0, math.hypot(0.2 * widths[group], (16 / (n + 16)) ** 0.5))),
        )
        for area in range(600)
        for group, n in counts.items()
    ]
    columns = "year int, estimate text, area int, ethnic_group text, estimated double, counted double"
    bench.given("backtest.cells", columns, cells)
    bench.given("backtest.sources", "year int, role text", [(2021, "later")])
    bench.connection.execute("""
        create view backtest.population as
        select *, '2011' as classification, estimated as persons from backtest.cells;
        create view backtest.groups as
        select distinct classification, ethnic_group, ethnic_group as scored_group from backtest.population
    """)
    bench.build("backtest.model_error")
    [found] = bench.rows("from backtest.model_error")
    assert found == (pytest.approx(0, abs=0.08), pytest.approx(0.2, abs=0.03), 16)


@pytest.mark.parametrize(
    ("lower", "upper", "unit"),
    [
        (27_100, 36_000, 1000),
        (30_000, 33_900, 100),
        (20_000, 90_000, 1000),
        (390_000, 480_000, 10_000),
        (5, 5, 10),
    ],
)
def test_a_figure_keeps_only_the_digits_that_its_range_supports(bench, lower, upper, unit):
    assert bench.rows(f"select {bench.macro('supported_unit', f'{lower}.0', f'{upper}.0', 10)}") == [(unit,)]


@settings(max_examples=8, deadline=None, derandomize=True)
@given(st.lists(st.sampled_from([0, 1e-9, 0.3, 7, 900, 4e7]), min_size=3, max_size=3))
def test_limits_are_in_order_and_never_pass_nobody_or_everyone(bench, counts):
    rows = [
        ("ages", 2021, "X", group, 0, n, n) for group, n in zip(("WBR", "IND", "OTH"), counts, strict=True)
    ]
    bench.given(
        "c",
        "run text, year int, area text, ethnic_group text, slice int, persons double, all_ages double",
        rows,
    )
    slices = "(select 0 as slice, 0 as first_age, 999 as last_age)"
    places = "(select 'ages' as run, 'X' as area, 1 as weight, 1 as place)"
    ranges = bench.macro("model_ranges", "c", slices, places)
    found = bench.rows(f"select 0, lower_95, lower_80, persons, upper_80, upper_95, everyone from ({ranges})")
    assert len(found) == 3 and all(np.all(np.diff(row) >= -1e-6) for row in found)

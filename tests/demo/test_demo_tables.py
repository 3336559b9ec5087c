"""The published files, as ethsql loads them, against the truth."""

import duckdb
import pytest
from typer.testing import CliRunner

from ethsql.cli import app
from ethsql.warehouse.file import warehouse_path


def loaded(demo):
    result = CliRunner().invoke(app, ["-C", str(demo.folder), "load"])
    assert result.exit_code == 0, result.output
    with duckdb.connect() as connection:
        connection.execute(f"attach '{warehouse_path(demo.folder)}' as warehouse (read_only); use warehouse")
        for name, path in (("people", demo.true_population), ("changes", demo.true_components)):
            connection.execute(f"create temp table {name} as from read_csv(?)", [str(path)])
        yield connection


@pytest.fixture(scope="module")
def noisy(noisy_demo):
    yield from loaded(noisy_demo)


@pytest.fixture(scope="module")
def exact(exact_demo):
    yield from loaded(exact_demo)


@pytest.fixture(params=["noisy", "exact"])
def either(request):
    return request.getfixturevalue(request.param)


def figures(connection, query):
    """The last column by the others."""
    rows = connection.execute(query).fetchall()
    assert rows
    return {row[:-1]: float(row[-1]) for row in rows}


def assert_same(connection, query, other):
    first, second = figures(connection, query), figures(connection, other)
    assert first.keys() == second.keys()
    assert all(abs(first[key] - second[key]) < 1e-4 for key in first)


SURVEY = "select year, 'international_' || direction, sum(persons) from input.passenger_survey group by all"
MIGRANTS = (
    "select year, component, abs(sum(persons)) from changes where component like 'internat%' group by all"
)
AGREEMENTS = {
    "census by group": (
        "select year, area, ethnic_group, sex, age, persons from input.census_ethnic",
        "from people where year = 2001",
    ),
    "census by birthplace": (
        "select year, area, sum(persons) from input.census_birthplace group by all",
        "select year, area, sum(persons) from people where year = 2001 group by all",
    ),
    "mid-year estimates": (
        "select year, area, sex, age, persons from input.mid_year_population",
        "select year, area, sex, age, sum(persons) from people group by all",
    ),
    "components": (
        "select year, area, component, persons from input.components where component <> 'other_change'",
        "select year, area, component, abs(sum(persons)) from changes group by all",
    ),
    "births": (
        "select year, area, sum(births) from input.births_by_mother_age"
        " where period = 'mid-year' group by all",
        "select year, area, sum(persons) from changes where component = 'births' group by all",
    ),
    "migration by age": (
        "select year, area, component, sum(persons) from input.migration_by_age group by all",
        "select year, parent, component, abs(sum(persons)) from changes join ref.areas using (area)"
        " where component like 'inter%' group by all",
    ),
}


@pytest.mark.parametrize("table", AGREEMENTS)
def test_the_files_add_up_to_the_truth(either, table):
    assert_same(either, *AGREEMENTS[table])


def test_the_official_components_balance_the_mid_year_totals(either):
    assert_same(
        either,
        "select year, area, sum(if(component = 'deaths' or component like '%out', -persons, persons))"
        " from input.components group by all",
        "select year, area, sum(persons) - lag(sum(persons)) over (partition by area order by year)"
        " from input.mid_year_population group by year, area qualify year > min(year) over ()",
    )


def test_the_truth_balances_for_every_group(either):
    assert_same(
        either,
        "select year, area, ethnic_group, sum(persons) from changes group by all",
        "select year, area, ethnic_group,"
        " sum(persons) - lag(sum(persons)) over (partition by area, ethnic_group order by year)"
        " from people group by year, area, ethnic_group qualify year > min(year) over ()",
    )
    assert figures(either, "select min(persons) from people")[()] >= 0


def test_moves_between_areas_cancel(either):
    net = figures(
        either, "select year, ethnic_group, sum(persons) from changes where detail = 'areas' group by all"
    )
    assert max(map(abs, net.values())) < 1e-6


def test_without_noise_the_survey_is_exact(exact):
    assert_same(exact, SURVEY, MIGRANTS)


def test_with_noise_the_survey_errs_as_a_sample_of_2000_would(noisy):
    survey, true = figures(noisy, SURVEY), figures(noisy, MIGRANTS)
    errors = [abs(survey[key] / true[key] - 1) for key in true]
    # The standard error of a Poisson count of 2,000 is 2.2%.
    assert 0.01 < max(errors) < 4 * 0.022


def test_noise_gives_whole_persons(noisy, exact):
    fractions = "select count(*) filter (persons <> round(persons)) from input.census_ethnic"
    assert figures(noisy, fractions)[()] == 0
    assert figures(exact, fractions)[()] > 0


def test_the_life_table_predicts_the_registered_deaths(exact):
    predicted = figures(
        exact,
        "select sum(persons * death_rate) / 2 from input.mid_year_population as estimates"
        " join input.life_table using (sex, age) where estimates.year in (2002, 2003)",
    )
    registered = figures(
        exact, "select -sum(persons) from changes where year = 2003 and component = 'deaths'"
    )
    assert predicted[()] == pytest.approx(registered[()], rel=0.05)

"""Revision of a made-up series in which ten people of every age simply stay as they are."""

import pytest
from support import Sandbox

AREA = "E06000001"
PROJECT = """
[runs.revised]
method = "revision"
base_year = 2011
end_year = 2015
max_age = 50
revised_run = "estimate"
closing_run = "later"

[runs.estimate]
method = "still"
base_year = 2011
end_year = 2015

[runs.later]
method = "still"
base_year = 2015
end_year = 2015

[[inputs.census_ethnic]]
file = "census.csv"
"""
# The later census finds 8 more aged 30, 5 more aged 2, and none aged 20, who were 100 in the estimate.
START = """
select
    areas.area, groups.ethnic_group, 'F' as sex, ages.age::integer as age,
    (case
        when {{ base_year }} = 2011 then if(ages.age = 20, 100, 10)
        else coalesce(map {30: 18, 2: 15, 20: 0}[ages.age], 10)
    end)::double as persons
from base.areas as areas cross join base.groups as groups cross join range(51) as ages (age)
"""
POPULATION = """-- seed: base.start
-- components: births(1); deaths(-1)
from previous.population"""


@pytest.fixture(scope="module")
def revised(tmp_path_factory):
    project = Sandbox(tmp_path_factory.mktemp("revision"))
    project.write("ethsql.toml", PROJECT)
    project.write_csv("data/census.csv", "year,area,ethnic_group,persons", [(2011, AREA, "WBR", 600)])
    project.write("sql/still/population.sql", POPULATION)
    project.write("sql/base/start.sql", START)
    project.succeeds("run")
    return project


def cells(project, run):
    rows = project.rows(f"select year, age, persons from results.population where run = '{run}'")
    return {(year, age): persons for year, age, persons in rows}


def test_the_series_meets_both_ends(revised):
    series = cells(revised, "revised")
    ends = {cell: persons for cell, persons in cells(revised, "estimate").items() if cell[0] == 2011}
    ends |= cells(revised, "later")
    assert {cell: series[cell] for cell in ends} == pytest.approx(ends)


def test_the_error_is_spread_back_along_each_cohort(revised):
    series = cells(revised, "revised")
    assert [series[2011 + years, 26 + years] for years in range(5)] == pytest.approx([10, 12, 14, 16, 18])
    # Those aged 2 at the end have lived two and a half years, and half a year at age 0.
    assert [series[2013 + age, age] for age in range(3)] == pytest.approx([11, 13, 15])
    assert series[2012, 17] == 0


def test_the_revision_is_a_named_component_beside_the_original_ones(revised):
    totals = "select component, sum(persons) from results.components where run = 'revised' group by 1"
    assert dict(revised.rows(totals)) == pytest.approx(
        {"births": 4 * 51, "deaths": -4 * 51, "intercensal_adjustment": 8 + 5 - 100, "floor_adjustment": 0}
    )

"""Scenarios and controls, on the two boroughs."""

import pytest
from boroughs import COMPONENTS, ESTIMATES

ASSUMPTIONS = "fertility mortality mixing internal_in internal_out international_in international_out"
MORE_EMIGRANTS = ("--set", "international_out.factor=1.2")


def official(name):
    return sum(persons for *_, persons in COMPONENTS[2012][name])


def population(project, keys, year=2012):
    rows = project.rows(
        f"select {keys}, sum(persons) from results.population where year = {year} group by all"
    )
    return {tuple(row[:-1]): row[-1] for row in rows}


def component(project, name, where="true", year=2012):
    chosen = f"year = {year} and component = '{name}' and {where}"
    return project.value(f"select abs(sum(persons)) from results.components where {chosen}")


def test_a_scenario_that_changes_nothing_equals_its_parent(boroughs):
    changes = ", ".join(f'{{ assumption = "{name}", factor = 1 }}' for name in ASSUMPTIONS.split())
    scenario = f'[runs.same]\nextends = "central"\nend_year = 2012\nchanges = [{changes}]\n\n'
    boroughs.edit("ethsql.toml", "[runs.central]", scenario + "[runs.central]")
    boroughs.succeeds("run", "same")
    cells = boroughs.rows(
        "select count(*), max(persons) - min(persons) from results.population where year = 2012"
        " group by area, ethnic_group, sex, age"
    )
    assert cells == [(2, pytest.approx(0, abs=1e-6))] * (2 * 3 * 2 * 61)


def test_more_emigration_lowers_the_total_of_a_free_run(boroughs):
    boroughs.succeeds("run", "--to", 2012, "--set", "totals=free", *MORE_EMIGRANTS)
    gains = sum(map(official, ["births", "internal_in", "international_in"]))
    losses = sum(map(official, ["deaths", "internal_out", "international_out"]))
    unchanged = ESTIMATES[2011].sum() + gains - losses
    [total] = population(boroughs, "year").values()
    assert total == pytest.approx(unchanged - 0.2 * official("international_out"), abs=1e-6)


def test_more_emigration_changes_only_the_make_up_of_a_held_run(boroughs, finished_boroughs):
    boroughs.succeeds("run", "--to", 2012, *MORE_EMIGRANTS)
    assert component(boroughs, "international_out") == pytest.approx(1.2 * official("international_out"))
    cells = "area, sex, age"
    assert population(boroughs, cells) == pytest.approx(population(finished_boroughs, cells), abs=1e-6)
    # The White British of the case are the likeliest to leave.
    changed, parent = (population(each, "ethnic_group")["WBR",] for each in (boroughs, finished_boroughs))
    assert changed < parent - 1


def test_a_control_that_ends_early_is_an_error_that_names_its_last_year(boroughs):
    error = boroughs.fails("run", "--set", "end_year=2016")
    assert "the population control ends in 2014" in error
    assert "held_until = 2014" in error


@pytest.mark.slow
def test_a_run_goes_on_free_where_the_project_says_so(boroughs, finished_boroughs):
    boroughs.succeeds("run", "--set", "end_year=2015", "--set", "held_until=2014")
    cells = "area, ethnic_group, sex, age"
    assert population(boroughs, cells, 2014) == pytest.approx(population(finished_boroughs, cells, 2014))
    assert component(boroughs, "constraint_adjustment", year=2015) == 0
    # Inflows keep the mean of the two years that had figures.
    assert component(boroughs, "internal_in", year=2015) == pytest.approx(7100 * (1 + 1.125) / 2)


@pytest.mark.slow
def test_each_assumption_changes_those_chosen(boroughs, finished_boroughs):
    boroughs.edit(
        "ethsql.toml",
        "max_age",
        """changes = [
            { assumption = "fertility", factor = 0, ages = [15, 49], areas = ["E09000012"] },
            { assumption = "mixing", target = 0 },
            { assumption = "mortality", factor = 2, groups = ["WBR"] },
            { assumption = "internal_in", factor = { 2011 = 1, 2013 = 2 } },
            { assumption = "internal_out", factor = 0.5, groups = ["ASIAN"] },
            { assumption = "international_in", target = 77, groups = ["WAS"] },
        ]\nmax_age""",
    )
    boroughs.succeeds("run", "--to", 2012)
    assert component(boroughs, "births", "area = 'E09000012'") == 0
    mothers = dict(boroughs.rows("select mother_group, sum(births) from results.births_by_mother group by 1"))
    assert {group: component(boroughs, "births", f"ethnic_group = '{group}'") for group in mothers} == (
        pytest.approx(mothers)
    )
    assert component(boroughs, "internal_in") == pytest.approx(1.5 * official("internal_in"))
    assert component(boroughs, "international_in", "ethnic_group = 'WAS'") == pytest.approx(77)
    for name, group, factor in [("deaths", "WBR", 2), ("deaths", "IND", 1), ("internal_out", "IND", 0.5)]:
        changed, parent = (
            component(each, name, f"ethnic_group = '{group}'") for each in (boroughs, finished_boroughs)
        )
        assert changed == pytest.approx(factor * parent, rel=0.02)


@pytest.mark.slow
def test_modelled_free_years_ignore_the_projected_components(boroughs):
    boroughs.succeeds("run", "--to", 2013, "--set", "totals=free", "--set", "free_components=modelled")
    assert component(boroughs, "internal_in", year=2013) == pytest.approx(official("internal_in"))

"""The steps that need commissioned tables, against the paper and cases worked by hand."""

import humanleague
import numpy as np
import pandas as pd
import pytest
from support import Bench

from ethsql.project.resources import Resources
from ethsql.warehouse.reference import build_reference

CELLS = "area text, ethnic_group text, sex text, age int, persons double"
COUNTED = "year int, area text, source_area text, file text, place text, persons double"


def census_bench(zones, table=None, columns="", rows=(), **settings):
    """The areas of `zones`, and one census table whose rows end in an area and a count."""
    bench = Bench(**settings)
    bench.given("base.zones", "area text, zone text", zones.items())
    bench.given("base.areas", "area text", [(area,) for area in zones])
    bench.given("base.area_lookup", "source text, area text, inside boolean", [(a, a, True) for a in zones])
    bench.given("ref.area_parts", "area text, part text", [])
    bench.given("input.census_ethnic", "year int", [(2011,)])
    bench.given("input.files", "file text, position int", [("f", 1)])
    if table:
        cells = [(*keys, 2011, area, area, "f", "", persons) for *keys, area, persons in rows]
        bench.given(f"input.{table}", f"{columns}, {COUNTED}", cells)
    return bench


def test_the_papers_worked_example_gives_19_2_births():
    # In London 5% of Bangladeshi women of 23 and 24 have an infant, and 2.5% of all women do.
    women = {"BAN": 200, "WBR": 1000}
    mothers = [(group, age, age, "A", n) for group, n in (("BAN", 10), ("WBR", 20)) for age in (23, 24)]
    columns = "ethnic_group text, age int, age_to int"
    bench = census_bench({"A": "London"}, "census_mothers", columns, mothers, supplied=["census_mothers"])
    bench.given(
        "base.census_by_age", CELLS, [("A", g, "F", age, women[g]) for g in women for age in (23, 24)]
    )
    bench.given("base.groups", "ethnic_group text", [("BAN",), ("WBR",)])
    bench.given("base.components", "year int, area text, births double", [(2012, "A", 400)])
    # The paper's 500 births are a given: 24 and 48 at age 23, and here 428 to older White British women.
    rates = [(2012, "A", 23, 0.06), (2012, "A", 30, 0.1)]
    bench.given("rates.fertility", "year int, area text, age int, rate double", rates)
    exposed = [("A", "BAN", 23, 200), ("A", "WBR", 23, 1000), ("A", "WBR", 30, 428 / 0.1 / 0.8)]
    bench.given("ons.women_at_risk", "area text, ethnic_group text, age int, exposure double", exposed)
    bench.given("ons.group_mix", "area text, ethnic_group text, mix double", [])
    bench.given("base.jump_off", "year int", [(2012,)])
    bench.given("rates.trend", "area text, sex text, age int, fertility_level double", [])
    bench.given("rates.fertility_path", "year int, cohort int, factor double", [])
    bench.given("previous.composition", "area text, scale double", [])
    bench.given("ons.recorded_births", "area text, ethnic_group text, factor double", [])
    bench.given("ons.birth_totals", "area text, births double", [("A", 400)])
    bench.build("rates.fertility_differentials", "rates.differentials", "ons.official")
    bench.build("ons.census_fertility", "ons.fertility", "ons.births")
    assert bench.rows("select sum(unscaled) from ons.births") == [pytest.approx((500,))]
    found = bench.rows("select unscaled, births from ons.births where mother_group = 'BAN'")
    assert found == [pytest.approx((24, 19.2))]


def test_a_differential_averages_two_ages_and_keeps_zones_apart():
    mothers = [("X", 23, 23, "A", 30), ("X", 24, 24, "A", 10), ("Y", 23, 23, "A", 10), ("Y", 24, 24, "A", 10)]
    mothers += [(group, age, age, "B", 5) for group in "XY" for age in (23, 24)]
    columns = "ethnic_group text, age int, age_to int"
    bench = census_bench({"A": "London", "B": "elsewhere"}, "census_mothers", columns, mothers)
    bench.given(
        "base.census_by_age", CELLS, [(a, g, "F", n, 100) for a in "AB" for g in "XY" for n in (23, 24)]
    )
    bench.given("base.groups", "ethnic_group text", ["X", "Y", "Z"])
    bench.given("base.components", "year int, area text, births double", [(2012, "A", 50), (2012, "B", 9)])
    bench.given("rates.fertility", "age int", [(23,)])
    bench.build("rates.fertility_differentials")
    found = bench.mapping("select area || ethnic_group, factor from rates.fertility_differentials")
    assert found == pytest.approx({"AX": 4 / 3, "AY": 2 / 3, "AZ": 1, "BX": 1, "BY": 1, "BZ": 1})


def test_mixing_is_extrapolated_from_older_children_clipped_and_rescaled():
    # Of X's children, Y were 2 points more in each later cohort, and Z 1.5 points fewer.
    shares = [{"X": 89 + 0.5 * age, "Y": 10 - 2 * age, "Z": 1 + 1.5 * age} for age in range(5)]
    children = [("X", child, age, age, "A", n) for age in range(5) for child, n in shares[age].items()]
    columns = "mother_group text, ethnic_group text, age int, age_to int"
    bench = census_bench(
        {"A": "z"}, "census_children", columns, children, end_year=2020, mixing_trend_years=2
    )
    bench.given("base.groups", "ethnic_group text", ["X", "Y", "Z"])
    bench.build("rates.zone_mixing")
    query = "select mother_group || child_group, probability from rates.zone_mixing where year = {}"
    own = {"YY": 1, "ZZ": 1}
    assert bench.mapping(query.format(2012)) == pytest.approx(
        {"XX": 88.5 / 100.5, "XY": 12 / 100.5, "XZ": 0} | own
    )
    assert bench.mapping(query.format(2020)) == pytest.approx({"XX": 88 / 102, "XY": 14 / 102, "XZ": 0} | own)


def test_white_british_are_dropped_within_each_nationality():
    bench = Bench(supplied=["census_ethnic_birthplace"])
    mixes = [("p", "WBR", 0.5), ("p", "BLA", 0.5), ("q", "WBR", 0.1), ("q", "PAK", 0.9)]
    bench.given("rates.birthplace_mixes", "birthplace text, ethnic_group text, probability double", mixes)
    bench.given("ref.asylum_exclusions", "ethnic_group text, excluded boolean", [("WBR", True)])
    seekers = [(2012, "in", "p", 30), (2012, "in", "q", 10), (2012, "in", None, 7)]
    bench.given("base.asylum_seekers", "year int, direction text, birthplace text, persons double", seekers)
    bench.build("rates.birthplace_groups", "rates.asylum_groups")
    found = bench.mapping("select ethnic_group, share from rates.asylum_groups")
    assert found == pytest.approx({"BLA": 0.75, "PAK": 0.25})


def test_nearly_every_real_asylum_seekers_nationality_has_a_birthplace(shared_data):
    bench = Bench()
    build_reference(bench.connection, Resources())
    names = bench.mapping(bench.macro("nationality_names"))
    known = {code for (code,) in bench.rows("select birthplace from ref.birthplace_pools")}
    real = pd.read_csv(shared_data / "migration/asylum_by_nationality_2001_2023.csv")
    placed = real.Nationality.str.lower().map(names).isin(known)
    assert real.Applications[placed].sum() > 0.98 * real.Applications.sum()
    assert names["eritrea"] == "other_south_east_africa"


def test_a_special_population_takes_no_more_than_a_cell_holds():
    bench = Bench()
    members = [(year, "A", group, "M", 20, n) for year, n in ((2011, 5), (2012, 6)) for group in "XY"]
    bench.given("base.special", f"year int, {CELLS}", members)
    bench.given("previous.population", CELLS, [("A", "X", "M", 20, 2), ("A", "Y", "M", 20, 50)])
    bench.build("ons.special", "ons.ordinary_residents")
    assert bench.mapping("select ethnic_group, persons from ons.ordinary_residents") == {"X": 0, "Y": 42}
    assert bench.mapping("select ethnic_group, restored from ons.special") == {"X": 6, "Y": 6}


def test_the_factorised_routes_equal_the_whole_matrix():
    random = np.random.default_rng(3)
    movers, moves = random.random((4, 3)), random.random((4, 4)) * (1 - np.eye(4))
    whole = np.einsum("og,od->odg", movers, moves / moves.sum(axis=1, keepdims=True)).sum(axis=0)
    bench = Bench(supplied=["internal_moves"])
    bench.given("base.areas", "area int", [(area,) for area in range(4)])
    rows = [(*cell, 0, n) for cell, n in np.ndenumerate(movers)]
    bench.given("movers", "area int, ethnic_group int, band int, persons double", rows)
    rows = [(2012, *cell, 0, n) for cell, n in np.ndenumerate(moves) if n]
    bench.given(
        "base.district_moves", "source_year int, origin int, destination int, band int, persons double", rows
    )
    bench.given("base.ages", "band int", [(0,)])
    bench.build("rates.routes", "rates.route_bands")
    found = bench.mapping(
        f"select area, ethnic_group, mix from ({bench.macro('routed_mix', 'movers', 2012)})"
    )
    assert found == pytest.approx(dict(np.ndenumerate(whole / whole.sum(axis=1, keepdims=True))))


def test_the_fit_by_factors_agrees_with_humanleague():
    seed, truth = np.random.default_rng(1).random((2, 5, 4)) * 100
    expected, _ = humanleague.ipf(seed, [np.array([0]), np.array([1])], [truth.sum(1), truth.sum(0)])
    bench = Bench()
    bench.given("seed", "area int, ethnic_group int, n double", [(*at, n) for at, n in np.ndenumerate(seed)])
    bench.given("by_area", "area int, n double", enumerate(truth.sum(1)))
    bench.given("by_group", "ethnic_group int, n double", enumerate(truth.sum(0)))
    bench.given("base.groups", "ethnic_group int", [(group,) for group in range(4)])
    factors = bench.macro("ipf_factors", "seed", "n", "by_group", "by_area", ["area"], 1e-9)
    bench.connection.execute(f"create table factors as {factors}")
    fitted = bench.macro("ipf_table", "seed", "n", "factors", "by_area", ["area"])
    found = bench.mapping(f"select area, ethnic_group, n from ({fitted})")
    assert found == pytest.approx(dict(np.ndenumerate(expected)), abs=1e-6)


def results_bench(population, inflow, **settings):
    bench = Bench(**settings)
    keys = "run text, year int, ethnic_group text"
    bench.given(
        "results.population", f"{keys}, persons double", [("r", 2012, *row) for row in population.items()]
    )
    flows = [("r", 2012, *row, "international_in", "survey") for row in inflow.items()]
    bench.given("results.components", f"{keys}, persons double, component text, detail text", flows)
    bench.given("ref.migration_streams", "stream text, modelled_as text", [("survey", "survey")])
    return bench


def test_table_5s_inputs_give_table_4s_survey_column(shared_data):
    table4, table5 = (pd.read_csv(shared_data.parent / f"published/ons2011_table{n}.csv") for n in (4, 5))
    given = table5.pivot(index="code", columns="measure", values="value")
    bench = results_bench(given.population_2003 * 1000.0, given.ips_inmigration * 100.0)
    bench.build("analysis.sensitivity")
    published = table4[table4.component == "ips_in"].set_index("code").percent_change_in_population
    found = bench.mapping("select ethnic_group, percent_change from analysis.sensitivity")
    assert len(found) == 16
    assert found == pytest.approx(published.to_dict(), abs=0.008)


def test_sampling_errors_pass_through_each_birthplaces_groups():
    bench = results_bench(
        {"X": 9000, "Y": 1000}, {"X": 280, "Y": 120}, stored_tables=["rates.migrant_groups"]
    )
    mixes = [("p", "X", 1), ("p", "Y", 0), ("q", "X", 0.4), ("q", "Y", 0.6)]
    bench.given(
        "rates.young_given_birthplace",
        "pool text, ethnic_group text, probability double, born int",
        [(*mix, 1) for mix in mixes],
    )
    flows = [(2012, "in", "p", 100, 3), (2012, "in", "q", 100, 10)]
    bench.given(
        "base.survey_flows",
        "year int, direction text, pool text, persons double, standard_error double",
        flows,
    )
    bench.build("rates.surveyed_groups")
    bench.connection.execute(
        "create table rates.migrant_groups as select *, 'r' as run from rates.surveyed_groups"
    )
    bench.build("analysis.sampling_error")
    # X has sqrt(3^2 + 4^2) and Y has 6, and the official flow is twice the survey's.
    found = bench.mapping("select ethnic_group, standard_error from analysis.sampling_error")
    assert found == pytest.approx({"X": 10, "Y": 12})


def test_a_fit_that_runs_out_of_rounds_warns_with_its_worst_gap():
    bench = Bench(fit_rounds=3)
    # Only area 0 has any of group 0, and it has room for 10 of the 30 that are wanted.
    bench.given("seed", "area int, ethnic_group int, n double", [(0, 0, 1), (1, 1, 1)])
    bench.given("by_area", "area int, n double", [(0, 10), (1, 40)])
    bench.given("by_group", "ethnic_group int, n double", [(0, 30), (1, 20)])
    bench.given("base.groups", "ethnic_group int", [(0,), (1,)])
    factors = bench.macro("ipf_factors", "seed", "n", "by_group", "by_area", ["area"], 0.001)
    bench.connection.execute(f"create table factors as {factors}")
    assert bench.rows(bench.macro("note_short_of_totals", "factors")) == [
        ("warning", "factors stopped after 3 rounds, short of the groups' totals.", pytest.approx(20))
    ]

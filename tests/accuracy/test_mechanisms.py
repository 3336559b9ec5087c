"""The mechanisms that go beyond the paper: each worked by hand, then together in a run."""

import math

import pytest
from support import Bench
from village import FIRST, SECOND

CELLS = "area text, ethnic_group text, sex text"


def test_the_bulge_at_student_ages_shows_how_many_leave():
    bench = Bench(short_stay_years=5)
    # Of every 100, S has 1 at age 12, 9 at 22 and 3 at 32: of the 8 who came, 6 have gone. W only grows.
    counts = {"S": (1, 9, 3), "W": (2, 4, 6), "M": (97, 87, 91)}
    rows = [(group, 12 + 10 * step, n) for group in counts for step, n in enumerate(counts[group])]
    bench.given("base.population", "ethnic_group text, age int, persons double", rows)
    bench.build("rates.short_stay_shares")
    assert bench.mapping("from rates.short_stay_shares") == pytest.approx({"S": 0.75, "W": 0, "M": 0})


def test_short_stayers_whom_the_survey_misses_leave_at_a_steady_rate():
    bench = Bench(short_stay_years=2, end_year=2013)
    bench.given("rates.short_stay_shares", "ethnic_group text, share double", [("S", 0.75)])
    inflows = [("A", "S", "F", age, 500, n) for age, n in [(20, 100), (21, 0), (22, 0), (40, 20)]]
    bench.given("ons.inflows", f"{CELLS}, age int, stayers double, international_in double", inflows)
    bench.given("ons.outflows", "ethnic_group text, international_out double", [("S", 30)])
    departures = "select age, departures from ons.short_stayers"
    bench.given("previous.short_stayers", f"{CELLS}, age int, remaining double", [])
    # Of 120 immigrants 90 will leave. The survey finds 30, which leaves 60 a year, all of them young.
    bench.build("ons.short_stayers", year=2012)
    assert bench.mapping(departures) == pytest.approx({20: 0, 21: 60, 22: 0, 40: 0})
    bench.connection.execute("create or replace table previous.short_stayers as from ons.short_stayers")
    bench.build("ons.short_stayers", year=2013)
    assert bench.mapping(departures) == pytest.approx({20: 0, 21: 30, 22: 30, 40: 0})


def catchments(positions, moves=()):
    bench = Bench(distance_decay=2.0)
    rows = [(area, axis, at if axis == "x" else 0) for area, at in positions.items() for axis in "xy"]
    bench.given("input.area_positions", "area text, axis text, position double", rows)
    bench.given("base.area_lookup", "source text, area text", [(area, area) for area in "ABC"])
    arrivals = [(2012, "A", 99), (2012, "B", 99), (2012, "C", 199)]
    bench.given("base.components", "year int, area text, internal_in double", arrivals)
    bench.given(
        "base.district_moves", "source_year int, origin text, destination text, persons double", moves
    )
    bench.build("rates.catchments")
    return bench.mapping("select origin, probability from rates.catchments where destination = 'B'")


def test_movers_are_drawn_by_size_and_nearness_unless_they_were_counted():
    # From A, B draws 100 / 1 and C 200 / 9. From C, B draws 100 / 4 and A 100 / 9.
    assert catchments({"A": 0, "B": 1, "C": 3}) == pytest.approx({"A": 9 / 11, "C": 9 / 13})
    assert catchments({}) == pytest.approx({"A": 1 / 3, "C": 1 / 2})
    assert catchments({}, [(2011, "A", "B", 3), (2011, "A", "C", 1), (2021, "A", "C", 80)])[
        "A"
    ] == pytest.approx(0.75)
    # A table that never names B still lets it draw.
    assert catchments({"A": 0, "B": 1, "C": 3}, [(2011, "A", "C", 5)])["A"] == pytest.approx(9 / 11)


def test_arrivals_are_a_geometric_blend_of_residents_and_the_catchments_leavers():
    bench = Bench(catchment_weight=0.5)
    movers = [("A", "X", "F", 0, 64), ("A", "Y", "F", 0, 36), ("B", "X", "F", 0, 1), ("B", "Y", "F", 0, 9)]
    bench.given("ons.leavers", f"{CELLS}, band int, internal_out double", movers)
    bench.given("ons.residents", f"{CELLS}, band int, share double", [("B", "X", "F", 0, 0.16)])
    bench.given("rates.catchments", "origin text, destination text, probability double", [("A", "B", 1)])
    bench.build("ons.catchment_pull")
    assert bench.rows("select factor from ons.catchment_pull") == [pytest.approx((math.sqrt(0.64 / 0.16),))]


def test_an_unforeseen_gain_goes_on_as_a_number_and_a_loss_as_a_share():
    bench = Bench(mover_prior=5.0)
    bench.given("base.earlier_groups", "ethnic_group text, earlier_group text", [("X", "P"), ("Y", "Q")])
    shares = [("A", "X", "F", 0, 0.35), ("A", "Y", "F", 0, 0.65)]
    bench.given("ons.residents", f"{CELLS}, band int, share double", shares)
    bench.given(
        "ons.migrants_by_band", "area text, sex text, band int, internal_in double", [("A", "F", 0, 100)]
    )
    columns = "area text, earlier_group text, counted double, estimated double, arrivals double, years int"
    bench.given("rates.past_errors", columns, [("A", "P", 700, 500, 150, 10), ("A", "Q", 800, 1000, 950, 10)])
    bench.build("ons.past_pull")
    found = bench.mapping("select ethnic_group, factor from ons.past_pull")
    assert found == pytest.approx({"X": 1 + 10 / 40, "Y": math.exp(-10 / 100)})


HINDCAST = """
[runs.hindcast]
extends = "village"
base_year = 2010
end_year = 2011
later_census = 2011
past_run = ""

[[inputs.census_ethnic]]
file = "earlier.csv"

[[inputs.mid_year_population]]
file = "earlier_estimates.csv"
"""


@pytest.mark.slow
def test_a_hindcast_starts_from_the_earlier_census_and_its_errors_go_on(village, finished_village):
    # The first area was 20% Asian and is 40%. The second has stayed at 20%.
    counts = [(2010, area, *group) for area in (FIRST, SECOND) for group in [("White", 800), ("Asian", 200)]]
    village.write_csv("data/earlier.csv", "year,area,ethnic_group,persons", counts)
    estimates = [(2010, FIRST, 1000), (2010, SECOND, 2000)]
    village.write_csv("data/earlier_estimates.csv", "year,area,persons", estimates)
    components = (village.folder / "data/components.csv").read_text()
    village.write("data/components.csv", components + components.partition("\n")[2].replace("2012,", "2011,"))
    village.edit(
        "ethsql.toml", "age_tilt_rounds = 2\n", f'age_tilt_rounds = 2\npast_run = "hindcast"\n{HINDCAST}'
    )
    village.succeeds("run", "village")

    people = f"select ethnic_group, sum(persons) from results.population where area = '{FIRST}'"
    start = dict(village.rows(f"{people} and year = 2010 group by all"))
    assert start == pytest.approx({"WBR": 800, "IND": 150, "CHI": 50}, abs=1)
    arrivals = (
        "select sum(persons) from results.components where run = 'village' and component = 'internal_in'"
        f" and area = '{FIRST}' and ethnic_group = 'IND'"
    )
    assert village.value(arrivals) > finished_village.value(arrivals) + 5
    assert "Asian (ASIAN)" in village.succeeds("backtest", "hindcast").stdout
    assert village.rows("from results.notes where message like 'past_run lacks%'") == []

    village.edit("ethsql.toml", "later_census = 2011", f'later_census = 2011\nareas = ["{FIRST}"]')
    assert "past_run lacks some" in village.run_and_read_notes("village")


def test_a_past_run_needs_an_earlier_census(village):
    village.edit(
        "ethsql.toml",
        "[[inputs.census_ethnic]]",
        '[runs.next]\nextends = "village"\npast_run = "village"\n[[inputs.census_ethnic]]',
    )
    assert "needs a file of census_ethnic for an earlier census" in village.fails("run", "next")


@pytest.mark.parametrize(
    "setting", ["student_ages=[24, 20]", "short_stayer_ages=[]", "short_stay_years=0.25"]
)
def test_a_setting_that_would_be_ignored_is_refused(finished_village, setting):
    assert f"{setting.partition('=')[0]} should be" in finished_village.fails("run", "--set", setting)

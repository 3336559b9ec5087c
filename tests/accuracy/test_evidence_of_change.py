"""Sources that count people in their own way, on a synthetic country whose run lacks what it needs."""

import math
import random

import duckdb
import pytest
from support import Bench, Sandbox

from ethsql.demo import write_demo

# Without these, the run drifts from the truth as a real one does.
LACKING = ("census_migrants", "census_movers", "passenger_survey", "migration_streams")
SOURCES = '\n[[inputs.registers]]\nfile = "register.csv"\n'


def true_people(project, keys, where):
    truth = (project.folder / "truth" / "population.csv").as_posix()
    return duckdb.sql(
        f"select {keys}, sum(persons) from '{truth}' where {where} group by all order by all"
    ).fetchall()


def misallocation(project):
    true = {(area, group): n for area, group, n in true_people(project, "area, ethnic_group", "year = 2009")}
    ours = project.rows(
        "select area, ethnic_group, sum(persons) from results.population where year = 2009 group by all"
    )
    return 50 * sum(abs(n - true[area, group]) for area, group, n in ours) / sum(true.values())


@pytest.fixture(scope="module")
def adrift(tmp_path_factory):
    project = Sandbox(tmp_path_factory.mktemp("adrift"))
    write_demo(project.folder, areas=4, noise=False)
    entries = (project.folder / "ethsql.toml").read_text(encoding="utf-8").split("\n[[inputs.")
    project.write("ethsql.toml", "\n[[inputs.".join(each for each in entries if not each.startswith(LACKING)))
    project.succeeds("run", "ons")
    return project


def with_register(adrift, folder, count):
    """`count` makes each entry from the true children of its area and group."""
    project = adrift.copy(folder / "country")
    children = true_people(project, "year, area, ethnic_group", "age between 5 and 16 and year >= 2003")
    rows = [(year, area, group, "5 to 16", round(count(area, group, n))) for year, area, group, n in children]
    project.write_csv("data/register.csv", "year,area,ethnic group,age,people", rows)
    project.write("ethsql.toml", (project.folder / "ethsql.toml").read_text(encoding="utf-8") + SOURCES)
    return project, project.run_and_read_notes("ons")


def test_a_source_with_a_lasting_bias_still_cuts_the_error(adrift, tmp_path):
    project, notes = with_register(
        adrift, tmp_path, lambda area, group, n: n * random.Random(area + group).uniform(0.6, 1.6)
    )
    print(misallocation(adrift), misallocation(project))
    assert misallocation(project) < 0.85 * misallocation(adrift)
    assert "register.csv steers the groups by how their shares changed from 2003 to 2009" in notes
    moved = project.rows(
        "select year, sum(persons), sum(abs(persons)) from results.components"
        " where component = 'evidence' group by year, area order by year"
    )
    assert all(net == pytest.approx(0, abs=1e-6) for _, net, _ in moved)
    assert {year for year, _, gross in moved if gross > 1e-6} == set(range(2004, 2010))
    area = project.value("select min(area) from results.population")
    assert "evidence" in project.succeeds("explain", "ons", "--area", area, "--group", "IND").stdout.lower()


@pytest.mark.parametrize("spread", [0.1, pytest.param(0.5, marks=pytest.mark.slow)])
def test_a_source_of_pure_noise_does_almost_no_harm(adrift, tmp_path, spread):
    chance = random.Random(1)
    project, notes = with_register(adrift, tmp_path, lambda *_: 500 * math.exp(chance.gauss(0, spread)))
    print(misallocation(adrift), misallocation(project))
    assert misallocation(project) < 1.02 * misallocation(adrift)
    assert "cannot be told from noise" in notes


def zones(run_areas, places):
    bench = Bench()
    ground = {"county": "ABCD", "merged": "EF"} | {district: district for district in "ABCDEF"}
    bench.given("ref.area_parts", "area text, part text", [(a, p) for a in ground for p in ground[a]])
    lookup = [
        (source, area, len(shared) / len(ground[area]), shared == set(parts))
        for source, parts in ground.items()
        for area in run_areas
        if (shared := set(parts) & set(ground[area]))
    ]
    bench.given("base.area_lookup", "source text, area text, share double, inside boolean", lookup)
    bench.given("base.evidence_counts", "place text", [(place,) for place in places])
    bench.build("base.evidence_zones")
    return bench.rows("from base.evidence_zones order by all")


def test_a_county_speaks_only_for_a_run_that_has_most_of_it():
    assert zones("ABCD", ["county"]) == [("county", "county", area, 1) for area in "ABCD"]
    assert zones("A", ["county"]) == []
    assert zones(["merged"], "EF") == [(place, "merged", "merged", 0.5) for place in "EF"]


def test_noise_is_measured_by_zigzags_and_a_steady_change_is_not_noise():
    bench = Bench()
    columns = "source text, series text, zone text, evidence_group text, from_year int, year int"
    changes = {"steady": [0.01] * 4, "zigzag": [0.06, -0.06] * 2, "once": [0.01]}
    rows = [
        (source, "", "A", "X", 2011 + step, 2012 + step, 100_000, change)
        for source in changes
        for step, change in enumerate(changes[source])
    ]
    bench.given("rates.evidence_links", f"{columns}, persons double, change double", rows)
    bench.build("rates.evidence_noise")
    assert bench.rows("select source, noise, drift from rates.evidence_noise order by all") == [
        ("once", pytest.approx(1e-5), pytest.approx(0.01**2 - 3e-5)),
        ("steady", 0, pytest.approx(0.01**2)),
        ("zigzag", pytest.approx(0.12**2 / 6), 0),
    ]


@pytest.mark.parametrize(("year", "in_play"), [(2015, [2020]), (2030, [2020]), (2031, [])])
def test_steps_are_taken_until_the_last_evidence_has_faded_to_a_tenth(year, in_play):
    # 0.8 ** 10 is 0.107, and 0.8 ** 11 is 0.086.
    bench = Bench(evidence_fade=0.8)
    bench.given("rates.evidence_changes", "year int", [(2020,), (2020,)])
    bench.build("ons.evidence_years", year=year)
    assert [each for (each,) in bench.rows("from ons.evidence_years")] == in_play

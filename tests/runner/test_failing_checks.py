"""Each kind of check is seen to fail when a model is broken on purpose."""

import duckdb
import pytest

BROKEN = {
    "people lost before the constraint": (
        ("ons/aged", "age + 1 as age, persons", "age + 1 as age, persons * 0.9 as persons"),
        # The second area starts with 17.6 WBR at each sex and age, and 49 ages lose a tenth of them.
        ["checks.balance failed in 2012", "area E06000002, ethnic_group WBR", "gap -172.480"],
    ),
    "grain": (
        ("ons/aged", "where age < {{ max_age }} - 1", "where age < {{ max_age }}"),
        [
            "ons.aged failed in 2012: grain(area, ethnic_group, sex, age)",
            "aged.sql, line 3",
            "age 50, copies 2",
        ],
    ),
    "non_negative": (
        ("ons/births", "sum(births) as births,", "-sum(births) as births,"),
        ["ons.births failed in 2012: non_negative(births)", "Rows at fault: 6."],
    ),
    "adds_up": (
        ("ons/infants", "coalesce(infants.births, 0) *", "coalesce(infants.births / 2, 0) *"),
        ["ons.infants failed in 2012: adds_up(", "area E06000002, found 24, wanted 48, gap -24"],
    ),
    "probability": (
        ("rates/mortality", "1 - {{ ratio(", "2 - {{ ratio("),
        ["rates.mortality failed: probability(probability)"],
    ),
    "adds_to_one": (
        ("rates/child_given_mother", "percent / sum(percent)", "0.5 * percent / sum(percent)"),
        ["rates.child_given_mother failed: adds_to_one(", "total 0.500"],
    ),
    "component controls": (
        ("ons/deaths", "components: deaths(", "components: departures("),
        ["checks.component_controls failed in 2012", "component deaths, found 0, wanted -20"],
    ),
    "population controls": (
        (
            "ons/controls",
            '{{ controls_with("ons.difference") }}',
            "select control, persons + 1 as persons from base.controls where year = 2012",
        ),
        ["checks.population_controls failed in 2012", "Rows at fault: 204.", ", gap 1"],
    ),
    "a cell that is not a number": (
        ("base/population", "-- checks: non_negative(persons)\n", ""),
        ("base/population", "age, persons, fell", "age, if(age = 9, 0 / 0, persons) as persons, fell"),
        ["checks.cells_valid failed in 2011", "age 9, persons nan"],
    ),
    "a fit that cannot reach its margin": (
        (
            "ons/arrival_pull",
            "totals.internal_in *",
            "totals.internal_in * (ethnic_group <> 'CHI')::integer *",
        ),
        ["ons.arrivals failed in 2012: adds_up(internal_in", "ons.national_arrivals", "CHI, found 0"],
    ),
}
STORED = "select sum(persons), (select finished_at from results.runs) from results.population"


@pytest.mark.parametrize("kind", BROKEN)
def test_a_broken_model_fails_its_check_and_leaves_the_stored_run(village, kind):
    *edits, expected = BROKEN[kind]
    before = village.rows(STORED)
    for model, old, new in edits:
        village.edit(f"sql/{model}.sql", old, new)
    message = village.fails("run", "--set", "fit_rounds=12")
    assert all(words in message for words in expected), message
    assert village.rows(STORED) == before
    assert village.value("select count(*) from duckdb_schemas() where schema_name ~ 'run_[0-9]+'") == 1
    parts = "select count(*) from duckdb_tables() where schema_name = 'run_parts'"
    assert village.value(parts) == village.value("select count(*) from meta.parts")


@pytest.mark.parametrize(
    ("change", "check"),
    [
        ('"results.population" set persons = persons + 1 where year = 2012 and age = 9', "balance"),
        ("\"results.components\" set persons = null where component = 'floor_adjustment'", "balance"),
        ("\"results.population\" set persons = 'nan' where year = 2011 and age = 9", "balance"),
        ("\"results.components\" set component = 'other' where component = 'deaths'", "component_controls"),
        ('"base.control_cells" set year = 1999 where age = 9', "controls_complete"),
    ],
)
def test_check_finds_a_stored_run_that_was_tampered_with(village, change, check):
    with duckdb.connect(village.folder / "warehouse" / "ethsql.duckdb") as connection:
        _, name, update = change.split('"')
        [(part,)] = connection.execute("select part from meta.parts where name = ?", [name]).fetchall()
        connection.execute(f"update run_parts.{part} {update}")
    village.write("ethsql.toml", "")
    assert f"stored run 'village': a check of checks.{check} failed" in village.fails("check")

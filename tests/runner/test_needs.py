"""A model whose header `needs` what the run lacks is an empty table."""

import duckdb
import pytest
from support import Sandbox

FILES = {
    "ethsql.toml": '[runs.first]\nmethod = "gifts"\nbase_year = 2000\nend_year = 2003\n',
    "loaders/tables/gifts.toml": 'description = "Gifts"\nkeys = ["kind"]\nvalues = ["persons"]',
    "data/gifts.csv": "kind,persons\nlarge,100\n",
    "sql/gifts/settings.toml": "kindness = { default = 0 }",
    "sql/base/start.sql": "select 'A' as area, 'X' as ethnic_group, 'F' as sex, 0 as age, 1e0 as persons",
    "sql/gifts/odd.sql": "select 1 as one where {{ year }} % 2 = 1",
    "sql/gifts/gift.sql": """-- needs: input.gifts or kindness, gifts.odd
-- components: gift(persons)
-- checks: not_empty("it ran")
select area, ethnic_group, {{ kindness }} + (select coalesce(sum(persons), 0) from input.gifts) as persons
from base.start""",
    "sql/gifts/population.sql": """-- seed: base.start
select area, ethnic_group, sex, age, earlier.persons + coalesce(gift.persons, 0) as persons
from previous.population as earlier left join gifts.gift as gift using (area, ethnic_group)""",
}
PERSONS = "select list(persons order by year) from results.population"


@pytest.fixture
def project(tmp_path):
    project = Sandbox(tmp_path)
    for name, text in FILES.items():
        project.write(name, text)
    return project


def test_it_runs_only_with_its_setting_and_in_years_when_its_table_has_rows(project):
    project.succeeds("run")
    assert project.value(PERSONS) == [1, 1, 1, 1]
    project.succeeds("run", "--set", "kindness=10")
    assert project.value(PERSONS) == [1, 11, 11, 21]
    assert project.value(
        "select list(year order by year) from results.checks where model = 'gifts.gift'"
    ) == [2001, 2003]


def test_listing_its_input_makes_the_run_out_of_date(project):
    project.succeeds("run")
    project.write("ethsql.toml", FILES["ethsql.toml"] + '[[inputs.gifts]]\nfile = "gifts.csv"\n')
    project.succeeds("run")
    assert project.value(PERSONS) == [1, 101, 101, 201]


@pytest.mark.parametrize(("kindness", "year", "expected"), [(0, 2001, 1), (10, 2002, 11), (10, 2003, 21)])
@pytest.mark.parametrize("command", ["load", "run"])
def test_the_rendered_sql_gives_what_the_run_does(project, command, kindness, year, expected):
    project.write("ethsql.toml", FILES["ethsql.toml"] + f"kindness = {kindness}\n")
    project.succeeds(command)
    sql = project.succeeds("render", "gifts.population", "--year", year).stdout
    with duckdb.connect(project.folder / "warehouse/ethsql.duckdb", read_only=True) as connection:
        assert connection.execute(f"select persons from ({sql})").fetchall() == [(expected,)]


def test_a_file_of_notes_may_run_only_in_some_years(project):
    note = "-- Now and then.\n-- every: 4\nselect 'Seen.' as message from results.population limit 1"
    project.write("sql/notes/seen.sql", note)
    project.succeeds("run", "--to", 2009)
    years = "select list(year order by year) from results.notes where message = 'Seen.'"
    assert project.value(years) == [2000, 2001, 2004, 2008, 2009]
    project.edit("sql/gifts/gift.sql", "-- components", "-- every: 4\n-- components")
    assert "gift.sql, line 2: every has no effect here" in project.fails("run")


def test_a_carried_model_that_is_left_empty_has_forgotten_by_the_next_year(project):
    project.write(
        "sql/gifts/tally.sql",
        "-- needs: gifts.odd\n-- seed: base.start\n-- stored_as: rates.tally\n"
        "select 1 + coalesce(sum(persons), 0) as persons from previous.tally",
    )
    project.write("sql/gifts/odd.sql", "select 1 as one where {{ year }} not in (2003, 2004)")
    project.succeeds("run", "--to", 2006)
    assert project.rows("select year, persons from rates.tally order by year") == [
        (2001, 2),
        (2002, 3),
        (2005, 1),
        (2006, 2),
    ]

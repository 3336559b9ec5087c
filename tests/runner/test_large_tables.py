"""The runner's short cuts for large tables change no result. The method is made up, with plain answers."""

import duckdb
import pytest
from support import Sandbox

from ethsql.run.relations import Relations
from ethsql.run.speed import taking
from ethsql.run.speed.grain import is_surely_unique
from ethsql.run.speed.tuning import Tuning
from ethsql.warehouse.buffers import release_buffers

pytestmark = pytest.mark.slow

FILES = {
    "ethsql.toml": '[runs.first]\nmethod = "growing"\nbase_year = 2000\nend_year = 2003\n',
    "sql/base/start.sql": """-- Two ages in two areas.
-- grain: cell
-- defines: area
select cell, area, 'X' as ethnic_group, 'F' as sex, age, persons::double as persons
from (values (10, 'A', 0, 1), (11, 'A', 1, 2), (20, 'B', 0, 3), (21, 'B', 1, 4))
    as cells (cell, area, age, persons)""",
    "sql/growing/pace.sql": "select if({{ year }} < 2003, 1, 2) as pace",
    "sql/growing/rates.sql": """-- Each cell gains its age, times the pace.
-- grain: cell
-- materialized: until_changed
select cell, area, ethnic_group, age * pace as gain, random() as made
from base.start, growing.pace order by cell""",
    "sql/growing/grown.sql": """-- Last year's people, with their gain.
-- takes: * from growing.rates using (cell)
-- components: births(gain)
-- stored_as: rates.grown
select cell, persons from previous.population order by cell""",
    "sql/growing/population.sql": """-- This year's people.
-- seed: base.start
-- takes: area, ethnic_group, sex, age from base.start using (cell)
select cell, persons + gain as persons from growing.grown order by cell""",
}
POPULATION = "sql/growing/population.sql"
LAST_YEAR = "select area, age, persons from results.population where year = 2003 order by all"
# Age 1 gains 1, 1 and 2.
GROWN = [("A", 0, 1), ("A", 1, 6), ("B", 0, 3), ("B", 1, 8)]
YEARS_IN_EACH_TABLE = """
    select list(column_name::integer order by column_index) as years from duckdb_columns()
    where regexp_full_match(column_name, '[0-9]+') group by table_name order by years
"""


@pytest.fixture
def project(tmp_path):
    project = Sandbox(tmp_path)
    for name, text in FILES.items():
        project.write(name, text)
    return project


@pytest.mark.parametrize(("order", "joins"), [("cell", 0), ("cell desc", 3)])
def test_columns_are_taken_by_key_in_any_order_and_joined_only_if_need_be(project, monkeypatch, order, joins):
    project.edit(POPULATION, "order by cell", f"order by {order}")
    joined, calls = taking.joined, []
    monkeypatch.setattr(taking, "joined", lambda *given, **named: calls.append(1) or joined(*given, **named))
    project.succeeds("run")
    assert project.rows(LAST_YEAR) == GROWN
    assert len(calls) == joins
    assert len(project.rows(YEARS_IN_EACH_TABLE)) == 1 + joins


def test_a_model_with_only_the_first_keys_needs_no_join_and_gains_no_row(project, monkeypatch):
    project.edit("sql/base/start.sql", "(21, 'B', 1, 4)", "(21, 'B', 1, 4), (30, 'C', 0, 0)")
    project.edit(POPULATION, "order by", "where cell < 30 order by")
    monkeypatch.setattr(taking, "joined", lambda rows, *_, **__: pytest.fail(f"{rows} was joined"))
    project.succeeds("run")
    assert project.rows(LAST_YEAR) == GROWN


@pytest.mark.parametrize(
    ("own", "order", "copies"),
    [
        ("select cell, persons from previous.population", "cell", 0),
        ("select cell, persons from previous.population", "cell desc", 3),
        ("select cell, persons from previous.population where true", "cell", 3),
        ("select cell, persons, sex from previous.population", "cell", 2),
    ],
)
def test_columns_that_are_only_passed_on_are_not_copied(project, monkeypatch, own, order, copies):
    """Only the seed, in the first year, holds `sex` itself."""
    project.edit("sql/growing/grown.sql", "select cell, persons from previous.population order by cell", own)
    project.edit("sql/growing/rates.sql", "order by cell", f"order by {order}")
    fill, filled = Relations.fill, []
    monkeypatch.setattr(Relations, "fill", lambda *given: filled.append(given[1]) or fill(*given))
    project.succeeds("run")
    assert project.rows(LAST_YEAR) == GROWN
    assert filled.count("growing.grown__own") == copies


def test_keys_are_compared_again_when_the_other_table_is_made_again(project):
    """The rates of 2003 are new, and in another order."""
    project.edit("sql/growing/grown.sql", "previous.population order by cell", "previous.population")
    project.edit("sql/growing/rates.sql", "order by cell", "order by if(pace = 1, cell, -cell)")
    project.succeeds("run")
    assert project.rows(LAST_YEAR) == GROWN


def test_a_moved_key_passes_on_each_figure_to_its_new_row(project):
    project.write(
        "sql/rates/places.sql", "-- grain: id\nfrom (values (1, 'a'), (2, 'b'), (3, 'c')) as t (id, letter)"
    )
    project.write("sql/rates/counts.sql", "from (values (0, 10), (1, 20)) as t (id, persons)")
    project.write(
        "sql/rates/moved.sql",
        "-- takes: letter from rates.places using (id)\nselect id + 1 as id, persons from rates.counts",
    )
    project.succeeds("run", "--to", 2000)
    assert project.rows("select id, letter, persons from rates.moved order by id") == [
        (1, "a", 10),
        (2, "b", 20),
    ]


def test_a_key_that_repeats_gives_the_rows_of_a_join(project):
    project.write("sql/rates/pair.sql", "from (values (1, 'a'), (1, 'b')) as pair (id, letter)")
    project.write(
        "sql/rates/both.sql", "-- takes: letter from rates.pair using (id)\nselect id from rates.pair"
    )
    project.succeeds("run", "--to", 2000)
    assert project.rows("select letter from rates.both order by 1") == [("a",), ("a",), ("b",), ("b",)]


@pytest.mark.parametrize(
    ("old", "new", "expected"),
    [
        ("select cell,", "select cell + 1 as cell,", "line 3: 2 of its rows have a cell that base.start"),
        ("select cell,", "select nullif(cell, 21) as cell,", "base.start lacks, such as NULL"),
        ("sex, age from", "sex, age, height from", "height"),
        (" using (cell)", "", "line 3: takes should be columns, a table and its key"),
        ("from base.start using", "from base.stat using", "there is no table base.stat"),
        ("-- seed: base.start", "-- materialized: view", "a model with takes cannot be a view"),
        ("-- takes", "-- materialized: until_changed\n-- takes", "a model with seed cannot be until_changed"),
        ("-- takes", "-- defines: sex\n-- takes", "cannot have both takes and defines"),
    ],
)  # fmt: skip
def test_a_mistake_in_taking_is_placed(project, old, new, expected):
    project.edit(POPULATION, old, new)
    message = project.fails("run")
    assert "population.sql" in message
    assert expected in message


def test_a_table_is_kept_until_what_it_reads_has_changed(project):
    project.succeeds("run")
    first, second, third = project.rows("select gain, made from rates.grown where cell = 11 order by year")
    assert first == second
    assert (second[0], third[0]) == (1, 2)


def test_a_kept_table_is_made_again_when_its_own_text_changes(project):
    project.edit("sql/growing/rates.sql", "age * pace", "age * pace * ({{ year }} - 2000)")
    project.succeeds("run")
    assert project.rows("select gain from rates.grown where cell = 11 order by year") == [(1,), (2,), (6,)]


def test_a_year_that_is_out_of_step_is_stored_with_its_own_codes(project):
    """An empty cell comes first, and 2003 leaves it out, so that every other row moves up."""
    project.edit("sql/base/start.sql", "(10, 'A', 0, 1)", "(5, 'C', 0, 0), (10, 'A', 0, 1)")
    project.edit(POPULATION, "order by", "where cell > 5 or {{ year }} < 2003 order by")
    project.succeeds("run")
    assert project.rows(LAST_YEAR) == GROWN
    assert project.rows(YEARS_IN_EACH_TABLE) == [([2000, 2001, 2002],), ([2003],)]


def test_a_population_that_makes_a_code_itself_is_stored_as_it_is(project):
    project.edit(POPULATION, "ethnic_group, sex, age from", "ethnic_group, age from")
    project.edit(POPULATION, "select cell,", "select cell, 'M' as sex,")
    project.succeeds("run")
    sexes = "select distinct year, sex from results.population order by year"
    assert project.rows(sexes) == [(2000, "F"), (2001, "M"), (2002, "M"), (2003, "M")]


def test_a_long_run_stores_every_years_population_once(project):
    project.succeeds("run", "--to", 2026)
    found = project.rows(
        "select year, persons from results.population where area = 'B' and age = 1 order by 1"
    )
    assert found == [(2000, 4), (2001, 5), *((year, 6 + 2 * (year - 2002)) for year in range(2002, 2027))]


def test_a_population_stored_by_stratum_is_kept_beside_later_runs(project):
    """Format 3 also has this layout, in which a view joins the codes to a number."""
    project.succeeds("run")
    with duckdb.connect(project.folder / "warehouse" / "ethsql.duckdb") as connection:
        connection.execute(
            """
            create table run_1.strata as select 10 as stratum, 'A' as area, 'X' as ethnic_group, 'F' as sex;
            create table run_1.results_population as
                select 2003 as year, 1 as age, 10 as stratum, 7.5 as persons;
            create or replace view run_1."results.population" as
                select year, area, ethnic_group, sex, age, persons
                from run_1.results_population inner join run_1.strata using (stratum);
            drop table run_1.population_2000
            """
        )
    project.succeeds("run", "first", "--as", "second")
    totals = "select run, sum(persons) from results.population where year = 2003 group by run order by run"
    assert project.rows(totals) == [("first", 7.5), ("second", 18)]


def test_a_long_run_stores_every_years_components_once(project):
    project.succeeds("run", "--to", 2026)
    births = project.rows("select year, sum(persons), count(*) from results.components group by 1 order by 1")
    assert births == [(year, 2 if year < 2003 else 4, 2) for year in range(2001, 2027)]


@pytest.mark.parametrize(
    ("extra", "is_unique"),
    [("(-1, 'a')", True), ("(59999, 'b')", False), ("(null, 'a'), (null, 'a')", False)],
)
def test_the_quick_proof_of_a_grain_passes_no_repeated_key(extra, is_unique):
    with duckdb.connect() as connection:
        connection.execute(
            "create table cells as select range::integer as id, unnest(['a', 'b'])::enum('a', 'b') as code"
            f" from range(60000); insert into cells values {extra}"
        )
        assert is_surely_unique(connection, "cells", ["id", "code"]) is is_unique
        connection.execute("create view seen as from cells")
        assert is_surely_unique(connection, "seen", ["id", "code"], is_view=True) is is_unique


def test_the_quick_proof_does_not_stand_in_for_a_projects_own_check_of_grain(project):
    project.write("sql/base/many.sql", "-- grain: cell\nselect range - 1 as cell from range(60000)")
    project.edit("sql/growing/pace.sql", "as pace", "as pace from base.many limit 1")
    project.succeeds("run")
    stricter = "select * from {{ table }} where {{ keys[0] }} < 0"
    project.write("macros/mine.sql", "{% macro check_grain(table, keys) %}" + stricter + "{% endmacro %}")
    assert "a check of base.many failed" in project.fails("run")


@pytest.mark.parametrize(("threads", "while_idle"), [(2, 1), (4, 4)])
def test_threads_rest_only_while_lanes_fill_the_cores_and_no_large_table_is_made(threads, while_idle):
    with duckdb.connect(config={"threads": threads}) as connection:
        relations = Relations(connection)
        tuning, seen = Tuning(relations, lanes=2), []
        for rows in (10, 200_000, 10):
            tuning.notice(relations.fill("made.cells", f"from range({rows})"))
            tuning.rest_idle_threads()
            seen += connection.sql("select current_setting('threads')").fetchall()[0]
        assert seen == [while_idle, threads, while_idle]


def test_emptying_the_cache_keeps_the_working_tables_and_the_limit(tmp_path):
    cached = "select memory_usage_bytes from duckdb_memory() where tag = 'BASE_TABLE'"
    with duckdb.connect(
        config={"memory_limit": "1GiB", "temp_directory": str(tmp_path / "spill")}
    ) as connection:
        connection.execute(f"attach '{tmp_path / 'file.duckdb'}' as file")
        connection.execute("create table working as from range(1000000)")
        connection.execute("create table file.written (x double using compression uncompressed)")
        connection.execute("insert into file.written select random() from range(10000000)")
        assert connection.sql(cached).fetchall()[0][0] > 70e6
        release_buffers(connection, "1GiB")
        assert connection.sql(cached).fetchall()[0][0] < 20e6
        after = "select sum(range), current_setting('memory_limit') from working"
        assert connection.sql(after).fetchall() == [(999_999 * 500_000, "1.0 GiB")]

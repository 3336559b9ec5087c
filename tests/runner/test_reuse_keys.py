"""What a key of reused work covers, and that a table comes back from the cache as it went in."""

from functools import partial

import duckdb
import pytest

from ethsql.models.source import Source
from ethsql.models.syntax import syntax_of
from ethsql.run.speed import copies
from ethsql.run.speed.digests import Digests
from ethsql.run.speed.rounding import take_earlier_figures
from ethsql.run.workspace import open_workspace
from ethsql.warehouse.cache import Cache


@pytest.fixture
def workspace():
    with duckdb.connect() as connection, open_workspace(connection, {}) as workspace:
        yield workspace


@pytest.mark.parametrize(
    "rows",
    [
        ("(1, 2), (2, 1)", "(1, 1), (2, 2)", "(1, 1), (2, 2), (0, 0)", "(1, 1), (2, 2), (null, null)"),
        ("(1, []::int[])", "(1, null::int[])", "(1, [null::int])", "(1, [0])"),
        ("(1, 0::hugeint)", "(1, -1::hugeint)", "(1, 0::bigint)", "(1, '0')"),
        ("('a', 'b')", "('b', 'a')", "('ab', '')", "('ab', null::text)", "('a', 'b'), ('a', 'b')"),
    ],
)
def test_tables_that_differ_at_all_have_different_digests(workspace, rows):
    digests = set()
    for values in rows:
        workspace.fill("base.t", f"from (values {values})")
        digests.add(Digests(workspace).measure("base.t").whole)
    assert len(digests) == len(rows)


def test_a_table_comes_back_from_the_cache_exactly_or_is_not_kept(workspace, tmp_path):
    cache = Cache(tmp_path / "a [b] c=d 'e'", "1MB")
    awkward = """
        select 0.1::double / 3 as "A ""b"" c", 'nan'::double, (2::hugeint << 100) + 1, 1.50, null,
            [1.5, null], 'F'::enum('F', 'it''s'), '' as empty, date '2021-03-21', '{"a": 1}'::json
    """
    workspace.fill("base.t", awkward)
    copy = copies.save(workspace, cache, "base.t", "base.t")
    assert copies.restore(workspace, cache, copy, "base.u", partial(workspace.fill, "base.u"))
    saved, restored = (workspace.connection.table(name) for name in ("base.t", "base.u"))
    assert (restored.columns, restored.types) == (saved.columns, saved.types)
    assert repr(restored.fetchall()) == repr(saved.fetchall())

    workspace.fill("base.t", "select [2::hugeint << 100] as listed")
    assert copies.save(workspace, cache, "base.t", "base.t") is None


def test_a_longer_run_takes_earlier_figures_only_up_to_a_real_difference(workspace):
    rates = "select year, rate::double as rate from (values {}) as rates (year, rate)"
    noisy = "0.30000000000000004"
    earlier = rates.format("(2001, '0.3'), (2002, '0.3'), (2003, '0.3')")
    workspace.fill("rates.t", rates.format(f"(2001, '{noisy}'), (2002, '0.30000000001'), (2003, '{noisy}')"))
    take_earlier_figures(workspace, "rates.t", earlier)
    found = workspace.connection.execute("from rates.t order by year").fetchall()
    assert found == [(2001, 0.3), (2002, 0.30000000001), (2003, float(noisy))]


@pytest.mark.parametrize(
    ("sql", "last_year"),
    [
        ("from a.t where year = 2030", 2030),
        ("from a.t as x cross join b where x.year in (2030 - 1, 2031) and y", 2031),
        ("from b left join a.t on t.year = least(2030, y)", 2030),
        ("from b semi join a.t on t.year = 2030", 2030),
        ("from a.t where year = 2030 or y", None),
        ("from a.t where year = 2030 + 1", None),
        ("from a.t where year = 2030 - -1", None),
        ("from a.t where year = 2_030", None),
        ("from a.t where year in (2030, y)", None),
        ("from a.t where year not in (2030)", None),
        ("from a.t as x, b where b.year = 2030", None),
        ("from a.t left join b on t.year = 2030", None),
        ("from b anti join a.t using (y) where year = 2030", None),
        ("from b asof join a.t using (y) where t.year = 2030", None),
        ("from a.t positional join b where t.year = 2030", None),
        ("from a.t as x (y, year) where year = 2030", None),
        ("from (select sum(y) over () as y, year from a.t) where year = 2030", None),
    ],
)
def test_later_years_of_a_table_are_ruled_out_only_where_they_cannot_matter(tmp_path, sql, last_year):
    source = Source(tmp_path, f"-- Größe\n{sql}", sql)
    [mention] = source.mentions
    assert source.last_year_read(mention) == last_year


def test_sql_that_asks_a_file_the_clock_or_chance_is_never_reused():
    volatile = "select distinct function_name from duckdb_functions() where stability = 'VOLATILE'"
    # These fail, wait, log or describe DuckDB's own workings.
    harmless = {"error", "sleep_ms", "write_log", "vector_type"}
    calls = [f"select {name}()" for (name,) in duckdb.sql(volatile).fetchall() if name not in harmless]
    others = [
        "from 'a.csv'",
        "from read_csv('a')",
        "select current_date",
        "select now()",
        "from warehouse.a.t",
    ]
    for sql in [*calls, *others, "from a.t using sample 3", "from duckdb_tables"]:
        assert not syntax_of(sql).is_repeatable, sql
    assert syntax_of("with b as (from range(3)) select age from b, a.t, unnest([1])").is_repeatable

"""A made-up method with one of each thing that a run depends on, written out from a table of choices."""

from support import Sandbox

from ethsql.warehouse.sql import records

CHOICES = {
    # Two of these only swap their values.
    "people": [(10, 20), (20, 10), (10, 21)],
    "second_area": ["E06000002", "E06000003"],
    "end_year": [2005, 2003, 2009],
    "boost": [1.0, 2.0],
    "changes": [
        "",
        '{ assumption = "fertility", factor = 2, from_year = 2004 }',
        '{ assumption = "fertility", factor = { 2002 = 1.5, 2004 = 3 } }',
    ],
    "macro": ["0.5", "0.25", "year / 4000", "end_year / 4000"],
    "view": ["persons", "persons + 1"],
    "order": ["", "desc"],
    "odd_year": [2002, 2004, 2006],
    "filter": [
        "year = {{ year }}",
        "year in ({{ year }} - 1, {{ year }})",
        "year = {{ year }} + 1",
        "year = {{ year }} or year = 2006",
        "year = least({{ year }}, 2003)",
        "year >= {{ year }}",
    ],
    "extra": ["true", "false"],
    "outside_file": [1, 2],
    "reads_outside": ["0", "(select amount from read_csv('FOLDER/amount.csv'))"],
    "rounds": [2, 30],
    "most": [1e9, 1e8, 40],
    "warned_above": [11, 30],
}
FILES = {
    "ethsql.toml": """
[runs.first]
method = "toy"
base_year = 2000
end_year = <end_year>
boost = <boost>
changes = [<changes>]

[[inputs.mid_year_population]]
file = "people.csv"
""",
    "amount.csv": "amount\n<outside_file>\n",
    "sql/toy/settings.toml": "boost = { default = 1.0 }",
    "macros/share.sql": "{% macro share() %}{{ <macro> }}{% endmacro %}"
    "{% macro through() %}{{ share() }}{% endmacro %}",
    "sql/base/places.sql": "-- The areas.\n-- defines: area\nselect area from input.mid_year_population",
    "sql/base/seen.sql": """-- A view.
-- materialized: view
select area, <view> as persons from input.mid_year_population semi join base.places using (area)""",
    "sql/base/start.sql": """-- The seed.
-- grain: cell
select row_number() over (order by area) as cell, area, 'X' as ethnic_group, 'F' as sex, 0 as age, persons
from base.seen order by cell""",
    "sql/base/sorted.sql": "select persons, [persons] as listed, count(*) over ()::hugeint as wide"
    " from base.seen order by persons <order>",
    "sql/rates/leader.sql": "select listed[1] + wide + <reads_outside> as lead from base.sorted limit 1",
    "sql/rates/extra.sql": "select 0.125 as extra where <extra>",
    "sql/rates/path.sql": """select year::integer as year, if(year = <odd_year>, 0.5, 0.1) * {{ boost }}
    as rate
from range(2001, {{ end_year }} + 2) as years (year)""",
    "sql/rates/one.sql": "select 1.0::double as root",
    "sql/rates/root.sql": """-- A square root, by Newton's method.
-- seed: rates.one
-- iterate: <rounds>
-- until: never("abs(root * root - lead) > 1e-9", "it is not near")
select (root + leader.lead / root) / 2 as root, leader.lead
from previous.root cross join rates.leader""",
    "sql/toy/bonus.sql": "-- Optional.\n-- needs: rates.extra\nselect 1 as bonus",
    "sql/toy/births.sql": """-- Births.
-- components: births(births)
-- stored_as: rates.births
-- checks: never("births > <most>", "too many")
-- notes: fell_back("Many were born.", where="births > <warned_above> / 4")
with expected as (
    select
        cell, area, ethnic_group,
        persons * (select sum(rate) from rates.path where <filter>) * {{ through() }}
        + root + (select count(*) from toy.bonus) as births
    from previous.population cross join rates.root
)
select * from {{ with_changes("expected", "births", "fertility") }}""",
    "sql/toy/population.sql": """-- This year's people.
-- seed: base.start
-- takes: area, ethnic_group, sex, age from base.start using (cell)
select cell, persons + births as persons
from previous.population inner join toy.births using (cell) order by cell""",
    "sql/notes/large.sql": "select 'Over <warned_above>.' as message, persons from results.population"
    " where year = {{ year }} and persons > <warned_above>",
}
FIRST_CHOICES = {name: values[0] for name, values in CHOICES.items()}
_LOGS = {"models": "seconds, reused", "checks": "seconds", "runs": None, "provenance": None}
_TABLES = """
    select table_schema, table_name from information_schema.tables
    where table_schema in ('base', 'rates', 'results')
"""


def write_toy(folder, **changed):
    project, choices = Sandbox(folder), FIRST_CHOICES | changed
    for name, text in FILES.items():
        for key, value in choices.items():
            text = text.replace(f"<{key}>", str(value))
        project.write(name, text.replace("FOLDER", folder.as_posix()))
    rows = zip(("E06000001", choices["second_area"]), choices["people"], strict=True)
    project.write_csv("data/people.csv", "year,area,persons", [(2000, *row) for row in rows])
    return project


def all_that_is_stored(project, run="first"):
    """Every row of the run, but for how long things took, and any SQL that names the project's folder."""
    found = {}
    with project.connect() as connection:
        for schema, table in connection.execute(_TABLES).fetchall():
            if (left_out := _LOGS.get(table, "run")) is not None:
                columns = ", ".join({"run", *left_out.split(", ")})
                query = f"select * exclude ({columns}) from {schema}.{table} where run = ?"
                # A public view also has the columns that only other runs have.
                rows = [
                    sorted((name, value) for name, value in row.items() if value is not None)
                    for row in records(connection, query, run)
                ]
                rows = [repr(row).replace(project.folder.as_posix(), "") for row in rows]
                found[schema, table] = rows if table == "notes" else sorted(rows)
    return {name: rows for name, rows in found.items() if rows}

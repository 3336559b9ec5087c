"""A project whose load and run are mostly writing, and whose state is one number."""

from support import Sandbox

AREAS = [f"E0100{number:04}" for number in range(1, 301)]
PROJECT = """
[runs.counting]
method = "counting"
base_year = 2000
end_year = 2004

[[inputs.mid_year_population]]
file = "people.csv"
"""
START = """
select area, 'X' as ethnic_group, 'F' as sex, ages.age, persons
from input.mid_year_population cross join range(40) as ages (age)
"""


def write_counting(folder):
    project = Sandbox(folder)
    project.write("ethsql.toml", PROJECT)
    project.write("sql/base/start.sql", START)
    project.write("sql/counting/population.sql", "-- seed: base.start\nfrom previous.population")
    set_count(project, 1)
    return project


def set_count(project, count):
    project.write_csv("data/people.csv", "year,area,persons", [(2000, area, count) for area in AREAS])


def stored_counts(project):
    """The count in the input and in the results. Each must be whole, and of one version."""
    counts = []
    for table, rows in (
        ("input.mid_year_population", len(AREAS)),
        ("results.population", len(AREAS) * 40 * 5),
    ):
        [(count, found)] = project.rows(f"select persons, count(*) from {table} group by 1")
        assert found == rows
        counts.append(count)
    assert project.value("select count(*) from results.runs") == 1
    return tuple(counts)

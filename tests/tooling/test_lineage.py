"""Lineage by table and by column."""

from xml.etree import ElementTree

import pytest


def test_a_table_is_traced_to_its_files_and_stops_at_last_year(grown):
    assert grown.succeeds("lineage", "growing.births").stdout.splitlines() == [
        "growing.births",
        "├─ growing.population (last year)",
        "└─ rates.growth",
        "   └─ input.growth",
        "      └─ growth.csv",
    ]


def test_with_no_argument_it_shows_the_whole_project(grown):
    lines = grown.succeeds("lineage").stdout.splitlines()
    assert lines.index("input.growth <- growth.csv") < lines.index("results.population <- growing.population")
    assert "results.components <- growing.births, growing.population" in lines


def test_downstream_reaches_the_results(grown):
    said = grown.succeeds("lineage", "input.growth", "--downstream").stdout
    assert "results.population" in said and "base.start" not in said


@pytest.mark.parametrize(
    ("sql", "expected"),
    [
        ("select half as x, rate as y from rates.growth", {"half"}),
        ("select rate * 2 as twice, twice + 1 as x, half from rates.growth", {"rate"}),
        ("select * replace (half as x) from (select *, rate as x from rates.growth)", {"half"}),
        ("select sum(rate) over (partition by area) as x from rates.growth where half > 0", {"rate"}),
        (
            "select 0.0::double as x, 0 as y union all by name select rate as y, half as x from rates.growth",
            {"half"},
        ),
        ("from (pivot (select area, half from rates.growth) on area in ('x') using sum(half))", {"half"}),
        ("select value as x from (unpivot rates.growth on rate, half)", {"*"}),
    ],
)
def test_a_column_is_traced_through_the_sql(project, sql, expected):
    project.write("sql/rates/mine.sql", sql)
    lines = project.succeeds("lineage", "rates.mine.x").stdout.splitlines()
    assert {line.rpartition(".")[2] for line in lines if line[1:].startswith("─ rates.growth")} == expected


def test_the_diagram_has_a_box_for_each_table(grown, tmp_path):
    for name in ("picture.svg", "picture.mmd"):
        grown.succeeds("lineage", "growing.births", "-o", tmp_path / name)
    boxes = {box.find("{*}text").text for box in ElementTree.parse(tmp_path / "picture.svg").findall("{*}g")}
    assert boxes == {"growing.births", "growing.population", "rates.growth", "input.growth", "growth.csv"}
    assert (tmp_path / "picture.mmd").read_text().count("->") == 4

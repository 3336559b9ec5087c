"""What a workbook gives a lay reader: ranges, notes in plain words, and several runs side by side."""

import math
import re

import duckdb
import pandas as pd
import pytest
from shire import GROUPS, ages_in, stored, total
from test_workbook import MEMBERS, exported, published, rows_of, text_of

LIMITS = ["Lower 95% limit", "Lower 80% limit", "Upper 80% limit", "Upper 95% limit"]
VARIANT = """
[publish]
notes = [{notes}]

[runs.more]
extends = "village"
totals = "free"
age_tilt_rounds = 3
changes = [
    {{ assumption = "international_in", factor = 1.25, groups = ["IND"] }},
    {{ assumption = "fertility", target = 40, from_year = 2012 }},
]
"""


@pytest.fixture(scope="module")
def alone(shire, tmp_path_factory):
    return exported(shire, tmp_path_factory.mktemp("alone"), "low")


@pytest.fixture(scope="module")
def together(shire, tmp_path_factory):
    return exported(shire, tmp_path_factory.mktemp("together"), "low", "high", "--round", 1)


@pytest.fixture(scope="module")
def variants(finished_village, tmp_path_factory):
    project = finished_village.copy(tmp_path_factory.mktemp("variants") / "village")
    text = (project.folder / "ethsql.toml").read_text(encoding="utf-8")
    project.write(
        "ethsql.toml", text + VARIANT.format(notes=", ".join(f'"Own note {n}."' for n in range(12)))
    )
    project.succeeds("run", "more")
    return exported(project, project.folder.parent, "village", "more")


def test_a_workbook_has_the_ranges_of_the_warehouse_without_being_asked(shire, alone):
    columns = "area, year, ethnic_group, {}, persons, lower_95, lower_80, upper_80, upper_95"
    whole = {}
    for sheet, view, age in (("Intervals", "ranges", "0"), ("Intervals_age", "ranges_by_age", "age")):
        sql = f"select {columns.format(age)} from analysis.{view} where run = 'low'"
        expected = {row[:4]: row[4:] for row in shire.rows(sql)}
        whole = whole or expected
        units = set()
        for row in rows_of(alone[sheet]):
            found = [row[heading] for heading in ("Population", *LIMITS)]
            if row["Group code"] == "ALL":
                assert found[1:] == ["[x]"] * 4
                continue
            first_age = ages_in(row["Age"])[0] if "Age" in row else 0
            figures = expected[row["Area code"], row["Year"], row["Group code"], first_age]
            people, _, lower, upper, _ = whole[row["Area code"], row["Year"], row["Group code"], 0]
            room = min((upper - lower) / 4, math.sqrt(lower * upper) / 10) * figures[0] / (people or 1)
            units.add(unit := max(100, 10 ** int(math.log10(max(room, 1)))))
            assert found == [published(figure, unit) for figure in figures], row
        assert 100 in units


def test_a_wide_range_rounds_a_figure_further_in_every_table_unless_a_unit_is_chosen(shire, tmp_path):
    project = shire.copy(tmp_path / "shire")
    project.edit("ethsql.toml", "[publish]", "[intervals]\nnational_error = 2\n\n[publish]")
    exact = total(stored(shire, "population", "low"), "SH", groups=["RED"], year=2013)
    assert published(exact, 1000) != published(exact, 100)
    for choice, unit in (([], 1000), (["--round", 100], 100)):
        book = exported(
            project, tmp_path, "low", "--years", "2011,2013", "--geography", "all", "--no-sex", *choice
        )
        found = [
            rows_of(book["EE1"])[1]["Red"],
            rows_of(book["EE6"])[1]["Population, mid-2013"],
            rows_of(book["Summary"])[1]["Population, mid-2013 (projected)"],
        ]
        assert found == [published(exact, unit)] * 3
        assert f"is put at {published(exact, unit):,}," in text_of(book["Notes"])


def test_runs_stand_side_by_side_with_the_firsts_range(shire, together):
    cells = {run: stored(shire, "population", run) for run in ("low", "high")}
    for sheet, count in (("Summary", 4), ("Groups", 96), ("Ages", 288)):
        table = rows_of(together[sheet])
        assert len(table) == count
        for row, run in ((row, run) for row in table for run in cells):
            choice = {"groups": MEMBERS[row["Group code"]], "ages": ages_in(row.get("Age", "All"))}
            assert row[run] == published(total(cells[run], row["Area code"], year=row["Year"], **choice), 1)
    blue = rows_of(together["Summary"])[2]
    assert blue["Lower 80% limit of low"] < blue["low"] < blue["Upper 80% limit of low"]
    settled = next(row for row in rows_of(together["Components"]) if row["Component"] == "Resettlement")
    assert (settled["low"], settled["high"]) == (round(1.7 * 426), round(3 * 1.7 * 426))
    gap = 100 * (total(cells["high"], "SH", year=2013) / total(cells["low"], "SH", year=2013) - 1)
    assert f"{gap:.1f}% higher under 'high'" in text_of(together["Notes"])


def test_runs_with_other_years_and_ages_have_gaps_and_lose_nothing(shire, tmp_path):
    book = exported(shire, tmp_path, "bare", "low", "banded", "--geography", "all", "--round", 1)
    found = {row["Year"]: row for row in rows_of(book["Groups"]) if row["Group code"] == "RED"}
    assert list(found) == [2011, 2012, 2013, 2016, 2021]
    for run in ("bare", "low", "banded"):
        cells = stored(shire, "population", run)
        expected = {year: round(total(cells, "SH", groups=["RED"], year=year)) for year in set(cells.year)}
        assert {year: row[run] for year, row in found.items() if row[run] != "[x]"} == expected


def test_a_csv_of_several_runs_has_each_ones_rows_and_ranges(shire, tmp_path):
    shire.succeeds("export", "low", "high", "-o", tmp_path / "a.csv", "--ages", "broad", "--years", 2013)
    found = pd.read_csv(tmp_path / "a.csv")
    assert list(found.run) == ["low"] * 54 + ["high"] * 54
    assert found.query("run == 'high'").persons.sum() == pytest.approx(
        total(stored(shire, "population", "high"), "SH", year=2013)
    )
    assert (found.query("persons > 0").eval("lower_80 < persons < upper_80")).all()


@pytest.mark.slow
def test_there_are_at_most_ten_notes_and_none_of_the_publishers_is_lost(variants):
    notes = rows_of(variants["Notes"])
    assert 5 <= len(notes) <= 10 and notes[0]["Topic"] == "These are modelled figures"
    assert all(f"Own note {n}." in notes[-1]["Note text"] for n in range(12))


@pytest.mark.slow
def test_the_assumptions_are_in_plain_words_and_no_difference_is_hidden(variants):
    table = {row["Topic"]: row for row in rows_of(variants["Assumptions"])}
    assert table["Changes made"]["village"] == "None."
    assert table["Changes made"]["more"] == (
        "Immigration is 25% higher, for the Indian group. Births are 40 a year, from 2012."
    )
    assert "1 technical difference" in table["Other differences"]["more"]
    assert "age_tilt_rounds = 3, where 'village' has 2." in text_of(variants["Appendix"])


def sheets_with_our_names(book):
    """Such as `census_movers` or `input.births`."""
    return [sheet.title for sheet in book if re.search(r"\b[a-z]+[_.][a-z]+|fall-back", text_of(sheet))]


def test_only_the_appendix_names_a_table_or_a_setting(finished_village, tmp_path):
    assert sheets_with_our_names(exported(finished_village, tmp_path, "village")) == ["Appendix"]


@pytest.mark.slow
def test_nor_does_a_workbook_of_variants(variants):
    assert sheets_with_our_names(variants) == ["Appendix"]


def test_names_stay_text_in_a_readers_notes(alone):
    assert f"The {GROUPS['BLUE']} group aged 0 to 15" in text_of(alone["Notes"])


def test_a_backtests_scores_show_by_group_and_by_age(village, tmp_path):
    """The census is the run, but for 30 Indian children in each area whom it counts as Chinese."""
    cells = "select year, area, ethnic_group, if(age < 16, '0 to 15', '16 and over'), sum(persons)"
    moved = {"IND": -30, "CHI": 30}
    counted = [
        (*row[:4], row[4] + moved.get(row[2], 0) * (row[3] == "0 to 15"))
        for row in village.rows(f"{cells} from results.population where year = 2012 group by all")
    ]
    village.write_csv("later.csv", "year,area,ethnic_group,age,persons", counted)
    village.succeeds("backtest", "village", "--census", village.folder / "later.csv")
    book = exported(village, tmp_path, "village")
    indians = sum(row[4] for row in counted if row[2] == "IND")
    errors = {row["Ethnic group"]: row["Error (%)"] for row in rows_of(book["Accuracy"])}
    assert (errors["Indian"], errors["White British"]) == (round(100 * 60 / indians), 0)
    children = sum(row[4] for row in counted if row[3] == "0 to 15")
    wrong = {row["Age"]: row["In the wrong group (%)"] for row in rows_of(book["Accuracy_age"])[:3]}
    assert (wrong["0 to 15"], wrong["16 and over"]) == (round(100 * 60 / children, 1), 0)
    assert "checked against the census of 2012" in text_of(book["Method"])


def test_a_warning_is_quoted_only_if_it_is_plain_and_not_about_another_place(shire, tmp_path):
    project = shire.copy(tmp_path / "shire")
    with duckdb.connect(project.folder / "warehouse" / "ethsql.duckdb") as connection:
        for message in ("King's Lynn has no women. Look at the file.", "census_movers is empty."):
            connection.execute(
                "insert into results.notes values ('bare', null, 'warning', 'x', ?, null)", [message]
            )
    for areas, quoted in (("C", True), ("A", False)):
        notes = text_of(exported(project, tmp_path, "bare", "--areas", areas)["Notes"])
        assert "2 warnings" in notes and "census_movers" not in notes
        assert ("King's Lynn has no women." in notes) == quoted

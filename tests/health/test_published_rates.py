"""What is saved shows no small count, and gives none away."""

import numpy as np
import openpyxl
import pandas as pd
import pytest
from county import AREAS, FIRST, SECOND, YEARS, frame, list_events
from scipy.optimize import LinearConstraint, milp

KEYS = ["run", "event", "first_year", "last_year", "area", "ethnic_group", "sex"]
PUBLIC = [*KEYS, "geography", "area_name", "level", "person_years", "age_bands"]


@pytest.fixture(scope="module")
def both(county, exact):
    """Each published row, beside the exact one."""
    published = frame(county, "from analysis.published_rates")
    assert list(published.columns) == list(exact.columns[:-1]) and len(published) == len(exact)
    return published.merge(exact, on=KEYS, suffixes=("", "_exact"))


def test_a_row_with_a_small_count_has_nothing_of_it(both, exact):
    small = both[both.observed_exact < 10]
    wider = ["unstated", "reference_observed", "population_lower", "population_upper"]
    assert len(small) > 100
    assert small[[name for name in exact.columns[:-1] if name not in PUBLIC + wider]].isna().all(axis=None)
    few_unstated = both[both.unstated_exact < 10]
    assert len(few_unstated) and few_unstated[["unstated", "direct_if_shared", "direct_if_all"]].isna().all(
        axis=None
    )


def test_every_figure_leads_back_to_the_count_shown_and_is_near_the_exact_one(both):
    shown = both.dropna(subset="observed")
    moves = shown.observed - shown.observed_exact
    assert (shown.observed % 5 == 0).all() and shown.observed.min() == 10
    assert moves.abs().max() <= 6.5 and 1.8 < moves.std() < 2.6 and abs(moves.mean()) < 0.3
    assert both.observed[both.observed_exact > 11].notna().all()
    assert np.allclose(shown.crude_rate * shown.person_years / 1e5, shown.observed)
    assert np.allclose(shown.indirect_ratio * shown.expected / 100, shown.observed)
    # How lopsided Dobson's limits are depends on the count alone.
    above = shown.query("direct_lower > 0")
    skew = (above.direct_upper - above.direct_rate) / (above.direct_rate - above.direct_lower)
    assert np.allclose(skew, (above.crude_upper - above.crude_rate) / (above.crude_rate - above.crude_lower))
    whole = shown.query("area == 'ALL' and ethnic_group == 'ALL'")
    assert np.allclose(whole.expected, whole.observed)
    for name in ("crude", "direct", "indirect"):
        rate = shown[f"{name}_ratio_exact" if name == "indirect" else f"{name}_rate_exact"]
        assert rate.between(shown[f"{name}_lower"], shown[f"{name}_upper"]).all()
    assert (abs(np.log(shown.direct_rate / shown.direct_rate_exact)) < 9 / shown.observed_exact).all()


def test_the_same_events_get_the_same_count_in_any_run(both):
    assert both.groupby(KEYS[1:])["observed"].nunique(dropna=False).max() == 1


@pytest.mark.slow
def test_all_the_totals_and_spans_together_fix_no_small_count(both):
    """The least and the most that each cell could be, given every published count at once."""
    rows = both.query("run == 'single' and event == 'Deaths' and area != 'H'")
    members = {"WHITE": ["WBR", "WHO"], "ASIAN": ["IND", "PAK"], "B": [FIRST, SECOND], "Z": ["Z"]}
    cells = pd.MultiIndex.from_product([YEARS, AREAS, ["WBR", "WHO", "IND", "PAK", "Z"], ["F", "M"]])
    sums, lowest, highest = [], [], []
    for row in rows.itertuples():
        for group, count in [(row.ethnic_group, row.observed), *[("Z", row.unstated)] * (row.level != "all")]:
            within = cells.isin(range(row.first_year, row.last_year + 1), level=0)
            for level, code in enumerate([row.area, group, row.sex], start=1):
                within &= code == "ALL" or cells.isin(members.get(code, [code]), level=level)
            sums.append(within)
            lowest.append(0 if np.isnan(count) else max(count - 6, 10))
            highest.append(11 if np.isnan(count) else count + 6)
    known = LinearConstraint(np.array(sums, dtype=float), lowest, highest)
    ends = np.array(
        [
            [sign * milp(sign * cell, constraints=known, integrality=1).fun for sign in (1, -1)]
            for cell in np.eye(len(cells))
        ]
    )
    small = ends[ends[:, 0] < 10]
    assert len(small) > 50 and (small[:, 1] - small[:, 0]).min() >= 2


def test_the_workbook(county, both, tmp_path):
    county.succeeds("rates", "banded", "-o", tmp_path / "r.xlsx", "--event", "deaths", "--geography", "board")
    book = openpyxl.load_workbook(tmp_path / "r.xlsx")
    assert book.sheetnames == ["Cover", "Contents", "Notes", "Direct", "Indirect", "Crude"]
    assert all(sheet["A2"].value.startswith("SYNTHETIC") for sheet in book)
    assert not any(cell.data_type == "f" for sheet in book for row in sheet for cell in row)
    assert "Other White and Roma" in " ".join(str(cell.value) for cell in book["Notes"]["C"])
    rows = {(row[1], row[5], row[8]): row for row in book["Crude"].values if row[0] == "Deaths"}
    assert {key[0] for key in rows} == {"2021", "2022", "2023", "2021 to 2023"}
    own = both.query("run == 'banded' and event == 'Deaths' and area == 'B' and ethnic_group == 'IND'")
    seen = set()
    for row in own.query("first_year == last_year or last_year - first_year == 2").itertuples():
        years = " to ".join(map(str, sorted({row.first_year, row.last_year})))
        shown = rows[years, {"ALL": "Persons", "F": "Females", "M": "Males"}[row.sex], "Indian"]
        seen.add(is_hidden := bool(np.isnan(row.observed)))
        figures = ("[c]", "[c]") if is_hidden else (row.observed, round(row.crude_rate, 1))
        assert (shown[4], shown[9], shown[11]) == ("=Board", *figures)
    assert seen == {True, False}


def test_exact_counts_are_saved_only_when_asked_for_and_are_marked(county, records, tmp_path):
    path, choices = tmp_path / "r.csv", ["--pool", 2, "--no-sex", "--areas", FIRST, "--geography", "area"]
    county.succeeds("rates", "single", "-o", path, *choices, "--confidential")
    saved = pd.read_csv(path)
    assert {*zip(saved.first_year, saved.last_year, saved.area, saved.sex, strict=True)} == {
        (2021, 2022, FIRST, "ALL"),
        (2022, 2023, FIRST, "ALL"),
    }
    total = records.query("area == @FIRST and year < 2023")["count"].sum()
    assert saved.query("level == 'all' and first_year == 2021").observed.sum() == total
    assert saved.warning.str.contains("CONFIDENTIAL").all()


def test_a_saved_query_reads_the_protected_rates(county, tmp_path):
    path = tmp_path / "q.csv"
    sql = 'select min(Standardised_Rates.observed) as least from analysis."standardised_rates"'
    sql += " where event = 'Deaths'"
    said = county.succeeds("query", sql, "-o", path).stderr
    assert (
        path.read_text(encoding="utf-8") == "least\n10\n"
        and "protected" in said
        and "CONFIDENTIAL" not in said
    )
    said = county.succeeds("query", sql, "-o", path, "--confidential").stderr
    assert path.read_text(encoding="utf-8") == "least\n1\n" and "CONFIDENTIAL" in said
    assert "CONFIDENTIAL" in county.succeeds("query", "from analysis.event_cells limit 0", "-o", path).stderr


@pytest.mark.slow
def test_what_cannot_be_rated_is_said(own_county, tmp_path):
    command = ["rates", "single", "-o", tmp_path / "r.xlsx"]
    list_events(own_county)
    assert "lists no events" in own_county.fails(*command)
    list_events(own_county, cases="year,lsoa,ethnicity,count\n2021,E01000001,A,20\n")
    assert "not known to lie in the run: E01000001" in own_county.fails(*command)
    assert "Did you mean 'Events'" in own_county.fails(*command, "--event", "event")
    text = (
        f"year,area,ethnicity,age,count\n2021,{FIRST},A,0+,900\n2021,{SECOND},A,0+,3\n2021,E08000035,A,0+,7\n"
    )
    list_events(own_county, cases=text)
    said = own_county.succeeds(*command).stderr
    assert "7 of 'Events' are in no rate" in said and "for Redcar" in said and "in Middlesbrough" in said
    notes = " ".join(str(cell.value) for cell in openpyxl.load_workbook(command[-1])["Notes"]["C"])
    assert "Fewer than 10 events are in no rate" in notes
    list_events(own_county, cases=text, again=text)
    assert "again.csv and cases.csv both give 'Events' for 2021" in own_county.fails(*command)

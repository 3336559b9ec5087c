"""`ethsql backtest` on the village, whose census has 60% and 80% White British in its two areas."""

import pytest
from village import FIRST, SECOND

HEADER = "year,area,ethnic_group,persons"
LATER = {FIRST: {"WBR": 500, "IND": 300, "CHI": 200}, SECOND: {"WBR": 1640, "IND": 200, "CHI": 160}}


def write_census(project, name, counts=LATER, year=2012):
    rows = [(year, area, *group) for area in counts for group in counts[area].items()]
    project.write_csv(name, HEADER, rows)
    return project.folder / name


def scores(project, estimate, scheme="all"):
    return project.rows(
        "select areas, majority_error, majority_bias, misallocation from results.backtest_scores"
        f" where estimate = '{estimate}' and scheme = '{scheme}' order by class"
    )


def test_scores_are_printed_and_stored_until_the_run_is_replaced(village):
    shown = village.succeeds("backtest", "village", "--census", write_census(village, "later.csv")).stdout
    # Shares held are 10 points too high in one area, and 2 too low in the other.
    assert scores(village, "shares_held") == [pytest.approx((2, 6, 4, 6))]
    assert scores(village, "shares_held", "region") == [pytest.approx((2, 6, 4, 6))]
    # Every age has the same mix, so ageing changes nothing.
    assert scores(village, "hamilton_perry") == [pytest.approx((2, 6, 4, 6))]
    share = "select 100 * sum(persons) filter (ethnic_group = 'WBR') / sum(persons) from results.population"
    first, second = (village.value(f"{share} where year = 2012 and area = '{area}'") for area in LATER)
    assert scores(village, "run")[0][1] == pytest.approx((abs(first - 50) + abs(second - 82)) / 2)
    assert "North East" in shown
    assert shown.index("Worst areas") < shown.index("Hartlepool") < shown.index("Middlesbrough")
    assert village.value("select count(*) from input.census_ethnic where year = 2012") == 0

    village.succeeds("run", "--set", "boys_per_100_girls=104")
    assert village.rows("from duckdb_views() where view_name like 'backtest%'") == []


def test_the_projects_own_files_serve_and_an_earlier_census_gives_a_trend(village):
    write_census(village, "data/later_part.csv", {FIRST: LATER[FIRST]})
    write_census(village, "data/earlier.csv", {FIRST: {"WBR": 1345, "IND": 336, "CHI": 112}}, 2010)
    village.write("backtest.toml", '[later]\nfile = "later*.csv"\n[earlier]\nfile = "earlier.csv"\n')
    assert "does not cover 1 of the run's areas" in village.succeeds("backtest", "village").stdout
    # Mid-2011 has 102 cells of 6.6, 3.3 and 1.1 people.
    wbr, ind, chi = (
        now * (now + 1) / (then + 1) for now, then in [(673.2, 1345), (336.6, 336), (112.2, 112)]
    )
    assert scores(village, "hamilton_perry")[0][2] == pytest.approx(100 * wbr / (wbr + ind + chi) - 50)


def test_a_later_census_among_the_inputs_is_found(village):
    write_census(village, "data/later.csv")
    listed = '[[inputs.census_ethnic]]\nfile = "later.csv"\n\n[[inputs.components]]'
    village.edit("ethsql.toml", "[[inputs.components]]", listed)
    village.succeeds("load")
    village.succeeds("backtest", "village")
    assert scores(village, "shares_held") == [pytest.approx((2, 6, 4, 6))]


@pytest.mark.parametrize(
    ("counts", "year", "message"),
    [
        (LATER, 2021, "later.csv is a census of 2021, but run 'village' has figures only for 2011 to 2012"),
        (LATER, 2011, "needs a later one"),
        ({"E06000003": LATER[FIRST]}, 2012, "no whole area in common"),
        ({FIRST: {"WBR": 5, "IND": 3}}, 2012, "no figures for Chinese"),
    ],
)
def test_a_census_that_cannot_score_the_run_is_refused(village, counts, year, message):
    census = write_census(village, "later.csv", counts, year)
    assert message in village.fails("backtest", "village", "--census", census)


def test_a_missing_census_is_asked_for(village):
    assert "--census FILE" in village.fails("backtest", "village")
    village.write("backtest.toml", '[later]\nfile = "TS021*.csv"\npublished_as = "Table TS021"\n')
    assert "(Table TS021)" in village.fails("backtest", "village")


def test_year_never_redates_a_listed_census(village):
    village.write_csv(
        "data/later.csv", "area,ethnic_group,persons", [(FIRST, *row) for row in LATER[FIRST].items()]
    )
    village.write("backtest.toml", '[later]\nfile = "later.csv"\nyear = 2021\n')
    assert "there is no census after 2011" in village.fails("backtest", "village", "--year", 2012)


def test_an_earlier_census_that_is_not_earlier_is_refused(village):
    census = write_census(village, "later.csv")
    assert "not from before" in village.fails("backtest", "village", "--census", census, "--earlier", census)


def test_ages_are_scored_on_a_local_table_in_its_own_bands(village):
    # The base has 60%, 30% and 10% at every age. Only the young differ now: 50%, 40% and 10%.
    counts = {"0 to 19": (50, 40, 10), "20 to 64": (120, 60, 20), "65+": (60, 30, 10)}
    rows = [
        (2012, FIRST, age, group, persons)
        for age in counts
        for group, persons in zip(("WBR", "IND", "CHI"), counts[age], strict=True)
    ]
    village.write_csv("ages.csv", "year,area,age,ethnic_group,persons", rows)
    later = write_census(village, "later.csv")
    shown = village.succeeds("backtest", "village", "--census", later, "--ages", village.folder / "ages.csv")
    held = "from results.backtest_ages where estimate = 'shares_held'"
    # The run's ages end at 50 and over, so the last two bands are one.
    assert village.rows(f"select age, age_to, wrong_group {held} and ethnic_group = 'ALL' order by age") == [
        (0, 19, pytest.approx(10)),
        (20, None, pytest.approx(0)),
        (None, None, pytest.approx(2.5)),
    ]
    assert dict(village.rows(f"select ethnic_group, wrong_band {held} and ethnic_group <> 'ALL'")) == (
        pytest.approx({"WBR": 25 - 5000 / 230, "IND": 4000 / 130 - 25, "CHI": 0})
    )
    assert "20 and over" in shown.stdout and "no figures for" not in shown.stdout
    village.write_csv(
        "ages.csv", "year,area,age,ethnic_group,persons", [row for row in rows if "CHI" not in row]
    )
    shown = village.succeeds("backtest", "village", "--census", later, "--ages", village.folder / "ages.csv")
    assert "It has no figures for Chinese, whom these scores leave out." in " ".join(shown.stdout.split())
    assert "cannot score" in village.fails("backtest", "village", "--census", later, "--ages", later)

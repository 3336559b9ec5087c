"""The tables of Peloe, Rees and Phillips (1998)."""

import pytest
from pytest import approx
from support import Sandbox, ethsql
from trial import CAMDEN, INNER, OUTER, Trial, published, table

GROUPS = {
    "white": "WHITE", "black_caribbean": "BLC", "black_african": "BLA", "black_other": "OBL", "indian": "IND",
    "pakistani": "PAK", "bangladeshi": "BAN", "chinese": "CHI", "other_asian": "OAS", "other_other": "OTH",
}  # fmt: skip
TABLES = {"lbs": "peloe1998_table14_lbs", "sar": "peloe1998_table15_sar", "ls": "peloe1998_table16_ls"}
# In the order of Tables 14 to 16. Westminster stands for itself and the City.
INNER_CODES = [33, 7, 12, 13, 14, 19, 20, 22, 23, 25, 28, 30, 32]
CODES = [f"E090000{n:02}" for n in INNER_CODES + [n for n in range(2, 33) if n not in INNER_CODES]]


def test_table_8_africa_split_and_merged():
    born = [(1981, "nc_east_africa", 25_128), (1981, "nc_other_africa", 35_496)]
    born += [(1982, *row[1:]) for row in born]
    shares = [
        (1981, "nc_east_africa", 0.7570),
        (1981, "nc_other_africa", 0.0065),
        (1982, "nc_africa", 0.6254),
    ]
    sample = [(*key, "IND", p) for *key, p in shares] + [(*key, "OTH", 1 - p) for *key, p in shares]
    inputs = {
        "census_birthplace": table("year birthplace persons", born, area=CAMDEN),
        "longitudinal_sample": table(
            "year birthplace ethnic_group persons", sample, area=INNER, classification="six"
        ),
    }
    trial = Trial("birthplace", inputs, base_year=1981, end_year=1982, variant="longitudinal_sample")
    # A probability printed to four places hides up to 0.00005 * 60,624 people.
    assert trial.population("year", ethnic_group="IND") == approx({1981: 19_254, 1982: 37_915}, abs=1.5)


@pytest.fixture(scope="module", params=TABLES)
def repeated(request, shared_data):
    """A run that arrives at one of the paper's estimates, since its table is that estimate."""
    rows = published(shared_data, TABLES[request.param])
    code = dict(zip(dict.fromkeys(row["borough"] for row in rows), CODES, strict=True))

    def cells(rows):
        found = [
            (code[r["borough"]], GROUPS[r["ethnic_group"]], float(r["persons"]))
            for r in rows
            if r["ethnic_group"] in GROUPS
        ]
        return table("area ethnic_group persons", found, year=1991, classification="1991")

    estimates = cells(rows)
    totals = estimates.groupby("area").persons.sum()
    counted = [
        (code[row["area"]], float(row["percent_minority"]) / 100 * totals[code[row["area"]]])
        for row in published(shared_data, "peloe1998_table9")
        if row["measure"] == "census_ncwp" and row["is_total"] == "false"
    ]
    inputs = {
        "census_birthplace": table("area persons", totals.items(), year=1981, birthplace="uk"),
        "census_ethnic_birthplace": estimates.assign(birthplace="uk"),
        "census_ethnic": cells(published(shared_data, "peloe1998_derived_population_1991")),
        "minority_benchmark": table("area persons", counted, year=1981),
    }
    return request.param, code, Trial("birthplace", inputs, base_year=1981, end_year=1981, compare_with=1991)


def test_table_10_correlations(repeated, shared_data):
    method, _, trial = repeated
    fit = trial.tables["results.benchmark_fit"].set_index("wider_area")
    rows = [row for row in published(shared_data, "peloe1998_table10") if row["method"] == method]
    assert len(rows) == 4
    for row in rows:
        column = "correlation_of_counts" if row["basis"] == "absolute" else "correlation_of_percents"
        part = INNER if row["part"] == "Inner London" else OUTER
        assert fit[column][part] == approx(float(row["pearson_r"]), abs=0.002)


def test_table_11_percentages(repeated, shared_data):
    method, _, trial = repeated
    percents = trial.values("results.birthplace_summary", "wider_area ethnic_group", "percent")
    for row in published(shared_data, "peloe1998_table11"):
        if row["method"] == method and row["suspect"] == "false":
            part = INNER if row["part"] == "Inner London" else OUTER
            assert percents[part, GROUPS[row["ethnic_group"]]] == approx(float(row["percent"]), abs=0.051)


def test_table_13_changes(repeated, shared_data):
    method, code, trial = repeated
    changes = trial.values("results.change", "area ethnic_group", "change")
    expected = {
        (code[row["borough"]], GROUPS[row["ethnic_group"]]): int(row["change_1981_1991"])
        for row in published(shared_data, "peloe1998_table13_change")
        if row["method"] == method and row["suspect"] == "false"
    }
    assert len(expected) >= 318
    assert {cell: changes[cell] for cell in expected} == approx(expected, abs=1e-6)


def test_the_london_example_repeats_table_16(shared_data, tmp_path):
    ethsql("init", tmp_path, "--example", "london-1981")
    project = Sandbox(tmp_path)
    project.succeeds("run", "--data", shared_data)
    found = dict(project.rows("select area, persons from results.population where ethnic_group = 'IND'"))
    rows = [row for row in published(shared_data, TABLES["ls"]) if row["ethnic_group"] == "indian"]
    codes = ["CITY-WESTMINSTER", *CODES[1:13]]
    assert found == approx(
        {code: int(row["persons"]) for code, row in zip(codes, rows, strict=False)}, rel=0.04
    )
    assert sum(found.values()) == approx(84_689, rel=0.02)

    # Table 8's counts turn out to be the census's, scaled to mid-year.
    africa = "select birthplace, sum(persons) from results.population_by_birthplace"
    expected = {"nc_east_africa": 25_128, "nc_other_africa": 35_496}
    assert dict(project.rows(f"{africa} where birthplace like '%africa' group by all")) == approx(
        expected, abs=1
    )


@pytest.mark.slow
def test_2011s_probabilities_beat_2011s_shares_in_2021(shared_data, tmp_path):
    ethsql("init", tmp_path, "--example", "birthplace-2021")
    project = Sandbox(tmp_path)
    project.succeeds("run", "--data", shared_data)
    assert project.rows("select count(distinct area), round(sum(persons)) from results.population") == [
        (153, 27_037_428)
    ]
    # An array prototype found that holding 2011's shares misallocates 4.97% of the average area.
    assert project.value("select sum(share_error) / 2 from results.birthplace_scores") < 4.97

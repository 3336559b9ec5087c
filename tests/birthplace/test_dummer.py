"""The tables of Dummer and others (2000), from samples that were reconstructed to fit them."""

import pytest
from pytest import approx
from trial import Trial, published, table

REGION = "E12000001"
GROUPS = {
    "white": "WHITE",
    "indian": "IND",
    "pakistani": "PAK",
    "bangladeshi": "BAN",
    "chinese": "CHI",
    "other": "OTH",
}
# A birthplace for each group of the non-UK-born, as the paper's rules have it.
BORN = {
    "WHITE": "ireland",
    "IND": "india",
    "PAK": "pakistan",
    "BAN": "bangladesh",
    "CHI": "hong_kong",
    "OTH": "nc_africa",
}
AGED = "age age_to persons"


def band(label):
    return tuple(map(int, label.split("-")))


def sex(row):
    return row["sex"][0].upper()


def cells(shared_data, name, birthplace):
    return [
        row for row in published(shared_data, f"dummer2000_{name}")
        if row["birthplace"] == birthplace and row["age_band"] != "total" and row["suspect"] == "false"
    ]  # fmt: skip


@pytest.fixture(scope="module")
def north(shared_data):
    def rows(name):
        return published(shared_data, f"dummer2000_{name}")

    sample = [
        (GROUPS[row["ethnic_group"]], "uk", *band(row["age_band_1991"]), float(row["uk_born_sample_count"]))
        for row in rows("derived_sar_uk_born_fixture")
    ]
    sample += [
        (GROUPS[row["ethnic_group"]], "non_uk", *band(row["age_band"]), float(row["non_uk_born"]))
        for row in rows("derived_sar_counts_1991")
    ]
    # The two women whom the paper takes out.
    sample += [("BAN", "england", 35, 39, 1), ("BAN", "england", 40, 44, 1)]
    census = [
        (GROUPS[row["ethnic_group"]], sex(row), *band(row["age_band"]), float(row["persons"]))
        for row in cells(shared_data, "table3", "all")
    ]
    born = [
        (1981, "uk", sex(row), *band(row["age_band"]), float(row["persons_for_normalised_logits"]))
        for row in rows("derived_uk_born_totals_1981")
    ]
    for year, abroad in (
        (1981, cells(shared_data, "table4", "non_uk_born")),
        (1971, rows("derived_north_region_1971")),
    ):
        born += [
            (year, BORN[GROUPS[row["ethnic_group"]]], sex(row), *band(row["age_band"]), float(row["persons"]))
            for row in abroad
        ]
    count = {
        (r["country_of_birth"], sex(r), r["region"][-4:], r["region"][:8]): float(r["persons"])
        for r in rows("table5")
    }
    boundaries = [
        (code, each, count[name, each, "1974", "northern"], count[name, each, "1974", "north_pr"])
        for name, code in (("India", "india"), ("Pakistan", "pakistan"), ("United Kingdom", "unlisted"))
        for each in "FM"
    ]
    inputs = {
        "census_sample": table(
            f"ethnic_group birthplace {AGED}", sample, year=1991, area=REGION, classification="six"
        ),
        "sample_exclusions": table(
            "ethnic_group birthplace age age_to respondents", [("BAN", "uk", 35, 44, 2)], year=1991
        ),
        "census_ethnic": table(
            f"ethnic_group sex {AGED}", census, year=1991, area=REGION, classification="six"
        ),
        "census_birthplace_by_age": table(f"year birthplace sex {AGED}", born, area=REGION),
        "birthplace_rules": table("ethnic_group birthplace", BORN.items(), share=1),
        "boundary_changes": table(
            "birthplace sex new_boundary old_boundary", boundaries, year=1971, area=REGION
        ),
        "design_factors": table(
            "ethnic_group design_factor",
            [(GROUPS[row["ethnic_group"]], float(row["design_factor"])) for row in rows("design_factors")],
        ),
    }
    settings = {
        "oldest_age": 24,
        "logit_ages": [0, 44],
        "counted_with": {"BAN": "PAK"},
        "counted_with_until": 1971,
    }
    return Trial("backcast", inputs, base_year=1971, end_year=1991, **settings)


def worst_gaps(north, shared_data, name, birthplace):
    """The largest gap from a published figure or limit, for minorities and for White."""
    stored = "results.backcast_limits" if birthplace == "all" else "results.population_by_birthplace"
    frame = north.tables[stored]
    if birthplace != "all":
        frame = frame[frame.birthplace == birthplace.removesuffix("_born")]
    found = frame.set_index(["year", "ethnic_group", "sex", "age"]).to_dict("index")
    gaps = {False: [], True: []}
    for row in cells(shared_data, name, birthplace):
        cell = found[int(row["year"]), GROUPS[row["ethnic_group"]], sex(row), band(row["age_band"])[0]]
        for ours, theirs in (
            ("persons", "persons"),
            ("lower_limit", "ci95_lower"),
            ("upper_limit", "ci95_upper"),
        ):
            if row[theirs]:
                gaps[row["ethnic_group"] == "white"].append(abs(cell[ours] - float(row[theirs])))
    assert len(gaps[False]) >= 40
    return max(gaps[False]), max(gaps[True])


@pytest.mark.parametrize(
    ("name", "birthplace", "minority", "white"),
    [
        ("table3", "uk_born", 1, 1),
        ("table3", "non_uk_born", 1, 1),
        ("table4", "uk_born", 0.6, 1.6),
        ("table4", "non_uk_born", 1e-6, 1e-6),
        ("table6", "uk_born", 0.6, 1.6),
        ("table6", "non_uk_born", 1.1, 1.1),
        # The paper adds rounded parts, and counts Bangladeshis with Pakistanis.
        ("table6", "all", 2, 2.7),
    ],
)
def test_figures_and_limits_match_the_paper(north, shared_data, name, birthplace, minority, white):
    gaps = worst_gaps(north, shared_data, name, birthplace)
    print(name, birthplace, gaps)
    assert gaps[0] <= minority and gaps[1] <= white


def test_the_slopes_are_those_on_which_the_published_figures_lie(north):
    slopes = north.values("rates.backcast_logit", "ethnic_group", "slope")
    expected = {"IND": -0.305, "PAK": -0.400, "BAN": -0.599, "CHI": -0.384, "OTH": -0.242}
    assert {group: 5 * slopes[group] for group in expected} == approx(expected, abs=0.005)


def test_exclusions_and_the_copied_census_are_noted(north):
    assert north.note("excluded from the census sample").persons == approx(2)
    assert north.note("copied from their cohorts").year == 1971

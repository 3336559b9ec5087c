"""Method birthplace on inputs small enough to work by hand."""

import pytest
from pytest import approx
from trial import BARNET, CAMDEN, HACKNEY, INNER, OUTER, Trial, table

from ethsql.errors import EthsqlError

CROSSED = "area birthplace ethnic_group persons"
AGED = "area birthplace ethnic_group age age_to persons"


def estimate(born, inputs, **settings):
    counts = {"census_birthplace": table("area birthplace persons", born, year=1981)}
    return Trial("birthplace", counts | inputs, **{"base_year": 1981, "end_year": 1981} | settings)


def source(columns, rows, year=1991):
    return table(columns, rows, year=year, classification="six")


@pytest.fixture(scope="module")
def three_boroughs():
    born = [
        (CAMDEN, "england", 1000), (CAMDEN, "india", 100), (CAMDEN, "bangladesh", 50),
        (CAMDEN, "nc_east_africa", 30), (CAMDEN, "nc_other_africa", 70),
        (HACKNEY, "england", 2000), (HACKNEY, "india", 200), (HACKNEY, "ireland", 40),
        (BARNET, "england", 500), (BARNET, "india", 10), (BARNET, "pakistan", 20),
    ]  # fmt: skip
    crossed = [
        (CAMDEN, "england", "WHITE", 90), (CAMDEN, "england", "IND", 10),
        (CAMDEN, "india", "IND", 30), (CAMDEN, "india", "WHITE", 10),
        (CAMDEN, "nc_africa", "IND", 2), (CAMDEN, "nc_africa", "OTH", 8),
        (HACKNEY, "england", "WHITE", 50), (HACKNEY, "india", "IND", 0),
        (BARNET, "england", "WHITE", 50), (BARNET, "india", "IND", 20), (BARNET, "pakistan", "PAK", 40),
    ]  # fmt: skip
    later = [(area, "IND", 300) for area in (CAMDEN, HACKNEY, BARNET)] + [(CAMDEN, "WHITE", 900)]
    inputs = {
        "census_ethnic_birthplace": source(CROSSED, crossed),
        "census_ethnic": source("area ethnic_group persons", later),
        "mid_year_population": table(
            "year area persons", [(1981, CAMDEN, 1375), (1981, HACKNEY, 2240), (1991, CAMDEN, 1320)]
        ),
    }
    return estimate(born, inputs, compare_with=1991)


def test_probabilities_are_local_and_one_factor_scales_each_area(three_boroughs):
    # 1000 * 0.1 + 100 * 0.75 + 50 * 0.75 + 100 * 0.2 Indians at the census, and 1375 / 1250 at mid-year.
    assert three_boroughs.population("ethnic_group", area=CAMDEN)["IND"] == approx(232.5 * 1.1)
    assert three_boroughs.population("area") == approx({CAMDEN: 1375, HACKNEY: 2240, BARNET: 530})
    assert three_boroughs.note("no mid-year estimate for some areas, so they keep").persons == 530


def test_an_area_without_a_birthplace_takes_the_next_wider_areas(three_boroughs):
    # Inner London's 3 in 4, and not London's 5 in 6.
    indians = three_boroughs.values(
        "results.population_by_birthplace", "birthplace", area=HACKNEY, ethnic_group="IND"
    )
    assert indians["india"] == approx(150)
    origins = three_boroughs.tables["rates.birthplace_origins"].set_index(["area", "birthplace"])
    assert origins.wider_area[HACKNEY, "india"] == INNER
    assert three_boroughs.note("next wider area").persons == 200 + 40


def test_a_birthplace_missing_everywhere_takes_its_region_and_nobody_vanishes(three_boroughs):
    born = three_boroughs.values("results.population_by_birthplace", "birthplace ethnic_group", "at_census")
    # Camden's sample from Southern Asia is those born in India.
    assert (born["bangladesh", "IND"], born["bangladesh", "WHITE"]) == approx((37.5, 12.5))
    assert three_boroughs.note("nobody born in Bangladesh").persons == 50
    # Ireland must not borrow from "Europe", which is mostly the UK.
    assert "born in Non-United Kingdom" in three_boroughs.note("nobody born in Ireland").message
    assert sum(persons for (place, _), persons in born.items() if place == "ireland") == approx(40)


def test_birthplaces_are_merged_only_as_far_as_the_source_needs(three_boroughs):
    assert three_boroughs.note("East Africa; New Commonwealth Other Africa").persons == 100


def test_change_compares_mid_year_with_mid_year(three_boroughs):
    assert three_boroughs.values("results.change", "ethnic_group", "to_persons", area=CAMDEN)[
        "IND"
    ] == approx(330)


def test_the_census_sample_leaves_out_the_unborn_and_shrinks_outwards():
    sample = [
        (CAMDEN, "uk", "IND", 5, 9, 500), (CAMDEN, "uk", "IND", 10, 14, 5),
        (CAMDEN, "uk", "WHITE", 40, 44, 5),
        (HACKNEY, "uk", "WHITE", 40, 44, 30), (BARNET, "uk", "WHITE", 40, 44, 60),
    ]  # fmt: skip
    # Weights of 50 must not make the sample look large.
    frame = source(AGED, sample).eval("respondents = persons").eval("persons = persons * 50")
    trial = estimate(
        [(CAMDEN, "england", 1000)], {"census_sample": frame}, variant="census_sample", shrinkage=10
    )
    inner = 40 / 50 * (5 / 40) + 10 / 50 * (5 / 100)
    assert trial.population("ethnic_group")["IND"] == approx(1000 * (10 / 20 * 0.5 + 10 / 20 * inner))


@pytest.mark.parametrize(
    ("tables", "indians"),
    [
        # The 30 who were lost were old, and 1 in 10 of the old who stayed is Indian.
        (["longitudinal_losses"], (11 + 3) / 60),
        # 11 / 0.5 against 19 / 0.95.
        (["longitudinal_survival"], 22 / 42),
        # Of the old, 1 Indian stands for 1 who was lost, and 9 others for 9 / 19.
        (["longitudinal_losses", "longitudinal_survival"], (11 + 30 / (1 + 9 / 19)) / 60),
    ],
)
def test_the_longitudinal_sample_is_reweighted_for_those_who_died_or_left(tables, indians):
    members = [
        (INNER, "india", "IND", 0, 49, 10), (INNER, "india", "WHITE", 0, 49, 10),
        (INNER, "india", "IND", 50, None, 1), (INNER, "india", "WHITE", 50, None, 9),
    ]  # fmt: skip
    offered = {
        "longitudinal_losses": table("area birthplace age age_to persons", [(INNER, "india", 50, None, 30)]),
        "longitudinal_survival": table("ethnic_group probability", [("IND", 0.5), ("WHITE", 0.95)]),
    }
    inputs = {name: offered[name].assign(year=1981) for name in tables}
    inputs["longitudinal_sample"] = source(AGED, members, 1981)
    trial = estimate([(CAMDEN, "india", 1000)], inputs, variant="longitudinal_sample")
    assert trial.population("ethnic_group")["IND"] == approx(1000 * indians)


def test_the_combined_variant_keeps_the_samples_totals_and_the_tables_odds():
    crossed = [(CAMDEN, "uk", "IND", 50), (CAMDEN, "uk", "WHITE", 50), (HACKNEY, "uk", "IND", 20)]
    crossed += [(HACKNEY, "uk", "WHITE", 80), (BARNET, "uk", "WHITE", 10)]
    linked = [
        (INNER, "uk", "IND", 1),
        (INNER, "uk", "WHITE", 9),
        (OUTER, "uk", "PAK", 1),
        (OUTER, "uk", "WHITE", 3),
    ]
    inputs = {
        "census_ethnic_birthplace": source(CROSSED, crossed),
        "longitudinal_sample": source(CROSSED, linked, 1981),
    }
    born = [(CAMDEN, "uk", 10_000), (HACKNEY, "uk", 30_000), (BARNET, "uk", 8000)]
    people = estimate(born, inputs, variant="combined").population("area ethnic_group")
    assert people[CAMDEN, "IND"] + people[HACKNEY, "IND"] == approx(4000, abs=0.5)
    odds = [people[area, "IND"] / people[area, "WHITE"] for area in (CAMDEN, HACKNEY)]
    assert odds[0] / odds[1] == approx(4)
    # The table has no Pakistanis there, and the sample has.
    assert people[BARNET, "PAK"] == approx(2000, abs=0.5)


def test_margins_alone_recover_probabilities_that_all_areas_share():
    born = {CAMDEN: (9000, 1000), HACKNEY: (5000, 5000), BARNET: (2000, 8000)}
    counts = [(1991, area, *each) for area in born for each in zip(("uk", "india"), born[area], strict=True)]
    groups = [(area, "IND", 0.1 * uk + 0.8 * india) for area, (uk, india) in born.items()]
    groups += [(area, "WHITE", 10_000 - indians) for area, _, indians in groups]
    inputs = {
        "census_birthplace": table("year area birthplace persons", [*counts, (1981, CAMDEN, "india", 1000)]),
        "census_ethnic": source("area ethnic_group persons", groups),
    }
    trial = estimate([], inputs, variant="census_margins", birthplace_prior=0, margins_tolerance=0.0001)
    assert trial.population("ethnic_group")["IND"] == approx(800, abs=1)


def test_a_variant_without_its_table_says_which_it_needs():
    with pytest.raises(
        EthsqlError, match=r"variant census_sample needs a file under \[\[inputs.census_sample\]\]"
    ):
        estimate([(CAMDEN, "uk", 10)], {}, variant="census_sample")

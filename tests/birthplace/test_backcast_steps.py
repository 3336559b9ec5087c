"""Method backcast on inputs small enough to work by hand, and its logit against statsmodels."""

import numpy as np
import pytest
import statsmodels.api as sm
from pytest import approx
from trial import CAMDEN, HACKNEY, SIX_GROUPS, Trial, table

from ethsql.errors import EthsqlError

SAMPLE = "area birthplace ethnic_group age age_to persons"
BORN = "year area birthplace age age_to persons"
BY_BIRTHPLACE = "results.population_by_birthplace"


def backcast(sample, born, census, inputs=None, **settings):
    tables = {
        "census_sample": table(SAMPLE, sample, year=1991, classification="six"),
        "census_birthplace_by_age": born.assign(sex="F"),
        "census_ethnic": table(
            "area ethnic_group age age_to persons", census, year=1991, sex="F", classification="six"
        ),
    }
    return Trial(
        "backcast", tables | (inputs or {}), base_year=int(born.year.min()), end_year=1991, **settings
    )


def test_the_logit_equals_statsmodels_on_random_samples():
    random = np.random.default_rng(1971)
    areas = [f"E090000{number:02}" for number in range(2, 22)]
    ages = np.arange(0, 90, 5)
    counts = {}
    for area in areas:
        # Some groups are very rare, and some lines very steep.
        odds = np.exp(random.normal(-2.5, 1.5, 6) + np.outer(ages - 20, random.normal(0, 0.06, 6)))
        odds[:, 0] = 1
        counts[area] = random.multinomial(
            random.integers(20, 3000, len(ages)), odds / odds.sum(1, keepdims=True)
        )
    sample = [
        (area, "uk", group, age, age + 4, counts[area][row, column])
        for area in areas for row, age in enumerate(ages) for column, group in enumerate(SIX_GROUPS)
    ]  # fmt: skip
    born = table(BORN, [(1981, area, "uk", 0, 4, 100) for area in areas])
    trial = backcast(sample, born, [(area, "WHITE", 0, 4, 100) for area in areas])
    fitted = trial.tables["rates.backcast_logit"].query("status == 'fitted'")
    assert len(fitted) > 110
    for line in fitted.itertuples():
        members = counts[line.wider_area][:, SIX_GROUPS.index(line.ethnic_group)]
        outcomes = np.column_stack([members, counts[line.wider_area].sum(1) - members])
        model = sm.GLM(outcomes, sm.add_constant(ages + 2.0), family=sm.families.Binomial())
        oracle = model.fit(start_params=model.fit().params, method="newton", tol=1e-12)
        found = [line.intercept, line.slope, line.intercept_error, line.slope_error]
        assert found == approx([*oracle.params, *oracle.bse], abs=1e-6)
    assert trial.population("area", year=1981) == approx(dict.fromkeys(areas, 100))


@pytest.fixture(scope="module")
def awkward():
    """Only Camden is sampled. Among its UK-born none is Chinese, and every Pakistani is under 5."""
    sample = [
        (CAMDEN, "uk", "PAK", 0, 4, 10), (CAMDEN, "uk", "WHITE", 0, 4, 70), (CAMDEN, "uk", "IND", 0, 4, 20),
        (CAMDEN, "uk", "WHITE", 10, 14, 90), (CAMDEN, "uk", "IND", 10, 14, 10),
        (CAMDEN, "india", "IND", 10, 14, 30), (CAMDEN, "india", "WHITE", 10, 14, 10),
        (CAMDEN, "india", "WHITE", 15, 19, 10), (CAMDEN, "india", "OTH", 0, 4, 500),
    ]  # fmt: skip
    born = [
        (1981, area, place, age, age + 4, persons, "unlisted")
        for area in (CAMDEN, HACKNEY) for age in (0, 5)
        for place, persons in (("uk", 1000), ("india", 100), ("pakistan", 50))
    ]  # fmt: skip
    born += [
        (1976, area, "china", 0, 4, 20, parents) for area in (CAMDEN, HACKNEY) for parents in ("UK", "Asia")
    ]
    rules = [("east_asia", "unlisted", "CHI", 1), ("unlisted", "uk", "WHITE", 1)]
    census = [(area, group, 10, 14, 400) for area in (CAMDEN, HACKNEY) for group in ("IND", "PAK")]
    inputs = {
        "birthplace_rules": table("birthplace parents_birthplace ethnic_group share", rules),
        "design_factors": table("ethnic_group design_factor", [("IND", 1.5)]),
    }
    return backcast(sample, table(f"{BORN} parents_birthplace", born), census, inputs, smoothing="sample")


def cell(trial, year, birthplace, group, age):
    frame = trial.tables[BY_BIRTHPLACE].set_index(["area", "year", "birthplace", "ethnic_group", "age"])
    return frame.loc[CAMDEN, year, birthplace, group, age]


def test_a_cohort_in_the_sample_keeps_its_proportions_with_design_factors(awkward):
    indians = cell(awkward, 1981, "uk", "IND", 0)
    margin = 1.96 * 1.5 * 1000 * (0.1 * 0.9 / 100) ** 0.5
    assert (indians.lower_limit, indians.persons, indians.upper_limit) == approx(
        (100 - margin, 100, 100 + margin)
    )


def test_a_cohort_that_the_sample_lacks_comes_from_the_logit(awkward):
    # Two ages fix each line. Half a step past the second, odds of 1/4 then 1/9 have become 2/27.
    indian, white_odds = 2 / 29, 9 * (9 / (7 / 3)) ** 0.5
    total = indian + white_odds / (1 + white_odds) + 10 / 200
    assert cell(awkward, 1981, "uk", "IND", 5).persons == approx(1000 * indian / total)
    assert awkward.note("come from the logit").persons == approx(2000)


def test_empty_and_separated_groups_get_a_message_and_no_nan(awkward):
    assert awkward.note("nobody of group CHI").kind == "warning"
    assert awkward.note("group PAK are separated by age").kind == "warning"
    assert cell(awkward, 1981, "uk", "CHI", 5)[["persons", "false_precision"]].tolist() == [0, True]
    assert np.isfinite(awkward.tables[BY_BIRTHPLACE][["persons", "lower_limit", "upper_limit"]]).all(
        axis=None
    )


def test_those_born_abroad_follow_their_cohort_or_else_all_who_were_born_by_then(awkward):
    # Pakistan is not in the sample, so it borrows from India.
    assert cell(awkward, 1981, "non_uk", "IND", 0).persons == approx(150 * 30 / 40)
    assert cell(awkward, 1981, "non_uk", "IND", 5).persons == approx(150 * 30 / 50)
    assert awkward.note("nobody born in Pakistan").persons == 200
    assert awkward.population("area", year=1981) == approx({CAMDEN: 2300, HACKNEY: 2300})
    assert awkward.note("does not give 1 of the areas apart")


def test_parents_birthplace_reclassifies(awkward):
    found = awkward.values(BY_BIRTHPLACE, "ethnic_group", year=1976, area=CAMDEN, birthplace="non_uk")
    assert found == approx({"CHI": 20, "WHITE": 20})


def test_a_census_without_the_uk_born_copies_their_cohorts(awkward):
    assert cell(awkward, 1976, "uk", "IND", 0).persons == cell(awkward, 1981, "uk", "IND", 5).persons


def test_the_last_census_is_split_by_birthplace(awkward):
    assert cell(awkward, 1991, "uk", "IND", 10).persons == approx(100)
    # No Pakistani of that age is in the sample, and those of other ages are all UK-born.
    assert cell(awkward, 1991, "uk", "PAK", 10).persons == approx(400)
    assert awkward.note("nobody of some groups at some ages").persons == approx(800)


def test_an_exclusion_of_more_than_the_sample_holds_is_refused():
    exclusions = {"sample_exclusions": table("ethnic_group respondents", [("IND", 2)], year=1991)}
    born = table(BORN, [(1981, CAMDEN, "uk", 0, 4, 1)])
    with pytest.raises(EthsqlError, match="fewer such respondents than are excluded"):
        backcast([(CAMDEN, "uk", "IND", 0, 4, 1)], born, [(CAMDEN, "IND", 0, 4, 1)], exclusions)

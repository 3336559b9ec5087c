"""Single models of method gla, on rows worked by hand."""

import numpy as np
import pytest
from gla_by_hand import best_shares
from hypothesis import given, settings
from hypothesis import strategies as st
from support import Bench

GROUPS = ["BLC", "WBC", "WBR"]
COUNTS = "census_band int, mother_group text, father_group text, child_group text, infants double"
RISKS = "age int, age_to int, mother_group text, father_group text, relative_risk double, file text"
# White British mothers of 20 to 24 have 80 infants with White British fathers, and 20 with Caribbean ones.
INFANTS = [(20, "WBR", "WBR", "WBR", 80), (20, "WBR", "BLC", "WBC", 18), (20, "WBR", "BLC", "BLC", 2)]


@pytest.fixture(scope="module")
def bench():
    bench = Bench("gla", mother_bands=[20, 25], oldest_mother=29, supplied=["census_parents"])
    bench.given("base.groups", "ethnic_group text", [(group,) for group in GROUPS])
    bench.given("input.files", "file text, input_table text, position int", [("r.csv", "father_risks", 1)])
    bench.build("base.mother_bands")
    return bench


def fit(bench, infants, pool=(0.1, 0.0, 0.9), supplied=()):
    """The relative risks of the first band, by mother and father, as observed and as fitted."""
    bench.given("counts", COUNTS, [*infants, *((0, *row[1:]) for row in infants)])
    bench.connection.execute(
        "create or replace table base.parent_counts as"
        " select * replace (sum(infants) as infants) from counts group by all"
    )
    bands = {0, *(row[0] for row in infants)}
    pools = [(band, group, share) for band in bands for group, share in zip(GROUPS, pool, strict=True)]
    bench.given("base.parent_pools", "census_band int, ethnic_group text, pool_share double", pools)
    bench.given("input.father_risks", RISKS, supplied)
    bench.build(
        "rates.child_given_parents", "rates.father_errors", "rates.father_shares", "rates.father_risks"
    )
    return [
        bench.mapping(f"select mother_group, father_group, {column} from rates.father_risks where band = 20")
        for column in ("observed_risk", "relative_risk")
    ]


def born(bench, men):
    """Fathers and infants by area and group, for 100 births to White British mothers in each area."""
    bench.given(
        "previous.parents",
        "area text, ethnic_group text, sex text, age int, persons double",
        [(area, *man) for area in men for man in zip(GROUPS, "MMM", [29] * 3, men[area], strict=True)],
    )
    mothers = [(area, 20, "WBR", 100) for area in men]
    bench.given("gla.births", "area text, band int, ethnic_group text, births double", mothers)
    bench.build("gla.fathers", "gla.births_by_parents")
    return [
        bench.mapping(f"select area, {key}, sum(births) from gla.births_by_parents group by all")
        for key in ("father_group", "child_group")
    ]


def test_with_no_unknown_fathers_the_fitted_risks_are_the_observed_ones(bench):
    observed, fitted = fit(bench, INFANTS)
    for risks in (observed, fitted):
        assert [risks["WBR", "BLC"], risks["WBR", "WBR"]] == pytest.approx([0.2 / 0.1, 0.8 / 0.9], abs=1e-12)


def test_unknown_fathers_are_those_who_explain_the_infants(bench):
    _, fitted = fit(bench, [*INFANTS, (20, "WBR", None, "WBC", 54), (20, "WBR", None, "BLC", 6)])
    assert [fitted["WBR", "BLC"], fitted["WBR", "WBR"]] == pytest.approx([0.5 / 0.1, 0.5 / 0.9])


def test_more_men_of_a_group_give_more_fathers_and_mixed_infants(bench):
    fit(bench, INFANTS)
    fathers, infants = born(bench, {"as the census": (100, 0, 900), "four times": (400, 0, 900)})
    assert [fathers["as the census", "BLC"], fathers["four times", "BLC"]] == pytest.approx([20, 50])
    assert [infants["as the census", "WBC"], infants["four times", "WBC"]] == pytest.approx([18, 45])


def test_an_area_without_possible_fathers_takes_the_census_shares(bench):
    fit(bench, INFANTS)
    fathers, _ = born(bench, {"no men": (0, 0, 0), "none of those groups": (0, 50, 0)})
    assert [fathers["no men", "BLC"], fathers["none of those groups", "BLC"]] == pytest.approx([20, 20])


def test_an_age_without_known_fathers_takes_all_ages(bench):
    older = [(25, *row[1:]) for row in INFANTS]
    _, fitted = fit(bench, [*older, (20, "WBR", None, "WBR", 1e-9)])
    assert fitted["WBR", "BLC"] == pytest.approx(2)
    _, infants = born(bench, {"A": (100, 0, 900)})
    assert infants["A", "WBC"] == pytest.approx(18)


def test_mothers_whom_the_table_lacks_have_children_of_their_own_group(bench):
    _, fitted = fit(bench, INFANTS)
    assert [fitted["BLC", father] for father in GROUPS] == [1, 1, 1]
    children = (
        "select distinct child_group, probability from rates.child_given_parents where mother_group = 'BLC'"
    )
    assert bench.rows(children) == [("BLC", 1)]


def test_supplied_risks_replace_the_fitted_ones(bench):
    fit(bench, INFANTS, supplied=[(20, 24, "WBR", "BLC", 9, "r.csv"), (20, 24, "WBR", "WBR", 1, "r.csv")])
    fathers, _ = born(bench, {"A": (100, 0, 900)})
    assert fathers == pytest.approx({("A", "BLC"): 50, ("A", "WBR"): 50})


@settings(max_examples=8)
@given(st.integers(0, 1000))
def test_the_fit_reaches_the_least_error(bench, seed):
    random = np.random.default_rng(seed)
    counts = random.integers(1, 40, (4, 3)) * random.choice([1, 10], (4, 3))
    fathers = [*GROUPS, None]
    fit(bench, [(20, "WBR", fathers[f], GROUPS[c], int(n)) for (f, c), n in np.ndenumerate(counts)])
    rows = bench.rows("select fitted from rates.father_shares where census_band = 20 order by father_group")
    children, target = counts[:3] / counts[:3].sum(axis=1, keepdims=True), counts.sum(axis=0) / counts.sum()
    ours, least = (
        ((shares @ children - target) ** 2).sum()
        for shares in (np.ravel(rows), best_shares(children, target))
    )
    assert ours == pytest.approx(least, abs=1e-9)
    assert np.sum(rows) == pytest.approx(1) and np.min(rows) >= 0


def test_outflows_that_exceed_a_cell_are_floored_and_reported(bench):
    cell = "area text, ethnic_group text, sex text, age int"
    leavers = "survivors double, internal_out double, international_out double"
    bench.given("gla.outflows", f"{cell}, {leavers}", [("A", "WBR", "F", 20, 10, 8, 7)])
    bench.given(
        "gla.inflows", f"{cell}, internal_in int, international_in int", [("A", "WBR", "F", 20, 1, 2)]
    )
    bench.build("gla.unconstrained")
    assert bench.rows("select persons, floor_adjustment from gla.unconstrained") == [(0, 2)]

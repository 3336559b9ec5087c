"""The whole method against the same case worked in NumPy."""

import gla_by_hand
import numpy as np
import pytest
from boroughs import AREAS, GROUPS, MAX_AGE, MOTHERS, SEXES

AXES = {"area": AREAS, "sex": SEXES, "age": range(MAX_AGE + 1), "band": [first for first, _ in MOTHERS]}
MOTHER, FATHER, CHILD = "area, band, mother_group", "father_group", "child_group"
BY_PARENTS = "rates.kept_births_by_parents"
# Each equation's column, table and keys.
EQUATIONS = {
    1: ("initial", "rates.kept_births", "area, band, ethnic_group"),
    2: ("births", "rates.kept_births", "area, band, ethnic_group"),
    5: ("probability", "rates.kept_fathers", f"{MOTHER}, {FATHER}"),
    6: ("probability", BY_PARENTS, f"{MOTHER}, {FATHER}, {CHILD}"),
    7: ("unconstrained", BY_PARENTS, f"{MOTHER}, {FATHER}, {CHILD}"),
    8: ("unconstrained", BY_PARENTS, f"{MOTHER}, {CHILD}"),
    9: ("unconstrained", BY_PARENTS, MOTHER),
    10: ("unconstrained", BY_PARENTS, f"area, {CHILD}"),
    11: ("unconstrained", BY_PARENTS, "area"),
    12: ("births", BY_PARENTS, f"{MOTHER}, {FATHER}, {CHILD}"),
    13: ("persons * (component = 'births')::integer", "results.components", "area, ethnic_group"),
    14: ("persons * (component = 'births')::integer", "results.components", "area"),
    15: ("if(sex = 'M', births, 0)", "rates.kept_infants", "area, ethnic_group"),
    16: ("if(sex = 'F', births, 0)", "rates.kept_infants", "area, ethnic_group"),
}


@pytest.fixture(scope="module")
def by_hand():
    return gla_by_hand.projection()


def array(project, column, table, keys, where="true"):
    axes = [list(AXES.get(key, GROUPS)) for key in keys.split(", ")]
    values = np.zeros([len(axis) for axis in axes])
    for *labels, value in project.rows(
        f"select {keys}, sum({column}) from {table} where {where} group by all"
    ):
        values[tuple(axis.index(label) for axis, label in zip(axes, labels, strict=True))] = value
    return values


@pytest.mark.parametrize("number", EQUATIONS)
def test_each_yearly_equation(finished_boroughs, by_hand, number):
    for year in (2012, 2013, 2014):
        found = array(finished_boroughs, *EQUATIONS[number], where=f"year = {year}")
        np.testing.assert_allclose(found, by_hand[year]["equations"][number], rtol=1e-6, atol=1e-5)


def test_equations_3_and_4_and_the_fitted_risks(finished_boroughs):
    children, observed, fitted = gla_by_hand.parameters()
    keys = f"band, mother_group, {FATHER}"
    both = f"rates.father_risks join rates.child_given_parents using (census_band, mother_group, {FATHER})"
    np.testing.assert_allclose(array(finished_boroughs, "probability", both, f"{keys}, {CHILD}"), children)
    np.testing.assert_allclose(
        array(finished_boroughs, "observed_risk", "rates.father_risks", keys), observed
    )
    found = array(finished_boroughs, "relative_risk", "rates.father_risks", keys)
    np.testing.assert_allclose(found, fitted, atol=1e-6)
    assert fitted.min() == 0 and abs(fitted - observed).max() > 0.1


def test_the_case_needs_equation_12(by_hand):
    equations = by_hand[2012]["equations"]
    assert abs(equations[9] / equations[2] - 1).max() > 0.1


@pytest.mark.parametrize("year", [2011, 2012, 2013, 2014])
def test_every_cell_and_flow(finished_boroughs, by_hand, year):
    keys = "area, ethnic_group"
    found = array(finished_boroughs, "persons", "results.population", f"{keys}, sex, age", f"year = {year}")
    np.testing.assert_allclose(found, by_hand[year]["population"], atol=1e-5, rtol=0)
    for name, flow in by_hand[year].get("flows", {}).items():
        where = f"year = {year} and component = '{name}'"
        found = array(finished_boroughs, "persons", "results.components", keys, where)
        np.testing.assert_allclose(found, flow.sum(axis=(2, 3)), atol=1e-5, rtol=0)


def test_only_the_year_without_components_is_noted_as_modelled(finished_boroughs):
    noted = finished_boroughs.rows("select year from results.notes where message like '%they are modelled%'")
    assert noted == [(2014,)]

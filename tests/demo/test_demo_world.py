"""The simulation's own steps."""

import numpy as np
import pytest

from ethsql.demo.world.ages import age_on
from ethsql.demo.world.chance import Drawn, Exact
from ethsql.demo.world.groups import CODES
from ethsql.demo.world.places import invent_geography
from ethsql.demo.world.simulation import simulate


def history(chance, equal_mortality=True):
    geography = invent_geography(4, np.random.default_rng(0))
    return simulate(geography, 90, chance, equal_mortality=equal_mortality)


def test_the_oldest_age_is_open():
    assert age_on(np.array([1.0, 2, 3, 4])).tolist() == [0, 1, 2, 7]


@pytest.mark.parametrize("chance", [Exact(), Drawn(np.random.default_rng(0))], ids=["exact", "drawn"])
def test_movers_reach_the_destinations_open_to_them(chance):
    movers = np.array([[40_000.0, 0], [0, 7], [3, 0]])
    destinations = np.array([[0, 0.25, 0.75], [1, 0, 0], [0, 1, 0]])
    arrivals, routes = chance.route(movers, destinations)
    assert arrivals == pytest.approx(np.array([[0, 7], [10_003, 0], [30_000, 0]]), rel=0.03)
    assert routes == pytest.approx(np.array([[0, 10_000, 30_000], [7, 0, 0], [0, 3, 0]]), rel=0.03)
    assert routes.sum(axis=1).tolist() == [40_000, 7, 3]


@pytest.mark.parametrize("chance", [Exact(), Drawn(np.random.default_rng(0))], ids=["exact", "drawn"])
def test_every_exit_draws_on_the_same_people(chance):
    first, second = chance.depart(
        np.array([100_000.0, 0, 5]), [np.array([0.5, 0.5, 1]), np.array([0.2, 0.2, 0])]
    )
    assert first == pytest.approx([50_000, 0, 5], rel=0.03)
    assert second == pytest.approx([20_000, 0, 0], rel=0.03)


def test_the_finer_records_agree_with_the_flows():
    year = history(Drawn(np.random.default_rng(0))).years[2005]
    flows = {(flow.component, flow.detail): flow.by_area_and_group for flow in year.flows}
    assert (year.routes.sum(axis=(0, 2)) == flows["internal_out", "areas"].sum(axis=1)).all()
    assert (year.routes.sum(axis=(0, 1)) == flows["internal_in", "areas"].sum(axis=1)).all()
    assert (year.births.by_mother_and_child.sum(axis=1) == flows["births", ""]).all()
    for (direction, stream), migrants in year.migrants.items():
        assert (migrants.sum(axis=1) == flows[f"international_{direction}", stream].sum(axis=0)).all()
    assert flows["international_in", "asylum"][:, CODES.index("WBR")].sum() == 0


def test_migrants_of_each_birthplace_have_the_groups_that_the_census_found():
    country = history(Exact())
    census = country.census_birthplaces.sum(axis=0)
    for direction in ("in", "out"):
        migrants = country.years[2009].migrants[direction, "survey"]
        assert migrants / migrants.sum(axis=0) == pytest.approx(census / census.sum(axis=0))


@pytest.mark.parametrize("equal_mortality", [True, False])
def test_groups_differ_in_mortality_unless_asked_not_to(equal_mortality):
    geography = invent_geography(2, np.random.default_rng(0))
    geography.mortality[:] = 1
    country = simulate(geography, 90, Exact(), equal_mortality=equal_mortality)
    [deaths] = [flow for flow in country.years[2002].flows if flow.component == "deaths"]
    women_aged_70 = country.years[2001].population[:, :, 0, 70].sum(axis=0)
    risks = deaths.by_group_and_age[:, 0, 71] / women_aged_70
    assert np.allclose(risks, risks[0]) == equal_mortality

import humanleague
import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from support import Bench

BENCH = Bench()
COUNTS = st.integers(0, 1000).map(float)


def test_constrain_scales_falls_back_and_leaves_the_uncontrolled():
    BENCH.given(
        "cells",
        "area text, id int, x double, mix double",
        [("A", 1, 1, 9), ("A", 2, 3, 9), ("B", 3, 0, 1), ("B", 4, 0, 2), ("C", 5, 7, 1)],
    )
    BENCH.given("totals", "area text, x double", [("A", 8), ("B", 3)])
    sql = BENCH.macro("constrain", "cells", "x", to="totals", by="area", fallback="mix")
    assert BENCH.rows(f"select x, fell_back from ({sql}) order by id") == [
        (2, False), (6, False), (1, True), (2, True), (7, False)
    ]  # fmt: skip


@given(st.lists(st.tuples(COUNTS, COUNTS), min_size=1, max_size=6))
def test_capping_keeps_the_total_and_respects_every_cap_that_it_can(cells):
    BENCH.given("cells", "area int, x double, most double", [(1, *cell) for cell in cells])
    rows = BENCH.rows(f"select x, most from ({BENCH.macro('cap_and_share', 'cells', 'x', 'most', 'area')})")
    total, room = np.sum(cells, axis=0)
    assert sum(x for x, _ in rows) == pytest.approx(total)
    assert all(x >= 0 and (x <= most + 1e-9 or total > room) for x, most in rows)


@given(st.integers(1, 1000), st.integers(1, 1000), st.integers(-1000, 1000))
def test_plus_minus_gives_the_net_flow(inflow, outflow, net):
    [(factor,)] = BENCH.rows(f"select {BENCH.macro('plus_minus', f'({inflow})', f'({outflow})', f'({net})')}")
    assert factor * inflow - outflow / factor == pytest.approx(net, abs=1e-6)


def test_ipf_agrees_with_humanleague():
    random = np.random.default_rng(1)
    seed, truth = random.uniform(1, 9, (2, 4, 3))
    BENCH.given("cells", "i int, j int, x double", [(*cell, x.item()) for cell, x in np.ndenumerate(seed)])
    BENCH.given("down", "i int, x double", enumerate(truth.sum(1).tolist()))
    BENCH.given("across", "j int, x double", enumerate(truth.sum(0).tolist()))
    step = BENCH.macro("ipf_step", "cells", "x", {"down": ["i"], "across": ["j"]})
    for _ in range(20):
        BENCH.connection.execute(f"create or replace table cells as {step}")
    expected, _ = humanleague.ipf(seed, [np.array([0]), np.array([1])], [truth.sum(1), truth.sum(0)])
    assert np.ravel(BENCH.rows("select x from cells order by i, j")) == pytest.approx(
        expected.ravel(), abs=1e-6
    )


@pytest.mark.parametrize("value", [-1.0, None, "nan", "inf"])
def test_no_kind_of_bad_number_passes_a_check(value):
    BENCH.given("cells", "area int, x double", [(1, value)])
    BENCH.given("totals", "area int, x double", [(1, 5)])
    assert BENCH.rows(BENCH.macro("check_non_negative", "cells", "x"))
    assert BENCH.rows(BENCH.macro("check_probability", "cells", "x"))
    assert BENCH.rows(
        f"select passed from ({BENCH.macro('check_adds_up', 'cells', 'x', 'totals', 'area')})"
    ) == [(False,)]


def test_calendar_years_become_mid_years_and_the_last_is_held():
    bench = Bench(end_year=2014)
    bench.given("flows", "year int, period text", [(2011, "calendar"), (2012, "calendar")])
    sql = bench.macro("nearest_years", "flows")
    assert bench.rows(f"select year, source_year, weight, held from ({sql}) order by all") == [
        (2012, 2011, 0.5, False), (2012, 2012, 0.5, False), (2013, 2012, 1, True), (2014, 2012, 1, True)
    ]  # fmt: skip


def test_ipf_on_a_diagonal_seed_is_judged_by_the_margin_that_it_misses():
    BENCH.given("cells", "i int, j int, x double", [(0, 0, 1), (0, 1, 0), (1, 0, 0), (1, 1, 1)])
    BENCH.given("down", "i int, x double", [(0, 40), (1, 60)])
    BENCH.given("across", "j int, x double", [(0, 50), (1, 50)])
    step = BENCH.macro("ipf_step", "cells", "x", {"down": ["i"], "across": ["j"]})
    BENCH.connection.execute(f"create or replace table cells as {step}")
    check = BENCH.macro("check_adds_up", "cells", "x", "down", "i")
    assert BENCH.rows(f"select i, gap, passed from ({check}) order by i") == [(0, 10, False), (1, -10, False)]

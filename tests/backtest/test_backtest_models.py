"""The steps of a backtest, worked by hand."""

import pytest
from support import Bench

CELLS = "area varchar, ethnic_group varchar, sex varchar, age integer, persons double"


def test_hamilton_perry_carries_on_each_cohorts_change():
    bench = Bench()
    years = [("earlier", 2001), ("base", 2011), ("later", 2021)]
    bench.given("backtest.sources", "role varchar, year integer", years)
    groups = "classification varchar, ethnic_group varchar, scored_group varchar, trend_group varchar"
    bench.given("backtest.groups", groups, [("c", group, group, group) for group in "AB"])

    def cells(prefix, counts):
        return [(*prefix, "X", g, "F", 10 * i, n) for g in counts for i, n in enumerate(counts[g])]

    # Ages 0, 10, 20 and 30 and over. With one added, A's cohorts double and B's stay as they are.
    earlier = cells(("earlier", "c"), {"A": [4, 9, 4, 0], "B": [30, 20, 5, 5]})
    base = cells((2011,), {"A": [10, 9, 19, 9], "B": [40, 30, 20, 10]})
    bench.given("backtest.censuses", f"role varchar, classification varchar, {CELLS}", earlier)
    bench.given("backtest.run", f"year integer, {CELLS}", base + cells((2021,), {"A": [100] * 4}))
    bench.build("backtest.change_ratios", "backtest.hamilton_perry")

    ratios = bench.mapping("select ethnic_group, age, ratio from backtest.change_ratios")
    assert ratios == pytest.approx({(g, age): 2 if g == "A" else 1 for g in "AB" for age in (0, 10, 20, 30)})
    # Women aged 20 to 44 go from 28 to 74 in A, and from 30 to 60 in B.
    children = 10 * 75 / 29, 40 * 61 / 31
    share = children[0] / sum(children) + 20 / 60 + 18 / 48 + 56 / 86
    found = bench.mapping("select ethnic_group, persons from backtest.hamilton_perry")
    assert found == pytest.approx({"A": 100 * share, "B": 400 - 100 * share})


def test_merged_areas_are_scored_whole_or_not_at_all():
    bench = Bench()
    parts = [("AB", "A"), ("AB", "B"), ("CD", "C"), ("CD", "D"), ("EF", "E"), ("EF", "F")]
    bench.given("ref.area_parts", "area varchar, part varchar", parts)
    bench.given("backtest.population", "area varchar", [(area,) for area in ["A", "B", "CD", "E", "G"]])
    keys = "role varchar, year integer, classification varchar"
    bench.given("backtest.sources", f"{keys}, given varchar", [("later", 2021, "c", "later")])
    counted = [("later", 2021, "c", area) for area in ["AB", "C", "D", "EF", "G", "H"]]
    bench.given("backtest.counted", f"{keys}, area varchar", counted)
    bench.build("backtest.areas")
    found = bench.mapping("select part, area from backtest.areas")
    assert found == {"A": "AB", "B": "AB", "C": "CD", "D": "CD", "G": "G"}


def test_a_groups_ages_are_scored_whatever_its_size():
    bench = Bench()
    bench.given("backtest.sources", "role varchar, year integer", [("later", 2021)])
    cells = [("X", 0, 20, 30), ("X", 50, 20, 20), ("Y", 0, 80, 70), ("Y", 50, 80, 80)]
    columns = (
        "estimate varchar, area varchar, ethnic_group varchar, age integer, counted double, estimated double"
    )
    bench.given("backtest.age_cells", columns, [("run", "A", *cell) for cell in cells])
    bench.build("backtest.ages")
    # X is 60% young and not 50%, and Y 46.7%.
    by_group = bench.mapping("select ethnic_group, wrong_band from backtest.ages where age is null")
    assert by_group == pytest.approx({"X": 10, "Y": 10 / 3, "ALL": (4 + 16 / 3) / 2})
    by_band = bench.mapping("select age, wrong_group from backtest.ages where ethnic_group = 'ALL'")
    assert by_band == pytest.approx({0: 10, 50: 0, None: 5})

"""The built-in models are written so that a longer run and a variant can share an earlier run's years."""

import pytest

BUILT = "select distinct year from results.models where run = '{}' and not reused and year > 0 order by 1"
CELLS = "select persons from results.population where run = '{}' order by year, area, ethnic_group, sex, age"
CHANGE = "changes=[{assumption='international_in', factor=1.2, from_year=2018}]"


@pytest.mark.slow
@pytest.mark.parametrize("method", ["ons", "ethpop"])
def test_a_longer_run_and_its_variant_build_only_their_own_years(town, method, monkeypatch):
    monkeypatch.delenv("ETHSQL_CACHE")

    def run(name, *settings, force=()):
        words = [word for setting in (f"method={method}", *settings) for word in ("--set", setting)]
        town.succeeds("run", "town", "--as", name, *words, *force)
        return [year for (year,) in town.rows(BUILT.format(name))]

    run("short")
    assert run("long", "end_year=2018") == [2017, 2018]
    assert run("variant", "end_year=2018", CHANGE) == [2018]
    assert run("afresh", "end_year=2018", CHANGE, force=["--force"]) == list(range(2012, 2019))
    reused, afresh = ([cell for (cell,) in town.rows(CELLS.format(name))] for name in ("variant", "afresh"))
    assert reused == pytest.approx(afresh, abs=1e-6)

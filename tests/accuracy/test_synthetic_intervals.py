"""Intervals on the synthetic country: calibrated on its first four years, and tested on its eighth."""

import pandas as pd
import pytest
from support import Sandbox

from ethsql.demo import write_demo
from ethsql.project.config import Project

pytestmark = pytest.mark.slow


def test_the_80_percent_intervals_cover_the_truth(tmp_path):
    truth = pd.read_csv(write_demo(tmp_path, rough_census=True).true_population)
    project = Sandbox(tmp_path)

    def backtest(year):
        counts = truth[truth.year == year].groupby(["year", "area", "ethnic_group"]).persons.sum()
        counts.to_csv(tmp_path / "census.csv")
        project.succeeds("backtest", "ons", "--census", tmp_path / "census.csv")

    project.succeeds("run", "ons")
    backtest(2005)
    sizes = Project.open(tmp_path).config.intervals
    assert project.rows("select * exclude (run) from results.backtest_model_error") == [
        pytest.approx((sizes.national_error, sizes.local_error, sizes.chance_error), rel=0.2)
    ]
    project.succeeds("intervals", "ons", "--replicates", 10)
    backtest(2009)
    covered = project.value("select within_80 from results.backtest_coverage where ethnic_group = 'ALL'")
    print(f"The 80% intervals hold {covered:.1f}% of the true shares.")
    assert 70 <= covered <= 90

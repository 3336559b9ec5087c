"""The demo's runs `birthplace` and `backcast`, against its truth."""

import pytest
from support import Sandbox

from ethsql.demo import write_demo


@pytest.mark.slow
def test_both_runs_come_near_the_truth(tmp_path):
    write_demo(tmp_path, areas=3)
    project = Sandbox(tmp_path)
    project.succeeds("run", "birthplace", "backcast")
    for run, year, truth in (("birthplace", 2001, "population"), ("backcast", 1991, "population_1991")):
        sums = f"select area, ethnic_group, sum(persons) as persons from {{}} where year = {year}"
        found = sums.format("results.population") + f" and run = '{run}' group by all"
        actual = sums.format(f"'{(tmp_path / 'truth' / truth).as_posix()}.csv'") + " group by all"
        [(coverage, misallocated)] = project.rows(f"""
            select
                sum(found.persons) / sum(actual.persons),
                sum(abs(found.persons - actual.persons)) / sum(actual.persons) / 2
            from ({found}) as found inner join ({actual}) as actual using (area, ethnic_group)
        """)
        assert coverage == pytest.approx(1)
        assert misallocated < 0.04

"""The example england-wales-2051 on the official files, and a base from the 2021 Census."""

import pytest
from python_calamine import CalamineWorkbook
from support import Sandbox, ethsql

pytestmark = pytest.mark.slow


def test_the_trend_for_england_is_near_the_national_projection(tmp_path, shared_data):
    ethsql("init", tmp_path, "--example", "england-wales-2051")
    project = Sandbox(tmp_path)
    project.succeeds("run", "trend-ef", "--data", shared_data, "--to", 2043)
    workbook = CalamineWorkbook.from_path(shared_data / "projections" / "npp_2018_england.xls")
    header, *rows = workbook.get_sheet_by_name("Population").to_python()
    for year, within in ((2018, 1e-9), (2043, 0.02)):
        found = project.value(
            f"select sum(persons) from results.population where year = {year} and area ^@ 'E'"
        )
        assert found == pytest.approx(sum(row[header.index(str(year))] for row in rows), rel=within)


def test_a_base_of_nineteen_groups(tmp_path, shared_data):
    ethsql("init", tmp_path, "--example", "england-wales-2021")
    project = Sandbox(tmp_path)
    project.succeeds("run", "projection", "--data", shared_data, "--to", 2023, "--set", "method=ethpop")
    assert (
        project.value("select count(distinct ethnic_group) from results.population where year = 2023") == 19
    )
    growth = "select sum(persons) filter (year = 2023) / sum(persons) filter (year = 2022)"
    assert 0.99 < project.value(f"{growth} from results.population") < 1.02

"""A district's report, with its small-area run."""

import json

import pytest
from borough import MSOAS, NORTH, QUAY, name_of
from browsing import reading


@pytest.mark.slow
def test_a_district_is_mapped_by_neighbourhood(finished_borough, browser, tmp_path):
    # This map suits the neighbourhoods, and has nothing for the districts.
    hexes = {code: {"q": at, "r": 0} for at, code in enumerate(MSOAS)}
    (tmp_path / "map.json").write_text(json.dumps({"layout": "odd-r", "hexes": hexes}))
    path = tmp_path / "report.html"
    finished_borough.succeeds("report", "districts", "msoa", "--map", tmp_path / "map.json", "-o", path)
    asian = finished_borough.rows(
        "select area, sum(persons) from results.population"
        " where run = 'msoa' and year = 2021 and ethnic_group = 'ASIAN' group by all"
    )
    with reading(browser, path) as reader:
        reader.visit(place=NORTH, group="broad:ASIAN", year=2021)
        district = reader.text("#chosen")
        assert reader.text("#map h2") == "Across the neighbourhoods"
        assert reader.page.locator("#map .area").count() == 4
        assert reader.column("map", "People") == pytest.approx(
            {name_of(code): persons for code, persons in asian if code in MSOAS[:4]}, rel=0.05, abs=1
        )
        assert f"highest in {name_of(QUAY)}" in reader.text("#sentences")
        assert not reader.page.is_visible("#scenarios")
        reader.page.click(f"#map button:text-is('{name_of(QUAY)}')")
        reader.settle()
        assert name_of(QUAY) in reader.text("#chosen") and reader.page.is_visible("#wider")
        reader.page.fill("#place", NORTH)
        reader.press("Enter")
        assert reader.text("#chosen") == district

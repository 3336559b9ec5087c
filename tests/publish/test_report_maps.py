"""The maps that a report is given."""

import json

import pytest


def square(code, west, south):
    ring = [[west, south], [west + 1, south], [west + 1, south + 1], [west, south + 1], [west, south]]
    return {
        "properties": {"OBJECTID": 1, "LAD21CD": code},
        "geometry": {"type": "Polygon", "coordinates": [ring]},
    }


def map_of(project, folder, run, document):
    (folder / "map.json").write_text(json.dumps(document))
    said = project.succeeds("report", run, "--map", folder / "map.json", "-o", folder / "out.html").stderr
    text = (folder / "out.html").read_text(encoding="utf-8")
    return json.loads(text.partition('id="figures">')[2].partition("</script>")[0])["maps"][0], said


def test_geojson_in_degrees_is_projected_and_a_missing_area_is_named(shire, tmp_path):
    drawn, said = map_of(shire, tmp_path, "bare", {"features": [square("A", 0, 59.1), square("B", 0, 60.1)]})
    # At 60 degrees north a degree of longitude is half one of latitude, and north is up the page.
    assert drawn["size"] == [375, 1500]
    assert drawn["paths"]["B"] == "M0,750l375,0 0,-750 -375,0 0,750z"
    assert drawn["missing"] == ["King's Lynn"] and "no shape for King's Lynn" in said


def test_a_hex_map_may_use_older_codes(finished_village, tmp_path):
    hexes = {"00EB": {"q": 0, "r": 0}, "E06000002": {"q": 0, "r": 1}, "E06000003": {"q": 9, "r": 9}}
    drawn, _ = map_of(finished_village, tmp_path, "village", {"layout": "odd-r", "hexes": hexes})
    assert list(drawn["paths"]) == ["E06000001", "E06000002"]
    # Two hexagons, half a width apart: 1.5 across, and 3.5 over the root of 3 down.
    assert drawn["size"] == [round(1500 * 1.5 / (3.5 / 3**0.5)), 1500]


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("{\nhexes", "map.json, line 2: a map should be"),
        ('{"type": "Topology"}', "with `features`"),
        ('{"hexes": {"A": {"q": 1}}}', "'r' is missing"),
        (
            '{"hexes": {"Z": {"q": 1, "r": 1}}}',
            "no shape has the code of an area of run 'bare', such as A, B, C",
        ),
    ],
)
def test_a_bad_map_is_explained(shire, tmp_path, text, expected):
    (tmp_path / "map.json").write_text(text)
    assert expected in shire.fails(
        "report", "bare", "--map", tmp_path / "map.json", "-o", tmp_path / "out.html"
    )

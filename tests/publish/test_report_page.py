"""The report in a real Chromium, from a local file, with the network off."""

import json
import shutil
from contextlib import contextmanager

import pytest
from shire import AREAS, BROAD, ages_in, stored, total

FIGURES = ["trend", "pyramid", "map", "groups", "components", "scenarios"]


@pytest.fixture(scope="module")
def browser():
    playwright = pytest.importorskip("playwright.sync_api")
    found = filter(None, map(shutil.which, ["chromium", "chromium-browser", "google-chrome"]))
    program = next(found, None) or pytest.skip("Chromium is not installed, so the report is not tested")
    with playwright.sync_playwright() as driver:
        yield driver.chromium.launch(executable_path=program)


@contextmanager
def opened(browser, path, width=1280):
    """Fails if the page logs anything or asks for anything but itself."""
    with browser.new_context(offline=True, viewport={"width": width, "height": 900}) as context:
        page = context.new_page()
        page.set_default_timeout(120_000)
        complaints = []
        page.on("console", lambda message: complaints.append(message.text))
        page.on("pageerror", complaints.append)
        page.on(
            "request", lambda request: request.url.startswith(path.as_uri()) or complaints.append(request.url)
        )
        page.goto(path.as_uri())
        page.wait_for_selector("#trend svg")
        yield page
        assert not complaints


@pytest.fixture(scope="module")
def report(shire, tmp_path_factory):
    path = tmp_path_factory.mktemp("report") / "report.html"
    shire.succeeds("report", "low", "high", "bare", "banded", "-o", path)
    return path


def table(page, figure):
    rows = page.eval_on_selector_all(
        f"#{figure} tbody tr", "rows => rows.map(row => [...row.cells].map(cell => cell.textContent))"
    )
    return {name: cells for name, *cells in rows}


def number(text):
    return float(text.replace(",", "").replace("\N{MINUS SIGN}", "-").rstrip("%"))


def drawings(page):
    return page.evaluate(
        "ids => ids.map(id => document.querySelector(`#${id} .plot`).firstChild.innerHTML)", FIGURES
    )


def test_each_control_changes_the_charts_and_the_figures_are_the_warehouses(shire, browser, report):
    cells, flows = (stored(shire, name, "high") for name in ("population", "components"))
    with opened(browser, report) as page:
        for control, label, unchanged in [
            ("group", "Asian (all)", []),
            ("place", "Place K1", []),
            ("year", "2012 (projected)", []),
            ("run", "high", ["scenarios"]),
            ("measure", "Location quotient", [each for each in FIGURES if each != "map"]),
        ]:
            before = drawings(page)
            page.select_option(f"#{control}", label=label)
            assert [
                name for name, old, new in zip(FIGURES, before, drawings(page), strict=True) if old == new
            ] == unchanged

        def people(place="K1", groups=BROAD["ASIAN"], year=2012, source=cells, **choice):
            return total(source, place, groups=groups, year=year, **choice)

        assert number(page.inner_text("#headline dd")) == round(people())
        assert {year: number(row[0]) for year, row in table(page, "trend").items()} == {
            str(year): round(people(year=year)) for year in (2011, 2012, 2013)
        }
        pyramid = table(page, "pyramid")
        assert len(pyramid) == 15 and page.locator("#pyramid .plot rect").count() == 30
        for band, row in pyramid.items():
            assert list(map(number, row)) == [round(people(sex=sex, ages=ages_in(band))) for sex in "FM"]
        expected = {
            name: people(source=flows, component=name.lower())
            for name in ("Births", "Deaths", "Resettlement")
        }
        expected["Net change"] = people() - people(year=2011)
        assert {name: number(row[0]) for name, row in table(page, "components").items()} == {
            name: round(figure) for name, figure in expected.items()
        }
        overall = people("SH") / people("SH", None)
        assert {name: number(row[0]) for name, row in table(page, "map").items()} == {
            name: round(people(code) / people(code, None) / overall, 2) for code, name in AREAS.items()
        }
        assert number(table(page, "groups")["Asian (all)"][1]) == round(
            100 * people() / people(groups=None), 1
        )
        low, high, *others = table(page, "scenarios")["2012"]
        assert number(low) == round(people(source=stored(shire, "population", "low")))
        assert (number(high), others) == (round(people()), ["n/a", "n/a"])

        page.reload()
        assert (
            page.inner_text("#headline .chosen:not(:empty)")
            == "Asian (all), Place K1, mid-2012 (projected): high"
        )


def test_it_works_by_keyboard_and_names_stay_text(browser, report):
    with opened(browser, report) as page:
        assert page.title() == "SYNTHETIC DATA: The <i>Shire</i>"
        for key in ("Tab", "Tab", "ArrowDown", "ArrowDown"):
            page.keyboard.press(key)
        assert page.inner_text("#headline .chosen").startswith("</script>Blue, Place SH")
        for key in ("Tab", "Tab", "Tab", "Enter"):
            page.keyboard.press(key)
        assert page.is_visible("#trend table")
        for key in ("Tab", "Tab", "Tab", "Tab", "ArrowRight", "ArrowRight"):
            page.keyboard.press(key)
        assert page.inner_text("#headline .chosen").startswith("</script>Blue, <b>x</b>")
        assert page.locator("b, i").count() == 0


def test_runs_that_lack_ages_or_components_say_so_and_fit_a_phone_and_paper(browser, report):
    with opened(browser, report, width=360) as page:
        page.select_option("#run", "banded")
        assert "no figures by age" in page.inner_text("#pyramid")
        page.select_option("#year", "2011")
        assert list(table(page, "pyramid")) == ["0 to 4", "5 to 14", "15 to 44", "45 and over"]
        page.select_option("#run", "bare")
        page.select_option("#place", label="King's Lynn")
        page.select_option("#group", label="@Few")
        assert "no ages" in page.inner_text("#pyramid") and "no components" in page.inner_text("#components")
        assert "Projected" not in page.inner_html("#trend .plot")
        assert "NaN" not in page.inner_html(".charts") and "undefined" not in page.inner_html(".charts")
        assert page.evaluate("document.documentElement.scrollWidth") == 360
        page.emulate_media(media="print")
        assert not page.is_visible("#controls") and "SYNTHETIC" in page.inner_text("#map .subtitle")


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


@pytest.mark.slow
def test_the_real_examples_report_is_small_and_right(real_example, shared_data, browser, tmp_path):
    path = tmp_path / "report.html"
    real_example.succeeds(
        "report", "estimates", "--map", shared_data / "geography" / "la_2021.hexjson", "-o", path
    )
    assert path.stat().st_size <= 10e6
    with opened(browser, path) as page:
        page.select_option("#year", "2011")
        assert page.inner_text("#headline dd") == "56,170,927"
        assert page.locator("#map .area").count() == 331
        page.select_option("#place", label="London")
        page.select_option("#group", label="Indian")
        assert [
            (int(year), number(row[0])) for year, row in table(page, "trend").items()
        ] == real_example.rows(
            "select year, round(sum(persons)) from results.population where run = 'estimates'"
            " and area like 'E09%' and ethnic_group = 'IND' group by all order by all"
        )


def test_intervals_and_a_backtest_show_on_the_page(village, browser, tmp_path):
    village.succeeds("intervals", "village", "--replicates", 1, "--workers", 1)
    counts = [(2012, "E06000001", *row) for row in [("WBR", 500), ("IND", 300), ("CHI", 200)]]
    village.write_csv("later.csv", "year,area,ethnic_group,persons", counts)
    village.succeeds("backtest", "village", "--census", village.folder / "later.csv")
    village.succeeds("report", "village", "-o", tmp_path / "report.html")
    [limits] = village.rows(
        "select lower_95, upper_95, lower_80, upper_80 from analysis.intervals"
        " where geography = 'all' and year = 2012 and ethnic_group = 'IND'"
    )
    with opened(browser, tmp_path / "report.html") as page:
        page.select_option("#group", label="Indian")
        shown = [number(end) for span in table(page, "trend")["2012"][-2:] for end in span.split(" to ")]
        assert shown == [round(limit) for limit in limits]
        assert page.locator("#trend .plot polygon").count() == 2
        assert "Census shares held\t10.00\t10.00" in page.inner_text(".scores")

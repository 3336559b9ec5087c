"""What a reader can do with the report. The tests share one browser, and most share one open page."""

import math
import re
import struct
from xml.etree import ElementTree

import pytest
from axe_playwright_python.sync_playwright import Axe
from browsing import number, reading
from shire import BROAD, ages_in, stored, total, write_shire

RED = "Red, with a name as long as White and Black Caribbean"
# Area C has the name of the region that holds only it, as a county and its one district may.
LABELS = {"A": "=1+1", "B": "<b>x</b>", "C": "Place S (local authority)"}
BLUE = "shire:BLUE"


@pytest.fixture(scope="module")
def county(tmp_path_factory):
    project = write_shire(tmp_path_factory.mktemp("county"))
    project.edit("reference/areas.csv", "King's Lynn", "Place S")
    project.edit("reference/ethnic_groups.csv", ",Red,", f',"{RED}",')
    project.edit("ethsql.toml", "end_year = 2013", "end_year = 2014")
    # With no error there is no range, so figures are shown to the person. The village has ranges.
    project.edit(
        "ethsql.toml",
        "[runs.low]",
        "[intervals]\nnational_error = 0\nlocal_error = 0\nchance_error = 0\n[runs.low]",
    )
    project.succeeds("run")
    return project


@pytest.fixture(scope="module")
def open_report(browser, county):
    county.succeeds("report", "low", "high", "bare", "banded", "-o", county.folder / "report.html")
    with reading(browser, county.folder / "report.html") as reader:
        yield reader


@pytest.fixture
def reader(open_report):
    yield open_report
    open_report.page.emulate_media(media="null")
    open_report.page.set_viewport_size({"width": 1280, "height": 900})
    open_report.page.evaluate(
        "document.querySelectorAll('details').forEach(d => d.open = d.matches('.ranked'))"
    )


@pytest.fixture(scope="module")
def people(county):
    """The tests' own sums of what is stored."""
    tables = {
        (name, run): stored(county, name, run)
        for name in ("population", "components")
        for run in ("low", "high")
    }

    def summed(place, year, groups=None, run="low", table="population", **choice):
        return total(tables[table, run], place, groups=groups, year=year, **choice)

    return summed


def test_the_figures_are_the_warehouses(reader, people):
    reader.visit(place="catchment:K1")
    reader.choose(group="Asian (all)", year="2012 (projected)", run="high", measure="Location quotient")

    def asian(place="K1", year=2012, run="high", **choice):
        return people(place, year, BROAD["ASIAN"], run, **choice)

    def share(place):
        return 100 * asian(place) / people(place, 2012, run="high")

    assert number(reader.text("#headlines dd")) == round(asian())
    trend = reader.table("trend")
    for year in range(2011, 2015):
        assert number(trend[str(year)]["People"]) == round(asian(year=year))
        assert number(trend[str(year)]["low"]) == round(asian(year=year, run="low"))
    assert trend["2012"]["bare"] == "n/a"
    pyramid = reader.column("pyramid", "Males: Asian (all), 2012")
    assert (
        pyramid == {band: round(asian(sex="M", ages=ages_in(band))) for band in pyramid}
        and len(pyramid) == 15
    )
    assert reader.column("stages", "Working age (16 to 64)")["2012"] == round(asian(ages=range(16, 65)))
    assert reader.column("groups", "Share")["Asian (all)"] == round(share("K1"), 1)
    assert reader.column("changes", "Change")["Asian (all)"] == round(asian() - asian(year=2011))
    assert reader.column("map", "Location quotient") == {
        name: round(share(code) / share("SH"), 2) for code, name in LABELS.items()
    }


def test_it_opens_with_findings_made_from_the_figures(reader, people):
    reader.visit(place="area:A", group=BLUE)
    before, after, high = (
        people("A", 2011, ["BLUE"]),
        people("A", 2014, ["BLUE"]),
        people("A", 2014, ["BLUE"], "high"),
    )
    share = {place: 100 * people(place, 2014, ["BLUE"]) / people(place, 2014) for place in ("A", "N", "SH")}
    old = [people("A", year, ["BLUE"], ages=range(65, 99)) for year in (2011, 2014)]
    findings = " ".join(reader.texts("#sentences li"))
    for expected in (
        f"In =1+1, the population in the </script>Blue group is projected to be {after:,.0f} in mid-2014.",
        f"That is {after - before:,.0f} ({100 * (after / before - 1):.1f}%) more than in mid-2011.",
        f"older people (65 and over) rises by {100 * (round(old[1]) / round(old[0]) - 1):.1f}%",
        f"would be {high:,.0f} (high)",
        f"{share['A']:.1f}% here, against {share['N']:.1f}% in Place N and {share['SH']:.1f}% in Place SH",
    ):
        assert expected in findings
    # 1.7 people in each of 142 cells, for three years. A reason may give way by one, so that they add up.
    assert abs(int(re.search(r"resettlement \(\+(\d+)\)", findings)[1]) - 724) <= 1
    assert "Three times the arrivals" in reader.text("#scenarios .cards")
    assert reader.page.locator("b, i").count() == 0


def test_pasting_an_address_into_an_open_report_shows_that_view(reader):
    reader.visit()
    reader.page.evaluate("window.neverReloaded = true")
    reader.visit(place="area:B", group=BLUE, year=2012, run="high")
    assert reader.text("#chosen") == "</script>Blue, <b>x</b>, mid-2012 (projected): high"
    assert reader.page.input_value("#place") == "<b>x</b>" and reader.page.input_value("#year") == "2012"
    assert reader.page.evaluate("window.neverReloaded")


def test_back_goes_to_the_view_before(reader):
    reader.visit(place="area:A")
    seen = [reader.text("#chosen")]
    for choice in ({"group": "@Few"}, {"year": "2011"}):
        reader.choose(**choice)
        seen.append(reader.text("#chosen"))
    assert len(set(seen)) == 3
    for earlier in reversed(seen[:-1]):
        reader.page.go_back()
        reader.settle()
        assert reader.text("#chosen") == earlier


def test_a_link_to_what_is_not_there_says_so(reader):
    reader.visit(place="area:<i>Atlantis", year=1999, colour="red")
    assert reader.texts("#missed p") == [
        "The link asks for “colour”, which this report does not offer.",
        "These figures have no area “<i>Atlantis”, so the page shows Place SH instead.",
        "These figures have no year “1999”, so the page shows 2014 (projected) instead.",
    ]
    reader.choose(year="2012 (projected)")
    assert not reader.text("#missed")
    reader.choose(run="bare")
    assert "no year “2012”" in reader.text("#missed")


def test_a_chart_is_saved_with_what_a_slide_needs_and_its_table_as_csv(reader, people):
    reader.visit(place="area:B", group=BLUE)
    picture = ElementTree.parse(reader.saved("trend", "svg")).getroot()
    words = " ".join(picture.itertext())
    for expected in (
        "Population over time",
        "</script>Blue, <b>x</b>",
        "by Shire Council",
        "range",
        "SYNTHETIC",
        "high",
    ):
        assert expected in words
    size = struct.unpack(">II", reader.saved("trend", "png").read_bytes()[16:24])
    assert size == (2 * int(picture.get("width")), 2 * int(picture.get("height")))
    rows = {row["Area"]: row for row in reader.saved_table("map")}
    assert float(rows["'=1+1"]["People"]) == round(people("A", 2014, ["BLUE"]))
    assert float(rows["<b>x</b>"]["Share (%)"]) == round(
        100 * people("B", 2014, ["BLUE"]) / people("B", 2014), 1
    )
    assert "Shire Council" in rows["'=1+1"]["Source"] and "SYNTHETIC" in rows["'=1+1"]["Warning"]


def assert_reasons_add_up(reader, people, first, last):
    shown = reader.column("components", "Change")
    change = shown.pop("Total change")
    assert sum(shown.values()) == change == round(people("A", last, ["BLUE"]) - people("A", first, ["BLUE"]))
    years = range(first + 1, last + 1)
    assert shown == pytest.approx(
        {
            name: sum(
                people("A", year, ["BLUE"], table="components", component=name.lower()) for year in years
            )
            for name in ("Births", "Deaths", "Resettlement")
        },
        abs=1.5,
    )


@pytest.mark.parametrize(("first", "last"), [(2011, 2014), (2012, 2013)])
def test_the_reasons_for_any_period_add_up_to_its_change(reader, people, first, last):
    reader.visit(place="area:A", group=BLUE, year=last, **{"from": first})
    assert_reasons_add_up(reader, people, first, last)


def test_one_district_has_its_region_and_every_years_reasons_but_no_map(browser, county, people, tmp_path):
    county.succeeds("report", "low", "--areas", "A", "--years", "2011,2014", "-o", tmp_path / "a.html")
    with reading(browser, tmp_path / "a.html") as reader:
        reader.visit(group=BLUE)
        assert_reasons_add_up(reader, people, 2011, 2014)
        assert reader.text("#wider h2") == "Against Place N and Place SH"
        assert reader.column("wider", "Place SH")["2014"] == round(
            100 * people("SH", 2014, ["BLUE"]) / people("SH", 2014), 1
        )
        assert not any(map(reader.page.is_visible, ["#map", "#place", "#scenarios"]))


def test_the_maps_table_is_ranked_and_can_be_sorted(reader, people):
    reader.visit(group=BLUE)
    by_share = sorted(LABELS, key=lambda area: -people(area, 2014, ["BLUE"]) / people(area, 2014))
    assert list(reader.column("map", "Rank").items()) == [
        (LABELS[area], at + 1) for at, area in enumerate(by_share)
    ]
    by_size = [LABELS[area] for area in sorted(LABELS, key=lambda area: -people(area, 2014, ["BLUE"]))]
    for expected, direction in ((by_size, "descending"), (by_size[::-1], "ascending")):
        reader.page.click("#map th button:text-is('People')")
        assert list(reader.table("map")) == expected
        assert reader.texts(f"#map [aria-sort={direction}]") == ["People"]


def test_the_focus_stays_when_an_area_is_chosen_by_keyboard(reader):
    reader.visit(place="area:A")
    for control, keys, chosen in (
        ("#map .plot", ["ArrowRight"], "<b>x</b>"),
        ("#map [data-place='area:C']", ["Enter"], LABELS["C"]),
        ("#place", ["=", "ArrowDown", "Enter"], "=1+1"),
    ):
        reader.page.focus(control)
        reader.press(*keys)
        assert reader.text("#chosen").startswith(f"All groups, {chosen},")
        assert reader.page.evaluate("control => document.activeElement.matches(control)", control)


def test_two_groups_or_years_share_one_pyramid_and_one_scale(reader, people):
    def widest(mark):
        boxes = reader.page.eval_on_selector_all(
            f"#pyramid .mark-{mark} path", "all => all.map(each => each.getBoundingClientRect())"
        )
        return max(box["right"] for box in boxes) - min(box["left"] for box in boxes)

    def largest(group, year):
        bands = list(map(ages_in, reader.table("pyramid")))
        return sum(max(people("A", year, [group], sex=sex, ages=ages) for ages in bands) for sex in "FM")

    reader.visit(place="area:A", group=BLUE)
    reader.choose(compare="2012 (projected)")
    assert widest("line") / widest("rect") == pytest.approx(
        largest("BLUE", 2012) / largest("BLUE", 2014), rel=0.02
    )
    reader.choose(compare=RED)
    assert number(reader.table("pyramid")["0 to 4"][f"Males: {RED}, 2014"]) == pytest.approx(
        100 * people("A", 2014, ["RED"], sex="M", ages=range(5)) / people("A", 2014, ["RED"]), abs=0.06
    )
    reader.choose(scale="People")
    assert widest("line") / widest("rect") == pytest.approx(
        largest("RED", 2014) / largest("BLUE", 2014), rel=0.02
    )


def test_an_area_is_found_by_search_and_names_are_told_apart(reader):
    reader.visit()
    reader.page.fill("#place", "nowhere")
    assert reader.text("#no-match") == "No area matches “nowhere”."
    reader.page.fill("#place", "place s")
    assert set(reader.texts("#matches span")) == {"Place SH", "Place S (region)", LABELS["C"]}
    reader.page.click("#matches li:has-text('(region)')")
    reader.settle()
    assert reader.text("#chosen").startswith("All groups, Place S (region),")


# Any text that is cut short, runs out of its chart or the window, is tiny, or lies on other text.
ILLEGIBLE = """() => {
  const faults = [], box = (element) => element.getBoundingClientRect();
  for (const drawing of document.querySelectorAll("figure:not([hidden]) .plot svg")) {
    const texts = [...drawing.querySelectorAll("text")]
      .filter((text) => text.textContent && getComputedStyle(text).opacity > 0);
    texts.forEach((text, at) => {
      const own = box(text), frame = box(drawing);
      const meets = (other) => Math.min(own.right, other.right) - Math.max(own.left, other.left) > 1
        && Math.min(own.bottom, other.bottom) - Math.max(own.top, other.top) > 4;
      if (text.textContent.includes("…") || own.left < frame.left - 1 || own.right > frame.right + 1
        || own.height < 11 || texts.slice(at + 1).map(box).some(meets)) faults.push(text.textContent);
    });
  }
  for (const element of document.querySelectorAll("html, .card, #headlines div, .ranked .scroll")) {
    if (element.scrollWidth > element.clientWidth) faults.push(element.id || element.className);
  }
  const ruler = document.createElement("canvas").getContext("2d");
  for (const select of document.querySelectorAll("#from, #year, #run, #scale, #measure")) {
    ruler.font = getComputedStyle(select).font;
    const needed = ruler.measureText(select.selectedOptions[0].text).width + 30;
    if (select.clientWidth && select.clientWidth < needed) faults.push(select.id);
  }
  return faults;
}"""


@pytest.mark.parametrize(("width", "group"), [(320, "shire:RED"), (390, ":ALL")])
def test_all_is_legible_on_a_phone(reader, width, group):
    reader.page.set_viewport_size({"width": width, "height": 700})
    reader.visit(place="area:C", group=group)
    assert reader.page.evaluate(ILLEGIBLE) == []


def pages_printed(reader):
    return len(re.findall(rb"/Type\s*/Page\b", reader.page.pdf(prefer_css_page_size=True)))


def test_it_prints_as_a_briefing_of_a_few_pages(reader):
    reader.visit(place="area:A")
    assert 2 <= pages_printed(reader) <= 4
    reader.page.emulate_media(media="print")
    assert reader.page.is_visible("#sentences") and "SYNTHETIC" in reader.text("#map .subtitle")
    assert not any(map(reader.page.is_visible, ["#controls", "#appendix", "#trend .save"]))


def test_the_tab_the_projected_label_and_the_order_of_the_sexes(reader):
    def box(figure, text):
        return reader.page.locator(f"#{figure} .plot text", has_text=re.compile(f"^{text}")).bounding_box()

    def middle(figure, text):
        return box(figure, text)["x"] + box(figure, text)["width"] / 2

    reader.visit(place="area:A", group=BLUE, compare="none")
    assert (
        reader.page.title()
        == "SYNTHETIC DATA: </script>Blue, =1+1, mid-2014 (projected): low | The <i>Shire</i>"
    )
    assert middle("stages", "2011") < box("stages", "Projected from 2012")["x"] < middle("stages", "2012")
    assert middle("pyramid", "Females") < middle("pyramid", "Males")
    assert (
        list(reader.table("pyramid")["0 to 4"])
        == list(reader.saved_table("pyramid")[0])[1:3]
        == ["Females", "Males"]
    )


def test_runs_that_lack_ages_or_components_say_so(reader):
    reader.visit(run="banded")
    assert "no figures by age" in reader.text("#pyramid")
    reader.choose(year="2011")
    assert list(reader.table("pyramid")) == ["0 to 4", "5 to 14", "15 to 44", "45 and over"]
    reader.visit(run="bare", place="area:C", group="shire:FEW")
    assert "no ages" in reader.text("#pyramid") and "no components" in reader.text("#components")
    assert "Projected" not in reader.text("#trend .plot")
    assert not re.search(r"NaN|undefined|\bnull\b|Infinity", reader.text("main"))


def serious_findings(reader):
    found = Axe().run(reader.page).response["violations"]
    return [
        (each["id"], [node["target"] for node in each["nodes"]])
        for each in found
        if each["impact"] in ("serious", "critical")
    ]


def test_axe_finds_nothing_serious(reader):
    reader.visit(place="area:A", year=1999)
    reader.page.evaluate(
        "document.querySelectorAll('#trend details, #appendix').forEach(each => each.open = true)"
    )
    reader.page.fill("#place", "place")
    assert serious_findings(reader) == []
    reader.press("Escape")


@pytest.fixture(scope="module")
def ranged(browser, finished_village, tmp_path_factory):
    """A built-in method's report, straight after `run`."""
    path = tmp_path_factory.mktemp("ranged") / "report.html"
    finished_village.succeeds("report", "village", "-o", path)
    with reading(browser, path) as reader:
        reader.choose(group="Indian")
        yield reader


def as_published(persons, lower, upper, *wider):
    """To a power of ten that is at most a quarter of the 80% range, and leaves two digits."""
    unit = 10 ** int(math.log10(max(1, min((upper - lower) / 4, math.sqrt(lower * upper) / 10))))
    return [round(figure / unit) * unit for figure in (persons, lower, upper, *wider)]


def figures_in(row, *headings):
    return [number(end) for heading in headings for end in row[heading].split(" to ")]


def test_ranges_come_unasked_and_figures_are_rounded_to_suit_them(ranged, finished_village):
    of_indians = "where geography = 'all' and year = 2012 and ethnic_group = 'IND'"
    limits = "select persons, lower_80, upper_80"
    [whole] = finished_village.rows(f"{limits}, lower_95, upper_95 from analysis.ranges {of_indians}")
    expected = as_published(*whole)
    assert expected[0] != round(whole[0])
    assert figures_in(ranged.table("trend")["2012"], "People", "80% range", "95% range") == expected
    [young] = finished_village.rows(f"{limits} from analysis.ranges_by_age {of_indians} and age = 0")
    row = ranged.table("stages")["2012"]
    assert figures_in(row, "People aged 0 to 15", "People aged 0 to 15: 80% range") == as_published(*young)
    assert ranged.page.locator("#trend .mark-area path").count() == 2
    span = f"{expected[1]:,} to {expected[2]:,}"
    assert span in ranged.text("#sentences li")
    assert span in " ".join(ElementTree.parse(ranged.saved("pyramid", "svg")).getroot().itertext())
    assert float(ranged.saved_table("trend")[-1]["80% range: high"]) == expected[2]


def test_only_the_appendix_names_a_table_or_a_setting(ranged):
    def technical(selector):
        return set(re.findall(r"\b[a-z]+(?:[_.][a-z]+)+|fall-back", " ".join(ranged.texts(selector))))

    assert technical("#appendix")
    assert (
        technical("header, #controls, .sheet > :not(#appendix) :is(h2, h3, p, li, th, td, dt, dd), footer")
        == set()
    )
    assert 3 <= len(ranged.texts(".columns ol li")) <= 10


@pytest.mark.slow
def test_intervals_and_a_backtest_show_on_the_page(village, browser, tmp_path):
    village.succeeds("intervals", "village", "--replicates", 1, "--workers", 1)
    counts = [(2012, "E06000001", *row) for row in [("WBR", 500), ("IND", 300), ("CHI", 200)]]
    village.write_csv("later.csv", "year,area,ethnic_group,persons", counts)
    by_age = [(*row[:2], age, *row[2:]) for row in counts for age in ("0 to 19", "20+")]
    village.write_csv("ages.csv", "year,area,age,ethnic_group,persons", by_age)
    files = ["--census", village.folder / "later.csv", "--ages", village.folder / "ages.csv"]
    village.succeeds("backtest", "village", *files)
    village.succeeds("report", "village", "-o", tmp_path / "report.html")
    [limits] = village.rows(
        "select 0, lower_80, upper_80, lower_95, upper_95 from analysis.intervals"
        " where geography = 'all' and year = 2012 and ethnic_group = 'IND'"
    )
    with reading(browser, tmp_path / "report.html") as reader:
        reader.choose(group="Indian")
        assert (
            figures_in(reader.table("trend")["2012"], "80% range", "95% range") == as_published(*limits)[1:]
        )
        assert "checked against the census of 2012" in reader.text(".columns")
        reader.page.click("#appendix > summary")
        assert "Census shares held\t10.00\t10.00" in reader.text(".scores")
        # The base has 60% White British at every age, and this census 50%.
        assert re.search(r"\n0 to 19\t[\d.]+\t10.00\n", reader.text(".age-scores"))


@pytest.mark.slow
def test_the_real_examples_report_is_small_right_and_legible(real_example, shared_data, browser, tmp_path):
    path = tmp_path / "report.html"
    real_example.succeeds(
        "report", "estimates", "--map", shared_data / "geography" / "la_2021.hexjson", "-o", path
    )
    assert path.stat().st_size <= 10e6
    with reading(browser, path) as reader:
        reader.choose(year="2011")
        assert reader.text("#headlines dd") == "56,170,927"
        assert reader.page.locator("#map .area").count() == 331
        reader.page.fill("#place", "buckinghams")
        assert reader.texts("#matches span") == [
            "Buckinghamshire (county)",
            "Buckinghamshire (local authority)",
        ]
        reader.press("Escape")
        reader.visit(place="London", group="2011:IND")
        london = real_example.rows(
            "select year::varchar, sum(persons) from results.population where run = 'estimates'"
            " and area like 'E09%' and ethnic_group = 'IND' group by all"
        )
        assert reader.column("trend", "People") == pytest.approx(dict(london), rel=0.01)
        assert pages_printed(reader) <= 4 and serious_findings(reader) == []
        reader.page.set_viewport_size({"width": 320, "height": 700})
        reader.visit(place="Leicester")
        assert reader.page.evaluate(ILLEGIBLE) == []

"""The rates, against the Department of Health and Social Care's package, pandas, and working by hand."""

import duckdb
import numpy as np
import pytest
from county import AREAS, BANDS, FIRST, SECOND, STANDARD, THIRD, by_band, byar, direct, frame, list_events
from pytest import approx

from ethsql.models.header import describe
from ethsql.project.catalogue import built_in

PLACES = {area: [area] for area in AREAS} | {"B": [FIRST, SECOND], "ALL": AREAS}
GROUPS = {
    "WBR": (["A"], ["WBR"]),
    "WHO": (["C"], ["WHO", "WRO"]),
    "IND": (["H"], ["IND"]),
    "PAK": (["J"], ["PAK"]),
    "WHITE": (["A", "C"], ["WBR", "WHO", "WRO"]),
    "ASIAN": (["H", "J"], ["IND", "PAK"]),
    "ALL": (list("ACHJZ"), ["WBR", "WHO", "WRO", "IND", "PAK"]),
}
DIRECT, INDIRECT = (
    ["direct_rate", "direct_lower", "direct_upper"],
    ["indirect_ratio", "indirect_lower", "indirect_upper"],
)
CRUDE = ["crude_rate", "crude_lower", "crude_upper"]
HEADER = "year,area,ethnicity,sex,age,count\n"


def one(rates, **keys):
    usual = {"run": "single", "area": FIRST, "sex": "ALL", "first_year": 2021, "last_year": 2021}
    [row] = rates.query(" and ".join(f"{key} == {value!r}" for key, value in (usual | keys).items())).index
    return rates.loc[row]


def rates_of(project, **files):
    list_events(project, **files)
    project.succeeds("load")
    return frame(project, "from analysis.standardised_rates")


@pytest.mark.parametrize(
    ("keys", "crude", "standardised", "ratio"),
    [
        # From ph_rate, ph_dsr and ph_ISRatio of PHStatsMethods 0.1.16, given the same cells.
        (
            {"event": "Admissions", "ethnic_group": "PAK"},
            [267.922554, 138.281748, 468.035205],
            [401.727723, 196.59961, 718.36206],
            [84.797032, 43.765937, 148.132345],
        ),
        (
            {"event": "Admissions", "ethnic_group": "WHO", "sex": "F", "area": "B", "last_year": 2023},
            [77.057928, 48.275015, 116.671934],
            [105.42715, 63.419361, 163.242589],
            [26.76674, 16.768745, 40.527008],
        ),
        (
            {"event": "Admissions", "ethnic_group": "ALL", "last_year": 2022},
            [392.661368, 365.272548, 421.559781],
            [489.687631, 453.647408, 527.714288],
            [120.263043, 111.874484, 129.113954],
        ),
    ],
)
def test_rates_equal_the_official_package(exact, keys, crude, standardised, ratio):
    row = one(exact, **keys)
    assert [*row[CRUDE], *row[DIRECT], *row[INDIRECT]] == approx([*crude, *standardised, *ratio], abs=1e-5)


@pytest.mark.parametrize("run", ["single", "banded"])
def test_rates_of_any_place_group_sex_and_span_equal_those_by_pandas(exact, records, people, run):
    firsts = list(range(0, 91, 5)) if run == "single" else BANDS
    standard = np.add.reduceat(np.repeat(STANDARD / 5, 5), firsts)
    rows = exact.query("run == @run and area != 'H'")
    assert len(rows) == 2 * 6 * len(PLACES) * len(GROUPS) * 3
    for row in rows.sample(60, random_state=1).itertuples():
        letters, groups = GROUPS[row.ethnic_group]
        common = {
            "year": range(row.first_year, row.last_year + 1),
            "sex": {"F", "M"} & {row.sex} or {"F", "M"},
        }
        counted = common | {"event": [row.event]}
        events = by_band(records, "count", firsts, area=PLACES[row.area], ethnicity=letters, **counted)
        persons = by_band(people, "persons", firsts, area=PLACES[row.area], ethnic_group=groups, **common)
        stated = letters if row.ethnic_group == "ALL" else list("ACHJ")
        usual = by_band(records, "count", firsts, ethnicity=stated, **counted) / by_band(
            people, "persons", firsts, **common
        )
        limits = np.array([events.sum(), *byar(events.sum())])
        assert (row.observed, row.person_years, row.age_bands) == approx(
            (events.sum(), persons.sum(), len(firsts))
        )
        assert [row.crude_rate, row.crude_lower, row.crude_upper] == approx(1e5 * limits / persons.sum())
        assert [row.indirect_ratio, row.indirect_lower, row.indirect_upper] == approx(
            100 * limits / (usual @ persons)
        )
        expected = direct(events, persons, standard) if events.sum() >= 10 else [np.nan] * 3
        assert [row.direct_rate, row.direct_lower, row.direct_upper] == approx(expected, nan_ok=True)


@pytest.mark.slow
def test_the_grain_of_each_view_holds_with_events(county):
    views = {name: describe(view.text) for name, view in built_in().in_schema("analysis").items()}
    grains = {
        name: header["grain"] for name, header in views.items() if header.get("needs") == "input.events"
    }
    assert len(grains) > 5
    undescribed = "from duckdb_columns() where schema_name in ('analysis', 'input') and comment is null"
    assert county.rows(f"select table_name, column_name {undescribed}") == []
    for name, grain in grains.items():
        assert county.value(f"select max(n) from (select count(*) as n from {name} group by {grain})") == 1, (
            name
        )


def test_a_part_of_an_area_takes_that_part_of_its_events(exact):
    half, whole = (one(exact, event="Admissions", ethnic_group="WBR", area=area) for area in ("H", FIRST))
    assert (2 * half.observed, half.direct_rate) == approx((whole.observed, whole.direct_rate))


def test_unstated_records_are_shared_as_the_stated_are_or_all_given_to_the_group(exact, records, people):
    cell = {"year": [2021], "area": [FIRST]}
    firsts = range(0, 91, 5)
    own, stated, unstated = (
        by_band(records, "count", firsts, event=["Admissions"], ethnicity=list(letters), **cell)
        for letters in ("H", "ACHJ", "Z")
    )
    persons = by_band(people, "persons", firsts, ethnic_group=["IND"], **cell)
    row = one(exact, event="Admissions", ethnic_group="IND")
    assert row.unstated == unstated.sum() > 0
    assert row.direct_if_shared == approx(direct(own * (1 + unstated / stated), persons, STANDARD)[0])
    assert row.direct_if_all == approx(direct(own + unstated, persons, STANDARD)[0])


def test_the_population_moves_a_rate_more_the_further_it_is_from_the_census(exact):
    base, near, far = (
        one(exact, event="Admissions", ethnic_group="IND", first_year=year, last_year=year)
        for year in (2021, 2022, 2023)
    )
    assert (base.direct_if_more, base.direct_if_fewer) == approx((base.direct_rate, base.direct_rate))
    assert far.population_lower < near.population_lower < 1 < near.population_upper < far.population_upper
    assert far.direct_if_more < far.direct_rate < far.direct_if_fewer


def test_ages_at_risk_unknown_ages_and_the_populations_range(own_county, people):
    old = f"2023,{FIRST},H,F,65-69,20\n2023,{FIRST},H,M,70-74,10\n"
    old += f"2023,{FIRST},H,9,NULL,15\n2023,{FIRST},H,F,30-34,7\n"
    rates = rates_of(own_county, falls=(HEADER + old, 'constants = { ages_at_risk = "65+" }'))
    year = {"first_year": 2023, "last_year": 2023, "ethnic_group": "IND"}
    persons = by_band(people, "persons", range(65, 91, 5), year=[2023], area=[FIRST], ethnic_group=["IND"])
    row = one(rates, **year)
    assert (row.observed, row.unknown_age, row.person_years) == approx((45, 15, persons.sum()))
    assert row[DIRECT].tolist() == approx(direct(np.array([30, 15, 0, 0, 0, 0]), persons, STANDARD[13:]))
    assert [one(rates, **year, sex=sex).observed for sex in "FM"] == [20, 10]
    [(lower, upper)] = own_county.rows(
        "select lower_95 / persons, upper_95 / persons from analysis.ranges_by_age"
        f" where (run, area, year, ethnic_group, age) = ('single', '{FIRST}', 2023, 'IND', 65)"
    )
    assert (row.population_lower, row.population_upper) == approx((lower, upper))


@pytest.mark.slow
def test_wide_bands_broad_groups_and_one_sex(own_county, people):
    counts = {"0-17": 12, "18-64": 30, "65+": 40}
    rows = "".join(f"2021,{FIRST},Asian,F,{band},{count}\n" for band, count in counts.items())
    rates = rates_of(own_county, cases=HEADER + rows + f"2021,{FIRST},White,F,65+,90\n")
    assert {*rates.sex} == {"F"} and {*rates.ethnic_group} == {"WHITE", "ASIAN", "ALL"}
    asian = {"year": [2021], "area": [FIRST], "sex": ["F"], "ethnic_group": ["IND", "PAK"]}
    persons = by_band(people, "persons", [0, 18, 65], **asian)
    standard = np.array([16_000 + 3 * 1100, 61_200, 19_500])
    assert one(rates, ethnic_group="ASIAN", sex="F")[DIRECT].tolist() == approx(
        direct(np.array([*counts.values()]), persons, standard)
    )
    # The run's band of 16 to 19 is halved.
    halved = by_band(people, "persons", [0, 16, 20, 65], **asian) @ [
        [1, 0, 0],
        [0.5, 0.5, 0],
        [0, 1, 0],
        [0, 0, 1],
    ]
    assert one(rates, run="banded", ethnic_group="ASIAN", sex="F").direct_rate == approx(
        direct(np.array([*counts.values()]), halved, standard)[0]
    )


def test_a_place_or_year_that_the_records_lack_has_no_rate_and_no_event_is_lost(own_county):
    rows = [
        (2021, FIRST, 300),
        (2021, SECOND, 400),
        (2022, FIRST, 300),
        (2021, "E08000035", 3),
        (2030, FIRST, 2),
    ]
    text = "year,area,ethnicity,count\n2021,,A,1\n" + "".join(f"{y},{area},A,{n}\n" for y, area, n in rows)
    rare = f"year,area,ethnicity,deaths\n2021,{SECOND},A,1\n2022,{THIRD},A,2\n"
    rates = rates_of(own_county, common=text, rare=rare).query("run == 'single' and ethnic_group == 'ALL'")
    common = rates.query("event == 'Events' and area != 'H'")
    assert {(row.area, row.first_year, row.last_year): row.observed for row in common.itertuples()} == {
        (FIRST, 2021, 2021): 300,
        (FIRST, 2022, 2022): 300,
        (FIRST, 2021, 2022): 600,
        (SECOND, 2021, 2021): 400,
        ("B", 2021, 2021): 700,
    }
    assert common.direct_rate.isna().all() and common.indirect_ratio.isna().all()
    assert one(rates, event="Deaths").observed == 0
    assert one(rates, event="Deaths", area="ALL", last_year=2022).observed == 3
    assert dict(
        own_county.rows(
            "select left_out_because, sum(events) from analysis.placed_events"
            " where run = 'single' and event = 'Events' group by all"
        )
    ) == {
        None: 1000,
        "their area is not known": 1,
        "their area is not known to lie in the run": 3,
        "the run does not have their year": 2,
    }


@pytest.mark.slow
def test_records_for_smaller_and_for_wider_areas(own_county):
    small = "year,LSOA code,ethnicity,event,count\n2021,E01000001,A,Small,20\n2021,E01000002,A,Small,5\n"
    wide = f"year,area,ethnicity,event,count\n2021,{FIRST}+{SECOND},A,Wide,70\n2021,{THIRD},A,Wide,30\n"
    lookup = '[[inputs.area_lookup]]\nfile = "lookup.csv"'
    own_county.write("data/lookup.csv", f"area,wider area,weight\nE01000001,{FIRST},1\nE01000002,{FIRST},1\n")
    rates = rates_of(own_county, small=small, wide=(wide, lookup))
    assert one(rates, event="Small", ethnic_group="WBR").observed == 25
    wide_rates = rates.query("run == 'single' and event == 'Wide' and ethnic_group == 'WBR'")
    assert dict(zip(wide_rates.area, wide_rates.observed, strict=True)) == {"B": 70, THIRD: 30, "ALL": 100}


@pytest.mark.slow
def test_small_areas_are_placed_by_the_runs_own_lookup_or_else_by_their_district(own_county):
    with duckdb.connect(own_county.folder / "warehouse" / "ethsql.duckdb") as connection:
        connection.execute(f"""
            create table base.small_area_lookup as
            from (values ('banded', 'E01000001', '{SECOND}', 0.75), ('banded', 'E01000001', '{THIRD}', 0.25))
                as t (run, source, area, share)
        """)
    own_county.write("data/lookup.csv", f"LSOA21CD,LAD22CD\nE01000001,{FIRST}\n")
    lookup = '[[inputs.small_area_lookup]]\nfile = "lookup.csv"'
    rates = rates_of(own_county, cases=("year,lsoa,ethnicity,count\n2021,E01000001,A,400\n", lookup))
    rows = rates.query("geography == 'area' and level == 'all'")
    assert {(row.run, row.area): row.observed for row in rows.itertuples()} == {
        ("single", FIRST): 400,
        ("banded", SECOND): 300,
        ("banded", THIRD): 100,
    }

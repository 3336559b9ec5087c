"""Each built-in layout, and editions of them that differ from the files at hand."""

import zipfile

import pytest
from layout_samples import BY_LAYOUT, NAMES, SAMPLES, lines_of, rows_of, write_workbook

from ethsql.errors import EthsqlError


def test_every_layout_has_a_sample(loaders):
    assert set(BY_LAYOUT) == set(loaders.layouts)


@pytest.mark.parametrize("sample", SAMPLES, ids=NAMES)
def test_sample_is_recognised_and_read(sample, read, tmp_path):
    reading = read(sample.table, sample.write(tmp_path), **sample.entry)
    assert reading.layout == sample.layout
    assert lines_of(reading) == sample.expected


@pytest.mark.parametrize("sample", SAMPLES, ids=NAMES)
def test_what_was_read_reads_back_as_a_tidy_file(sample, read, tmp_path):
    cells = read(sample.table, sample.write(tmp_path), **sample.entry).cells
    # These samples leave out cells on purpose, which a tidy file cannot say of itself.
    sparse = sample.layout in ("ons_myeb3_population", "area_lookup")
    marks = {"suppressed": [""]} if sample.layout == "ons_census_2021_by_age" else {}
    again = read(sample.table, cells.drop(columns="place").to_csv(index=False), sparse=sparse, **marks)
    assert again.layout in ("tidy", "area_lookup", "events")
    assert lines_of(again) == sample.expected


def test_mid_year_workbook_with_other_sheet_names_and_header_rows(read, tmp_path):
    def sheet(gap, figures):
        title = "Population estimates by single year of age and sex for local authorities in the UK, mid-2015"
        return [
            [title],
            *[[]] * gap,
            ["NAME", "CODE", "ALL AGES", "89", "90"],
            ["Eden", "E07000030", *figures],
        ]

    sheets = {"UK males": sheet(1, ["5", "2", "3"]), "UK females": sheet(7, ["11", "4", "7"])}
    reading = read("mid_year_population", write_workbook(tmp_path / "download.dat", sheets))
    assert lines_of(reading) == [
        "2015,E07000030,F,89,89,4",
        "2015,E07000030,F,90,,7",
        "2015,E07000030,M,89,89,2",
        "2015,E07000030,M,90,,3",
    ]


@pytest.mark.parametrize(
    ("geography", "code"),
    [
        ("England and Wales", "K04000001"),
        ("Countries", "W92000004"),
        ("Upper tier local authorities", "E10000016"),
        ("Lower tier local authorities", "E06000001"),
        ("Middle layer Super Output Areas", "E02000001"),
        ("Output Areas", "E00000001"),
        ("Electoral wards and divisions", "E05000001"),
    ],
)
def test_census_download_at_any_level_and_in_any_order(read, geography, code):
    text = (
        f"Age (2 categories),Ethnic group (6 categories),{geography},{geography} Code,Observation\n"
        f"Aged 15 years and under,White,Somewhere,{code},3\n"
        f"Aged 16 years and over,White,Somewhere,{code},4\n"
    )
    expected = [f"2021,{code},WHITE,,0,15,3,broad", f"2021,{code},WHITE,,16,,4,broad"]
    assert lines_of(read("census_ethnic", text)) == expected


def test_nomis_bulk_file_of_2021(read):
    text = (
        "date,geography,geography code,Ethnic group: Total: All usual residents,Ethnic group: White,"
        "Ethnic group: White: Roma,Ethnic group: Other ethnic group: Arab\n"
        "2021,Hartlepool,E06000001,9,4,4,5\n"
    )
    assert lines_of(read("census_ethnic", text)) == [
        "2021,E06000001,ARA,,,,5,2021",
        "2021,E06000001,WRO,,,,4,2021",
    ]


def test_nomis_query_with_a_block_for_each_sex_and_a_column_for_each_year(read):
    block = '"Sex :","{}"\n"Age :","All Ages"\n\n"Area","mnemonic","2019","2020"\nEden,E07000030,{}\n\n'
    text = block.format("Total", "30,33") + block.format("Male", "10,11") + block.format("Female", "20,22")
    assert lines_of(read("mid_year_population", text)) == [
        "2019,E07000030,F,,,20",
        "2019,E07000030,M,,,10",
        "2020,E07000030,F,,,22",
        "2020,E07000030,M,,,11",
    ]


def test_nomis_query_whose_total_column_is_of_the_sexes_keeps_the_age_in_its_title(read):
    block = "Date :,2019\nAge :,Aged {}\n\nArea,mnemonic,Total,Male,Female\nEden,E07000030,{}\n"
    text = block.format("0 to 64", "3,1,2") + block.format("65+", "7,3,4")
    assert lines_of(read("mid_year_population", text)) == [
        "2019,E07000030,F,0,64,2",
        "2019,E07000030,F,65,,4",
        "2019,E07000030,M,0,64,1",
        "2019,E07000030,M,65,,3",
    ]


def test_subnational_projection_as_its_zip(read, tmp_path):
    path = tmp_path / "snpp.zip"
    with zipfile.ZipFile(path, "w") as archive:
        archive.writestr("notes.txt", "Read me")
        for sex, persons in {"females": 2.5, "males": 1.25, "persons": 3.75}.items():
            header = "AREA_CODE,AREA_NAME,COMPONENT,SEX,AGE_GROUP,2030"
            archive.writestr(f"{sex}.csv", f"{header}\nE06000001,x,Population,{sex},90 and over,{persons}\n")
    assert lines_of(read("population_projection", path)) == [
        "2030,E06000001,F,90,,2.5",
        "2030,E06000001,M,90,,1.25",
    ]
    assert read("population_projection", path, sheets="males*").total == 1.25


def test_projected_births_are_not_taken_for_people(refusal):
    births = BY_LAYOUT["ons_snpp"].content.replace("Population", "Births")
    assert "no figures that `only` keeps" in refusal("population_projection", births)


def test_components_of_three_months_are_not_taken_for_a_year(refusal):
    text = "MYE3 mid-2021\nCode,Census 2021,Births,International migration Net\nE06000001,9,1,2\n"
    assert "no column headed 'International Migration Inflow'" in refusal("components", text)


def test_survey_without_its_row_of_revisions(read):
    sample = BY_LAYOUT["ons_ltim"]
    text = sample.content.replace(",2011 Census Revisions1,,,,,,,\n", "")
    assert lines_of(read(sample.table, text)) == sample.expected


def test_a_table_among_sheets_of_notes(read, tmp_path):
    sample = BY_LAYOUT["tidy"]
    sheets = {"Cover": [["Population", "2011"], ["Value", "Persons"]], "Data": rows_of(sample.content)}
    assert lines_of(read(sample.table, write_workbook(tmp_path / "book.xlsx", sheets))) == sample.expected


@pytest.mark.parametrize(
    ("name", "code"),
    [
        ("BRISTOL", "E06000023"),
        ("Bristol, City of UA", "E06000023"),
        ("kings lynn & west norfolk", "E07000146"),
        ("St Helens", "E08000013"),
        ("Isle of Anglesey / Ynys Môn", "W06000001"),
        ("ualad19:Northumberland", "E06000057"),
        ("West Midlands", "E12000005"),
        ("West Midlands (Met county)", "E11000005"),
        ("County Durham2", "E06000047"),
        ("e06000001", "E06000001"),
    ],
)
def test_areas_by_name(read, name, code):
    assert lines_of(read("mid_year_population", f'year,area,persons\n2011,"{name}",5\n')) == [
        f"2011,{code},,,,5"
    ]


def test_a_hex_map_gives_the_centres_of_its_hexagons(read):
    hexes = '{"layout": "odd-r", "hexes": {"E06000001": {"q": -2, "r": 0}, "E06000002": {"q": 0, "r": 1}}}'
    assert read("area_positions", hexes).cells.position.tolist() == pytest.approx([-2, 0, 0.5, 3**0.5 / 2])
    for old, new, cause in [
        ('"q": 0,', "", "'q' is missing"),
        ('"q": 0,', '"q": 0.9,', "whole numbers"),
        ("E06000002", "E06000001", "E06000001 is there twice"),
    ]:
        with pytest.raises(EthsqlError, match=cause):
            read("area_positions", hexes.replace(old, new))


def test_a_pooled_classification_is_read_only_when_it_is_named(read, refusal):
    rows = (f"2011,E06000001,{row}\n" for row in ("WBI,5", "Mixed,2", "Total,7"))
    text = "year,area,ethnic_group,persons\n" + "".join(rows)
    cells = read("census_ethnic", text, classification="leeds").cells
    assert cells[["classification", "ethnic_group", "persons"]].values.tolist() == [
        ["leeds", "MIX", 2],
        ["leeds", "WBI", 5],
    ]
    assert "unknown ethnic group 'WBI'" in refusal("census_ethnic", text)
    assert "file.csv: there is no classification 'leds'" in refusal(
        "census_ethnic", text, classification="leds"
    )

"""Kinds of input that have made tools of this sort give a wrong answer in silence."""

import gzip

import pytest
from layout_samples import BY_LAYOUT, lines_of

POPULATION = "mid_year_population"
AGES = "year,area,age,persons\n"


def by_area(*rows):
    return "year,area,persons\n" + "".join(f"2011,{row}\n" for row in rows)


def test_an_old_code_is_recoded_with_a_note(read):
    reading = read(POPULATION, by_area("E07000097,5"))
    assert reading.cells[["area", "source_area"]].to_numpy().tolist() == [["E07000242", "E07000097"]]
    assert reading.notes == ["Old area codes were recoded: E07000097 to E07000242."]


class TestCutShort:
    def test_halfway_through_the_last_area(self, refusal):
        text = AGES + "2011,E06000001,0,1\n2011,E06000001,1,2\n2011,E06000001,2+,3\n2011,E06000002,0,4\n"
        message = refusal(POPULATION, text)
        assert "line 5" in message
        assert "area E06000002 lacks 2 of the cells found elsewhere in the file: [age 1], [age 2+]" in message
        assert "cut short" in message

    def test_unless_it_is_declared_sparse(self, read):
        assert read(POPULATION, AGES + "2011,E06000001,0,1\n2011,E06000002,2+,4\n", sparse=True).total == 5

    @pytest.mark.parametrize(
        "rows",
        [
            "2011,E06000001,1\n2011,E06000002,2\n2012,E06000001,3\n",
            "2011,E06000001,1\n2012,E06000001,3\n2011,E06000002,2\n",
        ],
    )
    def test_between_the_areas_of_a_year_or_the_years_of_an_area(self, refusal, rows):
        message = refusal(POPULATION, "year,area,persons\n" + rows)
        assert "2012 has no figures for E06000002" in message
        assert "cut short" in message

    def test_a_merger_between_years_is_not_a_cut(self, read):
        text = "year,area,persons\n2018,E07000205,1\n2018,E07000206,2\n2019,E07000244,3\n"
        assert read(POPULATION, text).notes == []

    def test_at_exactly_the_row_limit_of_nomis(self, read, refusal):
        rows = (f"E01{area:06},{sex},200,1\n" for area in range(12_500) for sex in (1, 2))
        text = "GEOGRAPHY_CODE,GENDER,C_AGE,OBS_VALUE\n" + "".join(rows)
        message = refusal(POPULATION, text, year=2011)
        assert "exactly 25,000 rows" in message
        assert "cut short" in message
        assert read(POPULATION, text, year=2011, row_limit=0).total == 25_000

    @pytest.mark.parametrize(
        "tail", ["20", "2011,", "2011,E060", "2011,E06000002", "2011,E06000002,", '2011,"E0']
    )
    def test_in_the_middle_of_a_line(self, refusal, tail):
        message = refusal(POPULATION, by_area("E06000001,5") + tail)
        assert "line 3" in message
        assert "cut short" in message

    def test_a_last_figure_that_nothing_vouches_for_is_noted(self, read):
        assert "no line ending" in read(POPULATION, by_area("E06000001,5") + "2011,E06000002,1").notes[0]

    def test_in_a_gzip_file(self, refusal):
        assert "cut short" in refusal(POPULATION, gzip.compress(by_area("E06000001,5").encode())[:-9])

    def test_in_a_workbook(self, refusal, tmp_path):
        assert "cut short" in refusal(POPULATION, BY_LAYOUT["ons_mye2"].write(tmp_path).read_bytes()[:-300])

    def test_ages_that_stop_early_are_not_made_an_open_band(self, read):
        reading = read(POPULATION, AGES + "2011,E06000001,0-86,9\n2011,E06000001,87,1\n")
        assert lines_of(reading)[-1] == "2011,E06000001,,87,87,1"
        assert reading.notes == ["The ages stop at 87 in 2011, with no open band such as 90+."]

    def test_ages_with_a_gap(self, refusal):
        assert "jump from 4 to 10" in refusal(
            POPULATION, AGES + "2011,E06000001,0-4,9\n2011,E06000001,10+,1\n"
        )


class TestOneAreaTwice:
    def test_under_its_old_and_its_new_code(self, refusal):
        message = refusal(POPULATION, by_area("E07000097,5", "E07000242,5"))
        assert "line 3" in message
        assert "duplicate of line 2" in message
        assert "E07000097 and E07000242 are the same area" in message

    def test_across_a_boundary_change(self, refusal):
        assert "duplicate" in refusal(POPULATION, by_area("E08000016,5", "E08000038,5"))

    def test_the_parts_of_a_merger_are_kept_and_summed_against_it(self, read, refusal):
        reading = read(POPULATION, by_area("E07000205,2", "E07000206,3", "E07000244,5"))
        assert (reading.total, reading.subtotals) == (5, 1)
        assert "given as 5" in refusal(POPULATION, by_area("E07000205,2", "E07000244,5"))

    def test_two_areas_in_one_row_need_a_declared_merger(self, refusal):
        message = refusal(POPULATION, by_area("E09000033+E09000001,250"))
        assert "E09000001+E09000033 (its figures add to 250)" in message
        assert "declare a merger" in message

    def test_a_row_for_all_the_parts_of_a_merger_is_that_area(self, read):
        assert lines_of(read(POPULATION, by_area("E07000205+E07000206,5"))) == ["2011,E07000244,,,,5"]

    def test_a_name_that_two_areas_share(self, refusal):
        assert "E06000059, E10000009): use the code" in refusal(POPULATION, by_area("Dorset,5"))


class TestTotals:
    @pytest.mark.parametrize(
        "label", ["Total", "GRAND TOTAL", "All districts", "Total of the above", "Overall"]
    )
    def test_are_reconciled_and_dropped(self, read, refusal, label):
        reading = read(POPULATION, by_area("E06000001,2", "E06000002,3", f"{label},5"))
        assert (reading.total, reading.subtotals) == (5, 1)
        message = refusal(POPULATION, by_area("E06000001,2", "E06000002,3", f"{label},6"))
        assert "given as 6, but its 2 parts by area add to 5" in message

    def test_with_blank_codes(self, read):
        text = (
            AGES
            + "2011,E06000001,0,2\n2011,E06000001,1+,3\n2012,E06000001,0,4\n2012,E06000001,1+,5\nTotal,,,14\n"
        )
        assert read(POPULATION, text).total == 14

    def test_with_an_unfamiliar_label_are_refused_until_named(self, read, refusal):
        text = by_area("E06000001,2", "E06000002,3", "Cyfanswm,5")
        assert "unknown area 'Cyfanswm' (its figures add to 5)" in refusal(POPULATION, text)
        assert read(POPULATION, text, labels={"area": {"Cyfanswm": "total"}}).total == 5

    def test_with_an_unfamiliar_label_among_nationalities(self, read, refusal):
        text = "year,nationality,persons\n2011,Chad,1\n2011,Iran,2\n2011,Iraq,4\n2011,Mali,8\n2011,World,15\n"
        assert "'World' (15) equals every other nationality together" in refusal("asylum_applications", text)
        assert read("asylum_applications", text, labels={"nationality": {"World": "total"}}).total == 15

    def test_a_region_among_some_of_its_districts(self, read, refusal):
        reading = read(POPULATION, by_area("E06000001,2", "E12000001,90", "E06000002,3"))
        assert reading.total == 5
        assert "only some of the areas in E12000001" in reading.notes[0]
        assert "given as 4" in refusal(POPULATION, by_area("E06000001,2", "E12000001,4", "E06000002,3"))

    def test_a_country_beside_all_its_parts_must_equal_them(self, refusal):
        assert "given as 9" in refusal(POPULATION, by_area("E92000001,5", "W92000004,3", "K04000001,9"))

    def test_small_areas_beside_a_district(self, refusal):
        assert "mixes levels" in refusal(POPULATION, by_area("E01000001,5", "E09000001,5"))

    def test_bands_that_overlap(self, refusal):
        assert "0-15 and 15+ overlap" in refusal(
            POPULATION, AGES + "2011,E06000001,0-15,2\n2011,E06000001,15+,3\n"
        )

    def test_rounding_excuses_half_a_unit_for_each_figure(self, read, refusal):
        rows = ("E06000001,20", "E06000002,30")
        assert read(POPULATION, by_area(*rows, "Total,60"), rounding=10).total == 50
        assert "given as 70" in refusal(POPULATION, by_area(*rows, "Total,70"), rounding=10)

    def test_people_of_no_stated_age_are_counted_in_a_note(self, read):
        sample = BY_LAYOUT["ons_births_by_age"]
        assert read(sample.table, sample.content).notes[0].startswith("1 whose age was not stated")


def test_an_unknown_group_is_given_with_its_people_and_the_nearest_label(refusal):
    text = "year,area,ethnic_group,persons\n2011,E06000001,BAF,1200\n2011,E06000002,BAF,34\n"
    message = refusal("census_ethnic", text)
    assert "line 2: unknown ethnic group 'BAF' (its figures add to 1,234)" in message
    assert "BLA (Black African)" in message


class TestCells:
    @pytest.mark.parametrize(
        ("text", "number"),
        [
            ("751,485", 751_485),
            ("751 485", 751_485),
            ("751\u00a0485", 751_485),
            ("1,234.5", 1234.5),
            ("1.234,5", 1234.5),
            ("12,5", 12.5),
            ("12 [note 3]", 12),
            ("12 [p]", 12),
            ("12*", 12),
            ("1.2E+05", 120_000),
        ],
    )
    def test_numbers_are_read(self, read, text, number):
        assert read(POPULATION, by_area(f'E06000001,"{text}"')).total == number

    @pytest.mark.parametrize(
        "mark", ["-", ":", "[c]", "[x]", "z", "", "NaN", "inf", "1e999", "12%", "<5", "1,2,3"]
    )
    def test_a_mark_is_never_a_zero_unannounced(self, read, refusal, mark):
        text = by_area("E06000001,5", f'E06000002,"{mark}"')
        assert "line 3, column 'persons'" in refusal(POPULATION, text)
        for key, rows in {"zero": 2, "absent": 1}.items():
            reading = read(POPULATION, text, **{key: mark})
            assert (len(reading.cells), reading.total) == (rows, 5)
            assert reading.notes[0].startswith(f"Cells marked '{mark}' were")

    def test_a_person_with_no_weight_does_not_take_the_rest_of_the_cell_away(self, read):
        people = [(1, "India", "-"), (2, "India", 3), (3, "Jamaica", 4)]
        text = "id,year,area,birthplace,weight\n"
        text += "".join(f"{number},1981,E06000001,{born},{weight}\n" for number, born, weight in people)
        assert read("longitudinal_losses", text, absent="-").total == 7

    def test_a_suppressed_row_with_an_unknown_code_is_not_a_footer(self, refusal):
        assert "unknown area 'E06999999'" in refusal(POPULATION, by_area("E06000001,5", "E06999999,[c]"))

    def test_a_point_that_could_be_either_mark(self, read, refusal):
        text = by_area("E06000001,1.234", "E06000002,56")
        assert "'1.234' may be for decimals or thousands" in refusal(POPULATION, text)
        assert read(POPULATION, text, decimal=",").total == 1290

    def test_even_beside_long_numbers_with_no_mark(self, refusal):
        assert "'5.000' may be" in refusal(POPULATION, by_area("E06000001,5.000", "E06000002,5006"))

    def test_a_comma_that_could_be_either_mark(self, refusal):
        text = "year;area;persons\n2011;E06000001;1,234\n2011;E06000002;56,789\n"
        assert "'1,234' may be for decimals or thousands" in refusal(POPULATION, text)

    @pytest.mark.parametrize("text", ["-4", "\u22124", "(4)"])
    def test_a_negative_count(self, refusal, text):
        assert "-4 is negative" in refusal(POPULATION, by_area(f"E06000001,{text}"))

    @pytest.mark.parametrize("padding", ["", ","])
    def test_a_thousands_separator_with_no_quotation_marks(self, refusal, padding):
        text = f"year,area,persons{padding}\n2011,E06000001,751,485\n"
        assert "needs quotation marks" in refusal(POPULATION, text)


class TestBandsMadeIntoDates:
    EXPECTED = ["2011,E06000001,,0,4,1", "2011,E06000001,,5,9,2", "2011,E06000001,,10,14,3"]
    DATES = [
        ("05-Sep", "Oct-14"),
        ("9-May", "14-Oct"),
        ("05/09/2023", "01/10/2014"),
        ("2023-05-09", "2014-10-01"),
    ]

    @pytest.mark.parametrize("dates", DATES)
    def test_in_a_column(self, read, dates):
        text = AGES + "2011,E06000001,0-4,1\n2011,E06000001,{},2\n2011,E06000001,{},3\n".format(*dates)
        reading = read(POPULATION, text)
        assert lines_of(reading) == self.EXPECTED
        assert f"'{dates[0]}' as 5-9" in reading.notes[0]

    @pytest.mark.parametrize("dates", DATES)
    def test_in_the_header(self, read, dates):
        text = "Code,0-4,{},{}\nE06000001,1,2,3\n".format(*dates)
        assert lines_of(read(POPULATION, text, year=2011)) == self.EXPECTED

    @pytest.mark.parametrize("text", [AGES + "2011,E06000001,03-Jun,1\n", "Code,0-2,03-Jun\nE06000001,1,2\n"])
    def test_an_unusual_band_is_an_error_that_names_the_cause(self, refusal, text):
        assert "turned an age band into a date" in refusal(POPULATION, text, year=2011)


class TestMistypedHeaders:
    TEXT = "ladcode21,births_2014,deaths_2014,births_2015,deaths_2015\nE06000001,1,2,3,4\n"

    @pytest.mark.parametrize("typo", ["deaths_2054", "deatsh_2015", "deaths_215", "deaths"])
    def test_are_named(self, read, refusal, typo):
        text = self.TEXT.replace("deaths_2015", typo)
        assert f"'{typo}'" in refusal("components", text)
        assert read("components", text, rename={typo: "deaths_2015"}).total == 10

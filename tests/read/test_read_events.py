"""Events, as health analysts save them."""

from datetime import date, timedelta

import pytest
from hypothesis import given
from hypothesis import strategies as st

from ethsql.errors import Doubt

LEEDS = "E08000035"


def cells(reading, *keys):
    rows = reading.cells.astype(object)
    rows = rows.where(rows.notna(), None)
    return {row[0] if len(keys) == 1 else tuple(row[:-1]): row[-1] for row in rows[[*keys, "events"]].values}


def rows_of(heading, labels):
    usual = {"Year": "2022", "Area": LEEDS, "Ethnicity": "A"}
    others = {name: label for name, label in usual.items() if name != heading}
    lines = [[heading, *others], *([f'"{label}"', *others.values()] for label in labels)]
    return "".join(",".join(line) + "\n" for line in lines)


def dated(start, days, form="%d/%m/%Y"):
    return rows_of("Year", [f"{start + timedelta(day):{form}}" for day in range(days)]).replace(
        "Year", "Admission date"
    )


def test_a_row_for_each_event(read):
    text = (
        "Spell ID,FYEAR,LSOA21CD,LAD name,ETHNOS,SEX,STARTAGE,Procedure,Beds\n"
        "1,2122,E01000001,City,A,1,7003,Total hip replacement,2\n"
        "2,2122,E01000001,City,A0,1,0,None,2\n"
        "3,2223,NULL,NULL,,9,NULL,Total hip replacement,1\n"
        "4,2223,E99999999,,99,0,999,None,4\n"
        "\n(4 rows affected)\n"
    )
    assert cells(read("events", text), "year", "year_type", "area", "recorded_group", "sex", "age") == {
        (2021, "financial", "E01000001", "WBR", "M", 0): 2,
        (2022, "financial", "J99000001", "NOT_KNOWN", "NOT_KNOWN", None): 2,
    }


@pytest.mark.parametrize(
    ("code", "labels"),
    [
        ("WBR", ["A", "a", "A*", "White - British", "A - White British", "A: British", "White British (A)"]),
        ("WHO", ["C", "CK", "White - Any other White background", "C Any other White background"]),
        ("PAK", ["J", "Asian or Asian British - Pakistani", "PAK", "Pakistani"]),
        ("WBC", ["D", "Mixed - White and Black Caribbean"]),
        ("BLA", ["N", "Black or Black British - African"]),
        ("CHI", ["R", "Other Ethnic Groups - Chinese"]),
        ("OTH", ["S", "Other Ethnic Groups - Any other ethnic group"]),
        ("NOT_STATED", ["Z", "Z9", "Not stated", "Z - Not stated", "Patient refused"]),
        ("NOT_KNOWN", ["99", "99.0", "X", "", "NULL", "NA", "Unknown", "99 - Not known"]),
    ],
)
def test_groups(read, code, labels):
    assert cells(read("events", rows_of("Ethnicity", labels)), "recorded_group") == {code: len(labels)}


@pytest.mark.parametrize(
    "form", ["%d/%m/%Y", "%m/%d/%Y", "%Y-%m-%d 09:30:00", "%d-%b-%y", "%Y%m%d", "%Y%m", "%b-%y"]
)
def test_dates_fall_into_whichever_years_they_fill(read, form):
    for month, year_type in ((1, "calendar"), (4, "financial")):
        reading = read("events", dated(date(2021, month, 1), 730, form))
        assert cells(reading, "year", "year_type") == {(2021, year_type): 365, (2022, year_type): 365}


def test_part_of_a_year_is_refused_unless_it_is_left_out(read, refusal):
    text = dated(date(2021, 1, 1), 365 + 200)
    assert "starts in 2022 lacks 165 days" in refusal("events", text)
    assert cells(read("events", text, years=[2021]), "year") == {2021: 365}


@pytest.mark.parametrize("label", ["2022/23", "2022-23", "22/23", "202223", "FY2022/2023"])
def test_financial_years(read, label):
    assert cells(read("events", rows_of("Year", [label])), "year", "year_type") == {(2022, "financial"): 1}


def test_kinds_down_or_across_and_totals(read, refusal):
    down = f"Cause,Year,Area,Ethnicity,Sex,Count\nAll causes,2022,{LEEDS},A,F,30\nCancer,2022,{LEEDS},A,F,9\n"
    assert cells(read("events", down), "event") == {"All causes": 30, "Cancer": 9}
    across = (
        f"Year,Area,Ethnicity,Sex,Admissions,Number of deaths\n2022,{LEEDS},A,F,30,2\n2022,{LEEDS},A,9,4,0\n"
    )
    totalled = across + f"2022,{LEEDS},A,Persons,34,2\n"
    assert cells(read("events", totalled), "event", "sex") == {
        ("Admissions", "F"): 30,
        ("Admissions", "NOT_KNOWN"): 4,
        ("Deaths", "F"): 2,
        ("Deaths", "NOT_KNOWN"): 0,
    }
    assert "parts by sex add to 34" in refusal("events", totalled.replace("34", "35"))


def test_ages_across_and_bands_by_their_first_year(read):
    across = f"Year,Area,Ethnicity,0-64,65+,Total\n2022,{LEEDS},A,3,4,7\n"
    assert cells(read("events", across), "event", "age", "age_to") == {
        ("Events", 0, 64): 3,
        ("Events", 65, None): 4,
    }
    assert list(cells(read("events", rows_of("Age", range(0, 51, 10))), "age", "age_to"))[-2:] == [
        (40, 49),
        (50, None),
    ]


def test_ages_that_were_cut_off_are_doubted(read):
    text = f"Year,Area,Ethnicity,Age,Deaths\n2022,{LEEDS},A,0-64,50\n2022,{LEEDS},A,65-74,80\n"
    assert any(isinstance(note, Doubt) and '"0-74"' in note for note in read("events", text).notes)
    assert cells(read("events", text, constants={"ages_at_risk": "under 65"}), "ages_at_risk") == {"0-64": 50}


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ("Year,Area,Ethnicity,Falls\n2022,@,A,30\n2022,@,H,4\n", "or 'Falls' counts them"),
        ("Year,Area,Ethnicity,Trust,Count\n2022,@,A,RR8,30\n2022,@,A,All,40\n", "a duplicate of line 2"),
        ("Year,Area,Ethnicity,Value\n2022,@,A,30.25\n2022,@,H,4.5\n", "rates or shares"),
        ("Year,Area,Ethnicity,Count\n2022,@,A,130\n2022,@,H,20\n2022,@,NULL,150\n", "equal all the others"),
        ("Year,Area,Ethnicity,Count\n2022,@,A,130\n2022,@,White,150\n", "add to 130"),
        ("Year,Area,Ethnicity,Count\n2022,@,A,130\n2022,@,H,*\n", "suppressed"),
        ("Year,Area,Ethnicity,Count\n2022,@,Q,130\n", "unknown recorded group 'Q'"),
        ("Year,Area,Ethnicity,Count\n2019-21,@,A,130\n", "unknown year '2019-21'"),
        ("Year,Area,Admissions\n2022,@,130\n", "no column for recorded_group"),
        ("Financial year,Area,Ethnicity,Count\n2022,@,A,130\n", "may start or end"),
    ],
)
def test_what_is_ambiguous_is_refused(refusal, text, cause):
    assert cause in refusal("events", text.replace("@", LEEDS))


@given(
    st.dictionaries(
        st.tuples(st.sampled_from("AHZ"), st.sampled_from("129"), st.integers(1, 4)),
        st.integers(1, 4),
        min_size=1,
    )
)
def test_rows_and_their_counts_are_read_alike(read, counts):
    header = "Year,Area,Ethnicity,Sex,Age"
    lines = {f"2022,{LEEDS},{group},{sex},{age}": count for (group, sex, age), count in counts.items()}
    rows = read("events", header + "\n" + "".join(f"{line}\n" * count for line, count in lines.items()))
    table = read("events", header + ",n\n" + "".join(f"{line},{count}\n" for line, count in lines.items()))
    assert cells(rows, "recorded_group", "sex", "age") == cells(table, "recorded_group", "sex", "age")
    assert rows.total == sum(counts.values())

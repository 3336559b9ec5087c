"""The layouts `casweb` and `microdata`."""

import pytest
from pytest import approx

from ethsql.errors import EthsqlError
from ethsql.project.config import InputFile
from ethsql.project.declarations import Loaders
from ethsql.project.resources import Resources
from ethsql.read.reader import read_file
from ethsql.read.vocabulary import reference_dimensions

PEOPLE = """\
id,area,birthplace,ethnic group,sex,age,weight
1,E09000007,India,Indian,F,30,40
2,E09000007,England,White,M,7,55.5
3,E09000007,India,Indian,F,30,60
4,E09000012,India,Indian,F,30,50
"""
UNWEIGHTED = "".join(line.rpartition(",")[0] + "\n" for line in PEOPLE.splitlines())


@pytest.fixture(scope="module")
def read(tmp_path_factory):
    loaders, dimensions = Loaders.find(Resources()), reference_dimensions(Resources())
    folder = tmp_path_factory.mktemp("files")

    def read(table, content, **entry):
        path = content
        if isinstance(content, str):
            (path := folder / "people.csv").write_text(content, encoding="utf-8")
        return read_file(table, path, InputFile(file=path.name, **entry), loaders, dimensions)

    return read


def counts(reading):
    return reading.cells[["area", "ethnic_group", "age", "persons", "respondents"]].values.tolist()


@pytest.mark.parametrize(("text", "weights"), [(PEOPLE, (55.5, 100, 50)), (UNWEIGHTED, (1, 2, 1))])
def test_people_are_counted_with_or_without_weights(read, text, weights):
    reading = read("census_sample", text, year=1991)
    assert reading.layout == "microdata"
    assert counts(reading) == [
        ["E09000007", "WHITE", 7, weights[0], 1],
        ["E09000007", "IND", 30, weights[1], 2],
        ["E09000012", "IND", 30, weights[2], 1],
    ]


def test_coded_microdata_is_read_through_a_mapping(read):
    text = "ZONE,BORN,ETH\n1,7,5\n1,7,5\n1,7,-9\n"
    entry = {
        "columns": {"area": "ZONE", "birthplace": "BORN", "ethnic_group": "ETH"},
        "labels": {"area": {"1": "E09000007"}, "birthplace": {"7": "india"}, "ethnic_group": {"5": "IND"}},
    }
    reading = read("census_sample", text, year=1991, skip=["-9"], **entry)
    assert (reading.total, len(reading.cells)) == (2, 1)
    assert "Figures labelled '-9' were left out." in reading.notes


def test_a_table_of_counts_is_not_taken_for_people(read):
    reading = read(
        "census_sample",
        PEOPLE.replace("weight", "persons").replace("F,30,60", "M,30,60"),
        year=1991,
    )
    assert (reading.layout, reading.total) == ("tidy", 205.5)


@pytest.mark.parametrize(
    ("text", "message"),
    [
        (UNWEIGHTED.replace("England", "Atlantis"), "line 3: unknown birthplace 'Atlantis'"),
        (UNWEIGHTED.replace("M,7", "M,"), "line 3: the age is blank"),
        (UNWEIGHTED.replace("England,White", ","), "line 3: the birthplace is blank"),
        (UNWEIGHTED.replace("England", "Southern Asia"), "overlap"),
        (PEOPLE.replace("55.5", ""), "line 3, column 'weight': the cell is empty"),
        (PEOPLE.replace("55.5", "-2"), "line 3, column 'weight': -2 is negative"),
    ],
)
def test_no_person_is_dropped_in_silence(read, text, message):
    with pytest.raises(EthsqlError, match=message):
        read("census_sample", text, year=1991)


def test_casweb_cells_are_checked_against_their_total(read):
    with pytest.raises(EthsqlError, match=r"line 2.*is given as 10, but its 2 parts by birthplace add to 9"):
        read("census_birthplace", "zoneid,81sas040320,81sas040323,81sas040353\n01AAFA,10,6,3\n")


def test_the_real_1981_table(read, shared_data):
    cells = read("census_birthplace", shared_data / "census/SAS04_1981.csv").cells
    assert (cells.area.nunique(), cells.birthplace.nunique()) == (459, 18)
    inner = cells[cells.source_area.astype(str).str.startswith("01")]
    assert inner.persons.sum() == approx(2_425_630)
    assert inner.area.astype(str).str.startswith("E09").all()

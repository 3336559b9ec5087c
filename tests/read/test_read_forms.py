"""Every ordinary form of every layout gives the same cells."""

import itertools
import zipfile

import pytest
from file_forms import EDITS, FORMATS
from layout_samples import BY_LAYOUT, NAMES, SAMPLES, lines_of, rows_of, text_of, write_workbook

from ethsql.errors import EthsqlError

ONE_HEADER_ROW = [
    "tidy",
    "nomis_api",
    "nomis_bulk",
    "ons_census_2021",
    "ons_myeb3",
    "ons_snpp",
    "london_datastore",
]


def forms_of(sample, folder):
    if isinstance(sample.content, dict):
        for name, edit in EDITS.items():
            sheets = {title: edit(rows_of(text)) for title, text in reversed(sample.content.items())}
            yield name, write_workbook(folder / "book.xlsx", sheets)
        return
    rows = rows_of(sample.content, sample.separator)
    yield "saved from Excel", write_workbook(folder / "book.xlsx", {"Sheet1": rows})
    # Two changes at once halve the number of files, and each still meets each layout.
    for edit, form in zip(itertools.cycle(EDITS), FORMATS, strict=False):
        yield f"{edit}, {form}", FORMATS[form](EDITS[edit](rows))


@pytest.mark.parametrize("sample", SAMPLES, ids=NAMES)
def test_forms(sample, read, tmp_path):
    assert len(FORMATS) >= len(EDITS)
    # A user's own areas, and phases and nationalities as published, are kept as the file spells them.
    has_names = sample.table in ("area_lookup", "small_area_lookup", "new_homes", "pupils")
    spelling = str.lower if has_names or "ons_ltim_" in sample.layout else str
    faults = {}
    for name, source in forms_of(sample, tmp_path):
        try:
            cells = lines_of(read(sample.table, source, **sample.entry))
        except EthsqlError as error:
            cells = [str(error)]
        if sorted(map(spelling, cells)) != sorted(map(spelling, sample.expected)):
            faults[name] = cells
    assert faults == {}


@pytest.mark.parametrize("layout", ONE_HEADER_ROW)
def test_order_of_rows_and_columns_and_an_extra_column(layout, read):
    sample = BY_LAYOUT[layout]
    header, *rows = rows_of(sample.content, sample.separator)
    changed = [["Checked by", *header[::-1]], *(["research team", *row[::-1]] for row in rows[::-1])]
    assert lines_of(read(sample.table, text_of(changed))) == sample.expected


@pytest.mark.parametrize("layout", ["tidy", "ons_life_tables", "ons_snpp"])
def test_decimal_commas(layout, read):
    sample = BY_LAYOUT[layout]
    text = text_of(rows_of(sample.content), delimiter=";").replace(".", ",")
    assert lines_of(read(sample.table, text)) == sample.expected


def test_a_header_repeated_where_two_files_were_joined(read):
    text = "year,area,persons\n2011,E06000001,1\nyear,area,persons\n2012,E06000001,2\n"
    assert read("mid_year_population", text).total == 3


def test_an_open_document_spreadsheet(read, tmp_path):
    cell = '<table:table-cell office:value-type="string"><text:p>{}</text:p></table:table-cell>'
    rows = "".join(
        f"<table:table-row>{''.join(map(cell.format, row))}</table:table-row>"
        for row in rows_of("year,area,persons\n2011,E06000001,5\n")
    )
    with zipfile.ZipFile(tmp_path / "book.ods", "w") as archive:
        archive.writestr("mimetype", "application/vnd.oasis.opendocument.spreadsheet")
        archive.writestr("META-INF/manifest.xml", "<manifest:manifest/>")
        table = f'<table:table table:name="Data">{rows}</table:table>'
        archive.writestr("content.xml", f"<office:document-content>{table}</office:document-content>")
    assert read("mid_year_population", tmp_path / "book.ods").total == 5

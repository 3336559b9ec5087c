"""Two invented districts of twelve LSOAs, whose parent run is a formula, so that its answers are known.

Every sex and age of a district has 80 White people and 20 Asian in 2021, and one more Asian each year after.
North has four MSOAs and South two, each of two LSOAs. North 003 and 004 were one MSOA in 2011.
"""

from support import Sandbox

NORTH, SOUTH = "E06000001", "E06000002"
NAMES = {NORTH: "North", SOUTH: "South"}
MSOAS = [f"E0209000{number}" for number in range(1, 7)]
CAMPUS, SUBURB, QUAY, FIELDS, *_ = MSOAS
LSOAS = [f"E010900{number:02}" for number in range(1, 13)]
OLD_MSOA, OLD_LSOA = "E02080001", "E01080001"
GROUPS = ("WHITE", "MIXED", "ASIAN", "BLACK", "OTHER")
# Each MSOA's share of its district's Asian people.
ASIAN = (0.2, 0.1, 0.7, 0, 0.5, 0.5)

_PARENT = """
select
    year, area, ethnic_group, sex, age,
    case ethnic_group when 'WHITE' then 80 when 'ASIAN' then 20 + year - 2021 else 0 end as persons
from range(2021, {{ end_year }} + 1) as years (year), unnest(['E06000001', 'E06000002']) as areas (area),
    formula.groups, unnest(['F', 'M']) as sexes (sex), range(91) as ages (age)
"""
_GROUPS = """-- The groups.
-- defines: ethnic_group
select classification, ethnic_group from ref.ethnic_groups where classification = 'broad'
"""
_PROJECT = """
[project]
synthetic = true

[runs.districts]
method = "formula"
base_year = 2021
end_year = 2031

[runs.msoa]
method = "small_area"
parent_run = "districts"
base_year = 2021
end_year = 2031
"""
_FILES = {
    "small_area_census": ["census"],
    "small_area_ages": ["ages"],
    "small_area_positions": ["positions"],
    "small_area_lookup": ["lsoas", "msoas", "wards", "boards", "own"],
}


def district_of(msoa):
    return NORTH if msoa in MSOAS[:4] else SOUTH


def msoa_of(lsoa):
    return MSOAS[LSOAS.index(lsoa) // 2]


def name_of(code):
    if code in LSOAS:
        return name_of(msoa_of(code)) + "AB"[LSOAS.index(code) % 2]
    return f"{NAMES[district_of(code)]} {MSOAS.index(code) + 1:03}"


def share_of_age(msoa, age):
    """The campus has 70% of those aged 20 to 24, and the suburb 55% of those aged 50 to 54."""
    if district_of(msoa) == SOUTH:
        return 0.5
    if 20 <= age <= 24:
        return 0.7 if msoa == CAMPUS else 0.1
    if 50 <= age <= 54:
        return 0.55 if msoa == SUBURB else 0.15
    return 0.25


def census_of(msoa):
    everyone = sum(200 * share_of_age(msoa, age) for age in range(91))
    asian = 20 * 182 * ASIAN[MSOAS.index(msoa)]
    return dict.fromkeys(GROUPS, 0) | {"WHITE": everyone - asian, "ASIAN": asian}


def add_input(project, table, name, header, rows):
    project.write_csv(f"data/{name}.csv", header, rows)
    add(project, f'[[inputs.{table}]]\nfile = "{name}.csv"')


def add(project, text):
    project.write("ethsql.toml", f"{(project.folder / 'ethsql.toml').read_text(encoding='utf-8')}\n{text}\n")


def write_borough(folder):
    project = Sandbox(folder)
    entries = (f'[[inputs.{table}]]\nfile = "{name}.csv"\n' for table in _FILES for name in _FILES[table])
    project.write("ethsql.toml", "\n".join([_PROJECT, *entries]))
    project.write("sql/formula/population.sql", _PARENT)
    project.write("sql/formula/groups.sql", _GROUPS)
    tables = {
        "census": (
            "year,LSOA code,ethnic group,persons",
            [
                (2021, lsoa, group, round(people / 2))
                for lsoa in LSOAS
                for group, people in census_of(msoa_of(lsoa)).items()
            ],
        ),
        "ages": (
            "year,LSOA code,age,persons",
            [
                (2021, lsoa, age, round(100 * share_of_age(msoa_of(lsoa), age)))
                for lsoa in LSOAS
                for age in range(91)
            ],
        ),
        "positions": ("MSOA21CD,x,y", [(msoa, 1000 * place, 0) for place, msoa in enumerate(MSOAS)]),
        "lsoas": (
            "LSOA11CD,LSOA11NM,LSOA21CD,LSOA21NM,LAD22CD",
            [(*_former(lsoa), lsoa, name_of(lsoa), district_of(msoa_of(lsoa))) for lsoa in LSOAS],
        ),
        "msoas": (
            "MSOA11CD,MSOA11NM,MSOA21CD,MSOA21NM,LAD22CD",
            [(*_former(msoa), msoa, name_of(msoa), district_of(msoa)) for msoa in MSOAS],
        ),
        # All Saints is the campus and half the suburb.
        "wards": (
            "LSOA21CD,WD24CD,WD24NM",
            [
                *((lsoa, "E05090001", "All Saints") for lsoa in LSOAS[:3]),
                *((lsoa, "E05090002", "Harbour") for lsoa in LSOAS[3:8]),
                *((lsoa, "E05090003", "Moor") for lsoa in LSOAS[8:]),
            ],
        ),
        "boards": ("LSOA21CD,ICB24CD,ICB24NM", [(lsoa, "E54090001", "Both Banks") for lsoa in LSOAS]),
        "own": (
            "MSOA code,Neighbourhood",
            [(msoa, "Riverside" if msoa in MSOAS[3:5] else "Inland") for msoa in MSOAS],
        ),
    }
    for name, (header, rows) in tables.items():
        project.write_csv(f"data/{name}.csv", header, rows)
    return project


def _former(code):
    """The last two LSOAs of North were one in 2011."""
    if code in (QUAY, FIELDS):
        return OLD_MSOA, "North 009"
    if code in LSOAS[6:8]:
        return OLD_LSOA, "North 009C"
    return code, f"North 009{name_of(code)[-1]}" if code in LSOAS[4:6] else name_of(code)

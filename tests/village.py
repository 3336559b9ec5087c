"""An invented project small enough to work by hand: two areas, three groups, one year.

At every sex and age, the census has 6 WBR, 3 IND and 1 CHI in the first area, and 16, 2 and 2 in the
second. The mid-2011 estimates are a tenth higher, and mid-2012's a fifth.
"""

from itertools import product

from support import Sandbox

FIRST, SECOND = "E06000001", "E06000002"
CENSUS = {FIRST: {"WBR": 6, "IND": 3, "CHI": 1}, SECOND: {"WBR": 16, "IND": 2, "CHI": 2}}
GROWTH = {2011: 1.1, 2012: 1.2}
MAX_AGE = 50
COMPONENTS = {
    FIRST: {
        "births": 24,
        "deaths": 10,
        "internal_in": 120,
        "internal_out": 60,
        "international_in": 48,
        "international_out": 20,
    },
    SECOND: {
        "births": 48,
        "deaths": 20,
        "internal_in": 160,
        "internal_out": 90,
        "international_in": 136,
        "international_out": 30,
    },
}
PROJECT = f"""
[runs.village]
method = "ons"
base_year = 2011
end_year = 2012
max_age = {MAX_AGE}
age_tilt_rounds = 2

[[inputs.census_ethnic]]
file = "census.csv"

[[inputs.mid_year_population]]
file = "estimates.csv"

[[inputs.components]]
file = "components.csv"
"""


def write_village(folder):
    project = Sandbox(folder)
    cells = list(product(CENSUS, "FM", [*range(MAX_AGE), f"{MAX_AGE}+"]))
    project.write("ethsql.toml", PROJECT)
    project.write_csv(
        "data/census.csv",
        "year,area,sex,age,ethnic_group,persons",
        [(2011, *cell, *group) for cell in cells for group in CENSUS[cell[0]].items()],
    )
    project.write_csv(
        "data/estimates.csv",
        "year,area,sex,age,persons",
        [
            (year, *cell, round(sum(CENSUS[cell[0]].values()) * GROWTH[year]))
            for year in GROWTH
            for cell in cells
        ],
    )
    project.write_csv(
        "data/components.csv",
        "year,area,component,persons",
        [(2012, area, *component) for area in COMPONENTS for component in COMPONENTS[area].items()],
    )
    return project

"""A made-up method that runs in a moment: each group grows at a rate from an input file."""

from support import Sandbox

NORTH, SOUTH = "E06000001", "E06000002"
FILES = {
    "ethsql.toml": """
[runs.first]
method = "growing"
base_year = 2000
end_year = 2003

[[inputs.growth]]
file = "growth.csv"
""",
    "data/growth.csv": f"area,rate\n{NORTH},1\n{SOUTH},0.5\n",
    "loaders/tables/growth.toml": """description = "Births to each resident"
keys = ["area"]
values = ["rate"]
additive = false
""",
    "sql/growing/settings.toml": "leaving = { default = 0.0 }\n",
    "sql/base/start.sql": f"""-- The first people.
-- defines: area
select area, ethnic_group, 'F' as sex, 0 as age, persons::double as persons
from (
    values ('{NORTH}', 'WBR', 8), ('{NORTH}', 'IND', 2), ('{SOUTH}', 'WBR', 16), ('{SOUTH}', 'IND', 0)
) as people (area, ethnic_group, persons)
""",
    "sql/rates/growth.sql": """-- Births to each resident.
-- grain: area
select
    area,
    rate,
    rate / 2 as half -- Half of the rate
from input.growth
""",
    "sql/growing/births.sql": """-- Births at the area's rate.
-- source: Made up
-- grain: area, ethnic_group
-- components: births(births)
-- notes: fell_back("A group has nobody.", where="births = 0")
select area, ethnic_group, earlier.persons * growth.rate as births
from previous.population as earlier
inner join rates.growth using (area)
""",
    "sql/growing/population.sql": """-- Last year's people and the newborn, less those who leave.
-- grain: area, ethnic_group
-- seed: base.start
-- components: international_out(-leavers)
select
    area, ethnic_group, sex, age,
    {% if year >= 2002 %}{{ leaving }}{% else %}0{% endif %}::double * earlier.persons as leavers,
    earlier.persons + births.births - leavers as persons
from (select area, ethnic_group, sex, age, persons from previous.population) as earlier
inner join growing.births using (area, ethnic_group)
""",
}


def write_growing(folder):
    project = Sandbox(folder)
    for name, text in FILES.items():
        project.write(name, text)
    return project

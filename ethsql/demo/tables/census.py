"""The census, in the layout of a Nomis bulk download."""

from ethsql.demo.tables.sheet import SEX_LABELS, age_labels, figures, sheet
from ethsql.demo.world.birthplaces import BIRTHPLACES
from ethsql.demo.world.chance import Array
from ethsql.demo.world.groups import GROUPS
from ethsql.demo.world.simulation import CENSUS_YEAR, History


def ethnic_group(history: History) -> str:
    cells = [
        f"Sex: {sex}; Age: Age {age}; Ethnic Group: {group.label}"
        for sex in SEX_LABELS
        for age in age_labels(history.ages, " and over")
        for group in GROUPS
    ]
    return _bulk(history, cells, history.census.counted.transpose(0, 2, 3, 1))


def birthplace(history: History) -> str:
    cells = [f"Country of Birth: {place.label}" for place in BIRTHPLACES]
    return _bulk(history, cells, history.census_birthplaces.sum(axis=1))


def birthplace_by_ethnic_group(history: History) -> str:
    cells = [
        f"Country of Birth: {place.label}; Ethnic Group: {group.label}"
        for group in GROUPS
        for place in BIRTHPLACES
    ]
    return _bulk(history, cells, history.census_birthplaces)


def _bulk(history: History, cells: list[str], counts: Array) -> str:
    header = ["date", "geography", "geography code", *(f"{cell}; measures: Value" for cell in cells)]
    rows = [
        [CENSUS_YEAR, area.name, area.code, *figures(people)]
        for area, people in zip(history.geography.areas, counts, strict=True)
    ]
    return sheet([header, *rows])

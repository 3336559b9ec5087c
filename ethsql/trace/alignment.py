"""Puts two sides on the years, areas, groups and ages that they share."""

from collections import defaultdict
from dataclasses import dataclass
from typing import Any

from ethsql.errors import EthsqlError, listing
from ethsql.trace.sides import Side
from ethsql.warehouse.sql import Connection, column, literal, records

Recode = dict[Any, Any]
ALL = "ALL"


@dataclass(frozen=True)
class Alignment:
    years: list[int]
    recodes: tuple[dict[str, Recode], dict[str, Recode]]
    """For each side and key, the shared code of each of its own. A code that has none is left out."""
    classification: str
    remarks: list[str]

    def codes(self, key: str) -> list[Any]:
        return sorted({code for side in self.recodes for code in side.get(key, {}).values()})

    def recoded(self, side: int, query: str, keys: list[str]) -> str:
        """The query's rows with shared codes. A key that either side lacks has one code, ALL."""
        recodes = self.recodes[side]
        columns = ", ".join(f"{_shared_code(key, recodes.get(key))} as {key}" for key in keys)
        areas = ", ".join(map(literal, recodes["area"]))
        return f"select * replace ({columns}) from ({query}) as given where given.area in ({areas})"


def align(connection: Connection, first: Side, second: Side) -> Alignment:
    sides = (first, second)
    own_years = [_codes(connection, side.cells, "year") for side in sides]
    years = sorted(own_years[0] & own_years[1])
    if not years:
        spans = (
            f"{side.name} has {listing(sorted(each), 3)}" for side, each in zip(sides, own_years, strict=True)
        )
        raise EthsqlError(f"they have no year in common: {'; '.join(spans)}.")
    shared = [f"from ({side.cells}) where year in ({', '.join(map(str, years))})" for side in sides]
    codes = {
        key: [_codes(connection, cells, key) for cells in shared]
        for key in ("area", "ethnic_group", "sex", "age")
    }
    remarks: list[str] = []
    recodes = {"area": _areas(connection, sides, codes["area"], remarks)}
    classification = first.classification or second.classification or ""
    for key in ("ethnic_group", "sex", "age"):
        if lacking := [side.name for side, own in zip(sides, codes[key], strict=True) if None in own]:
            by = key.replace("_", " ")
            remarks.append(f"Figures are summed over {by}, which is missing from {' and '.join(lacking)}.")
        elif key == "age":
            recodes[key] = _ages(connection, shared, codes[key])
        elif key == "sex":
            recodes[key] = [{code: code for code in own} for own in codes[key]]
        else:
            classification, recodes[key] = _groups(connection, sides, codes[key], remarks)
    one, other = ({key: pair[side] for key, pair in recodes.items()} for side in (0, 1))
    return Alignment(years, (one, other), classification, remarks)


def _codes(connection: Connection, query: str, key: str) -> set[Any]:
    return set(column(connection, f"select distinct {key} from ({query})"))


def _areas(
    connection: Connection, sides: tuple[Side, Side], codes: list[set[str]], remarks: list[str]
) -> list[Recode]:
    """An area of one side is matched with the same area, or with all the areas that make it up."""
    parts: dict[str, set[str]] = defaultdict(set)
    for row in records(connection, "select area, part from ref.area_parts"):
        parts[row["area"]].add(row["part"])
    recodes: list[Recode] = [{area: area for area in codes[0] & codes[1]} for _ in sides]
    for wide, narrow in ((0, 1), (1, 0)):
        for area in sorted(codes[wide] - recodes[wide].keys()):
            inside = [
                each for each in codes[narrow] - recodes[narrow].keys() if set() < parts[each] <= parts[area]
            ]
            if inside and set().union(*(parts[each] for each in inside)) == parts[area]:
                recodes[wide][area] = area
                recodes[narrow] |= dict.fromkeys(inside, area)
    if not recodes[0]:
        spans = (f"{side.name} has {listing(sorted(own), 3)}" for side, own in zip(sides, codes, strict=True))
        raise EthsqlError(f"they have no area in common: {'; '.join(spans)}.")
    for side, own, recode in zip(sides, codes, recodes, strict=True):
        if summed := [area for area in recode if recode[area] != area]:
            remarks.append(f"{len(summed):,} areas of {side.name} are summed to the other's wider ones.")
        if left := sorted(own - recode.keys()):
            remarks.append(f"Left out, since only {side.name} has them: {listing(left, 4)}.")
    return recodes


def _groups(
    connection: Connection, sides: tuple[Side, Side], codes: list[set[str]], remarks: list[str]
) -> tuple[str, list[Recode]]:
    """The side with more groups is counted in the other's, or failing that both in the broad groups."""
    same = [{code: code for code in own} for own in codes]
    if codes[0] == codes[1] or sides[0].classification == sides[1].classification:
        return sides[0].classification or sides[1].classification or "", same

    def crosswalk(side: int, to: str | None) -> Recode:
        links = (
            "select from_group, to_group from ref.ethnic_crosswalk"
            " where from_classification = ? and to_classification = ?"
        )
        found = dict(connection.execute(links, [sides[side].classification, to]).fetchall())
        return (
            same[side]
            if sides[side].classification == to
            else {code: found[code] for code in codes[side] & found.keys()}
        )

    for target in (sides[len(codes[1]) < len(codes[0])].classification, "broad"):
        recodes = [crosswalk(0, target), crosswalk(1, target)]
        if target and all(recode.keys() == own for recode, own in zip(recodes, codes, strict=True)):
            remarks.append(f"Their groups differ, so both are counted in those of classification {target}.")
            return target, recodes
    remarks.append(
        f"Only one side has the groups {listing(sorted(codes[0] ^ codes[1]))}. The other counts as 0."
    )
    return sides[0].classification or "", same


def _ages(connection: Connection, shared: list[str], codes: list[set[int]]) -> list[Recode]:
    """Bands start where one starts on both sides, in every year."""
    everywhere = (
        "select age from ({0}) group by age"
        " having count(distinct year) = (select count(distinct year) from ({0}))"
    )
    starts = set.intersection(*(set(column(connection, everywhere.format(cells))) for cells in shared)) | {0}
    return [{age: max(start for start in starts if start <= age) for age in own} for own in codes]


def _shared_code(key: str, recode: Recode | None) -> str:
    if recode is None:
        return literal(ALL)
    cases = " ".join(f"when {_sql(old)} then {_sql(new)}" for old, new in recode.items() if old != new)
    return f"case {key} {cases} else {key} end" if cases else key


def _sql(code: object) -> str:
    return str(code) if isinstance(code, int) else literal(code)

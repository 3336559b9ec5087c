"""Sums a run's cells along axes whose members may overlap, so that every total comes from unrounded cells."""

import json
from collections import defaultdict
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass

from ethsql.warehouse.sql import literal

ALL = "ALL"
Code = str | int | None


@dataclass(frozen=True)
class Member:
    """A row or column of a table, such as a region or an age band."""

    code: str
    name: str
    parts: Mapping[Code, float]
    """The stored codes that it holds, each with the fraction held."""
    kind: str = ""


Axis = Sequence[Member]


def member(code: str, name: str, parts: Iterable[Code], kind: str = "") -> Member:
    return Member(code, name, dict.fromkeys(parts, 1.0), kind)


def total_of(axis: Axis, name: str) -> Member:
    return member(ALL, name, (part for each in axis for part in each.parts))


def tabulated(table: str, types: Mapping[str, str], axes: Mapping[str, Axis]) -> str:
    """SQL for `persons` by a member's position on each axis. An axis is named for the column that it sums.

    The cells are first reduced to classes of codes that belong to the same members. Only those few rows are
    then copied to each member. Codes are matched in their stored `types`, as an ENUM is quicker than text.
    """
    joins, spreads = [], {}
    for name, axis in axes.items():
        classes, spread = _classes(axis)
        codes = rows_sql(classes.items(), code="varchar", class_number="integer")
        lookup = f"(select code::{types[name]} as code, class_number from {codes})"
        equals = "is not distinct from" if None in classes else "="
        joins.append(f"inner join {lookup} as {name}s on cells.{name} {equals} {name}s.code")
        if any(number != position or weight != 1 for number, position, weight in spread):
            spreads[name] = rows_sql(spread, class_number="integer", member="integer", weight="double")
    keys = ", ".join(f"{name}s.class_number as {name}" for name in axes)
    sql = f"select {keys}, sum(cells.persons) as persons from {table} as cells {' '.join(joins)} group by all"
    for name in sorted(spreads, key=lambda name: name != "area"):
        keys = ", ".join(f"spread.member as {name}" if key == name else f"cells.{key}" for key in axes)
        sql = f"""
            select {keys}, sum(cells.persons * spread.weight) as persons
            from ({sql}) as cells inner join {spreads[name]} as spread on cells.{name} = spread.class_number
            group by all
        """
    return sql


def label(column: str, values: Iterable[Code], kind: str = "varchar") -> str:
    """SQL that turns a position on an axis into its label."""
    return f"({literal(json.dumps(list(values)))}::json::{kind}[])[{column} + 1]"


def rounded(figure: str, unit: int) -> str:
    """SQL for a figure to the nearest `unit`, halves away from zero, or to four decimals if that is 0.

    The first rounding removes the noise in a sum's last digits, which could tip a half either way.
    """
    return nearest(figure, unit) if unit else f"(round(round({figure}, 6), 4) + 0.0)"


def nearest(figure: str, unit: int | str) -> str:
    """The same, for a unit above 0 that may itself be SQL."""
    return f"(round(round({figure}, 6) / {unit}) * {unit} + 0.0)"


def _classes(axis: Axis) -> tuple[dict[Code, int], list[tuple[int, int, float]]]:
    """Each code's class, and each class's members with their weights."""
    memberships: dict[Code, list[tuple[int, float]]] = defaultdict(list)
    for position, each in enumerate(axis):
        for code, weight in each.parts.items():
            memberships[code].append((position, weight))
    numbers = {held: number for number, held in enumerate(dict.fromkeys(map(tuple, memberships.values())))}
    spread = [(number, position, weight) for held, number in numbers.items() for position, weight in held]
    return {code: numbers[tuple(held)] for code, held in memberships.items()}, spread


def rows_sql(rows: Iterable[Sequence[object]], **columns: str) -> str:
    records = json.dumps([dict(zip(columns, row, strict=True)) for row in rows])
    return (
        f"(select unnest(from_json({literal(records)}, {literal(json.dumps([columns]))}), recursive := true))"
    )

"""What a SELECT reads, from DuckDB's own syntax tree, since DuckDB is what will run it."""

import json
import re
from collections.abc import Iterator
from functools import cache
from typing import Any, NamedTuple

from ethsql.warehouse.sql import Connection, connect_in_memory, scalar

Node = dict[str, Any]
_TREE = "select json_serialize_sql(?, skip_null := true, skip_empty := true, skip_default := true)"
_PURE_SOURCES = ("range", "generate_series", "unnest", "repeat", "json_each")
# Functions and keywords that ask the clock, chance or the session.
_UNREPEATABLE = re.compile(
    r"random|setseed|uuid(v\d)?|gen_random_uuid|now|today|ago|age|(get_)?current_\w+|localtime(stamp)?"
    r"|transaction_timestamp|txid_current|(next|curr|set)val|getenv|getvariable|stats|pg_\w+"
)
_KEYWORDS = re.compile(r"current_(date|time|timestamp)|localtime(stamp)?")


class Mention(NamedTuple):
    """A table's name, and the bytes of the SQL that it takes up."""

    table: str
    start: int
    end: int
    has_alias: bool
    years_at: list[int]
    """If only rows up to some year can matter, where the numbers start of which that year is the largest."""


class Syntax(NamedTuple):
    mentions: list[Mention]
    is_repeatable: bool
    """Whether its rows depend on nothing but the tables that it mentions."""
    is_ordered: bool


def syntax_of(sql: str) -> Syntax | None:
    """None if it is not one SELECT."""
    nodes: list[Node] = []

    def collect(node: Node) -> Node:
        nodes.append(node)
        return node

    tree = json.loads(scalar(_parser(), _TREE, sql), object_hook=collect)
    if tree["error"]:
        # This gives a fault of syntax with its line.
        _parser().extract_statements(sql)
    if len(tree.get("statements", [])) != 1:
        return None
    limits = {start: places for node in nodes if "from_table" in node for start, places in _limits(node)}
    mentions = [
        Mention(
            f"{node['schema_name']}.{node['table_name']}".lower(),
            start := node["query_location"],
            start + node["query_location_length"],
            "alias" in node,
            limits.get(start, []),
        )
        for node in nodes
        if node.get("type") == "BASE_TABLE" and "schema_name" in node
    ]
    ctes = {each["key"].lower() for node in nodes for each in node.get("cte_map", {}).get("map", [])}
    is_ordered = any("orders" in each for each in tree["statements"][0]["node"].get("modifiers", []))
    return Syntax(mentions, not any(_reaches_outside(node, ctes) for node in nodes), is_ordered)


@cache
def _parser() -> Connection:
    return connect_in_memory()


def _reaches_outside(node: Node, ctes: set[str]) -> bool:
    match node.get("type"):
        case "BASE_TABLE":
            return "catalog_name" in node or not ("schema_name" in node or node["table_name"].lower() in ctes)
        case "TABLE_FUNCTION":
            return node["function"].get("function_name", "").lower() not in _PURE_SOURCES
        case "FUNCTION":
            return bool(_UNREPEATABLE.fullmatch(node["function_name"].lower()))
        case "COLUMN_REF":
            return bool(_KEYWORDS.fullmatch(node["column_names"][0].lower()))
    return "sample_size" in node or node.get("type") == "SHOW_REF"


def _limits(select: Node) -> Iterator[tuple[int, list[int]]]:
    """Finds the tables of one FROM that are read only `where year = 2030`, or in a join `on` the like.

    A table that this misses counts as read whole, which is always safe.
    """
    tables = list(_joined(select["from_table"], _parts(select.get("where_clause"))))
    if all(table for table, _ in tables) and "sample" not in select:
        for table, conditions in tables:
            if "schema_name" in table and not {"column_name_alias", "sample"} & table.keys():
                names = (["year"], [str(table.get("alias", table["table_name"])).lower(), "year"])
                found = (_latest(condition, names) for condition in conditions)
                yield table["query_location"], next(filter(None, found), [])


def _joined(node: Node, conditions: list[Node]) -> Iterator[tuple[Node, list[Node]]]:
    """Each table, with conditions that its rows must meet to matter. An unusual join gives an empty one."""
    if node["type"] != "JOIN":
        yield node, conditions
    elif node["ref_type"] in ("REGULAR", "CROSS") and node["join_type"] in ("INNER", "LEFT", "SEMI", "ANTI"):
        is_seen = node["join_type"] in ("INNER", "LEFT") and "alias" not in node
        yield from _joined(node["left"], conditions * ("alias" not in node))
        if node["right"]["type"] == "JOIN":
            yield {}, []
        yield from _joined(node["right"], conditions * is_seen + _parts(node.get("condition")))
    else:
        yield {}, []


def _parts(condition: Node | None) -> list[Node]:
    if condition and condition["type"] == "CONJUNCTION_AND":
        return [part for child in condition["children"] for part in _parts(child)]
    return [condition] if condition else []


def _latest(condition: Node, names: tuple[list[str], ...]) -> list[int]:
    if condition["type"] == "COMPARE_EQUAL":
        column, values = condition["left"], [condition["right"]]
    elif condition["type"] == "COMPARE_IN":
        column, *values = condition["children"]
    else:
        return []
    places = [place for value in values if (place := _at_most(value))]
    is_year = [name.lower() for name in column.get("column_names", [])] in names
    return places if is_year and len(places) == len(values) else []


def _at_most(value: Node) -> int | None:
    """Where a whole number starts that the value cannot exceed, as in `2030 - 1` or `least(2030, x)`."""
    if value["type"] == "VALUE_CONSTANT":
        is_plain = value["literal"]["kind"] == "INTEGER" and value["literal"]["text"].isdigit()
        return value["query_location"] if is_plain and value["query_location_length"] <= 4 else None
    first, *rest = [each["expression"] for each in value.get("arguments", [])] or [{}]
    is_less = value.get("function_name") == "-" and rest and "literal" in rest[0] and _at_most(rest[0])
    return _at_most(first) if is_less or value.get("function_name") == "least" else None

"""A quick proof that a table has one row for each value of its grain."""

from ethsql.warehouse.sql import Connection, quoted, scalar

_FEWEST_ROWS, _MOST_BITS = 50_000, 2**28


def is_surely_unique(connection: Connection, table: str, grain: list[str], is_view: bool = False) -> bool:
    """Sets one bit for each row's keys and counts the bits, which is several times quicker than grouping.

    False says nothing: a large table may have keys that are text, NULL or far apart.
    """
    relation = connection.table(table)
    types = {name: kind.id for name, kind in zip(relation.columns, relation.types, strict=True)}
    if not {*grain} <= types.keys():
        return False
    if is_view:
        # Its rows would be worked out again for each question.
        connection.execute(
            f"create or replace temp table keys as select {', '.join(map(quoted, grain))} from {table}"
        )
        is_unique = is_surely_unique(connection, "temp.keys", grain)
        connection.execute("drop table temp.keys")
        return is_unique
    if (rows := scalar(connection, f"select count(*) from {table}")) < _FEWEST_ROWS:
        copies = f"select count(*) as copies from {table} group by {', '.join(map(quoted, grain))}"
        return not scalar(connection, f"select max(copies) > 1 from ({copies})")
    if not {types[name] for name in grain} <= {"enum", "integer", "bigint"}:
        return False
    keys = [f"enum_code({quoted(name)})" if types[name] == "enum" else quoted(name) for name in grain]
    extremes = ", ".join(f"[min({key}), max({key})]" for key in keys)
    ends = scalar(connection, f"select [{extremes}] from {table}")
    terms, bits = [], 1
    for key, (least, most) in zip(keys, ends, strict=True):
        if least is None:
            return False
        terms.append(f"({key}::bigint - ({least})) * {bits}")
        bits *= most - least + 1
    if bits > _MOST_BITS:
        return False
    counted = f"select bit_count(bitstring_agg({' + '.join(terms)}, 0, {bits})) from {table}"
    return bool(scalar(connection, counted) == rows)

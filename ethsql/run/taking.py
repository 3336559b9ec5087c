"""The SQL by which a model `takes` columns from another table.

That is a join on a key. Where both tables have the same keys, once each and in the same order, it gives the
same rows to read them side by side, which costs almost nothing and copies no column.
"""

from ethsql.models.header import Takes


def own_rows(name: str) -> str:
    """The table of a model's rows before it takes anything."""
    return f"{name}__own"


def out_of_step(rows: str, takes: Takes) -> str:
    """Counts the positions at which the keys differ. The shorter table is padded with NULL."""
    agree = f"nullif(own.{takes.key} = other.{takes.key}, false)"
    return f"select count(*) - count({agree}) from {_pairs(rows, takes)}"


def side_by_side(rows: str, takes: Takes) -> str:
    return f"{takes.select} from {_pairs(rows, takes)}"


def unmatched(rows: str, takes: Takes) -> str:
    """The number of rows that the join would lose, and one of their keys."""
    return f"select count(*), min({takes.key}) from {rows} anti join {takes.table} using ({takes.key})"


def joined(rows: str, takes: Takes, in_order: bool) -> str:
    """In the other table's order, a model that reads these rows may be in step again."""
    return f"{takes.select} from {rows} as own {takes.join}{' order by other.rowid' * in_order}"


def _pairs(rows: str, takes: Takes) -> str:
    return f"{rows} as own positional join {takes.table} as other"

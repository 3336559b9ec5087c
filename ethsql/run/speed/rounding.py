"""Takes the noise of rounding out of the difference between a run and one that ends in another year.

A table of rates for more years is summed in another order, which moves last digits, and the two runs would
then share nothing. So a year in which every figure is all but the same takes those worked out first.
"""

from ethsql.run.workspace import Workspace
from ethsql.warehouse.sql import columns_in, quoted

# A millionth of a person in a million.
_NEAR = 1e-12


def take_earlier_figures(workspace: Workspace, table: str, earlier: str) -> None:
    """`earlier` is a query for the same model's rows in the other run."""
    connection, types = workspace.connection, columns_in(workspace.connection, f"from {table}")
    figures = [quoted(name) for name, kind in types.items() if kind == "DOUBLE"]
    if not figures or types != columns_in(connection, earlier):
        return
    year = ["year"] * (types.get("year") in ("INTEGER", "BIGINT"))
    labels = [quoted(name) for name in types if quoted(name) not in figures]
    order = ", ".join([*year, *labels, *figures])
    agree = [f"old.{name} is not distinct from new.{name}" for name in labels] + [
        f"(old.{name} is not distinct from new.{name}"
        f" or isfinite(new.{name}) and abs(old.{name} - new.{name}) <= {_NEAR} * abs(new.{name}))"
        for name in figures
    ]
    [(differences, first_year)] = connection.execute(
        f"""
        select count(*), min({"least(old.year, new.year)" if year else "null"})
        from (select *, true as is_a_row from ({earlier}) order by {order}) as old
        positional join (select *, true as is_a_row from {table} order by {order}) as new
        where (old.is_a_row and new.is_a_row and {" and ".join(agree)}) is not true
        """
    ).fetchall()
    if not differences:
        workspace.fill(table, earlier)
    elif first_year is not None:
        is_shared = f"year < {first_year}"
        later = f"from {table} where ({is_shared}) is not true"
        workspace.fill(table, f"from ({earlier}) where {is_shared} union all {later}")

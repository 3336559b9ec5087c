"""A run's ethnic groups, in its own classification or another."""

from collections.abc import Sequence

from ethsql.errors import EthsqlError, did_you_mean, listing
from ethsql.publish.axes import Member, member
from ethsql.warehouse.sql import Connection, column

BROAD = "broad"
# A user's own classification need give no crosswalk to the broad groups, since each group names its own.
_CROSSWALK = f"""
    select from_group, to_group, 1 as preference from ref.ethnic_crosswalk
    where from_classification = $1 and to_classification = $2
    union all
    select ethnic_group, broad_group, 2 from ref.ethnic_groups where classification = $1 and $2 = '{BROAD}'
    order by preference desc
"""


def find_groups(connection: Connection, codes: Sequence[str], stored_as: str, wanted: str) -> list[Member]:
    """The groups of the classification `wanted` that hold any of the run's, in published order."""
    known = column(connection, "select classification from ref.classifications order by all")
    if wanted not in (stored_as, *known):
        hint = did_you_mean(wanted, known)
        raise EthsqlError(f"--classification: there is no '{wanted}'.{hint} There are {listing(known, 20)}.")
    targets = (
        {code: code for code in codes} if wanted == stored_as else _crosswalk(connection, stored_as, wanted)
    )
    if lost := [code for code in codes if code not in targets]:
        raise EthsqlError(
            f"classification '{wanted}' has no place for {listing(lost)} of the run's classification"
            f" '{stored_as}'. Add a row for each to reference/ethnic_crosswalk.csv, then run `ethsql load`."
        )
    listed = "select ethnic_group, name from ref.ethnic_groups where classification = ? order by position"
    names = dict(connection.execute(listed, [wanted]).fetchall())
    used = {targets[code] for code in codes}
    return [
        member(group, names.get(group, group), [code for code in codes if targets[code] == group], wanted)
        for group in [*(group for group in names if group in used), *sorted(used - names.keys())]
    ]


def find_broad_groups(connection: Connection, codes: Sequence[str], stored_as: str) -> list[Member]:
    """No groups, if any of the run's has no broad group."""
    if stored_as == BROAD or set(codes) <= _crosswalk(connection, stored_as, BROAD).keys():
        return find_groups(connection, codes, stored_as, BROAD)
    return []


def _crosswalk(connection: Connection, source: str, target: str) -> dict[str, str]:
    return {row[0]: row[1] for row in connection.execute(_CROSSWALK, [source, target]).fetchall()}

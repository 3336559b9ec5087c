"""Proves that the files of a table of events can be added together."""

from ethsql.errors import EthsqlError
from ethsql.read.words.areas import ELSEWHERE
from ethsql.warehouse.sql import Connection, quoted

_ADVICE = 'If they are of different things, name each with constants = { event = "..." } in the project file.'
# Each gives two files and what is wrong between them.
_FAULTS = [
    """
    with listed as (
        select distinct file, event, year, area, if(sex in ('F', 'M'), sex, null) as sex
        from {table}
        where area <> '{elsewhere}' and sex is distinct from 'NOT_KNOWN'
    )
    select one.file, other.file, format(
        'both give ''{{}}'' for {{}} in {{}}, which would be counted twice. Join them into one file, or give'
        || ' each its own `years`.', event, year, area
    )
    from listed as one inner join listed as other using (event, year, area)
    where one.file < other.file and coalesce(one.sex = other.sex, true)
    """,
    """
    with levels as (
        select distinct file, event, year, if(regexp_matches(area, '^.0[0-5]'), area[2:3], '') as level
        from {table}
        where area <> '{elsewhere}'
    )
    select one.file, other.file,
        format('give ''{{}}'' for {{}} at different levels of geography, which may overlap.', event, year)
    from levels as one inner join levels as other using (event, year)
    where one.file < other.file and one.level <> other.level
    """,
    """
    select min(file), max(file), format('give ''{{}}'' for different year_type or ages_at_risk.', event)
    from {table}
    group by event
    having count(distinct (year_type, ages_at_risk)) > 1
    """,
    """
    select min(file), max(file),
        format('spell one kind of event as ''{{}}'' and ''{{}}''.', min(event), max(event))
    from {table}
    group by lower(event)
    having count(distinct event) > 1
    """,
]


def refuse_overlapping_files(connection: Connection, table: str) -> None:
    for fault in _FAULTS:
        sql = fault.format(table=f"input.{quoted(table)}", elsewhere=ELSEWHERE)
        if found := connection.execute(f"{sql} order by all limit 1").fetchone():
            raise EthsqlError(f"{' and '.join(dict.fromkeys(found[:2]))} {found[2]} {_ADVICE}")

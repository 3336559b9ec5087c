"""The rates that a user has chosen, worked out once."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import Any

from ethsql.errors import EthsqlError, did_you_mean, figure, listing
from ethsql.publish.extract import Extract
from ethsql.publish.places import WHOLE
from ethsql.warehouse.disclosure import EXACT_RATES, PUBLISHED_RATES
from ethsql.warehouse.sql import column, literal, records, scalar

CHOSEN = "temp.chosen_rates"
_LEFT_OUT = """
    select event, left_out_because as reason, sum(events) as events,
        list(distinct source order by source) as areas, list(distinct year order by year) as years
    from analysis.placed_events
    where run = ? and event in ? and left_out_because is not null and (year in ? or not ?)
    group by all order by all
"""
_NAMED = """
    with names as (
        select ethnic_group, arg_max(name, classification = $1) as name,
            arg_max(position + 100 * (classification <> $1)::integer, classification = $1) as position
        from ref.ethnic_groups where classification in ($1, 'broad') group by all
    ),
    places as (select unnest($2) as geography, unnest($3) as area, unnest(range(len($2))) as position)
    select
        rates.*, kinds.year_type, kinds.youngest, kinds.oldest,
        coalesce(names.name, if(level = 'all', 'All groups', ethnic_group)) as ethnic_group_name,
        row_number() over (
            order by event, last_year - first_year desc, first_year, places.position, sex, level,
                names.position
        ) as position
    from ({}) as rates
    inner join places using (geography, area)
    inner join analysis.event_kinds as kinds using (event)
    left join names using (ethnic_group)
"""
# An area is thin if it has under a tenth of its expected events, and enough of those to rule out chance.
_COVERED = """
    select event, part, list(distinct year) as years,
        sum(events) < sum(due) / 10 and sum(due) >= 30 as is_thin
    from (
        select *, persons * sum(events) over of_age / nullif(sum(persons) over of_age, 0) as due
        from (
            select event, year, part, band, sum(events) as events,
                sum(persons) as persons
            from analysis.event_cells where run = ? and event in ? and year in ?
            group by event, year, part, band
        )
        window of_age as (partition by event, year, band)
    )
    group by all order by all
"""


@dataclass(frozen=True)
class Kind:
    event: str
    years: list[int]
    """Those chosen that both the run and the records have."""
    sexes: list[str]


class Rates:
    def __init__(self, extract: Extract, events: Sequence[str], pool: int | None, *, is_exact: bool) -> None:
        self.extract, self._connection = extract, extract.connection
        self.is_confidential = is_exact and extract.project.loaders.tables["events"].own_records
        self.is_protected = not is_exact and extract.project.loaders.tables["events"].own_records
        self.kinds = self._kinds(events)
        names, is_narrowed = [kind.event for kind in self.kinds], bool(extract.choices.years)
        self.left_out = records(self._connection, _LEFT_OUT, extract.name, names, extract.years, is_narrowed)
        self._work_out(pool)
        if lacking := sorted({*names} - {*column(self._connection, f"select distinct event from {CHOSEN}")}):
            self._refuse(lacking[0])

    def _kinds(self, wanted: Sequence[str]) -> list[Kind]:
        if not self.extract.project.config.inputs.get("events"):
            raise EthsqlError(
                "the project lists no events. Add [[inputs.events]] with a file: see docs/health.md."
            )
        rows = records(
            self._connection,
            """
            select event, list(year order by year) as years, sexes
            from analysis.event_periods inner join analysis.event_kinds using (event)
            where first_year = last_year group by all order by event
            """,
        )
        known = [row["event"] for row in rows]
        for name in wanted:
            if name.lower() not in map(str.lower, known):
                hint = did_you_mean(name, known)
                raise EthsqlError(f"--event: there is no '{name}'.{hint} There are {listing(known, 20)}.")
        return [
            Kind(row["event"], [year for year in row["years"] if year in self.extract.years], row["sexes"])
            for row in rows
            if not wanted or row["event"].lower() in map(str.lower, wanted)
        ]

    def _work_out(self, pool: int | None) -> None:
        extract = self.extract
        members = extract.chosen_places(extract.places.members)
        # The total of some chosen areas is no place of the views.
        places = [place for place in members if place.kind != WHOLE or not extract.choices.areas]
        spans = {kind.event: _spans(kind, pool) for kind in self.kinds}
        # These simple conditions reach the innermost steps of the view, where the last could not.
        conditions = [
            f"run = {literal(extract.name)}",
            _among("event", list(spans)),
            _among("geography", [place.kind for place in places]),
            _among("first_year", [first for each in spans.values() for first, _ in each]),
            _among(
                "last_year - first_year", [last - first for each in spans.values() for first, last in each]
            ),
            _among(
                "concat_ws(' ', event, first_year, last_year)",
                [f"{event} {first} {last}" for event in spans for first, last in spans[event]],
            ),
        ]
        if not extract.choices.by_sex:
            wholes = [f"{kind.event} {kind.sexes[0]}" for kind in self.kinds]
            conditions.append(_among("concat_ws(' ', event, sex)", wholes))
        view = PUBLISHED_RATES if self.is_protected else EXACT_RATES
        chosen = _NAMED.format(f"from analysis.{view} where {' and '.join(conditions)}")
        self._connection.execute(
            f"create or replace temporary table chosen_rates as {chosen}",
            [extract.stored.classification, [each.kind for each in places], [each.code for each in places]],
        )

    def _refuse(self, event: str) -> None:
        causes = [self._told(row) for row in self.left_out if row["event"] == event]
        cause = " ".join(causes) or (
            "Its records cover none of the places and years chosen, or are for wider areas than those."
        )
        raise EthsqlError(f"run '{self.extract.name}' gives no rate of '{event}'. {cause}")

    def doubts(self) -> list[str]:
        """For the analyst's own terminal, and so with exact counts."""
        doubts = list(map(self._told, self.left_out))
        names = [kind.event for kind in self.kinds]
        covered = records(self._connection, _COVERED, self.extract.name, names, self.extract.years)
        for kind in self.kinds:
            doubts += self._gaps(kind, [row for row in covered if row["event"] == kind.event])
        return doubts

    @staticmethod
    def _told(row: dict[str, Any]) -> str:
        reason, events, areas, years = row["reason"], row["events"], row["areas"], row["years"]
        told = f"{figure(round(events))} of '{row['event']}' are in no rate, because {reason}"
        if "lie in the run" in reason:
            return (
                f"{told}: {listing(areas, 3)}. If they do, list a lookup that has them under"
                " small_area_lookup, or name a column of districts with columns.area."
            )
        return f"{told}: {listing(years)}." if "their year" in reason else f"{told}."

    def _gaps(self, kind: Kind, covered: list[dict[str, Any]]) -> list[str]:
        event, gaps = kind.event, []
        names = {place.code: place.name for place in self.extract.places.areas}
        whole = {row["part"] for row in covered if {*row["years"]} >= {*kind.years}}
        if lacking := [name for code, name in names.items() if code not in whole]:
            gaps.append(
                f"'{event}' has no records, in some or all years, for {listing(lacking, 3)}. No place that"
                " holds one has a rate for those years. If they had no events, give each a count of 0."
            )
        if thin := [names[row["part"]] for row in covered if row["is_thin"] and row["part"] in names]:
            gaps.append(
                f"'{event}' has under a tenth of the events expected in {listing(thin, 3)}. If the records do"
                " not cover all who live there, their rates are too low, and every other ratio is too high."
            )
        if not scalar(
            self._connection, f"select bool_or(level <> 'all') from {CHOSEN} where event = ?", event
        ):
            gaps.append(f"'{event}' has groups that the run's have no place for, so no group has a rate.")
        return gaps


def _spans(kind: Kind, pool: int | None) -> list[tuple[int, int]]:
    """Each year and all together, or else every run of `pool` years."""
    lengths = [pool] if pool else sorted({1, len(kind.years)})
    spans = [
        (first, first + length - 1)
        for length in lengths
        for first in kind.years
        if {*range(first, first + length)} <= {*kind.years}
    ]
    if kind.years and not spans:
        raise EthsqlError(f"--pool: '{kind.event}' has no {pool} years in a row, only {listing(kind.years)}.")
    return spans


def _among(expression: str, values: Sequence[str | int]) -> str:
    listed = (literal(value) if isinstance(value, str) else str(value) for value in dict.fromkeys(values))
    return f"{expression} in ({', '.join(listed) or 'null'})"

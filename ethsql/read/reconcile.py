"""Keeps a file's finest cells, and proves that nobody is counted twice or left out."""

import itertools
from dataclasses import dataclass, field
from pathlib import Path
from typing import Any

import pandas as pd

from ethsql.errors import EthsqlError, figure, listing
from ethsql.project.declarations import Mapping, Table
from ethsql.read.dimensions import OLDEST, TOTAL, Areas, Dimension, band_of
from ethsql.warehouse.sql import Connection, column, quoted, records, scalar

_CUT_SHORT = "The file looks cut short, or has a mistyped label."


@dataclass
class Reconciler:
    """Works on the table `cells`, which has the keys, `id`, `number`, `place` and `column`."""

    connection: Connection
    path: Path
    table: Table
    mapping: Mapping
    dimensions: dict[str, Dimension]
    subtotals: int = 0
    notes: list[str] = field(default_factory=list)

    def reconcile(self) -> None:
        self._refuse_duplicates()
        self._refuse_mixed_small_areas()
        self._refuse_missing_cells()
        if self.table.additive:
            for key in self.table.grain:
                self._drop_subtotals([key])
            # "All persons, all ages" may have parts only where sex and age are both split.
            self._drop_subtotals(self.table.grain)
        self._refuse_overlaps()

    @property
    def _grain(self) -> str:
        return ", ".join(map(quoted, self.table.grain))

    def _codes(self, key: str) -> list[str]:
        return column(self.connection, f"select distinct {quoted(key)} from cells order by 1")

    def _fault(self, cell: dict[str, Any], cause: str) -> EthsqlError:
        return EthsqlError(f"{self.path}, {cell['place']}, column '{cell['column']}': {cause}")

    def _describe(self, cell: dict[str, Any], keys: list[str]) -> str:
        return (
            ", ".join(f"{key} {_spoken(key, cell[key])}" for key in keys if cell[key] != TOTAL) or "the total"
        )

    def _refuse_duplicates(self) -> None:
        if self.mapping.repeats:
            same = self._grain + (", source_area" if "area" in self.table.grain else "")
            self.connection.execute(
                f"delete from cells where id not in (select min(id) from cells group by {same}, number)"
            )
        repeated = f"select min(id), max(id) from cells group by {self._grain} having count(*) > 1 order by 1 limit 1"
        for ids in self.connection.execute(repeated).fetchall():
            first, second = records(
                self.connection, "select * from cells where id in (?, ?) order by id", *ids
            )
            codes = sorted({cell.get("source_area", "") for cell in (first, second)})
            why = f" {' and '.join(codes)} are the same area." if len(codes) > 1 else ""
            raise self._fault(
                second,
                f"a duplicate of {first['place']}, column '{first['column']}':"
                f" both are {self._describe(first, self.table.grain)}.{why}",
            )

    def _refuse_mixed_small_areas(self) -> None:
        areas = self.dimensions.get("area")
        if isinstance(areas, Areas):
            codes = [code for code in self._codes("area") if code != TOTAL]
            levels = {"listed" if areas.is_listed(code) else code[1:3]: code for code in codes}
            if len(levels) > 1:
                raise EthsqlError(
                    f"{self.path}: it mixes levels of geography, such as {listing(levels.values())}, and ethsql"
                    " cannot tell which small areas lie in which larger ones. Keep one level."
                )

    def _refuse_missing_cells(self) -> None:
        """Every area should have the cells that the others have."""
        blocks = [key for key in ("year", "area") if key in self.table.grain]
        inner = [key for key in self.table.grain if key not in blocks]
        if self.mapping.sparse or not blocks or not inner:
            return
        shared = ["year"] if "year" in blocks and not self.table.same_cells_every_year else []
        block_keys, cell_keys = ", ".join(blocks), ", ".join(map(quoted, shared + inner))
        missing = records(
            self.connection,
            f"""
            with blocks as (
                select {block_keys}, count(*) as found, max(id) as id from cells group by all
            ), expected as (select distinct {cell_keys} from cells),
            short as (
                select blocks.* from blocks
                {"natural" if shared else "cross"} join (
                    select {"year," if shared else ""} count(*) as wanted from expected group by all
                )
                where found < wanted order by found, id limit 1
            )
            select * from (select * from short {"natural" if shared else "cross"} join expected)
            anti join cells using ({self._grain}) order by all
            """,
        )
        if missing:
            [last] = records(self.connection, "select * from cells where id = ?", missing[0]["id"])
            lacking = listing((f"[{self._describe(cell, inner)}]" for cell in missing), most=5)
            raise self._fault(
                last,
                f"{self._describe(last, blocks)} lacks {len(missing):,} of the cells found elsewhere in the file:"
                f" {lacking}. {_CUT_SHORT} If absent cells are zeros, add sparse = true for this file in the"
                " project file.",
            )

    def _containment(self, key: str) -> list[tuple[str, str, float]]:
        """Each pair of a wider and a finer code in the file, with the share of the wider that it fills."""
        dimension, codes = self.dimensions[key], self._codes(key)
        parts = {code: dimension.parts(code) for code in codes if code != TOTAL}
        pairs = [(TOTAL, code, 1.0) for code in parts] if TOTAL in codes else []
        areas = dimension if isinstance(dimension, Areas) else None
        for wider in (code for code in parts if len(parts[code]) > 1 or (areas and areas.is_listed(code))):
            for finer in (code for code in parts if code != wider and parts[code] <= parts[wider]):
                # A county that became one district covers the same ground, and counts as the total.
                if parts[finer] < parts[wider] or (
                    areas and areas.is_district(finer) > areas.is_district(wider)
                ):
                    pairs.append((wider, finer, len(parts[finer]) / len(parts[wider])))
        return pairs

    def _drop_subtotals(self, keys: list[str]) -> None:
        pairs = {key: found for key in keys if (found := self._containment(key))}
        if not pairs:
            return
        joins, wider, fills = [], {key: f"cells.{quoted(key)}" for key in self.table.grain}, ["1"]
        for key, found in pairs.items():
            unchanged = [(code, code, 1.0) for code in self._codes(key)] if len(pairs) > 1 else []
            frame = pd.DataFrame(found + unchanged, columns=["wider", "finer", "fill"])
            self.connection.register(f"{key}_pairs", frame)
            joins.append(f"inner join {key}_pairs on {key}_pairs.finer = cells.{quoted(key)}")
            wider[key] = f"{key}_pairs.wider"
            fills += [f"{key}_pairs.fill"] if key == "area" else []
        widened = ", ".join(f"{code} as {quoted(key)}" for key, code in wider.items())
        self.connection.execute(
            f"""
            create or replace table links as
            with widened as materialized (
                select {widened}, cells.id, cells.number, {" * ".join(fills)} as fill
                from cells {" ".join(joins)}
            )
            select totals.id as total_id, widened.id, widened.number, widened.fill
            from widened inner join cells as totals using ({self._grain})
            where totals.id <> widened.id;

            create or replace table totals as
            select cells.*, sums.* exclude (total_id) from cells
            inner join (
                select total_id, sum(number) as parts_sum, count(*) as parts, sum(fill) < 1 - 1e-9 as partial
                from links where id not in (select total_id from links) group by all
            ) as sums on sums.total_id = cells.id;

            delete from cells where id in (select id from totals)
            """
        )
        self._compare_totals(list(pairs))

    def _compare_totals(self, keys: list[str]) -> None:
        # A download may show a region beside only some of its districts. A district has no such excuse.
        areas = self.dimensions.get("area")
        partial = column(self.connection, "select distinct area from totals where partial") if areas else []
        excused = sorted(code for code in partial if isinstance(areas, Areas) and not areas.is_district(code))
        if "area" in keys:
            self._set_aside_inexact_totals()
        is_excused = "partial and list_contains($2::varchar[], area)" if excused else "len($2::varchar[]) > 0"
        wrong = records(
            self.connection,
            f"""
            select *, count(*) over () as faults from totals
            where if({is_excused}, parts_sum - number, abs(parts_sum - number))
                > $1 * (parts + 1) / 2 + 0.01 + 1e-9 * abs(number)
            order by id limit 1
            """,
            self.mapping.rounding,
            excused,
        )
        for cell in wrong:
            raise self._fault(
                cell,
                f"{self._describe(cell, self.table.grain)} is given as {figure(cell['number'])}, but its"
                f" {cell['parts']:,} parts by {' and '.join(keys)} add to {figure(cell['parts_sum'])}"
                f" ({cell['faults']:,} such totals). {_CUT_SHORT} If its figures are rounded, add rounding = 10"
                " (or the unit used) for this file in the project file.",
            )
        self.subtotals += scalar(self.connection, "select count(*) from totals")
        if excused:
            self.notes.append(
                f"The file has only some of the areas in {listing(excused)}, whose total was left out."
            )

    def _set_aside_inexact_totals(self) -> None:
        inexact, areas = "list_contains($1::varchar[], area)", self.mapping.inexact_areas
        if gap := scalar(
            self.connection, f"select max(abs(parts_sum - number)) from totals where {inexact}", areas
        ):
            self.notes.append(
                f"The totals of {listing(areas)} differ from their parts by up to {figure(gap)}."
            )
            self.connection.execute(f"delete from totals where {inexact}", [areas])

    def _refuse_overlaps(self) -> None:
        for key in self.table.grain:
            by_year = f"select distinct list(distinct {quoted(key)} order by {quoted(key)}) from cells"
            for codes in column(
                self.connection, by_year + (" group by year" if "year" in self.table.grain else "")
            ):
                if TOTAL in codes and (len(codes) > 1 or key in self.table.keys):
                    raise self._first_with(key, TOTAL, f"a total over every {key}, with no parts under it.")
                self._refuse_overlap(key, [code for code in codes if code != TOTAL])

    def _refuse_overlap(self, key: str, codes: list[str]) -> None:
        owners: dict[object, str] = {}
        for code in codes:
            for part in self.dimensions[key].parts(code):
                if owners.setdefault(part, code) != code:
                    both = f"{_spoken(key, owners[part])} and {_spoken(key, code)}"
                    raise self._first_with(
                        key, code, f"{key} {both} overlap, so one is a duplicate in whole or part."
                    )
        if key == "age" and not self.mapping.sparse:
            for (_, last), (first, end) in itertools.pairwise(sorted(map(band_of, codes))):
                if first > last + 1:
                    raise self._first_with(key, f"{first}-{end}", f"the ages jump from {last} to {first}.")

    def _first_with(self, key: str, code: str, cause: str) -> EthsqlError:
        [cell] = records(
            self.connection, f"select * from cells where {quoted(key)} = ? order by id limit 1", code
        )
        return self._fault(cell, cause)


def _spoken(key: str, code: str) -> str:
    if key != "age":
        return code
    first, last = band_of(code)
    return f"{first}+" if last == OLDEST else str(first) if first == last else code

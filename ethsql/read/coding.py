"""Turns the labels and text of a file's cells into codes and numbers."""

from dataclasses import dataclass, field
from pathlib import Path

import pandas as pd

from ethsql.errors import EthsqlError, figure, listing
from ethsql.project.config import InputFile
from ethsql.project.declarations import Table
from ethsql.read import numbers
from ethsql.read.dimensions import OLDEST, TOTAL, Areas, band_of
from ethsql.read.vocabulary import Vocabulary

# Publishers write 90+ as plain "90". A table that stops at a younger age is simply incomplete.
_YOUNGEST_OPEN_AGE = 85


@dataclass
class Coder:
    path: Path
    table: Table
    vocabulary: Vocabulary
    notes: list[str] = field(default_factory=list)

    def code(self, cells: pd.DataFrame, entry: InputFile) -> pd.DataFrame:
        """Every key of the table as a code, and `number` beside `text`."""
        if entry.year and "year" not in cells and "year" in self.table.grain:
            cells["year"] = str(entry.year)
        for key in self.table.grain:
            if key in self.table.keys and (key not in cells or cells[key].isna().any()):
                advice = " Give it with --year, or as `year` in the project file." if key == "year" else ""
                raise EthsqlError(f"{self.path}: nothing in the file gives each figure's {key}.{advice}")
            cells[key] = cells[key].fillna(TOTAL) if key in cells else TOTAL

        cells = self._without_skipped(cells)
        if "area" in cells:
            cells["source_area"] = cells["area"]
        for key in self.table.grain:
            cells[key] = self._codes(cells, key)
            if key == "year":
                cells = self._chosen_years(cells, [entry.year] if entry.year else entry.years)
        if self.table.open_top_age:
            self._open_top_age(cells)
        self._note_recodes(cells)
        cells["number"] = self._numbers(cells)
        self._refuse_negatives(cells)
        return cells

    def _without_skipped(self, cells: pd.DataFrame) -> pd.DataFrame:
        for key in self.table.grain:
            if skipped := [label for label in cells[key].unique() if self.vocabulary.skips(label)]:
                left_out = cells[key].isin(skipped)
                if _total(cells[left_out]):
                    self.notes.append(f"Figures labelled {listing(map(repr, skipped))} were left out.")
                cells = cells[~left_out].copy()
        if cells.empty:
            raise EthsqlError(f"{self.path}: every figure has a label that `skip` leaves out.")
        return cells

    def _codes(self, cells: pd.DataFrame, key: str) -> "pd.Series[str]":
        codes = {}
        for label in cells[key].unique():
            absent = label == TOTAL or (
                not label and key in self.table.optional_keys and cells[key].eq("").all()
            )
            codes[label] = TOTAL if absent else self.vocabulary.code(key, label)
        if unknown := [label for label, code in codes.items() if code is None]:
            label, name = unknown[0], key.replace("_", " ")
            concerned = cells[cells[key] == label]
            cause = f"unknown {name} '{label}'" if label else f"the {name} is blank"
            others = f" Also unknown: {listing(map(repr, unknown[1:]))}." if unknown[1:] else ""
            raise EthsqlError(
                f"{self.path}, {concerned['place'].iloc[0]}: {cause} (its figures add to"
                f" {figure(_total(concerned))}).{self.vocabulary.dimension(key).hint(label)}{others}"
            )
        return cells[key].map(codes).astype(object)

    def _chosen_years(self, cells: pd.DataFrame, years: list[int]) -> pd.DataFrame:
        present = set(cells["year"].unique())
        if absent := [year for year in years if str(year) not in present]:
            raise EthsqlError(
                f"{self.path}: it has no figures for {listing(absent)}, only {listing(sorted(present))}."
            )
        return cells[cells["year"].isin([str(year) for year in years])].copy() if years else cells

    def _open_top_age(self, cells: pd.DataFrame) -> None:
        first, last = max((band_of(code) for code in cells["age"].unique() if code != TOTAL), default=(0, 0))
        if first == last >= _YOUNGEST_OPEN_AGE:
            cells.loc[cells["age"] == f"{first}-{last}", "age"] = f"{first}-{OLDEST}"

    def _note_recodes(self, cells: pd.DataFrame) -> None:
        areas = self.vocabulary.dimension("area")
        if "area" in cells and isinstance(areas, Areas):
            old = sorted(label for label in cells["source_area"].unique() if areas.was_recoded(label))
            if old:
                changes = (f"{label} to {areas.code(label)}" for label in old)
                self.notes.append(f"Old area codes were recoded: {listing(changes)}.")

    def _numbers(self, cells: pd.DataFrame) -> "pd.Series[float]":
        mapping, texts = self.vocabulary.mapping, cells["text"].unique()
        decimal = mapping.decimal or numbers.decimal_mark(texts)
        if decimal is None:
            doubtful = next(text for text in texts if numbers.parse(text) != numbers.parse(text, ","))
            raise self._fault(
                cells[cells["text"] == doubtful],
                f"the point in '{doubtful}' may mark decimals or thousands. Say which with"
                ' decimal = "." or decimal = "," for this file in the project file.',
            )
        zeros = {text.lower() for text in mapping.zero}
        parsed = {text: 0.0 if text.lower() in zeros else numbers.parse(text, decimal) for text in texts}
        values = cells["text"].map(parsed).astype(float)

        unread = cells[values.isna() & (cells["value"] == self.table.values[0])]
        if not unread.empty:
            text = unread["text"].iloc[0]
            cause = f"'{text}' is not a number" if text else "the cell is empty, so the file may be cut short"
            raise self._fault(
                unread,
                f"{cause} ({len(unread):,} of the file's cells cannot be read). If it stands for none,"
                f' add zero = ["{text}"] for this file in the project file.',
            )
        if marks := [text for text in texts if text.lower() in zeros]:
            count = cells["text"].isin(marks).sum()
            self.notes.append(f"{count:,} cells marked {listing(map(repr, marks))} were read as 0.")
        return (values.abs() if mapping.absolute else values) * mapping.multiply

    def _refuse_negatives(self, cells: pd.DataFrame) -> None:
        negative = cells[cells["number"] < 0]
        negative = negative[~negative[self.table.grain].isin(self.table.may_be_negative).any(axis=1)]
        if not negative.empty:
            raise self._fault(negative, f"{figure(negative['number'].iloc[0])} is negative.")

    def _fault(self, cells: pd.DataFrame, cause: str) -> EthsqlError:
        return EthsqlError(
            f"{self.path}, {cells['place'].iloc[0]}, column '{cells['column'].iloc[0]}': {cause}"
        )


def _total(cells: pd.DataFrame) -> float:
    return sum(numbers.parse(text) or 0 for text in cells["text"])

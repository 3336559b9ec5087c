"""The dimensions of a project, built from its reference tables and adjusted by a layout."""

import re
from collections import defaultdict

from ethsql.errors import EthsqlError, listing
from ethsql.project.declarations import Mapping, Table, keys_in
from ethsql.project.resources import Resources
from ethsql.read.words.ages import OLDEST, UNKNOWN_AGE, Ages, band_of
from ethsql.read.words.areas import Areas
from ethsql.read.words.dimensions import (
    TOTAL,
    Categories,
    Dimension,
    EthnicGroups,
    Names,
    Periods,
    SchoolYears,
    Verbatim,
    Years,
)
from ethsql.read.words.numbers import as_code
from ethsql.read.words.patterns import clean, fold, matches
from ethsql.read.words.records import record_dimensions
from ethsql.read.words.statements import is_unit, is_variable, key_named
from ethsql.warehouse.reference import reference_database, reference_rows

# Letters and digits, with at least one digit, so that a mistyped name is never taken for a code.
_ZONE_CODE = re.compile(r"[A-Za-z]*\d[A-Za-z\d]*")
_GROUPS_OF, _OF_EVENTS = "groups of ", "events by "


def reference_dimensions(resources: Resources) -> dict[str, Dimension]:
    with reference_database(resources) as connection:
        listed, changes, parts = (
            reference_rows(connection, table) for table in ("areas", "area_changes", "area_parts")
        )
        groups, categories, other_labels = (
            reference_rows(connection, table) for table in ("file_groups", "categories", "labels")
        )
        every_group = reference_rows(connection, "ethnic_groups")
        nationalities = Names(row["nationality"] for row in reference_rows(connection, "nationalities"))

    labels: dict[str, list[tuple[str, str]]] = defaultdict(list)
    members: dict[str, dict[str, set[str]]] = defaultdict(dict)
    for row in groups:
        labels["ethnic_group"] += [(row[text], row["ethnic_group"]) for text in ("ethnic_group", "name")]
    for row in categories:
        labels[row["dimension"]] += [(row[text], row["code"]) for text in ("code", "name")]
        for wider in (row["within"] or "").split():
            members[row["dimension"]].setdefault(wider, set()).add(row["code"])
    for row in other_labels:
        labels[row["dimension"]].append((row["label"], row["code"]))

    areas = Areas(listed, changes, parts, labels["area"])
    dimensions: dict[str, Dimension] = {key: Categories(labels[key], members[key]) for key in labels}
    dimensions |= dict.fromkeys(("area", "origin", "destination", "district"), areas)
    dimensions["ethnic_group"] = EthnicGroups(labels["ethnic_group"], groups)
    dimensions["period"] = Periods(labels["period"], {})
    for name in {row["classification"] for row in every_group}:
        own = [row for row in every_group if row["classification"] == name]
        spellings = [(row[text], row["ethnic_group"]) for row in own for text in ("ethnic_group", "name")]
        known = {row["ethnic_group"] for row in own}
        others = [(label, code) for label, code in labels["ethnic_group"] if code in known]
        dimensions[_GROUPS_OF + name] = EthnicGroups(others + spellings, own)
    dimensions |= {_OF_EVENTS + key: each for key, each in record_dimensions(dimensions, groups).items()}
    return dimensions | {"year": Years(), "age": Ages(), "nationality": nationalities}


class Vocabulary:
    def __init__(self, dimensions: dict[str, Dimension], mapping: Mapping, table: Table) -> None:
        self.mapping, self.table = mapping, table
        dimensions = dimensions | dict.fromkeys(table.as_published, Dimension())
        dimensions |= dict.fromkeys(table.names, Verbatim())
        if table.of_events:
            dimensions |= {key: own for key in table.grain if (own := dimensions.get(_OF_EVENTS + key))}
        if table.school_years:
            dimensions["year"] = SchoolYears()
        self._dimensions = dimensions
        if name := mapping.classification:
            if _GROUPS_OF + name not in dimensions:
                known = [key.removeprefix(_GROUPS_OF) for key in dimensions if key.startswith(_GROUPS_OF)]
                raise EthsqlError(
                    f"there is no classification '{name}'. There are {listing(sorted(known), 20)}."
                )
            self._dimensions = dimensions | {"ethnic_group": dimensions[_GROUPS_OF + name]}
        self._own = {
            (key, _spelling(theirs)): ours
            for key, labels in mapping.labels.items()
            for theirs, ours in labels.items()
        }
        self._skipped = set(map(_spelling, mapping.skip))
        self._skipped_kinds = [label for label in mapping.skip if label.endswith(" *")]
        self._codes: dict[tuple[str, str], str | None] = {}

    def dimension(self, key: str) -> Dimension:
        return self._dimensions.get(key) or Dimension()

    @property
    def areas(self) -> Areas:
        areas = self._dimensions["area"]
        assert isinstance(areas, Areas)
        return areas

    def is_area(self, label: str) -> bool:
        return self.code("area", label) not in (None, TOTAL)

    def suits(self, pattern: str) -> bool:
        """A layout may serve several tables, each with patterns of its own."""
        return set(keys_in(pattern)) <= set(self.table.grain)

    def is_restricted_by(self, name: str) -> bool:
        """Whether a column or a title's line of this name must be at its total, for the table to be whole."""
        if matches(self.mapping.ignore, name) or key_named(name) in [*self.table.grain, "year", "area"]:
            return False
        return is_variable(name) if self.table.all_residents else is_unit(name) and self.table.additive

    def is_open(self, key: str) -> bool:
        """Whether any label at all is a code of this key."""
        return type(self.dimension(key)) in (Dimension, Names, Verbatim)

    def code(self, key: str, label: str) -> str | None:
        if (key, label) not in self._codes:
            self._codes[key, label] = self._code(key, label)
        return self._codes[key, label]

    def translates(self, key: str, label: str) -> bool:
        return key in self.mapping.labels and (key, _spelling(label)) in self._own

    def skips(self, label: str) -> bool:
        return bool(self._skipped) and (
            _spelling(label) in self._skipped or matches(self._skipped_kinds, clean(label))
        )

    def knows(self, key: str, label: str) -> bool:
        return self.skips(label) or self.code(key, label) is not None

    def _code(self, key: str, label: str) -> str | None:
        mapping, dimension = self.mapping, self.dimension(key)
        if self.translates(key, label):
            return dimension.code(self._own[key, _spelling(label)])
        plain = label if label[:1].isalpha() else as_code(label)
        if key == "age" and mapping.age_codes and plain.isdecimal() and len(plain) < 16:
            first, last = mapping.age_codes
            return dimension.code(str(int(plain) - first)) if first <= int(plain) <= last else None
        code = dimension.code(label) or dimension.code(plain)
        if not code and key == "area" and mapping.any_area and _ZONE_CODE.fullmatch(clean(label)):
            return clean(label).upper()
        if code and code != TOTAL and key == "year":
            return str(int(code) + mapping.add_years)
        if code and code not in (TOTAL, UNKNOWN_AGE) and key == "age":
            return "-".join(str(min(age + mapping.add_ages, OLDEST)) for age in band_of(code))
        return code


def _spelling(label: str) -> str:
    """Folding would make the ages `1-4` and `14`, or `90` and `90+`, the same."""
    label = as_code(label)
    return fold(label) if re.search(r"[^\W\d]", label) else "".join(clean(label).split())

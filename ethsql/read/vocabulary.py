"""The dimensions of a project, built from its reference tables and adjusted by a layout."""

from collections import defaultdict
from dataclasses import dataclass

from ethsql.project.declarations import Mapping
from ethsql.project.resources import Resources
from ethsql.read.dimensions import Ages, Areas, Categories, Dimension, EthnicGroups, Years
from ethsql.read.patterns import fold
from ethsql.warehouse.reference import build_reference, reference_rows
from ethsql.warehouse.sql import connect_in_memory


def reference_dimensions(resources: Resources) -> dict[str, Dimension]:
    with connect_in_memory() as connection:
        build_reference(connection, resources)
        areas = Areas(
            *(reference_rows(connection, table) for table in ("areas", "area_changes", "area_parts"))
        )
        groups, categories, other_labels = (
            reference_rows(connection, table) for table in ("ethnic_groups", "categories", "labels")
        )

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

    dimensions: dict[str, Dimension] = {key: Categories(labels[key], members[key]) for key in labels}
    ethnic_groups = EthnicGroups(labels["ethnic_group"], groups)
    return dimensions | {"year": Years(), "age": Ages(), "area": areas, "ethnic_group": ethnic_groups}


@dataclass(frozen=True)
class Vocabulary:
    dimensions: dict[str, Dimension]
    mapping: Mapping

    def dimension(self, key: str) -> Dimension:
        return self.dimensions.get(key) or Dimension()

    def code(self, key: str, label: str) -> str | None:
        own = {fold(theirs): ours for theirs, ours in self.mapping.labels.get(key, {}).items()}
        if fold(label) in own:
            label = own[fold(label)]
        elif key == "age" and self.mapping.age_codes and label.isdigit():
            first, last = self.mapping.age_codes
            if first <= int(label) <= last:
                label = str(int(label) - first)
            else:
                return None
        code = self.dimension(key).code(label)
        return str(int(code) + self.mapping.add_years) if code and key == "year" else code

    def skips(self, label: str) -> bool:
        return any(fold(label) == fold(skipped) for skipped in self.mapping.skip)

    def knows(self, key: str, label: str) -> bool:
        return self.skips(label) or self.code(key, label) is not None

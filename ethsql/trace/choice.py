"""Finds the areas and groups that a user names, by code or by name."""

import re
from collections.abc import Collection
from dataclasses import dataclass

from ethsql.errors import EthsqlError, did_you_mean, listing
from ethsql.warehouse.names import area_names, small_area_places
from ethsql.warehouse.sql import Connection, column, literal, quoted, records


@dataclass(frozen=True)
class Choice:
    label: str
    codes: tuple[str, ...]
    is_everything: bool = False

    def holds(self, name: str) -> str:
        """A condition on the column of this name."""
        codes = ", ".join(map(literal, self.codes))
        return "true" if self.is_everything else f"{quoted(name)}::varchar in ({codes})"


def group_names(connection: Connection, classification: str) -> dict[str, str]:
    """A group's name in the classification, or else in any other."""
    names = "select ethnic_group, name from ref.ethnic_groups order by classification = ?, classification"
    return dict(connection.execute(names, [classification]).fetchall())


def labelled(code: str, names: dict[str, str]) -> str:
    return f"{names[code]} ({code})" if names.get(code, code) != code else code


def choose_areas(connection: Connection, written: str | None, present: Collection[str]) -> Choice:
    """A county, region or country stands for those of its districts that are present."""
    holding = small_area_places(connection, present)
    names = {code: name for code, (name, _) in holding.items()} | area_names(connection)
    if written is None:
        label = labelled(min(present), names) if len(present) == 1 else f"all {len(present):,} areas"
        return Choice(label, tuple(sorted(present)), True)
    codes = _matching(connection, "area", written, dict.fromkeys(present, "") | names, present)
    if len(here := [code for code in codes if code in present]) == 1:
        return Choice(labelled(here[0], names), (here[0],))
    found = {code: inside for code in codes if (inside := _within(connection, code, present))}
    found = found or {code: holding[code][1] for code in codes if code in holding}
    if len(set(found.values())) > 1:
        raise EthsqlError(
            f"'{written}' could be {listing(labelled(code, names) for code in found)}. Give the code."
        )
    for code, inside in found.items():
        return Choice(
            f"{labelled(code, names)}: its {len(inside)} in the run"
            if inside[1:]
            else labelled(inside[0], names),
            inside,
        )
    wider = [area for area in present if any(_within(connection, area, [code]) for code in codes[:1])]
    hint = f" It is part of {labelled(wider[0], names)}." if wider else ""
    hint = hint or (
        "" if codes else did_you_mean(written, [*present, *(names.get(code, "") for code in present)])
    )
    raise EthsqlError(f"there are no figures for an area '{written}'.{hint}")


def choose_groups(
    connection: Connection, written: str | None, classification: str, present: Collection[str]
) -> Choice:
    """A broad group, such as Asian, stands for the groups in it."""
    if written is None:
        return Choice("all groups", tuple(sorted(present)), True)
    names = group_names(connection, classification)
    codes = _matching(connection, "ethnic_group", written, dict.fromkeys(present, "") | names, present)
    here = [code for code in codes if code in present]
    if len(here) == 1:
        return Choice(labelled(here[0], names), (here[0],))
    members = "select ethnic_group from ref.ethnic_groups where classification = ? and broad_group = ?"
    for code in codes if not here else ():
        if inside := tuple(
            each for each in column(connection, members, classification, code) if each in present
        ):
            return Choice(f"{names[code]} ({', '.join(inside)})", inside)
    if here:
        raise EthsqlError(
            f"'{written}' could be {listing(labelled(code, names) for code in here)}. Give the code."
        )
    hint = did_you_mean(written, [*present, *(names.get(code, "") for code in present)])
    known = listing(sorted(present), most=24)
    raise EthsqlError(f"there are no figures for a group '{written}'.{hint} The groups are {known}.")


def _matching(
    connection: Connection, dimension: str, written: str, names: dict[str, str], present: Collection[str]
) -> list[str]:
    """By code, then by name or another spelling, then by some of the words in a name."""
    wanted = _words(written)
    labels = records(connection, "select label, code from ref.labels where dimension = ?", dimension)
    spellings = [*names.items(), *((row["code"], row["label"]) for row in labels if row["code"] in names)]
    codes = (
        [code for code in names if _words(code) == wanted]
        or [code for code, name in spellings if _words(name) == wanted]
        or [code for code in present if wanted and f" {wanted} " in f" {_words(names[code])} "]
    )
    return sorted(set(codes))


def _words(text: str) -> str:
    return " ".join(re.findall(r"\w+", text.casefold().replace("'", "").replace("&", " and ")))


def _within(connection: Connection, wider: str, areas: Collection[str]) -> tuple[str, ...]:
    inside = """
        select area from ref.area_parts where list_contains($2, area)
        group by area having bool_and(part in (select part from ref.area_parts where area = $1))
        order by area
    """
    return tuple(column(connection, inside, wider, list(areas)))

"""The places for which a run has figures: its own areas, and the wider ones that they make up."""

from collections import defaultdict
from collections.abc import Sequence
from dataclasses import dataclass

from ethsql.errors import EthsqlError, did_you_mean, listing
from ethsql.publish.axes import ALL, Code, Member, member
from ethsql.warehouse.names import area_names
from ethsql.warehouse.sql import Connection, column, records

AREA, WHOLE = "area", "all"
_OFFICIAL = ("country", "region", "county", "district", AREA)
_IN_WORDS = {"msoa": "MSOA", "lsoa": "LSOA"}


@dataclass(frozen=True)
class Places:
    whole: Member
    """The smallest place that holds all the others."""
    members: list[Member]
    """Each official place before those inside it, then the project's own. `kind` is the geography."""
    area_level: str
    """What the run's own areas are, such as local authorities."""

    def level(self, place: Member) -> str:
        name = {AREA: self.area_level, WHOLE: "total", **_IN_WORDS}.get(place.kind, place.kind)
        return name[:1].upper() + name[1:]

    @property
    def whole_in_words(self) -> str:
        return f"{len(self.areas):,} areas" if self.whole.kind == WHOLE else self.whole.name

    @property
    def areas(self) -> list[Member]:
        return [place for place in self.members if place.kind == AREA]

    def of(self, geographies: Sequence[str]) -> list[Member]:
        known = list(dict.fromkeys([WHOLE, *(place.kind for place in self.members)]))
        spellings = {name.lower(): name for name in known} | {
            "local authority": "district" if "district" in known else AREA,
            self.area_level.lower(): AREA,
        }
        for name in geographies:
            if name.lower() not in spellings:
                raise EthsqlError(
                    f"--geography: no whole '{name}' lies in the areas chosen.{did_you_mean(name, known)}"
                    f" The geographies are {listing(known)}."
                )
        wanted = {spellings[name.lower()] for name in geographies}
        return [
            place
            for place in self.members
            if place.kind in wanted or (place is self.whole and WHOLE in wanted)
        ]


def find_places(
    connection: Connection, run: str, areas: Sequence[str], has_wider: bool, named: Sequence[str]
) -> Places:
    """The places that lie wholly in those `named`, or in the run's `areas` if none is."""
    names = area_names(connection)
    places = [member(area, names.get(area, area), [area], AREA) for area in areas]
    places += _wider_places(connection, run) if has_wider else []
    places = _within(places, set(areas))
    chosen = {part for words in named for place in _named(words, places) for part in place.parts}
    places = _in_order(_within(places, chosen or set(areas)))
    everything = chosen or set(areas)
    holding_all = [place for place in places if place.kind in _OFFICIAL and place.parts.keys() == everything]
    levels = column(connection, "select level from ref.areas where area in ?", areas)
    level = levels[0] if levels and levels == levels[:1] * len(areas) else AREA
    own = "select settings ->> 'level' from results.runs where run = ? and method = 'small_area'"
    level = next((_IN_WORDS.get(each, each) for each in column(connection, own, run)), level)
    if holding_all:
        return Places(holding_all[-1], places, level)
    whole = member(ALL, "All chosen areas" if chosen else "All areas", sorted(everything, key=str), WHOLE)
    return Places(whole, [whole, *places], level)


def _wider_places(connection: Connection, run: str) -> list[Member]:
    rows = records(
        connection,
        """
        select geography, wider_area, min(name) as name, map(list(area), list(weight)) as parts
        from base.geographies where run = ? group by all
        """,
        run,
    )
    return [Member(row["wider_area"], row["name"], row["parts"], row["geography"]) for row in rows]


def _within(places: list[Member], areas: set[Code] | set[str]) -> list[Member]:
    return [place for place in places if place.parts.keys() <= areas]


def _named(words: str, places: list[Member]) -> list[Member]:
    """A code or a name, or several with commas between them. A name may itself hold a comma."""
    wanted = words.strip().lower()
    found = [place for place in places if place.code.lower() == wanted] or [
        place for place in places if place.name.lower() == wanted
    ]
    if len({frozenset(place.parts) for place in found}) > 1:
        choices = listing(f"{place.code} ({place.kind})" for place in found)
        raise EthsqlError(f"--areas: '{words}' could be {choices}. Give the code of one.")
    if found:
        return found
    if "," in words:
        return [place for word in words.split(",") for place in _named(word, places)]
    hint = did_you_mean(words, [text for place in places for text in (place.code, place.name)])
    raise EthsqlError(f"--areas: the run does not cover the whole of any place '{words.strip()}'.{hint}")


def _in_order(places: list[Member]) -> list[Member]:
    official = [place for place in places if place.kind in _OFFICIAL]
    holding: dict[Code, list[Member]] = defaultdict(list)
    for place in sorted(
        official, key=lambda place: (-len(place.parts), _OFFICIAL.index(place.kind), place.code)
    ):
        for part in place.parts:
            holding[part].append(place)

    def path(place: Member) -> list[str]:
        widest_first = holding[min(place.parts, key=str)]
        return [each.code for each in widest_first[: widest_first.index(place) + 1]]

    own = [place for place in places if place.kind not in _OFFICIAL]
    return sorted(official, key=path) + sorted(own, key=lambda place: (place.kind, place.code))

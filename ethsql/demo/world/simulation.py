"""Lives the country's years one by one, and keeps what a statistical office could later count."""

from dataclasses import dataclass, field

import numpy as np

from ethsql.demo.world import enumeration, founders, moves, overseas, vital
from ethsql.demo.world.ages import age_on
from ethsql.demo.world.birthplaces import birthplace_given_group
from ethsql.demo.world.chance import Array, Exact, shares
from ethsql.demo.world.groups import trait
from ethsql.demo.world.places import Geography

CENSUS_YEAR, LAST_YEAR = 2001, 2009
# The census must find children aged 0 to 4 who were born at the true rates, and people who have just moved.
_FIRST_YEAR = CENSUS_YEAR - 5
SIGNS = {
    "births": 1,
    "deaths": -1,
    "internal_in": 1,
    "internal_out": -1,
    "international_in": 1,
    "international_out": -1,
}


@dataclass(frozen=True)
class Flow:
    """Only margins are kept: every cell of every flow would take a gigabyte at the size of the UK."""

    component: str
    detail: str
    by_area_and_age: Array  # area x sex x age
    by_area_and_group: Array  # area x group
    by_group_and_age: Array  # group x sex x age


@dataclass
class Year:
    """The twelve months to a mid-year."""

    population: Array = field(init=False)  # at their end, with the special populations
    births: vital.Births = field(init=False)
    routes: Array = field(init=False)  # life stage x origin x destination
    flows: list[Flow] = field(default_factory=list)
    # Group x birthplace, by direction and stream.
    migrants: dict[tuple[str, str], Array] = field(default_factory=dict)

    def record(self, component: str, detail: str, people: Array) -> None:
        self.flows.append(Flow(component, detail, people.sum(1), people.sum((2, 3)), people.sum(0)))

    def official(self, component: str) -> Array:
        """Area x sex x age, for all groups together."""
        parts = [flow.by_area_and_age for flow in self.flows if flow.component == component]
        total: Array = np.sum(parts, axis=0)
        return total


@dataclass(frozen=True)
class History:
    geography: Geography
    ages: Array
    special: dict[str, Array]
    census_birthplaces: Array  # area x group x birthplace
    years: dict[int, Year]  # from the year that ends with the census
    census: enumeration.Census
    recent_births: list[vital.Births]  # of the children aged 0, 1, 2, 3 and 4 at the census

    @property
    def years_after_census(self) -> dict[int, Year]:
        return {number: year for number, year in self.years.items() if number > CENSUS_YEAR}


def simulate(
    geography: Geography, max_age: int, chance: Exact, *, equal_mortality: bool, rough_census: bool = False
) -> History:
    ages = np.arange(max_age + 1, dtype=float)
    special = founders.special_populations(geography, ages, chance)
    never_ageing = np.sum(list(special.values()), axis=0)
    mortality = trait("mortality") ** (0 if equal_mortality else 1)
    country = _Country(geography, ages, chance, mortality, founders.first_residents(geography, ages, chance))

    years = {}
    residents = geography.residents.sum(axis=0)
    for number in range(_FIRST_YEAR + 1, LAST_YEAR + 1):
        year = country.live(number - CENSUS_YEAR, residents)
        year.population = country.people + never_ageing
        if number <= CENSUS_YEAR:
            # From the census on, the groups of migrants from each birthplace stay as it found them.
            residents = year.population.sum(axis=(0, 2, 3))
        years[number] = year

    census = enumeration.Census(years[CENSUS_YEAR].population)
    if rough_census:
        last_year = years[CENSUS_YEAR - 1].population
        census = enumeration.rough_census(geography, last_year, census.counted, ages, chance)
    birthplaces = chance.split(census.counted.sum(axis=(2, 3)), birthplace_given_group())
    recent_births = [years[CENSUS_YEAR - age].births for age in range(5)]
    years = {number: year for number, year in years.items() if number >= CENSUS_YEAR}
    return History(geography, ages, special, birthplaces, years, census, recent_births)


@dataclass
class _Country:
    geography: Geography
    ages: Array
    chance: Exact
    mortality: Array
    people: Array

    def live(self, years_on: int, residents: Array) -> Year:
        """`years_on` counts from the census, and `residents` gives the size of each group then."""
        year = Year()
        self._be_born_and_die(year, years_on)
        movers = self._leave(year, overseas.expected_migrants(residents, "out", years_on))
        self._arrive(year, movers, overseas.expected_migrants(residents, "in", years_on))
        return year

    def _be_born_and_die(self, year: Year, years_on: int) -> None:
        year.births = vital.births(self.geography, self.people, self.ages, 1.015**years_on, self.chance)
        infants = np.zeros_like(self.people)
        infants[..., 0] = year.births.infants
        year.record("births", "", infants)
        self.people = age_on(self.people) + infants

        levels = self.mortality * 0.98**years_on
        dead = vital.deaths(self.geography, self.people, self.ages, levels, self.chance)
        year.record("deaths", "", dead)
        self.people -= dead

    def _leave(self, year: Year, emigrants: dict[str, Array]) -> Array:
        """Returns those who are bound for another area."""
        exits = {
            ("internal_out", detail): probability
            for detail, probability in moves.leaving_probabilities(self.geography, self.ages).items()
        }
        for stream, migrants in emigrants.items():
            probability = overseas.emigration_probabilities(self.people, migrants, self.ages)
            exits["international_out", stream] = probability

        gone = {}
        taken = self.chance.depart(self.people, list(exits.values()))
        for (component, detail), leavers in zip(exits, taken, strict=True):
            gone[detail] = leavers
            self.people -= leavers
            year.record(component, detail, leavers)
        for stream, migrants in emigrants.items():
            year.migrants["out", stream] = self._birthplaces(gone[stream], migrants)
        return gone["areas"]

    def _arrive(self, year: Year, movers: Array, immigrants: dict[str, Array]) -> None:
        resettled, year.routes = moves.resettle(self.geography, movers, self.chance)
        from_neighbours = moves.arrivals_from_neighbours(self.geography, self.ages, self.chance)
        for detail, arrived in ({"areas": resettled} | from_neighbours).items():
            year.record("internal_in", detail, arrived)
            self.people += arrived
        for stream, migrants in immigrants.items():
            arrived = self.chance.count(
                overseas.expected_arrivals(self.geography, stream, migrants, self.ages)
            )
            year.record("international_in", stream, arrived)
            year.migrants["in", stream] = self._birthplaces(arrived, migrants)
            self.people += arrived

    def _birthplaces(self, migrants: Array, expected: Array) -> Array:
        return self.chance.split(migrants.sum(axis=(0, 2, 3)), shares(expected))

"""Age bands that a run's own bands can fill exactly."""

import re
from collections.abc import Collection
from dataclasses import dataclass

from ethsql.errors import EthsqlError, listing
from ethsql.publish.axes import Member, member

_BROAD = (0, 16, 65)


@dataclass(frozen=True)
class Ages:
    stored: Collection[int | None]
    """The first year of every band that the run has, and None if it has cells with no age."""
    limits: list[int]
    """The ages at which a band starts in every year that has ages."""

    oldest: int | None = None
    """The last age counted, if the last band is not open."""

    @property
    def everyone(self) -> Member:
        return member("", "All ages" if self.oldest is None else f"All to age {self.oldest}", self.stored)

    def bands(self, wanted: str) -> list[Member]:
        """`wanted` is as for --ages. A named scheme comes as near as the run allows, and a list is exact."""
        if wanted == "all" or (not self.limits and "," not in wanted):
            return [self.everyone]
        firsts = sorted({self.limits[0], *self._firsts(wanted)} if self.limits else self._firsts(wanted))
        ages = [age for age in self.stored if age is not None]
        firsts[0] = min(ages)
        bands = [
            member(str(first), _name(first, end), [age for age in ages if first <= age < (end or 1000)])
            for first, end in zip(firsts, [*firsts[1:], self.oldest and self.oldest + 1], strict=True)
        ]
        return bands + [member("", "Not known", [None])] * (None in self.stored)

    def _firsts(self, wanted: str) -> list[int]:
        if wanted == "single":
            return self.limits
        if wanted == "broad":
            near = (min(self.limits, key=lambda limit: abs(limit - age)) for age in _BROAD)
            return [limit for limit, age in zip(near, _BROAD, strict=True) if abs(limit - age) <= 5]
        if re.fullmatch(r"[1-9]\d*", wanted):
            return [limit for limit in self.limits if limit % int(wanted) == 0]
        if not re.fullmatch(r"\d+(, ?\d+)+", wanted):
            raise EthsqlError(
                f"--ages: '{wanted}' should be single, broad, all, a width such as 5, or the first age of"
                " each band, such as 0,16,65."
            )
        firsts = [int(age) for age in wanted.split(",")]
        if not self.limits:
            raise EthsqlError("--ages: the run has no ages.")
        if absent := [age for age in firsts if age and age not in self.limits]:
            raise EthsqlError(
                f"--ages: none of the run's bands starts at {listing(absent)}. They start at"
                f" {listing(self.limits, 25)}, and the last at {self.limits[-1]}."
            )
        return [age for age in firsts if age]


def _name(first: int, end: int | None) -> str:
    """Never `5-9`, which a spreadsheet takes for a date."""
    if end is None:
        return f"{first} and over"
    return str(first) if end == first + 1 else f"{first} to {end - 1}"

"""The `[intervals]` section of the project file."""

from typing import Annotated

from pydantic import Field

from ethsql.project.validation import Declaration

# With fewer in all, the outer limits are too narrow.
FEWEST_DRAWS = 100


class Intervals(Declaration):
    replicates: int = Field(default=20, ge=1, le=100_000)
    draws: int = Field(default=10, ge=1, le=1000)
    seed: int = 1
    ages: list[Annotated[int, Field(ge=0, le=110)]] = []
    # For a typical group. They are what suits the method from 2001 to 2011, in 142 districts and 16 groups.
    national_error: float = Field(default=0.14, ge=0, le=2)
    local_error: float = Field(default=0.15, ge=0, le=2)
    chance_error: float = Field(default=16, ge=0, le=10_000)

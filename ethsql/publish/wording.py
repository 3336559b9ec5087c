"""Phrases that the workbook and the report share."""

from collections.abc import Iterable, Sequence

from ethsql.publish.axes import Axis

SYNTHETIC = "SYNTHETIC DATA"
SYNTHETIC_NOTICE = f"{SYNTHETIC}: these figures are invented, and describe no real people or places."
BASELINES = {
    "shares_held": "Census shares held",
    "hamilton_perry": "Hamilton-Perry",
    "simple_scaling": "Simple scaling",
}
NOT_OFFICIAL = (
    "These are modelled figures, not counts or accredited official statistics. They are least certain for"
    " small groups, small areas and years far from the census."
)
_EXPLAINED = {
    "evidence": "is the steering of each group's trend by other records, such as those of schools.",
    "constraint_adjustment": "is the scaling of the groups to the official total.",
    "other_change": "is the official other changes and revisions, shared among the groups by their size.",
    "floor_adjustment": "is the people added where more would have left a group than it held.",
    "unrecorded_departures": "are short stayers, such as students, whose leaving the official figures miss.",
    "cohort_change": "is births, deaths and migration together, as in the whole district.",
    "local_spread": "is the movement of groups between the parts of a district.",
    "new_homes": "are the people drawn to new housing from the rest of the district.",
}


def explained(components: Axis) -> list[str]:
    """Those whose names do not speak for themselves."""
    return [f"{each.name} {_EXPLAINED[each.code]}" for each in components if each.code in _EXPLAINED]


def out_of_date_notice(run: str, reason: str) -> str:
    return f"OUT OF DATE: run '{run}' is not what the project would now give, because {reason}."


def in_words(items: Sequence[str]) -> str:
    return " and ".join(filter(None, [", ".join(items[:-1]), *items[-1:]]))


def year_spans(years: Iterable[int], prefix: str = "") -> str:
    """Such as `2012 to 2016 and 2018`."""
    wanted = set(years)
    firsts = sorted(year for year in wanted if year - 1 not in wanted)
    lasts = sorted(year for year in wanted if year + 1 not in wanted)
    return in_words(
        [
            f"{prefix}{first}" + f" to {prefix}{last}" * (last > first)
            for first, last in zip(firsts, lasts, strict=True)
        ]
    )

"""Phrases that the workbook and the report share."""

from collections.abc import Iterable, Sequence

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

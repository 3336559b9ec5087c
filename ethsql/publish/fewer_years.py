"""Thins the years of a run of very many small areas, where the user has chosen none."""

from collections.abc import Sequence
from dataclasses import replace

from ethsql.publish.extract import Extract

_MOST_AREA_YEARS = 6000


def of_a_size_to_open(runs: Sequence[Extract]) -> tuple[Sequence[Extract], list[str]]:
    """For a page or a release workbook. Gives the runs, and what to tell their writer."""
    thinned, advice = [], []
    for run in runs:
        years = _spaced(run.years, len(run.places.areas))
        if run.has_small_areas and not run.choices.years and years != run.years:
            advice.append(
                f"Run '{run.name}' has {len(run.places.areas):,} areas, so only {run.when(*years)} are given."
                " --years chooses others, and --areas fewer areas."
            )
            choices = replace(run.choices, years=",".join(map(str, years)))
            thinned.append(Extract(run.connection, run.project, run.name, choices))
        else:
            thinned.append(run)
    return thinned, advice


def _spaced(years: list[int], areas: int) -> list[int]:
    """Every year, every fifth, or only the first and last."""
    choices = [sorted({*years[::step], years[-1]}) for step in (1, 5, len(years))]
    return next((each for each in choices if len(each) * areas <= _MOST_AREA_YEARS), choices[-1])

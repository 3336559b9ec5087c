"""At most ten notes, the weightiest first: what was assumed, and how far it could move the figures."""

import re
from collections.abc import Sequence

from ethsql.publish import about
from ethsql.publish.about import Note
from ethsql.publish.extract import Extract
from ethsql.publish.reader import figures
from ethsql.publish.reader.assumptions import changes, paths, totals
from ethsql.publish.reader.figures import Ranged, roughly
from ethsql.publish.wording import in_words
from ethsql.warehouse.sql import column, records

# A table, a setting or a file.
_TECHNICAL = re.compile(r"\w_\w|[a-z]\.[a-z]|`|--")
_MOST_WARNINGS = 3
# A group whose ranges are this many times a typical group's is named as unsure.
_UNSURE_WIDTH, _MOST_UNSURE = 2, 4


def reader_notes(extract: Extract, others: Sequence[Extract] = ()) -> list[Note]:
    """`others` are the runs that are published beside it. Each topic gives one note at most."""
    groups = figures.ranged(extract)
    runs = [extract, *others]
    texts = {
        "These are modelled figures": _modelled(extract, groups),
        "The future is assumed": _future(extract, others),
        "Warnings": _warnings(runs),
        "Migration": _migration(extract),
        "People change their answer": _answers(extract, groups),
        "Ages": _ages(extract),
        "What the ranges leave out": _left_out(extract),
        "Small numbers": _small_numbers(groups),
        "Confidential records": next(
            (about.confidentiality(run) for run in runs if run.disclosure.records), ""
        ),
        "From the publisher": "\n".join(extract.project.config.publish.notes),
    }
    return [Note(topic, text) for topic, text in texts.items() if text]


def _sentences(*texts: str) -> str:
    return " ".join(filter(None, texts))


def _in_last_year(extract: Extract) -> str:
    whole = extract.places.whole_in_words
    return f"In {'the ' * whole[:1].isdigit()}{whole} in {extract.when(extract.years[-1])}"


def _modelled(extract: Extract, groups: list[Ranged]) -> str:
    said = "Only a census counts ethnic groups. These figures are worked out from censuses and other sources."
    if not groups:
        return said
    return _sentences(
        said,
        "Each group's figure has a range, which widens further from a census.",
        f"{_in_last_year(extract)}, the {groups[0].group.name} group is put at {groups[0]}.",
        "That is its 80% range: the truth should lie inside such a range four times in five.",
    )


def _future(extract: Extract, others: Sequence[Extract]) -> str:
    if not extract.projected.intersection(extract.years):
        return _sentences(*changes(extract), _variants(extract, others))
    return _sentences(
        about.projected_years(extract),
        *(text for topic, text in paths(extract) if topic != "Recent trends"),
        *changes(extract),
        _variants(extract, others) or "Other assumptions could put the figures outside their ranges.",
    )


def _variants(extract: Extract, others: Sequence[Extract]) -> str:
    year = extract.years[-1]
    own = figures.total(extract, year)
    effects = []
    for run in others:
        if own and year in run.all_years and run.places.whole.parts == extract.places.whole.parts:
            gap = 100 * (figures.total(run, year) / own - 1)
            size = f"{abs(gap):.1f}% {'higher' if gap > 0 else 'lower'}" if abs(gap) >= 0.05 else "the same"
            effects.append(f"{size} under '{run.name}'")
    return f"The total in {extract.when(year)} is {in_words(effects)}." if effects else ""


def _warnings(runs: Sequence[Extract]) -> str:
    """The first sentence of each, which says what was found, unless only the analyst could follow it."""
    sql = """
        select distinct source, message from results.notes
        where run = ? and kind = 'warning' and source not like 'unused %' order by all
    """
    found = dict.fromkeys(
        run.disclosure.text(row["message"], row["source"]).partition(". ")[0].rstrip(".")
        for run in runs
        for row in records(run.connection, sql, run.name)
    )
    if not found:
        return ""
    elsewhere = _places_left_out(runs[0])
    plain = [
        f"{text}."
        for text in found
        if not _TECHNICAL.search(text) and not any(name in text for name in elsewhere)
    ][:_MOST_WARNINGS]
    count = f"{len(found)} warnings" if len(found) > 1 else "a warning"
    return _sentences(
        f"The model's checks gave {count}, so some figures may be further out than their ranges show.",
        "They may concern places that are not shown here." * bool(elsewhere),
        *plain,
        "The appendix has the details.",
    )


def _places_left_out(extract: Extract) -> list[str]:
    """The names of the run's areas that were not chosen."""
    codes = sorted({*extract.all_areas} - {area.code for area in extract.places.areas})
    return column(extract.connection, "select name from ref.areas where area in ?", codes) if codes else []


def _migration(extract: Extract) -> str:
    arrived, everyone = figures.immigrants(extract), figures.total(extract, extract.years[-1])
    if not everyone or arrived < max(10, everyone / 200):
        return ""
    return (
        "Migration statistics do not record ethnic group, so it is inferred from where migrants come from and"
        f" where they live. About {roughly(arrived)} people arrive from abroad between"
        f" {extract.when(extract.all_years[0])} and {extract.when(extract.years[-1])}, though some leave"
        " again. If one in ten were put in the wrong group, that would misplace up to"
        f" {roughly(arrived / 10)} people, or {10 * arrived / everyone:.1f}% of the population."
    )


def _answers(extract: Extract, groups: list[Ranged]) -> str:
    if not groups or not extract.limits or not extract.limits.has_model:
        return ""
    wide = """
        select ethnic_group from analysis.group_errors
        where classification = ? and width > ? order by round(width, 6) desc, ethnic_group
    """
    by_code = {each.group.code: each for each in groups}
    codes = column(extract.connection, wide, extract.classification, _UNSURE_WIDTH)
    unsure = [by_code[code] for code in codes if code in by_code][:_MOST_UNSURE]
    said = (
        "People may give a different ethnic group from one census to the next, and the ranges allow for it."
    )
    if not unsure:
        return said
    return (
        f"{said} The least sure figures are for {in_words([each.group.name for each in unsure])}."
        f" {unsure[0].group.name} is put at {unsure[0]}."
    )


def _ages(extract: Extract) -> str:
    bands = [band for band in extract.ages.bands("broad") if band.code]
    if len(bands) < 2:
        return ""
    sources = column(extract.connection, "select source from results.notes where run = ?", extract.name)
    guessed = {"notes.earlier_ages", "notes.census_without_ages"}.intersection(sources)
    # The largest group's children are the surest, and would flatter the rest.
    children = [each for each in figures.ranged(extract, bands) if each.band == bands[0]][1:2]
    return _sentences(
        "Figures for one age are less sure than a group's total, above all for students and young adults.",
        "The census tables used did not give each group's ages in each area, so these were estimated."
        * bool(guessed or extract.stored.run.method == "small_area"),
        *(f"The {each.group.name} group aged {each.band.name} is put at {each}." for each in children),
    )


def _left_out(extract: Extract) -> str:
    if not extract.limits:
        return "These figures have no ranges yet. They will have once the model is run again."
    return _sentences(
        totals(extract),
        "The ranges take that total as right, and the census too, so all groups together have no range."
        if totals(extract)
        else "The ranges take the census and the total of all groups as right, so that total has no range.",
        "If the total is 5% out, every group moves by about 5% as well. Ranges cannot be added together.",
    )


def _small_numbers(groups: list[Ranged]) -> str:
    return _sentences(
        "Small groups in small places are the least sure: a figure of a few hundred may be out by a third or"
        " more after ten years.",
        "Do not read anything into a difference that is smaller than the ranges." * bool(groups),
    )

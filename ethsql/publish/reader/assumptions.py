"""A run's assumptions in plain words, under topics that are the same for every run."""

import re
from collections.abc import Iterator, Mapping, Sequence

from ethsql.project.changes import Change
from ethsql.publish.about import Note
from ethsql.publish.extract import Extract
from ethsql.publish.wording import in_words
from ethsql.warehouse.sql import column

CHANGES = "Changes made"
_PATHS = {"Fertility": "Births", "The chance": "Deaths", "International": "International migration"}
# What a factor multiplies, and what a target counts.
_SUBJECTS = {
    "fertility": ("The birth rate", "Births"),
    "mortality": ("The death rate", "Deaths"),
    "mixing": ("The share of children outside their mother's group", ""),
    "internal_in": ("Migration from elsewhere in the UK", "Arrivals from elsewhere in the UK"),
    "internal_out": ("Migration to elsewhere in the UK", "Departures to elsewhere in the UK"),
    "international_in": ("Immigration", "Immigrants"),
    "international_out": ("Emigration", "Emigrants"),
}
# The other rows speak for these.
_TOLD = {
    "description",
    "extends",
    "changes",
    "method",
    "base_year",
    "end_year",
    "totals",
    "held_until",
    "people_per_home",
}


def assumptions(extract: Extract) -> list[Note]:
    run = extract.stored.run
    texts = {
        "What it shows": run.settings.get("description", ""),
        "Method": extract.method.get("name", "The publisher's own"),
        "Years": extract.when(*extract.all_years),
        "Total population": totals(extract),
        "New homes": _new_homes(extract),
        **dict(paths(extract)),
        "Change of ethnic group": _switching(extract),
        CHANGES: " ".join(changes(extract)),
    }
    return [Note(topic, text[:1].upper() + text[1:]) for topic, text in texts.items() if text]


def compared_assumptions(runs: Sequence[Extract]) -> dict[str, list[str]]:
    """For each topic, a text for each run. Those on which the runs differ come first."""
    told = [{note.topic: note.text for note in assumptions(run)} for run in runs]
    topics = dict.fromkeys(topic for texts in told for topic in texts)
    rows = {
        topic: [texts.get(topic, "None." if topic == CHANGES else "Not stated.") for texts in told]
        for topic in topics
    }
    differing = [len(other_differences(runs[0], run)) for run in runs]
    if any(differing):
        rows["Other differences"] = [
            f"The appendix lists {count} technical difference{'s' * (count > 1)} from '{runs[0].name}'."
            if count
            else "None."
            for count in differing
        ]
    return dict(sorted(rows.items(), key=lambda row: len(set(row[1])) == 1))


def other_differences(first: Extract, other: Extract) -> list[str]:
    """The settings that both runs have, that differ, and that no assumption in plain words covers."""
    one, two = first.stored.settings, other.stored.settings
    return sorted(key for key in one.keys() & two.keys() - _TOLD if one[key] != two[key])


def totals(extract: Extract) -> str:
    if not extract.has("base.control_years"):
        return ""
    held = "select year from base.control_years where run = ? and projected = ? and year in ?"
    estimates, projections = (
        column(extract.connection, held, extract.origin.name, each, extract.all_years)
        for each in (False, True)
    )
    free = sorted(extract.projected - {*projections})
    sentences = [
        (estimates, "All groups together match the official estimates for {}."),
        (projections, "They follow a published projection for {}."),
        (free, "For {} the total is whatever births, deaths and migration give."),
    ]
    return " ".join(text.format(extract.when(*years)) for years, text in sentences if years)


def _new_homes(extract: Extract) -> str:
    if not extract.has_small_areas:
        return ""
    said = "select message from results.notes where run = ? and source = 'base.small_homes' and kind = 'note'"
    told = column(extract.connection, said, extract.name)
    return told[0] if told else "None are allowed for, beyond those that the official estimates show."


def paths(extract: Extract) -> Iterator[tuple[str, str]]:
    """What the projected years follow, before any change is made."""
    if not extract.projected:
        return
    said = "select distinct message from results.notes where run = ? and source = ? order by all"
    for message in column(extract.connection, said, extract.origin.name, "base.trend_years"):
        if years := re.search(r"start from the rates of ([\d, ]+)", message):
            recent = in_words(years[1].split(", "))
            yield "Recent trends", f"Births, deaths and migration start from their rates in {recent}."
    messages = column(extract.connection, said, extract.origin.name, "notes.national_paths")
    for start, topic in _PATHS.items():
        for message in (each for each in messages if each.startswith(start)):
            yield topic, message.replace("the listed national", "the official national")


def changes(extract: Extract) -> list[str]:
    run = extract.origin.run
    given = [Change(**change) for change in run.settings.get("changes", [])]
    # A run that --to cuts short may end before a change begins.
    return [_change(extract, change) for change in given if change.years(extract.stored.run.years)]


def _switching(extract: Extract) -> str:
    if not extract.has("base.population"):
        return ""
    if extract.stored.settings.get("ethnic_switching"):
        return "People change the group that they give, at rates that the publisher supplied."
    return "The figures assume that nobody changes the group that they give. The ranges allow for it."


def _change(extract: Extract, change: Change) -> str:
    rate, count = _SUBJECTS[change.assumption]
    values = change.target if change.factor is None else change.factor
    path: Mapping[int, float] = values if isinstance(values, dict) else {0: values or 0}

    def amount(value: float) -> str:
        if change.factor is not None:
            return (
                f"{100 * abs(value - 1):,.4g}% {'higher' if value > 1 else 'lower'}"
                if value != 1
                else "unchanged"
            )
        return f"{value:,.0f} a year" if count else f"{100 * value:.4g}%"

    steps = in_words([amount(value) + f" in {year}" * bool(year) for year, value in sorted(path.items())])
    subject = f"{count} are" if change.factor is None and count else f"{rate} is"
    names = (
        "select coalesce(arg_max(name, classification), $1) from ref.ethnic_groups where ethnic_group = $1"
    )
    groups = [column(extract.connection, names, code)[0] for code in change.groups]
    places = "select coalesce(max(name), $1) from ref.areas where area = $1"
    areas = [column(extract.connection, places, code)[0] for code in change.areas]
    limits = [
        (len(path) > 1 and not change.to_year, "and then stays so"),
        (change.from_year, f"from {change.from_year}"),
        (change.to_year, f"until {change.to_year}"),
        (groups, f"for the {in_words(groups)} group{'s' * (len(groups) > 1)}"),
        (areas, f"in {in_words(areas)}"),
        (change.sex, "for females" if change.sex == "F" else "for males"),
        (change.ages, f"at ages {' to '.join(map(str, change.ages or ()))}"),
    ]
    return ", ".join([f"{subject} {steps}", *(words for applies, words in limits if applies)]) + "."

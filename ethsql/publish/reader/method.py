"""One page on the method, the sources and the measured accuracy."""

from collections import defaultdict
from typing import NamedTuple

from ethsql.publish import about
from ethsql.publish.extract import Extract
from ethsql.publish.wording import BASELINES, in_words
from ethsql.warehouse.sql import column

# What an input is to a reader, by a part of its name. Any other goes by its declaration's description.
_SUBJECTS = {
    "census": "censuses",
    "mid_year": "population estimates",
    "revised_totals": "population estimates",
    "components": "births, deaths and migration by area",
    "births": "registered births",
    "deaths": "registered deaths",
    "life_table": "life expectancy",
    "group_life": "life expectancy",
    "migra": "migration statistics",
    "passenger": "migration statistics",
    "internal_moves": "migration statistics",
    "pupils": "the school census",
    "project": "population projections",
    "small_area_ages": "censuses",
    "estimates": "population estimates",
    "homes": "new housing",
    "lookup": "maps and lookups",
    "positions": "maps and lookups",
    "local_": "local records",
}
_EVIDENCE = (
    "The trend in each group is also steered by records that give people's ethnic group between censuses,"
    " such as those of schools."
)


class Section(NamedTuple):
    heading: str
    paragraphs: list[str]


def method_page(extract: Extract) -> list[Section]:
    sections = [
        Section("How the figures are made", _method(extract)),
        Section("Where the data come from", _sources(extract)),
        Section("How accurate they are", _accuracy(extract)),
        Section("What a range means", _ranges(extract)),
    ]
    return [section for section in sections if section.paragraphs]


def _method(extract: Extract) -> list[str]:
    built_in = extract.method.get("plain", extract.method.get("text", "By a method of the publisher's own."))
    steered = any(component.code == "evidence" for component in extract.components)
    return [
        extract.project.config.publish.method or built_in,
        *[_EVIDENCE] * steered,
        about.projected_years(extract),
        about.classification(extract, with_codes=False),
    ]


def _sources(extract: Extract) -> list[str]:
    subjects: dict[str, dict[str, None]] = defaultdict(dict)
    for table, file in about.files_used(extract):
        declared = extract.project.loaders.tables.get(table)
        other = declared.description.partition(". ")[0].rstrip(".") if declared else "other figures"
        subject = next((words for part, words in _SUBJECTS.items() if part in table), other)
        subjects[file.publisher.partition(" (")[0]][subject[:1].lower() + subject[1:]] = None
    credits = [
        f"{publisher or 'Other sources'}: {'; '.join(subjects[publisher])}."
        for publisher in sorted(subjects, key=lambda name: (not name, -len(subjects[name]), name))
    ]
    return credits + ["The appendix lists every file."] * bool(credits)


def _accuracy(extract: Extract) -> list[str]:
    scores = about.backtest_scores(extract)
    if not scores:
        tested = "" if extract.stored.synthetic else extract.method.get("accuracy", "")
        return ["These figures have not been checked against a later census.", *[tested] * bool(tested)]
    own = scores[0]
    paragraphs = [
        f"The figures were checked against the census of {own['year']}, in {own['areas']:,} of its areas. On"
        f" average, an area's {own['majority_name']} share was out by {own['majority_error']:.1f} percentage"
        f" points, and {own['misallocation']:.1f} people in every 100 were put in the wrong group."
    ]
    paragraphs += [
        f"Simply keeping the shares of the census before would have put {each['misallocation']:.1f} in every"
        " 100 in the wrong group."
        for each in scores
        if each["estimate"] == next(iter(BASELINES))
    ]
    seen = "select 1 from results.notes where run in ? and source like 'notes.%not_blind'"
    if column(extract.connection, seen, extract.stored.with_parent):
        paragraphs.append("Some of the sources rest on that census, so this check flatters the figures.")
    by_age = """
        select wrong_band, areas from results.backtest_ages
        where run = ? and estimate = 'run' and ethnic_group = 'ALL' and age is null
    """
    has_ages = extract.has("results.backtest_ages")
    for wrong, areas in extract.connection.execute(by_age, [extract.name]).fetchall() if has_ages else []:
        paragraphs.append(
            f"{'Within their groups' if areas > 1 else 'Over all the areas together'}, {wrong:.1f} people in"
            " every 100 were put at the wrong age."
        )
    covered = about.coverage(extract)
    paragraphs += [
        f"The 80% ranges held the census's figure in {within:.0f}% of cases." for within in covered[:1]
    ]
    return [" ".join(paragraphs)]


def _ranges(extract: Extract) -> list[str]:
    if not extract.limits:
        return []
    left_out = in_words(["the census", "the total of all groups", "the assumptions of a projection"])
    return [
        "The truth should lie inside an 80% range four times in five, and inside a 95% range 19 times in 20."
        " Ranges are widest for groups with many migrants, or whose members often change their answer. Beyond"
        f" ten years from a census they cannot be tested. They take {left_out} as right.",
        extract.limits.source,
    ]

"""What a reader is told of the rates."""

from collections.abc import Iterator

from ethsql.publish import about
from ethsql.publish.about import Note
from ethsql.publish.rates.table import CHOSEN, Rates
from ethsql.publish.wording import NOT_OFFICIAL, in_words
from ethsql.warehouse.disclosure import SMALLEST
from ethsql.warehouse.sql import records

CONFIDENTIAL = "CONFIDENTIAL: these are exact counts, and some may be small. Do not publish them."
PROTECTION = (
    f"Where there were fewer than {SMALLEST} events, or hardly more, no figure is shown. Other counts are"
    " moved a little at random and rounded to 5: typically by 2, and never by more than 6. Every rate is"
    " worked from the count shown, so that a small count cannot be worked back from rates, totals or pooled"
    " years. The limits allow for this. Counts may not add up."
)
_METHODS = {
    "Directly standardised rates": "The events a year per 100,000 people, if the group had the ages of the"
    " European Standard Population 2013. Use these to compare groups, places and years. The limits are"
    f" Dobson's. There is none under {SMALLEST} events, or if some age band has less than one person.",
    "Indirectly standardised ratios": "The events observed per 100 expected, if each age had the rate of all"
    " the areas that the records cover, in the same years and sex. A group is set against the records that"
    " state a group. Compare a ratio with 100, and not with another ratio. The limits are Byar's.",
    "Crude rates": "The events a year per 100,000 people, whatever their ages. A young group will look"
    " healthy. The limits are Byar's.",
    "What the limits leave out": "They allow for chance in the number of events, taken as independent. They"
    " are too narrow if one person has many events, and do not allow for a group that was wrongly recorded.",
    "The populations": "They are for mid-year, and a financial year takes the one that it holds. "
    + NOT_OFFICIAL,
    "If the population is wrong": "These columns give the rate at each end of the population's 95% range, at"
    " the ages where events are expected. The range takes the census, and all groups together, as right.",
    "Records with no stated group": "They are in the rates for all groups together, but in no group's, so the"
    " groups' crude and direct rates are too low. One column shares them out as the stated records of the"
    " same place, sex and age divide. The other, the most that they could add, gives them all to one group.",
}
_MERGED = """
    select distinct groups.ethnic_group, list(distinct own.name order by own.name) as members
    from analysis.event_groups as groups
    inner join ref.ethnic_groups as own on groups.code = own.ethnic_group and own.classification = $3
    where run = $1 and event = $2 and side = 'run' and groups.ethnic_group is not null
    group by groups.ethnic_group having count(*) > 1 order by all
"""


def notices(rates: Rates) -> list[str]:
    return about.notices(rates.extract) + [CONFIDENTIAL] * rates.is_confidential


def notes(rates: Rates) -> Iterator[Note]:
    extract = rates.extract
    if rates.is_protected:
        yield Note("Small counts", PROTECTION)
    yield from (Note(topic, text) for topic, text in _METHODS.items())
    if projected := extract.projected.intersection(year for kind in rates.kinds for year in kind.years):
        yield Note("The populations", f"Those for {extract.when(*projected)} are projected.")
    for kind in rates.kinds:
        yield Note(kind.event, " ".join(_particulars(rates, kind.event)))
    yield from (Note("Note", text) for text in extract.project.config.publish.notes)
    credits = (
        f"{file.publisher}: " * bool(file.publisher and file.published_as)
        + (file.published_as or file.publisher)
        for file in extract.project.files_for("events")
    )
    yield from (Note("Source", f"{text}.") for text in dict.fromkeys(credits) if text)


def _particulars(rates: Rates, event: str) -> Iterator[str]:
    extract = rates.extract
    [facts] = records(
        extract.connection,
        f"select max(age_bands) as bands from {CHOSEN} where event = ?",
        event,
    )
    if facts["bands"]:
        yield f"Ages are standardised in {facts['bands']} bands; the standard has 19."
    yield "Events of no known age are spread over the ages of the others."
    merged = records(extract.connection, _MERGED, extract.name, event, extract.stored.classification)
    for row in merged:
        yield f"The records do not tell apart {in_words(row['members'])}, so they are one group."
    for row in (row for row in rates.left_out if row["event"] == event):
        count = f"{row['events']:,.0f}"
        if rates.is_protected:
            tens = row["events"] // SMALLEST * SMALLEST
            count = f"{tens:,.0f} to {tens + SMALLEST - 1:,.0f}" if tens else f"Fewer than {SMALLEST}"
        reason = row["reason"].replace("the run", "the population").replace("lie in", "belong to")
        yield f"{count} events are in no rate, because {reason}."

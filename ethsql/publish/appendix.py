"""The full record of a workbook's runs, for an analyst. It may name tables, settings and files."""

import json
from collections import defaultdict
from collections.abc import Iterator, Sequence

from ethsql.publish import about
from ethsql.publish.about import Note
from ethsql.publish.extract import Extract
from ethsql.publish.reader.assumptions import other_differences
from ethsql.publish.wording import in_words
from ethsql.warehouse.disclosure import without_folders


def appendix(runs: Sequence[Extract]) -> list[tuple[str, str, str]]:
    """Rows of the runs concerned, a topic and a text. What is true of several runs is said once."""
    whose: dict[Note, list[str]] = defaultdict(list)
    for run in runs:
        for note in dict.fromkeys(_record(run, runs[0])):
            whose[note].append(run.name)
    return [
        ("All runs" if runs[1:] and len(names) == len(runs) else in_words(names), note.topic, note.text)
        for note, names in whose.items()
    ]


def _record(run: Extract, first: Extract) -> Iterator[Note]:
    yield from about.method_notes(run)
    for key in other_differences(first, run):
        own, other = (json.dumps(each.stored.settings[key], ensure_ascii=False) for each in (run, first))
        yield Note("Setting", without_folders(f"{key} = {own}, where '{first.name}' has {other}."[:2000], []))
    yield from about.sources(run)
    yield from list(about.fall_backs(run)) or [Note("Fall-back", "The run took no fall-back.")]

"""Random tables whose finest cells are known, for the property tests and the fuzzer."""

import itertools
from dataclasses import dataclass
from random import Random

from layout_samples import text_of

# For each key, its finest labels with their codes, and its wider labels with the labels that they hold.
_FINEST = {
    "area": {
        "E06000001": "E06000001",
        "E06000048": "E06000057",
        "E07000097": "E07000242",
        "Powys": "W06000023",
    },
    "ethnic_group": {
        "White: Irish": "WIR",
        "WGT": "WGT",
        "Asian/Asian British: Chinese": "CHI",
        "Arab": "ARA",
    },
    "sex": {"Females": "F", "Males": "M"},
    "age": {"Under 1": "0,0", "1 to 15": "1,15", "Aged 16-64": "16,64", "65 and over": "65,"},
}
_WIDER = {
    "area": {"Total": list(_FINEST["area"])},
    "ethnic_group": {"White: Total": ["White: Irish", "WGT"], "All groups": list(_FINEST["ethnic_group"])},
    "sex": {"Persons": ["Females", "Males"]},
    "age": {
        "0-15": ["Under 1", "1 to 15"],
        "16+": ["Aged 16-64", "65 and over"],
        "All ages": list(_FINEST["age"]),
    },
}


@dataclass(frozen=True)
class Invented:
    rows: list[list[str]]
    """The header, the grand total, then the other rows in any order."""
    expected: list[str]
    total: int

    @property
    def text(self) -> str:
        return text_of(self.rows)


def invent(random: Random) -> Invented:
    """A tidy `census_ethnic` file, with subtotals of a random choice of kinds."""
    keys = ["area", "ethnic_group", *(key for key in ("sex", "age") if random.random() < 0.6)]
    persons = {
        labels: random.choice([1, random.randint(1, 99), random.randint(1, 10**6)])
        for labels in itertools.product(*(_FINEST[key] for key in keys))
    }
    spans = [
        {label: [label] for label in _FINEST[key]}
        | {label: parts for label, parts in _WIDER[key].items() if random.random() < 0.3}
        for key in keys
    ]
    figures = {
        labels: sum(persons[cell] for cell in itertools.product(*map(dict.get, spans, labels)))
        for labels in itertools.product(*spans)
    }
    grand = tuple(list(_WIDER[key])[-1] for key in keys)
    rows = [["2011", *labels, str(figure)] for labels, figure in figures.items() if labels != grand]
    random.shuffle(rows)
    total = sum(persons.values())
    rows = [["year", *keys, "persons"], ["2011", *grand, str(total)], *rows]
    order = random.sample(range(len(rows[0])), len(rows[0]))

    expected = []
    for labels, figure in persons.items():
        codes = {"sex": "", "age": ","} | {
            key: _FINEST[key][label] for key, label in zip(keys, labels, strict=True)
        }
        expected.append("2011,{area},{ethnic_group},{sex},{age},{0},2011".format(figure, **codes))
    return Invented([[row[index] for index in order] for row in rows], sorted(expected), total)

"""Ages as bands, `first-last`, with OLDEST as the last year of an open band."""

import re
from collections.abc import Callable

from ethsql.read.words.dimensions import TOTAL, Dimension, is_total
from ethsql.read.words.patterns import clean

OLDEST = 150
UNKNOWN_AGE = f"{OLDEST + 1}-{OLDEST + 1}"
_MONTHS = ["jan", "feb", "mar", "apr", "may", "jun", "jul", "aug", "sep", "oct", "nov", "dec"]
_MONTH = "|".join(_MONTHS)
_DATE = re.compile(
    rf"(?:\d\d?[-/ ](?:{_MONTH})(?:[-/ ]\d{{2,4}})?|(?:{_MONTH})[-/ ]\d\d?|\d{{1,4}}([-/.])\d\d?\1\d{{1,4}})"
    r"(?=$|[ t]00:00)"
)
# A date could have been several bands, so only those that publishers use are restored.
_USUAL_BANDS = {(1, 4), (5, 7), (5, 9), (8, 9), (10, 14), (10, 15), (10, 19), (11, 15)}
_FORMS: dict[str, Callable[..., tuple[int, int]]] = {
    r"(\d{1,3})(?:[.,]0*)?": lambda age: (age, age),
    r"(\d{1,3}) ?(?:[-\u2010-\u2015\u2212 ]|to) ?(\d{1,3})": lambda first, last: (first, last),
    r"(\d{1,3}) ?(?:\+|plus|(?:and|or|&) ?(?:over|older|above))": lambda age: (age, OLDEST),
    r"(?:under|less than|<) ?(\d{1,3})": lambda age: (0, age - 1),
    r"(\d{1,3}) ?(?:and|or|&) ?under": lambda age: (0, age),
}


class Ages(Dimension):
    def code(self, label: str) -> str | None:
        if is_total(label):
            return TOTAL
        text = (band_from_date(label) or clean(label)).lower().replace("_", " ")
        text = " ".join(re.sub(r"\bage[ds]?|(year|yr)s?\b( old)?", " ", text).split())
        for form, band in _FORMS.items():
            if found := re.fullmatch(form, text):
                first, last = band(*map(int, found.groups()))
                return f"{first}-{last}" if 0 <= first <= last <= OLDEST else None
        return None

    def parts(self, code: str) -> frozenset[object]:
        first, last = band_of(code)
        return frozenset(range(first, last + 1))

    def hint(self, label: str) -> str:
        if is_date(label):
            return " A spreadsheet seems to have turned an age band into a date: write it like '5 to 9'."
        return " Ages are written like 7, 5-9, 5 to 9, under 20 or 90+."


def band_of(code: str) -> tuple[int, int]:
    first, last = code.split("-")
    return int(first), int(last)


def spoken_band(code: str) -> str:
    if code == UNKNOWN_AGE:
        return "not known"
    first, last = band_of(code)
    return f"{first}+" if last == OLDEST else str(first) if first == last else code


def is_date(label: str) -> bool:
    return bool(_DATE.match(label.lower()))


def band_from_date(label: str) -> str | None:
    """The band that a spreadsheet took for a date: `5-9` became `05-Sep`, and `10-14` became `Oct-14`."""
    if not (date := _DATE.match(label.lower())):
        return None
    words = re.findall(r"\d+|[a-z]+", date[0])
    numbers = [int(word) if word.isdigit() else _MONTHS.index(word) + 1 for word in words]
    year = numbers.pop(0 if len(words[0]) == 4 else 2) % 100 if len(numbers) == 3 else 0
    low, high = sorted(numbers)
    # A month and a year are stored as the first day of that month.
    bands = _USUAL_BANDS & {(low, high), (high, year if low == 1 else 0)}
    return "{}-{}".format(*bands.pop()) if len(bands) == 1 else None

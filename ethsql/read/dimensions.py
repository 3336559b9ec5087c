"""The codes that each key takes, and which of them contain which.

Every code stands for a set of smallest parts. That one idea finds subtotals of every kind: a region
among districts, "All ages" beside single years, "White" beside its groups.
"""

import re
from collections import defaultdict
from collections.abc import Collection, Iterable

from ethsql.errors import did_you_mean
from ethsql.read.patterns import clean, fold

TOTAL = "*"
OLDEST = 150
_TOTAL_LABEL = re.compile(
    r"(grand|column)?total|all(persons|people|ages?|usualresidents|countries|groups|areas|sexes)?"
    r"|persons|people|bothsexes|allcategories.*"
)
_FOOTNOTE_NUMBER = re.compile(r"(?<=[A-Za-z]{3})\d\b")


def is_total(label: str) -> bool:
    return bool(_TOTAL_LABEL.fullmatch(fold(label.split(":")[0])))


class Dimension:
    """A key whose labels are their own codes."""

    def code(self, label: str) -> str | None:
        return TOTAL if is_total(label) else clean(label) or None

    def parts(self, code: str) -> frozenset[object]:
        return frozenset([code])

    def hint(self, label: str) -> str:
        return ""

    def given(self, codes: Collection[str]) -> "Dimension":
        """This dimension as a file with these codes means it."""
        return self


class Years(Dimension):
    def code(self, label: str) -> str | None:
        found = re.fullmatch(r"(?:mid\W*)?(\d{4})(?:\.0*)?", clean(label), re.IGNORECASE)
        return found[1] if found else None


class Ages(Dimension):
    """Codes are bands, `first-last`, with OLDEST as the last year of an open band."""

    _FORMS = (
        (r"(\d+)(?:\.0*)?", lambda age: (int(age), int(age))),
        (r"(\d+) ?(?:-|\u2013|\u2014|to) ?(\d+)", lambda first, last: (int(first), int(last))),
        (r"(\d+) ?(?:\+|plus|(?:and|or|&) ?(?:over|older|above))", lambda age: (int(age), OLDEST)),
        (r"(?:under|<) ?(\d+)", lambda age: (0, int(age) - 1)),
        (r"(\d+) ?(?:and|or) ?under", lambda age: (0, int(age))),
    )

    def code(self, label: str) -> str | None:
        if is_total(label):
            return TOTAL
        text = " ".join(re.sub(r"\baged?|years?\b", " ", clean(label).lower().replace("_", " ")).split())
        for form, band in self._FORMS:
            if found := re.fullmatch(form, text):
                first, last = band(*found.groups())
                return f"{first}-{last}" if 0 <= first <= last <= OLDEST else None
        return None

    def parts(self, code: str) -> frozenset[object]:
        first, last = band_of(code)
        return frozenset(range(first, last + 1))

    def hint(self, label: str) -> str:
        if re.search(r"\b(jan|feb|mar|apr|may|jun|jul|aug|sep|oct|nov|dec)|\d+[-/]\d+[-/]\d+", label.lower()):
            return " A spreadsheet seems to have turned an age band such as 5-9 into a date: write it as '5 to 9'."
        return " Ages are written like 7, 5-9, 5 to 9, under 20 or 90+."


def band_of(code: str) -> tuple[int, int]:
    first, last = code.split("-")
    return int(first), int(last)


class Categories(Dimension):
    """Codes from the reference tables. A label may be a path, such as `Africa: North Africa`."""

    def __init__(self, labels: Iterable[tuple[str, str]], members: dict[str, set[str]]) -> None:
        self._labels = dict(labels)
        self._codes = {fold(label): code for label, code in self._labels.items()}
        self._members = members

    def code(self, label: str) -> str | None:
        for text in (label, _FOOTNOTE_NUMBER.sub("", label)):
            path = [fold(step) for step in text.split(":") if fold(step)]
            paths = [path, path[:-1]] if path[-1:] in (["total"], ["all"]) else [path]
            for steps in paths:
                for start in range(len(steps)):
                    tail = "".join(steps[start:])
                    # "Other" means nothing without the steps before it.
                    if tail in self._codes and not (start and tail == "other"):
                        return self._codes[tail]
        return TOTAL if is_total(label) else None

    def parts(self, code: str) -> frozenset[object]:
        if code not in self._members:
            return frozenset([code])
        return frozenset().union(*(self.parts(member) for member in self._members[code]))

    def hint(self, label: str) -> str:
        return did_you_mean(label.split(":")[-1].strip(), self._labels)


class EthnicGroups(Categories):
    """What a broad group holds depends on the census, so the file's codes choose the classification."""

    def __init__(
        self, labels: list[tuple[str, str]], groups: list[dict[str, str]], classification: str = ""
    ) -> None:
        members = defaultdict(set)
        for row in groups:
            if row["classification"] == classification and row["broad_group"] != row["ethnic_group"]:
                members[row["broad_group"]].add(row["ethnic_group"])
        super().__init__(labels, dict(members))
        self._groups = groups
        self.classification = classification

    def given(self, codes: Collection[str]) -> "EthnicGroups":
        groups, known = defaultdict(set), defaultdict(set)
        for row in self._groups:
            groups[row["classification"]].add(row["ethnic_group"])
            known[row["classification"]] |= {row["ethnic_group"], row["broad_group"], TOTAL}
        nearest = min(
            groups, key=lambda name: (len(set(codes) - known[name]), len(groups[name] - set(codes)))
        )
        return EthnicGroups(list(self._labels.items()), self._groups, nearest)


class Areas(Dimension):
    """Official codes, or names. Small areas are taken on trust, since no reference table lists them."""

    _SMALL_AREA = re.compile(r"[EWS]0[0-5]\d{6}")

    def __init__(
        self, areas: list[dict[str, str]], changes: list[dict[str, str]], parts: list[dict[str, str]]
    ) -> None:
        self._names = {row["area"]: row["name"] for row in areas}
        self._spellings = {code.upper(): code for code in self._names}
        self._districts = {row["area"] for row in areas if row["level"] == "local authority"}
        self._recodes = {row["old_area"]: row["new_area"] for row in changes if row["kind"] == "recode"}
        self._parts: dict[str, set[object]] = defaultdict(set)
        for row in parts:
            self._parts[row["area"]].add(row["part"])
        self._by_name = defaultdict(list)
        for code in sorted(self._names):
            self._by_name[fold(self._names[code])].append(self._recoded(code))

    def code(self, label: str) -> str | None:
        text = clean(label).upper()
        if text in self._spellings:
            return self._recoded(self._spellings[text])
        if self._SMALL_AREA.fullmatch(text):
            return text
        named = self._by_name.get(fold(label), [])
        if len({self.parts(code) for code in named}) == 1:
            return min(named)
        return TOTAL if is_total(label) else None

    def parts(self, code: str) -> frozenset[object]:
        return frozenset(self._parts.get(code) or [code])

    def hint(self, label: str) -> str:
        if re.fullmatch(r"[A-Za-z]\d+", label):
            return " If the code is right, add it to reference/areas.csv in the project."
        return did_you_mean(label, self._names.values())

    def is_district(self, code: str) -> bool:
        return code in self._districts

    def is_listed(self, code: str) -> bool:
        return code in self._names

    def was_recoded(self, label: str) -> bool:
        return label.upper() in self._recodes

    def _recoded(self, code: str) -> str:
        seen = {code}
        while code in self._recodes and self._recodes[code] not in seen:
            code = self._recodes[code]
            seen.add(code)
        return code

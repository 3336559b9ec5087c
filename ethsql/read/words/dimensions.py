"""The codes that each key takes, and which of them contain which.

Every code stands for a set of smallest parts. That one idea finds subtotals of every kind: a region
among districts, "All ages" beside single years, "White" beside its groups.
"""

import re
from collections import defaultdict
from collections.abc import Collection, Iterable
from difflib import get_close_matches

from ethsql.read.words.patterns import clean, fold

TOTAL = "*"
_TOTAL_LABEL = re.compile(
    r"(grand|column|row|overall)? ?totals?\b.*|all(?! other)\b.*|all(ages|persons)"
    r"|persons?|people|everyone|overall|both( sexes)?"
)
_FOOTNOTE_NUMBER = re.compile(r"(?<=[A-Za-z]{3})\d\b")
_YEAR = re.compile(
    r"(?:mid\W*|30\W*(?:0?6|june?)\W*)?(\d)[,. ]?(\d{3})(?:[.,]0*|-06-30(?:[ t][0:]+)?)?", re.IGNORECASE
)
_YEAR_ENDING = re.compile(
    r"(?:ye|year end(?:ing|ed)) ([a-z]{3})[a-z]*\W(?:20)?(\d\d)(?: [pr])*", re.IGNORECASE
)
_SCHOOL_YEAR = re.compile(r"(\d{4})\W?(?:20)?(\d\d)(?:\.0*)?")
_PERIODS = {"jun": "mid-year", "dec": "calendar"}


def is_total(label: str) -> bool:
    """Being generous is safe, because whatever is taken for a total must then equal its parts."""
    words = re.findall(r"[^\W_]+", clean(label).split(":")[0].lower())
    return bool(_TOTAL_LABEL.fullmatch(" ".join(words)))


class Dimension:
    """A key whose labels are their own codes."""

    def code(self, label: str) -> str | None:
        return TOTAL if is_total(label) else clean(label) or None

    def parts(self, code: str) -> frozenset[object]:
        return frozenset([code])

    def nestable(self, codes: Collection[str]) -> Collection[str]:
        """Those of the codes that could hold another, or lie in one."""
        return codes

    def hint(self, label: str) -> str:
        return ""

    def given(self, codes: Collection[str]) -> "Dimension":
        """This dimension as a file with these codes means it."""
        return self


class Verbatim(Dimension):
    """Names of places or kinds of event, among which All Saints and All causes are no totals."""

    def code(self, label: str) -> str | None:
        return clean(label) or None


class Names(Dimension):
    """Any label is a code, but its letter case is that of the known name, or else of a title."""

    def __init__(self, known: Iterable[str]) -> None:
        self._known = {name.lower(): name for name in known}

    def code(self, label: str) -> str | None:
        code = super().code(label)
        return code and self._known.get(code.lower(), code.title())


class Years(Dimension):
    def code(self, label: str) -> str | None:
        if found := _YEAR.fullmatch(clean(label)):
            return str(int(found[1] + found[2]))
        if (found := _YEAR_ENDING.fullmatch(clean(label))) and found[1].lower() in _PERIODS:
            return f"20{found[2]}"
        return TOTAL if is_total(label) else None

    def hint(self, label: str) -> str:
        return " Years are written like 2011 or mid-2011."


class SchoolYears(Years):
    """A year such as 2021/22 or 202122 is known by its January."""

    def code(self, label: str) -> str | None:
        found = _SCHOOL_YEAR.fullmatch(clean(label))
        if found and (int(found[1]) + 1) % 100 == int(found[2]):
            return str(int(found[1]) + 1)
        return super().code(label)

    def hint(self, label: str) -> str:
        return " Years are written like 2021/22, or like 2022 for that January."


class Categories(Dimension):
    """Codes from the reference tables. A label may be a path, such as `Africa: North Africa`."""

    def __init__(self, labels: Iterable[tuple[str, str]], members: dict[str, set[str]]) -> None:
        self._labels = dict(labels)
        self._codes = {fold(label): code for label, code in self._labels.items()}
        self._members = members
        # A code's name is the first of its labels that is not the code itself.
        self._names = {code: label for label, code in reversed(self._labels.items()) if label != code}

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

    def by_paths(self, codes: dict[str, str | None]) -> dict[str, str | None]:
        """Censuses differ in what `Europe: Other Europe` holds, so it means the labels that continue it."""
        paths = {label: tuple(map(fold, label.split(":"))) for label in codes if ":" in label}
        starts = {path[:steps] for path in paths.values() for steps in range(2, len(path))}
        leaves = {path: codes[label] for label, path in paths.items() if path not in starts}
        for label in (label for label, path in paths.items() if path in starts):
            held = {code for path, code in leaves.items() if path[: len(paths[label])] == paths[label]}
            if None not in held and TOTAL not in held and (len(held) > 1 or not codes[label]):
                codes = codes | {label: "+".join(sorted(filter(None, held)))}
        return codes

    def parts(self, code: str) -> frozenset[object]:
        if "+" in code:
            return frozenset[object]().union(*map(self.parts, code.split("+")))
        # A walk, not a recursion, since a project's own rows could make a code contain itself.
        reached, waiting = {code}, [code]
        while waiting:
            members = self._members.get(waiting.pop(), set()) - reached
            reached |= members
            waiting += members
        return frozenset(reached - self._members.keys() or [code])

    def hint(self, label: str) -> str:
        word = label.split(":")[-1].strip()
        nearest = get_close_matches(fold(word), self._codes, n=3, cutoff=0.6)
        codes = dict.fromkeys(self._codes[near] for near in nearest)
        offers = " or ".join(f"{code} ({self._names.get(code, code)})" for code in codes)
        return f" Did you mean {offers}?" if offers else ""


class Periods(Categories):
    def code(self, label: str) -> str | None:
        found = _YEAR_ENDING.fullmatch(clean(label))
        return _PERIODS.get(found[1].lower()) if found else super().code(label)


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
        groups: dict[str, set[str]] = defaultdict(set)
        known: dict[str, set[str]] = defaultdict(set)
        for row in self._groups:
            groups[row["classification"]].add(row["ethnic_group"])
            known[row["classification"]] |= {row["ethnic_group"], row["broad_group"], TOTAL}
        nearest = min(
            groups, key=lambda name: (len(set(codes) - known[name]), len(groups[name] - set(codes)))
        )
        return EthnicGroups(list(self._labels.items()), self._groups, nearest)

    def added_by(self, classification: str) -> list[str]:
        """The groups of another classification that this one does not have."""
        own = {row["ethnic_group"] for row in self._groups if row["classification"] == self.classification}
        others = (row["ethnic_group"] for row in self._groups if row["classification"] == classification)
        return [group for group in others if group not in own]

    def lacking(self, codes: Collection[str]) -> list[str]:
        """The groups of the classification that none of the codes covers."""
        covered = frozenset[object]().union(*map(self.parts, codes))
        groups = (row["ethnic_group"] for row in self._groups if row["classification"] == self.classification)
        return [group for group in groups if group not in covered and TOTAL not in codes]

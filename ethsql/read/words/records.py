"""Groups, sexes and ages as health records write them, where any of them may be unknown."""

import re
from collections import defaultdict

from ethsql.read.words.ages import OLDEST, UNKNOWN_AGE, Ages
from ethsql.read.words.dimensions import TOTAL, Categories, Dimension, Verbatim, is_total
from ethsql.read.words.patterns import clean, fold

NOT_KNOWN, NOT_STATED = "NOT_KNOWN", "NOT_STATED"
_UNKNOWN = re.compile(
    r"|null|none|nan?|nk|unk|blank|missing|unrecorded|unspecified"
    r"|.*(unknown|not(known|recorded|specified|available|given|applicable)).*"
)
_UNSTATED = re.compile(r"ns|unstated|.*(notstated|refused|declined|prefernot).*")
# A national letter with a local second character, which only the groups of "any other" have as a letter.
_LOCAL_CODE = re.compile(r"([A-HJ-NPRSZ])[\d*]|([CGLPS])[A-Z]")
_CODE_AND_NAME = re.compile(r"(\w\w?)(?: ?[-:=.)] ?| )(.{4,})|(.{4,}) \((\w\w?)\)")
_STEP = re.compile(r" [-\u2013\u2014] ")
# Hospital Episode Statistics divide the first year of life.
_INFANTS = range(7001, 7008)


def is_unknown(label: str) -> bool:
    return label != TOTAL and bool(_UNKNOWN.fullmatch(fold(label)) or _UNSTATED.fullmatch(fold(label)))


class RecordedGroups(Dimension):
    """The NHS's letters and names, beside those of the censuses."""

    def __init__(self, known: Dimension, groups: list[dict[str, str]]) -> None:
        self._known = known
        broad_of = defaultdict(set)
        for row in groups:
            broad_of[row["ethnic_group"]].add(row["broad_group"])
        members = defaultdict(set)
        for group, broad in broad_of.items():
            # The censuses differ on where the Chinese group lies, so it may stand beside either.
            if len(broad) == 1 and group not in broad:
                members[min(broad)].add(group)
        self._nesting = Categories([], dict(members))

    def code(self, label: str) -> str | None:
        text = clean(label)
        if _UNSTATED.fullmatch(fold(text)):
            return NOT_STATED
        if is_unknown(text) or text.upper() in ("X", "9"):
            return NOT_KNOWN
        if local := _LOCAL_CODE.fullmatch(text.upper()):
            return self._known.code(local[1] or local[2])
        if both := _CODE_AND_NAME.fullmatch(text):
            by_code, by_name = self.code(both[1] or both[4]), self.code(both[2] or both[3])
            if by_code and by_name in (by_code, None):
                return by_code
        return self._known.code(text) or self._known.code(_STEP.sub(":", text))

    def parts(self, code: str) -> frozenset[object]:
        return self._nesting.parts(code)

    def hint(self, label: str) -> str:
        return self._known.hint(label) or " The NHS's codes are A to S, Z and 99."


class RecordedSexes(Dimension):
    def __init__(self, known: Dimension) -> None:
        self._known = known

    def code(self, label: str) -> str | None:
        is_neither = fold(label) in ("0", "9", "x", "u", "i", "other", "indeterminate")
        return NOT_KNOWN if is_neither or is_unknown(label) else self._known.code(label)


class RecordedAges(Ages):
    def code(self, label: str) -> str | None:
        text = clean(label)
        if not is_total(text) and (is_unknown(text) or text == "999"):
            return UNKNOWN_AGE
        if text.isdecimal() and len(text) == 4 and int(text) in _INFANTS:
            return "0-0"
        exact = re.fullmatch(r"(\d{1,3})\.\d+", text)
        return super().code(exact[1] if exact and int(exact[1]) < OLDEST else text)


def record_dimensions(known: dict[str, Dimension], groups: list[dict[str, str]]) -> dict[str, Dimension]:
    return {
        "event": Verbatim(),
        "recorded_group": RecordedGroups(known["recorded_group"], groups),
        "sex": RecordedSexes(known["sex"]),
        "age": RecordedAges(),
    }

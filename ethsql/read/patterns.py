"""The patterns in layouts: words, `*` for anything, and `{key}` for a label to keep.

Case, spacing and punctuation never matter.
"""

import re
from functools import cache

_NOTE_MARKER = re.compile(r"\[\s*notes?\b[^\]]*\]|[\u00ad\u200b\ufeff¹²³†]", re.IGNORECASE)
_GAP = r"[\W_]*"
# These keys have a form of their own, which stops `{age}` from matching every header.
_FORMS = {
    "year": r"(?<!\d)\d{4}(?!\d)",
    "sex": r"(?<![a-z])(?:all persons|persons|people|total|(?:fe)?males?|(?:wo)?men|m|f)(?![a-z])",
    "age": r"(?:all ages?|all categories\W+age|total"
    r"|(?:aged?[\W_]*)?(?:under[\W_]*)?\d{1,3}(?!\d)(?:\s*\+|[\W_]*(?:to|and|or|over|plus|under|years?|\d+))*)",
}


def clean(text: str) -> str:
    return " ".join(_NOTE_MARKER.sub("", text).split())


@cache
def fold(text: str) -> str:
    """What is left of a label when only its letters and digits count."""
    return re.sub(r"[\W_]+", "", clean(text).casefold().replace("&", "and"))


def keys_in(pattern: str) -> list[str]:
    return re.findall(r"\{([a-z_]\w*)\}", pattern)


@cache
def _compiled(pattern: str) -> re.Pattern[str]:
    pieces = []
    for token in re.findall(r"\{[a-z_]\w*\}|\*|[^\W_]+", pattern):
        if token == "*":
            pieces.append(".*?")
        elif token.startswith("{"):
            pieces.append(f"(?P<{token[1:-1]}>{_FORMS.get(token[1:-1], '.+?')})")
        else:
            pieces.append(re.escape(token))
    return re.compile(_GAP + _GAP.join(pieces) + _GAP, re.IGNORECASE)


def match(patterns: list[str], text: str) -> dict[str, str] | None:
    """The labels in `text`, by the first pattern that fits the whole of it."""
    for pattern in patterns:
        if text and (found := _compiled(pattern).fullmatch(text)):
            return found.groupdict()
    return None


def search(patterns: list[str], lines: list[str]) -> dict[str, str]:
    """The labels that the patterns find anywhere in the lines. The first find of a key stands."""
    labels: dict[str, str] = {}
    for pattern in patterns:
        for line in lines:
            if found := _compiled(pattern).search(line):
                labels = found.groupdict() | labels
    return labels

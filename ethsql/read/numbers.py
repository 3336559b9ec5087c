"""Cells of text as numbers. Nothing that is not a number becomes one unannounced."""

import re
from collections.abc import Iterable

from ethsql.read.patterns import clean

_GROUPED = {
    ".": re.compile(r"[-+]?[1-9]\d{0,2}(,\d{3})+(\.\d*)?"),
    ",": re.compile(r"[-+]?[1-9]\d{0,2}(\.\d{3})+(,\d*)?"),
}
_PLAIN = re.compile(r"[-+]?(\d+\.?\d*|\.\d+)([eE][-+]?\d{1,2})?")
_SPACED = re.compile(r"(?<=\d)[ '\u2019](?=\d{3}(?!\d))")


def parse(text: str, decimal: str = ".") -> float | None:
    if text.isascii() and text.isdigit():
        return float(text)
    text = _SPACED.sub("", clean(text)).replace("\u2212", "-")
    thousands = "," if decimal == "." else "."
    if _GROUPED[decimal].fullmatch(text):
        text = text.replace(thousands, "")
    elif thousands in text and not text.endswith("e0"):
        return None
    text = text.replace(",", ".")
    return float(text) if _PLAIN.fullmatch(text) else None


def is_number(text: str) -> bool:
    return bool(text) and (parse(text) is not None or parse(text, ",") is not None)


def decimal_mark(texts: Iterable[str]) -> str | None:
    """The mark that the cells themselves prove, or None if a point may be separating thousands."""
    doubtful = long_numbers = False
    for text in texts:
        if "." in text or "," in text:
            by_point, by_comma = parse(text), parse(text, ",")
            if (by_point is None) != (by_comma is None):
                return "." if by_comma is None else ","
            doubtful |= "." in text and by_point != by_comma
        elif text.isdigit() and len(text) > 3:
            long_numbers = True
    return None if doubtful and not long_numbers else "."

"""Alphabetical order, by the Unicode collation algorithm: Latin letters first, then Greek."""

from functools import cache
from typing import Any

# U+FFFE is the algorithm's own field separator. It sorts before all else, so that a heading's
# subdivided headings follow it at once, ahead of `Music, French` and `Music theory`.
_FIELD = "\ufffe"


@cache
def _collator() -> Any:
    import icu

    collator = icu.Collator.createInstance(icu.Locale.getRoot())
    collator.setAttribute(icu.UCollAttribute.NUMERIC_COLLATION, icu.UCollAttributeValue.ON)
    collator.setStrength(icu.Collator.SECONDARY)
    return collator


def sort_key(text: str) -> bytes:
    """Bytes that sort as the text should: without regard to case, and `9th` before `15th`."""
    key: bytes = _collator().getSortKey(text.replace("--", _FIELD))
    return key


def collation_version() -> str:
    """Sort keys made under different versions cannot be compared."""
    import icu

    return str(icu.ICU_VERSION)

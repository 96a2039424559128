"""Tells a noun's singular and plural from other words of the same stem.

A stemmer will not do: it takes `Λογοτεχνία` (literature) for `Λογοτέχνες` (writers).
"""

import re
from functools import lru_cache

from ontology_builder.matching.phrases import folded, stress
from ontology_builder.text.folds import is_greek
from ontology_builder.text.stems import without_number

# The endings of the nominative, singular and plural. In the second kind the accent may move.
_STEADY = "οσ οι, ο α, ον α, ι ια, α εσ, η εσ, ησ εσ, ασ εσ, ησ εισ"
_SHIFTING = "μα ματα, η εισ, ισ εισ, εασ εισ, οσ η, ον οντα"
_NUMBERS = [
    (singular, plural, pairs is _STEADY)
    for pairs in (_STEADY, _SHIFTING)
    for singular, plural in map(str.split, pairs.split(", "))
]
_ENDING = re.compile("(?<=..)(?:(?<=μ)ατ(?:α|οσ|ων)|οντα|[αεηιοσ]*(?:[οω]ν|ουσ?|ωσ)|[αεηιοσ]+)$")


@lru_cache(maxsize=1 << 16)
def root(word: str) -> str:
    """What a singular and its plural share. In Greek, other words may share it too."""
    plain = folded(word)
    return _ENDING.sub("", plain) if is_greek(plain) else without_number(plain) or plain


def singulars(word: str) -> list[str]:
    """What a Greek word in -ες would be in the singular if it were a feminine noun."""
    endings = {"ες": "αη", "ές": "άή"}.get(word[-2:], "") if stress(word) is not None else ""
    return [word[:-2] + ending for ending in endings]


def same_noun(one: str, other: str) -> bool:
    """Whether two words in lower case differ in number at most. Accents count if both have them."""
    if not is_greek(one):
        return root(one) == root(other)
    if folded(one) == folded(other):
        return _stressed_alike(one, other, len(one))
    return _is_plural(one, other) or _is_plural(other, one)


def _is_plural(plural: str, singular: str) -> bool:
    for ending, instead, is_steady in _NUMBERS:
        start = folded(singular).removesuffix(ending)
        if (start + ending, start + instead) == (folded(singular), folded(plural)):
            if is_steady:
                return _stressed_alike(singular, plural, len(start))
            # `δάση` are forests, but `μηχανική` is a science, and no plural of `μηχανικός`.
            return not plural.endswith(("ή", "ικη"))
    return False


def _stressed_alike(one: str, other: str, ending_at: int) -> bool:
    first, second = stress(one), stress(other)
    return first is None or second is None or min(first, ending_at) == min(second, ending_at)

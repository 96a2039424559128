"""Tells a noun's singular and plural from other words of the same stem.

A stemmer will not do: it takes `Λογοτεχνία` (literature) for `Λογοτέχνες` (writers).
"""

from functools import lru_cache

from ontology_builder.references.matching.phrases import folded, stress
from ontology_builder.text.folds import is_greek
from ontology_builder.text.word_forms import declension_of, without_number


@lru_cache(maxsize=1 << 16)
def root(word: str) -> str:
    """What a singular and its plural share. In Greek, other words may share it too."""
    return without_number(folded(word))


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
    declension = declension_of(folded(singular), folded(plural))
    if declension is None:
        return False
    if declension.accent_moves:
        # `δάση` are forests, but `μηχανική` is a science, and no plural of `μηχανικός`.
        return not plural.endswith(("ή", "ικη"))
    return _stressed_alike(singular, plural, len(folded(singular)) - len(declension.singular))


def _stressed_alike(one: str, other: str, ending_at: int) -> bool:
    first, second = stress(one), stress(other)
    return first is None or second is None or min(first, ending_at) == min(second, ending_at)

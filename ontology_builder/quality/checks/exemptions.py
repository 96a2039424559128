"""Labels that look alike, and yet rightly differ. The word lists are model-labelled."""

import re
from collections.abc import Sequence
from functools import cache

from ontology_builder.readers.splitter.lexicon import hint
from ontology_builder.store.queries.label_rows import LabelRow
from ontology_builder.text import fold, identity, qualifiers

_CAPITALISED = re.compile(r"(?<![\w'’])[^\W\d_a-zα-ωά-ώ][^\W\d_]+")
_NAMED_BY = re.compile(r"^(?:family|language|dialect)\b|people\)|character|\(Name\)")
_PLURAL_NAME = re.compile(r"(?:[^s]s|family|men|ae)\b|\band\b")
_TWO_SENSES = frozenset(
    fold(
        "Adaptation Application Design Drawing Election Examination Exhibition Family Fracture "
        "Language Literature Marking Migration Model Performance Religion Secretion Solo Staff "
        "Study Transfer Translation "
        "Αρχαιότητα Γλώσσα Εκλογή Εξέταση Εγκατάσταση Κριτική Μετάφραση Όνομα Σύνταξη Σχέδιο"
    ).split()
)
_ABOUT_THE_PLACE = frozenset(map(fold, ("Historiography", "Ιστοριογραφία")))


def differing_words(one: str, other: str) -> frozenset[str]:
    return frozenset(fold(one).split()).symmetric_difference(fold(other).split())


def plural_is_another_subdivision(singular: str, plural: str) -> bool:
    """`Fishes--Migration`, but `Basques--Migrations`. German is a language, Germans a people."""
    leading = {fold(text).partition(" ")[0] for text in (singular, plural)}
    return bool(leading & differing_words(singular, plural) & _TWO_SENSES) or _is_language(singular)


def plural_agrees(qualifier: str, headings: Sequence[str]) -> bool:
    """English makes a qualifier agree with its heading: `Naiads (Greek deities)`."""
    agreeing = sum(bool(_PLURAL_NAME.search(own.partition("(")[0])) for own in headings)
    return qualifier.isascii() and agreeing * 3 >= len(headings)


def order_is_meaning(key: str, row: LabelRow) -> bool:
    """Whether a label means something else than the key, which has its parts in another order.

    So with `France--Relations--Spain` and its mirror, the history of research and research in
    history, a bibliography of periodicals, and a dictionary from Greek into English.
    """
    one, other = key.split(identity.SEPARATOR), row.key.split(identity.SEPARATOR)
    moved = [text for text, a, b in zip(row.label.parts, one, other, strict=True) if a != b]
    if one[0] == other[0]:
        return all(hint(text).kind == "form" or _is_language(text) for text in moved)
    placed = row.kind == "place" or row.label.subdivisions[0].kind == "geographic"
    placed = placed or any(map(_is_place, moved))
    return len(one) > 2 or not placed or not _ABOUT_THE_PLACE.isdisjoint(map(fold, moved))


def names_in(text: str, *, heading: bool) -> set[str]:
    """The folded words that look like names: by a capital, or by what follows or qualifies them."""
    if text.isupper():
        return set()
    names = [found[0] for found in _CAPITALISED.finditer(text) if found.start()]
    first, _, rest = text.partition(" ")
    named_by = _NAMED_BY.search(rest) or any(map(_is_place, qualifiers(text)))
    if rest[:1].isupper() or (heading and named_by):
        names.append(first)
    return set(fold(" ".join(names)).split())


def _is_place(text: str) -> bool:
    return hint(text).kind == "geographic" and hint(text).listed


def _is_language(text: str) -> bool:
    return fold(text) in _languages()


@cache
def _languages() -> frozenset[str]:
    import icu

    locales = [icu.Locale(code) for code in icu.Locale.getISOLanguages()]
    shown_in = (icu.Locale("en"), icu.Locale("el"))
    return frozenset(fold(own.getDisplayLanguage(lang)) for own in locales for lang in shown_in)

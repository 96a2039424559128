"""The plurals, cases and spellings of folded Greek and English words. They are model-labelled.

Search, `check` and `suggest` all ask here, so that they agree on what is one word.
"""

import re
from typing import NamedTuple

from ontology_builder.text.folds import is_greek
from ontology_builder.text.periods import SPELLED_ORDINALS
from ontology_builder.text.stems import SHORTEST_STEM


class Declension(NamedTuple):
    """The endings of one kind of Greek noun."""

    singular: str
    plural: str
    genitive: str
    plural_genitive: str
    others: str = ""
    """Its other cases, and the endings of words that are usually sought with it."""
    accent_moves: bool = False
    """Whether the plural may be stressed on another syllable."""


_DECLENSIONS = (
    Declension("οσ", "οι", "ου", "ων", "ο ε ουσ α η ησ εσ"),
    Declension("ο", "α", "ου", "ων"),
    Declension("ον", "α", "ου", "ων"),
    Declension("ι", "ια", "ιου", "ιων", "ιον"),
    Declension("υ", "ια", "ιου", "ιων"),
    Declension("α", "εσ", "ασ", "ων", "η ησ"),
    Declension("η", "εσ", "ησ", "ων"),
    Declension("ησ", "εσ", "η", "ων"),
    Declension("ασ", "εσ", "α", "ων"),
    Declension("ησ", "εισ", "ουσ", "ων"),
    Declension("εσ", "η", "ουσ", "ων"),
    Declension("μα", "ματα", "ματοσ", "ματων", accent_moves=True),
    Declension("η", "εισ", "ησ", "εων", "εωσ ισ", accent_moves=True),
    Declension("ισ", "εισ", "εωσ", "εων", accent_moves=True),
    Declension("εασ", "εισ", "εα", "εων", "ευσ", accent_moves=True),
    Declension("οσ", "η", "ουσ", "ων", accent_moves=True),
    Declension("ον", "οντα", "οντοσ", "οντων", accent_moves=True),
)
_ENDING_SETS = [{*own[:4], *own.others.split()} for own in _DECLENSIONS]
_GREEK_ENDING = re.compile(
    "(?<=..)(?:(?<=μ)ατ(?:α|οσ|ων)|οντα|[αεηιοσ]*(?:[οω]ν|ουσ?|ωσ)|[αεηιοσ]+)$"
)
_IRREGULAR_PLURALS = {
    "child": "children", "mouse": "mice", "louse": "lice", "foot": "feet", "tooth": "teeth",
    "goose": "geese", "person": "people", "ox": "oxen", "fungus": "fungi",
    "bacterium": "bacteria", "thesaurus": "thesauri", "index": "indices", "matrix": "matrices",
}  # fmt: skip
_IRREGULAR_SINGULARS = {plural: singular for singular, plural in _IRREGULAR_PLURALS.items()}
_NO_PLURALS = {"news", "lens", "mars"}
# Each pattern ends a singular, and its plural has the other ending.
_PLURAL_ENDINGS = [
    (re.compile(f"(?:{ending})$"), plural)
    for ending, plural in (
        ("(?<=[a-z]{2}[^su])", "s"),
        ("(?<=[sxzo])|(?<=[cs]h)", "es"),
        ("(?<=.[^aeo])y", "ies"),
        ("(?<=l)f|(?<=ie|ea)f|(?<=wi|ni)fe", "ves"),
        ("man", "men"),
        ("(?<=..s)is", "es"),
    )
]
# What is left when each of these endings is replaced, a singular shares with its plural.
_NUMBER_ENDINGS = [
    (re.compile(f"(?:{ending})$"), instead)
    for ending, instead in (
        (r"(?:(?<=\bgas)|(?<=\b(?:bias|lens))|(?<=\b(?:alias|atlas))|(?<=\bcanvas))(?:es)?", ""),
        ("ies?|(?<![aeo])y", "y"),
        ("(?:(?<=l)|(?<=ie|ea))ves?|(?<=wi|ni)(?:ves|fe)", "f"),
        ("men", "man"),
        ("(?<=[sxzho])es?|(?<=s)is|(?<![su])s|(?<=child)ren", ""),
    )
]
_SOUGHT_TOGETHER = {
    word: words
    for words in [
        *map(str.split, [
            "ζωο ζωα ζωου ζωων", "ζωη ζωησ ζωεσ", "γη γησ", "φωσ φωτοσ", "υδωρ υδατα υδατων",
            "ελλασ ελλαδα ελλαδασ ελλαδοσ", "ελλην ελληνασ ελληνα ελληνεσ ελληνων",
            "st saint", "mt mount",
        ]),
        *map(list, SPELLED_ORDINALS.items()),
    ]
    for word in words
}  # fmt: skip
# What must come before, the British spelling, the American, and what must follow.
_SPELLINGS = [
    ("[aeiou].+", "our", "or", "(?:s|ed|ing|al|ists?|hoods?)?$"),
    ("..[tb]", "re", "er", "s?$"),
    ("...[iy]", "s", "z", "(?:e[drs]?|ers|ing|ations?|ational)$"),
    ("...", "ogue", "og", "s?$"),
    ("gram", "me", "", "s?$"),
    ("(?:def|off|lic)en", "ce", "se", "s?$"),
    ("^(?:encyclop|orthop|p|gyn|h|an|leuk|medi|pal|arch)", "ae", "e", "[cdmosv]..|mia|val"),
    ("^(?:f|hom|diarrh|)", "oe", "e", "tus|tal|opath|a$|soph|strog|dema"),
    ("(?:trav|mod|lab|couns|tunn|jew)el", "l", "", "(?:ing|e[dr]s?|ors?)$"),
    ("^gr", "ey", "ay", "$"),
    ("^jewel", "lery", "ry", "$"),
    ("^sul", "ph", "f", ".."),
    ("^alumin", "ium", "um", "$"),
]
_TO_AMERICAN, _TO_BRITISH = (
    [
        (re.compile(f"({before}){forms[side]}(?={after})"), rf"\g<1>{forms[1 - side]}")
        for before, *forms, after in _SPELLINGS
    ]
    for side in (0, 1)
)
_MAY_BE_BRITISH = re.compile("our|[iy]s[eia]|[bt]re|ogue|mme|ence|[ao]e|ell|rey|sulph|inium")
_ABBREVIATED = {"αιων": "αι", "centur": "cent"}


def plurals(word: str) -> set[str]:
    """What the plural of an English word may be. Some are no words at all."""
    regular = (
        word[: found.start()] + plural
        for ending, plural in _PLURAL_ENDINGS
        if (found := ending.search(word))
    )
    return {*regular, *filter(None, [_IRREGULAR_PLURALS.get(word)])} - _NO_PLURALS


def without_number(word: str) -> str:
    """What a singular and its plural share, to file them under. Other words may share it too.

    Unlike a stem, it keeps `musical` apart from `music`.
    """
    if is_greek(word):
        return _GREEK_ENDING.sub("", word)
    word = _IRREGULAR_SINGULARS.get(word, word)
    for ending, instead in _NUMBER_ENDINGS:
        if found := ending.search(word):
            return word[: found.start()] + instead or word
    return word


def declension_of(singular: str, plural: str, *, genitive: bool = False) -> Declension | None:
    """The declension in which one Greek word is the plural of another, in one case."""
    for declension in _DECLENSIONS:
        ending, instead = declension[2:4] if genitive else declension[:2]
        if singular.endswith(ending) and singular.removesuffix(ending) + instead == plural:
            return declension
    return None


def differ_in_number(one: str, other: str) -> bool:
    """Whether either word is the plural of the other."""
    if not is_greek(one):
        return other in plurals(one) or one in plurals(other)
    is_long_enough = min(len(one), len(other)) > SHORTEST_STEM
    return (
        is_long_enough
        and one[:SHORTEST_STEM] == other[:SHORTEST_STEM]
        and any(
            declension_of(*pair, genitive=genitive)
            for pair in ((one, other), (other, one))
            for genitive in (False, True)
        )
    )


def inflections(word: str) -> set[str]:
    """Forms that a word may take and its stem may miss. Most are no words at all.

    Snowball takes some nouns for verbs, and so parts βιβλιοθήκες from βιβλιοθήκη.
    """
    forms = {word, *_SOUGHT_TOGETHER.get(word, ())}
    if not is_greek(word):
        root = without_number(word)
        singulars = {
            word,
            word[:-1],
            root,
            f"{root}e",
            f"{root}is",
            _IRREGULAR_SINGULARS.get(word, word),
        }
        singulars = {x for x in singulars if x == word or word in plurals(x)}
        return forms.union(singulars, *map(plurals, singulars))
    for endings in _ENDING_SETS:
        for ending in endings:
            root = word.removesuffix(ending)
            if root != word and len(root) >= SHORTEST_STEM:
                forms.update(root + other for other in endings)
    return forms


def may_be_genitive(word: str) -> bool:
    return word.endswith(("ου", "ων", "ησ", "ασ", "εωσ", "ουσ", "ματοσ", "ντοσ", "τητοσ"))


def american(word: str) -> str:
    """An English word in its American spelling."""
    for pattern, instead in _TO_AMERICAN if _MAY_BE_BRITISH.search(word) else ():
        word = pattern.sub(instead, word)
    return word


def respelled(word: str) -> list[str]:
    """How else it may be spelled: `colour` and `color`, either way, or `αι.` for `αιώνας`."""
    rules = (*_TO_AMERICAN, *_TO_BRITISH) if word.isascii() else ()
    found = [pattern.sub(other, word) for pattern, other in rules if pattern.search(word)]
    short = [own for start, own in _ABBREVIATED.items() if word.startswith(start)]
    return [spelling for spelling in found if spelling != word] + short

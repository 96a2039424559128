"""Inflected forms and other spellings of folded Greek and English words."""

import re
import threading
from typing import Any

from ontology_builder.text.folds import is_greek
from ontology_builder.text.periods import SPELLED_ORDINALS

# Snowball takes some nouns for verbs, and so parts βιβλιοθήκες from βιβλιοθήκη. Swapping the
# endings of one declension for each other mends that.
_DECLENSIONS = [
    endings.split()
    for endings in (
        "α ασ εσ ων η ησ",
        "οσ ου ο ε οι ων ουσ α η ησ εσ",
        "η ησ εωσ εισ εων ισ",
        "ι ιου ια ιων ιον",
        "οσ ουσ η ων",
        "μα ματοσ ματα ματων",
        "εασ εα εισ εων ευσ",
    )
]
_SHORTEST_STEM = 3
_IRREGULAR = {
    word: pair
    for pair in map(str.split, [
        "child children", "woman women", "man men", "mouse mice", "foot feet", "tooth teeth",
        "goose geese", "person persons people", "wife wives", "knife knives", "leaf leaves",
        "wolf wolves", "ox oxen", "fungus fungi", "bacterium bacteria", "thesaurus thesauri",
        "ζωο ζωα ζωου ζωων", "ζωη ζωησ ζωεσ", "γη γησ", "φωσ φωτοσ", "υδωρ υδατα υδατων",
        "ελλασ ελλαδα ελλαδασ ελλαδοσ", "ελλην ελληνασ ελληνα ελληνεσ ελληνων",
    ])
    for word in pair
}  # fmt: skip
_IRREGULAR |= {
    word: pair
    for pair in [["st", "saint"], ["mt", "mount"], *map(list, SPELLED_ORDINALS.items())]
    for word in pair
}
# What must come before, the British spelling, the American, and what must follow.
_SPELLINGS = [
    (re.compile(f"({before}){one}(?={after})"), rf"\g<1>{other}")
    for before, british, american, after in [
        ("[aeiou].+", "our", "or", "(?:s|ed|ing|al|ists?|hoods?)?$"),
        ("..[tb]", "re", "er", "s?$"),
        ("...[iy]", "s", "z", "(?:e[drs]?|ing|ations?|ational)$"),
        ("...", "ogue", "og", "s?$"),
        ("gram", "me", "", "s?$"),
        ("(?:def|off|lic)en", "ce", "se", "s?$"),
        ("^(?:encyclop|orthop|p|gyn|h|an|leuk|medi|pal|arch)", "ae", "e", "[cdmosv]..|mia|val"),
        ("^gr", "ey", "ay", "$"),
        ("^jewel", "lery", "ry", "$"),
        ("^sul", "ph", "f", ".."),
        ("^alumin", "ium", "um", "$"),
    ]
    for one, other in ((british, american), (american, british))
]
_NUMBER = [
    (re.compile(f"(?:{ending})$"), instead)
    for ending, instead in (
        (r"(?:(?<=\bgas)|(?<=\b(?:bias|lens))|(?<=\b(?:alias|atlas))|(?<=\bcanvas))(?:es)?", ""),
        ("ies?|(?<![aeo])y", "y"),
        ("(?:(?<=l)|(?<=ie|ea))ves?|(?<=wi|ni)(?:ves|fe)", "f"),
        ("men", "man"),
        ("(?<=[sxzho])es?|(?<=s)is|(?<![su])s|(?<=child)ren", ""),
    )
]
_local = threading.local()


def _stemmer(language: str) -> Any:
    """A stemmer keeps state while it works, so each thread has its own."""
    stemmers = vars(_local)
    if language not in stemmers:
        import Stemmer

        stemmers[language] = Stemmer.Stemmer(language, 0)
    return stemmers[language]


def stemmer_version() -> str:
    import Stemmer

    return str(Stemmer.version())


def stem(word: str) -> str:
    """What a word's inflected forms share. Words in other scripts are their own stems."""
    if len(word) <= _SHORTEST_STEM or not word.isalpha():
        return word
    found: str = _stemmer("greek" if is_greek(word) else "english").stemWord(word)
    return found if len(found) >= _SHORTEST_STEM else word


def declined(word: str) -> set[str]:
    """Forms that the word may take and `stem` may miss. Most are no words at all."""
    forms = {word, *_IRREGULAR.get(word, ())}
    for endings in _DECLENSIONS if is_greek(word) else ():
        for ending in endings:
            root = word.removesuffix(ending)
            if root != word and len(root) >= _SHORTEST_STEM:
                forms.update(root + other for other in endings)
    return forms


def may_be_genitive(word: str) -> bool:
    return word.endswith(("ου", "ων", "ησ", "ασ", "εωσ", "ουσ", "ματοσ", "ντοσ", "τητοσ"))


_ABBREVIATED = {"αιων": "αι", "centur": "cent"}


def respelled(word: str) -> list[str]:
    """How else it may be spelled: `colour` and `color`, either way, or `αι.` for `αιώνας`."""
    rules = _SPELLINGS if word.isascii() else ()
    found = [pattern.sub(other, word) for pattern, other in rules if pattern.search(word)]
    short = [own for start, own in _ABBREVIATED.items() if word.startswith(start)]
    return [spelling for spelling in found if spelling != word] + short


def without_number(word: str) -> str:
    """The same for an English singular and its plural. Unlike `stem`, it keeps `musical` whole."""
    for ending, instead in _NUMBER:
        if found := ending.search(word):
            return word[: found.start()] + instead
    return word

"""The stems of folded Greek and English words."""

import threading
from typing import Any

from ontology_builder.text.folds import is_greek

SHORTEST_STEM = 3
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
    if len(word) <= SHORTEST_STEM or not word.isalpha():
        return word
    found: str = _stemmer("greek" if is_greek(word) else "english").stemWord(word)
    return found if len(found) >= SHORTEST_STEM else word

"""Finds a text like the one that was typed, for when that finds nothing."""

from collections.abc import Callable, Iterable
from itertools import pairwise

from pyroaring import BitMap

from ontology_builder.search.words import LONGEST_WORD, Words, united, written_words
from ontology_builder.store.database import Store
from ontology_builder.store.index import word_rows
from ontology_builder.text import greeklish
from ontology_builder.text.folds import fold, is_greek

_LATIN, _GREEK = "abcdefghijklmnopqrstuvwxyz", "αβγδεζηθικλμνξοπρστυφχψω"
_MOST_WORDS = 6
_MOST_NEAR = 30


def correct(
    store: Store, words: Words, fields: str, visible: BitMap, texts: Callable[[int], Iterable[str]]
) -> str | None:
    """Respell, or else leave out, each word that does not go with the others.

    Only words of visible headings are offered, so a correction gives no draft away.
    """
    own = {word.text: visible & united(word.whole + word.begun, fields) for word in words.words}
    found = visible
    kept: dict[str, str] = {}
    for first, second in pairwise(words.folded.split()[:_MOST_WORDS]):  # `data base`
        joined = found & united(word_rows.whole(store, fields, [first + second], []), fields)
        if joined and first != second and {first, second} <= own.keys() - kept.keys():
            found, kept[first] = joined, first + second
            del own[second]
    # Words that are known narrow the choice for those that are not.
    for word in sorted(list(own)[:_MOST_WORDS], key=lambda word: (not own[word], -len(word))):
        if word in kept:
            continue
        if found.intersect(own[word]):
            found, kept[word] = found & own[word], word
        elif better := _respelled(store, word, fields, found):
            kept[word], found = better
    if len(kept) < len(own) and all(len(word) < 3 for word in kept.values()):
        return None
    written = {
        fold(word): word.lower()
        for text in (words.text, *texts(found.min()))
        for word in written_words(text)
    }
    chosen = " ".join(kept[word] for word in own if word in kept)
    return " ".join(written.get(word, word) for word in chosen.split())


def _respelled(store: Store, word: str, fields: str, among: BitMap) -> tuple[str, BitMap] | None:
    if not 3 <= len(word) <= LONGEST_WORD or word.isdigit():
        return None
    distances = _near(store, word, fields)
    splits = [(word[:cut], word[cut:]) for cut in range(1, len(word))]
    members: dict[str, BitMap] = {}
    for one in word_rows.whole(store, fields, set(distances).union(*splits), []):
        members[one.word] = members.get(one.word, BitMap()) | (one.members & among)
    for first, second in splits:
        if first in members and second in members:
            both, parted = members[first] & members[second], f"{first} {second}"
            # A short piece, as in `x ray`, is believed only if a label begins so.
            if both and word_rows.begins_a_label(store, parted, both):
                distances[parted], members[parted] = 0, both
            elif min(len(first), len(second)) >= 3:
                distances[parted], members[parted] = 1, both
    known = [near for near in distances if members.get(near)]
    best = min(known, key=lambda x: (distances[x], -len(members[x]), x), default=None)
    return None if best is None else (best, members[best])


def _near(store: Store, word: str, fields: str) -> dict[str, int]:
    """Spellings to try, each with how far it is from the word. Most are no words."""
    from rapidfuzz import process
    from rapidfuzz.distance import OSA

    distances = {greeklish.on_other_keyboard(word): 1}
    for spelling in dict.fromkeys([greeklish.likeliest_reading(word), word]):
        # Two slips are sought only behind a sound beginning, and one slip anywhere.
        if len(spelling) > 5:
            known = word_rows.words_near(store, fields, spelling[:2], len(spelling))
            near = process.extract(
                spelling, known, scorer=OSA.distance, score_cutoff=2, limit=_MOST_NEAR
            )
            distances.update((one, int(distance)) for one, distance, _ in near)
        distances.update(dict.fromkeys(_slips(spelling), 1))
    return distances


def _slips(word: str) -> Iterable[str]:
    letters = _GREEK if is_greek(word) else _LATIN
    for cut in range(len(word) + 1):
        before, after = word[:cut], word[cut:]
        yield before + after[1:]
        yield before + after[1:2] + after[:1] + after[2:]
        for letter in letters:
            yield before + letter + after
            yield before + letter + after[1:]

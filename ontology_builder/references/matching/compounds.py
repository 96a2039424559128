"""Translates a compound that no dictionary has, piece by piece: `ανοσο-ϊστο-χημεία`."""

from collections.abc import Iterator
from functools import lru_cache

from ontology_builder.references.matching.cognates import romanised
from ontology_builder.references.matching.lexicon import Lexicon, Words
from ontology_builder.references.matching.phrases import folded, lemma

_SHORTEST_START, _SHORTEST_HEAD = 3, 3
_ALIKE = 0.8
# How much of its head's strength a compound has: as one word, as two, and as the head alone.
_AS_ONE, _AS_TWO, _HEAD_ALONE = 0.9, 0.7, 0.3


class Compounds:
    def __init__(self, lexicon: Lexicon, lang: str) -> None:
        self._lexicon = lexicon
        self._lang = lang
        self._starts = lru_cache(maxsize=1 << 14)(self._read_start)

    def senses(self, word: str) -> Iterator[tuple[Words, float]]:
        """What it may be in the reference's language, each with a strength."""
        for start, heads in self._cuts(word):
            modifiers = self._starts(start)
            prefixes = {romanised(start), *modifiers, *self._two_prefixes(start)}
            for head, strength in heads.items():
                yield from (((modifier, *head), _AS_TWO * strength) for modifier in modifiers)
                for prefix in prefixes:
                    # `hydro` and `oxide` make `hydroxide`.
                    for whole in {prefix + head[0], prefix.removesuffix("o") + head[0]}:
                        yield (whole, *head[1:]), _AS_ONE * strength
                yield head, _HEAD_ALONE * strength

    def _cuts(self, word: str) -> Iterator[tuple[str, dict[Words, float]]]:
        """Each beginning that leaves a known word, with that word's senses."""
        plain, base, lexicon = folded(word), lemma(word, self._lang), self._lexicon
        for cut in range(_SHORTEST_START, len(base) - _SHORTEST_HEAD + 1):
            forms = {base[cut:], plain[cut:]}
            if len(plain) - cut > _SHORTEST_HEAD + 1 and self._starts(base[:cut]):
                # The lemmatiser may know the head, though not the whole.
                forms.add(lemma(word[cut:], self._lang))
            likenesses = dict.fromkeys(forms, 1.0)
            if len(base) - cut > _SHORTEST_HEAD + 2 and self._starts(base[:cut]):
                likenesses = {x: own**2 for x, own in lexicon.relatives(base[cut:])} | likenesses
            heads: dict[Words, float] = {}
            for form, likeness in likenesses.items():
                for head, sense in lexicon.senses((form,)).items():
                    heads[head] = max(heads.get(head, 0), sense.strength * likeness)
            if heads:
                yield base[:cut], heads

    def _read_start(self, start: str) -> set[str]:
        """The single words that the first piece may be."""
        lexicon = self._lexicon
        firsts = [start, *(x for x, likeness in lexicon.relatives(start) if likeness > _ALIKE)]
        return {x[0] for first in firsts for x in lexicon.senses((first,)) if len(x) == 1}

    def _two_prefixes(self, start: str) -> Iterator[str]:
        senses = self._lexicon.senses
        for cut in range(_SHORTEST_START, len(start) - _SHORTEST_START + 1):
            for one, *_ in senses((start[:cut],)):
                yield from (one + other for other, *_ in senses((start[cut:],)))

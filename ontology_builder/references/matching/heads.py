"""Finds the runs of a label's words that may name something broader."""

import re
from collections.abc import Iterator
from typing import NamedTuple

from ontology_builder.references.matching.nouns import root, same_noun
from ontology_builder.references.matching.phrases import all_words, folded
from ontology_builder.text.folds import fold, is_greek
from ontology_builder.text.parts import qualifiers
from ontology_builder.text.word_forms import may_be_genitive

Words = tuple[str, ...]
"""In lower case, with their accents."""
Run = tuple[str, Words]
"""A sign, and the words that it points to."""

# A phrase's head stands before the first of these.
_LINKING = frozenset(
    "of in for on to from with by at as against between into under among through that which"  # noqa: SIM905
    " used where whose or του τησ των στο στη στην στον στα στισ στουσ σε για με απο κατα ωσ που"
    " μεταξυ de du des d en pour von fur im der di del della".split()
)
JOINING = frozenset({"and", "και", "et", "und"})
_NEGATING = frozenset({"non", "anti", "no", "μη"})
_AND_SO_ON = frozenset({"etc", "κλπ"})
_SORTS_OF_PLACE = frozenset(
    "lake mount cape river island isle loch lough fort point port ποταμοσ λιμνη"  # noqa: SIM905
    " οροσ ορη βουνο νησι νησια νησοσ νησοι ερημοσ κολποσ ακρωτηριο χερσονησοσ".split()
)
# What may stand before the head of a compound: `micro`, `over`, `φωτο`.
_PREFIX = re.compile(".{2,}[oο]|sub|super|over|under|inter|tele|semi|poly|υπερ|πολυ|τηλε")
_SUFFIX = re.compile("[cr]ations?|ποιησ(?:η|εισ)")
"""Endings that only look like a word: an `allocation` is no `cation`."""
_AGREEING = re.compile(".*[ια]κοσ?")
"""A Greek adjective, after which a word in -ς is its noun and no genitive."""
_CHARACTER = re.compile("(?:character|χαρακτηρασ|προσωπο)$")
"""The qualifier of a personal name: `Stone, Jesse (Fictitious character)` is no stone."""
_DEPICTED = re.compile(
    ".+ (?:in(?: the)?|στ[οη]ν?|στα) (?:art|literature|music|opera|motion pictures|mass media|bible"
    "|qur ?an|τεχνη|λογοτεχνια|μουσικη|οπερα|κινηματογραφο|βιβλο|κορανι|μεσα μαζικησ ενημερωσησ)"
)
"""`Dogs in art` are no dogs."""
_BRACKETED = re.compile(r"\((?:[^()]|\([^()]*\))*\)")
_SHORTEST_ROOT = 5


class Inversion(NamedTuple):
    """How a label's commas are read."""

    nouns: list[str]
    """What it is a kind of, the nearest first: `Art, French` is `Art`."""
    phrase: str
    """Its first part or, if the head comes second, the whole in natural order."""


def plain(text: str) -> str:
    """A label without its qualifiers, and without other wordings after a slash."""
    return " ".join(_BRACKETED.sub(" ", text).partition("/")[0].split()).replace(" ,", ",")


def last_qualifier(text: str) -> str:
    """The one that tells of the whole label. That of `Oedipus (Myth) in art` tells of Oedipus."""
    return "".join(qualifiers(text)[-1:]) if text.endswith(")") else ""


def is_abbreviated(qualifier: str) -> bool:
    """`Mo.` is a state, and not the heading `Mo`."""
    return qualifier.endswith(".")


def before_link(words: Words) -> Words:
    links = (at for at, word in enumerate(words) if at and folded(word) in _LINKING)
    return words[: next(links, None)]


def head_phrase(words: Words) -> Words:
    """The words up to the head. In Greek, a genitive with no article follows it as `of` does."""
    core = before_link(words)
    for at in range(1, len(core)):
        before, word = folded(core[at - 1]), folded(core[at])
        if may_be_genitive(word) and not (word.endswith("σ") and _AGREEING.fullmatch(before)):
            return core[:at]
    return core


def same_phrase(one: Words, other: Words) -> bool:
    """Whether they differ in number at most. What follows the head may be in any case."""
    nouns = map(same_noun, head_phrase(one), other)
    return list(map(root, one)) == list(map(root, other)) and all(nouns)


def inversion(text: str) -> Inversion:
    """`Waterloo, Battle of` is a battle, and `Erie, Lake` a lake. A list is not inverted."""
    if _CHARACTER.search(fold(last_qualifier(text))) or _DEPICTED.fullmatch(fold(plain(text))):
        return Inversion([], "")
    parts = [part for part in plain(text).split(", ") if all_words(part)] or [text]
    for at, part in enumerate(parts[1:], 1):
        words = list(map(folded, all_words(part)))
        if words[-1] in _LINKING or " ".join(words) in _SORTS_OF_PLACE:
            link = "" if words[-1] in _LINKING else "of"
            return Inversion([], " ".join([part, link, *parts[:at]]))
    ends = [at for at in range(len(parts) - 1, 0, -1) if not _continues_a_list(parts, at)]
    nouns = [", ".join(parts[:end]) for end in ends]
    is_list = len(parts) > 1 and 1 not in ends
    return Inversion(nouns, "" if is_list else parts[0])


def _continues_a_list(parts: list[str], at: int) -> bool:
    """As in `Piano, violin with orchestra` and `Speeches, addresses, etc.`"""
    words = list(map(folded, all_words(parts[at])))
    in_lower_case = sum(part[0].islower() for part in parts[1:])
    is_long = in_lower_case > 1 or not (_LINKING | _AND_SO_ON).isdisjoint(words)
    return parts[at][0].islower() and is_long and words[0] not in _LINKING


def runs(text: str, kind: str) -> Iterator[Run]:
    """The nearest first."""
    if qualifier := last_qualifier(text):
        if kind == "place":
            for at, part in enumerate(re.split(", | : ", qualifier)):
                yield "around" if at else "inside", all_words(part)
        elif not is_abbreviated(qualifier):
            yield "qualifier", all_words(qualifier)
    if kind == "corporate":
        units = text.split(". ")
        for end in range(len(units) - 1, 0, -1):
            yield "unit", all_words(plain(". ".join(units[:end])))
    if kind in ("topic", "genre", "place"):
        nouns, phrase = inversion(text)
        yield from (("inverted", all_words(noun)) for noun in nouns)
        if kind != "place":
            yield from _in_phrase(all_words(phrase))


def _is_genitive(word: str) -> bool:
    return is_greek(word) and may_be_genitive(folded(word))


def _in_phrase(words: Words) -> Iterator[Run]:
    if _NEGATING.intersection(map(folded, words)):
        return
    core = head_phrase(words)
    if joint := next((at for at, word in enumerate(core) if folded(word) in JOINING), 0):
        yield from (("joined", words[:joint]), ("joined", words[joint + 1 :]))
        return
    # Greek says with a genitive what English says with a noun before the head.
    is_head = core == words or _is_genitive(words[len(core)])
    for start in range(core == words, len(core)):
        yield "head" if is_head else "governing", core[start:]
        yield from (("sort", (*core[start:], "type")), ("sort", ("type", "of", *core[start:])))
    for end in range(len(core) - 1, 0, -1):
        yield "modifier", core[:end]
        # `Solar white-light flares` are `Solar flares`.
        yield from (("ends", core[:end] + core[at:]) for at in range(end + 1, len(core)))
    if len(words) == 1:
        word = folded(words[0])
        for start in range(3, len(word) - _SHORTEST_ROOT):
            if _PREFIX.fullmatch(word[:start]) and not _SUFFIX.fullmatch(word[start:]):
                yield "compound", (words[0][start - len(word) :],)

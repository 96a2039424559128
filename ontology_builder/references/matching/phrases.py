"""Takes a label apart into the words that matter for matching it."""

import re
from functools import lru_cache
from typing import NamedTuple

from ontology_builder.text.folds import fold, in_one_script
from ontology_builder.text.parts import qualifiers

# Articles, prepositions and conjunctions. In a language that is not listed, they only weigh more.
_LITTLE = frozenset(
    fold(
        "a an the of in on for to from with by at as and or etc s "
        "ο η το οι τα του της των τον την τους τις και ή σε στο στη στην στον στα στις στους για "
        "με από ως προς επί εις εν κλπ "
        "le la les de du des et en au aux der die das und von für im el los del y di della e"
    ).split()
)
# A form and its lemma, folded. The lemma is left out if it is the same.
_PLURALS = {
    "": re.compile(r".*[sx] .+"),
    "el": re.compile(r".*(εσ|οι|εισ) .*|.*α .*(ο|ι|μα|ον|ρ|σ)|.*η .*(?<!ικ|αν|ιν|ακ|ητ)οσ"),
}
_DERIVING = re.compile(
    "(?<=...)(?:(?:ιστ|ιωτ|ατ|ητ|ευτ|τ)?(?:ικ|ιακ|ιν|ει|αι|ι)?(?:οσ|ησ|ασ|εσ|οι|[αηοι])"
    "|(?:ic)?al|ic|i?an|ine|ese|ish|ern|ous|ary|ing|ion|[aeoy]|us|um)$"
)
_PARTICIPLE = re.compile("(?<=...)μ[εέ]ν(?:ος|οι|ους?|ων|ης|ες|[αηο])$")
_WORDS = re.compile(r"[^\W_]+(?:['’][^\W_]+)*[+#]*")
_BRACKETED = re.compile(r"\((?:[^()]|\([^()]*\))*\)")
_ALTERNATIVES = re.compile(r"/(?![^()]*\))")
_OPTIONAL = re.compile(r"\(([^()]*)\)(?=\w| [a-zα-ωά-ώ])")
_JOINED = re.compile(r" (?:and|κα[ιί]|ΚΑΙ|et|und|&) ")
_WITHIN = re.compile(r" (?:in|dans|im|στ(?:[οηα]ν?|ις|ους)) ", re.IGNORECASE)
_YEAR = re.compile(r"(?<!\d)\d{3,4}(?!\d)")


class Phrase(NamedTuple):
    base: tuple[str, ...]
    """The words outside brackets, in lower case and in their natural order."""
    qualifier: tuple[str, ...]
    inverted: bool
    years: frozenset[str]
    joined: bool
    """Whether it names two things, with `and`."""
    within: bool
    """Whether it names one thing in another, with `in`."""


@lru_cache(maxsize=1 << 17)
def folded(word: str) -> str:
    return fold(word).replace(" ", "")


def _as_written(text: str) -> list[str]:
    words = _WORDS.findall(in_one_script(text))
    return words if text.isascii() else list(filter(folded, words))


def all_words(text: str) -> tuple[str, ...]:
    """In lower case, with their accents."""
    return tuple(map(str.lower, _as_written(text)))


def words_of(text: str) -> tuple[str, ...]:
    """Without the little ones, unless it has no others. Accents are kept, for the lemmatiser."""
    words = _as_written(text)
    # The letter of `Vitamin A` is no article.
    letters = [word for word in words[1:] if len(word) == 1 and "A" <= word <= "Z"]
    weighty = [word for word in words if word in letters or folded(word) not in _LITTLE]
    return tuple(map(str.lower, weighty or words))


def wordings(text: str) -> list[str]:
    """The ways to read a label that gives several, as `βαφή/χρώμα` and `(υπο)καπνισμός` do."""
    found = []
    for part in _ALTERNATIVES.split(text) if "/" in text else [text]:
        if _OPTIONAL.search(part := part.strip()):
            found += [_OPTIONAL.sub(r"\1", part), _OPTIONAL.sub("", part)]
        elif part:
            found.append(part)
    # `TCP/IP` is one name.
    return list(dict.fromkeys([*found, text] if "/" in text else found))


def phrase_of(text: str) -> Phrase:
    brackets = qualifiers(text) if "(" in text else []
    plain = (_BRACKETED.sub(" ", text) if brackets else text).strip() or text
    parts = plain.split(", ")
    inverted = len(parts) > 1 and any(map(str.isalpha, parts[1]))
    base = words_of(" ".join(parts[::-1]) if inverted else plain)
    qualifier = words_of(" ".join(brackets)) if brackets else ()
    joined, within = bool(_JOINED.search(plain)), bool(_WITHIN.search(plain))
    return Phrase(base, qualifier, inverted, frozenset(_YEAR.findall(text)), joined, within)


def lemma(word: str, lang: str) -> str:
    """A word's dictionary form, folded. In a language with no lemmatiser, the word itself."""
    return folded(_lemmas(word, lang.partition("-")[0])[0])


def lemmas(word: str, lang: str) -> list[str]:
    """In capitals a word may have several: `ΖΩΩΝ` is of animals, and of lives."""
    return [folded(own) for own in _lemmas(word, lang.partition("-")[0])]


@lru_cache(maxsize=1 << 16)
def _lemmas(word: str, lang: str) -> list[str]:
    import simplemma

    try:
        forms = [word, *_accentings(word)] if lang == "el" else [word]
        known = [form for form in forms if simplemma.is_known(form, lang)]
        # The lemmatiser takes the end of a participle that it lacks for the pronoun μένα.
        if not known and _PARTICIPLE.search(word):
            return [_PARTICIPLE.sub("μένος", word)]
        return [simplemma.lemmatize(form, lang) for form in known or [word]]
    except ValueError:
        return [word]


def _accentings(word: str) -> list[str]:
    """Greek capitals have no accents, and the lemmatiser knows only accented words."""
    vowels = [at for at, letter in enumerate(word) if letter in "αεηιουω"]
    if any(letter in "άέήίόύώ" for letter in word):
        return []
    accented = dict(zip("αεηιουω", "άέήίόύώ", strict=True))
    return [word[:at] + accented[word[at]] + word[at + 1 :] for at in reversed(vowels)]


def stress(word: str) -> int | None:
    """Which letter of a Greek word has the accent. That alone tells `νόμος` from `νομός`."""
    return next((at for at, letter in enumerate(word) if letter in "άέήίόύώΐΰ"), None)


def stress_of_lemma(word: str, lang: str) -> int | None:
    """None for a word in capitals, whose lemma is a guess."""
    return None if stress(word) is None else stress(_lemmas(word, lang.partition("-")[0])[0])


def looks_plural(words: tuple[str, ...], lang: str) -> bool:
    """Whether one of its first words ends as a plural does in that language."""
    endings = _PLURALS.get(lang, _PLURALS[""])
    for word in words[:2]:
        form, base = folded(word), lemma(word, lang)
        if endings.fullmatch(f"{form} {'' if base == form else base}"):
            return True
    return False


@lru_cache(maxsize=1 << 18)
def derived_from(word: str) -> str:
    """A folded word without the ending that makes it a noun or an adjective."""
    return _DERIVING.sub("", word)

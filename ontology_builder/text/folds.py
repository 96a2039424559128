"""Generous folding, for finding things. `identity` has the careful kind, for telling them apart."""

import re
import unicodedata

_APOSTROPHES = "'`´‘’ʹʺʻʼʽʾʿ᾽᾿"
_RESPELLED = {
    "æ": "ae", "œ": "oe", "ø": "o", "ł": "l", "đ": "d", "ð": "d", "þ": "th", "ı": "i", "ħ": "h",
    "♯": "#", "♭": "♭", "#": "#", "+": "+", "∆": "δ",
}  # fmt: skip
# Accents, the ties of romanised Cyrillic, and the points that Hebrew and Arabic mostly leave out.
_OPTIONAL_MARK = re.compile("[\u0300-\u036f\u0591-\u05c7\u064b-\u065f\u1dc0-\u1dff\ufe00-\ufe2f]")
_UNSPACED = re.compile("[\u3040-\u30ff\u3400-\u9fff]")
_LOOSE_SYMBOLS = re.compile("(?<![^ ])[+#♭]+")
_AFTER_SYMBOL = re.compile("(?<=[+#♭])(?=[^ +#♭])")
_GREEK = re.compile("[\u0370-\u03ff\u1f00-\u1fff]")
_LATIN = re.compile("[A-Za-z]")
_LETTERS = re.compile(r"[^\W\d_]+")
_LATIN_TWINS, _GREEK_TWINS = "ABEZHIKMNOPTYXov", "ΑΒΕΖΗΙΚΜΝΟΡΤΥΧον"
_BRACKET_IN_A_WORD = re.compile(r"(?<!\w)(?:\w*+[(\[]\w++[)\]]\w++|\w++[(\[]\w++[)\]])")
_BRACKET_BETWEEN_LETTERS = re.compile(r"[][()](?<=\w.)\w")
_TO_GREEK = str.maketrans(_LATIN_TWINS, _GREEK_TWINS)
_TO_LATIN = str.maketrans(_GREEK_TWINS, _LATIN_TWINS)


class _Folds(dict[int, str | None]):
    """A table for `str.translate` that learns each character when it first meets it."""

    def __missing__(self, code: int) -> str | None:
        character = chr(code)
        # `™` would decompose into letters, and `΄` into a space with an accent on it.
        whole = unicodedata.category(character)[0] not in "LMN" and character not in "＋＃"
        pieces = character if whole else unicodedata.normalize("NFKD", character)
        pieces = _OPTIONAL_MARK.sub("", pieces).casefold()
        self[code] = folded = "".join(map(_fold_character, pieces)) or None
        return folded


def _fold_character(character: str) -> str:
    if character in _APOSTROPHES:
        return "'"
    if character in _RESPELLED:
        return _RESPELLED[character]
    category = unicodedata.category(character)
    if category == "Cf":
        return ""
    if category[0] not in "LMN":
        return " "
    # Where no spaces part the words, each character has to serve as one.
    return f" {character} " if _UNSPACED.match(character) else character


_FOLDS = _Folds()
_ASCII_FOLDS = "".join(map(chr, range(128))).translate(_FOLDS).encode() * 2
"""The same as a table of bytes, which is several times as quick."""


def is_greek(text: str) -> bool:
    return not text.isascii() and _GREEK.search(text) is not None


def in_one_script(text: str) -> str:
    """Mend words in which a letter was typed on the wrong keyboard, as in `Iστορία`."""
    return _LETTERS.sub(_one_script, text) if is_greek(text) and _LATIN.search(text) else text


def _one_script(match: re.Match[str]) -> str:
    word = match.group()
    if not (_GREEK.search(word) and _LATIN.search(word)):
        return word
    greek, latin = word.translate(_TO_GREEK), word.translate(_TO_LATIN)
    if not _LATIN.search(greek):
        return greek
    return word if _GREEK.search(latin) else latin


def fold_with_words(text: str) -> tuple[str, str]:
    """`fold(text)`, and the words by which to find it: those of `l'art` are `lart l art`."""
    if text.isascii():
        marked = text.encode().translate(_ASCII_FOLDS).decode()
    else:
        marked = in_one_script(text).translate(_FOLDS)
    plain = marked.replace("'", "")
    if "+" in plain or "#" in plain or "♭" in plain:
        plain = _AFTER_SYMBOL.sub(" ", _LOOSE_SYMBOLS.sub("", plain))
    # Text that is all symbols, such as `?`, is found by those.
    folded = " ".join(plain.split() or "".join(filter(str.isprintable, text)).split())
    may_join = ("(" in text or "[" in text) and _BRACKET_BETWEEN_LETTERS.search(text)
    if may_join and (inner := _BRACKET_IN_A_WORD.findall(text)):
        joined = " ".join(fold(re.sub(r"[][()]", "", word)) for word in inner)
        return folded, f"{folded} {joined}"  # `(κατ)ανάλωση` is also `κατανάλωση`.
    if "'" not in marked:
        return folded, folded
    pieces = " ".join(word for word in marked.split() if "'" in word).replace("'", " ")
    return folded, f"{folded} {pieces}"


def fold(text: str) -> str:
    """Words with no case, accents or punctuation, parted by spaces. `C++` and `C#` stay apart."""
    return fold_with_words(text)[0]


def filed_under(text: str) -> str:
    """Text as an index files it: without the quotation marks and the like that it opens with."""
    text = text if text.isascii() else in_one_script(text)
    for position, character in enumerate(text):
        if character.isalnum() and character not in _APOSTROPHES:
            return text[position:]
    return text


def without_article(text: str, article: str) -> str:
    """Text without the article, if it still begins with it."""
    return re.sub(rf"^{re.escape(article)}(?:\b|(?<=\W)) ?(?=.)", "", text) if article else text


def initial(folded: str) -> str:
    """The letter under which folded text stands in an index. `#` has digits and symbols."""
    if "\u3400" <= folded[:1] <= "\u9fff":  # Thousands of ideographs stand under the first.
        return "一"
    return folded[0].upper() if folded[:1].isalpha() else "#"

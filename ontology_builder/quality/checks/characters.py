"""Rules about the characters in a label.

A slip in a main heading or a subdivision is one finding, however many headings repeat it.
"""

import re
import unicodedata
from collections import Counter, defaultdict
from collections.abc import Callable, Iterable, Iterator
from functools import cache
from typing import NamedTuple

from ontology_builder.quality.checks.findings import Fault, Value, Word
from ontology_builder.quality.checks.fixes import Respell
from ontology_builder.quality.checks.survey import Survey
from ontology_builder.store.queries import label_rows
from ontology_builder.store.queries.label_rows import LabelRow
from ontology_builder.text.parts import tidy

_LETTERS = re.compile(r"[^\W\d_]+")
_LATIN_AND_GREEK_OR_CYRILLIC = (
    re.compile("[A-Za-z\u00c0-\u024f]"),
    re.compile("[\u0370-\u03ff\u1f00-\u1fff]"),
    re.compile("[\u0400-\u04ff]"),
)
_SCRIPTS = ("latin", "greek", "cyrillic")
# The letters of other scripts that pass for those of each. A Latin `a` in a Greek word is a slip,
# but the `α` of `TNFα` is a symbol, so the tables are not each other's reverse.
_TWINS = {
    "latin": str.maketrans(
        "ΑΒΕΖΗΙΚΜΝΟΡΤΥΧονАВЕКМНОРСТХІаеорсухі", "ABEZHIKMNOPTYXovABEKMHOPCTXIaeopcyxi"
    ),
    "greek": str.maketrans(
        "ABEZHIKMNOPTYXaikopuvxáíóúАВЕКМНОРТХо", "ΑΒΕΖΗΙΚΜΝΟΡΤΥΧαικορυνχάίόύΑΒΕΚΜΗΟΡΤΧο"
    ),
    "cyrillic": str.maketrans("ABCEHIKMOPTXaceiopxyëï", "АВСЕНІКМОРТХасеіорхуёї"),
}
_ERA = re.compile(r"(?<![^\W\d])[πμ]\. ?X\b")
_PAIRS = {")": "(", "]": "[", "}": "{"}
_BRACKETS = re.compile(r"[][(){}]")


class _Slip(NamedTuple):
    case: str
    values: dict[str, Value]
    mended: str | None = None


def mixed_scripts(survey: Survey) -> Iterator[Fault]:
    """Report a word that is written in two alphabets. `Ιοί RNA` has two words, and is fine."""
    return _slips(label_rows.labels_beyond_ascii(survey.store), _mixed)


def unprintable_characters(survey: Survey) -> Iterator[Fault]:
    return _slips(label_rows.labels_beyond_ascii(survey.store), _unprintable)


def unbalanced_brackets(survey: Survey) -> Iterator[Fault]:
    return _slips(label_rows.labels_with_brackets(survey.store), _unbalanced)


def _slips(rows: Iterable[LabelRow], judge: Callable[[str], _Slip | None]) -> Iterator[Fault]:
    holders: dict[str, set[int]] = defaultdict(set)
    for row in rows:
        # A bracket may open in one part and close in the next, where `--` stands for a dash.
        if judge(row.text):
            for part in filter(judge, row.label.parts):
                holders[part].add(row.heading)
    for part, own in holders.items():
        if slip := judge(part):
            values = {**slip.values, "text": part, "mended": slip.mended or ""}
            fix = Respell(tuple(sorted(own)), part, slip.mended) if slip.mended else None
            yield Fault(slip.case, [], values, list(own), fix, about=part)


def _mixed(text: str) -> _Slip | None:
    if sum(bool(script.search(text)) for script in _LATIN_AND_GREEK_OR_CYRILLIC) < 2:
        return None
    words = {word: found for word in _LETTERS.findall(text) if (found := _mixed_word(word))}
    words |= {era: ("greek", era.replace("X", "Χ")) for era in _ERA.findall(text)}
    if not words:
        return None
    mended: str | None = None
    if all(new for _, new in words.values()):
        mended = _LETTERS.sub(lambda word: words.get(word[0], ("", word[0]))[1] or "", text)
        mended = _ERA.sub(lambda era: era[0].replace("X", "Χ"), mended)
    word, (script, _) = next(iter(words.items()))
    strays = tuple(dict.fromkeys(c for c in word if _script(c) not in (script, None)))
    values: dict[str, Value] = {
        "word": word,
        "letters": strays,
        "stray": Word(_script(strays[0])),
        "script": Word(script),
    }
    return _Slip("found", values, mended)


def _mixed_word(word: str) -> tuple[str, str | None] | None:
    """The script that a mixed word is meant to be in, and the word in it if that is certain."""
    counts = Counter(filter(None, map(_script, word)))
    if len(counts) < 2:
        return None
    ranked = [script for script, _ in counts.most_common()]
    whole = {script: word.translate(_TWINS[script]) for script in ranked}
    fitting = [s for s in ranked if set(map(_script, whole[s])) <= {s, None}]
    # A lone Greek letter that looks like no Latin one is a symbol: `μm`, `NF-κB`, `TNFα`.
    if counts["latin"] >= counts["greek"] == 1 and "latin" not in fitting and "ς" not in word:
        return None
    if not fitting:
        return ranked[0], None
    tied = len(fitting) > 1 and counts[fitting[0]] == counts[fitting[1]]
    return fitting[0], None if tied else whole[fitting[0]]


@cache
def _script(letter: str) -> str | None:
    for name, letters in zip(_SCRIPTS, _LATIN_AND_GREEK_OR_CYRILLIC, strict=True):
        if letters.match(letter) and unicodedata.category(letter) != "Lm":
            return name
    return None


def _unprintable(text: str) -> _Slip | None:
    if text.isprintable() and "\ufffd" not in text:
        return None
    # Arabic, Hebrew and the scripts of India need joiners and marks of direction.
    needs_marks = any("\u0590" <= c <= "\u0dff" for c in text)
    odd = {
        c: category
        for c in text
        if (category := unicodedata.category(c)) in ("Cc", "Co")
        or c == "\ufffd"
        or (category == "Cf" and not needs_marks)
    }
    if not odd:
        return None
    # Any other character stands where a letter was lost, and only a person can say which.
    blank = all(category == "Cf" or c < "\x80" for c, category in odd.items())
    mended = tidy("".join(c for c in text if c not in odd)) if blank else None
    values: dict[str, Value] = {"codes": tuple(f"U+{ord(c):04X}" for c in odd)}
    return _Slip("blank" if blank else "lost", values, mended)


def _unbalanced(text: str) -> _Slip | None:
    opened = []
    for bracket in _BRACKETS.findall(text):
        if bracket not in _PAIRS:
            opened.append(bracket)
        elif not opened or opened.pop() != _PAIRS[bracket]:
            return _Slip("unopened", {"bracket": bracket})
    return _Slip("unclosed", {"bracket": opened[-1]}) if opened else None

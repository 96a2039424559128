"""Greek typed in Latin letters: by the standard (ELOT 743), by ear, or by the letters' shapes.

No one table can undo that, since `x` is χ to some and ξ to others, and `i` is any of five
spellings. So every reading is followed for as long as some known word begins with it.
"""

import re
from collections.abc import Callable

_SPELLINGS = {
    latin: greek.split()
    for latin, greek in {
        "a": "α", "b": "β μπ", "c": "κ σ ψ", "d": "δ ντ", "e": "ε αι η", "f": "φ", "g": "γ γκ γγ",
        "h": "η χ", "i": "ι η υ ει οι υι", "j": "τζ ξ", "k": "κ", "l": "λ", "m": "μ", "n": "ν",
        "o": "ο ω", "p": "π", "q": "θ", "r": "ρ", "s": "σ", "t": "τ", "u": "υ ου θ", "v": "β ω",
        "w": "ω", "x": "χ ξ", "y": "υ ι", "z": "ζ", "3": "ξ", "4": "ψ", "8": "θ", "9": "θ",
        "th": "θ", "ch": "χ", "kh": "χ", "ph": "φ", "ps": "ψ", "ks": "ξ", "dh": "δ", "gh": "γ",
        "rh": "ρ", "ng": "γγ γκ", "nk": "γκ", "nx": "γξ", "nch": "γχ", "mb": "μπ", "nd": "ντ",
        "af": "αυ", "av": "αυ", "ab": "αυ", "ef": "ευ", "ev": "ευ", "eb": "ευ", "ae": "αι",
    }.items()
}  # fmt: skip
_LETTER = re.compile("th|ch|ps|ks|[a-z]")
_SILENT_H = ("ha", "he", "hi", "ho", "hy")
"""The rough breathing, which library romanisation writes: `Hellas`, `historia`."""
_MOST_READINGS = 12
_LONGEST_ENDING = 4
_KEYBOARD = ("wabcdefghijklmnoprstuvxyz", "σαβψδεφγηιξκλμνοπρστθωχυζ")
_OTHER_KEYBOARD = str.maketrans("".join(_KEYBOARD), "".join(reversed(_KEYBOARD)))


def readings(word: str, begins_a_word: Callable[[str], bool]) -> tuple[list[str], list[str]]:
    """The Greek that a folded word may stand for, likeliest first.

    The first list begins known words. The second has a known root and an ending that no known
    word has, and so may be an inflected form.
    """
    if not word.isascii() or word.isdigit():
        return [], []
    known: dict[int, list[str]] = {0: [""], 1: [""] if word.startswith(_SILENT_H) else []}
    inflected: dict[int, list[str]] = {}
    for start in range(len(word)):
        in_ending = start >= max(3, len(word) - _LONGEST_ENDING)
        for end in range(min(start + 3, len(word)), start, -1):
            spellings = _SPELLINGS.get(word[start:end], [])
            for reading in _extended(known.get(start, []), spellings):
                if begins_a_word(reading):
                    known.setdefault(end, []).append(reading)
                elif in_ending:
                    inflected.setdefault(end, []).append(reading)
            inflected.setdefault(end, []).extend(_extended(inflected.get(start, []), spellings))
    return _first(known.get(len(word), [])), _first(inflected.get(len(word), []), 4)


def _first(found: list[str], times: int = 1) -> list[str]:
    return list(dict.fromkeys(found))[: _MOST_READINGS * times]


def _extended(beginnings: list[str], spellings: list[str]) -> list[str]:
    # Those who write by ear do not double their consonants.
    doubled = [one * 2 for one in spellings if one in ("κ", "λ", "μ", "ν", "π", "ρ", "σ", "τ", "β")]
    return [start + rest for start in _first(beginnings, 4) for rest in spellings + doubled]


def likeliest_reading(word: str) -> str:
    """The one reading to start from when a word is misspelled, and so leads to no known word."""
    return _LETTER.sub(lambda letter: _SPELLINGS[letter.group()][0], word)


def on_other_keyboard(folded: str) -> str:
    """What the same keys give with the Greek layout in place of the Latin one, or the reverse."""
    return folded.translate(_OTHER_KEYBOARD)

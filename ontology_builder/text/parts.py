"""Takes a heading's text apart: into subdivisions, and into bracketed qualifiers."""

import re
import unicodedata

# In `1993---Influence` the odd hyphen closes an open date; in `Rome---476` it opens one.
_SEPARATOR = re.compile(r"(?<=[\d?]-)--|(?<![\d?])--|--(?!-)")
_BRACKETS = re.compile(r"[()]")


def tidy(text: str) -> str:
    """Text as it is stored and shown: NFC, trimmed, with each run of white space as one space."""
    return " ".join((text if text.isascii() else unicodedata.normalize("NFC", text)).split())


def tidy_lines(text: str) -> str:
    """The same for each line of a note."""
    return "\n".join(map(tidy, text.strip().splitlines()))


def split_parts(text: str) -> list[str]:
    """The tidied parts of a heading that is joined by `--`. Empty parts are dropped."""
    pieces = _SEPARATOR.split(text) if "---" in text else text.split("--")
    return [part for piece in pieces if (part := tidy(piece))]


def qualifiers(main: str) -> list[str]:
    """What each outermost pair of round brackets holds. A bracket left open holds nothing."""
    _, _, last = main.partition("(")
    if last[:1].isalnum() and last.find(")") == len(last) - 1 and "(" not in last:
        return [last[:-1].rstrip()]  # As most are: one, at the end.
    found: list[str] = []
    depth = start = 0
    for bracket in _BRACKETS.finditer(main):
        if bracket.group() == "(":
            depth += 1
            if depth == 1:
                start = bracket.end()
        elif depth:
            depth -= 1
            # Brackets inside a word, as in `Poly(vinyl)chloride`, are spelling, not a qualifier.
            if not depth and not main[bracket.end() : bracket.end() + 1].isalnum():
                found.append(main[start : bracket.start()].strip())
    return [qualifier for qualifier in found if any(map(str.isalnum, qualifier))]

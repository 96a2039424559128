"""Mends text that was garbled on its way here, where only one reading is possible."""

import re
from collections.abc import Iterable
from functools import cache, partial

_MARKS = "\u200b\u200e\u200f\u202a-\u202e\u2060\u2066-\u2069\ufeff"
_AT_THE_ENDS = re.compile(
    rf"^[\s{_MARKS}]*[{_MARKS}]\s*|(?<![\s{_MARKS}])\s*+[{_MARKS}][\s{_MARKS}]*+$"
)
_BESIDE_A_WORD = re.compile(rf"(?<![\w{_MARKS}])[{_MARKS}]++|(?<=\w)[{_MARKS}]++(?!\w)")
_NEEDS_MARKS = re.compile("[\u0590-\u0dff]")
_WIDE = {code: code - 0xFEE0 for code in range(0xFF01, 0xFF5F)}
_EAST_ASIAN = re.compile("[\u3001-\u9fff\uac00-\ud7af\uff61-\uff9f]")
_LOST = re.compile(r"\ufffd|[ÃÎÏ]\?\w|[α-ω][ÎÏ]\?")

# The code pages in which UTF-8 is misread, each with the bytes that may start a character there.
_CODE_PAGES = {
    "cp1252": range(0xC2, 0xF0),
    "cp1253": b"\xc2\xc3\xc4\xc5\xcc\xce\xcf\xe1\xe2",
    "mac-roman": b"\xc3\xce\xcf\xe2",
}
_WESTERN = "\xa0-\u017f\u0218-\u021b\u02b9-\u02bc\u0300-\u0331\u1e00-\u1eff\u2000-\u2122\ufeff"
_GREEK = "\u0384-\u03ce\u1f00-\u1fff"
_ALONE = re.compile(f"[{_WESTERN}]")
_ALONE_IN_CP1252 = re.compile(f"[{_WESTERN}{_GREEK}]")
_TOGETHER = re.compile(f"[{_WESTERN}{_GREEK}\u0400-\u06ff\u3000-\u9fff\uac00-\ud7af\uff01-\uff5e]+")
_CLOSING = "’”“»›…\u2013—\xa0®™"

# A Greek or Cyrillic letter that looks like a Latin one, or is on the same key.
_TWINS = str.maketrans("αβχυζνοικρξаеосрхуј", "abxyzvoikpjaeocpxyj")


def mend(text: str) -> str:
    """Text with its double-encoded UTF-8 decoded (`CafÃ©s`), without the invisible marks that
    stand beside its words, and with full-width Latin letters as ordinary ones.

    Sound text comes back as it is. Call it before `tidy`, which destroys some of the evidence.
    """
    if not may_be_garbled(text):
        return text
    for _ in range(3):  # It may have happened more than once.
        before = text
        for code_page in _CODE_PAGES:
            runs, table = _misreading(code_page)
            text = runs.sub(partial(_decoded, table, code_page == "cp1252"), text)
        if text == before:
            break
    text = _AT_THE_ENDS.sub("", text)
    if not _NEEDS_MARKS.search(text):
        text = _BESIDE_A_WORD.sub("", text)
    return text if _EAST_ASIAN.search(text) else text.translate(_WIDE)


def may_be_garbled(text: str) -> bool:
    """A quick test, which most sound text fails."""
    return not text.isascii() and _signs().search(text) is not None


def has_lost_letters(text: str) -> bool:
    """Whether a sign stands where a letter was, so that only a person can put it right."""
    return _LOST.search(text) is not None


def latin_twin(letter: str) -> str:
    """The subfield code that was meant by a Greek or Cyrillic letter: `x` for `χ`."""
    return letter.translate(_TWINS)


def _shown(code_page: str, codes: Iterable[int]) -> dict[str, int]:
    """How bytes look in a code page. Latin-1 shows controls where Windows has its own signs."""
    shown = {bytes([code]).decode(code_page, "ignore") or chr(code): code for code in codes}
    return shown | {chr(code): code for code in codes if code_page == "cp1252"}


@cache
def _misreading(code_page: str) -> tuple[re.Pattern[str], dict[int, int]]:
    """What finds a run of misread characters, and the byte that each of its signs stands for."""
    first, later = _shown(code_page, _CODE_PAGES[code_page]), _shown(code_page, range(0x80, 0xC0))
    of_two = "".join(sign for sign, code in first.items() if code < 0xE0)
    of_three = "".join(sign for sign, code in first.items() if code >= 0xE0)
    tail = f"[{''.join(later)}]"
    one = f"[{of_two}]{tail}|[{of_three}]{tail}{{2}}"
    # The second byte of `Π` and of `à` shows as a no-break space, which programs make a plain one.
    spaced = f"[ÎΞ] (?={one})|(?<=[a-z ])Ã (?= |$)" if code_page != "mac-roman" else "(?!)"
    table = {ord(sign): code for sign, code in (first | later | {" ": 0xA0}).items()}
    return re.compile(f"(?:{one}|{spaced})+"), table


@cache
def _signs() -> re.Pattern[str]:
    windows = {*_shown("cp1252", range(0x80, 0xC0)), *_shown("cp1253", range(0x80, 0xC0))}
    return re.compile(f"[{''.join(sorted(windows))}ÃÎÏ√Œœ{_MARKS}\uff01-\uff5e\ufffd]")


def _decoded(table: dict[int, int], western: bool, run: re.Match[str]) -> str:
    try:
        meant = run[0].translate(table).encode("latin-1").decode()
    except UnicodeError:
        return run[0]
    before = run.string[max(run.start() - 1, 0) : run.start()]
    after = run.string[run.end() : run.end() + 1]
    if len(meant) > 1:
        sure = _TOGETHER.fullmatch(meant) is not None
    elif western:  # `“IRMÃ”` ends in a letter and a quotation mark.
        closes = len(run[0]) == 2 and before.isupper() and run[0][1] in _CLOSING
        sure = bool(_ALONE_IN_CP1252.match(meant)) and not (closes and not after.isalpha())
    else:  # `Γ΄` is a Greek numeral, unless it stands in a Latin word.
        sure = bool(_ALONE.match(meant)) and any("a" <= sign <= "z" for sign in (before, after))
    return meant if sure else run[0]

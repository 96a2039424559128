"""Language tags."""

import re

_TAG = re.compile(r"[a-z]{2,8}(-[a-z0-9]{1,8})*")
_GREEK = re.compile("[\u0370-\u03ff\u1f00-\u1fff]")
_LATIN = re.compile("[A-Za-z\u00c0-\u024f]")

# ISO 639-2/B, as MARC writes it, where ICU knows only the terminology code.
_BIBLIOGRAPHIC = {
    "alb": "sq", "arm": "hy", "baq": "eu", "bur": "my", "chi": "zh", "cze": "cs", "dut": "nl",
    "fre": "fr", "geo": "ka", "ger": "de", "gre": "el", "ice": "is", "mac": "mk", "mao": "mi",
    "may": "ms", "per": "fa", "rum": "ro", "slo": "sk", "tib": "bo", "wel": "cy",
}  # fmt: skip


def language_tag(code: str) -> str | None:
    """A code as a lower-case BCP 47 tag (`gre`, `ell` and `EL` give `el`), or None if malformed."""
    tag = code.strip().lower().replace("_", "-")
    if not _TAG.fullmatch(tag):
        return None
    if len(tag) == 3:
        import icu

        return _BIBLIOGRAPHIC.get(tag) or str(icu.Locale(tag).getLanguage()) or tag
    return tag


def script_language(text: str) -> str:
    """The last resort: `el` for text with any Greek letter, `und` for other scripts, else `en`."""
    if text.isascii():
        return "en"
    if _GREEK.search(text):
        return "el"
    return "en" if _LATIN.search(text) else "und"

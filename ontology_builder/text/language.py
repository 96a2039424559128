"""Language tags, and the names and codes by which people give a language."""

import re
from functools import cache, lru_cache

from ontology_builder.text.identity import key

_TAG = re.compile(r"([a-z]{2,3})((?:-[a-z0-9]{1,8})*)")
_GREEK = re.compile("[\u0370-\u03ff\u1f00-\u1fff]")
_LATIN = re.compile("[A-Za-z\u00c0-\u024f]")
_REMARK = re.compile(r"\([^()]*\)\s*$")
_NAME_LENGTH = 200

# ISO 639-2/B, as MARC writes it, where ICU knows only the terminology code.
_BIBLIOGRAPHIC = {
    "alb": "sq", "arm": "hy", "baq": "eu", "bur": "my", "chi": "zh", "cze": "cs", "dut": "nl",
    "fre": "fr", "geo": "ka", "ger": "de", "gre": "el", "ice": "is", "mac": "mk", "mao": "mi",
    "may": "ms", "per": "fa", "rum": "ro", "slo": "sk", "tib": "bo", "wel": "cy",
}  # fmt: skip
# ICU lacks ISO 639-2's codes for groups of languages, and the range that it keeps for local use.
_UNLISTED = re.compile(
    "afa|alg|apa|art|ath|aus|bad|bai|bat|ber|bnt|btk|cai|cau|cel|cmc|cpe|cpf|cpp|crp|cus|day|dra|"
    "fiu|gem|him|ijo|inc|ine|ira|iro|kar|khi|kro|map|mis|mkh|mno|mun|myn|nah|nai|nic|nub|oto|paa|"
    "phi|pra|roa|sai|sal|sem|sgn|sio|sit|sla|smi|son|ssa|tai|tup|tut|und|wak|wen|ypk|znd|"
    "q[a-t][a-z]"
)
# Countries' codes that are no language, and are often written for one.
_COUNTRIES = {"gr": "el", "jp": "ja", "cn": "zh", "dk": "da", "cz": "cs", "ua": "uk"}
_OTHER_NAMES = {
    "el": "ελληνική, ελληνικός, νέα ελληνικά, νέα ελληνική, modern greek, greek modern",
    "en": "αγγλική, αγγλικός",
    "grc": "ancient greek, greek ancient, αρχαία ελληνικά, αρχαία ελληνική, grec ancien",
}


@lru_cache(maxsize=1024)
def language_tag(given: str) -> str | None:
    """The lower-case BCP 47 tag for a code or a name, or None if it is no language.

    `EL`, `gre`, `ell`, `Greek` and `Ελληνικά` give `el`. `gr` is a country, and gives None.
    """
    if len(given) > _NAME_LENGTH:
        return None
    code = _TAG.fullmatch(given.strip().lower().replace("_", "-"))
    if code and (language := _language(code[1])):
        return language + code[2]
    return language_names().get(key(_REMARK.sub("", given))) if len(given) > 3 else None


def language_meant(written: str) -> str | None:
    """The same for what a file says, which may also be a language's IRI, or `gr` for Greek."""
    code = re.split("[/#]", written.strip().rstrip("/"))[-1] if "://" in written else written
    country = code.strip().lower().replace("_", "-").partition("-")[0]
    return language_tag(code) or _COUNTRIES.get(country)


def _language(code: str) -> str | None:
    if code in ("en", "el") or _UNLISTED.fullmatch(code):
        return code
    import icu

    locale = icu.Locale(_BIBLIOGRAPHIC.get(code, code))
    language = str(locale.getLanguage())
    named = str(locale.getDisplayLanguage(icu.Locale("en"))) != language
    # ICU names some hundreds of languages, and knows the script of some thousands.
    locale.addLikelySubtags()
    return language if named or locale.getScript() else None


@cache
def language_names() -> dict[str, str]:
    """The tags of languages, by the `key` of their English, Greek, French and own names."""
    import icu

    names = {key(name): tag for tag, own in _OTHER_NAMES.items() for name in own.split(", ")}
    speakers = [icu.Locale(tag) for tag in ("en", "el", "fr")]
    for code in (code for code in icu.Locale.getISOLanguages() if len(code) == 2):
        locale = icu.Locale(code)
        for named_in in (*speakers, locale):
            names.setdefault(key(str(locale.getDisplayLanguage(named_in))), code)
    return {name: code for name, code in names.items() if len(name) > 3}


def script_language(text: str) -> str:
    """The last resort: `el` for text with any Greek letter, `und` for other scripts, else `en`."""
    if text.isascii():
        return "en"
    if _GREEK.search(text):
        return "el"
    return "en" if _LATIN.search(text) else "und"


@cache
def language_code(tag: str) -> str:
    """The code that MARC has for a language tag: `gre` for `el`."""
    import icu

    base = tag.partition("-")[0]
    own = next((code for code, known in _BIBLIOGRAPHIC.items() if known == base), None)
    return own or (str(icu.Locale(base).getISO3Language()) if base else "") or "und"

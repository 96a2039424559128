"""What the two formats' descriptions have in common: punctuation, years, articles and links."""

import re
from collections.abc import Iterable, Iterator

from ontology_builder.formats.marc.punctuation import clean, without_final_stop
from ontology_builder.formats.marc.record import Field
from ontology_builder.model.titles import Fact
from ontology_builder.text.language import language_tag, script_language

_MARKS = " /:;=,+"
_YEAR = re.compile(r"(?<!\d)(?:1\d|20)\d\d(?!\d)")
_WEB_ADDRESS = re.compile(r"https?://[^\s/\\?#][^\x00-\x1f\x7f]*", re.IGNORECASE)
_STANDARD_NUMBER = re.compile(r"\d[\d -]{6,}[\dXx]\b")
_ARTICLES = {
    "en": "the |an |a ",
    "el": "[οηὁἡ] |ο[ιἱ] |α[ιἱ] |τ[οόὸαάὰ] |[εέἕ]να[ςσ]? |μ[ιί][αά] ",
    "fr": "les? |la |l['’]|une? ",
    "de": "der |die |das |eine? ",
    "es": "el |las? |los |una? ",
    "it": "il |l[oae] |i |gli |l['’]|un[oa]? |un['’]",
    "pt": "[oa]s? |uma? ",
    "nl": "de |het |een ",
}
_LEADING = {lang: re.compile(rf"\W*(?:{x})(?=.)", re.IGNORECASE) for lang, x in _ARTICLES.items()}

_CONTENT_TYPES = {
    "txt": "text",
    "ntm": "notated music",
    "prm": "performed music",
    "spw": "spoken word",
    "snd": "sounds",
    "sti": "still image",
    "tdi": "two-dimensional moving image",
    "tdm": "three-dimensional moving image",
    "tdf": "three-dimensional form",
    "cri": "cartographic image",
    "crd": "cartographic dataset",
    "cod": "computer dataset",
    "cop": "computer program",
    "tct": "tactile text",
}
_RECORD_TYPES = {
    "a": "txt", "b": "txt", "t": "txt", "c": "ntm", "d": "ntm", "e": "cri", "f": "cri",
    "g": "tdi", "i": "spw", "j": "prm", "k": "sti", "r": "tdf",
}  # fmt: skip
"""By leader/06, for the letters on which the two formats agree."""


def bare(text: str, personal: bool = False) -> str:
    """An element without the mark that leads to the next, or the full stop that closes it."""
    text = clean(text)
    if text.endswith((" /", ":", ";", " =", ",", " +")):
        return text.rstrip(_MARKS[:-1]).removesuffix(" +")
    return without_final_stop(text, personal)


def run(field: Field | None, marks: dict[str, str]) -> str:
    """Subfields in their order, each after its mark unless the record has punctuated them."""
    text = ""
    for code, raw in field.subfields if field else ():
        if code in marks and (own := clean(raw)):
            if text and text[-1] not in "/:;=,+" and own[0] not in ",.:;=":
                text += "" if text[-1] == marks[code][:1] else marks[code]
            text += own if not text or own[0] in ",." else " " + own
    return text


def year_in(coded: str, transcribed: str) -> int | None:
    found = _YEAR.fullmatch(coded) or _YEAR.search(transcribed)
    return int(found.group()) if found else None


def article_length(title: str, languages: list[Fact]) -> int:
    """For a record that does not mark its article, by the title's language."""
    lang = script_language(title)
    if lang != "el" and languages:
        lang = languages[0].value
    found = _LEADING[lang].match(title) if lang in _LEADING else None
    return found.end() if found else 0


def languages(codes: Iterable[str]) -> list[Fact]:
    """Older records run their codes together: `engfre`."""
    each = [x[at : at + 3] for x in map(str.strip, codes) for at in range(0, len(x), 3)]
    tags = [language_tag(code) for code in each if code.lower() not in ("und", "zxx")]
    return [Fact("language", tag) for tag in tags if tag]


def content_types(stated: Iterable[str], record_type: str) -> list[Fact]:
    """From RDA's codes or terms, or else from the type of record."""
    terms = [bare(term).lower() for term in stated] or [_RECORD_TYPES.get(record_type, "")]
    return [Fact("content_type", _CONTENT_TYPES.get(term, term)) for term in terms]


def standard_number(text: str, scheme: str) -> Fact:
    """An ISBN or ISSN, without the binding or price that may follow it."""
    found = _STANDARD_NUMBER.match(text)
    return Fact("identifier", found.group() if found else bare(text), scheme)


def links(fields: Iterable[Field], captions: str) -> Iterator[Fact]:
    """A page must never link to `javascript:` or `file:`, so only web addresses are kept."""
    for field in fields:
        caption = next((bare(text) for code in captions if (text := field.get(code))), "")
        for url in field.values("u"):
            if _WEB_ADDRESS.fullmatch(url):
                yield Fact("link", url, caption)


def location(field: Field, places: str, shelf: str) -> Fact:
    names = dict.fromkeys(map(clean, field.values(places)))
    return Fact("location", ", ".join(names), clean(" ".join(field.values(shelf))))

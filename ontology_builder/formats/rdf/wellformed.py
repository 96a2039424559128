"""Makes IRIs and language tags that any RDF parser accepts out of those that sources gave us."""

import re
from functools import lru_cache
from urllib.parse import quote

# What nearly every IRI looks like, and needs no parser to vouch for it.
_PLAIN_IRI = re.compile(r"https?://[a-z0-9.-]+(:\d+)?/[\w./~-]*(#[\w./~-]*)?", re.ASCII)
_NOT_IN_IRI = re.compile(r'[\x00-\x20<>"{}|\\^`\x7f-\xa0]|%(?![0-9A-Fa-f]{2})')
_SUSPECT = re.compile(r"[\[\]]|[^\x00-\x7f]")


def wellformed_iri(iri: str) -> str | None:
    """The IRI, with what may not stand in one percent-encoded, or None if that is not enough."""
    if _PLAIN_IRI.fullmatch(iri):
        return iri
    before, mark, fragment = _NOT_IN_IRI.sub(_encoded, iri).partition("#")
    mended = before + mark + fragment.replace("#", "%23")
    return next(filter(_is_iri, (mended, _SUSPECT.sub(_encoded, mended))), None)


def _encoded(found: re.Match[str]) -> str:
    return quote(found[0], safe="")


def _is_iri(text: str) -> bool:
    from pyoxigraph import NamedNode

    try:
        NamedNode(text)
    except ValueError:
        return False
    return True


@lru_cache(maxsize=1024)
def wellformed_tag(lang: str) -> str:
    """As much of a language tag as BCP 47 allows: `en-a` gives `en`, and nonsense gives `und`."""
    if not lang or (len(lang) == 2 and lang.isascii() and lang.isalpha()):
        return lang
    from pyoxigraph import Literal

    while lang:
        try:
            Literal("", language=lang)
        except ValueError:
            lang = lang.rpartition("-")[0]
        else:
            return lang
    return "und"

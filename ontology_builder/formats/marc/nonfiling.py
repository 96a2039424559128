"""The article that a heading begins with and is not filed under: by a count, or between marks."""

import re

from ontology_builder.formats.marc.punctuation import clean
from ontology_builder.formats.marc.record import Field, Flavour
from ontology_builder.model import NONFILING, Attribute
from ontology_builder.text.folds import without_article

_MARKED = re.compile(r"\s*(?:[\x88\x98]([^\x89\x9c]+)[\x89\x9c]|<<([^<>]{1,40})>>)")


def nonfiling_in(field: Field, flavour: Flavour) -> list[Attribute]:
    text = dict(reversed(field.subfields)).get("a", "")
    count = field.indicators[1:2] if flavour == "marc21" and field.tag[1:] == "30" else ""
    marked = _MARKED.match(text)
    article = marked[1] or marked[2] if marked else text[: int(count)] if count.isdecimal() else ""
    return [Attribute(NONFILING, clean(article))] if article and clean(article) else []


def with_nonfiling(field: Field, flavour: Flavour, article: str) -> Field:
    (code, text), *rest = field.subfields
    count = len(text) - len(without_article(text, article))
    if code != "a" or not count:
        return field
    if flavour == "marc21" and field.tag[1:] == "30" and count < 10:
        return field._replace(indicators=f"{field.indicators[0]}{count}")
    return field._replace(subfields=((code, f"\x98{text[:count]}\x9c{text[count:]}"), *rest))

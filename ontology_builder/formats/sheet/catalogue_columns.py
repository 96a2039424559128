"""What a column's title says that it holds, in a sheet that has a row for each book."""

import re
from functools import cache, lru_cache
from typing import NamedTuple

from ontology_builder.formats.sheet.columns import column_for, language_in_title
from ontology_builder.text.identity import key

# role, or role:scheme -> its titles. DSpace, Omeka and Koha each have their own.
_TITLES = {
    "title": "title, title proper, book title, main title, 245, 245a, τίτλος, titre, titel, "
    "τίτλος βιβλίου",
    "subtitle": "subtitle, 245b, υπότιτλος",
    "other title": "title alternative, alternative title, title translated, alternative",
    "subjects": "subject, subject other, subject heading, topic, θέμα, θέματα, "
    "θεματικές επικεφαλίδες, sujet, schlagwörter",
    "subjects:lcsh": "subject lcsh, lcsh, lc subject, lcsh subject, lcsh subject heading",
    "subjects:mesh": "subject mesh, mesh",
    "subjects:fast": "subject fast",
    "subjects:keywords": "keyword, subject keyword, λέξεις κλειδιά",
    "creator": "author, creator, contributor author, contributor, contributor editor, 100a, 700a, "
    "συγγραφέας, συγγραφείς, δημιουργός, auteur, autor",
    "date": "year, date, date issued, issued, publication year, publication date, pub year, "
    "copyright date, 260c, 264c, έτος, έτος έκδοσης, χρονολογία, année, jahr",
    "publisher": "publisher, publisher code, 260b, 264b, εκδότης, εκδοτικός οίκος",
    "language": "language, language iso, lang, γλώσσα",
    "class:lcc": "locc, lcc, lc class, lc classification, lc call number, subject lcc, 050, 050a",
    "class:ddc": "ddc, dewey, dewey number, subject ddc, 082, 082a",
    "class": "class, class number, classification, subject classification, call number, "
    "item call number, ταξιθετικός αριθμός, ταξινομικός αριθμός",
    "isbn": "isbn, identifier isbn, 020, 020a",
    "summary": "summary, abstract, description abstract, description, 520, 520a, περίληψη",
    "link": "url, identifier uri, item uri, 856u",
    "number": "id, biblionumber, record id, record number, item id, control number, bib id, "
    "o id, text#, text number, 001, κωδικός, αριθμός εγγραφής",
    "ignore": "ignore",
}
_PREFIX = re.compile(
    r"(?:dc|dcterms|dct|dublin core|biblio|biblioitems|items)\s*[.:]", re.IGNORECASE
)
_SUFFIX = re.compile(r"(?:\[([\w-]*)\]| ?@([\w-]+))$")
_SOURCE = re.compile(r"=?(6\d\d)?[ _.]*[$‡ǂ|]{1,2}2")
_NUMBER = re.compile(r"(?<=[^\W\d]) ?\d$")


class CatalogueColumn(NamedTuple):
    role: str
    scheme: str = ""
    lang: str = ""
    tag: str = ""
    code: str = ""
    """With `tag`, the subfield of a subject that it is named for."""


@cache
def _roles() -> dict[str, CatalogueColumn]:
    return {
        key(spelling).replace(" ", ""): CatalogueColumn(*name.split(":"))
        for name, titles in _TITLES.items()
        for title in titles.split(", ")
        for spelling in (title, f"{title}s")
    }


@lru_cache(maxsize=1024)
def catalogue_column(title: str) -> CatalogueColumn | None:
    """`Title`, `dc.subject.lcsh[en_US]`, `Subject 2` or `650x`. None if it is unknown."""
    title = title.strip().replace("(s)", "")
    if not title or len(title) > 80:
        return None
    if source := _SOURCE.fullmatch(title):
        return CatalogueColumn("vocabulary", tag=source[1] or "")
    suffix = _SUFFIX.search(title)
    code = (suffix[1] or suffix[2] or "").replace("_", "-").partition("-")[0] if suffix else ""
    lang = (code and language_in_title(code)) or ""
    name = _PREFIX.sub("", title[: suffix.start()] if suffix else title, 1).replace("$", "")
    if column := _roles().get(_NUMBER.sub("", key(name)).replace(" ", "")):
        return column._replace(lang=lang)
    own = column_for(title)
    if own and own.code and own.tag[:1] in ("", "6"):
        return CatalogueColumn("subjects", "", "", own.tag, own.code)
    is_heading = own and own.role in ("heading", "whole") and not own.code
    return CatalogueColumn("subjects", "", own.lang) if own and is_heading else None

"""What is known of a new book: the words by which its subjects are sought."""

import re
from collections.abc import Iterator, Sequence
from dataclasses import replace
from pathlib import Path
from typing import NamedTuple

from ontology_builder import readers
from ontology_builder.errors import InputError
from ontology_builder.model.records import Rejected
from ontology_builder.model.titles import TitleRecord
from ontology_builder.text import tidy
from ontology_builder.text.messages import joined

LONGEST_TEXT = 4_000
"""So many characters of a book's text are read. A summary's subject is plain long before that."""
_FIELD = re.compile(
    r"^[ \t]*=?(\d{3})(?:[ \t]+|(?=[\d#_\\]{0,2}[ \t]*[$‡ǂ|]+[a-z]))(.*)", re.MULTILINE
)
_INDICATORS = re.compile(r"^[\d#_\\](?: ?[\d#_\\])?(?!\d)")
_CODE = re.compile(r"[$‡ǂ|]+[a-z\d]")
_SUBFIELD = re.compile(r"[$‡ǂ|]+([a-z\d])([^$‡ǂ|]*)")
_NO_WORDS = {"245": "ch", "200": "bfgz"}
"""A title's subfields that say who made the book, or in what medium."""
_TAGS = (
    (["245"], ["246", "490", "505", "520"], ["100", "110", "700", "710"]),
    (["200"], ["225", "327", "330", "510", "517"], ["700", "701", "702", "710"]),
)


class Book(NamedTuple):
    title: str
    more: str = ""
    """Its summary, contents, series and other titles."""
    creators: Sequence[str] = ()
    record: str = ""

    @property
    def text(self) -> str:
        return f"{self.title}\n{self.more}"[:LONGEST_TEXT]


def book_of(record: TitleRecord) -> Book:
    """Its subjects are left out."""
    said = record.description
    more = [x.value for x in record.facts if x.name in ("summary", "contents", "other_title")]
    more += [x.value for x in record.facts if x.name == "series"]
    return Book(
        f"{said.title}: {said.subtitle}" if said.subtitle else said.title,
        "\n".join(more),
        [name.label for name in record.names if name.relation == "creator"],
        record.number.value if record.number else str(record.place.number),
    )


def books_in(path: Path, options: readers.ReadOptions) -> Iterator[Book]:
    """Those of a MARC file or a sheet. One that cannot be read stops it, so none is missed."""
    is_empty = True
    for entry in readers.read([path], replace(options, titles_only=True)):
        if isinstance(entry, Rejected):
            raise InputError(joined(": ", [str(entry.place), entry.cause]))
        if isinstance(entry, TitleRecord) and not entry.deleted:
            is_empty = False
            yield book_of(entry)
    if is_empty:
        raise InputError.saying(
            "%(file)s: it has no titles. Give bibliographic records, or a sheet with a column "
            "Title.",
            file=path,
        )


def book_in(text: str) -> Book:
    """A title, a title with a summary beneath it, or a record with a field to a line."""
    found = _FIELD.findall(text)
    fields = [(tag, _words_of(tag, rest)) for tag, rest in found] if _is_record(found) else []

    def said(tags: Sequence[str]) -> list[str]:
        return [tidy(own).strip(" /:;,.") for tag, own in fields if tag in tags]

    # 200 is UNIMARC's title, and its other tags mean other things than in MARC 21.
    title, more, creators = _TAGS[0] if said(_TAGS[0][0]) else _TAGS[1]
    if not said(title):
        first, _, rest = text.strip().partition("\n")
        return Book(tidy(first), rest)
    return Book(said(title)[0], "\n".join(said(more)), said(creators))


def _is_record(fields: Sequence[tuple[str, str]]) -> bool:
    """`200 years of jazz` is a title, though it begins as a field does."""
    return len(fields) > 2 or any(
        _INDICATORS.match(rest) or _CODE.match(rest) for _, rest in fields
    )


def _words_of(tag: str, field: str) -> str:
    """A field's words, without its indicators, statement of responsibility, role or numbers."""
    dropped = _NO_WORDS.get(tag, "cefg") + "0123456789"
    # Many displays leave out the first $a, so the words before any code count too.
    return _SUBFIELD.sub(
        lambda own: "" if own[1] in dropped else f" {own[2]}", _INDICATORS.sub("", field)
    )

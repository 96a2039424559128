"""The alphabetical index of concepts in use."""

from itertools import islice

from flask import Response

from browser.protocols.skosmos import vocabulary
from browser.protocols.skosmos.replies import Concepts, Paging, localname, reply
from ontology_builder.errors import QueryError
from ontology_builder.search import letter_of
from ontology_builder.store import index
from ontology_builder.store.index import VARIANT_ROLE
from ontology_builder.text import sort_key, tidy

_OTHER = "0-9"
"""Skosmos's name for the index's `#`, which holds symbols too."""


def letters() -> Response:
    concepts = Concepts()
    alphabet = index.Alphabet(concepts.store, concepts.lang)
    known = alphabet.letters(index.in_use(concepts.store))
    found = sorted(known - {"#"}, key=sort_key) + [_OTHER] * ("#" in known)
    context = {"indexLetters": {"@id": "onki:indexLetters", "@container": "@list"}}
    return reply({"uri": "", "indexLetters": found}, context | vocabulary.own_base(), concepts.lang)


def under_letter(letter: str) -> Response:
    concepts, paging = Concepts(), Paging()
    if len(letter := tidy(letter)) != 1 and letter not in (_OTHER, "!*"):
        raise QueryError(f'Give one letter, "{_OTHER}" or "*" after "index/".')
    store, own = concepts.store, letter_of(letter)
    start = sort_key(own) if own != "#" else None
    walk = index.Alphabet(store, concepts.lang).walk(index.in_use(store), start, variants=True)
    filed = list(islice(walk, paging.offset, paging.offset + paging.limit + 1))
    labels = zip(filed, index.filed_labels(store, filed), strict=True)
    rows = paging.cut([row for row in labels if letter == "*" or letter_of(row[1][1]) == own])
    refs, found = index.heading_refs(store, {one.heading for one, _ in rows}), []
    for one, (role, text, lang) in rows:
        entry = concepts.named(refs[one.heading])
        entry |= {"localname": localname(entry["uri"]), "lang": lang}
        found.append(entry | {"altLabel": text} if role == VARIANT_ROLE else entry)
    context = {"indexConcepts": {"@id": "onki:indexConcepts", "@container": "@list"}}
    return reply(
        {"uri": "", "indexConcepts": found}, context | vocabulary.own_base(), concepts.lang
    )

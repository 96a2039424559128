"""Tells the kind of a string's main heading, on which the tag of its field depends."""

import re

from ontology_builder.model import Kind, Subdivision
from ontology_builder.quality.judging.authorities import Authorities
from ontology_builder.quality.judging.found import Found
from ontology_builder.quality.judging.places import is_place
from ontology_builder.quality.judging.strings import kind_of
from ontology_builder.readers.splitter.lexicon import hint
from ontology_builder.store.queries.authority_rows import is_divided_by_place

_WORD = re.compile(r"[^\W\d_]{2,}")
_OF_A_NAME = re.compile(r", [^,]*\d{3}|\. \w| family$|, [^\W\d]\.|\((?:.*\b)?(?:character|deity)\)")


def kind_for(base: Found, known: Authorities) -> Kind | None:
    """As a record says or, in a list that has no kinds, as the words leave no doubt. Else None."""
    if kind := known.kind_of(base):
        return kind
    main = base.label.main
    if base.takes_place:
        return "topic"
    if kind_of(Subdivision(main), known) == "geographic":
        return "place"
    later = _WORD.findall(main.partition("(")[0])[1:]
    is_capitalised = not main.isupper() and any(word[0].isupper() for word in later)
    is_placed = hint(main)[:2] == ("geographic", True) or is_place(Subdivision(main), known)
    if is_capitalised or is_placed or _OF_A_NAME.search(main):
        return None
    # One word may be `Music`, `Homer` or `Bible`, of which LCSH divides only the first by place.
    is_sure = later or not known.follows_lc(base) or is_divided_by_place(base.store, base.n)
    return "topic" if is_sure else None

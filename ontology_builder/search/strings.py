"""The subject string that some words could be built into, when no heading has them all."""

from ontology_builder.model import SUBDIVISION_KINDS, Ref, Term
from ontology_builder.search.headings import HeadingSearch
from ontology_builder.search.query import Query
from ontology_builder.store.database import Store
from ontology_builder.text.folds import fold

_MOST_WORDS = 8
_LONGEST_TERM = 4


def buildable(store: Store, text: str, lang: str) -> str | None:
    """A heading that some of the words name, and after it the subdivisions that the rest name."""
    words = fold(text).split()
    found: list[tuple[Ref | None, Term | None]] = []
    start = 0
    while start < len(words) <= _MOST_WORDS:
        for end in range(min(len(words), start + _LONGEST_TERM), start, -1):
            search = HeadingSearch(store, Query(" ".join(words[start:end])))
            heading = next(iter(search.named()), None)
            term = next((x for facet, x in search.terms_named() if facet != "context"), None)
            if heading or term:
                found.append((heading, term))
                break
        start = end
    # The heading is the term that could least well be a subdivision.
    mains = [own for own in found if own[0]]
    main = min(mains, key=lambda own: own[1].headings if own[1] else 0, default=None)
    rest = [own[1] for own in found if own is not main and own[1]]
    if not (main and main[0] and rest):
        return None
    rest.sort(key=lambda term: SUBDIVISION_KINDS.index(term.kind or "topical"))
    return "--".join([main[0].label_in(lang)[0], *(term.label_in(lang)[0] for term in rest)])

"""Where the references lead a search: to headings of ours, and to theirs that we lack."""

from collections.abc import Iterator, Sequence
from typing import NamedTuple

from ontology_builder.model import Heading, Ref
from ontology_builder.recommending.mentions import mentions, phrases_of
from ontology_builder.search import search_headings
from ontology_builder.store import Store
from ontology_builder.store.index import sets
from ontology_builder.store.queries import headings
from ontology_builder.store.titles import usage
from ontology_builder.text import key
from ontology_builder.text.folds import fold

_LEVELS_UP, _MOST_LINKED, _LONGEST_QUERY = 3, 30, 200


class Lead(NamedTuple):
    heading: Ref
    """Ours."""
    via: Ref
    """The reference's heading that the words name."""
    relation: str
    """What ours is to that one: `same`, `broader`, `related` or `narrower`."""


def leads(store: Store, references: Sequence[Store], text: str, limit: int = 5) -> list[Lead]:
    """Our headings that are nearest to one that the whole text names in a reference."""
    words, found = tuple(fold(text[:_LONGEST_QUERY]).split()), dict[int, tuple[Ref, str]]()
    phrases = {own: run for own, run in phrases_of(" ".join(words)).items() if run == words}
    for reference in references:
        numbers = dict.fromkeys(one.heading for one in mentions(reference, phrases))
        for named in headings.read(reference, list(numbers)):
            if own := usage.equivalent(store, named):
                found.setdefault(own, (named.ref, "same"))
                continue
            for own, relation in _linked(store, reference, named):
                found.setdefault(own, (named.ref, relation))
    refs = sets.heading_refs(store, found)
    return [Lead(refs[n], *found[n]) for n in found][:limit]


def _linked(store: Store, reference: Store, named: Heading) -> Iterator[tuple[int, str]]:
    """Each way up is followed only as far as the first heading that we have."""

    def read(refs: Sequence[Ref]) -> list[Heading]:
        return [headings.get(reference, ref.id) for ref in refs[:_MOST_LINKED]]

    level = read(named.linked("broader"))
    for _ in range(_LEVELS_UP):
        ours = [(one, usage.equivalent(store, one)) for one in level]
        yield from ((own, "broader") for _, own in ours if own)
        level = read([above for one, own in ours if not own for above in one.linked("broader")])
    for relation, refs in (
        ("related", named.linked("related")),
        ("narrower", named.linked("narrower")),
    ):
        yield from ((own, relation) for one in read(refs) if (own := usage.equivalent(store, one)))


def lacking(store: Store, references: Sequence[Store], text: str, limit: int = 5) -> list[Ref]:
    """The references' headings that a search finds, and that we do not have.

    One that several have is offered once, from the first.
    """
    found: dict[str, Ref] = {}
    for reference in references:
        for ref in search_headings(reference, text, 2 * limit):
            if ref.status == "established" and not usage.equivalent(
                store, headings.get(reference, ref.id)
            ):
                found.setdefault(key(ref.label), ref)
    return list(found.values())[:limit]

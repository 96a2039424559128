"""What several rules need to know of the vocabulary, each part read once and when first asked."""

from collections.abc import Collection, Iterator
from functools import cached_property
from typing import NamedTuple

from ontology_builder.model import NAME_KINDS, Heading, LinkType, Mapping
from ontology_builder.quality.checks.findings import Fault, Value
from ontology_builder.quality.checks.hierarchy import Hierarchy
from ontology_builder.store.database import Store
from ontology_builder.store.facts import matches
from ontology_builder.store.queries import details, heading_rows, headings, label_rows, link_rows
from ontology_builder.store.queries.heading_rows import Standing
from ontology_builder.store.queries.label_rows import LabelRow
from ontology_builder.store.queries.link_rows import LinkRow

_FEW_SUBJECTS = 0.1


class MappedLink(NamedTuple):
    """A mapping as the link that SKOS takes it for. A concept outside the store is below 0."""

    source: int
    target: int
    type: LinkType
    holder: int
    """The end that has the mapping."""
    mapping: Mapping


class Survey:
    def __init__(self, store: Store) -> None:
        self.store = store

    def find(self, heading_id: str) -> Heading:
        return headings.get(self.store, heading_id)

    @cached_property
    def standings(self) -> dict[int, Standing]:
        return heading_rows.standings(self.store)

    @cached_property
    def established(self) -> set[int]:
        return {n for n, own in self.standings.items() if own.status == "established"}

    @cached_property
    def subjects(self) -> set[int]:
        """The established headings, less names and works, which follow other rules."""
        return {n for n in self.established if self.standings[n].kind not in NAME_KINDS}

    @property
    def is_name_file(self) -> bool:
        """Its few subjects are jurisdictions, which nobody set out to link."""
        return len(self.subjects) < _FEW_SUBJECTS * len(self.established)

    @cached_property
    def links(self) -> list[LinkRow]:
        return link_rows.links(self.store)

    def links_of(self, *types: LinkType) -> Iterator[LinkRow]:
        """Those that lead from one heading to another."""
        return (link for link in self.links if link.type in types and link.source != link.target)

    @cached_property
    def broader(self) -> dict[int, list[int]]:
        found: dict[int, list[int]] = {}
        for source, target in dict.fromkeys((x.source, x.target) for x in self.links_of("broader")):
            found.setdefault(source, []).append(target)
        return found

    @cached_property
    def hierarchy(self) -> Hierarchy:
        """As SKOS has it, with each subdivided heading under its base. Only linked ones count."""
        return self._hierarchy_with([])

    @cached_property
    def mapped_hierarchy(self) -> Hierarchy:
        """The same, with broader and narrower matches too."""
        return self._hierarchy_with(self.mapped_links)

    def _hierarchy_with(self, mapped: list[MappedLink]) -> Hierarchy:
        matched: dict[int, list[int]] = {}
        for link in mapped:
            if link.type == "broader" and link.source != link.target:
                matched.setdefault(link.source, []).append(link.target)
        parents: dict[int, list[int]] = {}
        waiting = [end for x in self.links_of("broader", "related") for end in (x.source, x.target)]
        waiting += [end for link in mapped for end in link[:2]]
        while waiting:
            if (n := waiting.pop()) not in parents:
                base = self.standings[n].base if n > 0 else None
                parents[n] = [*self.broader.get(n, ()), *matched.get(n, ())]
                parents[n] += [base] if base else []
                waiting += parents[n]
        return Hierarchy(parents)

    @cached_property
    def mapped_links(self) -> list[MappedLink]:
        rows = [x for x in details.mappings(self.store) if x[1] in ("broad", "narrow", "related")]
        if not rows:
            return []
        iris = {iri for _, _, iri in rows}
        numbers = {iri: n for n, iri in details.iris(self.store) if iri in iris}
        ours = f"{self.store.settings.base_iri}headings/"
        for iri in sorted(iris - numbers.keys()):
            own = matches.by_id(self.store, iri[len(ours) :]) if iri.startswith(ours) else None
            numbers[iri] = own.n if own else -1 - len(numbers)
        return [
            MappedLink(
                *((numbers[iri], n) if kind == "narrow" else (n, numbers[iri])),
                "related" if kind == "related" else "broader",
                n,
                Mapping(kind, iri),
            )
            for n, kind, iri in rows
        ]

    @cached_property
    def implied_parents(self) -> dict[int, list[int]]:
        """The levels that are only implied, each with the established bodies entered under it."""
        above: dict[int, list[int]] = {}
        for body, parent in link_rows.entered_under_implied(self.store):
            above.setdefault(body, []).append(parent)
        under: dict[int, list[int]] = {}
        for body in above.keys() & self.established:
            waiting = list(above[body])
            while waiting:  # Each label is shorter than the last, so this ends.
                under.setdefault(parent := waiting.pop(), []).append(body)
                waiting += above.get(parent, ())
        return under

    @cached_property
    def same_keys(self) -> list[list[LabelRow]]:
        return label_rows.labels_sharing_a_key(self.store)

    @cached_property
    def languages(self) -> dict[str, set[int]]:
        return label_rows.languages(self.store)


def exceptions(
    lacking: Collection[int], total: int, usual: float, **values: Value
) -> Iterator[Fault]:
    """Report the headings that lack something, if the vocabulary is in the habit of having it.

    It is if a share of `usual` have it. A few exceptions are a finding each, and many are one.
    """
    if not lacking or total - len(lacking) < usual * total:
        return
    if len(lacking) <= max(10, min(total / 20, 100)):
        yield from (Fault("one", [n], values) for n in lacking)
    else:
        counts = {"count": len(lacking), "total": total}
        yield Fault("many", [], values | counts, list(lacking), about=repr(values))

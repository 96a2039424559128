"""What is being published, and what SKOS and OWL say of a heading in the same words."""

from collections.abc import Callable, Iterable, Iterator
from functools import cached_property
from operator import attrgetter, itemgetter
from typing import NamedTuple
from urllib.parse import quote

from pyroaring import BitMap

from ontology_builder.formats.rdf import terms
from ontology_builder.formats.rdf.resource import Resource, Statement, Text
from ontology_builder.formats.rdf.wellformed import wellformed_iri, wellformed_tag
from ontology_builder.model import Heading, Label, Link, Ref, Term
from ontology_builder.model.disciplines import Group, Placing, groups
from ontology_builder.model.terms import composed_marks
from ontology_builder.store.database import Store
from ontology_builder.store.queries import (
    heading_rows,
    headings as stored_headings,
    terms as stored_terms,
    top,
)
from ontology_builder.text.messages import message
from ontology_builder.writers.options import WriteOptions

STATEMENT = itemgetter(0, 1)
"""The statement in one of `Publication.labels`."""
_DESIGNATOR = attrgetter("designator")


class Noted(NamedTuple):
    """What is gathered while headings are written. Their order makes no difference to it."""

    examples: dict[str, str]
    """For each kind of thing that had to be left out or changed, the first in the alphabet."""
    sentences: set[str]
    terms: set[str]
    """Those that an ontology has used, and so must declare."""

    def add(self, what: str, example: str) -> None:
        self.examples[what] = min(example, self.examples.get(what, example))

    def update(self, other: "Noted") -> None:
        for what, example in other.examples.items():
            self.add(what, example)
        self.sentences.update(other.sentences)
        self.terms.update(other.terms)

    def remarks(self) -> list[str]:
        said = message('%(what)s, such as "%(example)s".')
        examples = sorted(self.examples.items())
        return [*(said.filled(what=x, example=y) for x, y in examples), *sorted(self.sentences)]


class Publication:
    """The public part of a store, or of one branch of it, under IRIs that any parser accepts."""

    def __init__(self, store: Store, options: WriteOptions) -> None:
        self.store = store.public()
        self.options = options
        settings = store.settings
        self.base = wellformed_iri(settings.base_iri) or "urn:x-base:" + quote(settings.base_iri)
        self.noted = Noted({}, set(), set())
        self.remark = self.noted.add

    def headings(self) -> Iterator[Heading]:
        return stored_headings.iter_headings(self.store, self.options.under)

    def subdivisions(self) -> Iterator[Term]:
        return filter(self.includes, stored_terms.iter_subdivisions(self.store))

    def contexts(self) -> Iterator[Term]:
        return filter(self.includes, stored_terms.iter_contexts(self.store))

    def includes(self, thing: Ref | Term) -> bool:
        return not self.options.under or thing.id in self._branch

    def among(self, members: BitMap) -> BitMap:
        """Those of these headings that are published."""
        return members & self._numbers if self.options.under else members

    @cached_property
    def _numbers(self) -> BitMap:
        return BitMap(heading_rows.numbers(self.store, self._branch))

    @cached_property
    def _branch(self) -> set[str]:
        ids = set()
        for heading in self.headings():
            ids |= {heading.id, *(term.id for term in (*heading.subdivisions, *heading.contexts))}
        return ids

    def uri(self, heading: Heading | Ref) -> str:
        if heading.iri:
            if (iri := self.outside_iri(heading.iri)) and not iri.startswith(terms.RESERVED):
                return iri
            self.remark(
                message("Headings whose own IRI cannot be used were given a new one"), heading.iri
            )
        return f"{self.base}headings/{heading.id}"

    def subdivision_uri(self, subdivision: Term) -> str:
        return f"{self.base}subdivisions/{subdivision.id}"

    def context_uri(self, context: Term) -> str:
        return f"{self.base}contexts/{context.id}"

    def group_uri(self, group: Group) -> str:
        return f"{self.base}disciplines/{group.code}"

    def groups(self) -> Iterator[tuple[Group, BitMap]]:
        """Those that have something of what is published, each with its own main headings."""
        known = top.top_of(self.store)
        for code, group in groups().items():
            if self.among(known.within(code)):
                yield group, self.among(known.mains.get(code, BitMap()))

    def placings(self, batch: Iterable[Heading]) -> dict[str, Placing]:
        return top.placings(self.store, [x.id for x in batch if not x.main])

    def outside_iri(self, iri: str) -> str | None:
        mended = wellformed_iri(iri)
        if mended and mended != iri:
            self.remark(
                message("Characters that may not stand in an IRI were percent-encoded"), iri
            )
        return mended

    def text(self, text: str, lang: str) -> Text:
        tag = wellformed_tag(lang)
        if tag != lang:
            self.remark(message("Malformed language tags were cut short"), lang)
        return text, tag

    def labels(
        self, heading: Heading, preferred: str = "skos:prefLabel"
    ) -> list[tuple[str, Text, Label]]:
        """Each label with its property: one preferred in a language, and none twice (S13, S14)."""
        if len(heading.labels) == 1 and not heading.variants and not heading.hidden:
            label = heading.label
            if wellformed_tag(label.lang) == label.lang:
                return [(preferred, (label.text, label.lang), label)]
        found: list[tuple[str, Text, Label]] = []
        for label in heading.labels.values():
            text = self.text(label.text, label.lang)
            taken = text[1] in {other[1] for _, other, _ in found}
            found.append(("skos:altLabel" if taken else preferred, text, label))
        found += [("skos:altLabel", self.text(x.text, x.lang), x) for x in heading.variants]
        found += [("skos:hiddenLabel", self.text(x.text, x.lang), x) for x in heading.hidden]
        first: dict[Text, tuple[str, Text, Label]] = {}
        for entry in found:
            first.setdefault(entry[1], entry)
        return list(first.values())

    def term_labels(self, term: Term) -> list[Statement]:
        labels = term.labels if term.translations else {term.lang: term.label}
        return [("rdfs:label", self.text(text, lang)) for lang, text in labels.items()]

    def facts(self, heading: Heading) -> list[Statement]:
        """Its notes and mappings, and what lets a store know it again."""
        said: list[Statement] = []
        for note in heading.notes:
            if note.kind in terms.NOTES:
                said.append((terms.NOTES[note.kind], self.text(note.text, note.lang)))
        for mapping in heading.mappings:
            if iri := self.outside_iri(mapping.iri):
                said.append((terms.MAPPINGS[mapping.kind], iri))
            else:
                self.remark(message("Mappings to what is no IRI were left out"), mapping.iri)
        for value, scheme in heading.identifiers:
            if scheme or value.startswith("("):
                value = f"({quote(scheme, safe=' :/@')}){value}"
            said.append(("dct:identifier", (value, "")))
        if heading.status == "deprecated":
            said.append(("owl:deprecated", True))
        elif heading.status != "established":
            said.append(("hd:status", (heading.status, "")))
        if len(heading.labels) > 1:
            said.append(("hd:primaryLanguage", (wellformed_tag(heading.label.lang), "")))
            said += [("hd:composed", (mark, "")) for mark in composed_marks(heading)]
        said.append(("hd:id", (heading.id, "")))
        return said


def designators(heading: Heading, name: Callable[[Ref], str]) -> list[Statement]:
    """What the target of each link is to the heading."""
    if not any(map(_DESIGNATOR, heading.links)):
        return []
    # A plain link beside a designated one is spelt out too, or it would be taken for the same.
    designated = {(link.type, link.target) for link in heading.links if link.designator}
    return [
        ("hd:relation", _relation(link, name(link.target)))
        for link in heading.links
        if (link.type, link.target) in designated and not link.reverse
    ]


def _relation(link: Link, target: str) -> Resource:
    said: list[Statement] = [
        ("rdfs:label", (f"{link.designator or link.type}: {link.target.label}", "")),
        ("hd:link", (link.type, "")),
        ("hd:designator", (link.designator, "")),
        ("hd:target", target),
    ]
    return Resource(None, (), said)

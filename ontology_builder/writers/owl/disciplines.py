"""The disciplines as classes, between *Topic heading* and the topics."""

from collections.abc import Callable, Iterator, Sequence

from ontology_builder.formats.rdf import terms
from ontology_builder.formats.rdf.resource import Resource, Statement
from ontology_builder.model import STATUSES_IN_USE, Heading
from ontology_builder.model.disciplines import UNPLACED, Placing, groups
from ontology_builder.store.queries import heading_rows, top
from ontology_builder.writers.rdf.publication import Publication


class Disciplines:
    def __init__(self, publication: Publication) -> None:
        self._publication = publication
        store = publication.store
        self._are_shown = top.is_shown(store, groups()[UNPLACED])
        nested = top.nesting(store).nested if self._are_shown else ()
        self._nested = set(heading_rows.ids_by_number(store, nested).values())
        self._placings: dict[str, Placing] = {}

    def classes(self, declared: Callable[[str], str]) -> Iterator[Resource]:
        uri = self._publication.group_uri
        for group, _ in self._publication.groups() if self._are_shown else ():
            if group.is_discipline or group.code == UNPLACED:
                code = f"{group.code} " if group.is_discipline else ""
                said: list[Statement] = [
                    ("rdfs:label", (code + text, lang)) for lang, text in group.labels.items()
                ]
                above = next(map(uri, group.path[:-1]), "") or declared(terms.KIND_CLASSES["topic"])
                said += [("rdfs:subClassOf", above), ("hd:gathers", (group.code, ""))]
                yield Resource(uri(group), ("owl:Class",), said)

    def prepare(self, batch: Sequence[Heading]) -> None:
        self._placings = self._publication.placings(batch)

    def superclass(self, heading: Heading, *, has_others: bool) -> str | None:
        """Its discipline, unless it stands there already through a broader term."""
        is_main_topic = heading.kind == "topic" and not heading.label.subdivisions
        if not (self._are_shown and is_main_topic and heading.status in STATUSES_IN_USE):
            return None
        placing = self._placings.get(heading.id)
        if has_others and (heading.id in self._nested or not placing):
            return None
        return self._publication.group_uri(groups()[(placing and placing.code) or UNPLACED])

    def annotations(self, heading: Heading) -> list[Statement]:
        """By these, an import tells that a class was moved."""
        if not (placing := self._placings.get(heading.id)):
            return []
        name = "hd:guessedDiscipline" if placing.guessed else "hd:discipline"
        return [(name, (str(placing.code), ""))]

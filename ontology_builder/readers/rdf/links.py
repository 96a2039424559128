"""A concept's links and mappings, less the links that our own exports only derive."""

from collections.abc import Iterator
from functools import lru_cache

from ontology_builder.formats.marc.identifiers import identifier
from ontology_builder.model import INVERSE, Identifier, LinkType, Mapping
from ontology_builder.model.records import Location, Reference, StatedLink
from ontology_builder.readers.rdf import vocabularies as known
from ontology_builder.readers.rdf.faults import Faults
from ontology_builder.readers.rdf.graph import Description, is_blank, resources, text, texts
from ontology_builder.readers.rdf.labels import LabelReader, kind_of
from ontology_builder.readers.rdf.survey import Role, Survey, namespace
from ontology_builder.readers.rdf.transitive import solely_transitive
from ontology_builder.text.parts import tidy

_LINK_TYPES = {str(link): link for link in INVERSE}
_ONWARD = {
    "broader": ("skos:broader", "gvp:broader", "isothes:superOrdinate"),
    "narrower": ("skos:narrower", "skos:member"),
}
_TWO_WAY = ("skos:broader", "skos:narrower", "skos:related")


def own_id(survey: Survey, subject: str, description: Description) -> str | None:
    """The id that a store gave the heading, in a file exported from one."""
    if "hd:id" not in description:
        return None
    owned = [x for x, _ in texts(description, "hd:id") if survey.owners[x] == subject]
    # A class into which Protégé has merged another has both ids, and its name ends in its own.
    return max(owned, key=subject.endswith, default=None)


def own_iri(survey: Survey, subject: str, description: Description) -> str | None:
    """Its IRI. The pairwise profile names classes after their labels, and gives the IRI apart."""
    if "hd:iri" in description and own_id(survey, subject, description):
        return text(description, "hd:iri") or subject
    return None if is_blank(subject) else subject


def record_numbers(iri: str | None) -> tuple[Identifier, ...]:
    """The number that an agency's IRI holds, by which the same heading in MARC is known."""
    number = identifier(iri) if iri and iri.startswith("http") else None
    return (number,) if number and number.scheme not in ("uri", "") else ()


class LinkReader:
    def __init__(self, survey: Survey, faults: Faults, lang: str | None) -> None:
        self._survey = survey
        self._faults = faults
        # The faults of a target's labels are counted once, when it is read itself.
        self._labels = LabelReader(survey, Faults(), lang)
        self._target = lru_cache(maxsize=4096)(self._look_up)

    def forget(self) -> None:
        self._target.cache_clear()

    def _look_up(self, target: str) -> tuple[Description, Role, Reference]:
        description = self._survey.describe(target)
        role = self._survey.role(target, description)
        iri = own_iri(self._survey, target, description)
        if iri and role in ("concept", "class"):
            id_ = own_id(self._survey, target, description)
            return description, role, Reference(iri=iri, id=id_)
        label, kind = self._labels.primary(target, description)
        reference = Reference(label, record_numbers(iri), iri, kind=kind or kind_of(description))
        return description, role, reference

    def links(self, subject: str, description: Description, place: Location) -> list[StatedLink]:
        designated = list(self._designated(description))
        covered = {(link.type, link.target) for link in designated}
        plain: dict[StatedLink, None] = {}
        if "skos:broaderTransitive" in description or "skos:narrowerTransitive" in description:
            description = self._with_transitive(subject, description, place)
        for name in description:
            # Getty's own hierarchy runs through guide terms, which its SKOS passes over.
            if name in known.LINKS and (name != "gvp:broader" or "skos:broader" not in description):
                for target in self._stated(name, subject, description, place):
                    if (known.LINKS[name], target) not in covered:
                        plain[StatedLink(known.LINKS[name], target)] = None
        return [*designated, *plain]

    def _with_transitive(
        self, subject: str, description: Description, place: Location
    ) -> Description:
        sole = solely_transitive(subject, description, lambda other: self._target(other)[0])
        if sole:
            self._faults.add(place, "only-transitive", subject)
        return description | {name: [*description.get(name, ()), *x] for name, x in sole.items()}

    def _stated(
        self, name: str, subject: str, description: Description, place: Location
    ) -> Iterator[Reference]:
        ours = "hd:id" in description
        if texts(description, name):
            self._faults.unread(place, "value", name)
        for target in self._past_guide_terms(name, description):
            other, role, reference = self._target(target)
            if role in ("collection", "scheme"):
                self._faults.add(place, "not-a-concept", subject)
            elif not (reference.iri or reference.label):
                self._faults.unread(place, "value", name)
            elif ours:
                if not self._is_implicit(name, subject, description, target, other):
                    yield reference
            elif name != "rdfs:seeAlso" or self._is_subject(subject, target):
                if role == "concept" and name in _TWO_WAY:
                    self._check_both_ends(name, subject, other, place)
                yield reference

    def _past_guide_terms(self, name: str, description: Description) -> Iterator[str]:
        """A BT or NT that leads to a collection, such as <boats by form>, goes on through it."""
        onward = _ONWARD.get(known.LINKS[name], ())
        waiting = list(resources(description, name))
        seen = set(waiting)
        for target in waiting:
            other, role, _ = self._target(target)
            further = resources(other, *onward) if role == "collection" else []
            waiting += [x for x in dict.fromkeys(further) if x not in seen]
            seen.update(further)
            if not further:
                yield target

    def _is_subject(self, subject: str, target: str) -> bool:
        """Whether "see also" leads to a heading, and not to a web page."""
        role = self._target(target)[1]
        return role in ("concept", "class", "outside") or namespace(target) == namespace(subject)

    def pages(self, subject: str, description: Description) -> list[str]:
        """The web pages that a concept says to see also."""
        targets = resources(description, "rdfs:seeAlso")
        return [x for x in targets if not is_blank(x) and not self._is_subject(subject, x)]

    def _is_implicit(
        self, name: str, subject: str, description: Description, target: str, other: Description
    ) -> bool:
        """Whether a link of our own export follows from the label, or from the other end's."""
        if name == "skos:broader":
            return target in description.get("hd:base", ())
        if name == "skos:narrower" and (not other or subject in other.get("hd:base", ())):
            return True
        inverse = INVERSE[known.LINKS[name]]
        return any(x[:2] == (inverse, subject) for x in self._relations(other))

    def _check_both_ends(
        self, name: str, subject: str, other: Description, place: Location
    ) -> None:
        back = {"skos:broader": "skos:narrower", "skos:narrower": "skos:broader"}.get(name, name)
        if "hd:id" not in other and subject not in other.get(back, ()):
            self._faults.add(place, "one-way", subject)

    def _relations(self, description: Description) -> Iterator[tuple[LinkType, str, str]]:
        for node in resources(description, "hd:relation"):
            relation = self._survey.graph.describe(node)
            if link := _LINK_TYPES.get(text(relation, "hd:link")):
                for target in resources(relation, "hd:target"):
                    yield link, target, tidy(text(relation, "hd:designator"))

    def _designated(self, description: Description) -> Iterator[StatedLink]:
        for link, target, designator in self._relations(description):
            # With the link itself deleted, its designator is only left over.
            names = [name for name, other in known.LINKS.items() if other == link]
            reference = self._target(target)[2]
            if target in resources(description, *names) and (reference.iri or reference.label):
                yield StatedLink(link, reference, designator)

    def mappings(self, subject: str, description: Description, place: Location) -> list[Mapping]:
        found: dict[Mapping, None] = {}
        for name, objects in description.items():
            for target in objects if name in known.MAPPINGS else ():
                # Conversions from spreadsheets often give the IRI as text.
                iri = target if isinstance(target, str) else target[0].strip()
                if is_blank(iri) or not (isinstance(target, str) or iri.startswith("http")):
                    self._faults.unread(place, "value", name)
                    continue
                if iri in self._survey.subjects and self._in_one_scheme(description, iri):
                    self._faults.add(place, "inner-mapping", subject)
                found[Mapping(known.MAPPINGS[name], iri)] = None
        return list(found)

    def _in_one_scheme(self, description: Description, target: str) -> bool:
        other, role, _ = self._target(target)
        own, others = (set(x.get("skos:inScheme", ())) for x in (description, other))
        return role == "concept" and bool(own & others or not (own or others))

"""A heading that a string or a number has led to, and what its own record says of it."""

from collections import Counter
from typing import NamedTuple

from ontology_builder.formats.marc.attributes import takes_place
from ontology_builder.formats.marc.identifiers import CANCELLED, identifier, iri_of
from ontology_builder.formats.marc.record import MarcRecord
from ontology_builder.model import LC_RECORD, Heading, Identifier, Label
from ontology_builder.model.settings import is_local
from ontology_builder.store import Store
from ontology_builder.store.facts.matches import HeadingRow
from ontology_builder.store.queries import headings
from ontology_builder.text import qualifiers, split_parts
from ontology_builder.text.language import script_language


class Found(NamedTuple):
    """A heading that a string names, with its label in the string's language."""

    store: Store
    n: int
    heading: Heading
    label: Label
    has_namesake: bool = False
    """Whether the string could as well be another record, as in a list that has no kinds."""

    @property
    def uri(self) -> str:
        """Its own IRI, the one that its agency gives to its number, or else its address here."""
        numbers = (f"({x.scheme}){x.value}" for x in self.heading.identifiers if x.scheme)
        known = self.heading.iri or next(filter(None, map(iri_of, numbers)), None)
        return known or self.store.settings.heading_uri(self.heading)

    @property
    def public_uri(self) -> str | None:
        """The IRI to put into a title's record, if it has one that others can follow."""
        settings = self.store.settings
        agencies = (iri_of(f"({x.scheme}){x.value}") for x in self.numbers if x.scheme)
        is_published = self.heading.status == "established" and not settings.is_local
        here = settings.heading_uri(self.heading) if is_published else None
        uri = self.heading.iri or next(filter(None, agencies), here)
        return uri if uri and not self.has_namesake and not is_local(uri) else None

    @property
    def numbers(self) -> list[Identifier]:
        """Those of its own record, without any that it has taken over from another."""
        own = []
        if record := self._record("marc21"):
            own.append(identifier(record.control("001"), record.control("003")))
            own.append(identifier(record.get("010", "a"), "DLC"))
        elif record := self._record("unimarc"):
            own.append(identifier(record.control("001")))
        own.append(identifier(self.heading.iri or ""))
        counts = Counter(number.scheme for number in self.heading.identifiers)
        for number in self.heading.identifiers:
            is_sole = counts[number.scheme] == 1 and number.scheme != CANCELLED
            if is_sole and (number.scheme == "DLC" or not record):
                own.append(identifier(number.value, number.scheme))
        return list(dict.fromkeys(filter(None, own)))

    @property
    def is_typed(self) -> bool:
        """Whether its kind can be trusted. A sheet calls everything a topic."""
        return self.heading.kind != "topic" or bool(headings.original(self.store, self.heading.id))

    @property
    def takes_place(self) -> bool | None:
        """Whether a place may follow it, or None if nothing says."""
        for name, value, _ in self.heading.attributes:
            if name == "subdivided_by_place":
                return value == "yes"
        if self.heading.kind != "topic" or self.heading.status != "established":
            return None
        if record := self._record("marc21"):
            return False if takes_place(record) is False else None
        original = headings.original(self.store, self.heading.id)
        return False if original and original.format == LC_RECORD else None

    @property
    def stated_form(self) -> list[str]:
        """The form that a place takes as a subdivision, if its record says."""
        forms = (x.value for x in self.heading.attributes if x.name == "subdivision_form")
        return split_parts(next(forms, ""))

    @property
    def place_form(self) -> list[str]:
        """The same, or else its label if that needs no country. Empty if it cannot be told."""
        is_plain = not (self.label.subdivisions or qualifiers(self.label.main))
        return self.stated_form or [self.label.main] * is_plain

    def _record(self, flavour: str) -> MarcRecord | None:
        original = headings.original(self.store, self.heading.id)
        is_wanted = original and original.format == flavour
        return MarcRecord.from_json(original.data) if original and is_wanted else None


def found_as(store: Store, row: HeadingRow, lang: str) -> Found:
    heading = next(headings.read(store, [row.n]))
    return Found(store, row.n, heading, heading.labels.get(lang, heading.label))


def in_language_of(text: str, found: Found, *langs: str) -> Found | None:
    """With its label in the first of these languages that it has, in the script of the text."""
    script = script_language(text)
    for lang in (*langs, script):
        label = found.heading.labels.get(lang)
        if label and script_language(label.text) == script:
            return found._replace(label=label)
    return None

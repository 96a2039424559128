"""Counts what a vocabulary has that our model cannot hold, for the import report.

The faults carry the names that qSKOS gives them. Those that the model can hold, such as cycles,
are imported as they are and left to `headings check`.
"""

from collections import Counter, defaultdict
from collections.abc import Iterator
from typing import Literal

from ontology_builder.model.records import Location, Notice
from ontology_builder.readers.repairs import Mending
from ontology_builder.text.messages import Count, Message, joined, message

Fault = Literal[
    "untagged",
    "bad-tag",
    "two-preferred",
    "label-twice",
    "empty-label",
    "one-way",
    "only-transitive",
    "top-with-broader",
    "no-tops",
    "inner-mapping",
    "not-a-concept",
    "named-by-iri",
    "copied-id",
]
Unread = Literal["undefined", "property", "note", "value", "resource", "axiom"]

PREFER_MADS = message(
    "This is LCSH without its rules, kinds and class numbers, which LC gives in MADS/RDF and not "
    "in SKOS. Use LC's subjects.madsrdf.jsonld.gz instead."
)

_EXAMPLES = 3
_MOST_NAMED = 20

_FAULTS: dict[Fault, Message] = {
    "untagged": message(
        "Labels with no language tag (qSKOS: Omitted or Invalid Language Tags) "
        "take their language from %(language)s"
    ),
    "bad-tag": message(
        "Malformed language tags (qSKOS: Omitted or Invalid Language Tags) are read as none"
    ),
    "two-preferred": message(
        "Of several preferred labels in one language (SKOS S14; qSKOS: "
        "Inconsistent Preferred Labels), the first is preferred and the rest "
        "are variants"
    ),
    "label-twice": message(
        "A text that is two of preferred, alternative and hidden label (SKOS "
        "S13; qSKOS: Disjoint Labels Violation) is kept as the first of these"
    ),
    "empty-label": message("Empty labels (qSKOS: Empty Labels) are left out"),
    "one-way": message(
        "Links that only one end states (qSKOS: Unidirectionally Related "
        "Concepts) are read from both ends"
    ),
    "only-transitive": message(
        "Transitive links that no chain of direct ones gives (qSKOS: Solely "
        "Transitively Related Concepts) are read as BT and NT"
    ),
    "top-with-broader": message(
        "Top concepts that have a broader concept (qSKOS: Top Concepts Having "
        "Broader Concepts) stand under it, and not at the top"
    ),
    "no-tops": message(
        "In a scheme that names no top concepts (qSKOS: Omitted Top Concepts), "
        "each heading with no broader term is at the top"
    ),
    "inner-mapping": message(
        "Mappings within one scheme (qSKOS: Mapping Relations Misuse) are kept "
        "as mappings, and make no BT or RT"
    ),
    "not-a-concept": message(
        "Links to a collection or a scheme, which is no concept (SKOS S9, S37), are left out"
    ),
    "named-by-iri": message("Classes with no label are named after their IRI"),
    "copied-id": message(
        "A class that has another's hd:id, as a copy does, is read as a new heading"
    ),
}
_HARMLESS = ("untagged", "one-way", "no-tops")
_UNREAD: dict[Unread, Message] = {
    "undefined": message(
        "Terms that SKOS does not define (qSKOS: Undefined SKOS Resources) are left out"
    ),
    "property": message("Properties that were not understood are left out"),
    "note": message("Notes that have no text, such as records of changes, are left out"),
    "value": message("Values of a kind that their property should not have are left out"),
    "resource": message("Resources that are not headings are left out"),
    "axiom": message("Class expressions, which a thesaurus cannot hold, are left out"),
}


class Faults:
    def __init__(self) -> None:
        self.mending = Mending()
        self.has_scheme_language = False
        self.bare_files: set[str] = set()
        """Those that have LC's subjects in SKOS."""
        self._counts: Counter[tuple[Location, Fault]] = Counter()
        self._examples: defaultdict[tuple[Location, Fault], list[str]] = defaultdict(list)
        self._unread: defaultdict[tuple[Location, Unread], Counter[str]] = defaultdict(Counter)

    def add(self, place: Location, fault: Fault, subject: str) -> None:
        self._counts[place, fault] += 1
        examples = self._examples[place, fault]
        if len(examples) < _EXAMPLES and subject not in examples and not subject.startswith("_:"):
            examples.append(subject)

    def unread(self, place: Location, what: Unread, term: str) -> None:
        self._unread[place, what][term] += 1

    def add_later(self, later: "Faults") -> None:
        """Take in what was counted further on in the file."""
        self.mending.add(later.mending)
        self.bare_files |= later.bare_files
        self._counts += later._counts
        for name, examples in later._examples.items():
            self._examples[name] = [*self._examples[name], *examples][:_EXAMPLES]
        for kind, terms in later._unread.items():
            self._unread[kind] += terms

    def notices(self, lang: str | None) -> Iterator[Notice]:
        yield from (Notice(Location(file), PREFER_MADS) for file in sorted(self.bare_files))
        yield from self.mending.notices()
        for (place, fault), count in self._counts.items():
            what = _FAULTS[fault]
            if fault == "untagged":
                source = (
                    message("the scheme (%(lang)s)", lang=lang)
                    if self.has_scheme_language
                    else f"--lang ({lang})"
                )
                what = what.filled(language=source if lang else message("their script"))
            examples = ", ".join(self._examples[place, fault])
            more = message(" (see %(examples)s)", examples=examples) if examples else ""
            said = message("%(what)s: %(count)s%(more)s.", what=what, count=Count(count), more=more)
            yield Notice(place, said, "info" if fault in _HARMLESS else "warning")
        for (place, kind), terms in self._unread.items():
            named = [
                message("%(term)s (%(count)s)", term=term, count=Count(count))
                for term, count in terms.most_common(_MOST_NAMED)
            ]
            if len(terms) > _MOST_NAMED:
                named.append(message("and %(count)s more", count=Count(len(terms) - _MOST_NAMED)))
            yield Notice(
                place,
                message("%(kind)s: %(listed)s.", kind=_UNREAD[kind], listed=joined(", ", named)),
            )

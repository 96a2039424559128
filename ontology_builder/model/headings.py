"""Headings and what belongs to them, as plain data."""

import json
from collections.abc import Sequence
from dataclasses import dataclass
from typing import Generic, Literal, NamedTuple, TypeVar, get_args

from ontology_builder.text.parts import split_parts

Kind = Literal[
    "topic",
    "place",
    "period",
    "genre",
    "person",
    "family",
    "corporate",
    "meeting",
    "work",
    "expression",
    "name-title",
]
SubdivisionKind = Literal["topical", "geographic", "chronological", "form"]
Status = Literal["established", "implied", "draft", "deprecated"]
STATUSES_IN_USE: tuple[Status, ...] = ("established", "implied")
NoteKind = Literal[
    "scope",
    "definition",
    "general",
    "reference",
    "example",
    "history",
    "change",
    "source",
    "biography",
    "editorial",
    "staff",
]
MappingKind = Literal["exact", "close", "broad", "narrow", "related"]
LinkType = Literal[
    "broader",
    "narrower",
    "related",
    "see_also",
    "replaced_by",
    "replaces",
    "creator",
    "creator_of",
    "expression_of",
    "expression",
]

KINDS: tuple[Kind, ...] = get_args(Kind)
SUBDIVISION_KINDS: tuple[SubdivisionKind, ...] = get_args(SubdivisionKind)
STATUSES: tuple[Status, ...] = get_args(Status)
NOTE_KINDS: tuple[NoteKind, ...] = get_args(NoteKind)
MAPPING_KINDS: tuple[MappingKind, ...] = get_args(MappingKind)

AGENT_KINDS: frozenset[Kind] = frozenset({"person", "family", "corporate", "meeting"})
WORK_KINDS: frozenset[Kind] = frozenset({"work", "expression", "name-title"})
NAME_KINDS = AGENT_KINDS | WORK_KINDS
"""Their brackets hold dates, places or a fuller form, and so name no context."""

NONFILING = "nonfiling"
"""The attribute that holds the article which a label begins with, and is not filed under."""
STAFF_ATTRIBUTES = frozenset({"address"})
"""With notes of kind `staff`, these stay off everything public."""

STORED_LINKS: dict[LinkType, LinkType] = {
    "broader": "narrower",
    "related": "related",
    "see_also": "see_also",
    "replaced_by": "replaces",
    "creator": "creator_of",
    "expression_of": "expression",
}
"""Each link as it is stored, and what it is called when read from its other end."""
INVERSE = STORED_LINKS | {inverse: stored for stored, inverse in STORED_LINKS.items()}


class Subdivision(NamedTuple):
    """One use of a subdivision. Its kind is None until a source states it or import guesses."""

    text: str
    kind: SubdivisionKind | None = None
    guessed: bool = False


class Label(NamedTuple):
    """A heading as written in one language: a main heading and its subdivisions, in order."""

    main: str
    subdivisions: tuple[Subdivision, ...] = ()
    lang: str = ""

    @property
    def parts(self) -> list[str]:
        parts = [self.main]
        for subdivision in self.subdivisions:  # Twice as quick as a comprehension.
            parts.append(subdivision.text)
        return parts

    @property
    def text(self) -> str:
        return "--".join(self.parts) if self.subdivisions else self.main


class Note(NamedTuple):
    kind: NoteKind
    text: str
    lang: str = ""


class Mapping(NamedTuple):
    """A link to a concept of another vocabulary."""

    kind: MappingKind
    iri: str


class Identifier(NamedTuple):
    """What a source calls one heading and no other. `scheme` says who assigned it, if known."""

    value: str
    scheme: str = ""


class Attribute(NamedTuple):
    """A fact about a heading: a birth date, a class number, a VIAF id. `scheme` names its code."""

    name: str
    value: str
    scheme: str = ""


LC_RECORD = "madsrdf"
"""The format of an `Original` that holds the rules and references of one of LC's records in RDF."""


class Original(NamedTuple):
    """The record that a heading came from, kept so that an export to its format loses nothing."""

    format: str
    data: str


class Ref(NamedTuple):
    """Enough of a heading to name it and link to it."""

    id: str
    label: str
    lang: str
    kind: Kind
    status: Status
    iri: str | None
    translations: str | None
    """Its other preferred labels as a JSON object, left unparsed since most lists need none."""

    @property
    def labels(self) -> dict[str, str]:
        return {self.lang: self.label, **json.loads(self.translations or "{}")}

    def label_in(self, lang: str) -> tuple[str, str]:
        """The label in `lang`, or else the primary one, with the language that it is in."""
        return _label_in(self.label, self.lang, self.translations, lang)


class Term(NamedTuple):
    """A subdivision or a context: text that headings share. A place's label is its whole chain."""

    id: str
    label: str
    lang: str
    translations: str | None
    headings: int
    """How many headings use it."""
    kind: SubdivisionKind | None = None
    """For a subdivision, the kind that most of its uses have."""
    heading: Ref | None = None
    """For a context, the heading of that name."""

    @property
    def labels(self) -> dict[str, str]:
        return {self.lang: self.label, **json.loads(self.translations or "{}")}

    def label_in(self, lang: str) -> tuple[str, str]:
        """The label in `lang`, or else the primary one, with the language that it is in."""
        return _label_in(self.label, self.lang, self.translations, lang)


def _label_in(label: str, own: str, translations: str | None, lang: str) -> tuple[str, str]:
    if lang != own and translations and (translated := json.loads(translations).get(lang)):
        return translated, lang
    return label, own


class Link(NamedTuple):
    """A link as read from one of its ends."""

    type: LinkType
    target: Ref
    designator: str = ""
    """What the target is to this heading ("Successor") or, if `reverse`, this to the target."""
    reverse: bool = False
    """Whether it was stated at the target's end."""


@dataclass(slots=True)
class Heading:
    """A heading as the store holds it."""

    id: str
    iri: str | None
    """The IRI that it was imported with. Otherwise its URI is made from the base IRI and id."""
    kind: Kind
    status: Status
    label: Label
    """The primary label, from which base, subdivisions and contexts are derived. A concept that
    came with no label has its IRI or identifier here, and nothing in `labels`."""
    labels: dict[str, Label]
    source: str
    changed: str
    """When it last changed, in ISO 8601 and UTC."""
    base: Ref | None = None
    main: Ref | None = None
    """The heading that is its main heading alone, if it is subdivided."""
    subdivisions: Sequence[Term] = ()
    """One for each of `label.subdivisions`; none for a draft or a deprecated heading."""
    contexts: Sequence[Term] = ()
    variants: Sequence[Label] = ()
    hidden: Sequence[Label] = ()
    """Forms that search finds and no page shows, such as misspellings."""
    links: Sequence[Link] = ()
    notes: Sequence[Note] = ()
    mappings: Sequence[Mapping] = ()
    identifiers: Sequence[Identifier] = ()
    attributes: Sequence[Attribute] = ()
    composed: Sequence[str] = ()
    """The languages whose label nobody stated: it follows from the labels of its terms."""

    @property
    def stated(self) -> list[Label]:
        """Its preferred labels that are not composed, the primary one first."""
        return [label for lang, label in self.labels.items() if lang not in self.composed]

    @property
    def ref(self) -> Ref:
        others = {lang: x.text for lang, x in self.labels.items() if lang != self.label.lang}
        translations = json.dumps(others, ensure_ascii=False) if others else None
        label = self.label
        return Ref(self.id, label.text, label.lang, self.kind, self.status, self.iri, translations)

    def linked(self, link_type: LinkType) -> list[Ref]:
        """The headings at the other end of its links of one type, each once."""
        found = [link.target for link in self.links if link.type == link_type]
        return found if len(found) < 2 else list(dict.fromkeys(found))


class Collection(NamedTuple):
    """A SKOS collection. Its members, concepts or other collections, are named by IRI."""

    iri: str
    labels: dict[str, str]
    members: tuple[str, ...]
    ordered: bool = False


_T = TypeVar("_T")


Named = str | Heading | Ref
"""A heading, or its id, URI, identifier, label or variant."""


@dataclass(frozen=True, slots=True)
class Page(Generic[_T]):
    """A stretch of a longer list."""

    items: Sequence[_T]
    total: int
    offset: int = 0


def parse_label(text: str, lang: str = "") -> Label:
    """A label from a heading joined by `--`, with the kinds of its subdivisions left open."""
    main, *subdivisions = split_parts(text) or [""]
    return Label(main, tuple(map(Subdivision, subdivisions)), lang)

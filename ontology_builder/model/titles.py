"""The titles behind headings, as plain data."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from hashlib import blake2b
from typing import Literal, NamedTuple

from ontology_builder.model.headings import Identifier, Ref
from ontology_builder.model.records import Location, Reference, StatedLink
from ontology_builder.support.json_text import to_json
from ontology_builder.text import identity

FactName = Literal[
    "language",  # A BCP 47 tag.
    "content_type",  # RDA's English term, where it has one.
    "identifier",  # With its scheme: isbn, issn, doi.
    "class_number",  # With its scheme: ddc, lcc, udc.
    "series",  # With the number within it.
    "link",  # An http or https URL, with its caption.
    "location",  # With its call number. Either may be empty.
    "other_title",
    "summary",
    "contents",
    "note",
]
Relation = Literal["creator", "work", "expression", "series"]


class Description(NamedTuple):
    """What a title says of itself, without the punctuation that parts the elements."""

    title: str
    subtitle: str = ""
    responsibility: str = ""
    edition: str = ""
    place: str = ""
    publisher: str = ""
    date: str = ""
    extent: str = ""
    year: int | None = None


class Fact(NamedTuple):
    name: FactName
    value: str
    detail: str = ""


class Name(NamedTuple):
    """A creator, work, expression or series, as a title names it."""

    relation: Relation
    label: str
    identifier: Identifier | None = None
    """That of its authority record."""
    roles: tuple[str, ...] = ()
    """A creator's roles: English terms where they are known, else the record's words."""
    heading: Ref | None = None
    """The heading that it stands for, if the store has one. A reader leaves it out."""

    @property
    def key(self) -> str:
        """What all its spellings have in common."""
        return identity.key(self.label)


@dataclass(slots=True)
class TitleRecord:
    """What one bibliographic record says."""

    place: Location
    description: Description
    subjects: Sequence[Reference] = ()
    links: Mapping[str, Sequence[StatedLink]] = field(default_factory=dict)
    """What the subjects' own subfields say, by main heading: a body's parent, a work's creator."""
    names: Sequence[Name] = ()
    facts: Sequence[Fact] = ()
    unfiled: int = 0
    """How many characters of the title are a leading article."""
    number: Identifier | None = None
    """Its 001, with the agency that gave it."""
    entered: str = ""
    """When the record was first made, which no revision changes."""
    revised: str = ""
    """Its 005: of two records for one title, the later wins."""
    deleted: bool = False
    left_out: Sequence[str] = ()
    """The vocabulary of each subject that was not taken."""
    digest: str = ""
    """Of all that it says, whichever of its subjects were taken."""
    harvest: str = ""
    """A digest of the subjects that were taken."""
    format: str = "marc21"
    fields: str = "{}"
    """As JSON, how often it has each field (`650`) and subfield (`650a`), and 1 for `""`."""


def digest(*values: object) -> str:
    return blake2b(to_json(values).encode(), digest_size=10).hexdigest()


class TitleRef(NamedTuple):
    """Enough of a title to list it and link to it."""

    id: str
    title: str
    subtitle: str
    creator: str
    publisher: str
    year: int | None
    lang: str


class RelatedTitle(NamedTuple):
    title: TitleRef
    shared: list[Ref]
    """The subjects that the two have in common, the rarest first."""


@dataclass(slots=True)
class Title:
    """A title as the store holds it."""

    id: str
    description: Description
    lang: str
    source: str
    subjects: Sequence[Ref] = ()
    names: Sequence[Name] = ()
    facts: Sequence[Fact] = ()
    number: str = ""
    """That of its record in the library's catalogue, if its source gave one."""

    def stated(self, name: FactName) -> list[Fact]:
        return [fact for fact in self.facts if fact.name == name]

    def named(self, *relations: Relation) -> list[Name]:
        return [name for name in self.names if name.relation in relations]

    @property
    def isbd(self) -> str:
        """Its description in the order of ISBD's areas, with their punctuation."""
        own = self.description
        series = [f"({_joined(fact.value, ' ; ', fact.detail)})" for fact in self.stated("series")]
        numbers = [x for x in self.stated("identifier") if x.detail in ("isbn", "issn", "ismn")]
        areas = [
            _joined(_joined(own.title, " : ", own.subtitle), " / ", own.responsibility),
            own.edition,
            _joined(_joined(own.place, " : ", own.publisher), ", ", own.date),
            own.extent,
            " ".join(series),
            *[f"{number.detail.upper()} {number.value}" for number in numbers],
        ]
        stated = [area for area in areas if area]
        closed = [area if area.endswith(".") else area + "." for area in stated[:-1]]
        return " — ".join(closed + stated[-1:])


def _joined(first: str, mark: str, second: str) -> str:
    return first + mark + second if first and second else first or second

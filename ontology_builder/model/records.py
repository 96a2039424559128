"""What a reader yields: one entry for each row or record, so that every one is accounted for."""

import re
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from typing import Literal, NamedTuple

from ontology_builder.model.headings import (
    Attribute,
    Collection,
    Identifier,
    Kind,
    Label,
    LinkType,
    Mapping,
    Note,
    Original,
    Status,
)
from ontology_builder.text.messages import Message, joined, message

Field = Literal[
    "labels", "variants", "hidden", "notes", "mappings", "attributes", "identifiers"
] | LinkType  # fmt: skip


_PLACE = re.compile(r'(.*?)(?:, sheet "(.+)")?(?:, (row|line|record) (\d+))?', re.DOTALL)
_UNITS = {
    "row": message("row %(number)s"),
    "line": message("line %(number)s"),
    "record": message("record %(number)s"),
}


class Location(NamedTuple):
    """Where something stands in the input."""

    file: str
    number: int | None = None
    unit: Literal["row", "line", "record"] = "row"
    sheet: str | None = None

    def __str__(self) -> str:
        sheet = f', sheet "{self.sheet}"' if self.sheet else ""
        number = f", {self.unit} {self.number}" if self.number is not None else ""
        return f"{self.file}{sheet}{number}"

    def into(self, lang: str) -> str:
        return in_words(str(self)).into(lang)

    def to_json(self) -> dict[str, object]:
        return {"file": self.file, "sheet": self.sheet, "row": self.number}


def in_words(place: str) -> Message:
    """A place that was stored as text, in a form that can be translated."""
    parts = _PLACE.fullmatch(place)
    assert parts
    sheet = [message('sheet "%(name)s"', name=parts[2])] if parts[2] else []
    number = [_UNITS[parts[3]].filled(number=parts[4])] if parts[3] else []
    return joined(", ", [parts[1], *sheet, *number])


class Reference(NamedTuple):
    """A heading that a record points to: found by id, IRI, identifier or label, or else implied."""

    label: Label | None = None
    identifiers: tuple[Identifier, ...] = ()
    iri: str | None = None
    id: str | None = None
    kind: Kind | None = None


class StatedLink(NamedTuple):
    type: LinkType
    target: Reference
    designator: str = ""


@dataclass(slots=True)
class Record:
    """What one source says about one heading. Its text has been through `text.parts.tidy`."""

    place: Location
    labels: Sequence[Label] = ()
    """Preferred labels, one for each language, the primary one first."""
    kind: Kind | None = None
    status: Status | None = None
    """None lists the heading without saying more: it is established unless the store has it as a
    draft or deprecated. `implied` only refers to it, as a "see" row does."""
    id: str | None = None
    """The store's own id, in a file that was exported from one."""
    iri: str | None = None
    identifiers: Sequence[Identifier] = ()
    variants: Sequence[Label] = ()
    hidden: Sequence[Label] = ()
    links: Sequence[StatedLink] = ()
    notes: Sequence[Note] = ()
    mappings: Sequence[Mapping] = ()
    attributes: Sequence[Attribute] = ()
    guess: str = ""
    """The discipline that an export of ours had only guessed. A heading that is new takes it."""
    original: Original | None = None
    reread: "Reread | None" = None
    """Reads a stored `original` again. With it, a newer version of a record withdraws just what
    the older one said and it does not, and spares what editors and other sources added."""
    replaces: frozenset[Field] = frozenset()
    """What the record states in full. If it is matched by id, IRI or identifier, whatever else the
    heading has of these is removed, and reported. Otherwise import only adds."""
    covers: frozenset[tuple[Field, str, str]] | None = None
    """If it can state only some labels, notes and mappings, the field, kind and language of each
    of them: a sheet's columns. `replaces` spares what has no column."""
    public: bool = False
    """Whether it comes from a public export, which knows nothing of staff notes, addresses and
    drafts. `replaces` then spares those."""
    rows: int = 1
    """How many rows of the file it accounts for: its own, and its marker rows."""
    version: str = ""
    """In a file that we exported, what the record said then. See `formats/versions.py`.

    A class that was merged in Protégé has one for each of its ids, parted by spaces."""
    merged: Sequence[str] = ()
    """The other ids of such a class."""
    dropped: frozenset[str] = frozenset()
    """The digests of what the record said when exported and says no more: in MARC of format 9,
    which has no version, and for a class that was taken out of its discipline."""
    composed: Sequence[str] = ()
    """The languages of the labels that an export of ours composed, and nobody has retyped."""


Reread = Callable[[Original], Record | None]
"""A function of a module, so that a record can be pickled."""


class CollectionRecord(NamedTuple):
    place: Location
    collection: Collection


class EmptyList(NamedTuple):
    """A sheet that has a full header and no rows, as the template does."""

    place: Location


class Skipped(NamedTuple):
    """A row or record that holds nothing to import: "blank", "repeated header"."""

    place: Location
    cause: str


class Rejected(NamedTuple):
    """A row or record that cannot be imported. The cause is a sentence, and says what to try."""

    place: Location
    cause: str

    def to_json(self) -> dict[str, object]:
        return {**self.place.to_json(), "cause": self.cause}


class Notice(NamedTuple):
    """Something the cataloguer should know. It accounts for no row.

    An `info` says how a file was read (format, encoding, where its language came from, ignored
    columns). A `warning` asks for a look. Like a rejection's cause, its text is a `message`, which
    names an option by its flag. A page translates it, and names its own field instead.
    """

    place: Location
    message: str
    level: Literal["info", "warning"] = "warning"

"""Makes a record of one row."""

from collections.abc import Callable
from typing import Any, cast

from ontology_builder.formats.sheet.cells import IRI, restore, suffixes, values, whole_number
from ontology_builder.formats.sheet.columns import Column
from ontology_builder.formats.versions import Version, guess_digest
from ontology_builder.model import (
    KINDS,
    STATUSES,
    Attribute,
    Identifier,
    Label,
    LinkType,
    Mapping,
    MappingKind,
    Note,
    NoteKind,
)
from ontology_builder.model.disciplines import DISCIPLINE, from_cell
from ontology_builder.model.records import Field, Location, Record, StatedLink
from ontology_builder.readers.sheet.header import Layout
from ontology_builder.readers.sheet.labels import LabelReader, with_guesses, with_kinds_of
from ontology_builder.readers.sheet.links import OWN_ID, LinkReader, iris_in
from ontology_builder.readers.sheet.several import may_be_several, several
from ontology_builder.readers.sheet.table import RowError
from ontology_builder.text.identity import key
from ontology_builder.text.language import language_meant
from ontology_builder.text.messages import message
from ontology_builder.text.parts import tidy

_GREEK_CHOICES = {
    "θεμα": "topic", "τοποσ": "place", "περιοδοσ": "period", "ειδοσ": "genre",
    "προσωπο": "person", "οικογενεια": "family", "συλλογικο οργανο": "corporate",
    "συνεδριο": "meeting", "εργο": "work", "εκφραση": "expression",
    "καθιερωμενη": "established", "προχειρη": "draft", "καταργημενη": "deprecated",
}  # fmt: skip
_FIELDS: dict[str, Field] = {
    "heading": "labels",
    "variants": "variants",
    "hidden": "hidden",
    "note": "notes",
    "mapping": "mappings",
    "attribute": "attributes",
    "identifiers": "identifiers",
}


class RowReader:
    def __init__(
        self,
        layout: Layout,
        labels: LabelReader,
        headings: Callable[[], set[str]],
        ids: Callable[[], set[str]],
    ) -> None:
        """`headings` gives the keys of all those in the sheet, and `ids` their ids."""
        self.labels = labels
        self._headings = headings
        self._language_at = next((at for at, _ in layout.having("language")), None)
        self._tag_at = next((at for at, _ in layout.having("tag")), None)
        self._kinds_at = {(c.detail, c.lang): at for at, c in layout.having("kinds")}
        self.exported = all(layout.having(role) for role in ("id", "kinds", "kind", "status"))
        self.links = LinkReader(layout, labels, self.exported, headings, ids)
        self._stated: frozenset[Field] = frozenset(
            cast(Field, column.detail) if column.role == "link" else _FIELDS[column.role]
            for _, column in layout.having("link", *_FIELDS)
            if column.detail != "narrower"  # An export states these links as BT alone.
        )
        self._covered = frozenset(
            (_FIELDS[column.role], column.detail, column.lang)
            for _, column in layout.having(*_FIELDS)
        )
        self._unknown: set[str] = set()
        takers: dict[str, Callable[[Record, Column, str], None]] = {
            "id": self._id,
            "iri": self._iri,
            "identifiers": self._identifiers,
            "kind": self._kind,
            "status": self._status,
            "guessed": self._guessed,
            "version": self._version,
            "variants": self._variants,
            "hidden": self._variants,
            "link": self._links,
            "note": self._notes,
            "mapping": self._mappings,
            "attribute": self._attributes,
        }
        self._takers = [(at, c, takers[c.role]) for at, c in layout.having(*takers)]
        self._cells: list[str] = []
        self._lang = ""

    def record(self, place: Location, cells: list[str], label: Label | None = None) -> Record:
        """The row's record. `label` is its heading, if that does not stand in a heading column."""
        self._cells = cells
        self._lang = self._row_language(cells) if self._language_at is not None else ""
        tag = cells[self._tag_at].strip() if self._tag_at is not None else ""
        labels, kind = self.labels.labels(cells, self._lang, tag)
        record = Record(place, [label, *labels] if label else labels, kind)
        if len(record.labels) > 1 or self._kinds_at:
            self._arrange_labels(record)
        self.add_to(record, cells)
        version = Version.parse(record.version) if record.guess else None
        if version and guess_digest(record.guess) not in version.values:
            # The code was retyped, and the question mark left.
            record.attributes = [*record.attributes, Attribute(DISCIPLINE, record.guess)]
        if not record.labels and not (record.id or (record.iri and self.exported)):
            raise RowError.saying("The row has no heading. Fill it in, or clear the row.")
        return record

    def add_to(self, record: Record, cells: list[str]) -> None:
        """Add all that a row says but its labels."""
        for at, column, take in self._takers:
            if cell := cells[at].strip():
                cell = cell.replace(column.separator, "|") if column.separator else cell
                if (
                    self.exported
                    or column.role not in ("link", "variants")
                    or not may_be_several(cell)
                ):
                    take(record, column, cell)
                    continue
                for own, value in several(column, cell, self._headings, self.labels.warnings):
                    (self._links if own.role == "link" else self._variants)(record, own, value)

    def _row_language(self, cells: list[str]) -> str:
        cell = cells[self._language_at or 0].strip()
        lang = language_meant(cell) if cell else ""
        if lang is None:
            raise RowError.saying(
                '"%(cell)s" is not a language. Use a code such as el or en.', cell=cell[:40]
            )
        return lang

    def _arrange_labels(self, record: Record) -> None:
        """Put the row's own language first, keep one label a language, and apply listed kinds."""
        labels: dict[str, Label] = {}
        for label in sorted(record.labels, key=lambda label: label.lang != self._lang):
            if labels.setdefault(label.lang, label).text != label.text:
                record.variants = [*record.variants, label]
        arranged: list[Label] = []
        for label in labels.values():
            if listed := self._listed("labels", label.lang if arranged else ""):
                label = self.labels.with_kinds(label, listed[0])
            elif arranged and self._kinds_at:
                label = with_kinds_of(arranged[0], label)
            arranged.append(label)
        record.labels = arranged

    def _listed(self, of: str, lang: str) -> list[str]:
        at = self._kinds_at.get((of, lang))
        return values(self._cells[at]) if at is not None and self._cells[at] else []

    def _id(self, record: Record, _: Column, cell: str) -> None:
        if "://" in cell and IRI.fullmatch(cell):
            record.iri = record.iri or cell
        elif self.exported or OWN_ID.fullmatch(cell):
            record.id, record.replaces, record.covers = cell, self._stated, self._covered
        else:
            record.identifiers = [*record.identifiers, Identifier(whole_number(tidy(cell)))]

    def _iri(self, record: Record, _: Column, cell: str) -> None:
        if self.exported or IRI.fullmatch(cell := cell.removeprefix("<").removesuffix(">")):
            record.iri = cell
        else:
            record.identifiers = [*record.identifiers, Identifier(tidy(cell))]

    def _identifiers(self, record: Record, _: Column, cell: str) -> None:
        found = (Identifier(restore(v), scheme) for v, _, scheme in map(suffixes, values(cell)))
        record.identifiers = [*record.identifiers, *found]

    def _kind(self, record: Record, _: Column, cell: str) -> None:
        record.kind = self._choice(cell, KINDS, message("kind of heading")) or record.kind

    def _status(self, record: Record, _: Column, cell: str) -> None:
        record.status = self._choice(cell, STATUSES, message("status"))

    def _choice(self, cell: str, choices: tuple[str, ...], what: str) -> Any:
        word = _GREEK_CHOICES.get(key(cell), key(cell).replace(" ", "-"))
        if word in choices:
            return word
        said = message(
            '"%(cell)s" is not a %(what)s (%(choices)s)',
            cell=cell[:40],
            what=what,
            choices=", ".join(choices),
        )
        if self.exported:
            raise RowError.saying("%(said)s. Choose one of those.", said=said)
        self._ignore(word, said)
        return None

    def _ignore(self, word: str, said: str) -> None:
        if word not in self._unknown:  # Another system's column of that name: once is enough.
            self._unknown.add(word)
            self.labels.warnings.append(
                message("%(said)s, and was ignored here and below.", said=said)
            )

    def _version(self, record: Record, _: Column, cell: str) -> None:
        if (version := Version.parse(cell)) is None:
            raise RowError.saying(
                "Its Row version has been altered. Export the sheet again, or clear that cell."
            )
        record.version = cell
        composed = (x for x in record.labels if version.has(x) and version.labels[x.lang].composed)
        record.composed = [label.lang for label in composed]

    def _guessed(self, record: Record, _: Column, cell: str) -> None:
        record.labels = [with_guesses(label, cell) for label in record.labels]

    def _variants(self, record: Record, column: Column, cell: str) -> None:
        found = self.labels_in(cell, column)
        listed = self._listed(column.role, column.lang)
        subdivided = [at for at, label in enumerate(found) if label.subdivisions]
        if len(listed) == len(subdivided):
            for at, kinds in zip(subdivided, listed, strict=True):
                found[at] = self.labels.with_kinds(found[at], kinds)
        setattr(record, column.role, [*getattr(record, column.role), *found])

    def labels_in(self, cell: str, column: Column) -> list[Label]:
        parsed = (self.labels.parse(value, column.lang or self._lang)[0] for value in values(cell))
        return [label for label in parsed if label.main]

    def _links(self, record: Record, column: Column, cell: str) -> None:
        link_type = cast(LinkType, column.detail)
        targets = self.links.targets(record.place, cell, column, self._lang)
        found = [StatedLink(link_type, target, designator) for target, designator in targets]
        record.links = [*record.links, *found] if record.links else found

    def _notes(self, record: Record, column: Column, cell: str) -> None:
        for text in values(cell):
            # An export names the language of every note that has one.
            lang = "" if self.exported else self._lang or self.labels.language(text)
            note = Note(cast(NoteKind, column.detail), restore(text), column.lang or lang)
            record.notes = [*record.notes, note]

    def _mappings(self, record: Record, column: Column, cell: str) -> None:
        for value in values(cell):
            iris = [restore(value)] if self.exported and " " not in value else iris_in(value)
            if not iris:
                self.labels.warnings.append(
                    message(
                        '"%(restore)s" is not an IRI, and was left out.', restore=restore(value)
                    )
                )
            found = (Mapping(cast(MappingKind, column.detail), iri) for iri in iris)
            record.mappings = [*record.mappings, *found]

    def _discipline(self, record: Record, cell: str) -> None:
        code, guessed = from_cell(cell)
        said = message('"%(cell)s" is not a discipline', cell=cell[:40])
        if code and guessed:
            record.guess = code
        elif code:
            record.attributes = [*record.attributes, Attribute(DISCIPLINE, code)]
        elif self.exported:
            raise RowError.saying("%(said)s. Give its letters, such as QB, or its name.", said=said)
        else:
            self._ignore(key(cell), said)

    def _attributes(self, record: Record, column: Column, cell: str) -> None:
        if column.detail == DISCIPLINE:
            self._discipline(record, cell)
            return
        for text, _, scheme in map(suffixes, values(cell)):
            name, _, value = (column.detail, "", text) if column.detail else text.partition(":")
            if not value.strip():
                raise RowError.saying(
                    'Write the attribute "%(restore)s" as "name: value".',
                    restore=restore(text)[:40],
                )
            found = Attribute(restore(name.strip()), restore(value.strip()), scheme)
            record.attributes = [*record.attributes, found]

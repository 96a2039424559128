"""Decides which heading a record is about."""

from typing import NamedTuple

from ontology_builder.formats.marc.identifiers import CANCELLED
from ontology_builder.importing.loading.finder import OWN_ID, Finder, established_form, is_from
from ontology_builder.importing.loading.intake import Intake
from ontology_builder.model import Identifier, Label
from ontology_builder.model.records import Record, in_words
from ontology_builder.store.facts.changes import Change
from ontology_builder.store.facts.matches import (
    HeadingRow,
    by_id,
    by_identifiers,
    by_label,
    edited_variants,
    identifiers_of,
    is_row_number,
    kinds_clash,
)
from ontology_builder.text.messages import message

_CROWD = 20


class Match(NamedTuple):
    heading: HeadingRow
    identified: bool
    """Whether an id, IRI or identifier says so, in which case the record may rename it."""


class Resolver:
    def __init__(self, change: Change, intake: Intake) -> None:
        self.change = change
        self.store = change.store
        self.intake = intake
        self.report = intake.report
        self.finder = Finder(change, intake)
        self.claimed: set[int] = set()
        """The headings that a record of this import has been about."""
        self._crowds: dict[Label, list[HeadingRow]] = {}

    def prepare(self, record: Record) -> None:
        """Give its subdivisions their kinds, and keep an id that no URL could hold as a name."""
        if self.intake.has_untyped:
            record.labels = [self.finder.typed(label, record.kind) for label in record.labels]
        if record.id and not OWN_ID.fullmatch(record.id):
            record.identifiers = [*record.identifiers, Identifier(record.id)]
            record.id = None

    def match(self, record: Record) -> Match | None:
        """The heading that a prepared record is about, if the store has it."""
        if self.finder.is_edited and (heading := self._superseding(record)):
            self._defer_to(heading, record)
            return Match(heading, identified=False)
        if heading := self._identified(record):
            return Match(heading, identified=True)
        if heading := self._labelled(record):
            return Match(heading, identified=False)
        return None

    def _superseding(self, record: Record) -> HeadingRow | None:
        """The heading of which an editor has made this record's a variant, by a rename or merge."""
        if not record.labels:
            return None
        parts = record.labels[0].parts
        heading = established_form(edited_variants(self.store, parts))
        if heading is None or self.finder.agrees(record.labels[:1], heading):
            return None
        if any(variant.text == heading.label for variant in record.variants):
            return None  # The record knows of the heading's present form, and overturns it.
        if record.id:
            return None
        if record.iri or record.identifiers:
            found = by_identifiers(self.store, record.iri, record.identifiers)
            return heading if any(other.n == heading.n for other in found) else None
        return None if by_label(self.store, parts).same else heading

    def _defer_to(self, heading: HeadingRow, record: Record) -> None:
        """Leave of an outdated record only what it can add without undoing the editor's work."""
        self.report.warn(
            record.place,
            message(
                'An editor has made "%(text)s" a variant of "%(label)s", and it was left so.',
                text=record.labels[0].text,
                label=heading.label,
            ),
        )
        record.labels = ()
        record.id = record.iri = record.kind = record.status = record.original = None
        targets = [self.finder.find(link.target, record.place, None) for link in record.links]
        pairs = zip(record.links, targets, strict=True)
        record.links = [link for link, target in pairs if not target or target.n != heading.n]

    def _identified(self, record: Record) -> HeadingRow | None:
        own = by_id(self.store, record.id) if record.id else None
        if own:
            found = [own]
        elif record.iri or record.identifiers:
            found = by_identifiers(self.store, record.iri, record.identifiers, cancelled=False)
            if not (found or record.id or record.status == "deprecated"):
                found = self._by_cancelled_number(record)
            if record.id:  # An export gives two ids only to two headings.
                found = [heading for heading in found if heading.n not in self.claimed]
        else:
            return None
        agreeing = [heading for heading in found if self.finder.agrees(record.labels, heading)]
        if agreeing:
            return min(agreeing, key=lambda heading: heading.status == "implied")
        if len(found) == 1 and self._may_rename(record, found[0]):
            return found[0]
        if found:
            self._part_from(record, found)
        return None

    def _by_cancelled_number(self, record: Record) -> list[HeadingRow]:
        """The heading whose place it takes, or one of the same name that has taken its place."""
        former = [x._replace(scheme="DLC") for x in record.identifiers if x.scheme == CANCELLED]
        later = by_identifiers(self.store, record.iri, record.identifiers)
        found = by_identifiers(self.store, None, former, cancelled=False)
        found += [heading for heading in later if self.finder.agrees(record.labels, heading)]
        return [x for x in found if x.n not in self.claimed and x.status != "deprecated"]

    def _may_rename(self, record: Record, heading: HeadingRow) -> bool:
        if heading.n in self.claimed:
            return False
        if record.id or record.iri or heading.status == "implied":
            return True
        # "7" in one sheet and "7" in another are two headings, not one that was renamed.
        plain = all(not x.scheme and is_row_number(x.value) for x in record.identifiers)
        return not plain or is_from(heading, record.place.file)

    def _part_from(self, record: Record, others: list[HeadingRow]) -> None:
        """Keep a record apart from the differently named headings that have its identifier."""
        first = others[0]
        theirs = {first.iri, *(x.value for x in identifiers_of(self.store, first))}
        own = filter(None, (record.iri, *(x.value for x in record.identifiers)))
        shared = next((value for value in own if value in theirs), record.id)
        self.report.warn(
            record.place,
            message(
                '"%(text)s" has the identifier %(shared)s, as "%(label)s" has '
                "(%(source)s). They were kept as separate headings.",
                text=record.labels[0].text,
                shared=shared,
                label=first.label,
                source=in_words(first.source),
            ),
        )
        record.id = None
        if record.iri and any(other.iri == record.iri for other in others):
            record.identifiers = [*record.identifiers, Identifier(record.iri)]
            record.iri = None

    def _labelled(self, record: Record) -> HeadingRow | None:
        for label in record.labels:
            found = self._namesakes(record, label)
            if not found:
                continue
            found = [
                heading
                for heading in found
                if not kinds_clash(record.kind, heading)
                and not self._is_other_concept(record, label, heading)
            ]
            if record.id:
                found = [heading for heading in found if heading.n not in self.claimed]
            if record.iri or record.identifiers:
                found = self._open_to(record, label, found)
            if heading := self.finder.only(found, label, record.kind, record.place):
                return heading
        return None

    def _namesakes(self, record: Record, label: Label) -> list[HeadingRow]:
        """Of a crowd that all have identifiers, one is enough: it only gives rise to a warning."""
        is_identified = bool(record.iri or record.identifiers)
        if is_identified and label in self._crowds:
            return self._crowds[label]
        found = self.finder.spelled(label, "preferred", record.place)
        if len(found) > _CROWD and all(
            x.status != "implied" and self.finder.is_identified(x) for x in found
        ):
            self._crowds[label] = [x for x in found if x.status != "deprecated"][:1]
        return found

    def _is_other_concept(self, record: Record, label: Label, heading: HeadingRow) -> bool:
        """Whether they share only a translation: Νόμοι and Δίκαιο may both be "Law"."""
        if len(record.labels) == 1:
            return False
        if label is record.labels[0] and heading.lang == heading.primary_lang:
            return False
        primary = (record.labels[0].lang, heading.primary_lang)
        rivals = [other for other in record.labels if other is not label and other.lang in primary]
        return not self.finder.agrees(rivals, heading)

    def _open_to(self, record: Record, label: Label, found: list[HeadingRow]) -> list[HeadingRow]:
        """The headings that a record with identifiers of its own may fill in."""
        open_ones = []
        for heading in found:
            if heading.status == "implied":
                is_open = not self.finder.contradicts(record.iri, record.identifiers, heading)
            else:
                is_open = record.status != "deprecated" and not self.finder.is_identified(heading)
            if is_open:
                open_ones.append(heading)
        twins = [h for h in found if h.lang == label.lang and h.status != "deprecated"]
        if twins and not open_ones and label is record.labels[0] and record.status != "deprecated":
            self.report.warn(
                record.place,
                message(
                    '"%(text)s" is also the label of a heading with another identifier '
                    "(%(source)s). They were kept as separate headings.",
                    text=label.text,
                    source=in_words(twins[0].source),
                ),
            )
        return open_ones

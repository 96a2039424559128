"""Writes authority records, in MARC 21 or UNIMARC and in any of their three syntaxes."""

from collections import Counter
from collections.abc import Iterator
from contextlib import closing
from typing import BinaryIO

from ontology_builder.formats.marc import marcxml
from ontology_builder.formats.marc.links import headings_above
from ontology_builder.formats.marc.marks import unmarked
from ontology_builder.formats.marc.record import FLAVOUR_NAMES, Flavour, MarcRecord
from ontology_builder.model import INVERSE, Heading, Link
from ontology_builder.store.database import Store
from ontology_builder.store.history import since
from ontology_builder.store.queries import base_rows, details, headings
from ontology_builder.store.queries.label_rows import Names
from ontology_builder.store.rows import batches, opaque_id
from ontology_builder.support.spool import Spool
from ontology_builder.text.identity import key
from ontology_builder.text.messages import Count, message
from ontology_builder.writers.marc import syntaxes
from ontology_builder.writers.marc.new_records import compose, is_named_after
from ontology_builder.writers.marc.revisions import dated, revise
from ontology_builder.writers.marc.subject_fields import subject_field
from ontology_builder.writers.marc.targets import Target, targets_of
from ontology_builder.writers.options import WriteOptions

__all__ = ["public_record", "subject_field", "write"]

_BATCH = 500


def write(store: Store, out: BinaryIO, options: WriteOptions, flavour: Flavour) -> list[str]:
    export = _Export(store, out, options, flavour)
    out.write(marcxml.OPENING if options.syntax == "xml" else b"")
    # Implied headings come last, when it is known which of them the other records imply.
    implied: Spool[Heading] = Spool()
    with closing(implied):
        for batch in batches(export.wanted(), _BATCH):
            export.write([heading for heading in batch if heading.status != "implied"])
            for heading in batch:
                if heading.status == "implied":
                    implied.append(heading)
                    export.left_out += 1
            if options.advance:
                options.advance(len(batch))
        for batch in batches(filter(export.needs_a_record, implied), _BATCH):
            export.write(batch)
            export.left_out -= len(batch)
    export.write_gone()
    out.write(marcxml.CLOSING if options.syntax == "xml" else b"")
    return export.remarks()


def public_record(store: Store, heading_id: str, flavour: Flavour, syntax: str) -> bytes:
    """One heading's record, without staff notes, or local fields that could hold anything."""
    store = store.public()
    heading = headings.get(store, heading_id)
    targets = targets_of(store, [heading], flavour)
    if kept := targets[heading.id].context:
        record = revise(heading, kept, targets)
        shown = [
            x._replace(subfields=tuple(y for y in x.subfields if (x.tag, y[0]) != ("856", "x")))
            for x in record.fields
            if x.tag.isdigit() and "9" not in x.tag[:2] and x.tag[2] != "9"
        ]
        record = record._replace(fields=shown)
    else:
        record = unmarked(compose(heading, flavour, targets, store.settings))
    data = syntaxes.serialise(record, flavour, syntax)[0]
    return marcxml.OPENING + data + marcxml.CLOSING if syntax == "xml" else data


class _Export:
    def __init__(
        self, store: Store, out: BinaryIO, options: WriteOptions, flavour: Flavour
    ) -> None:
        self.store = store
        self.out = out
        self.options = options
        self.flavour = flavour
        self.inferred: set[tuple[str, str]] = set()
        """The links of implied headings that a reader will find in the headings written."""
        self.counts: Counter[str] = Counter()
        self.examples: dict[str, str] = {}
        self.left_out = 0
        self.since = since.last_change_before(store, options.since) if options.since else None

    def wanted(self) -> Iterator[Heading]:
        if self.since is None:
            return headings.iter_headings(self.store, self.options.under)
        return since.changed(self.store, self.since)

    def write_gone(self) -> None:
        """A system keeps a record until it is sent one that is marked as deleted."""
        if self.since is None:
            return
        for heading, original in since.gone(self.store, self.since):
            survivors = [headings.get(self.store, ref.id) for ref in heading.linked("replaced_by")]
            targets = targets_of(self.store, survivors, self.flavour)
            names = Names([heading.label], [], [])
            own = targets[heading.id] = Target(heading.ref, names, original, self.flavour)
            if own.context:
                record = revise(heading, own.context, targets)
            else:
                record = compose(heading, self.flavour, targets, self.store.settings)
            record = dated(record, heading, own.context)
            self._remark(message("that mark a heading as deleted or replaced"), heading)
            self.out.write(syntaxes.serialise(record, self.flavour, self.options.syntax)[0])

    def write(self, batch: list[Heading]) -> None:
        if self.options.under:  # A kept record keeps the links that lead out of the branch.
            kept = details.originals(self.store, (heading.id for heading in batch))
            batch = [headings.get(self.store, h.id) if h.id in kept else h for h in batch]
        targets = targets_of(self.store, batch, self.flavour)
        for heading in batch:
            record = self._record(heading, targets)
            is_new = record.leader[5] == "n"
            if self.since and is_new and since.was_there(self.store, heading, self.since):
                record = record._replace(leader=f"{record.leader[:5]}c{record.leader[6:]}")
            if self.since is not None:
                record = dated(record, heading, targets[heading.id].context)
            data, losses = syntaxes.serialise(record, self.flavour, self.options.syntax)
            if losses:  # An import must not take what was lost for what a user removed.
                data = syntaxes.serialise(unmarked(record), self.flavour, self.options.syntax)[0]
            self.out.write(data)
            for loss in losses:
                self._remark(loss, heading)

    def _record(self, heading: Heading, targets: dict[str, Target]) -> MarcRecord:
        own = targets[heading.id]
        if heading.status == "implied":
            self._remark(
                message(
                    "for implied headings that no other record gives in full, marked provisional"
                ),
                heading,
            )
        if own.context is None:
            if own.original and own.original.format in FLAVOUR_NAMES:
                self._remark(
                    message("from the other MARC format, with only the modelled fields"), heading
                )
            return compose(heading, self.flavour, targets, self.store.settings)
        record = revise(heading, own.context, targets)
        if own.context.field in record.fields and own.context.infers_from(own.context.field):
            for above, links in headings_above(own.context.named):
                self.inferred.update((key(above.label.text), link.type) for link in links)
        return record

    def needs_a_record(self, heading: Heading) -> bool:
        """Whether an implied heading has anything that other records do not give it."""
        has_facts = heading.variants or heading.hidden or heading.notes or heading.mappings
        if has_facts or heading.attributes or len(heading.labels) > 1:
            return True
        if heading.links:
            return not all(self._is_given(link, heading) for link in heading.links)
        is_plain = heading.id == opaque_id("h", key(*heading.label.parts))
        is_plain = is_plain and not (heading.iri or heading.identifiers)
        return not (is_plain and base_rows.is_main_heading(self.store, heading.id))

    def _is_given(self, link: Link, heading: Heading) -> bool:
        if link.reverse:
            return True
        if is_named_after(heading.ref, link.target.label, link.type):
            return (key(heading.label.text), link.type) in self.inferred
        is_designated = link.designator and INVERSE[link.type] == link.type
        return link.target.status != "implied" and not is_designated

    def _remark(self, what: str, heading: Heading) -> None:
        self.counts[what] += 1
        self.examples.setdefault(what, heading.label.text)

    def remarks(self) -> list[str]:
        remarks: list[str] = [
            message(
                'Records %(what)s: %(count)s, such as "%(example)s".',
                what=what,
                count=Count(count),
                example=self.examples[what],
            )
            for what, count in self.counts.items()
        ]
        if self.left_out and self.since is None:
            said = message(
                "Implied headings with no record of their own: %(number)s. They are only the main "
                "heading, or a link, of other records, from which an import makes them again.",
                number=Count(self.left_out),
            )
            remarks.append(said)
        if next(headings.collections(self.store), None):
            remarks.append(message("MARC cannot carry collections. SKOS does."))
        return remarks

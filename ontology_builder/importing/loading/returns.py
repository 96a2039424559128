"""Takes back the records of a file that we exported, and compares each with its heading."""

from collections.abc import Sequence
from typing import NamedTuple

from ontology_builder.formats.marc import marks
from ontology_builder.formats.marc.record import FLAVOUR_NAMES, MarcRecord
from ontology_builder.formats.rdf.wellformed import wellformed_iri
from ontology_builder.formats.versions import LISTS, Version, by_digest, values_of, version_of
from ontology_builder.importing.loading import editions
from ontology_builder.importing.loading.applied_edits import AppliedEdits
from ontology_builder.importing.loading.comparison import Comparing, Comparison, Edits
from ontology_builder.importing.loading.finder import is_from, source_of
from ontology_builder.importing.loading.resolver import Resolver
from ontology_builder.model import NAME_KINDS, Heading, Link, Original
from ontology_builder.model.records import Location, Notice, Record, Reference, StatedLink
from ontology_builder.store.facts import matches
from ontology_builder.store.facts.matches import HeadingRow
from ontology_builder.store.history.past import Departed
from ontology_builder.store.queries import headings
from ontology_builder.text import identity
from ontology_builder.text.messages import message

_CHANGED_BUT_GONE = message(
    "“%(label)s” was changed in the file, but someone has deleted it since. To bring it back, "
    "give --overwrite."
)
_GONE = message(
    "“%(label)s” was deleted here, and stays deleted. To bring it back, give --overwrite."
)


class Returned(NamedTuple):
    """A record that came back with changes."""

    record: Record
    heading: HeadingRow
    base: Version | None
    edits: Edits
    absorbed: Sequence[str]
    """The ids of the headings that its user merged into it."""
    original: Original | None
    """The MARC record to keep, if that changes."""
    iri: str | None
    """An IRI that its user gave it."""


class Returns:
    def __init__(self, resolver: Resolver, overwrite: bool, edition: bool) -> None:
        self._edition = edition
        self._resolver = resolver
        self._change = resolver.change
        self._store = resolver.store
        self._report = resolver.report
        self._histories = resolver.finder.histories
        self.shared = Comparing(resolver.finder, self._histories, overwrite)
        self.changed: list[Returned] = []
        self.settled: set[Location] = set()
        """The names whose records stand as they were, so that nothing is inferred from them."""
        self.applied = AppliedEdits(self._change, self._report, overwrite)
        self.ids: set[str] = set()
        """Those of the headings that have a record."""
        self.names: dict[str, str] = {}
        """By the key of each label that was not retyped, the id of its record."""
        self._first_labels: dict[tuple[str, str], list[str]] = {}

    def take(self, record: Record) -> bool:
        """Compare a record that has one of our ids. False if the store never had its heading."""
        if not record.id:
            return False
        own_id, row = record.id, matches.by_id(self._store, record.id)
        if row is None:
            gone = self._histories.departed_with(own_id)
            return bool(gone and self._stays_away(record, gone, version_of(record, own_id)))
        labels = [label.text for label in record.labels]
        first = self._first_labels.setdefault((record.place.file, own_id), labels)
        if first != labels:
            return False  # A copy, whose id the loader will find to be taken.
        heading, *absorbing = self._survivor_first(record, row)
        base = version_of(record, heading.id if absorbing else own_id)
        for other in absorbing:
            if base and (theirs := version_of(record, other.id)):
                base = base._replace(values=base.values | theirs.values)
        merged_since = not absorbing and heading.id != own_id
        edits = Comparison(
            self.shared, record, base, heading, merged_since=merged_since, absorbing=absorbing
        ).edits
        row = matches.by_id(self._store, heading.id) or row if absorbing else row
        if base:
            self.applied.leave_out(record, heading, base, edits)
        self.ids.add(heading.id)
        for label in record.labels:
            if label.lang not in edits.labels and (base is None or base.has(label)):
                self.names.setdefault(identity.key(*label.parts), own_id)
        original = None if merged_since else self._original(record, row, base, edits)
        iri = None if merged_since else self._new_iri(record, [heading, *absorbing])
        self._note(record, row, edits)
        if edits or absorbing or original or iri:
            ids = [other.id for other in absorbing]
            self.changed.append(Returned(record, row, base, edits, ids, original, iri))
        else:
            self._report.rows["unchanged"] += record.rows
        return True

    def _note(self, record: Record, row: HeadingRow, edits: Edits) -> None:
        if self._is_back(record, row):
            edits.status = "established"
        self._resolver.claimed.add(row.n)
        self._resolver.finder.returned_files.add(record.place.file)
        if record.kind in NAME_KINDS and not edits.labels:
            self.settled.add(record.place)

    def _is_back(self, record: Record, row: HeadingRow) -> bool:
        """Whether an edition has again what the one before it lacked."""
        is_listed = self._edition and (row.status, record.status) == ("deprecated", "established")
        return is_listed and editions.was_withdrawn(self._change, row.n, in_an_edition=True)

    def _survivor_first(self, record: Record, row: HeadingRow) -> list[Heading]:
        """The record's heading or, for classes that were merged in Protégé, those of all ids."""
        others = (matches.by_id(self._store, own) for own in record.merged)
        ids = dict.fromkeys(own.id for own in (row, *others) if own)
        found = [headings.get(self._store, own) for own in ids]
        if len(found) == 1:
            return found
        texts = [label.text for label in record.labels]
        found.sort(key=lambda x: (not _is_named(x, record.iri), x.label.text not in texts))
        # The class may have kept the labels of both, and the survivor's is then no variant.
        theirs = {(x.text, x.lang) for other in found[1:] for x in other.labels.values()}
        variants = {(x.text, x.lang) for x in record.variants}
        record.labels = [
            own if own and (own.text, own.lang) in variants and (x.text, x.lang) in theirs else x
            for x in record.labels
            for own in [found[0].labels.get(x.lang)]
        ]
        return found

    def _stays_away(self, record: Record, gone: Departed, base: Version | None) -> bool:
        """Skip the record of a heading that is gone, unless it is to come back."""
        is_edited = base is not None and _is_edited(record, base)
        if self.shared.overwrite and (is_edited or base is None or gone.undone):
            return False
        if gone.undone and gone.source == source_of(record.place):
            return False  # This very file was imported, and that was undone.
        if is_edited or (base is None and record.status != "implied"):
            said = (_CHANGED_BUT_GONE if is_edited else _GONE).filled(label=gone.label)
            self._report.conflicts.append(Notice(record.place, said))
        self._report.rows["skipped"] += record.rows
        self._report.skipped["deleted since the export"] += record.rows
        self.settled.add(record.place)
        return True

    def _original(
        self, record: Record, row: HeadingRow, base: Version | None, edits: Edits
    ) -> Original | None:
        if record.original is None:
            return None
        stored = self._change.original(row.n)
        if stored and stored.format == record.original.format:
            new = marks.with_changes(stored, record.original, base.values if base else None)
            return None if new == stored else new
        was_kept = record.original.format in (x.format for x in self._histories.originals(row.n))
        return None if was_kept and not edits else record.original

    def _new_iri(self, record: Record, holders: Sequence[Heading]) -> str | None:
        if not record.iri or any(_is_named(heading, record.iri) for heading in holders):
            return None
        past = self._histories.past(holders[0].id)
        known = [row["iri"] for row in past.rows]
        known += [x.value for name, x in past.lost if name == "identifiers"]
        known += [x.value for x in holders[0].identifiers]
        return None if record.iri in known else record.iri

    def take_kept(self, record: Record) -> tuple[HeadingRow, Record] | bool:
        """Compare a MARC record that has none of our ids, in a store that has been changed.

        It is an export of a record that we kept as it came, or a newer edition of that record. If
        anything is left to load, the record is cut down to that, and its heading is given with a
        record of what it withdraws. Otherwise this says whether the record has been dealt with.
        """
        if not (record.reread and record.original and (found := self._kept_for(record))):
            return False
        n, former = found
        own_id = self._histories.id_at(n) or ""
        row, is_as_it_was = (
            matches.by_id(self._store, own_id),
            marks.is_same_record(record.original, former),
        )
        if row and is_as_it_was and not (record.version or self._is_back(record, row)):
            self._note(record, row, Edits())
            self._report.rows["unchanged"] += record.rows
            return True
        base = version_of(record, own_id) or self._version_of_original(record, former)
        if row is None:
            gone = self._histories.departed[n]
            return not gone.undone and self._stays_away(record, gone, base)
        if row.n == n and row.n in self._resolver.claimed and not is_as_it_was:
            return False
        heading = headings.get(self._store, row.id)
        edits = Comparison(self.shared, record, base, heading, merged_since=row.id != own_id).edits
        stored = self._change.original(row.n)
        if row.id != own_id or is_as_it_was:
            record.original = None
        elif stored and stored.format == former.format and (record.version or stored != former):
            record.original = marks.with_changes(stored, record.original, base.values)
        self._note(record, row, edits)
        if not edits and record.original in (None, stored):
            self._report.rows["unchanged"] += record.rows
            return True
        return row, _cut_down(record, heading, edits)

    def _kept_for(self, record: Record) -> tuple[int, Original] | None:
        """The heading that has had a version of this record, and the version that it grew from."""
        assert record.original
        if record.original.format not in FLAVOUR_NAMES:
            return None
        numbers = [n for own in record.identifiers[:1] for n in self._histories.numbered(own)]
        if len(numbers) == 1 and record.original == self._change.original(numbers[0]):
            return numbers[0], record.original
        if not numbers:
            return None
        marc = MarcRecord.from_json(record.original.data)
        fields, candidates = marks.field_digests(marc).keys(), []
        for n in sorted(numbers, key=self._claim):
            for at, original in enumerate(self._histories.originals(n)):
                if original.format != record.original.format:
                    continue
                theirs = MarcRecord.from_json(original.data)
                is_stamped_alike = theirs.control("005") == marc.control("005")
                if theirs.control("001") == marc.control("001") and (is_stamped_alike or not at):
                    distance = len(fields ^ marks.field_digests(theirs).keys())
                    candidates.append(((not is_stamped_alike, distance), n, original))
        if not candidates:
            return None
        _, n, original = min(candidates, key=lambda candidate: candidate[0])
        return (n, original) if self._is_same_record(record, n, original) else None

    def _claim(self, n: int) -> int:
        """A heading that was merged away comes before the survivor, which may have its record."""
        own_id = self._histories.id_at(n) or ""
        row = matches.by_id(self._store, own_id)
        return 0 if row and row.id != own_id else 1 if row and row.n == n else 2

    def _is_same_record(self, record: Record, n: int, original: Original) -> bool:
        """A plain "7" in one file and in another may number two different headings."""
        number = record.identifiers[0]
        if number.scheme or not matches.is_row_number(number.value) or record.version:
            return True
        former = record.reread(original) if record.reread else None
        row = matches.by_id(self._store, self._histories.id_at(n) or "")
        is_named_alike = bool(former and former.labels[:1] == record.labels[:1])
        return is_named_alike or bool(row and is_from(row, record.place.file))

    def _version_of_original(self, record: Record, original: Original) -> Version:
        former = (record.reread and record.reread(original)) or Record(record.place)
        values = [*values_of(former)]
        for link in former.links:
            if target := self._resolver.finder.find(link.target, record.place, None):
                values.append((link.type, link._replace(target=Reference(id=target.id))))
        fields = marks.field_digests(MarcRecord.from_json(original.data))
        return Version.of(former, [*by_digest(values), *fields])


def _is_named(heading: Heading, iri: str | None) -> bool:
    """Whether an export would give a heading this IRI, under any base."""
    if iri is None:
        return False
    own = (heading.iri, wellformed_iri(heading.iri)) if heading.iri else ()
    return iri in own or iri.endswith(f"headings/{heading.id}")


def _is_edited(record: Record, base: Version) -> bool:
    """Whether a record has a label or a value that it was not exported with."""
    return not (
        all(map(base.has, record.labels)) and base.values.issuperset(by_digest(values_of(record)))
    )


def _cut_down(record: Record, heading: Heading, edits: Edits) -> Record:
    """Leave in a record only what it changes, and give what it withdraws as another record."""
    withdrawn = Record(record.place)
    labels = {label.lang: label for label in heading.stated}
    withdrawn.labels = [labels[lang] for lang, new in edits.labels.items() if new is None]
    record.labels = [label for label in (labels | edits.labels).values() if label]
    record.kind, record.status = edits.kind, edits.status or heading.status
    for holder, values in ((record, edits.added), (withdrawn, edits.removed)):
        for name in LISTS:
            setattr(holder, name, [value for own, value in values if own == name])
        holder.links = [
            StatedLink(x.type, Reference(id=x.target.id), x.designator) if type(x) is Link else x
            for name, x in values
            if name not in LISTS
        ]
    return withdrawn

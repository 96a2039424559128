"""Loads an import: headings first, then links, then titles, so that order does not matter."""

from collections.abc import Callable, Sequence
from functools import cached_property
from itertools import groupby
from operator import itemgetter
from typing import NamedTuple

from ontology_builder.formats.versions import Version, digest
from ontology_builder.importing.loading import merges, notices, row_versions, titles
from ontology_builder.importing.loading.finder import is_from, source_of
from ontology_builder.importing.loading.intake import Intake
from ontology_builder.importing.loading.links import Linking
from ontology_builder.importing.loading.newcomers import newcomers
from ontology_builder.importing.loading.resolver import Match, Resolver
from ontology_builder.model import Label
from ontology_builder.model.records import (
    CollectionRecord,
    Field,
    Location,
    Notice,
    Record,
    in_words,
)
from ontology_builder.model.reports import Outcome
from ontology_builder.store import subdivision_records
from ontology_builder.store.facts import bulk, field_use, glossary, matches
from ontology_builder.store.facts.changes import Change, NewHeading
from ontology_builder.store.facts.derivation import derive
from ontology_builder.store.history import log
from ontology_builder.store.queries import headings
from ontology_builder.store.rows import AMONG, batches, from_json, to_json
from ontology_builder.support.progress import Progress, tracked
from ontology_builder.text.messages import joined, message

_NOTHING: frozenset[Field] = frozenset()


class Revised(NamedTuple):
    """A heading that a record has renamed or deprecated, as it was before."""

    place: Location
    heading: matches.HeadingRow
    labels: dict[str, Label]
    ours: bool
    """Whether the record came from an export of ours."""


class Loaded(NamedTuple):
    """What the rules of editing need to know, once all records are in."""

    revised: list[Revised]
    claimed: set[int]
    """The headings that a record was about."""


def load(
    change: Change,
    intake: Intake,
    progress: Progress | None = None,
    *,
    overwrite: bool = False,
    then: Callable[[Loaded], None] | None = None,
) -> None:
    """Write an intake's records, and fill in its report. `then` is called before deriving."""
    change.spellings = intake.spellings
    _Loading(change, intake, progress, overwrite).run(then)


class _Loading:
    def __init__(
        self, change: Change, intake: Intake, progress: Progress | None, overwrite: bool
    ) -> None:
        self.change = change
        self.intake = intake
        self.report = intake.report
        self.progress = progress
        self.overwrite = overwrite
        self.resolver = Resolver(change, intake)
        self.linking = Linking(change, self.resolver)
        self.unlabelled: dict[int, Location] = {}
        self.revised: list[Revised] = []
        self.lagging: list[tuple[Match, Record]] = []
        self.learnt: dict[tuple[object, ...], tuple[Label, Label]] = {}

    def run(self, then: Callable[[Loaded], None] | None) -> None:
        change, intake, report = self.change, self.intake, self.report
        self.resolver.finder.learn()
        records = tracked(intake.drain(), self.progress, "Loading headings", len(intake))
        with (
            bulk.filling(change.store, "heading", len(intake)),
            field_use.counted_afterwards(change.store, "original", len(intake)),
        ):
            for batch in batches(records):
                self._load_batch(batch)
            for match, record in self.lagging:
                self._load_lagging(match, record)
            for pair in self.learnt.values():
                glossary.learn(change, *pair)
            self.linking.load(self.progress)
            titles.load(change, self.resolver.finder, self.progress)
            for collection in intake.collections:
                report.rows[self._load_collection(collection)] += 1
            for subdivision in intake.subdivisions:
                report.rows[subdivision_records.save(change, subdivision)] += 1
            if any(own.ours for own in self.revised):
                log.note_edits(change)
            if then:
                then(Loaded(self.revised, self.resolver.claimed))
            derive(change, self.progress)
        self._report_unlabelled()
        report.notices += notices.after_renaming(change, [x[:2] for x in self.revised])
        report.notices += notices.links_to_the_deprecated(change, self.linking.linked)
        report.notices += notices.revivals(change)
        report.cycles += notices.cycles(change, self.linking.raised)
        if intake.has_untyped:
            report.guessed = self._guesses()
        report.headings, report.implied = change.execute(
            "SELECT count(*), count(*) FILTER (WHERE status = 'implied') FROM heading WHERE n > ?",
            (change.last_old,),
        ).fetchone()

    def _guesses(self) -> int:
        """Counted at the end, since a typed row may have overruled a guess."""
        change = self.change
        old = to_json([n for n in change.touched if n <= change.last_old])
        sql = (
            "SELECT count(*) FROM subdivision_use"
            f" WHERE guessed AND (heading > ? OR heading {AMONG})"
        )
        return int(change.store.scalar(sql, change.last_old, old))

    def _load_batch(self, records: list[Record]) -> None:
        for record in records:
            self.resolver.prepare(record)
            if record.version or record.composed:
                self._prepare_exported(record)
        if any(record.version for record in records):
            records = [record for record in records if not self._load_versioned(record)]
        marked = zip(newcomers(self.change, records), records, strict=True)
        for new, run in groupby(marked, itemgetter(0)):
            if new:
                self._create([record for _, record in run])
            else:
                for _, record in run:
                    self._load(record)

    def _prepare_exported(self, record: Record) -> None:
        """Composed labels are no facts. A store that lacks the heading learns their terms."""
        if (version := Version.parse(record.version)) and self.intake.is_copy(record):
            row_versions.as_copy(record, version)
        stated = [label for label in record.labels if label.lang not in record.composed]
        if not (record.composed and stated):
            return
        if record.id and not matches.by_id(self.change.store, record.id):
            for label in (x for x in record.labels if x not in stated and x.subdivisions):
                # Any before these belong to the main heading, as in `Science--Philosophy`.
                shared = min(len(stated[0].subdivisions), len(label.subdivisions))
                one, other = (
                    x._replace(subdivisions=x.subdivisions[-shared:]) for x in (stated[0], label)
                )
                self.learnt[one[1:], other[1:]] = one, other
        record.labels = stated

    @cached_property
    def _deleted(self) -> set[str]:
        return row_versions.deleted_ids(self.change)

    def _load_versioned(self, record: Record) -> bool:
        """Apply what was changed in a row since its export. False if the store never had it."""
        store, version = self.change.store, Version.parse(record.version)
        if not (version and record.id and version.id == digest(record.id)):
            return False
        row, own = row_versions.Row(record, version, self.report), matches.by_id(store, record.id)
        if own and own.n <= self.change.last_old:
            removed = row.reduce(self.change, own.n, headings.get(store, own.id), self.overwrite)
            outcome = self._update(Match(own, True), record, removed, again=False)
            self._loaded(own.n, record, removed, outcome)
            return True
        if record.id not in self._deleted or (self.overwrite and row.is_edited()):
            return False
        if row.is_edited():
            said = message(
                "“%(label)s” was changed in the sheet, but someone has deleted it since. To bring "
                "it back, give --overwrite.",
                label=record.labels[0].text if record.labels else record.id,
            )
            self.report.conflicts.append(Notice(record.place, said))
        self.report.rows["skipped"] += record.rows
        self.report.skipped["deleted since the export"] += record.rows
        return True

    def _load(self, record: Record) -> None:
        match = self.resolver.match(record)
        if match is None:
            self._create([record])
        elif match.identified and self._has_former_name(match.heading, record):
            self.lagging.append((match, record))
        else:
            self._load_matched(match, record)

    def _has_former_name(self, heading: matches.HeadingRow, record: Record) -> bool:
        """Whether a record has a subdivided heading as it was before it followed a rename."""
        renamed = (x for x in record.labels if x.subdivisions and x.text != heading.label)
        return any(
            label.text == variant.text
            for label in renamed
            for variant in self.change.labels(heading.n, "variant")
        )

    def _load_lagging(self, match: Match, record: Record) -> None:
        """It takes its former name back only if its former main heading is there to stand under."""
        store = self.change.store
        if not all(matches.by_label(store, [label.main]).same for label in record.labels):
            record.labels, record.original = (), None
            record.replaces -= {"labels", "variants"}
        self._load_matched(match, record)

    def _load_matched(self, match: Match, record: Record) -> None:
        n, former = match.heading.n, None
        again = n in self.resolver.claimed
        if not match.identified or again:
            # Only the first record to name a heading beyond doubt may take anything from it.
            record.replaces = _NOTHING
        elif record.reread and (old := self.change.original(n)):
            former = record.reread(old) if old != record.original else None
        if record.dropped and match.identified and not again:
            heading = headings.get(self.change.store, match.heading.id)
            former = row_versions.with_dropped(former, record, heading)
        self._loaded(n, record, former, self._update(match, record, former, again=again))

    def _create(self, records: Sequence[Record]) -> None:
        change = self.change
        numbers = change.create_all(list(map(self._new_heading, records)))
        for n, record in zip(numbers, records, strict=True):
            for label in record.labels[1:]:
                change.prefer(n, label)
            record.replaces = _NOTHING
            self._loaded(n, record, None, "added")
        merges.add_first_facts(change, numbers, records)

    def _new_heading(self, record: Record) -> NewHeading:
        return NewHeading(
            record.labels[0] if record.labels else None,
            record.kind or "topic",
            record.status or "established",
            source_of(record.place),
            record.id,
            record.iri and self.resolver.finder.foreign(record.iri, record.id),
            record.identifiers[0].value if record.identifiers else None,
        )

    def _loaded(self, n: int, record: Record, former: Record | None, outcome: Outcome) -> None:
        self.resolver.claimed.add(n)
        if not record.labels and record.status != "implied":
            self.unlabelled[n] = record.place
        self.linking.add(n, record, former, outcome)

    def _update(
        self, match: Match, record: Record, former: Record | None, *, again: bool
    ) -> Outcome:
        change, (heading, identified), n = self.change, match, match.heading.n
        fills_in = heading.status == "implied" and record.status != "implied"
        if fills_in:
            change.set_source(n, source_of(record.place))
            if record.labels:
                merges.take_language(change, heading, record.labels[0])
        elif n > change.last_old and record.status != "implied" and self._outranks(record, heading):
            change.set_source(n, source_of(record.place))
        overrules = fills_in or (identified and not again)
        revisable = identified and not again and n <= change.last_old
        before = change.shown(n) if revisable else {}
        changed = merges.merge_labels(change, heading, record, self.report, overrules=overrules)
        changed |= self._update_heading(match, record, overrules)
        if changed and revisable:
            self.revised.append(Revised(record.place, heading, before, bool(record.id)))
            # The forms that it has just given up are not among those that the record leaves out.
            now = change.labels(n, "variant")
            record.variants = [*record.variants, *(x for x in before.values() if x in now)]
        if removed := merges.remove_unstated(change, n, record, former):
            self.report.warn(
                record.place,
                message(
                    '"%(label)s" lost %(listed)s.',
                    label=heading.label,
                    listed=joined(", ", removed),
                ),
            )
            changed = True
        changed |= merges.add_facts(change, n, record)
        if again and (changed or n > change.last_old):
            if record.status != "implied":
                said = message(
                    'is the same heading as "%(label)s" (%(source)s).',
                    label=heading.label,
                    source=in_words(heading.source),
                )
                self.report.merges.append(Notice(record.place, said, "info"))
            return "merged"
        return "updated" if changed else "unchanged"

    def _outranks(self, record: Record, heading: matches.HeadingRow) -> bool:
        """Whether its file was named before the heading's source, though it is loaded later."""
        files = self.report.files
        later = files[files.index(record.place.file) + 1 :] if record.place.file in files else ()
        return any(is_from(heading, file) for file in later) and not is_from(
            heading, record.place.file
        )

    def _update_heading(self, match: Match, record: Record, overrules: bool) -> bool:
        change, heading, n = self.change, match.heading, match.heading.n
        changed = False
        if record.status not in (None, "implied") or heading.status == "implied":
            changed |= change.update(n, "status", record.status or "established")
        if record.kind and (overrules or heading.kind == "topic"):
            changed |= change.update(n, "kind", record.kind)
        if record.id and record.id != heading.id:
            changed |= change.redirect(record.id, n)
        if record.iri and record.iri != heading.iri:
            changed |= self._give_iri(heading, record.iri)
        return changed

    def _give_iri(self, heading: matches.HeadingRow, iri: str) -> bool:
        store = self.change.store
        if iri.endswith(f"headings/{heading.id}"):  # Its own URI, under whatever base IRI.
            return False
        if heading.iri or store.scalar("SELECT 1 FROM heading WHERE iri = ?", iri):
            return self.change.add_details(heading.n, "identifier", [(iri, "")])
        return self.change.update(heading.n, "iri", iri)

    def _report_unlabelled(self) -> None:
        for n, place in self.unlabelled.items():
            if not self.change.labels(n, "preferred"):
                name = self.change.store.scalar("SELECT label FROM heading WHERE n = ?", n)
                self.report.warn(
                    place,
                    message(
                        "%(name)s has no preferred label, and was kept without one.", name=name
                    ),
                )

    def _load_collection(self, record: CollectionRecord) -> Outcome:
        iri, labels, members, ordered = record.collection
        sql = "SELECT labels, members, ordered FROM collection WHERE iri = ?"
        old = self.change.execute(sql, (iri,)).fetchone()
        if old:
            labels = from_json(old[0]) | labels
            if not ordered:
                members = (*from_json(old[1]), *members)
        members = members if ordered else tuple(sorted(set(members)))
        new = (to_json(dict(sorted(labels.items()))), to_json(members), ordered)
        if new == old:
            return "unchanged"
        self.change.other = True
        self.change.execute(
            "INSERT INTO collection VALUES (?1, ?2, ?3, ?4)"
            " ON CONFLICT DO UPDATE SET labels = ?2, members = ?3, ordered = ?4",
            (iri, *new),
        )
        return "updated" if old else "added"

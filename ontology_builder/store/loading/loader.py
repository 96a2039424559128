"""Loads an import: headings first, then links, then titles, so that order does not matter."""

from collections.abc import Sequence
from itertools import groupby
from operator import itemgetter

from ontology_builder.model.records import CollectionRecord, Field, Location, Notice, Record
from ontology_builder.model.reports import Outcome
from ontology_builder.store import subdivision_records
from ontology_builder.store.facts import bulk, matches
from ontology_builder.store.facts.changes import Change, NewHeading
from ontology_builder.store.facts.derivation import derive
from ontology_builder.store.loading import merges, notices, titles
from ontology_builder.store.loading.intake import Intake
from ontology_builder.store.loading.links import Linking
from ontology_builder.store.loading.newcomers import newcomers
from ontology_builder.store.loading.resolver import Match, Resolver, is_from, source_of
from ontology_builder.store.rows import AMONG, batches, from_json, to_json
from ontology_builder.support.progress import Progress, tracked

_NOTHING: frozenset[Field] = frozenset()


def load(change: Change, intake: Intake, progress: Progress | None = None) -> None:
    """Write an intake's records, and fill in its report."""
    change.spellings = intake.spellings
    _Loading(change, intake, progress).run()


class _Loading:
    def __init__(self, change: Change, intake: Intake, progress: Progress | None) -> None:
        self.change = change
        self.intake = intake
        self.report = intake.report
        self.progress = progress
        self.resolver = Resolver(change, intake)
        self.linking = Linking(change, self.resolver)
        self.unlabelled: dict[int, Location] = {}
        self.overruled: list[tuple[Location, matches.HeadingRow]] = []

    def run(self) -> None:
        change, intake, report = self.change, self.intake, self.report
        self.resolver.learn()
        records = tracked(intake.drain(), self.progress, "Loading headings", len(intake))
        with bulk.filling(change.store, "heading", len(intake)):
            for batch in batches(records):
                self._load_batch(batch)
            self.linking.load(self.progress)
            titles.load(change, self.resolver, self.progress)
            for collection in intake.collections:
                report.rows[self._load_collection(collection)] += 1
            for subdivision in intake.subdivisions:
                report.rows[subdivision_records.save(change, subdivision)] += 1
            derive(change, self.progress)
        self._report_unlabelled()
        report.notices += notices.after_renaming(change, self.overruled)
        report.notices += notices.links_to_the_deprecated(change, self.linking.linked)
        report.notices += notices.revivals(change)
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
        marked = zip(newcomers(self.change, records), records, strict=True)
        for new, run in groupby(marked, itemgetter(0)):
            if new:
                self._create([record for _, record in run])
            else:
                for _, record in run:
                    self._load(record)

    def _load(self, record: Record) -> None:
        match = self.resolver.match(record)
        if match is None:
            self._create([record])
            return
        n, former = match.heading.n, None
        if not match.identified or n in self.resolver.claimed:
            # Only the first record to name a heading beyond doubt may take anything from it.
            record.replaces = _NOTHING
        elif record.reread and (old := self.change.original(n)):
            former = record.reread(old) if old != record.original else None
        self._loaded(n, record, former, self._update(match, record, former))

    def _create(self, records: Sequence[Record]) -> None:
        change = self.change
        numbers = change.create_all(list(map(self._new_heading, records)))
        for n, record in zip(numbers, records, strict=True):
            for label in record.labels[1:]:
                change.prefer(n, label)
            merges.add_facts(change, n, record)
            record.replaces = _NOTHING
            self._loaded(n, record, None, "added")

    def _new_heading(self, record: Record) -> NewHeading:
        return NewHeading(
            record.labels[0] if record.labels else None,
            record.kind or "topic",
            record.status or "established",
            source_of(record.place),
            record.id,
            record.iri and self.resolver.foreign(record.iri, record.id),
            record.identifiers[0].value if record.identifiers else None,
        )

    def _loaded(self, n: int, record: Record, former: Record | None, outcome: Outcome) -> None:
        self.resolver.claimed.add(n)
        if not record.labels and record.status != "implied":
            self.unlabelled[n] = record.place
        self.linking.add(n, record, former, outcome)

    def _update(self, match: Match, record: Record, former: Record | None) -> Outcome:
        change, (heading, identified), n = self.change, match, match.heading.n
        again = n in self.resolver.claimed
        fills_in = heading.status == "implied" and record.status != "implied"
        if fills_in:
            change.set_source(n, source_of(record.place))
            if record.labels:
                merges.take_language(change, heading, record.labels[0])
        elif n > change.last_old and record.status != "implied" and self._outranks(record, heading):
            change.set_source(n, source_of(record.place))
        overrules = fills_in or (identified and not again)
        changed = merges.merge_labels(change, heading, record, self.report, overrules=overrules)
        if changed and overrules and not fills_in:
            self.overruled.append((record.place, heading))
        changed |= self._update_heading(match, record, overrules)
        if removed := merges.remove_unstated(change, n, record, former):
            self.report.warn(record.place, f'"{heading.label}" lost {", ".join(removed)}.')
            changed = True
        changed |= merges.add_facts(change, n, record)
        if again and (changed or n > change.last_old):
            if record.status != "implied":
                message = f'is the same heading as "{heading.label}" ({heading.source}).'
                self.report.merges.append(Notice(record.place, message, "info"))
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
                self.report.warn(place, f"{name} has no preferred label, and was kept without one.")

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

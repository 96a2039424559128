"""Loads an import: headings first, then links, then titles, so that order does not matter."""

from collections.abc import Callable, Sequence
from itertools import groupby
from operator import itemgetter
from typing import TYPE_CHECKING, NamedTuple

from ontology_builder.formats.versions import value_digest, version_of
from ontology_builder.importing.loading import editions, merges, notices, titles
from ontology_builder.importing.loading.finder import is_from, source_of
from ontology_builder.importing.loading.intake import Intake
from ontology_builder.importing.loading.links import Linking
from ontology_builder.importing.loading.newcomers import newcomers
from ontology_builder.importing.loading.resolver import Match, Resolver
from ontology_builder.importing.loading.returns import Returns
from ontology_builder.model import Attribute, Label
from ontology_builder.model.records import (
    CollectionRecord,
    Field,
    Location,
    Notice,
    Record,
    in_words,
)
from ontology_builder.model.reports import Outcome
from ontology_builder.model.subdivision_records import PlaceForm
from ontology_builder.store import subdivision_records
from ontology_builder.store.facts import bulk, field_use, glossary, matches
from ontology_builder.store.facts.changes import Change, NewHeading
from ontology_builder.store.facts.derivation import derive
from ontology_builder.store.rows import AMONG, batches, from_json, to_json
from ontology_builder.support.progress import Progress, tracked
from ontology_builder.text.messages import joined, message

if TYPE_CHECKING:
    from ontology_builder.importing.loading.user_edits import UserEdits

_NOTHING: frozenset[Field] = frozenset()


class Revised(NamedTuple):
    """A heading that a record has renamed or deprecated, as it was before."""

    place: Location
    heading: matches.HeadingRow
    labels: dict[str, Label]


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
    edition: bool = False,
    then: Callable[[Loaded], None] | None = None,
) -> None:
    """Write an intake's records, and fill in its report. `then` is called before deriving."""
    change.spellings = intake.spellings
    _Loading(change, intake, progress, overwrite, edition).run(then)


class _Loading:
    def __init__(
        self,
        change: Change,
        intake: Intake,
        progress: Progress | None,
        overwrite: bool,
        edition: bool,
    ) -> None:
        self.change = change
        self.intake = intake
        self.report = intake.report
        self.progress = progress
        self.resolver = Resolver(change, intake)
        self.linking = Linking(change, self.resolver)
        self.returns = Returns(self.resolver, overwrite, edition)
        self.edition = edition
        self.unlabelled: dict[int, Location] = {}
        self.revised: list[Revised] = []
        self.lagging: list[tuple[Match, Record]] = []
        self.outdated: list[Record] = []
        """New subdivided headings that may begin with a name that has been given up."""
        self.learnt: dict[Label, dict[str, Label]] = {}
        """What composed labels tell of each subdivision's translations."""

    def run(self, then: Callable[[Loaded], None] | None) -> None:
        change, intake, report = self.change, self.intake, self.report
        self.resolver.finder.learn()
        edits = self._take_back_exports()
        records = tracked(intake.drain(), self.progress, "Loading headings", len(intake))
        with (
            bulk.filling(change.store, "heading", len(intake)),
            field_use.counted_afterwards(change.store, "original", len(intake)),
        ):
            for batch in batches(records):
                self._load_batch(batch)
            for match, record in self.lagging:
                self._load_lagging(match, record)
            for record in self.outdated:
                self._load_outdated(record)
            for term, labels in self.learnt.items():
                for label in labels.values():
                    glossary.fill_gap(change, term, label)
            self.linking.load(self.progress)
            titles.load(change, self.resolver.finder, self.progress)
            for collection in intake.collections:
                report.rows[self._load_collection(collection)] += 1
            for subdivision in intake.subdivisions:
                report.rows[subdivision_records.save(change, subdivision)] += 1
            for form in intake.place_forms:
                self._load_place_form(form)
            if then:
                then(Loaded(self.revised, self.resolver.claimed))
            derive(change, self.progress)
        if edits:
            edits.finish()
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

    def _take_back_exports(self) -> "UserEdits | None":
        """Compare the records that this store once exported, and begin to apply their changes."""
        if not (self.intake.own_names and self.change.last_old):
            return None
        self.intake.set_aside(self._is_returned)
        if not self.returns.changed:
            return None
        # The rules of editing take a while to load, and most imports need none.
        from ontology_builder.importing.loading.user_edits import UserEdits

        edits = UserEdits(self.returns, self.linking)
        edits.begin()
        return edits

    def _is_returned(self, record: Record) -> bool:
        if self.intake.is_copy(record):
            _make_new(record)
        return self.returns.take(record)

    def _load_batch(self, records: list[Record]) -> None:
        if self.change.last_old:
            records = [record for record in records if not self._is_dealt_with(record)]
        for record in records:
            self._prepare(record)
        marked = zip(newcomers(self.change, records), records, strict=True)
        for new, run in groupby(marked, itemgetter(0)):
            if new:
                self._create([record for _, record in run])
            else:
                for _, record in run:
                    self._load(record)

    def _is_dealt_with(self, record: Record) -> bool:
        """Load, pass over or put off a record that the store's history bears on."""
        if record.place in self.returns.settled and not record.rows:
            return True
        kept = self.returns.take_kept(record)
        if isinstance(kept, tuple):
            heading, withdrawn = kept
            self.resolver.prepare(record)
            outcome = self._update(Match(heading, True), record, withdrawn, again=False)
            self._loaded(heading.n, record, withdrawn, outcome)
        if kept or record.id:
            return bool(kept)
        finder = self.resolver.finder
        is_ours = record.place.file in finder.returned_files
        is_new = is_ours or not (record.iri or record.identifiers)
        if is_new and any(finder.successor_of_main(x, record.place) for x in record.labels):
            self._prepare(record)
            self.outdated.append(record)
            return True
        return False

    def _prepare(self, record: Record) -> None:
        """Composed labels are no facts. A store that lacks the heading learns their terms."""
        if record.version and self.intake.is_copy(record):
            _make_new(record)
        self.resolver.prepare(record)
        if not record.composed:
            return
        stated = [label for label in record.labels if label.lang not in record.composed]
        for label in (x for x in record.labels if record.id and stated and x not in stated):
            # Any before these belong to the main heading, as in `Science--Philosophy`.
            uses = zip(reversed(stated[0].subdivisions), reversed(label.subdivisions), strict=False)
            for own, theirs in uses:
                labels = self.learnt.setdefault(Label(own.text, (), stated[0].lang), {})
                labels[label.lang] = Label(theirs.text, (), label.lang)
        record.labels = stated or record.labels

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
        self._loaded(n, record, former, self._update(match, record, former, again=again))

    def _load_outdated(self, record: Record) -> None:
        """Loaded last, since another record of the file may establish the old name again."""
        finder = self.resolver.finder
        if not matches.by_label(self.change.store, record.labels[0].parts, "variant").same:
            record.labels = [finder.under_current_name(x, record.place) for x in record.labels]
        self._load(record)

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
            self.revised.append(Revised(record.place, heading, before))
            # The forms that it has just given up are not among those that the record leaves out.
            now = change.labels(n, "variant")
            record.variants = [*record.variants, *(x for x in before.values() if x in now)]
        if removed := merges.remove_unstated(change, n, record, former):
            self.report.warn(record.place, merges.lost(heading.label, joined(", ", removed)))
            changed = True
        changed |= merges.add_facts(change, n, record)
        changed |= merges.take_discipline(change, n, record, self.report)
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
        is_back = (heading.status, record.status) == ("deprecated", None)
        is_back = is_back and editions.was_withdrawn(change, n, in_an_edition=self.edition)
        if is_back or record.status not in (None, "implied") or heading.status == "implied":
            changed |= change.update(n, "status", record.status or "established")
        if record.kind and (overrules or heading.kind == "topic"):
            changed |= change.update(n, "kind", record.kind)
        if record.id and record.id != heading.id:
            changed |= change.redirect(record.id, n)
        if record.iri and record.iri != heading.iri:
            changed |= merges.give_iri(change, heading, record.iri)
        return changed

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

    def _load_place_form(self, record: PlaceForm) -> None:
        change, form = self.change, Attribute("subdivision_form", record.form)
        found = matches.by_identifiers(change.store, record.iri, (), cancelled=False)
        if not found:
            self.report.rows["skipped"] += 1
            self.report.skipped["form of a place that has no heading"] += 1
            return
        n = found[0].n
        old = [own for own in change.details(n, "attribute") if own[0] == form.name]
        if old == [form]:
            self.report.rows["unchanged"] += 1
            return
        for own in old:
            change.remove_detail(n, "attribute", own)
        change.add_details(n, "attribute", [form])
        self.report.rows["updated" if old else "added"] += 1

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


def _make_new(record: Record) -> None:
    """A copied row is a new heading, so it keeps none of the names of its original."""
    if version := version_of(record, record.id):
        own = record.identifiers
        record.identifiers = [
            x for x in own if value_digest("identifiers", x) not in version.values
        ]
        record.id = record.iri = None
        record.status = None if record.status == "implied" else record.status
        record.replaces = _NOTHING

"""Loads an import: headings first, then links, then titles, so that order does not matter."""

from collections.abc import Sequence
from typing import NamedTuple

from ontology_builder.intake import Intake
from ontology_builder.model import INVERSE, LinkType
from ontology_builder.progress import Progress, tracked
from ontology_builder.records import CollectionRecord, Field, Notice, Place, Record, StatedLink
from ontology_builder.report import Outcome
from ontology_builder.spool import Spool
from ontology_builder.store import matching, merging, titles_loading
from ontology_builder.store.changes import Change, LinkRow, link_row
from ontology_builder.store.deriving import derive
from ontology_builder.store.resolving import Match, Resolver, established_form, source_of
from ontology_builder.store.rows import AMONG, from_json, stored_label, to_json


class _Linking(NamedTuple):
    """A record whose outcome waits on its links."""

    n: int
    place: Place
    rows: int
    outcome: Outcome
    links: Sequence[StatedLink]
    replaces: frozenset[Field]
    public: bool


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
        self.linking: Spool[_Linking] = Spool()
        self.unlabelled: dict[int, Place] = {}

    def run(self) -> None:
        change, intake, report = self.change, self.intake, self.report
        self.resolver.learn()
        for record in tracked(intake, self.progress, "Loading headings", len(intake)):
            self._load(record)
        if change.last_old:
            self._absorb_variants()
        self._load_links()
        for title in tracked(intake.titles, self.progress, "Loading titles", len(intake.titles)):
            outcome = titles_loading.load(change, self.resolver, title)
            report.rows[outcome] += 1
            report.titles += outcome == "added"
        for collection in intake.collections:
            report.rows[self._load_collection(collection)] += 1
        derive(change, self.progress)
        self._report_unlabelled()
        report.headings, report.implied = change.execute(
            "SELECT count(*), count(*) FILTER (WHERE status = 'implied') FROM heading WHERE n > ?",
            (change.last_old,),
        ).fetchone()

    def _load(self, record: Record) -> None:
        typed = self.resolver.typed
        record.labels = [typed(label, record.kind) for label in record.labels]
        outcome: Outcome
        if match := self.resolver.match(record):
            n = match.heading.n
            outcome = self._update(match, record)
        else:
            n, outcome = self._create(record), "added"
        self.resolver.claimed.add(n)
        if not record.labels and record.status != "implied":
            self.unlabelled[n] = record.place
        replaces = record.replaces if match and match.identified else frozenset()
        if record.links or replaces:
            self.linking.append(
                _Linking(
                    n, record.place, record.rows, outcome, record.links, replaces, record.public
                )
            )
        else:
            self.report.rows[outcome] += record.rows

    def _create(self, record: Record) -> int:
        n = self.change.create(
            record.labels[0] if record.labels else None,
            record.kind or "topic",
            record.status or "established",
            source_of(record.place),
            heading_id=record.id,
            iri=record.iri,
            identifier=record.identifiers[0].value if record.identifiers else None,
        )
        for label in record.labels[1:]:
            self.change.prefer(n, label)
        merging.add_facts(self.change, n, record)
        return n

    def _update(self, match: Match, record: Record) -> Outcome:
        change, (heading, identified), n = self.change, match, match.heading.n
        again = n in self.resolver.claimed
        fills_in = heading.status == "implied" and record.status != "implied"
        if fills_in:
            change.set_source(n, source_of(record.place))
            if record.labels:
                merging.take_language(change, heading, record.labels[0])
        overrules = fills_in or (identified and not again)
        changed = merging.merge_labels(change, heading, record, self.report, overrules=overrules)
        changed |= self._update_heading(match, record, overrules)
        if identified and not again and (removed := merging.remove_unstated(change, n, record)):
            self.report.warn(record.place, f'"{heading.label}" lost {", ".join(removed)}.')
            changed = True
        changed |= merging.add_facts(change, n, record)
        if again and (changed or n > change.last_old):
            if record.status != "implied":
                message = f'is the same heading as "{heading.label}" ({heading.source}).'
                self.report.merges.append(Notice(record.place, message, "info"))
            return "merged"
        return "updated" if changed else "unchanged"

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

    def _give_iri(self, heading: matching.Candidate, iri: str) -> bool:
        store = self.change.store
        if iri == f"{store.settings.base_iri}headings/{heading.id}":
            return False
        if heading.iri or store.scalar("SELECT 1 FROM heading WHERE iri = ?", iri):
            return self.change.add_details(heading.n, "identifier", [(iri, "")])
        return self.change.update(heading.n, "iri", iri)

    def _load_links(self) -> None:
        change = self.change
        # What any record of this import states is safe from the others' `replaces`.
        stated: set[LinkRow] = set()
        replacing: list[_Linking] = []
        for entry in tracked(self.linking, self.progress, "Loading links", len(self.linking)):
            outcome = entry.outcome
            for link_type, reference, designator in entry.links:
                target = self.resolver.resolve(reference, entry.place, entry.n)
                if change.add_link(entry.n, link_type, target, designator):
                    outcome = "updated" if outcome == "unchanged" else outcome
                if change.last_old:
                    stated.add(link_row(entry.n, link_type, target, designator))
                    stated.add(link_row(target, INVERSE[link_type], entry.n, designator))
            if entry.replaces and entry.n <= change.last_old:
                replacing.append(entry._replace(outcome=outcome, links=()))
            else:
                self.report.rows[outcome] += entry.rows
        self.linking.close()
        for entry in replacing:
            updated = self._remove_links(entry, stated) and entry.outcome == "unchanged"
            self.report.rows["updated" if updated else entry.outcome] += entry.rows

    def _remove_links(self, entry: _Linking, stated: set[LinkRow]) -> bool:
        removed = False
        for row in self.change.links(entry.n):
            source, stored_type, target, _ = row
            link_type: LinkType = stored_type if source == entry.n else INVERSE[stored_type]
            # A symmetric link belongs to the heading that stated it.
            own = source == entry.n or link_type != stored_type
            if own and link_type in entry.replaces and row not in stated:
                sql = "SELECT label, status FROM heading WHERE n = ?"
                end = target if source == entry.n else source
                other, status = self.change.execute(sql, (end,)).fetchone()
                if entry.public and status == "draft":
                    continue
                removed = self.change.remove_link(row)
                name = link_type.replace("_", " ")
                self.report.warn(entry.place, f'The "{name}" link to "{other}" was removed.')
        return removed

    def _absorb_variants(self) -> None:
        """Hand on the links of earlier implied headings that now turn out to be variants."""
        change, store = self.change, self.change.store
        rows = change.execute(
            "SELECT DISTINCT h.n, h.kind, p.text, p.parts, p.lang FROM label v"
            " JOIN label p ON p.key = v.key AND p.role = 'preferred' AND p.heading != v.heading"
            " JOIN heading h ON h.n = p.heading AND h.status = 'implied' AND h.iri IS NULL"
            f" WHERE v.heading {AMONG} AND v.role = 'variant'"
            " AND NOT EXISTS (SELECT * FROM identifier WHERE heading = h.n)",
            (to_json(list(change.touched)),),
        ).fetchall()
        for n, kind, *columns in rows:
            variants = matching.by_label(store, stored_label(*columns).parts, "variant").same
            meant = established_form([c for c in variants if not matching.kinds_clash(kind, c)])
            if meant is None or meant.n == n or self._are_linked(n, meant.n):
                continue
            change.move_links(n, meant.n)
            titles_loading.move_subjects(change, n, meant.n)
            if n not in self.resolver.claimed and not self._is_needed(n):
                change.delete(n, successor=meant.n)

    def _are_linked(self, one: int, other: int) -> bool:
        return any(other in (row[0], row[2]) for row in self.change.links(one))

    def _is_needed(self, n: int) -> bool:
        """Whether an implied heading is a main heading, or has more than its one label."""
        sql = """SELECT (SELECT count(*) FROM label WHERE heading = ?1) > 1
            OR EXISTS (SELECT * FROM heading WHERE main = ?1)
            OR EXISTS (SELECT * FROM note WHERE heading = ?1)
            OR EXISTS (SELECT * FROM mapping WHERE heading = ?1)
            OR EXISTS (SELECT * FROM attribute WHERE heading = ?1)"""
        return bool(self.change.store.scalar(sql, n))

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

"""Writes titles and their subjects."""

from collections import Counter, defaultdict
from contextlib import ExitStack
from functools import lru_cache
from typing import Any

from ontology_builder.importing.loading.finder import Finder, established_form, source_of
from ontology_builder.importing.loading.title_matches import Matching, first_creator, number_of
from ontology_builder.model import Label
from ontology_builder.model.records import Location, Notice, Reference
from ontology_builder.model.reports import Outcome
from ontology_builder.model.titles import Description, TitleRecord
from ontology_builder.store.facts import bulk, field_use, matches
from ontology_builder.store.facts.changes import Change
from ontology_builder.store.facts.derivation import derive
from ontology_builder.store.facts.subjects import move_subjects
from ontology_builder.store.rows import AMONG, batches, stored_label, to_json
from ontology_builder.support.progress import Progress, tracked
from ontology_builder.text.collation import sort_key
from ontology_builder.text.identity import key
from ontology_builder.text.messages import joined, message

_Row = tuple[Any, ...]
_COLUMNS = (
    "id", *Description._fields, "number", "agency", "lang", "creator", "source", "entered",
    "revised", "digest", "harvest", "format", "fields", "filed", "sort", "change",
)  # fmt: skip
_UPSERT = f"ON CONFLICT (id) DO UPDATE SET {', '.join(f'{x} = excluded.{x}' for x in _COLUMNS[1:])}"
_REMEMBERED = 100_000
_as_json = lru_cache(maxsize=256)(to_json)
_UNUSED = f"""
    SELECT n, main FROM heading h WHERE n {AMONG} AND status = 'implied'
    AND (SELECT count(*) FROM label WHERE heading = h.n) = 1
    AND NOT EXISTS (SELECT * FROM title_subject WHERE heading = h.n)
    AND NOT EXISTS (SELECT * FROM heading WHERE main = h.n)
    AND NOT EXISTS (SELECT * FROM link WHERE source = h.n OR target = h.n)
    AND NOT EXISTS (SELECT * FROM note WHERE heading = h.n)
    AND NOT EXISTS (SELECT * FROM mapping WHERE heading = h.n)
    AND NOT EXISTS (SELECT * FROM attribute WHERE heading = h.n)"""


def load(change: Change, finder: Finder, progress: Progress | None = None) -> None:
    """Write the titles of an import whose headings are loaded, and account for each record."""
    _Loading(change, finder).run(progress)


class _Loading:
    def __init__(self, change: Change, finder: Finder) -> None:
        self.change = change
        self.finder = finder
        self.report = finder.report
        self.dropped: set[int] = set()
        """Headings that some title no longer has as a subject."""
        self.waiting: dict[str, TitleRecord] = {}
        self.resolved: dict[Reference, int] = {}
        self.linked: set[Reference] = set()
        self.last_stated: int = change.store.scalar("SELECT coalesce(max(n), 0) FROM heading")
        """Headings with higher numbers were implied by these titles."""

    def run(self, progress: Progress | None) -> None:
        records, report = self.finder.intake.titles, self.report
        if self.change.last_old:
            self._follow_new_variants()
        store = self.change.store
        found = Matching(store, report, records, self.finder.intake.shared_numbers())
        left_out: dict[str, Counter[str]] = defaultdict(Counter)
        fruitful: set[str] = set()
        taken = enumerate(tracked(records, progress, "Loading titles", len(records)))
        with ExitStack() as stack:
            for table in ("title", "title_name", "title_subject"):
                stack.enter_context(bulk.filling(store, table, len(records)))
            stack.enter_context(field_use.counted_afterwards(store, "title", len(records)))
            for batch in batches(taken):
                for at, record in batch:
                    left_out[record.place.file].update(record.left_out)
                    if record.subjects:
                        fruitful.add(record.place.file)
                    title_id = found.title_id(at, record)
                    outcome = self._load(title_id, record) if title_id else self._merged(record)
                    report.rows[outcome] += 1
                    report.titles += outcome == "added"
                self._write()
        report.notices += [
            _left_out(file, counts, file in fruitful) for file, counts in left_out.items() if counts
        ]
        self._remove_unused(progress)

    def _merged(self, record: TitleRecord) -> Outcome:
        said = message(
            '"%(title)s" has a later record in this import, which was used.',
            title=record.description.title,
        )
        self.report.merges.append(Notice(record.place, said, "info"))
        return "merged"

    def _load(self, title_id: str, record: TitleRecord) -> Outcome:
        sql = "SELECT n, revised, digest, harvest FROM title WHERE id = ?"
        row = self.change.execute(sql, (title_id,)).fetchone()
        if row is None:
            if record.deleted:
                return self._skipped("deleted record")
            self.waiting[title_id] = record
            return "added"
        n, revised, stored, harvest = row
        if record.revised and record.revised < revised:
            return self._skipped("older than the stored title")
        if record.deleted:
            self._clear(n)
            name = self.change.store.scalar("DELETE FROM title WHERE n = ? RETURNING title", n)
            self.report.warn(
                record.place,
                message('It is marked as deleted, so "%(name)s" was removed.', name=name),
            )
        elif stored != record.digest:
            self._clear(n)
            self.waiting[title_id] = record
        # The same record again must not undo what editors did with its subjects since. It can
        # only bring those of another vocabulary.
        elif harvest == record.harvest or not self._add_subjects(n, record):
            return "unchanged"
        return "updated"

    def _skipped(self, cause: str) -> Outcome:
        self.report.skipped[cause] += 1
        return "skipped"

    def _clear(self, n: int) -> None:
        execute = self.change.execute
        rows = execute("DELETE FROM title_subject WHERE title = ? RETURNING heading", (n,))
        self.dropped.update(heading for (heading,) in rows)
        execute("DELETE FROM title_fact WHERE title = ?", (n,))
        execute("DELETE FROM title_name WHERE title = ?", (n,))
        self.change.titles.add(n)

    def _write(self) -> None:
        """Write the titles that are waiting."""
        store, waiting, self.waiting = self.change.store, self.waiting, {}
        rows = [self._row(*title) for title in waiting.items()]
        bulk.insert(store, f"title ({', '.join(_COLUMNS)})", rows, upsert=_UPSERT)
        sql = f"SELECT id, n FROM title WHERE id {AMONG}"
        numbers = dict(self.change.execute(sql, (to_json(list(waiting)),)))
        facts: list[_Row] = []
        names: list[_Row] = []
        subjects: list[_Row] = []
        for title_id, record in waiting.items():
            n = numbers[title_id]
            facts += [(n, at, *fact) for at, fact in enumerate(record.facts)]
            names += [
                (n, at, relation, label, key(label), *(identifier or ("", "")), _as_json(roles))
                for at, (relation, label, identifier, roles, _) in enumerate(record.names)
            ]
            subjects += self._subject_rows(n, record)
        bulk.insert(store, "title_fact", facts)
        bulk.insert(store, "title_name", names)
        bulk.insert(store, "title_subject", subjects, upsert="ON CONFLICT DO NOTHING")
        self.change.titles.update(numbers.values())

    def _row(self, title_id: str, record: TitleRecord) -> _Row:
        own = record.description
        filed = key(own.title[record.unfiled :] or own.title) + "--" + own.subtitle
        return (
            *(title_id, *own, number_of(record), record.number.scheme if record.number else ""),
            next((fact.value for fact in record.facts if fact.name == "language"), ""),
            *(first_creator(record), source_of(record.place), record.entered, record.revised),
            *(record.digest, record.harvest, record.format, record.fields),
            *(filed, bytearray(sort_key(filed)), self.change.n),
        )

    def _subject_rows(self, n: int, record: TitleRecord) -> list[_Row]:
        rows = [(n, self._resolve(x, record.place), at) for at, x in enumerate(record.subjects)]
        if record.links:
            self._link_implied(record)
        return rows

    def _add_subjects(self, n: int, record: TitleRecord) -> bool:
        sql = "INSERT OR IGNORE INTO title_subject VALUES (?, ?, ?)"
        rows = self._subject_rows(n, record)
        if added := self.change.store.connection.executemany(sql, rows).rowcount > 0:
            self.change.titles.add(n)
        return added

    def _link_implied(self, record: TitleRecord) -> None:
        """Hang a body under its parent and a work under its creator, where no record will."""
        waiting = [
            Reference(x.label._replace(subdivisions=()), kind=x.kind) if x.label.subdivisions else x
            for x in record.subjects
            if x.label
        ]
        while waiting:
            source = waiting.pop()
            links = record.links.get(source.label.main, ()) if source.label else ()
            if not links or source in self.linked:
                continue
            self.linked.add(source)
            n = self._resolve(source, record.place)
            if n <= self.last_stated:
                continue
            for link_type, reference, _ in links:
                if (target := self._resolve(reference, record.place)) != n:
                    self.change.add_link(n, link_type, target)
                    waiting.append(reference)

    def _resolve(self, subject: Reference, place: Location) -> int:
        if (n := self.resolved.get(subject)) is None:
            if len(self.resolved) > _REMEMBERED:
                self.resolved.clear()
            n = self.resolved[subject] = self.finder.resolve(self._established(subject), place)
        return n

    def _established(self, subject: Reference) -> Reference:
        """`Movies--France` as `Motion pictures--France`, if `Movies` is a variant of that."""
        label = subject.label
        if label is None or not label.subdivisions:
            return subject

        def named(parts: list[str], role: str) -> list[matches.HeadingRow]:
            found = matches.by_label(self.change.store, parts, role, self.change.spellings).same
            return [x for x in found if not matches.kinds_clash(subject.kind, x)]

        for length in range(len(label.parts), 0, -1):
            parts = label.parts[:length]
            if any(heading.status != "implied" for heading in named(parts, "preferred")):
                break
            if meant := established_form(named(parts, "variant")):
                own = self.change.labels(meant.n, "preferred")
                own.sort(key=lambda x: (x.lang != meant.lang, x.lang != meant.primary_lang))
                if not own or length == len(label.parts):
                    break
                rest = own[0].subdivisions + label.subdivisions[length - 1 :]
                return Reference(Label(own[0].main, rest, own[0].lang), kind=meant.kind)
        return subject

    def _follow_new_variants(self) -> None:
        """Treat earlier titles' subjects as if this import's variants had been known then."""
        change = self.change
        if not change.store.scalar("SELECT EXISTS (SELECT * FROM title)"):
            return
        rows = change.execute(
            "SELECT DISTINCT h.n, h.kind, h.source, p.text, p.parts, p.lang FROM label v"
            " JOIN label p ON p.key > v.key || char(31) AND p.key < v.key || ' '"
            " JOIN heading h ON h.n = p.heading AND h.status = 'implied'"
            f" WHERE v.heading {AMONG} AND v.role = 'variant' AND p.role = 'preferred'"
            " AND EXISTS (SELECT * FROM title_subject WHERE heading = h.n) ORDER BY h.n",
            (to_json(list(change.touched)),),
        ).fetchall()
        for n, kind, source, *columns in rows:
            subject = Reference(stored_label(*columns), kind=kind)
            if self._established(subject) != subject:
                meant = self._resolve(subject, Location(source))
                if meant != n:
                    move_subjects(change, n, meant)
                    self.dropped.add(n)

    def _remove_unused(self, progress: Progress | None) -> None:
        """A heading that only a title implied goes when the title no longer has it."""
        numbers = list(self.dropped)
        while numbers:
            derive(self.change, progress)
            unused = self.change.execute(_UNUSED, (to_json(numbers),)).fetchall()
            for n, _ in unused:
                self.change.delete(n)
            numbers = [main for _, main in unused if main]


def _left_out(file: str, counts: Counter[str], some_taken: bool) -> Notice:
    listed = ", ".join(f"{scheme} {count:,}" for scheme, count in counts.most_common())
    said = message(
        "Subjects of other vocabularies were left out: %(listed)s. "
        "To take them, name each vocabulary that you want with --scheme, or give --scheme all.",
        listed=listed,
    )
    if not some_taken:
        said = joined(" ", [message("None of its subjects was taken."), said])
    return Notice(Location(file), said, "info" if some_taken else "warning")

"""Loads the links of an import, once all its headings are in."""

from collections.abc import Iterator, Sequence
from typing import NamedTuple

from ontology_builder.importing.loading.finder import established_form
from ontology_builder.importing.loading.resolver import Resolver
from ontology_builder.model import INVERSE, LinkType
from ontology_builder.model.records import (
    Field,
    Location,
    Notice,
    Record,
    Reference,
    Reread,
    StatedLink,
)
from ontology_builder.model.reports import Outcome
from ontology_builder.store.facts import matches, subjects
from ontology_builder.store.facts.changes import Change, LinkRow, link_row
from ontology_builder.store.rows import AMONG, batches, stored_label, to_json
from ontology_builder.support.progress import Progress, tracked
from ontology_builder.support.spool import Spool
from ontology_builder.text.messages import message

_NAMES = {
    "broader": message("broader"),
    "narrower": message("narrower"),
    "related": message("related"),
    "see_also": message("see also"),
    "replaced_by": message("replaced by"),
    "replaces": message("replaces"),
    "creator": message("creator"),
    "creator_of": message("creator of"),
    "expression_of": message("expression of"),
    "expression": message("expression"),
}


class _Waiting(NamedTuple):
    """A record whose outcome waits on its links."""

    n: int
    place: Location
    rows: int
    outcome: Outcome
    links: Sequence[StatedLink]
    withdrawn: Sequence[StatedLink]
    reread: Reread | None
    replaces: frozenset[Field]
    public: bool


class Linking:
    def __init__(self, change: Change, resolver: Resolver) -> None:
        self.change = change
        self.resolver = resolver
        self.report = resolver.report
        self._waiting: Spool[_Waiting] = Spool()
        self._removes = False
        self.linked: dict[int, Location] = {}
        """The headings from before this import that it has pointed a new BT, RT or the like at."""
        self.raised: dict[tuple[int, int], Location] = {}
        """Each new link from a heading to a broader one."""

    def add(self, n: int, record: Record, former: Record | None, outcome: Outcome) -> None:
        """Take a loaded record's links, and count its rows once their outcome is known."""
        withdrawn = [link for link in former.links if link not in record.links] if former else ()
        if not (record.links or withdrawn or record.replaces):
            self.report.rows[outcome] += record.rows
            return
        self._removes |= bool(withdrawn or record.replaces)
        links = (record.links, withdrawn, record.reread, record.replaces, record.public)
        self._waiting.append(_Waiting(n, record.place, record.rows, outcome, *links))

    def load(self, progress: Progress | None) -> None:
        if self.change.last_old:
            self._absorb_variants()
        # What any record of this import states is safe from what the others leave out.
        stated: set[LinkRow] = set()
        removing: list[_Waiting] = []
        for entry in tracked(self._foreseen(), progress, "Loading links", len(self._waiting)):
            added = False
            for link_type, reference, designator in entry.links:
                target = self.resolver.finder.resolve(reference, entry.place, entry.n)
                if self.change.add_link(entry.n, link_type, target, designator):
                    added = True
                    lower, stored_type, upper, _ = link_row(entry.n, link_type, target)
                    if stored_type == "broader":
                        self.raised[lower, upper] = entry.place
                    if target <= self.change.last_old and link_type != "replaces":
                        self.linked.setdefault(target, entry.place)
                if self._removes:
                    stated.update(_readings(entry.n, link_type, target, designator))
            if entry.replaces or entry.withdrawn:
                removing.append(entry._replace(outcome=_after(entry, added), links=()))
            else:
                self.report.rows[_after(entry, added)] += entry.rows
        self._waiting.close()
        for entry in removing:
            unstated = [*self._replaced(entry), *self._withdrawn(entry)]
            removed = [self._remove(entry, row) for row in unstated if row not in stated]
            self.report.rows[_after(entry, any(removed))] += entry.rows

    def _foreseen(self) -> Iterator[_Waiting]:
        for batch in batches(self._waiting):
            if self.change.last_old or self.resolver.intake.own_names:
                batch = [x._replace(links=list(self._up_to_date(x))) for x in batch]
            places: dict[Reference, Location] = {}
            for entry in batch:
                for link in entry.links:
                    places.setdefault(link.target, entry.place)
            with self.resolver.finder.foreseeing(places):
                yield from batch

    def _up_to_date(self, entry: _Waiting) -> Iterator[StatedLink]:
        """Its links, so that none brings back a heading that was deleted or renamed."""
        finder = self.resolver.finder
        for link in map(finder.as_retyped, entry.links):
            target = link.target
            if target.id and not matches.by_id(self.change.store, target.id):
                if gone := finder.histories.departed_with(target.id):
                    said = message(
                        "The link to “%(label)s” was left out, since someone has deleted that.",
                        label=gone.label,
                    )
                    self.report.conflicts.append(Notice(entry.place, said))
                    continue
            elif target.label and not (target.id or target.iri or target.identifiers):
                target = target._replace(label=finder.under_current_name(target.label, entry.place))
            yield link._replace(target=target)

    def _replaced(self, entry: _Waiting) -> Iterator[LinkRow]:
        for row in self.change.links(entry.n) if entry.replaces else ():
            link_type = _type_from(entry.n, row)
            # A sheet has a symmetric link only at the end that stated it; RDF has it at both.
            own = entry.public or row[0] == entry.n or link_type != row[1]
            if own and link_type in entry.replaces:
                yield row

    def _withdrawn(self, entry: _Waiting) -> Iterator[LinkRow]:
        for other, rows in self._stored(entry.n, entry.withdrawn, entry.place):
            original = self.change.original(other)
            theirs = entry.reread(original) if original and entry.reread else None
            stated = self._stored(other, theirs.links if theirs else (), entry.place)
            yield from sorted(rows.difference(*(kept for _, kept in stated)))

    def _stored(
        self, n: int, links: Sequence[StatedLink], place: Location
    ) -> Iterator[tuple[int, set[LinkRow]]]:
        for link_type, reference, designator in links:
            if target := self.resolver.finder.find(reference, place, n):
                yield target.n, _readings(n, link_type, target.n, designator)

    def _remove(self, entry: _Waiting, row: LinkRow) -> bool:
        sql = "SELECT label, status FROM heading WHERE n = ?"
        other, status = self.change.execute(sql, (row[2 if row[0] == entry.n else 0],)).fetchone()
        if (entry.public and status == "draft") or not self.change.remove_link(row):
            return False
        self.report.warn(entry.place, removed_link(_type_from(entry.n, row), other))
        return True

    def _absorb_variants(self) -> None:
        """Hand on the links of earlier implied headings that now turn out to be variants."""
        change, store = self.change, self.change.store
        rows = change.execute(
            "SELECT DISTINCT h.n, h.kind, p.text, p.parts, p.lang FROM label v"
            " JOIN label p ON p.key = v.key AND p.role = 'preferred' AND p.heading != v.heading"
            " JOIN heading h ON h.n = p.heading AND h.status = 'implied' AND h.iri IS NULL"
            f" WHERE v.heading {AMONG} AND v.role = 'variant' AND h.n <= ?"
            " AND NOT EXISTS (SELECT * FROM identifier WHERE heading = h.n)",
            (to_json(list(change.touched)), change.last_old),
        ).fetchall()
        for n, kind, *columns in rows:
            variants = matches.by_label(store, stored_label(*columns).parts, "variant").same
            meant = established_form([c for c in variants if not matches.kinds_clash(kind, c)])
            if meant is None or meant.n == n or n in self.resolver.claimed:
                continue
            if not any(meant.n in (row[0], row[2]) for row in change.links(n)):
                change.move_links(n, meant.n)
                subjects.move_subjects(change, n, meant.n)
                if not self._is_needed(n):
                    change.delete(n, successor=meant.n)

    def _is_needed(self, n: int) -> bool:
        """Whether an implied heading is a main heading, or has more than its one label."""
        sql = """SELECT (SELECT count(*) FROM label WHERE heading = ?1) > 1
            OR EXISTS (SELECT * FROM heading WHERE main = ?1)
            OR EXISTS (SELECT * FROM note WHERE heading = ?1)
            OR EXISTS (SELECT * FROM mapping WHERE heading = ?1)
            OR EXISTS (SELECT * FROM attribute WHERE heading = ?1)"""
        return bool(self.change.store.scalar(sql, n))


def removed_link(link_type: LinkType, other: str) -> str:
    said = message('The "%(name)s" link to "%(other)s" was removed.')
    return said.filled(name=_NAMES[link_type], other=other)


def _readings(n: int, link_type: LinkType, target: int, designator: str) -> set[LinkRow]:
    """The rows that may hold a link: a plain symmetric one is stored from either end."""
    rows = {link_row(n, link_type, target, designator)}
    if not designator:
        rows.add(link_row(target, INVERSE[link_type], n))
    return rows


def _type_from(n: int, row: LinkRow) -> LinkType:
    return row[1] if row[0] == n else INVERSE[row[1]]


def _after(entry: _Waiting, changed: bool) -> Outcome:
    return "updated" if changed and entry.outcome == "unchanged" else entry.outcome

"""Carries out stored operations: an editor's own, and those that only suggestions have."""

from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from typing import Self

from ontology_builder.editing import Difference, Editor
from ontology_builder.editing.adoption import additions
from ontology_builder.editing.adoption.report import EnrichReport, Withheld
from ontology_builder.editing.edit import Edit
from ontology_builder.editing.proposals import matches
from ontology_builder.editing.proposals.copies import Copies
from ontology_builder.editing.proposals.offers import Offer
from ontology_builder.errors import EditError
from ontology_builder.model import ImportReport, Kind, Label
from ontology_builder.store.database import Store
from ontology_builder.store.facts.changes import Change
from ontology_builder.store.facts.matches import HeadingRow
from ontology_builder.store.history import entries
from ontology_builder.store.history.transactions import changing
from ontology_builder.store.queries import label_rows, terms
from ontology_builder.support.progress import Progress

MOST_DIFFERENCES = 501
EDITS = frozenset(
    name for name, value in vars(Editor).items() if callable(value) and not name.startswith("_")
) - {"together", "undo"}
"""The calls of an editor that can be proposed."""


class Trying(Editor):
    @classmethod
    @contextmanager
    def trial(cls, store: Store) -> Iterator[tuple[Self, list[Difference]]]:
        """An editor whose edits are never kept. Afterwards, the list has what they did."""
        editor, differences = cls(store), list[Difference]()

        def review(change: Change) -> None:
            differences.extend(entries.differences(store, change.n, None, MOST_DIFFERENCES))

        with changing(store, "edit", "", dry_run=True, review=review) as change:
            editor._edit = Edit(change, False)
            yield editor, differences


class Acceptor(Trying):
    @contextmanager
    def accepting(self, summary: str | None) -> Iterator[Change]:
        """One change. With no summary, it is named by its first operation."""
        with self._editing() as edit:
            if summary is not None:
                edit.describe(matches.ACCEPTING, summary)
            yield edit.change

    def carry_out(
        self, offers: Sequence[Offer], progress: Progress | None = None
    ) -> list[Withheld]:
        """Matches are made together, which is quicker. Gives what they could not bring in."""
        matched = [(x.operations[0].args[0], x.concept or "") for x in offers if is_match(x)]
        withheld = self._match(matched, progress) if matched else []
        for name, args, options in (op for x in offers if not is_match(x) for op in x.operations):
            if name not in (*EDITS, "match_term", "place_under"):
                raise EditError.saying("This version cannot “%(name)s”.", name=name)
            getattr(self, name)(*args, **options)
        return withheld

    def _match(self, matched: list[tuple[str, str]], progress: Progress | None) -> list[Withheld]:
        store, copies = self._store, Copies(self._store)
        report = EnrichReport(ImportReport([]))
        while matched:
            with self._editing() as edit:
                chosen: dict[str, HeadingRow] = {}
                later = []  # A concept is paired with one heading at a time.
                for heading_id, key in matched:
                    if key in chosen:
                        later.append((heading_id, key))
                        continue
                    own = edit.find(heading_id)
                    for stand_in in matches.namesakes(store, copies[key], own.id).stand_ins:
                        self.merge(stand_in.id, own.id)
                    matches.take_kind(edit.change, own, copies[key])
                    chosen[key] = own
                chosen = {key: edit.find(own.id) for key, own in chosen.items()}
                pairs = matches.pairs_for(store, copies, chosen)
                additions.apply(edit.change, copies, pairs, report, progress)
                matched = later
        return report.withheld

    def match_term(self, term_id: str, text: str, lang: str) -> None:
        is_context = next(terms.contexts(self._store, "WHERE t.id = ?", term_id), None)
        (self.rename_context if is_context else self.rename_subdivision)(term_id, text, lang=lang)

    def place_under(self, heading: str, above: str | Label, kind: Kind) -> None:
        with self._editing() as edit:
            if isinstance(above, Label):
                found = label_rows.namesakes(self._store, above, kind, primary=False)
                own = edit.find(heading)
                if found := [other for other in found if other.n != own.n]:
                    above = found[0].id
                else:
                    above = edit.at(edit.change.create(above, kind, "implied", "suggested")).id
            self.link(heading, "broader", above)


def is_match(offer: Offer) -> bool:
    return bool(offer.operations) and offer.operations[0].name == "match"

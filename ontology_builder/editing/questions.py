"""What an editor asks before and after an edit. Nothing here changes the store."""

from collections.abc import Sequence
from typing import Literal, NamedTuple

from ontology_builder.editing import lookup, suggestions, typed_text, undo_rules
from ontology_builder.editing.suggestions import Suggestion
from ontology_builder.model import Kind, Label, Named, Page, Ref
from ontology_builder.model.reports import Difference
from ontology_builder.store.database import Store
from ontology_builder.store.facts import matches
from ontology_builder.store.history import entries
from ontology_builder.store.history.entries import Entry
from ontology_builder.store.queries import base_rows, heading_rows, headings, label_rows
from ontology_builder.store.titles import descriptions


class Duplicate(NamedTuple):
    heading: Ref
    by: Literal["label", "variant", "deprecated"]
    """Only one that has it as its label makes an edit be refused."""


class Holding(NamedTuple):
    """Something that a heading hands on when it is split or deprecated."""

    key: str
    """What `assign` knows it by."""
    text: str
    to_all: bool = False
    """Whether every successor gets it unless it is assigned. Otherwise the first does."""


class Consulting:
    """The half of `Editor` that only reads."""

    def __init__(self, store: Store) -> None:
        self._store = store

    def version(self, heading: Named) -> int:
        """The number of the last change that touched a heading."""
        with self._store.snapshot():
            return heading_rows.version(self._store, lookup.heading(self._store, heading).n)

    def compose(self, label: str | Label, *, kind: Kind = "topic") -> Label:
        """A label as `create` would store it: tidied, with a language and typed subdivisions."""
        with self._store.snapshot():
            return typed_text.typed(self._store, typed_text.label_of(label), kind)

    def suggest(self, begun: str | Label, typed: str = "", *, limit: int = 12) -> list[Suggestion]:
        """Subdivisions that may follow a heading, and that have a word starting with `typed`."""
        with self._store.snapshot():
            label = self.compose(begun)
            return suggestions.suggest(self._store, label, typed_text.short_text(typed), limit)

    def translations(self, label: str | Label) -> list[Label]:
        """A subdivided heading in other languages, put together from its parts' translations."""
        with self._store.snapshot():
            return suggestions.translations(self._store, self.compose(label))

    def duplicates(self, label: str | Label, *, kind: Kind = "topic") -> list[Duplicate]:
        """The headings that already have this label, as theirs or as a variant."""
        store, new = self._store, typed_text.label_of(label)
        with store.snapshot():
            found: dict[int, Literal["label", "variant", "deprecated"]] = {
                other.n: "label" for other in label_rows.namesakes(store, new, kind)
            }
            for other in matches.by_label(store, new.parts, "variant").same:
                found.setdefault(other.n, "variant")
            for other in matches.by_label(store, new.parts).same:
                if other.status == "deprecated":
                    found.setdefault(other.n, "deprecated")
            refs = heading_rows.named(store, list(found))
            return [Duplicate(refs[n], by) for n, by in found.items()]

    def holdings(self, heading: Named, *, limit: int = 200) -> dict[str, Page[Holding]]:
        """By type of link, then `variant`, `subdivided` and `title`; at most `limit` of each.

        A subdivided heading that goes wherever its base does is counted, but not listed.
        """
        store = self._store
        with store.snapshot():
            own = lookup.heading(store, heading)
            whole = headings.get(store, own.id)
            lists: dict[str, list[Holding]] = {}
            for target, link_type in {x.target: x.type for x in whole.links}.items():
                if link_type != "replaced_by":
                    to_all = link_type in ("broader", "replaces")
                    lists.setdefault(link_type, []).append(Holding(target.id, target.label, to_all))
            lists = dict(sorted(lists.items()))
            lists["variant"] = [Holding(x, x) for x in sorted({v.text for v in whole.variants})]
            found = {field: Page(items[:limit], len(items)) for field, items in lists.items()}
            subdivided = base_rows.subdivided(store, own, whole.labels.values())
            bases, among = dict(base_rows.bases(store, subdivided)), set(subdivided)
            refs = heading_rows.named(
                store, [n for n in subdivided if bases.get(n) not in among][:limit]
            )
            found["subdivided"] = Page([Holding(x.id, x.label) for x in refs.values()], len(among))
            books = descriptions.about(store, own.id, limit=limit)
            found["title"] = Page([Holding(x.id, x.title) for x in books.items], books.total)
            return {field: page for field, page in found.items() if page.total}

    def drafts(self, *, offset: int = 0, limit: int = 50) -> Page[Ref]:
        """The most recently changed first."""
        with self._store.snapshot():
            return heading_rows.drafts(self._store, offset, limit)

    def history(
        self, heading: Named | None = None, *, offset: int = 0, limit: int = 50
    ) -> Sequence[Entry]:
        """The changes to one heading or to any, the latest first."""
        with self._store.snapshot():
            return entries.page_of_entries(self._store, self._number(heading), offset, limit).items

    def differences(
        self, number: int, heading: Named | None = None, *, limit: int = 1000
    ) -> list[Difference]:
        """What a change did, to one heading or to all."""
        with self._store.snapshot():
            undo_rules.entry(self._store, number)
            return entries.differences(self._store, number, self._number(heading), limit)

    def _number(self, heading: Named | None) -> int | None:
        return None if heading is None else lookup.heading(self._store, heading).n

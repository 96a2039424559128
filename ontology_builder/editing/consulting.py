"""What an editor asks before and after an edit. Nothing here changes the store."""

from collections.abc import Sequence
from typing import Literal, NamedTuple

from ontology_builder.editing import finding, suggesting, undoing, wording
from ontology_builder.editing.suggesting import Suggestion
from ontology_builder.model import Kind, Label, Named, Page, Ref
from ontology_builder.store import edits, headings, history_reading, matching, titles
from ontology_builder.store.database import Store
from ontology_builder.store.history_reading import Difference, Entry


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
            return edits.version(self._store, finding.heading(self._store, heading).n)

    def compose(self, label: str | Label, *, kind: Kind = "topic") -> Label:
        """A label as `create` would store it: tidied, with a language and typed subdivisions."""
        with self._store.snapshot():
            return wording.typed(self._store, wording.label_of(label), kind)

    def suggest(self, begun: str | Label, typed: str = "", *, limit: int = 12) -> list[Suggestion]:
        """Subdivisions that may follow a heading, and that have a word starting with `typed`."""
        with self._store.snapshot():
            label = self.compose(begun)
            return suggesting.suggest(self._store, label, wording.short_text(typed), limit)

    def translations(self, label: str | Label) -> list[Label]:
        """A subdivided heading in other languages, put together from its parts' translations."""
        with self._store.snapshot():
            return suggesting.translations(self._store, self.compose(label))

    def duplicates(self, label: str | Label, *, kind: Kind = "topic") -> list[Duplicate]:
        """The headings that already have this label, as theirs or as a variant."""
        store, new = self._store, wording.label_of(label)
        with store.snapshot():
            found: dict[int, Literal["label", "variant", "deprecated"]] = {
                other.n: "label" for other in edits.namesakes(store, new, kind)
            }
            for other in matching.by_label(store, new.parts, "variant").same:
                found.setdefault(other.n, "variant")
            for other in matching.by_label(store, new.parts).same:
                if other.status == "deprecated":
                    found.setdefault(other.n, "deprecated")
            refs = edits.named(store, list(found))
            return [Duplicate(refs[n], by) for n, by in found.items()]

    def holdings(self, heading: Named, *, limit: int = 200) -> dict[str, Page[Holding]]:
        """By type of link, then `variant`, `subdivided` and `title`; at most `limit` of each.

        A subdivided heading that goes wherever its base does is counted, but not listed.
        """
        store = self._store
        with store.snapshot():
            own = finding.heading(store, heading)
            whole = headings.get(store, own.id)
            lists: dict[str, list[Holding]] = {}
            for target, link_type in {x.target: x.type for x in whole.links}.items():
                if link_type != "replaced_by":
                    to_all = link_type in ("broader", "replaces")
                    lists.setdefault(link_type, []).append(Holding(target.id, target.label, to_all))
            lists = dict(sorted(lists.items()))
            lists["variant"] = [Holding(x, x) for x in sorted({v.text for v in whole.variants})]
            found = {field: Page(items[:limit], len(items)) for field, items in lists.items()}
            subdivided = edits.subdivided(store, own, whole.labels.values())
            bases, among = dict(edits.bases(store, subdivided)), set(subdivided)
            refs = edits.named(store, [n for n in subdivided if bases.get(n) not in among][:limit])
            found["subdivided"] = Page([Holding(x.id, x.label) for x in refs.values()], len(among))
            books = titles.about(store, own.id, limit=limit)
            found["title"] = Page([Holding(x.id, x.title) for x in books.items], books.total)
            return {field: page for field, page in found.items() if page.total}

    def drafts(self, *, offset: int = 0, limit: int = 50) -> Page[Ref]:
        """The most recently changed first."""
        with self._store.snapshot():
            return edits.drafts(self._store, offset, limit)

    def history(
        self, heading: Named | None = None, *, offset: int = 0, limit: int = 50
    ) -> Sequence[Entry]:
        """The changes to one heading or to any, the latest first."""
        with self._store.snapshot():
            return history_reading.entries(self._store, self._number(heading), offset, limit).items

    def differences(
        self, number: int, heading: Named | None = None, *, limit: int = 1000
    ) -> list[Difference]:
        """What a change did, to one heading or to all."""
        with self._store.snapshot():
            undoing.entry(self._store, number)
            return history_reading.differences(self._store, number, self._number(heading), limit)

    def _number(self, heading: Named | None) -> int | None:
        return None if heading is None else finding.heading(self._store, heading).n

"""Works out what follows from the facts: bases, subdivisions, contexts and composed labels.

Only what a change touched is worked out again, so an edit costs the same in a store of any size.
Drafts and deprecated headings use no subdivision and no context, so no count gives them away.
"""

from collections import defaultdict
from collections.abc import Iterator

from ontology_builder.model import NAME_KINDS, Label
from ontology_builder.model.terms import TermRole, correspond
from ontology_builder.store.facts import bulk, redirects, term_pairs
from ontology_builder.store.facts.bases import Row, place
from ontology_builder.store.facts.changes import Change
from ontology_builder.store.facts.composition import compose
from ontology_builder.store.facts.glossary import Glossary
from ontology_builder.store.facts.uses import Uses
from ontology_builder.store.rows import AMONG, batches, stored_label, to_json
from ontology_builder.support.progress import Progress, tracked
from ontology_builder.text import dates, identity
from ontology_builder.text.collation import sort_key
from ontology_builder.text.parts import qualifiers

_Filed = tuple[str, str, dict[str, str]]
"""The text and language by which a term is known, and its other labels by language."""


def derive(change: Change, progress: Progress | None = None, *, undoing: bool = False) -> None:
    """Bring everything derived up to date with what the change has relabelled or retranslated.

    A translation that is in use is kept, and the address of a term that is no more leads to the
    one in its place. An undo does neither, since it restores those facts as they were.
    """
    if change.relabelled or change.retranslated:
        derivation = _Derivation(change, undoing)
        derivation.run(progress)
        if not undoing:
            redirects.forward_terms(change, derivation.used_before)


class _Derivation:
    def __init__(self, change: Change, undoing: bool) -> None:
        self.change = change
        self.undoing = undoing
        self.subdivisions = Uses(change, "subdivision")
        self.contexts = Uses(change, "context")
        self.used_before: redirects.TermsUsed = {}
        # While nothing has been derived, there is nothing to correct.
        self.from_nothing = not change.last_old and not change.store.scalar(
            "SELECT EXISTS (SELECT * FROM subdivision) OR EXISTS (SELECT * FROM context)"
        )
        self.refiling = term_pairs.recount_languages(change)
        self.home = term_pairs.term_language(change.store)
        self.glossary = Glossary(change.store)

    def run(self, progress: Progress | None) -> None:
        change = self.change
        # Deriving implies main headings and composes labels, and those then have their own turn.
        while numbers := self._next_turn():
            dependents: set[int] = set()
            fresh = len(numbers) if self.from_nothing else 0
            unsettled = [n for n in numbers if not (fresh and n in change.plain)]
            with bulk.filling(change.store, "subdivision_use", fresh):
                for batch in batches(tracked(unsettled, progress, "Linking", len(unsettled))):
                    dependents.update(self._derive(batch))
            for batch in batches(sorted(dependents.difference(numbers))):
                place(change, self.glossary, list(self._rows(batch)))
            compose(change, dependents.union(numbers), self.glossary)
            self.from_nothing &= not change.recomposed
        self.subdivisions.settle()
        self.contexts.settle()
        used = redirects.terms_used(change.store, {n for _, n in self.used_before})
        change.moved.update(own[1] for own, old in self.used_before.items() if used.get(own) != old)

    def _derive(self, batch: list[int]) -> list[int]:
        """Gives the headings that depend on these."""
        rows = list(self._rows(batch))
        dependents = []
        if not self.from_nothing:
            self._forget(batch)
            dependents = list(self._dependents(batch, rows))
        for row in rows:
            self._show(row)
        place(self.change, self.glossary, rows)
        for row in rows:
            self._use(row)
        self.subdivisions.flush()
        self.contexts.flush()
        return dependents

    def _next_turn(self) -> list[int]:
        """The headings that were relabelled, and those that have a term that was."""
        change = self.change
        numbers, change.relabelled = change.relabelled, set()
        keys = term_pairs.refresh(change, numbers, keeping=not self.undoing)
        keys, change.retranslated = keys | change.retranslated, set()
        if keys and not self.from_nothing:
            numbers |= term_pairs.users(change.store, keys)
        if self.refiling:
            numbers |= term_pairs.users(change.store, None)
        self.glossary, self.refiling = Glossary(change.store), False
        return sorted(numbers)

    def _forget(self, batch: list[int]) -> None:
        for own, terms in redirects.terms_used(self.change.store, batch).items():
            if own[1] <= self.change.last_old:
                self.used_before.setdefault(own, terms)
        self.subdivisions.remove(batch)
        self.contexts.remove(batch)

    def _rows(self, batch: list[int]) -> Iterator[Row]:
        execute, numbers = self.change.execute, (to_json(batch),)
        labels: dict[int, list[Label]] = defaultdict(list)
        composed: dict[int, list[Label]] = defaultdict(list)
        sql = f"""SELECT heading, text, parts, lang, composed FROM label
            WHERE heading {AMONG} AND role = 'preferred'"""
        for n, text, parts, lang, is_composed in execute(sql, numbers):
            (composed if is_composed else labels)[n].append(stored_label(text, parts, lang))
        sql = (
            "SELECT n, kind, status, source, lang, label, translations, ifnull(base, 0),"
            f" ifnull(main, 0) FROM heading WHERE n {AMONG}"
        )
        for n, kind, status, source, lang, text, more, base, main in execute(
            sql, numbers
        ).fetchall():
            own = labels[n]
            if len(own) > 1:
                own.sort(key=lambda label: (label.lang != lang, label.lang))
            primary = own[0] if own else None
            if primary and primary.lang != lang:
                execute("UPDATE heading SET lang = ? WHERE n = ?", (primary.lang, n))
            others = stated = own[1:]
            if n in composed:
                others = sorted(stated + composed[n], key=lambda label: label.lang)
            yield Row(n, kind, status, source, (text, more), (base, main), primary, others, stated)

    def _dependents(self, batch: list[int], rows: list[Row]) -> Iterator[int]:
        """Headings whose base may have been, or may now be, one of these. Contexts likewise."""
        execute, numbers = self.change.execute, to_json(batch)
        sql = f"SELECT n FROM heading WHERE base {AMONG} OR main {AMONG}"
        yield from (n for (n,) in execute(sql, (numbers, numbers)))
        sql = f"SELECT key FROM context WHERE heading {AMONG}"
        self.contexts.stale.update(key for (key,) in execute(sql, (numbers,)))
        for row in rows:
            for label in (row.primary, *row.others) if row.primary else ():
                key = identity.key(*label.parts)
                self.contexts.stale.add(key)
                sql = "SELECT heading FROM label WHERE key > ? AND key < ? AND role = 'preferred'"
                yield from (n for (n,) in execute(sql, (key + identity.SEPARATOR, key + " ")))

    def _show(self, row: Row) -> None:
        if row.primary is None:
            return
        translations = to_json({x.lang: x.text for x in row.others}) if row.others else None
        text = row.primary.text
        if (text, translations) != row.shown:
            sql = "UPDATE heading SET label = ?, translations = ?, sort = ? WHERE n = ?"
            self.change.execute(sql, (text, translations, sort_key(text), row.n))

    def _use(self, row: Row) -> None:
        label = row.primary
        if label is None or not row.in_use:
            return
        if label.subdivisions:
            self._use_subdivisions(row, label)
        if "(" in label.main and row.kind not in NAME_KINDS:
            for at, qualifier in enumerate(qualifiers(label.main)):
                text, lang, names = self._filed("qualifier", qualifier, label.lang, [])
                self.contexts.add(row.n, at, [text], lang, names)

    def _use_subdivisions(self, row: Row, label: Label) -> None:
        filed: list[_Filed] = []
        if label.lang == self.home and not row.others and self.glossary.is_empty:
            filed = [(use.text, label.lang, {}) for use in label.subdivisions]
        else:
            at_home = (x for x in row.stated if x.lang == self.home and correspond(label, x))
            source, langs = next(at_home, label), [x.lang for x in (label, *row.others)]
            for use in source.subdivisions:
                filed.append(self._filed("subdivision", use.text, source.lang, langs))
        start, previous = 0, None
        for at, (_, kind, guessed) in enumerate(label.subdivisions):
            if not kind == previous == "geographic":
                start = at
            previous = kind
            text, lang, names = filed[at]
            chain = [text]
            if start < at:
                chain, lang, names = _chained(filed[start : at + 1])
            self.subdivisions.add(row.n, at, chain, lang, names, kind, int(guessed))

    def _filed(self, role: TermRole, text: str, lang: str, langs: list[str]) -> _Filed:
        """A term as it is known. A date is put only into the languages `langs` of its heading."""
        glossary, names = self.glossary, {}
        if not dates.is_bare(text) and (at_home := glossary.label(role, text, lang, self.home)):
            if lang != self.home and not glossary.labels(role, text, lang):
                names[lang] = text
            text, lang = at_home, self.home
        for other in langs:
            if other != lang and (label := glossary.label(role, text, lang, other)):
                names.setdefault(other, label)
        return text, lang, names | glossary.labels(role, text, lang)


def _chained(places: list[_Filed]) -> tuple[list[str], str, dict[str, str]]:
    """A place has a label in each language that all of its chain has."""
    labels = [names | {lang: text} for text, lang, names in places]
    own = places[0][1]
    langs = sorted(set(labels[0]).intersection(*labels) - {own})
    names = {lang: "--".join(label[lang] for label in labels) for lang in langs}
    return [text for text, _, _ in places], own, names

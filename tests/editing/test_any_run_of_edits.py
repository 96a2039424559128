"""Whatever is done in whatever order, undoing it restores the exports, and search keeps up."""

import io
import tempfile
from contextlib import suppress
from graphlib import TopologicalSorter
from pathlib import Path

from hypothesis import Phase, settings, strategies as st
from hypothesis.stateful import RuleBasedStateMachine, invariant, rule

from ontology_builder import Attribute, EditError, Label, Mapping, Note, Vocabulary, writers
from ontology_builder.editing import Editor
from ontology_builder.model import SUBDIVISION_KINDS
from ontology_builder.search.headings import HeadingSearch
from ontology_builder.search.query import Query
from ontology_builder.store.facts.derivation import derive
from ontology_builder.store.history.transactions import changing
from ontology_builder.store.queries import terms
from ontology_builder.text.identity import key
from ontology_builder.writers.options import WriteOptions

SHEET = """heading\tlabel@el\tBT\tRT\tUF\tscope note
Pets\tΚατοικίδια\t\t\t\t
Cats\tΓάτες\tPets\tDogs\tMoggies\tFirst.|Second.
Dogs\t\tPets\t\t\t
Cats--History\tΓάτες--Ιστορία\t\t\t\t
Dogs--History\t\t\t\t\t
Dogs--France--Paris\t\t\t\t\t
Rex (Dogs)\t\t\t\t\t
"""
TITLE = (
    "=LDR  00000nam a2200000 a 4500\n=001  {}\n=245  10$aBook {}\n=650  \\0$a{}\n=650  \\0$aPets\n"
)

# Few enough words that edits keep running into each other.
MAINS = ["Cats", "Dogs", "Pets", "Owls", "Rex (Dogs)", "Tom (Cats)", "Νόμοι", "Νομοί", "ΝΟΜΟΙ"]
PARTS = ["History", "France", "Paris", "Maps", "Ιστορία", "ΙΣΤΟΡΙΑ"]
WORDS = ["cats", "dogs", "pets", "owls", "moggies", "eggs", "paris", "maps", "νομοι", "γατες"]

texts = st.builds(
    lambda main, parts: "--".join([main, *parts]),
    st.sampled_from(MAINS),
    st.lists(st.sampled_from(PARTS), max_size=2),
)
picks = st.integers(0, 1000)
links = st.sampled_from(["broader", "narrower", "related", "see_also"])


class Cataloguing(RuleBasedStateMachine):
    def __init__(self):
        super().__init__()
        self.folder = tempfile.TemporaryDirectory()
        self.vocabulary = Vocabulary(Path(self.folder.name, "headings.db"), create=True)
        self.store = self.vocabulary.store
        self.store.connection.execute("PRAGMA synchronous = OFF")
        self.editor = Editor(self.store, "anna")
        self.load("start.tsv", SHEET)
        self.load("start.mrk", TITLE.format(1, 1, "Cats") + "\n" + TITLE.format(2, 2, "Dogs"))
        self.start = self.latest()
        self.first_state = self.state()

    def load(self, name, text):
        path = Path(self.folder.name, name)
        path.write_text(text, encoding="utf-8")
        self.vocabulary.import_files(path)

    def latest(self):
        return self.editor.history(limit=1)[0].number

    def state(self):
        exports = []
        for name, syntax in (("skos", "nt"), ("sheet", "tsv")):
            writers.write(self.store, out := io.BytesIO(), name, WriteOptions(syntax))
            exports.append(out.getvalue().decode().splitlines())
        headings = list(self.vocabulary)
        for heading in headings:
            heading.changed = ""
        titles = [self.vocabulary.titles(heading.id).items for heading in headings]
        forwarding = [
            sorted(self.store.connection.execute(f"SELECT * FROM {table}"))
            for table in ("redirect", "term_redirect", "deletion", "title_subject")
        ]
        return exports, headings, titles, forwarding

    def pick(self, at):
        headings = list(self.vocabulary) or [self.editor.create("Pets")]
        return headings[at % len(headings)]

    def attempt(self, edit, *arguments, **options):
        """An edit is made, and can be undone at once; or it is refused, and changes nothing."""
        before, number = self.state(), self.latest()
        with suppress(EditError):
            edit(*arguments, **options)
        after = self.state()
        if self.latest() == number:
            assert after == before
            return
        self.editor.undo(self.latest())
        assert self.state() == before
        self.editor.undo(self.latest())
        assert self.state() == after

    @rule(text=texts, draft=st.booleans(), above=picks)
    def create(self, text, draft, above):
        self.attempt(self.editor.create, text, draft=draft, broader=[self.pick(above)][: above % 2])

    @rule(at=picks, text=texts, lang=st.sampled_from([None, None, "el", "en"]))
    def rename(self, at, text, lang):
        self.attempt(self.editor.rename, self.pick(at), text, lang=lang)

    @rule(at=picks, text=st.sampled_from(PARTS), merge=st.booleans())
    def rename_subdivision(self, at, text, merge):
        if found := list(terms.iter_subdivisions(self.store)):
            self.attempt(self.editor.rename_subdivision, found[at % len(found)], text, merge=merge)

    @rule(at=picks, text=st.sampled_from(["Cats", "Owls"]), merge=st.booleans())
    def rename_context(self, at, text, merge):
        if found := list(terms.iter_contexts(self.store)):
            self.attempt(self.editor.rename_context, found[at % len(found)], text, merge=merge)

    @rule(at=picks, kind=st.sampled_from(SUBDIVISION_KINDS))
    def set_subdivision_kind(self, at, kind):
        if found := list(terms.iter_subdivisions(self.store)):
            self.attempt(self.editor.set_subdivision_kind, found[at % len(found)], kind)

    @rule(at=picks, notes=st.lists(st.sampled_from("abc")), variants=st.lists(texts, max_size=2))
    def update(self, at, notes, variants):
        self.attempt(
            self.editor.update,
            self.pick(at),
            kind="genre" if at % 5 == 0 else None,
            variants=variants,
            notes=[Note("scope", text) for text in notes],
            attributes=[Attribute("class_number", text) for text in reversed(notes)],
            mappings=[Mapping("exact", f"http://example.org/{text}") for text in notes],
        )

    @rule(at=picks, text=texts, keep=st.booleans())
    def translate(self, at, text, keep):
        heading = self.pick(at)
        labels = [Label(text, lang="el"), *[heading.label] * keep]
        self.attempt(self.editor.update, heading, labels=labels)

    @rule(one=picks, link=links, other=picks)
    def link(self, one, link, other):
        self.attempt(self.editor.link, self.pick(one), link, self.pick(other))

    @rule(at=picks)
    def unlink(self, at):
        for link in (heading := self.pick(at)).links[:1]:
            self.attempt(self.editor.unlink, heading, link.type, link.target)

    @rule(one=picks, other=picks, prefer=st.sampled_from([(), ("en",), ("el", "en")]))
    def merge(self, one, other, prefer):
        self.attempt(self.editor.merge, self.pick(one), self.pick(other), prefer=prefer)

    @rule(at=picks, into=st.lists(texts, min_size=2, max_size=2))
    def split(self, at, into):
        self.attempt(self.editor.split, self.pick(at), into)

    @rule(at=picks, successors=st.lists(picks, max_size=2))
    def deprecate(self, at, successors):
        self.attempt(self.editor.deprecate, self.pick(at), *map(self.pick, successors))

    @rule(at=picks, successor=st.none() | picks)
    def delete(self, at, successor):
        heir = None if successor is None else self.pick(successor)
        self.attempt(self.editor.delete, self.pick(at), heir)

    @rule(at=picks)
    def publish(self, at):
        self.attempt(self.editor.publish, self.pick(at))

    @rule(main=st.sampled_from(["Cats", "Owls", "Hens"]), variant=st.sampled_from(["Mice", "Rats"]))
    def import_sheet(self, main, variant):
        self.attempt(self.load, "more.tsv", f"heading\tUF\tRT\n{main}--Eggs\t{variant}\tFarms\n")

    @rule(number=st.integers(1, 3), subject=st.sampled_from(["Cats", "Owls$xMaps", "Hens"]))
    def import_title(self, number, subject):
        self.attempt(self.load, "more.mrk", TITLE.format(number, subject[0], subject))

    @rule(at=picks)
    def undo_an_earlier_change(self, at):
        if changes := self.editor.history(limit=1000)[: -self.start]:
            self.attempt(self.editor.undo, changes[at % len(changes)].number)

    @invariant()
    def search_agrees_with_the_store(self):
        for store in (self.store, self.store.public()):
            headings = [h for h in self.vocabulary if store.staff or h.status != "draft"]
            for word in WORDS:
                hits = HeadingSearch(store, Query(word)).page(0, 1000).items
                assert {hit.heading.id for hit in hits} == {
                    h.id
                    for h in headings
                    for label in (*h.labels.values(), *h.variants, *h.hidden)
                    if key(word) in " ".join(map(key, label.parts)).split()
                }, word

    @invariant()
    def nothing_dangles_and_there_is_no_cycle_or_duplicate(self):
        for table, column in (("link", "source"), ("link", "target"), ("title_subject", "heading")):
            sql = f"SELECT count(*) FROM {table} WHERE {column} NOT IN (SELECT n FROM heading)"
            assert self.store.scalar(sql) == 0
        headings = list(self.vocabulary)
        above = {h.id: [x.id for x in (*h.linked("broader"), h.base) if x] for h in headings}
        TopologicalSorter(above).prepare()
        names = [
            (label.text, label.lang, h.kind == "genre")
            for h in headings
            for label in h.labels.values()
            if h.status != "deprecated"
        ]
        assert len(names) == len(set(names))

    @invariant()
    def what_was_derived_bit_by_bit_is_what_deriving_it_all_gives(self):
        before = [(h.base, h.main, h.subdivisions, h.contexts) for h in self.vocabulary]
        with changing(self.store, "test", "", dry_run=True) as change:
            change.relabelled.update(n for (n,) in change.execute("SELECT n FROM heading"))
            derive(change)
            assert [(h.base, h.main, h.subdivisions, h.contexts) for h in self.vocabulary] == before

    def teardown(self):
        with self.folder, self.vocabulary:
            while standing := self.standing():
                self.undo_in_the_end(standing[0])
            assert self.state() == self.first_state

    def standing(self):
        changes = self.editor.history(limit=10_000)[: -self.start]
        return [change.number for change in changes if not change.undoes and not change.undone]

    def undo_in_the_end(self, number):
        """A refusal names a change, and undoing that one clears the way."""
        waiting = [number]
        for _ in range(200):
            try:
                self.editor.undo(waiting[-1])
            except EditError as refusal:
                waiting.append(refusal.values["later"])
            else:
                waiting.pop()
            if not waiting:
                return
        raise AssertionError(f"{number} cannot be undone")


TestAnyRunOfEdits = Cataloguing.TestCase
# Shrinking a failing run would take many minutes.
TestAnyRunOfEdits.settings = settings(
    max_examples=6, stateful_step_count=20, phases=[Phase.generate]
)

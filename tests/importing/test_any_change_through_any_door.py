"""Each change, made through the form's API, a sheet or MARC, gives the same vocabulary."""

import shutil
import tempfile
from pathlib import Path

from hypothesis import Phase, settings, strategies as st
from hypothesis.stateful import RuleBasedStateMachine, invariant, rule

from ontology_builder import EditError, Label, Mapping, Note, Vocabulary
from ontology_builder.store.queries import terms
from tests.exported_files import Marc, Sheet

LIST = """Greek,English,BT
Ζώα,Animals,
Γάτες,Cats,Ζώα
Σκύλοι,Dogs,Ζώα
Λύκοι,,Ζώα
Ρεξ (Σκύλοι),Rex (Dogs),
Γάτες--Ιστορία,Cats--History,
Σκύλοι--Ιστορία,,
Σκύλοι--Ιστορία--1900-1950,,
Λύκοι--Ιστορία,,
"""
LETTERS = {"el": "αβγδεζηθικ", "en": "abcdefghij"}

picks = st.integers(0, 100)
languages = st.sampled_from(["el", "en"])


def state(vocabulary):
    headings = {
        heading.id: (
            heading.status,
            {lang: label.text for lang, label in heading.labels.items()},
            sorted((variant.text, variant.lang) for variant in heading.variants),
            sorted((link.type, link.target.id) for link in heading.links),
            heading.base and heading.base.id,
            sorted(heading.notes),
            sorted(heading.mappings),
        )
        for heading in vocabulary
    }
    store = vocabulary.store
    moved = "SELECT r.id, h.id FROM redirect r JOIN heading h ON h.n = r.heading"
    return {
        **headings,
        "redirects": sorted(store.connection.execute(moved)),
        "terms moved": sorted(store.connection.execute("SELECT * FROM term_redirect")),
        "subdivisions": sorted((x.id, x.label) for x in terms.iter_subdivisions(store)),
    }


class Doors(RuleBasedStateMachine):
    def __init__(self):
        super().__init__()
        self.folder, self.count = Path(tempfile.mkdtemp()), 0
        (self.folder / "list.csv").write_text(LIST, encoding="utf-8")
        self.doors = [Vocabulary(self.folder / f"{x}.db", create=True) for x in "esm"]
        for vocabulary in self.doors:
            vocabulary.store.connection.execute("PRAGMA synchronous = OFF")
            vocabulary.import_files(self.folder / "list.csv")
        self.edited, self.by_sheet, self.by_marc = self.doors
        self.editor = self.edited.edit()

    def teardown(self):
        for vocabulary in self.doors:
            vocabulary.close()
        shutil.rmtree(self.folder)

    def make(self, by_form, *by_file):
        """What the form refuses is not sent through the other doors."""
        try:
            with self.editor.together():
                by_form()
        except EditError:
            return
        for kind, vocabulary, name in (
            (Sheet, self.by_sheet, "a.csv"),
            (Marc, self.by_marc, "a.mrc"),
        ):
            file = kind(vocabulary, self.folder / name)
            for step, *arguments in by_file:
                getattr(file, step)(*arguments)
            file.save()
            assert vocabulary.import_files(file.path).rejected == []

    def fresh(self, lang):
        self.count += 1
        letters = "".join(LETTERS[lang][int(digit)] for digit in str(self.count))
        return f"{'Όρος' if lang == 'el' else 'Term'} {letters}"

    def pick(self, at, subdivided=False, but=None):
        found = [
            x
            for x in self.edited
            if x.status == "established" and bool(x.base) == subdivided and x != but
        ]
        return found[at % len(found)] if found else None

    def pair(self, one, other):
        first = self.pick(one)
        return first, self.pick(other, but=first)

    @staticmethod
    def named(heading, lang):
        return heading.labels.get(lang, heading.label)

    @rule(lang=languages)
    def create(self, lang):
        text = self.fresh(lang)
        self.make(lambda: self.editor.create(text, lang=lang), ("create", text, lang))

    @rule(at=picks, lang=languages)
    def subdivide(self, at, lang):
        main = self.named(self.pick(at), lang)
        text = f"{main.text}--{self.fresh(main.lang)}"
        self.make(lambda: self.editor.create(text, lang=main.lang), ("create", text, main.lang))

    @rule(at=picks, lang=languages)
    def rename_or_translate(self, at, lang):
        heading, text = self.pick(at), self.fresh(lang)
        self.make(
            lambda: self.editor.rename(heading, text, lang=lang), ("label", heading, text, lang)
        )

    @rule(at=picks, lang=languages)
    def rename_a_subdivided_heading(self, at, lang):
        if heading := self.pick(at, subdivided=True):
            old = self.named(heading, lang)
            text = "--".join([old.main, self.fresh(old.lang), *old.parts[2:]])
            self.make(
                lambda: self.editor.rename(heading, text, lang=old.lang),
                ("label", heading, text, old.lang),
            )

    @rule(at=picks, lang=languages)
    def rename_a_subdivision(self, at, lang):
        """An exported row or record names no term, so that takes a sheet of Old and New."""
        for term in list(terms.iter_subdivisions(self.edited.store))[at % 3 :][:1]:
            old, lang = term.label_in(lang)
            new, path = self.fresh(lang), self.folder / "change.csv"
            self.editor.rename_subdivision(old, new, merge=True)
            path.write_text(f"Old,New\n--{old},--{new}\n", encoding="utf-8")
            assert self.by_sheet.change(path).applied
            assert self.by_marc.change(path).applied

    @rule(at=picks)
    def drop_a_translation(self, at):
        for lang in list((heading := self.pick(at)).labels)[1:]:
            self.make(
                lambda: self.editor.update(heading, labels=[heading.label]),
                ("label", heading, "", lang),
            )

    @rule(at=picks, lang=languages)
    def add_variant(self, at, lang):
        heading, label = self.pick(at), Label(self.fresh(lang), (), lang)
        self.make(lambda: self.editor.add_variant(heading, label), ("add_variant", heading, label))

    @rule(at=picks)
    def remove_variant(self, at):
        held = [(x, label) for x in self.edited if not x.base for label in x.variants]
        for heading, label in held[at % (len(held) or 1) :][:1]:
            self.make(
                lambda x=heading, y=label: self.editor.remove_variant(x, y),
                ("remove_variant", heading, label),
            )

    @rule(one=picks, other=picks, kind=st.sampled_from(["broader", "related"]), lang=languages)
    def link_or_unlink(self, one, other, kind, lang):
        heading, target = self.pair(one, other)
        if one % 2 and (refs := heading.linked(kind)):
            target = self.edited.heading(refs[0])
        linked = {link.type for link in heading.links if link.target.id == target.id}
        if linked == {kind}:
            self.make(
                lambda: self.editor.unlink(heading, kind, target), ("unlink", heading, kind, target)
            )
        elif not linked:
            self.make(
                lambda: self.editor.link(heading, kind, target),
                ("link", heading, kind, self.named(target, lang).text),
            )

    @rule(at=picks, lang=languages, clear=st.booleans())
    def write_a_note(self, at, lang, clear):
        heading = next((x for x in self.edited if x.notes and at % 2), self.pick(at))
        text = "" if clear else f"{self.fresh(lang)}."
        notes = [x for x in heading.notes if x.lang != lang] + [Note("scope", text, lang)][clear:]
        self.make(lambda: self.editor.update(heading, notes=notes), ("note", heading, text, lang))

    @rule(at=picks)
    def map(self, at):
        heading, iri = self.pick(at), f"http://example.org/{self.fresh('en')[5:]}"
        mappings = [Mapping("exact", iri)]
        self.make(lambda: self.editor.update(heading, mappings=mappings), ("map", heading, iri))

    def has_spare_headings(self):
        return sum(x.status == "established" and not x.base for x in self.edited) > 2

    @rule(one=picks, other=picks, lang=languages, replaced=st.booleans())
    def deprecate(self, one, other, lang, replaced):
        if self.has_spare_headings():
            heading, *heirs = self.pair(one, other)[: 1 + replaced]
            self.make(
                lambda: self.editor.deprecate(heading, *heirs),
                ("deprecate", heading),
                *(("link", heading, "replaced_by", self.named(x, lang).text) for x in heirs),
            )

    @rule(at=picks, lang=languages)
    def split(self, at, lang):
        heading, parts = self.pick(at), [self.fresh(lang), self.fresh(lang)]
        self.make(
            lambda: self.editor.split(heading, [Label(x, (), lang) for x in parts]),
            *(("create", x, lang) for x in parts),
            ("deprecate", heading),
            *(("link", heading, "replaced_by", x) for x in parts),
        )

    @rule(one=picks, other=picks)
    def merge(self, one, other):
        """In a file, a heading is merged by giving it the name of another."""
        heading, into = self.pair(one, other)
        if self.has_spare_headings() and (lang := heading.label.lang) in into.labels:
            self.make(
                lambda: self.editor.merge(heading, into),
                ("label", heading, into.labels[lang].text, lang),
            )

    @rule(at=picks)
    def delete(self, at):
        """No file deletes a heading. What the others do next must not bring it back."""
        heading = self.pick(at, subdivided=True)
        if heading and not any(x.base and x.base.id == heading.id for x in self.edited):
            for vocabulary in self.doors:
                vocabulary.edit().delete(heading.id)

    @invariant()
    def all_agree(self):
        assert state(self.by_sheet) == state(self.edited)
        assert state(self.by_marc) == state(self.edited)


TestDoors = Doors.TestCase
TestDoors.settings = settings(
    settings.get_profile("seeded"), max_examples=10, stateful_step_count=12, phases=[Phase.generate]
)

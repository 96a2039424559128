"""Each change, made through the form's API, a sheet or MARC, gives the same vocabulary."""

import csv
import io
import shutil
import tempfile
from pathlib import Path

import pymarc
from hypothesis import Phase, settings, strategies as st
from hypothesis.stateful import RuleBasedStateMachine, invariant, rule
from pymarc import Field, Indicators, Subfield

from ontology_builder import EditError, Label, Mapping, Note, Vocabulary
from ontology_builder.store.queries import terms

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
CODES = {"el": "gre", "en": "eng"}
LETTERS = {"el": "αβγδεζηθικ", "en": "abcdefghij"}
COLUMNS = {"broader": "BT", "related": "RT", "replaced_by": "Replaced by"}
CONTROLS = {"broader": [("w", "g")], "related": [], "replaced_by": [("w", "b")]}

picks = st.integers(0, 100)
languages = st.sampled_from(["el", "en"])


def field(tag, *parts):
    second = "4" if tag == "750" else " "
    return Field(tag, Indicators(" ", second), [Subfield(*part) for part in parts])


def coded(text, lang):
    main, *rest = text.split("--")
    return [("a", main), *(("x", part) for part in rest), ("7", f"(dpeloe){CODES[lang]}")]


class Sheet:
    """An export, as its user edits it."""

    def __init__(self, vocabulary, path):
        self.path = path
        vocabulary.export(path)
        with path.open(encoding="utf-8-sig", newline="") as file:
            self.rows = {row["id"]: row for row in csv.DictReader(file)}

    def save(self):
        titles = list(dict.fromkeys(title for row in self.rows.values() for title in row))
        with self.path.open("w", encoding="utf-8", newline="") as file:
            writer = csv.DictWriter(file, titles)
            writer.writeheader()
            writer.writerows(self.rows.values())

    def _add(self, heading, title, value):
        row = self.rows[heading.id]
        row[title] = " | ".join(filter(None, [row.get(title), value]))

    def _remove(self, heading, title, wanted):
        row = self.rows[heading.id]
        row[title] = " | ".join(x for x in row.get(title, "").split(" | ") if not wanted(x))

    def create(self, text, lang):
        self.rows[text] = {f"Heading@{lang}": text, "Language": lang}
        self.rows[text]["Subdivision kinds"] = "topical" * ("--" in text)

    def label(self, heading, text, lang):
        self.rows[heading.id][f"Heading@{lang}"] = text

    def add_variant(self, heading, label):
        self._add(heading, f"UF@{label.lang}", label.text)

    def remove_variant(self, heading, label):
        self._remove(heading, f"UF@{label.lang}", label.text.__eq__)

    def link(self, heading, kind, text):
        self._add(heading, COLUMNS[kind], text)

    def unlink(self, heading, kind, target):
        self._remove(heading, COLUMNS[kind], lambda x: target.id in x)
        if kind == "related":
            self._remove(target, "RT", lambda x: heading.id in x)

    def note(self, heading, text, lang):
        self.rows[heading.id][f"Scope note@{lang}"] = text

    def map(self, heading, iri):
        self.rows[heading.id]["Exact match"] = iri

    def deprecate(self, heading):
        self.rows[heading.id]["Status"] = "deprecated"


class Marc:
    """The same for MARC, of which only the records that were touched are sent back."""

    def __init__(self, vocabulary, path):
        self.path, self.sent = path, {}
        vocabulary.export(path)
        records = pymarc.MARCReader(io.BytesIO(path.read_bytes()))
        self.records = {
            number["a"].removeprefix("(headings)"): record
            for record in records
            for number in record.get_fields("035")
        }

    def save(self):
        self.path.write_bytes(b"".join(record.as_marc() for record in self.sent.values()))

    def _of(self, heading):
        return self.sent.setdefault(heading.id, self.records[heading.id])

    def _remove(self, heading, tag, wanted):
        record = self._of(heading)
        for own in filter(wanted, record.get_fields(tag)):
            record.remove_field(own)

    def create(self, text, lang):
        record = self.sent[text] = pymarc.Record(leader="00000nz  a2200000n  4500", force_utf8=True)
        record.add_field(field("040", ("b", CODES[lang])), field("150", *coded(text, lang)[:-1]))

    def label(self, heading, text, lang):
        record, tag = self._of(heading), "150" if lang == heading.label.lang else "750"
        if not text:
            record.remove_fields(tag)
        elif own := record.get(tag):
            parts = iter(text.split("--"))
            own.subfields = [
                x._replace(value=next(parts)) if x.code.isalpha() else x for x in own.subfields
            ]
        else:
            record.add_ordered_field(field(tag, *coded(text, lang)))

    def add_variant(self, heading, label):
        self._of(heading).add_ordered_field(field("450", *coded(label.text, label.lang)))

    def remove_variant(self, heading, label):
        self._remove(heading, "450", lambda x: x["a"] == label.text)

    def link(self, heading, kind, text):
        self._of(heading).add_ordered_field(field("550", *CONTROLS[kind], ("a", text)))

    def unlink(self, heading, kind, target):
        for one, other in [(heading, target), (target, heading)][: 1 + (kind == "related")]:
            names = {label.text for label in other.labels.values()}
            self._remove(one, "550", lambda x, names=names: x["a"] in names)

    def note(self, heading, text, lang):
        own = heading.label.lang
        self._remove(heading, "680", lambda x: x.get("9", f"language={own}")[-2:] == lang)
        if text:
            self._of(heading).add_ordered_field(
                field("680", ("i", text), ("9", f"language={lang}"))
            )

    def map(self, heading, iri):
        self._of(heading).remove_fields("024")
        number = Field("024", Indicators("7", " "), [Subfield("a", iri), Subfield("2", "uri")])
        self._of(heading).add_ordered_field(number)

    def deprecate(self, heading):
        self._of(heading).leader.record_status = "x"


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

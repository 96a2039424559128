"""Any run of edits by two editors, while exports of every age and format come back."""

import copy
import shutil
import tempfile
from pathlib import Path

from hypothesis import Phase, settings, strategies as st
from hypothesis.stateful import RuleBasedStateMachine, initialize, precondition, rule

from ontology_builder import EditError, Label, Note, Vocabulary
from tests.exported_files import Marc, Owl, Sheet

LIST = """Greek,English,BT
Ζώα,Animals,
Γάτες,Cats,Ζώα
Σκύλοι,Dogs,Ζώα
Λύκοι,,Ζώα
Τέχνη,Art,
Ρεξ (Σκύλοι),Rex (Dogs),
Γάτες--Ιστορία,Cats--History,
Γάτες--Γαλλία,Cats--France,
Σκύλοι--Ιστορία,,
Σκύλοι--Ιστορία--Γαλλία,,
Τέχνη--Γαλλία,,
Λύκοι--Ιστορία,,
"""
KEPT = "".join(
    f"=LDR  00000nz  a2200000n  4500\n=001  {number}\n=003  XX\n=040  \\\\$aXX$beng\n{fields}\n\n"
    for number, fields in {
        "XX-1": "=150  \\\\$aPottery\n=450  \\\\$aPots\n=550  \\\\$wg$aCrafts\n=953  \\\\$axx00",
        "XX-2": "=150  \\\\$aCrafts\n=450  \\\\$aHandicraft",
        "XX-3": "=150  \\\\$aGlass\n=550  \\\\$wg$aCrafts\n=680  \\\\$iBlown or cast.",
    }.items()
)
FORMATS = {"csv": Sheet, "mrc": Marc, "ttl": Owl}
LETTERS = {"el": "αβγδεζηθικ", "en": "abcdefghij"}

picks = st.integers(0, 100)
languages = st.sampled_from(["el", "en"])
editors = st.sampled_from(["maria", "nikos"])


def facts(vocabulary):
    """The whole store, as one set: each heading's id, a field, its detail and its value."""
    found = set()
    for heading in vocabulary:
        own = [("status", "", heading.status), ("lang", "", heading.label.lang)]
        own += [("label", lang, label.text) for lang, label in heading.labels.items()]
        own += [("variant", label.lang, label.text) for label in heading.variants]
        own += [("note", note.kind, note.text) for note in heading.notes]
        own += [("identifier", x.scheme, x.value) for x in heading.identifiers]
        own += [(x.type, "link", x.target.id) for x in heading.links if not x.reverse]
        found |= {(heading.id, *fact) for fact in own}
    return found


def listed(differences, names):
    """What a preview says would go, and would come. It names a link's target by a label."""
    going, coming = set(), set()
    for one in differences:
        field = "label" if one.field == "composed" else one.field
        is_link = field in ("broader", "related", "replaced_by")
        for side, value in ((going, one.old), (coming, one.new)):
            if value is not None and field not in ("heading", "implied", "term", "subdivisions"):
                fact = (field, "link", names[value]) if is_link else (field, one.detail, value)
                side.add((one.heading_id, *fact))
    return going, coming


class Library(RuleBasedStateMachine):
    def __init__(self):
        super().__init__()
        self.folder, self.count, self.exports = Path(tempfile.mkdtemp()), 0, []
        (self.folder / "list.csv").write_text(LIST, encoding="utf-8")
        (self.folder / "kept.mrk").write_text(KEPT, encoding="utf-8")
        self.vocabulary = Vocabulary(self.folder / "headings.db", create=True)
        self.vocabulary.store.connection.execute("PRAGMA synchronous = OFF")
        self.vocabulary.import_files(self.folder / "list.csv", self.folder / "kept.mrk")

    def teardown(self):
        self.vocabulary.close()
        shutil.rmtree(self.folder)

    def fresh(self, lang):
        self.count += 1
        letters = "".join(LETTERS[lang][int(digit)] for digit in str(self.count))
        return f"{'Όρος' if lang == 'el' else 'Term'} {letters}"

    def pick(self, at, *, subdivided=False, among=None):
        among = list(self.vocabulary) if among is None else among
        found = [x for x in among if x.status == "established" and bool(x.base) == subdivided]
        return found[at % len(found)] if found else None

    def edit(self, author, act, typed=()):
        """Preview an edit and make it. `act` gives the heading that has the `typed` labels."""
        vocabulary, editor = self.vocabulary, self.vocabulary.edit(author)
        before, old = facts(vocabulary), {x.id: x.label.text for x in vocabulary}
        try:
            with editor.previewing() as preview:
                act(editor)
        except EditError:
            preview = None
        assert facts(vocabulary) == before
        if preview is None:
            return
        with editor.together():
            heading = act(editor)
        after, new = facts(vocabulary), {x.id: x.label.text for x in vocabulary}
        for label in typed:
            assert (heading.id, "label", label.lang, label.text) in after
        made, gone = new.keys() - old.keys(), old.keys() - new.keys()
        assert {x.heading_id for x in preview.differences if x.is_new} == made
        assert {x.old for x in preview.differences if x.field == "heading" and x.old} == {
            old[own] for own in gone
        }
        if len(set(new.values())) == len(new) and not {old[x] for x in gone} & {*new.values()}:
            names = {text: own for own, text in (old | new).items()}
            going, coming = listed(preview.differences, names)
            assert {x for x in going if x[0]} == {x for x in before - after if x[0] not in gone}
            # A new heading's line has its primary label. Its notes are those that were typed.
            assert coming - before == {
                fact
                for fact in after - before
                if fact[0] not in made
                or (fact[1] not in ("status", "lang") and fact[3] != new[fact[0]])
            }

    @rule(author=editors, at=picks, lang=languages)
    def rename_or_translate(self, author, at, lang):
        if heading := self.pick(at):
            old = heading.labels.get(lang)
            label = Label(
                old.text.swapcase() if old and at % 4 == 0 else self.fresh(lang), (), lang
            )
            self.edit(author, lambda e: (e.rename(heading, label), heading)[1], [label])

    @rule(author=editors, at=picks, turned=st.booleans())
    def subdivide_in_both_languages(self, author, at, turned):
        main = self.pick(at)
        if not (main and {"el", "en"} <= main.labels.keys()):
            return
        english = ["History", self.fresh("en")][:: -1 if turned else 1]
        labels = [
            Label(f"{main.labels['el'].text}--Ιστορία--{self.fresh('el')}", (), "el"),
            Label("--".join([main.labels["en"].text, *english]), (), "en"),
        ]
        before = {x for x in facts(self.vocabulary) if x[1] == "label"}
        self.edit(author, lambda e: e.update(e.create(labels[0]), labels=labels), labels)
        assert before <= facts(self.vocabulary)

    @rule(author=editors, at=picks)
    def retype_a_translation(self, author, at):
        heading = self.pick(at, subdivided=True)
        if heading and heading.label.lang == "el" and "en" in heading.labels:
            main, *parts = heading.labels["en"].parts
            label = Label("--".join([main, *reversed(parts[:-1]), self.fresh("en")]), (), "en")
            before = {x for x in facts(self.vocabulary) if x[1] == "label" and x[0] != heading.id}
            self.edit(
                author, lambda e: (e.rename(heading, label), heading)[1], [label, heading.label]
            )
            longer = {x.id for x in self.vocabulary if x.label.text.startswith(heading.label.text)}
            assert {x[0] for x in before - facts(self.vocabulary)} <= longer

    @rule(author=editors, at=picks, lang=languages)
    def rename_a_subdivision(self, author, at, lang):
        if heading := self.pick(at, subdivided=True):
            term, text = heading.subdivisions[0], self.fresh(lang)
            self.edit(author, lambda e: e.rename_subdivision(term, text, lang=lang))

    @rule(author=editors, at=picks, lang=languages)
    def add_or_remove_a_variant(self, author, at, lang):
        if heading := self.pick(at):
            label = Label(self.fresh(lang), (), lang)
            if heading.variants and at % 2:
                self.edit(author, lambda e: e.remove_variant(heading, heading.variants[0]))
            else:
                self.edit(author, lambda e: e.add_variant(heading, label))

    @rule(author=editors, at=picks, lang=languages)
    def write_a_note(self, author, at, lang):
        if heading := self.pick(at):
            notes = [Note("scope", f"{self.fresh(lang)}.", lang)][at % 3 == 0 :]
            self.edit(author, lambda e: e.update(heading, notes=notes))

    @rule(author=editors, one=picks, other=picks, kind=st.sampled_from(["broader", "related"]))
    def link_or_unlink(self, author, one, other, kind):
        if (heading := self.pick(one)) and (refs := heading.linked(kind)) and other % 2:
            self.edit(author, lambda e: e.unlink(heading, kind, refs[0]))
        elif heading:
            self.edit(author, lambda e: e.link(heading, kind, self.pick(other)))

    @rule(author=editors, one=picks, other=picks, lang=languages, how=st.integers(0, 4))
    def retire(self, author, one, other, lang, how):
        heading, heir = self.pick(one, subdivided=how == 4), self.pick(other)
        parts = [Label(self.fresh(lang), (), lang) for _ in range(2)]
        acts = [
            lambda e: e.merge(heading, heir),
            lambda e: e.deprecate(heading, heir),
            lambda e: e.split(heading, parts),
            *[lambda e: e.delete(heading)] * 2,
        ]
        if heading and heir:
            self.edit(author, acts[how])

    @rule(author=editors)
    def undo(self, author):
        try:
            self.vocabulary.edit(author).undo()
        except EditError:
            return

    @initialize()
    def export_in_every_format(self):
        for ending in FORMATS:
            self.export(ending)

    @rule(ending=st.sampled_from(list(FORMATS)))
    def export(self, ending):
        file = FORMATS[ending](self.vocabulary, self.folder / f"{len(self.exports)}.{ending}")
        self.exports.append((file, file.path.read_bytes(), list(self.vocabulary)))

    @rule(age=picks)
    def bring_back_unedited(self, age):
        file, content, _ = self.exports[age % len(self.exports)]
        file.path.write_bytes(content)
        last = self.vocabulary.edit().history()[0]
        report = self.vocabulary.import_files(file.path, author="eleni")
        editor = self.vocabulary.edit()
        assert editor.history()[0] == last, editor.differences(editor.history()[0].number)
        assert set(+report.rows) <= {"unchanged", "skipped"}
        assert report.conflicts == []

    @precondition(lambda self: self.exports)
    @rule(age=picks, at=picks, lang=languages, how=st.integers(0, 4))
    def bring_back_edited(self, age, at, lang, how):
        """It does what the same edit does in the form, unless a colleague has overtaken it."""
        exported, _, then = self.exports[age % len(self.exports)]
        file, was = copy.deepcopy(exported), self.pick(at, among=then)
        if was is None:
            return
        now = next((x for x in self.vocabulary if x.id == was.id), None)
        if isinstance(file, Marc):
            file.send_all()
        if now is None or not (act := self._edit_file(file, was, now, lang, how)):
            return
        file.save()
        shutil.rmtree(self.folder / "twin", ignore_errors=True)
        self.vocabulary.backup(self.folder / "twin" / "twin.db")
        with Vocabulary(self.folder / "twin" / "twin.db") as twin:
            is_overtaken = act(twin.edit()) is False
            report = self.vocabulary.import_files(file.path, author="eleni")
            assert facts(self.vocabulary) == facts(twin)
        assert bool(report.conflicts) == is_overtaken

    def _edit_file(self, file, was, now, lang, how):
        label = Label(self.fresh(lang), (), lang)
        if how == 0:
            file.label(was, label.text, lang)
            texts = [x.labels[lang].text if lang in x.labels else "" for x in (was, now)]
            return lambda e: texts[0] == texts[1] and e.rename(now, label)
        if how == 1:
            file.add_variant(was, label)
            return lambda e: e.add_variant(now, label)
        if how == 2 and was.variants:
            file.remove_variant(was, old := was.variants[0])
            return lambda e: e.remove_variant(now, old) if old in now.variants else None
        if how == 3 and not (was.notes or now.notes):
            file.note(was, f"{label.text}.", lang)
            return lambda e: e.update(now, notes=[Note("scope", f"{label.text}.", lang)])
        above = was.linked("broader")[:1] if how == 4 else []
        for target in above if len({x.target.id for x in was.links}) == len(was.links) else ():
            whole = next((x for x in self.vocabulary if x.id == target.id), None)
            if whole and whole.label.text == target.label:
                file.unlink(was, "broader", whole)
                is_held = target.id in [x.id for x in now.linked("broader")]
                return lambda e: e.unlink(now, "broader", whole) if is_held else None
        return None


TestLibrary = Library.TestCase
TestLibrary.settings = settings(
    settings.get_profile("seeded"), max_examples=20, stateful_step_count=25, phases=[Phase.generate]
)

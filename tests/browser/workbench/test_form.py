"""The form in which a heading is made or changed, used without scripts."""

import pytest

from ontology_builder import Attribute, Label, Mapping, Note, Subdivision
from ontology_builder.store import database


def test_a_heading_is_made_with_all_that_it_has_in_one_change(visit, pets):
    page = visit("/edit/new").press(
        "Save",
        main="Homer",
        kind="person",
        translation_text="Όμηρος",
        variant_text="Homerus",
        variant_lang="la",
        link_type="related",
        link_text="Moggies",
        link_designator="Owner",
        note_text="A poet.\r\nOr several.",
        attribute_name="birth_date",
        attribute_value="-0799~",
        attribute_scheme="edtf",
        mapping_iri="http://example.org/homer",
    )
    homer = pets.heading("Όμηρος")
    assert (page.path, homer.kind) == (f"/headings/{homer.id}", "person")
    assert homer.variants == [Label("Homerus", (), "la")]
    assert [(x.type, x.target.label, x.designator) for x in homer.links] == [
        ("related", "Cats", "Owner")
    ]
    assert homer.notes == [Note("scope", "A poet.\nOr several.")]
    assert homer.attributes == [Attribute("birth_date", "-0799~", "edtf")]
    assert homer.mappings == [Mapping("exact", "http://example.org/homer")]
    assert "Created: Homer" in page.text
    page.press("Undo")
    assert pets.lookup("Homer") == []


def test_a_new_heading_may_begin_from_another(visit, pets, linked):
    visit("/edit/new?broader={Cats}").press("Save", main="Kittens")
    assert linked("Kittens", "broader") == ["Cats"]
    visit("/edit/new?base={Cats--History}").press("Save", part_text="Lore", part_kind="form")
    assert pets.heading("Cats--History--Lore").label.subdivisions[1] == Subdivision("Lore", "form")


def test_saving_an_untouched_form_changes_nothing(visit, pets, tmp_path):
    path = tmp_path / "odd.ttl"
    path.write_text(
        """@prefix s: <http://www.w3.org/2004/02/skos/core#> .
        <http://example.org/a> a s:Concept ; s:prefLabel "A -- \\"b\\" <c>"@en, "Α"@el-polyton ;
            s:altLabel "x -- y"@de, "plain" ; s:hiddenLabel "z"@en ; s:notation "1\\n2" ;
            s:scopeNote "\\n one\\r\\n\\u2028two "@en ; s:related <http://example.org/b> .
        <http://example.org/b> a s:Concept .""",
        encoding="utf-8",
    )
    pets.import_files(path)
    before = pets.store.revision
    for heading in list(pets):
        assert "nothing to change" in visit(f"/edit/headings/{heading.id}").press("Save").text
    assert pets.store.revision == before


def test_rows_are_changed_and_emptied_and_a_link_is_turned_round(visit, pets, linked):
    pets_id = pets.heading("Pets").id
    visit("/edit/headings/{Cats}").press(
        "Save",
        variant_role=["hidden", "variant"],
        translation_text=[""],
        note_text=["Large."],
        unlink=[f"broader {pets_id}"],
        link_type="narrower",
        link_text="Pets",
        link_id=pets_id,
    )
    cats = pets.heading("Cats")
    assert (list(cats.labels), list(cats.variants)) == (["en"], [])
    assert ([x.text for x in cats.hidden], [x.text for x in cats.notes]) == (
        ["Moggies"],
        ["Large."],
    )
    assert (linked("Cats", "broader"), linked("Cats", "narrower")) == ([], ["Pets"])


def test_a_new_label_that_reaches_other_headings_is_previewed_first(visit, labels):
    page = visit("/edit/headings/{Cats}").press("Save", main="House cats")
    assert "3 headings will change" in page.text
    assert "Cats" in labels()
    page.press("Save, and change them all")
    assert {"House cats", "House cats--History", "Tom (House cats)"} <= labels()


@pytest.mark.parametrize(
    ("typed", "words"),
    [
        ({"main": "DOGS"}, "would duplicate the heading “Dogs”"),
        ({"main": " "}, "A heading needs a label"),
        ({"link_text": "Animals", "link_type": "narrower"}, "Animals → Cats → Pets → Animals"),
        ({"link_text": "Unicorns"}, "No heading is “Unicorns”"),
        ({"variant_text": "Dogs"}, "cannot be a variant too"),
        ({"translation_text": "Pussies"}, "one preferred label in each language"),
        ({"mapping_iri": "sh123"}, "is not a whole address"),
        ({"label_lang": "?"}, "is not a language code"),
        ({"kind": "animal"}, "is none of these"),
    ],
)
def test_a_refusal_gives_its_reason_and_keeps_what_was_typed(visit, pets, typed, words):
    before = pets.store.revision
    page = visit("/edit/headings/{Cats}").press("Save", note_text="<b>A long note</b>", **typed)
    assert page.status in (400, 409)
    assert words in page.text
    assert "<b>A long note</b>" in page.fields("Save").getlist("note_text")
    assert "<b>" not in page.html
    assert pets.store.revision == before


def test_a_refusal_is_worded_in_greek_with_the_librarys_values(visit):
    page = visit("/edit/new?lang=el").press("Αποθήκευση", main="Γάτες")
    assert "Το «Γάτες» θα ήταν διπλότυπο της επικεφαλίδας «Cats»" in page.text


def test_the_second_editor_is_told_and_neither_loses_anything(user, pets):
    first, second = (user(name=name)("/edit/headings/{Cats}") for name in ("anna", "basil"))
    first.press("Save", variant_text="Pussies", note_text=[""], kind="genre")
    told = second.press("Save", variant_text=["", "Mousers"], mapping_iri="http://example.org/c")
    assert told.status == 409
    assert all(words in told.text for words in ("nothing was saved", "anna", "Added: Pussies"))
    assert pets.lookup("Mousers") == []
    told.press("Save")
    cats = pets.heading("Cats")
    assert [x.text for x in cats.variants] == ["Mousers", "Pussies"]
    assert (cats.kind, list(cats.notes), len(cats.mappings)) == ("genre", [], 1)


def test_a_form_outlives_its_heading(visit, pets):
    merged, deleted = visit("/edit/headings/{Felines}"), visit("/edit/headings/{Animals}")
    pets.edit().merge("Felines", "Cats")
    pets.edit().delete("Animals")
    merged.press("Save", note_text="Typed").press("Save")
    assert "Typed" in [note.text for note in pets.heading("Cats").notes]
    assert pets.heading("Felines").label.text == "Cats"
    page = deleted.press("Save", note_text="Typed")
    assert "was removed after you opened it" in page.text
    page.press("Save")
    assert [note.text for note in pets.heading("Animals").notes] == ["Typed"]


def test_a_busy_store_loses_nothing_typed(visit, pets, monkeypatch):
    monkeypatch.setattr(database, "BUSY_SECONDS", 0.01)
    form = visit("/edit/new")
    with pets.store.transaction():
        page = form.press("Save", main="Owls")
    assert (page.status, "Someone else is changing" in page.text) == (503, True)
    assert "Created: Owls" in page.press("Save").text


def test_the_builder_warns_and_suggests(visit, pets):
    def ask(path="", **typed):
        return visit.client.get(f"/edit/builder{path}", query_string=typed).json

    assert "exists already" in ask(main="dogs", part_text="HISTORY")["warnings"]
    assert "a variant of" in ask(main="moggies")["warnings"]
    assert not ask(main="Dogs", own=pets.heading("Dogs").id)["warnings"].strip()
    assert 'data-part="Past"' in ask(main="Cats")["offered"]
    assert "<i>" not in ask(main="<i>", part_text="<i>")["reading"]
    assert not "".join(ask(main="\x00").values()).strip()
    (option,) = ask("/subdivisions", main="Cats", q="pa")["suggestions"]
    assert (option["label"], option["remark"]) == ("Past", "Topical · Used by its siblings")

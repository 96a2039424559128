"""Creating a heading, and changing what is said of it."""

from contextlib import contextmanager, suppress

import pytest

from ontology_builder import Attribute, Label, Mapping, Note, NotFoundError, Subdivision
from ontology_builder.editing import ConflictError, Editor
from ontology_builder.model import KINDS


@pytest.mark.parametrize("kind", KINDS)
def test_a_heading_of_any_kind_can_be_made(editor, vocabulary, kind):
    editor.create("  Νέα   επικεφαλίδα ", kind=kind)
    found = vocabulary.heading("ΝΕΑ ΕΠΙΚΕΦΑΛΙΔΑ")
    assert (found.kind, found.status) == (kind, "established")
    assert found.label == Label("Νέα επικεφαλίδα", (), "el")


def test_a_subdivided_heading_implies_its_main_heading_and_keeps_stated_kinds(editor, vocabulary):
    made = editor.create(Label("Cats", (Subdivision("Maps", "topical"), Subdivision("1900-1950"))))
    assert made.label.subdivisions == (
        Subdivision("Maps", "topical"),
        Subdivision("1900-1950", "chronological", guessed=True),
    )
    assert vocabulary.heading("Cats").status == "implied"
    assert editor.publish("Cats").status == "established"


def test_a_subdivided_heading_is_of_its_main_headings_kind(editor):
    editor.create("Homer", kind="person")
    assert editor.create("Homer--Influence").kind == "person"


@pytest.mark.parametrize(
    ("label", "options", "reason"),
    [
        ("  ", {}, "empty"),
        ("CATS", {}, "duplicate"),
        ("Cats.", {"draft": True}, "duplicate"),
        ("Dogs", {"lang": "not a code"}, "language"),
        ("Dogs", {"kind": "animal"}, "choice"),
        ("Do\x00gs", {}, "fault"),
        ("x" * 2001, {}, "fault"),
        ("Dogs" + "--x" * 31, {}, "fault"),
    ],
)
def test_a_bad_heading_is_refused(editor, made, refused, label, options, reason):
    made("Cats")
    with refused(reason):
        editor.create(label, **options)


def test_two_accentings_are_two_headings_and_capitals_duplicate_both(editor, made, refused):
    made("Νόμοι", "Νομοί")
    with refused("duplicate"):
        editor.create("ΝΟΜΟΙ")


def test_a_genre_may_share_a_topics_label_until_it_becomes_a_topic(editor, made, refused):
    made("Operas")
    genre = editor.create("Operas", kind="genre")
    with refused("duplicate"):
        editor.update(genre, kind="topic")


def test_update_replaces_only_what_it_is_given(editor, made):
    made("Cats")
    editor.update(
        "Cats",
        labels=["Cats", "Γάτες"],
        variants=["Moggies"],
        hidden=["Kats"],
        notes=[Note("scope", " Small.\r\nFurry. ", "EN")],
        attributes=[Attribute("class_number", "636.8", "ddc")],
        mappings=[Mapping("exact", " http://example.org/cats ")],
    )
    cats = editor.update("Γάτες", variants=[])
    assert {lang: x.text for lang, x in cats.labels.items()} == {"en": "Cats", "el": "Γάτες"}
    assert (list(cats.variants), [x.text for x in cats.hidden]) == ([], ["Kats"])
    assert cats.notes == [Note("scope", "Small.\nFurry.", "en")]
    assert cats.attributes == [Attribute("class_number", "636.8", "ddc")]
    assert cats.mappings == [Mapping("exact", "http://example.org/cats")]


@pytest.mark.parametrize(
    ("given", "reason"),
    [
        ({"labels": []}, "empty"),
        ({"labels": ["Cats", "Felines"]}, "one-label"),
        ({"variants": ["dogs"]}, "variant-taken"),
        ({"mappings": [Mapping("exact", "sh85021262")]}, "iri"),
        ({"notes": [Note("gossip", "Hm")]}, "choice"),
    ],
)
def test_a_bad_update_is_refused(editor, made, refused, given, reason):
    made("Cats", "Dogs")
    with refused(reason):
        editor.update("Cats", **given)


def test_a_variant_in_latin_letters_takes_a_french_headings_language(editor, vocabulary):
    editor.create("Chats", lang="fr")
    editor.add_variant("Chats", "Minous")
    editor.add_variant("Chats", "Γατιά")
    assert {x.text: x.lang for x in vocabulary.heading("Chats").variants} == {
        "Minous": "fr",
        "Γατιά": "el",
    }


def test_a_variant_can_be_removed_once(editor, made, vocabulary, refused):
    made("Cats")
    editor.add_variant("Cats", "Moggies")
    editor.remove_variant("Moggies", "Moggies")
    assert vocabulary.lookup("Moggies") == []
    with refused("no-variant"):
        editor.remove_variant("Cats", "Moggies")


def test_a_link_is_read_and_removed_from_either_end(editor, made, linked, refused):
    made("Pets", "Cats", "Dogs")
    editor.link("Pets", "narrower", "Cats")
    editor.link("Cats", "related", "Dogs", "Rival")
    assert (linked("Cats", "broader"), linked("Dogs", "related")) == (["Pets"], ["Cats"])
    editor.unlink("Cats", "broader", "Pets")
    editor.unlink("Dogs", "related", "Cats")
    assert linked("Pets", "narrower") == linked("Cats", "related") == []
    with refused("no-link"):
        editor.unlink("Cats", "broader", "Pets")


def test_a_cycle_is_refused_with_its_way(editor, made, refused):
    made("Animals", "Pets < Animals", "Cats < Pets", "Cats--History")
    with refused("cycle", "Animals → Cats → Pets → Animals"):
        editor.link("Animals", "broader", "Cats")
    with refused("cycle", "Pets → Cats--History → Cats → Pets"):
        editor.link("Pets", "broader", "Cats--History")


def test_links_that_make_no_sense_are_refused(editor, made, refused):
    made("Cats", "Dogs", "Curs")
    editor.deprecate("Curs")
    with refused("self-link"):
        editor.link("Cats", "related", "Cats")
    with refused("deprecated"):
        editor.link("Cats", "related", "Curs")
    with refused("not-deprecated"):
        editor.link("Cats", "replaced_by", "Dogs")
    with pytest.raises(NotFoundError, match="Owls"):
        editor.link("Cats", "related", "Owls")


def test_edits_made_together_are_one_change(editor, made, labels):
    with editor.together():
        made("Pets", "Cats < Pets")
    assert [(x.number, x.headings) for x in editor.history()] == [(editor.last_change, 2)]
    editor.undo()
    assert labels() == []


def test_a_refusal_that_is_caught_still_breaks_off_the_whole(editor, made, refused):
    @contextmanager
    def carelessly():
        with editor.together(), suppress(Exception):
            yield

    with refused("broken-off"), carelessly():
        made("Cats", "Cats")
    with refused("alone"), editor.together():
        editor.undo()


def test_an_edit_that_changes_nothing_leaves_no_trace(editor, made):
    made("Cats")
    editor.update("Cats", labels=["Cats"], notes=[])
    assert (editor.last_change, len(editor.history())) == (None, 1)


def test_the_second_of_two_editors_is_told(editor, made, vocabulary, labels):
    made("Cats")
    cats, seen = vocabulary.heading("Cats"), editor.version("Cats")
    Editor(vocabulary.store, "basil").rename("Cats", "Felines")
    with pytest.raises(ConflictError, match="basil"), editor.together({cats.id: seen}):
        editor.rename(cats, "Moggies")
    assert labels() == ["Felines"]


def test_a_draft_is_hidden_until_it_is_published(editor, vocabulary, refused):
    editor.create("Cats", draft=True)
    editor.create("Cats--History", draft=True)
    assert [x.label for x in editor.drafts().items] == ["Cats--History", "Cats"]
    assert "Cats" not in vocabulary.to_rdflib().serialize()
    with refused("draft-main"):
        editor.publish("Cats--History")
    editor.publish("Cats")
    assert editor.publish("Cats--History").base.label == "Cats"
    assert editor.drafts().total == 0


def test_a_contributor_works_on_drafts_alone(made, vocabulary, refused, linked):
    made("Pets", "Dogs--History")
    contributor = vocabulary.edit("chloe", drafts_only=True)
    assert contributor.create("Cats", broader=["Pets"]).status == "draft"
    contributor.rename("Cats", "Felines")
    contributor.undo()
    assert linked("Pets", "narrower") == ["Cats"]
    for reason, call, *arguments in (
        ("drafts-only", contributor.add_variant, "Pets", "Companions"),
        ("drafts-only", contributor.link, "Dogs", "broader", "Pets"),
        ("drafts-only", contributor.rename, "Pets", "Companions"),
        ("drafts-only", contributor.merge, "Cats", "Pets"),
        ("drafts-only", contributor.delete, "Pets"),
        ("editors-only", contributor.publish, "Cats"),
        ("editors-only", contributor.deprecate, "Pets"),
        ("editors-only", contributor.split, "Pets", ["A", "B"]),
        ("editors-only", contributor.rename_subdivision, "History", "Past"),
        ("editors-only", contributor.set_subdivision_kind, "History", "form"),
        ("editors-only", contributor.undo, 1),
    ):
        with refused(reason):
            call(*arguments)

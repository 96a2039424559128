"""Merge, split, deprecate and delete carry links and titles along, and old ids keep working."""

import pytest

from ontology_builder import Note
from ontology_builder.errors import DeletedError
from ontology_builder.store.queries import headings


@pytest.fixture
def mercury(editor, made, catalogue):
    made("Things", "Science", "Mercury < Things", "Amalgams < Mercury", "Craters < Mercury")
    made("Mercury--Orbit", "Mercury--Orbit--Maps", "Mercury--Toxicology")
    editor.link("Mercury", "related", "Science")
    editor.add_variant("Mercury", "Quicksilver")
    catalogue(Poisons=["Mercury"], Planets=["Mercury"])


def test_a_merge_hands_everything_on(editor, mercury, made, vocabulary, linked, titles_on):
    made("Hg", "Hg--Toxicology")
    old, twin = (vocabulary.heading(x).id for x in ("Mercury", "Mercury--Toxicology"))
    merged = editor.merge("Mercury", "Hg")
    assert [x.text for x in merged.variants] == ["Mercury", "Quicksilver"]
    assert (linked("Hg", "broader"), linked("Hg", "related")) == (["Things"], ["Science"])
    assert linked("Hg", "narrower") == ["Amalgams", "Craters"]
    assert titles_on("Hg") == ["Planets", "Poisons"]
    assert vocabulary.heading("Hg--Orbit--Maps").main.id == merged.id
    assert vocabulary.heading(old).id == merged.id
    assert vocabulary.heading(twin).label.text == "Hg--Toxicology"


def test_a_merge_keeps_what_is_chosen(editor, made, vocabulary, labels):
    made("Pets", "Cats < Pets", "Felines", "Felines--History")
    cats = editor.update("Cats", notes=[Note("scope", "Wrong"), Note("scope", "Right")])
    stays = vocabulary.heading("Felines").id
    merged = editor.merge(cats, stays, prefer=["en"], leave_out=[cats.notes[0], *cats.links])
    assert (merged.id, labels()) == (stays, ["Cats", "Cats--History", "Pets"])
    assert ([x.text for x in merged.notes], list(merged.links)) == (["Right"], [])
    assert [x.text for x in merged.variants] == ["Felines"]


def test_merges_that_make_no_sense_are_refused(editor, made, refused):
    made("Animals", "Pets < Animals", "Cats < Pets", "Cats--History", "Curs")
    editor.create("Owls", draft=True)
    editor.deprecate("Curs")
    for reason, into in (
        ("into-itself", "Cats"),
        ("into-itself", "Cats--History"),
        ("draft", "Owls"),
        ("deprecated", "Curs"),
        ("cycle", "Animals"),
    ):
        with refused(reason):
            editor.merge("Cats", into)


def test_a_split_shares_out_as_assigned(editor, mercury, vocabulary, linked, titles_on):
    metal, planet = "Mercury (Metal)", "Mercury (Planet)"
    titles = {x.text: x.key for x in editor.holdings("Mercury")["title"].items}
    assign = {"Craters": planet, "Mercury--Orbit": planet, titles["Planets"]: planet}
    editor.split("Mercury", [metal, planet], assign=assign | {"Science": [metal, planet]})
    assert vocabulary.heading("Mercury").status == "deprecated"
    assert linked("Mercury", "replaced_by") == [metal, planet]
    assert linked("Things", "narrower") == linked("Science", "related") == [metal, planet]
    assert (linked(metal, "narrower"), linked(planet, "narrower")) == (["Amalgams"], ["Craters"])
    assert (titles_on(metal), titles_on(planet)) == (["Poisons"], ["Planets"])
    assert vocabulary.heading("Mercury--Orbit--Maps").main.label == planet
    assert vocabulary.heading("Mercury--Toxicology").main.label == metal
    assert vocabulary.heading("Quicksilver").label.text == metal


def test_a_heading_may_be_one_of_its_own_successors(editor, mercury, vocabulary, linked):
    editor.split("Mercury", ["Mercury", "Hermes"], assign={"Craters": "Hermes"})
    assert vocabulary.heading("Mercury").status == "established"
    assert (linked("Mercury", "narrower"), linked("Hermes", "narrower")) == (
        ["Amalgams"],
        ["Craters"],
    )


@pytest.mark.parametrize(
    ("into", "assign", "reason"),
    [
        (["A", "a"], {}, "too-few"),
        (["A", "B"], {"Owls": "A"}, "unassignable"),
        (["A", "B"], {"Craters": "C"}, "no-successor"),
        (["A", "B"], {"Mercury--Orbit": ["A", "B"]}, "one-successor"),
    ],
)
def test_a_bad_split_is_refused(editor, mercury, refused, into, assign, reason):
    with refused(reason):
        editor.split("Mercury", into, assign=assign)


def test_holdings_list_what_can_be_assigned(editor, mercury):
    held = editor.holdings("Mercury")
    assert {field: ([x.text for x in page.items], page.total) for field, page in held.items()} == {
        "broader": (["Things"], 1),
        "narrower": (["Amalgams", "Craters"], 2),
        "related": (["Science"], 1),
        "variant": (["Quicksilver"], 1),
        "subdivided": (["Mercury--Orbit", "Mercury--Toxicology"], 3),
        "title": (["Planets", "Poisons"], 2),
    }
    assert [field for field, page in held.items() if page.items[0].to_all] == ["broader"]


def test_a_deprecated_heading_leads_on_and_can_return(editor, mercury, made, linked, titles_on):
    made("Hg")
    editor.deprecate("Mercury", "Hg")
    assert (linked("Mercury", "replaced_by"), linked("Mercury", "narrower")) == (["Hg"], [])
    assert titles_on("Hg") == ["Planets", "Poisons"]
    assert editor.publish("Mercury").status == "established"
    assert linked("Hg", "replaces") == []


def test_a_draft_is_not_deprecated_nor_a_heading_its_own_successor(editor, made, refused):
    made("Cats")
    with refused("into-itself"):
        editor.deprecate("Cats", "Cats")
    draft = editor.create("Owls", draft=True)
    with refused("draft-retired"):
        editor.deprecate(draft)


def test_deleting_moves_what_is_below_up(editor, made, catalogue, vocabulary, linked, titles_on):
    made("Animals", "Pets < Animals", "Cats < Pets")
    catalogue(Care=["Pets"])
    old = vocabulary.heading("Pets").id
    editor.delete("Pets")
    assert (linked("Cats", "broader"), titles_on("Animals")) == (["Animals"], ["Care"])
    with pytest.raises(DeletedError, match="Pets"):
        headings.get(vocabulary.store, old)


def test_deleting_never_strands_titles_or_subdivided_headings(editor, made, catalogue, refused):
    made("Cats--History", "Dogs")
    catalogue(Care=["Dogs"])
    with refused("has-subdivided"):
        editor.delete("Cats")
    with refused("has-titles"):
        editor.delete("Dogs")


def test_a_successor_takes_all_but_the_description(editor, mercury, made, vocabulary, titles_on):
    made("Hg")
    old = vocabulary.heading("Mercury").id
    editor.delete("Mercury", "Hg")
    heir = vocabulary.heading(old)
    assert (heir.label.text, list(heir.variants), len(heir.links)) == ("Hg", [], 4)
    assert titles_on("Hg") == ["Planets", "Poisons"]

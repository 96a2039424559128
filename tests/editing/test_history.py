"""Who changed what, and taking it back."""

import pytest

from ontology_builder import Note, NotFoundError


def test_history_tells_who_did_what_to_which_heading(editor, made, vocabulary):
    made("Pets", "Cats", "Dogs")
    vocabulary.edit("basil").link("Cats", "broader", "Pets")
    editor.rename("Cats", "Felines")
    assert [(x.author, x.kind, x.summary) for x in editor.history("Felines")] == [
        ("anna", "rename", "Cats → Felines"),
        ("basil", "edit", "Cats"),
        ("anna", "create", "Cats"),
    ]
    assert [x.number for x in editor.history("Pets")] == [4, 1]
    assert [x[1:] for x in editor.differences(2)] == [("Felines", "heading", "", None, "Cats")]
    assert [x[2:] for x in editor.differences(4, "Pets")] == [("narrower", "", None, "Felines")]
    assert [x[2:] for x in editor.differences(5)] == [
        ("label", "en", "Cats", "Felines"),
        ("variant", "en", None, "Cats"),
    ]


def test_an_earlier_change_is_undone_past_unrelated_ones_and_redone(editor, made, labels):
    made("Cats", "Dogs")
    editor.rename("Cats", "Felines")
    renaming = editor.last_change
    editor.update("Felines", notes=[Note("scope", "Small.")])
    editor.undo(renaming)
    assert labels() == ["Cats", "Dogs"]
    assert [x.number for x in editor.history() if x.undone] == [renaming]
    editor.undo(editor.last_change)
    assert labels() == ["Dogs", "Felines"]
    assert [x.number for x in editor.history() if x.undone and not x.undoes] == []


def test_an_import_is_undone_in_one_step(editor, made, vocabulary, sheet, catalogue):
    made("Cats")
    before = vocabulary.to_rdflib().serialize(format="nt").splitlines()
    vocabulary.import_files(sheet("heading;UF;BT", "Cats;Moggies;Pets", "Dogs--History;;"))
    catalogue(Care=["Cats", "Owls"])
    editor.undo(3)
    editor.undo(2)
    assert sorted(vocabulary.to_rdflib().serialize(format="nt").splitlines()) == sorted(before)
    assert (vocabulary.stats()["titles"], vocabulary.search("moggies")) == (0, [])


@pytest.mark.parametrize(
    ("first", "later", "reason"),
    [
        (("rename", "Cats", "Felines"), ("rename", "Felines", "Moggies"), "undo-changed"),
        (("create", "Owls"), ("link", "Owls", "broader", "Pets"), "undo-needed"),
        (("create", "Owls"), ("create", "Owls--History"), "undo-needed"),
        (("unlink", "Cats", "broader", "Pets"), ("delete", "Pets"), "undo-gone"),
        (("rename", "Cats", "Felines"), ("create", "CATS"), "undo-duplicate"),
        (("unlink", "Cats", "broader", "Pets"), ("link", "Pets", "broader", "Toms"), "undo-cycle"),
    ],
)
def test_an_undo_is_refused_with_the_change_in_its_way(editor, made, refused, first, later, reason):
    made("Pets", "Cats < Pets", "Toms < Cats")
    for name, *arguments in (first, later, ("create", "Unrelated")):
        getattr(editor, name)(*arguments)
    with refused(reason, f"since change 5 ({editor.history()[1].kind}: "):
        editor.undo(4)
    editor.undo(5)
    editor.undo(4)


def test_undo_without_a_number_takes_back_ones_own_last_change(editor, made, vocabulary, labels):
    made("Cats", "Dogs")
    vocabulary.edit("basil").create("Owls")
    editor.undo()
    assert labels() == ["Cats", "Owls"]
    editor.undo()
    assert labels() == ["Owls"]


def test_what_is_not_there_cannot_be_undone(editor, made, refused):
    made("Cats")
    editor.undo()
    with refused("nothing-to-undo"):
        editor.undo()
    with refused("undone"):
        editor.undo(1)
    with pytest.raises(NotFoundError):
        editor.undo(10**30)


def test_a_contributor_cannot_undo_a_draft_that_has_been_published(editor, vocabulary, refused):
    contributor = vocabulary.edit("chloe", drafts_only=True)
    editor.publish(contributor.create("Cats"))
    with refused("editors-only"):
        contributor.undo()

"""`headings history` and `headings undo`."""

import json

import pytest

from ontology_builder import Vocabulary


@pytest.fixture
def labels(headings, sheet):
    headings("build", sheet("Heading", "Cats"))
    assert "`headings undo 2`" in headings("import", sheet("Heading", "Dogs", name="b.tsv")).output
    with Vocabulary() as vocabulary:
        vocabulary.edit("maria").rename("Cats", "Γάτες")
        yield lambda: sorted(heading.label.text for heading in vocabulary)


def test_the_history_lists_changes_and_what_one_did(headings, labels):
    listed = json.loads(headings("history", "--json").output)
    assert [(x["number"], x["kind"], x["author"]) for x in listed] == [
        (3, "rename", "maria"),
        (2, "import", ""),
        (1, "build", ""),
    ]
    assert headings("history", "Dogs").output.count("\n") == 1
    assert '"Cats" → "Γάτες"' in headings("history", "--change", 3).output


def test_an_undo_with_no_number_takes_back_neither_a_colleagues_work_nor_a_build(headings, labels):
    assert "Dogs: new" in headings("undo", "--dry-run").output
    assert labels() == ["Dogs", "Γάτες"]
    assert "`headings undo 4`" in headings("undo").output
    assert (headings("undo").exit_code, labels()) == (2, ["Γάτες"])


def test_a_number_undoes_that_change_and_undoing_an_undo_redoes(headings, labels):
    done = json.loads(headings("undo", 3, "--json").output)
    assert (done["undone"]["number"], labels()) == (3, ["Cats", "Dogs"])
    headings("undo", done["change"])
    assert labels() == ["Dogs", "Γάτες"]
    assert headings("undo", 99).exit_code == 1

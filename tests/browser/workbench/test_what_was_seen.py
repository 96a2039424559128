"""A page does what its user saw, and leaves a colleague's newer work alone."""

import html
import re

import pytest


@pytest.fixture
def composing(pets):
    """`Cats--History` then has a Greek label that nobody stated."""
    pets.edit().rename_subdivision("History", "Ιστορία", lang="el")
    return pets


def test_a_rename_of_composed_labels_alone_is_previewed(visit, composing):
    term = composing.heading("Cats--History").subdivisions[0]
    page = visit(f"/subdivisions/{term.id}")
    address = re.search(r'href="(/edit/subdivisions/[^"?]+)', page.html)[1]
    preview = visit(f"{address}?in=el").press("Preview", text="Χρονικά")
    assert "Γάτες--Ιστορία Γάτες--Χρονικά" in preview.text
    assert composing.heading("Cats--History").labels["el"].text == "Γάτες--Ιστορία"
    preview.press("Rename")
    assert composing.heading("Cats--History").labels["el"].text == "Γάτες--Χρονικά"


def test_settling_on_one_form_writes_in_the_terms_own_language(visit, pets, sheet):
    rows = ("Greek;English", "Χορός--Βιβλιογραφία;Dance--Bibliography", "Τζαζ--Βιβλιογραφία;")
    pets.import_files(sheet(*rows, "Όπερα--Βιβλιογραφίες;", name="more.tsv"))
    page = visit("/edit/review/near-duplicate?clang=en&lang=en")
    address = re.search(r'href="(/edit/subdivisions/[^"]+)', page.html)[1]
    visit(html.unescape(address)).press("Preview").press("Rename")
    assert pets.heading("Όπερα--Βιβλιογραφία").label.lang == "el"
    assert pets.heading("Dance--Bibliography").label.text == "Χορός--Βιβλιογραφία"


def test_a_successor_is_named_in_two_languages(visit, pets):
    names = {"to_text": ["Toms", "Queens"], "to_translation": ["Γάτοι", ""]}
    visit("/edit/headings/{Cats}/split").press("Continue", **names).press("Split")
    assert pets.heading("Toms").labels["el"].text == "Γάτοι"


def test_an_amendment_that_the_editor_never_saw_is_not_accepted(user, visit, pets):
    nikos = user("contributor", "nikos")
    path = (
        nikos("/edit/headings/{Dogs}").press("Propose", variant_text="Hounds", reason="Used").path
    )
    seen = visit(path)
    amending = nikos("/edit/headings/{Dogs}?amending=" + path.rpartition("/")[2])
    amending.press("Propose", variant_text="Curs")
    again = seen.press("Accept 1")
    assert "changed since you read it" in again.text
    assert list(pets.heading("Dogs").variants) == []
    (left,) = pets.settle([path.rpartition("/")[2]]).left
    assert "It has been amended" in left[1]
    again.press("Accept 1")
    assert "Curs" in [label.text for label in pets.heading("Dogs").variants]


def test_publishing_saves_only_what_was_retyped(visit, pets):
    form = visit("/edit/settings")
    pets.configure(publisher="A colleague", contact="desk@example.org")
    form.press("Save", licence="https://example.org/licence")
    assert (pets.settings.publisher, pets.settings.licence) == (
        "A colleague",
        "https://example.org/licence",
    )
    refused = form.press("Save", publisher="Me")
    assert ("“A colleague”" in refused.text, pets.settings.publisher) == (True, "A colleague")
    refused.press("Save")
    assert (pets.settings.publisher, pets.settings.contact) == ("Me", "desk@example.org")

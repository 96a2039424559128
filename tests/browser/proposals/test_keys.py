"""A decision is one key press, and so is taking it back."""

import pytest

from ontology_builder import Vocabulary
from tests.browser.access.signing_in import sign_in


@pytest.fixture
def opened(vocabulary, sheet, tmp_path, make_app, serve, page):
    """The address of the proposal for `Βένθος`, which is open in the browser."""
    with Vocabulary(tmp_path / "reference.db", create=True) as reference:
        reference.import_files(sheet("Heading", "Benthos", "Endocrinology", "Ocean bottom"))
    vocabulary.import_files(sheet("Επικεφαλίδα", "Βένθος", "Ενδοκρινολογία"))
    filed = {own.term: own.id for own in vocabulary.suggest(reference.path)}
    app = make_app(vocabulary.path)
    sign_in(client := app.test_client(), "editor")
    root = serve(app)
    cookie = {"name": "headings_session", "value": client.get_cookie("headings_session").value}
    page.context.add_cookies([cookie | {"url": root}])
    page.goto(address := f"{root}/edit/proposals/{filed['Βένθος']}?kind=match")
    return address


def press(page, key):
    with page.expect_navigation():
        page.keyboard.press(key)


def test_after_a_search_a_number_accepts_what_was_found(opened, page, vocabulary):
    page.keyboard.press("s")
    page.keyboard.type("ocean")
    press(page, "Enter")
    press(page, "1")
    assert vocabulary.heading("Βένθος").labels["en"].text == "Ocean bottom"


@pytest.mark.parametrize("key", ["1", "r"])
def test_undoing_a_decision_goes_back_to_its_proposal(opened, page, vocabulary, key):
    press(page, key)
    assert page.url != opened
    press(page, "u")
    assert page.url == opened
    assert len(vocabulary.proposals()) == 2
    assert "en" not in vocabulary.heading("Βένθος").labels


def test_each_further_undo_takes_back_the_decision_before(opened, page, vocabulary):
    press(page, "1")
    press(page, "r")
    page.goto(opened)
    assert not vocabulary.proposals()
    press(page, "u")
    assert [own.term for own in vocabulary.proposals()] == ["Ενδοκρινολογία"]
    press(page, "u")
    assert len(vocabulary.proposals()) == 2
    assert page.locator("[aria-keyshortcuts=u]").count() == 0


def test_a_screenful_is_decided_by_keyboard(opened, page, vocabulary, axe):
    page.goto(opened.partition("/edit/")[0] + "/edit/proposals/table")
    assert " ".join(page.inner_text("#coverage").split()) == (
        "0% of the headings have a label in English. "
        "The next 2 decisions can bring that to 100%, with 2 more."
    )
    assert axe(page) == []
    first, second = (own.term for own in vocabulary.proposals())
    for key in "jkr":
        page.keyboard.press(key)
    press(page, "Enter")
    assert ["en" in vocabulary.heading(x).labels for x in (first, second)] == [False, True]
    assert vocabulary.proposals() == []
    assert page.inner_text("#coverage").startswith("50%")

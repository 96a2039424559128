"""The top on the reader's pages, and moving headings in the workbench."""

import io

import pytest

from tests.browser.access.signing_in import sign_in, sign_in_page
from tests.browser.workbench.conftest import Page

ROWS = (
    "Heading;Geographic;Kind",
    *("Astronomy;;", "Music;;", "Zorbs;;", "Homer;;person", "Θεσσαλονίκη;;place"),
    "Λιμάνια;Ελλάς--Θεσσαλονίκη (Νομός);",
)


@pytest.fixture
def listed(pets, sheet):
    pets.import_files(sheet(*ROWS, name="more.tsv"))
    return pets


def code(vocabulary, label):
    return [x["code"] + "?" * x["guessed"] for x in vocabulary.describe(label)["disciplines"]]


def test_an_editor_classifies_and_every_page_shows_the_top(listed, visit, app):
    assert "no disciplines yet" in visit("/disciplines").text
    assert "Not yet placed: 1." in visit("/disciplines").press("Classify").text
    get = app.test_client().get
    heading = f"/headings/{listed.heading('Astronomy').id}"
    for path in ("/", "/tree", "/disciplines", "/disciplines/QB", heading):
        assert 'href="/disciplines/Q"' in get(path).text
        assert "Θετικές επιστήμες" in get(f"{path}?lang=el").text
    assert "discipline=QB" in get("/search?discipline=Q").text
    assert get("/api/v1/headings?discipline=QB").json["total"] == 1
    assert get("/disciplines/QZ").status_code == 404
    assert "Move the ticked" not in get("/disciplines/QB").text


def test_a_branch_is_moved_from_its_page_and_undone(listed, visit):
    form = visit("/edit/headings/{Animals}/discipline")
    done = form.press("Move", discipline="SF", branch="on")
    assert code(listed, "Dogs") == ["SF"]
    done.press("Undo")
    assert code(listed, "Dogs") == []


def test_ticked_headings_move_unless_someone_has_changed_one(listed, visit):
    listed.classify()
    page, zorbs = visit("/disciplines/unplaced"), listed.heading("Zorbs").id
    page.press("Move", id=[zorbs], discipline="QL")
    assert code(listed, "Zorbs") == ["QL"]
    assert "was changed after you opened it" in page.press("Move", id=[zorbs], discipline="SF").text
    assert code(listed, "Zorbs") == ["QL"]


def test_a_contributor_proposes_a_move(listed, user):
    form = user("contributor")("/edit/headings/{Zorbs}/discipline")
    assert "waiting for an editor" in form.press("Propose", discipline="QL", reason="Alive").text
    assert code(listed, "Zorbs") == []
    listed.settle([listed.proposals()[0].id])
    assert code(listed, "Zorbs") == ["QL"]


def test_the_first_import_classifies_and_one_undo_takes_back_both(vocabulary, make_app):
    assert vocabulary.stats()["headings"] == 0
    client = make_app(vocabulary.path).test_client()
    sign_in(client, "editor", None)
    file = io.BytesIO(b"Heading\nAstronomy\nMusic--History\n"), "list.tsv"
    report = Page(client, client.get("/edit/import")).press("See what it would do", file=[file])
    done = report.press("Import it")
    assert (code(vocabulary, "Astronomy"), code(vocabulary, "Music")) == (["QB?"], ["M?"])
    done.press("Undo")
    assert (list(vocabulary), vocabulary.store.scalar("SELECT count(*) FROM guess")) == ([], 0)


def test_a_place_leads_to_everything_about_it(listed, visit):
    page = visit("/headings/{Θεσσαλονίκη}")
    assert "Everything about this place" in page.text
    assert "It lies in Θεσσαλονίκη (Νομός) 2" in page.text


@pytest.mark.parametrize("lang", ["en", "el"])
def test_the_pages_are_accessible(listed, page, serve, app, axe, lang):
    listed.classify()
    sign_in_page(page, address := serve(app), listed.path)
    ids = {x: listed.heading(x).id for x in ("Music", "Θεσσαλονίκη")}
    for path in (
        *("/", "/disciplines", "/disciplines/Q", "/disciplines/unplaced", "/tree"),
        *(f"/headings/{own}" for own in ids.values()),
        f"/edit/headings/{ids['Music']}/discipline",
    ):
        page.goto(f"{address}{path}?lang={lang}")
        assert axe(page) == [], path

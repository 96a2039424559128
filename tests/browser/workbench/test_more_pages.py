"""Proposals, translations, bulk changes, validation and publishing, as an editor meets them."""

import io
import re

import pytest

from tests.browser.access.signing_in import sign_in

PNG = b"\x89PNG\r\n\x1a\n"
TITLES = "=LDR  00000nam a2200000 a 4500\n=001  1\n=245  00$aT\n=650  \\0$aMoggies$xHistory.\n"


def file(text, name):
    return (io.BytesIO(text.encode()), name)


@pytest.mark.parametrize("lang", ["en", "el"])
@pytest.mark.parametrize(
    "path",
    [
        *("/edit/proposals", "/edit/proposals/suggest", "/edit/translate", "/edit/translate/sheet"),
        *("/edit/change", "/edit/validate", "/edit/settings", "/edit/export"),
    ],
)
def test_each_page_opens_for_an_editor_alone(visit, app, path, lang):
    assert visit(f"{path}?lang={lang}").status == 200
    assert app.test_client().get(path).status_code == 302


def test_a_contributor_proposes_and_an_editor_accepts(user, pets):
    form = user("contributor")("/edit/headings/{Dogs}")
    sent = form.press("Propose", variant_text="Hounds", reason="Readers ask for it.")
    assert "waiting for an editor" in sent.text
    assert list(pets.heading("Dogs").variants) == []
    proposal = user()(sent.path)
    assert "Readers ask for it." in proposal.text
    assert proposal.press("Accept 1").status == 200
    assert [x.text for x in pets.heading("Dogs").variants] == ["Hounds"]


def test_a_change_sheet_is_previewed_and_applied(visit, labels):
    sheet = file("Old,New\nDogs,Hounds\n", "changes.csv")
    preview = visit("/edit/change").press("See what it would do", file=sheet)
    assert "Hounds--History" in preview.text
    assert "Hounds" not in labels()
    preview.press("Change them all")
    assert "Hounds--History" in labels()


def test_a_glossary_is_uploaded(visit, pets):
    sheet = file("en,el\nHistory,Ιστορία\n", "terms.csv")
    preview = visit("/edit/translate/sheet").press("See what it would do", file=sheet)
    preview.press(
        next(name for name, (own, _) in preview.buttons.items() if own.get("name") == "apply")
    )
    assert pets.heading("Cats--History").labels["el"].text == "Γάτες--Ιστορία"


def test_titles_are_judged_and_sent_back_mended(visit):
    report = visit("/edit/validate").press("Judge the subjects", file=file(TITLES, "titles.mrk"))
    assert "For “Moggies”, use “Cats”." in report.text
    assert "$aCats$xHistory." in report.press("Download the corrected records").html


def test_a_string_that_breaks_a_rule_is_saved_with_a_word(visit):
    assert "stands twice" in visit("/edit/new?label=Cats--Greece--Greece").press("Save").text


def test_an_imports_report_is_in_the_readers_language(visit):
    sheet = file("Heading,Colour\nOwls,brown\n", "owls.csv")
    form = visit("/edit/import?lang=el")
    report = form.press(
        list(form.buttons)[-1],
        file=sheet,
    )
    assert "Στήλες που αγνοήθηκαν" in report.text
    assert "--column" not in report.text


def test_what_was_typed_outlives_the_session(visit):
    form = visit("/edit/headings/{Dogs}")
    visit.client.delete_cookie("headings_session")
    again = form.press("Save", variant_text="Hounds")
    assert (again.status, "Hounds" in again.html) == (403, True)
    assert "Sign in, and send it again" in again.buttons


def test_a_library_puts_its_name_to_it(visit, app, pets):
    form = visit("/edit/settings")
    assert "which no one else can reach" in form.text
    saved = form.press(
        "Save",
        title_el="Τα θέματά μας",
        about_="<b>Ours</b>.",
        publisher="A library",
        base_iri="https://example.org/s/",
        logo=(io.BytesIO(PNG), "logo.png"),
    )
    assert "which no one else can reach" not in saved.text
    public = app.test_client()
    assert "Τα θέματά μας" in public.get("/?lang=el").text
    assert "&lt;b&gt;Ours" in public.get("/about").text
    assert public.get("/logo").data == PNG
    refused = saved.press("Save", logo=file("text", "logo.png"), publisher="Typed")
    assert (refused.status, "Typed" in refused.html) == (400, True)


def test_a_releases_downloads_never_change(visit, app, pets):
    visit("/edit/settings").press("Release", name="1")
    public = app.test_client()
    with public.get("/releases/1/headings.ttl") as response:
        first = response.data
    pets.edit().rename("Dogs", "Hounds")
    second = visit("/edit/settings").press("Release", name="2")
    assert "Dogs → Hounds" in second.text
    with public.get("/releases/1/headings.ttl") as response:
        assert response.data == first
    assert b'"Dogs"@en' in first
    assert re.findall(r'href="/releases/(\d)"', public.get("/releases").text) == ["2", "1"]
    assert public.get("/releases/1/state.jsonl").status_code == 404


def test_signing_in_works_during_an_import(app, pets):
    sign_in(app.test_client(), "editor", "ann")
    client = app.test_client()
    with pets.store.transaction():
        sign_in(client, "editor", "ann")
        assert client.get("/edit/").status_code == 200

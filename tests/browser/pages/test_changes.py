"""What readers see after editors' work: old addresses, deprecated headings, and no drafts."""

import pytest

from ontology_builder.model import Note
from tests.browser.access.signing_in import sign_in
from tests.browser.pages.reading import href, read, texts


@pytest.fixture
def client(site):
    return site(
        "Heading;BT", "Cats;Pets", "Felines;Pets", "Cats--Feeding;", "Manx (Cat breed);Cats"
    )


@pytest.mark.parametrize("view", ["", "/map", "/map.svg"])
def test_a_merged_heading_leads_to_its_survivor_until_that_is_undone(client, vocabulary, view):
    old, new = vocabulary.heading("Felines").id, vocabulary.heading("Cats").id
    vocabulary.edit().merge("Felines", "Cats")
    response = client.get(f"/headings/{old}{view}?lang=el&narrower=1")
    assert response.status_code == 301
    assert response.location == f"/headings/{new}{view}?lang=el&narrower=1"
    assert response.cache_control.no_cache
    vocabulary.edit().undo()
    assert client.get(f"/headings/{old}{view}").status_code == 200


def test_a_renamed_heading_keeps_its_address(client, vocabulary):
    url = f"/headings/{vocabulary.heading('Cats--Feeding').id}"
    vocabulary.edit().rename("Cats", "House cats")
    assert texts(read(client, url), "h1") == ["House cats--Feeding"]


def test_a_deleted_heading_is_gone_and_offers_a_search(client, vocabulary):
    url = f"/headings/{vocabulary.heading('Felines').id}"
    vocabulary.edit().delete("Felines")
    page = read(client, url, 410)
    assert texts(page, ".lede") == ["Felines"]
    assert href(page, "Search for") == "/search?q=Felines"


def test_a_heading_deleted_in_favour_of_another_leads_there(client, vocabulary):
    url = f"/headings/{vocabulary.heading('Felines').id}"
    vocabulary.edit().delete("Felines", "Cats")
    assert texts(read(client, url, follow_redirects=True), "h1") == ["Cats"]


def test_reworded_subdivisions_and_contexts_lead_to_their_new_addresses(client, vocabulary):
    subdivision = vocabulary.heading("Cats--Feeding").subdivisions[0].id
    context = vocabulary.heading("Manx (Cat breed)").contexts[0].id
    vocabulary.edit().rename_subdivision("Feeding", "Food")
    vocabulary.edit().rename_subdivision("Food", "Diet")
    vocabulary.edit().rename_context("Cat breed", "Breed")
    for url, name in ((f"/subdivisions/{subdivision}", "Diet"), (f"/contexts/{context}", "Breed")):
        assert client.get(url).status_code == 301
        assert texts(read(client, url, follow_redirects=True), "h1") == [name]


def test_a_deprecated_heading_leads_to_its_successors(client, vocabulary):
    url = f"/headings/{vocabulary.heading('Felines').id}"
    vocabulary.edit().split("Felines", ["Cats", "Lions"])
    page = read(client, url)
    assert texts(page, ".entry-head .badge") == ["Deprecated"]
    assert texts(page, "#replaced_by a") == ["Cats", "Lions"]
    assert {"Cats", "Lions"} <= set(texts(read(client, f"{url}/map"), ".replaced_by .leaf title"))
    assert "Felines Deprecated" in texts(read(client, href(page, "Lions")), ".references li")


def test_drafts_and_staff_notes_are_on_no_public_page(client, vocabulary):
    editor = vocabulary.edit()
    drafts = [
        editor.create(label, draft=True, broader=["Pets"])
        for label in ("Secret", "Cats--Secret", "Secret--Feeding", "Secret (Cat breed)")
    ]
    editor.link("Cats", "broader", "Secret")
    editor.link("Felines", "related", "Secret")
    editor.update("Cats", notes=[Note("staff", "Secret remark")])
    seen, waiting = set(), ["/", f"/headings/{vocabulary.heading('Cats').id}"]
    while waiting:
        seen.add(url := waiting.pop())
        response = client.get(url)
        assert (response.status_code, "secret" in response.text.lower()) == (200, False), url
        if response.mimetype == "text/html":
            links = {a.get("href").partition("#")[0] for a in read(client, url).iter("a")}
            own = ("/headings/", "/subdivisions/", "/contexts/")
            waiting += [x for x in links - seen - set(waiting) if x.startswith(own)]
    assert len(seen) > 20
    for draft in drafts:
        for view in ("", "/map", "/map.svg"):
            assert client.get(f"/headings/{draft.id}{view}").status_code == 404
    editor.delete(drafts[-1].id)
    assert client.get(f"/headings/{drafts[-1].id}").status_code == 404


def test_a_draft_is_neither_the_base_nor_the_context_of_a_public_heading(site, vocabulary):
    client = site("Heading", "Cats--Feeding--Maps", "Manx (Breed)")
    drafts = [vocabulary.edit().create(x, draft=True).id for x in ("Cats--Feeding", "Breed")]
    for label in ("Cats--Feeding--Maps", "Manx (Breed)"):
        for view in ("", "/map"):
            page = client.get(f"/headings/{vocabulary.heading(label).id}{view}").text
            assert [draft for draft in drafts if draft in page] == []


def test_staff_see_drafts_marked(client, vocabulary):
    draft = vocabulary.edit().create("Cats--Grooming", draft=True)
    sign_in(client)
    assert "This is a draft" in texts(read(client, f"/headings/{draft.id}"), ".notice")[-1]
    page = read(client, f"/headings/{vocabulary.heading('Cats').id}")
    assert "Cats--Grooming Draft" in texts(page, "#subdivided li")

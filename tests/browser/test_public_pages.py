"""The desk's pages, the places and periods, and several vocabularies on one site."""

import io
import re
import threading

import pymarc
import pytest

import spreadsheets
from browser import create_app
from browser.demo import build_demo
from browser.shell import allowance, stores
from ontology_builder import HeadingsError, Vocabulary
from ontology_builder.store import database
from tests.browser.access.signing_in import sign_in

OAKS = "http://id.loc.gov/authorities/subjects/sh85093587"


def test_a_heading_gives_its_fields_and_its_public_record(vocabulary, make_app, tmp_path):
    (tmp_path / "in.mrk").write_text(
        "=LDR  00000nz  a2200000n  4500\n=001  1\n=150  \\\\$aOak$zGreece\n"
        "=667  \\\\$aSecret\n=680  \\\\$iPublic\n=952  \\\\$aSecret\n"
    )
    vocabulary.import_files(tmp_path / "in.mrk")
    client, path = (
        make_app(vocabulary.path).test_client(),
        f"/headings/{vocabulary.heading('Oak--Greece').id}",
    )
    assert "650 #7 $aOak$zGreece.$2local" in client.get(path).text
    assert "606 ## $aOak$yGreece$2local" in client.get(path).text
    for ending in ("mrc", "xml", "mrk", "mrk?format=unimarc"):
        text = client.get(f"{path}.{ending}").text
        assert ("Public" in text, "Secret" in text) == (True, False)
    assert next(pymarc.MARCReader(io.BytesIO(client.get(f"{path}.mrc").data)))["150"]["a"] == "Oak"
    draft = vocabulary.edit().create("Elm", draft=True)
    assert client.get(f"/headings/{draft.id}.mrc").status_code == 404


def test_the_builder_judges_and_stores_nothing(site, vocabulary):
    client = site("Heading;Geographic;UF", "Oak;;Quercus", "Elm;Greece;")
    revision = vocabulary.store.revision
    assert "650 #7 $aOak$zGreece." in client.get("/builder?string=Oak&more=Greece").text
    assert "Oak--Greece" in client.get("/builder?string=Quercus--Greece").text
    assert "stands twice" in client.get("/builder?string=Oak--Greece--Greece").text
    assert client.get("/builder?string=--").status_code == 200
    assert vocabulary.store.revision == revision


def test_where_and_when_on_the_page_and_in_the_api(site):
    client = site(
        "Heading;Geographic;Chronological", "Oak;Greece;1821", "Elm;Greece;5th-4th centuries"
    )
    page = client.get("/search?where=Greece").text
    assert 'class="histogram"' in page
    assert "when=-500--401" in page
    assert "1 heading" in client.get("/search?where=Greece&from=1800&to=1830").text
    assert client.get("/api/v1/headings?where=Greece&when=-450--350").json["total"] == 1
    assert client.get("/api/v1/headings?when=never").status_code == 400


def test_changing_a_search_gives_back_the_same_search(site):
    client = site("Heading", "Oak", "Elm")
    form = client.get("/search/advanced?q=trees&term=oak&op=and&term=elm&op=or&kind=topic").text
    assert re.findall(r'name="term" value="(\w+)"', form) == ["oak", "elm"]
    assert 'name="q" value="trees"' in form
    assert "Chosen values" in form


def test_the_index_keeps_its_place_in_another_language(site):
    client = site("English;Greek", "Ants;Μυρμήγκια", "Oak;Δρυς", "Zinc;Ψευδάργυρος", "Air;Αέρας")
    link = re.search(r'href="([^"]+)" lang="el"', client.get("/index?lang=en&from=Zi").text)[1]
    page = client.get(link.replace("&amp;", "&")).text
    assert ("Ψευδάργυρος" in page, "Αέρας" in page) == (True, False)


@pytest.fixture
def several(tmp_path, sheet):
    with Vocabulary(tmp_path / "ours.db", create=True) as ours:
        ours.import_files(sheet("Greek;Exact match", f"Δρυς;{OAKS.replace('http', 'https')}"))
    with Vocabulary(tmp_path / "lcsh.db", create=True) as lcsh:
        lcsh.import_files(sheet("IRI;Heading;UF", f"{OAKS};Oak;Δρύες"), title="LCSH")
    app = create_app(ours.path, lcsh.path, TESTING=True)
    yield app.test_client()
    stores.close(app)


def test_a_reader_crosses_to_another_vocabulary_and_back(several):
    found = re.findall(r'class="heading" href="([^"]+)"', several.get("/search?q=δρυ").text)
    assert [url.split("/")[1] for url in found] == ["ours", "lcsh"]
    assert f'href="{found[1]}"' in several.get(found[0]).text
    assert f'href="{found[0]}"' in several.get(found[1]).text
    assert "LCSH" in several.get("/").text
    assert several.get("/nothing").status_code == 404


def test_skosmos_lists_and_searches_them_all(several):
    listed = several.get("/rest/v1/vocabularies").json["vocabularies"]
    assert [own["id"] for own in listed] == ["ours", "lcsh"]
    ours, theirs = several.get("/rest/v1/search?query=δρυ*").json["results"]
    assert (ours["vocab"], theirs["vocab"]) == ("ours", "lcsh")
    assert several.get("/rest/v1/search?query=δρυ*&vocab=lcsh").json["results"] == [theirs]
    assert several.get(f"/rest/v1/label?uri={OAKS}").json["prefLabel"] == "Oak"
    (mapping,) = several.get(f"/rest/v1/ours/mappings?uri={ours['uri']}").json["mappings"]
    assert (mapping["type"], mapping["prefLabel"]) == (["skos:exactMatch"], "Oak")
    english = several.get("/rest/v1/lcsh/labelStatistics").json["languages"][0]
    assert english["properties"][0] == {"property": "skos:prefLabel", "labels": 1}


def test_two_stores_cannot_share_an_id(vocabulary):
    vocabulary.configure(vocabulary_id="same")
    with pytest.raises(HeadingsError, match="--vocabulary-id"):
        create_app(vocabulary.path, vocabulary.path)


def test_costly_requests_are_refused_when_too_many_wait_and_cheap_ones_are_not(client, monkeypatch):
    monkeypatch.setattr(allowance, "_proved", {})
    monkeypatch.setattr(allowance, "_places", threading.Semaphore(0))
    monkeypatch.setattr(allowance, "CHEAP_SECONDS", 60)
    monkeypatch.setattr(database, "_STEPS_BETWEEN_LOOKS", 50)
    paths = ("/rest/v1/search?query=*", "/search?q=a")
    assert [client.get(path).status_code for path in paths] == [200, 200]
    monkeypatch.setattr(allowance, "CHEAP_SECONDS", 0)
    for response in map(client.get, paths):
        assert (response.status_code, "Retry-After" in response.headers) == (503, True)
    # For a while they are not even tried, though others are.
    monkeypatch.setattr(allowance, "CHEAP_SECONDS", 60)
    assert [client.get(x).status_code for x in (*paths, "/search?q=b")] == [503, 503, 200]
    allowance._proved.update(dict.fromkeys(allowance._proved, 0))
    assert [client.get(path).status_code for path in paths] == [200, 200]
    # A reader's page is given longer than a program's call.
    monkeypatch.setattr(allowance, "CHEAP_SECONDS", 1e-9)
    monkeypatch.setattr(allowance, "PAGE_FACTOR", 1e12)
    assert [client.get(path).status_code for path in paths] == [503, 200]


@pytest.fixture(scope="module")
def whole_demo(tmp_path_factory):
    build_demo(path := tmp_path_factory.mktemp("whole") / "headings.db")
    with Vocabulary(path) as vocabulary:
        yield vocabulary


def test_the_demo_is_a_bilingual_tree_with_titles_names_and_work_waiting(whole_demo):
    assert [h.label.text for h in whole_demo if set(h.labels) != {"el", "en"}] == []
    tops = [h for h in whole_demo if h.kind == "topic" and not (h.base or h.linked("broader"))]
    assert len(tops) == 4
    assert whole_demo.stats()["titles"] > 24
    assert whole_demo.proposals()
    assert whole_demo.check("mixed-script")
    assert whole_demo.check("skosify") == []


def test_a_headings_titles_can_be_filtered(whole_demo, make_app):
    client, jazz = make_app(whole_demo.path).test_client(), whole_demo.heading("Jazz").id
    assert f'name="about" value="{jazz}"' in client.get(f"/headings/{jazz}").text
    assert "3 titles" in client.get(f"/search?in=titles&about={jazz}").text
    assert "1 title" in client.get(f"/search?in=titles&about={jazz}&year=1968").text


@pytest.mark.parametrize(
    "path",
    ["/search", "/search?q=jazz+genetic", "/builder?string=Jazz--History", "/about", "/releases"],
)
def test_the_pages_are_accessible_and_fit_a_phone(whole_demo, make_app, serve, page, axe, path):
    page.set_viewport_size({"width": 320, "height": 640})
    page.goto(f"{serve(make_app(whole_demo.path))}{path}{'&' if '?' in path else '?'}lang=el")
    page.click(".languages summary")
    menu = page.locator(".languages .menu ul").bounding_box()
    assert 0 <= menu["x"] <= 320 - menu["width"]
    page.click(".languages summary")
    assert page.evaluate("document.documentElement.scrollWidth") <= 320
    assert axe(page) == []


def test_from_the_bare_ionian_list_to_english_and_a_tree(
    vocabulary, sheet, make_app, serve, page, axe, tmp_path
):
    with Vocabulary(tmp_path / "reference.db", create=True) as reference:
        reference.import_files(
            sheet(
                "Heading;BT",
                "Part songs;Vocal music",
                "Part songs--Scores;",
                "Vocal music;Music",
                "ActionScript (Computer program language);Programming languages",
            )
        )
    vocabulary.import_files(spreadsheets.samples()[0])
    vocabulary.configure(references=str(reference.path))
    app, client = (app := make_app(vocabulary.path)), app.test_client()
    sign_in(client, "editor")
    root = serve(app)
    cookie = {"name": "headings_session", "value": client.get_cookie("headings_session").value}
    page.context.add_cookies([cookie | {"url": root}])
    page.goto(f"{root}/edit/proposals/suggest")
    page.click("text=Suggest matches and broader terms")
    page.wait_for_url("**/edit/proposals", timeout=90_000)
    assert axe(page) == []
    (match,) = (own for own in vocabulary.proposals("match") if own.term == "PART SONGS")
    page.goto(f"{root}/edit/proposals/{match.id}")
    assert axe(page) == []
    with page.expect_navigation():
        page.keyboard.press("1")
    page.goto(f"{root}/tree?clang=en&heading={match.heading.id}")
    above = page.locator("li:has(#sought) > .line .heading").all_inner_texts()
    assert above == ["Music", "Vocal music", "Part songs"]

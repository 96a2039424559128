"""The home page, and the pages of subdivisions, contexts and collections."""

from tests.browser.pages.reading import COLUMNS, FRENCH, href, read, select, texts


def test_a_subdivision_is_narrowed_by_another_and_widened_again(client, demo):
    page = read(client, f"/subdivisions/{demo.heading(FRENCH).subdivisions[0].id}")
    assert texts(page, "#members h2") == ["17 headings use it"]
    assert texts(page, "#narrow li")[0] == "15ος αιώνας 3"
    page = read(client, href(page, "15ος", "#narrow a"))
    assert len(texts(page, "#members li")) == 3
    assert FRENCH in texts(page, "#members li")
    assert len(texts(read(client, href(page, "Remove")), "#members li")) == 17


def test_subdivisions_that_never_meet_say_so(site, vocabulary):
    client = site(COLUMNS, "Art;;Malta;;", "Tea;;China;;")
    malta, china = (vocabulary.heading(x).subdivisions[0].id for x in ("Art--Malta", "Tea--China"))
    page = read(client, f"/subdivisions/{malta}?with={china}")
    assert "Remove one" in texts(page, ".empty")[0]


def test_a_long_list_is_paged_and_searched(crowd, make_app):
    client = make_app(crowd.path).test_client()
    url = f"/subdivisions/{crowd.heading('Trades (Work)--History--Greece').subdivisions[0].id}"
    page = read(client, f"{url}?page=61")
    assert texts(page, "#members li") == ["Trades (Work)--History--Greece"]
    fields = {x.get("name"): x.get("value", "2999") for x in select(page, ".find-among input")}
    found = texts(read(client, "/search", query_string=fields), "main a.heading")
    assert found == ["Trade 2999 of the MEDITERRANEAN (Work)--History"]
    assert texts(read(client, f"{url}?page=99"), ".range") == ["The list ends before this page."]


def test_a_place_leads_to_those_around_it_and_within_it(site, vocabulary):
    client = site(COLUMNS, "Art;;Greece--Crete--Chania;;", "Oil;;Greece--Crete;;")
    crete = vocabulary.heading("Oil--Greece--Crete").subdivisions[1]
    page = read(client, f"/subdivisions/{crete.id}")
    assert texts(page, ".paths a") == ["Greece"]
    assert texts(page, "#places a") == ["Greece--Crete--Chania"]


def test_a_context_lists_subdivided_headings_when_asked(site, vocabulary):
    client = site("Heading", "Canon (Music)", "Canon (Music)--Scores", "Fugue (Music)")
    page = read(client, f"/contexts/{vocabulary.heading('Canon (Music)').contexts[0].id}")
    assert texts(page, "#members li") == ["Canon (Music)", "Fugue (Music)"]
    assert "Canon (Music)--Scores" in texts(read(client, href(page, "With their")), "#members li")


def test_an_ordered_collection_keeps_its_order(vocabulary, make_app, tmp_path):
    (tmp_path / "a.ttl").write_text(
        """@prefix skos: <http://www.w3.org/2004/02/skos/core#> . @prefix : <http://example.org/> .
        :spring a skos:Concept ; skos:prefLabel "Spring"@en .
        :autumn a skos:Concept ; skos:prefLabel "Autumn"@en .
        :seasons a skos:OrderedCollection ; skos:prefLabel "Seasons"@en ;
            skos:memberList (:spring :autumn) ."""
    )
    vocabulary.import_files(tmp_path / "a.ttl")
    client = make_app(vocabulary.path).test_client()
    page = read(client, href(read(client, href(read(client, "/"), "Collections")), "Seasons"))
    assert texts(page, "#members li") == ["Spring", "Autumn"]
    assert texts(read(client, href(page, "Spring")), ".aside a.heading") == ["Seasons"]


def test_the_home_page_has_a_live_example_and_the_downloads(client):
    page = read(client, "/")
    groups = select(page, ".example .group")
    assert len(groups) > 1
    for group in groups:
        [shared], labels = texts(group, "h3 a"), texts(group, "li")
        assert shared in texts(page, ".example-heading a")
        assert labels
        assert all(f"--{shared}".casefold() in label.casefold() for label in labels)
    assert "Turtle" in texts(page, "#downloads a")


def test_the_home_page_offers_the_headings_in_the_language_of_the_interface(client):
    page = read(client, href(read(client, "/"), "Show the headings in English"))
    assert {x.get("lang") for x in select(page, ".example-heading .parts")} == {"en"}
    assert "Show the headings in English" not in texts(page, "a")


def test_the_home_page_of_a_thesaurus_shows_a_map_and_its_tops(site):
    page = read(site("Heading;BT;RT", "Cats;Pets;Dogs", "Dogs;Pets;"), "/")
    assert select(page, ".example svg.map")
    assert texts(page, ".tops li") == ["Pets 2"]


def test_the_home_page_of_an_empty_store_says_how_to_fill_it_and_then_follows_it(
    vocabulary, make_app, sheet
):
    client = make_app(vocabulary.store.path).test_client()
    assert "Import a sheet" in texts(read(client, "/"), ".empty")[0]
    vocabulary.import_files(sheet("Heading", "Tea"))
    assert texts(read(client, "/"), ".figures li") == ["1 heading"]

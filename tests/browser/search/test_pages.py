"""The ways in, as plain HTML."""

import html
import re

import pytest
from hypothesis import example, given, strategies as st

from ontology_builder import Vocabulary
from tests.store.titles.marcedit import book, write

PAGES = ["/search", "/search/advanced", "/search/facets/period", "/index", "/tree", "/places"]
PAGES += ["/timeline"]


def links(response, pattern=""):
    main = response.text.partition("<main")[2].partition("</main>")[0]
    found = re.findall(r'<a [^>]*?href="([^"#]+)[^>]*>(.*?)</a>', main, re.DOTALL)
    return [html.unescape(url) for url, text in found if re.search(pattern, words(text))]


def words(markup):
    return " ".join(html.unescape(re.sub("<[^>]*>", "", markup)).split())


@pytest.mark.parametrize("path", [*PAGES, "/search?q=music", "/search?q=zzzz"])
def test_links_keep_the_prefix_and_the_languages_and_lead_somewhere(client, path):
    joined = "&" if "?" in path else "?"
    response = client.get(f"{path}{joined}lang=el&clang=en", base_url="http://localhost/subjects/")
    assert response.status_code == 200
    for url in links(response)[-8:]:
        assert url.startswith("/subjects/")
        assert "lang=el" in url
        assert "clang=en" in url
        assert client.get(url.removeprefix("/subjects")).status_code == 200


@pytest.mark.parametrize("path", [*PAGES, "/search?q=a", "/search?in=titles&q=a", "/suggest?q=a"])
def test_an_empty_store_has_every_page(vocabulary, make_app, path):
    assert not vocabulary.stats()["headings"]
    assert make_app(vocabulary.path).test_client().get(path).status_code == 200


def test_a_variant_is_shown_as_a_see_reference(site):
    client = site("Heading;UF", "Cars;Automobiles")
    for path in ("/search?q=automobile", "/index?from=A"):
        assert "Automobiles see Cars" in words(client.get(path).text)
    (suggestion,) = client.get("/suggest?q=auto").json["suggestions"]
    assert (suggestion["via"], suggestion["see"], suggestion["label"]) == (
        "Automobiles",
        True,
        "Cars",
    )


def test_a_correction_is_a_link_and_is_suggested_too(client):
    nothing = client.get("/search?q=παρτιτουρεζζ")
    (url,) = links(nothing, "^παρτιτουρες$")
    assert links(nothing, "^CONDUCTUS--")[0].startswith("/headings/")
    assert "CONDUCTUS--ΠΑΡΤΙΤΟΥΡΕΣ" in words(client.get(url).text)
    answer = client.get("/suggest?q=condcutus").json
    assert "conductus" in answer["status"]
    assert answer["suggestions"][0]["label"] == "CONDUCTUS"


def test_facets_are_chosen_joined_and_removed_by_links(site):
    client = site("Heading;Form", "Art;Maps", "Law;Maps--Indexes", "Zoos;Indexes", "Cats;Humor")
    page = client.get("/search")
    for pattern, total in (
        ("^Maps", "2 headings"),
        ("^Indexes", "3 headings"),
        ("Require all", "1 heading"),
        ("Remove Form Maps", "2 headings"),
    ):
        page = client.get(links(page, pattern)[0])
        assert f" {total} " in words(page.text)


def test_the_full_list_of_a_facet_is_paged_and_sorted(site):
    client = site("Heading;Form", *[f"Art;Form {n}" for n in range(70)], "Law;Form 69")

    def values(page):
        return re.findall(r"Form (\d+) \d", words(page.text))

    by_count = client.get("/search/facets/form")
    by_name = client.get(links(by_count, "^Name$")[0])
    assert values(by_count)[:2] == ["69", "0"]
    rest = client.get(links(by_name, "Next")[0])
    assert values(by_name) + values(rest) == [str(n) for n in range(70)]


def test_titles_are_a_tab_away_with_facets_of_their_own(demo_copy, tmp_path, make_app):
    with Vocabulary(demo_copy) as vocabulary:
        vocabulary.import_files(write(tmp_path / "a.mrk", book(1, "Zebras", "100 1#$aSong, Li")))
    client = make_app(demo_copy).test_client()
    titles = client.get(links(client.get("/search?q=zebra"), "^Titles 1$")[0])
    narrowed = client.get(links(titles, "^Song, Li 1$")[0])
    assert "Remove Creator Song, Li" in words(narrowed.text)
    assert links(narrowed, "^Zebras$")[0].startswith("/titles/")


def test_letters_of_other_scripts_are_folded_away_until_one_is_chosen(site):
    client = site("Heading", "Art", "1984", "Чехов")
    first = client.get("/index")
    assert "<details open" not in first.text
    assert "1984" in words(client.get(links(first, "^0–9$")[0]).text)
    cyrillic = client.get(links(first, "^Ч$")[0])
    assert "<details open" in cyrillic.text
    assert "Чехов" in words(cyrillic.text)


def test_the_tree_opens_by_links_and_marks_a_cycle(site):
    client = site("Heading;BT", "A;B", "B;A")
    page = client.get("/tree")
    for _ in range(2):
        page = client.get(links(page, "^$")[-1])
    assert "A 1 B 1 A a cycle" in words(page.text)
    assert len(links(page, "^$")) == 2


def test_the_tree_opens_down_to_a_heading_however_deep_or_far_on(site, vocabulary):
    rows = [f"Deep {n + 1};Deep {n}" for n in range(300)] + [f"A {n};Deep 299" for n in range(150)]
    client = site("Heading;BT", *rows)
    page = client.get(f"/tree?heading={vocabulary.heading('Deep 300').id}")
    assert words(page.text.partition('id="sought"')[2].partition(">")[2]).startswith("Deep 300")
    assert "A 99" in words(client.get(links(page, "From the start")[0]).text)


@pytest.mark.parametrize(
    ("path", "status"),
    [
        ("/search?sort=oldest", 400),
        ("/search?term=a&field=colour", 400),
        ("/search?page=0", 400),
        ("/search?page=9999999&q=a", 200),
        ("/search?form=unknown", 200),
        ("/search?in=titles&year=x&creator=y", 200),
        ("/search/facets/colour", 404),
        ("/search/facets/form?page=9999999", 200),
        ("/index?from=%F0%9F%98%80&skip=99999999999999999999", 200),
        ("/tree?root=unknown", 404),
        ("/tree?line=unknown", 404),
        ("/places?heading=unknown", 404),
        ("/timeline?century=99999999999999999999", 404),
        ("/timeline?page=9", 200),
    ],
)
def test_an_odd_address_gets_a_page_that_says_so(client, path, status):
    assert client.get(path).status_code == status


@given(st.text(max_size=12) | st.text("\"'<>*%_()-+#\\\0 ασc", max_size=12))
@example("<script>alert(1)</script>")
def test_no_text_in_any_field_causes_an_error(client, text):
    for path, name in (
        ("/search", "q"),
        ("/search", "term"),
        ("/suggest", "q"),
        ("/search/facets/place", "holding"),
        ("/index", "from"),
        ("/places", "from"),
    ):
        response = client.get(path, query_string={name: text})
        assert response.status_code == 200
        assert response.is_json or "<script>alert" not in response.text

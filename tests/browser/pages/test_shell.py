"""What every page has: its two languages, its headers, and its errors."""

import shutil

import pytest

from tests.browser.pages.reading import FRENCH, href, read, select, text, texts

ENGLISH = "Part songs, French--Scores--15th century"


@pytest.mark.parametrize(
    ("query", "accepted", "interface", "title"),
    [
        ("?lang=el", "en", "el", FRENCH),
        ("?lang=en", "el", "en", ENGLISH),
        ("?lang=el&clang=en", "", "el", ENGLISH),
        ("?lang=en&clang=el", "", "en", FRENCH),
        ("", "fr,el-GR;q=0.8,en;q=0.5", "el", FRENCH),
        ("?lang=xx&clang=%22", "de", "en", FRENCH),
    ],
)
def test_the_interface_and_the_headings_have_a_language_each(
    client, demo, query, accepted, interface, title
):
    url = f"/headings/{demo.heading(FRENCH).id}{query}"
    page = read(client, url, headers={"Accept-Language": accepted})
    assert (page.get("lang"), texts(page, "h1")) == (interface, [title])


def test_links_carry_the_chosen_languages(client, demo):
    page = read(client, f"/headings/{demo.heading(FRENCH).id}?lang=el&clang=en")
    page = read(client, href(page, "Conductus--Scores"))
    assert (page.get("lang"), texts(page, "h1")) == ("el", ["Conductus--Scores"])


def test_a_label_that_falls_back_to_another_language_is_marked(site, vocabulary):
    client = site("Greek;English;BT", "Γάτες;Cats;Ζώα", "Ζώα;;", "Γάτες--Τροφή;;")
    url = f"/headings/{vocabulary.heading('Cats').id}"
    marked = select(read(client, f"{url}?lang=en"), "main .fallback")
    assert {(text(x), x.get("lang")) for x in marked} == {("Ζώα", "el"), ("Γάτες--Τροφή", "el")}
    assert texts(read(client, f"{url}/map?lang=en"), ".broader .leaf .tag") == ["el"]
    assert select(read(client, f"{url}?lang=el"), "main .fallback") == []


@pytest.mark.parametrize(
    "url",
    ["/nowhere", "/headings/x", "/headings/%00/map", "/subdivisions/x", "/contexts/x/map.svg"],
)
def test_a_wrong_address_gets_a_page_with_a_search_box(client, url):
    page = read(client, f"{url}?lang=el", 404)
    assert "Nothing" not in texts(page, "main")[0]
    assert select(page, "form #q")


@pytest.mark.parametrize("number", ["0", "-1", "x", "1.5", "²", "9" * 5000])
def test_a_bad_page_number_is_explained(client, demo, number):
    page = read(client, f"/headings/{demo.heading(FRENCH).id}?shared1={number}", 400)
    assert "“shared1” must be a page number" in texts(page, ".lede")[0]


def test_a_lost_store_is_reported_without_its_path_and_served_again_once_back(
    demo_copy, demo_db, make_app
):
    client = make_app(demo_copy).test_client()
    assert client.get("/").status_code == 200
    demo_copy.unlink()
    response = client.get("/")
    assert (response.status_code, response.headers["Retry-After"]) == (503, "10")
    assert demo_copy.parent.name not in response.text
    shutil.copy(demo_db, demo_copy)
    assert client.get("/").status_code == 200


def test_a_fault_of_ours_gets_a_page_and_no_traceback(demo_db, make_app):
    app = make_app(demo_db, TESTING=False)
    app.add_url_rule("/faulty", "faulty", lambda: 1 / 0)
    page = read(app.test_client(), "/faulty", 500)
    assert texts(page, "h1") == ["Something went wrong"]
    assert "ZeroDivisionError" not in text(page)


def test_pages_may_load_from_this_server_alone_and_its_files_are_kept(client):
    assert "default-src 'self'" in client.get("/").headers["Content-Security-Policy"]
    sheet = next(
        x.get("href") for x in select(read(client, "/"), "link") if ".css" in x.get("href")
    )
    with client.get(sheet) as versioned, client.get(sheet.partition("?")[0]) as plain:
        assert (versioned.cache_control.immutable, plain.cache_control.immutable) == (True, False)

"""A reader's walk through the demo, and the qualities that only a browser can show."""

import re
from xml.etree import ElementTree

import pytest
from playwright.sync_api import expect

from tests.browser.pages.reading import FRENCH, C

MARKUP = '<img src=x onerror=alert(1)> & "<b>bold</b>" {{7*7}} %(s)s'


def cross_narrow_and_switch(page):
    expect(page.locator("h1")).to_contain_text("PART SONGS")
    page.locator("#shares").get_by_role("link", name="CONDUCTUS--ΠΑΡΤΙΤΟΥΡΕΣ", exact=True).click()
    expect(page.locator("h1")).to_have_text("CONDUCTUS--ΠΑΡΤΙΤΟΥΡΕΣ")

    page.locator("h1").get_by_role("link", name="ΠΑΡΤΙΤΟΥΡΕΣ").click()
    expect(page.locator("#members li")).to_have_count(17)
    page.locator("#narrow").get_by_role("link", name="15ος αιώνας").click()
    expect(page.locator("#members li")).to_have_text([re.compile("ΠΑΡΤΙΤΟΥΡΕΣ--15ος αιώνας")] * 3)

    page.get_by_role("link", name="English", exact=True).click()
    expect(page.locator("#members h2")).to_have_text("3 headings use it")
    expect(page.locator("#members li")).to_have_text([re.compile("Scores--15th century")] * 3)
    page.get_by_text("Headings in English").click()
    page.locator(".languages").get_by_role("link", name="Greek").click()
    expect(page.locator("h1")).to_have_text("ΠΑΡΤΙΤΟΥΡΕΣ")
    expect(page.locator("#members h2")).to_have_text("3 headings use it")


def test_from_a_typed_word_across_a_shared_subdivision_to_a_period_in_english(page, live):
    page.goto(f"{live}/?lang=el")
    page.get_by_role("combobox").press_sequentially("παρτιτουρες")
    page.get_by_role("option").filter(has_text="PART SONGS").first.click()
    cross_narrow_and_switch(page)


def test_the_same_walk_on_a_phone_under_a_prefix_with_no_scripts_and_no_other_host(
    chrome, serve, demo_app
):
    root = serve(demo_app, url_prefix="/library/subjects") + "/library/subjects/"
    asked, failed = [], []
    size = {"width": 360, "height": 740}
    with chrome.new_context(java_script_enabled=False, viewport=size) as phone:
        page = phone.new_page()
        page.on("request", lambda request: asked.append(request.url))
        page.on("response", lambda answer: answer.status >= 400 and failed.append(answer.url))
        page.goto(f"{root}?lang=el")
        page.locator("#q").fill("παρτιτουρες")
        page.keyboard.press("Enter")
        page.locator("main").get_by_role("link", name=FRENCH).click()
        cross_narrow_and_switch(page)
    assert (failed, [url for url in asked if not url.startswith(root)]) == ([], [])


def test_markup_in_a_label_is_text_on_every_page(page, serve, make_app, vocabulary, sheet):
    main = f"{MARKUP} ({MARKUP})"
    vocabulary.import_files(
        sheet(
            ["Heading", "Topical", "Geographic", "UF", "BT", "RT", "Scope note"],
            [main, "", "", f"U {MARKUP}", f"B {MARKUP}", f"R {MARKUP}", MARKUP],
            [main, f"T {MARKUP}", MARKUP, "", "", "", ""],
            [f"O {MARKUP}", f"T {MARKUP}", MARKUP, "", "", "", ""],
            [f"D {MARKUP}", "", "", "", "", "", ""],
        )
    )
    vocabulary.configure(title=MARKUP)
    deleted = vocabulary.heading(f"D {MARKUP}").id
    vocabulary.edit().delete(deleted)
    heading = vocabulary.heading(f"{main}--T {MARKUP}--{MARKUP}")
    mapped = [
        f"headings/{heading.id}",
        f"headings/{heading.main.id}",
        f"subdivisions/{heading.subdivisions[1].id}",
        f"contexts/{heading.contexts[-1].id}",
    ]
    live = serve(make_app(vocabulary.path))
    for path in ["", f"headings/{deleted}", *mapped, *[f"{x}/map" for x in mapped]]:
        page.goto(f"{live}/{path}")
        expect(page.locator("main")).to_contain_text(MARKUP)
        expect(page.locator("img[src=x], b, [onerror]")).to_have_count(0)
        assert page.title().endswith(MARKUP)
    for path in mapped:
        saved = ElementTree.fromstring(page.request.get(f"{live}/{path}/map.svg").body())
        assert MARKUP in saved[0].text
        assert {"img", "b"}.isdisjoint(x.tag.rpartition("}")[2] for x in saved.iter())
    page.get_by_role("combobox").fill("bold")
    expect(page.get_by_role("option").first).to_contain_text(MARKUP)
    expect(page.locator("img[src=x], b")).to_have_count(0)


def test_a_fallback_shows_its_language_and_the_page_says_what_that_means(page, live, demo):
    page.goto(f"{live}/headings/{demo.heading(FRENCH).id}?lang=en")
    expect(page.get_by_text("not in English")).to_be_hidden()
    page.goto(f"{live}/headings/{demo.heading(FRENCH).id}?lang=en&clang=fr")
    expect(page.get_by_text("not in French")).to_be_visible()
    mark = page.locator("h1 .fallback").evaluate("x => getComputedStyle(x, '::after').content")
    assert mark.startswith('"el"')


def assert_accessible(page, axe):
    """Each theme and each width is seen once."""
    for scheme, width in (("light", 1280), ("dark", 320)):
        page.emulate_media(color_scheme=scheme)
        page.set_viewport_size({"width": width, "height": 800})
        assert axe(page) == []
        assert page.evaluate("document.documentElement.scrollWidth") <= width


@pytest.mark.parametrize(
    "path",
    [
        "",
        "headings/{french.id}?lang=el",
        "headings/{c.id}?lang=en",
        "headings/{french.id}/map?lang=en",
        "subdivisions/{scores}?with={century}&lang=el",
        "subdivisions/{scores}/map",
        "contexts/{context}?lang=el",
        "collections",
        "nowhere?lang=el",
    ],
)
def test_pages_are_accessible_in_both_themes_and_fit_a_phone(page, live, axe, demo, path):
    french, c = demo.heading(FRENCH), demo.heading(C)
    scores, century = (term.id for term in french.subdivisions)
    ids = {"scores": scores, "century": century, "context": c.contexts[0].id}
    page.goto(f"{live}/{path.format(french=french, c=c, **ids)}")
    assert_accessible(page, axe)


def test_paged_folded_and_deprecated_pages_are_accessible_too(page, serve, axe, site, vocabulary):
    rows = [f"Malta;History;Gozo;{year};" for year in range(1600, 1860)]
    client = site("Heading;Topical;Geographic;Chronological;BT", *rows, "Forts;;Gozo;;", "Melita")
    vocabulary.edit().deprecate("Melita", "Malta")
    live, heading = serve(client.application), vocabulary.heading("Malta--History--Gozo--1600")
    history = heading.subdivisions[0].id
    for path in (
        f"headings/{heading.id}",
        f"headings/{heading.main.id}?by-topical-next={history}",
        f"headings/{vocabulary.heading('Melita').id}",
        f"subdivisions/{history}",
    ):
        assert page.goto(f"{live}/{path}").ok
        assert_accessible(page, axe)


def test_the_map_is_accessible_in_the_dark_at_full_width(page, serve, make_app, crowd, axe):
    page.emulate_media(color_scheme="dark")
    heading = crowd.heading("Trades (Work)--History--Greece")
    page.goto(f"{serve(make_app(crowd.path))}/headings/{heading.id}/map")
    assert axe(page) == []


def test_a_page_prints_dark_on_white_without_its_controls(page, live, demo):
    page.goto(f"{live}/headings/{demo.heading(FRENCH).id}")
    page.emulate_media(color_scheme="dark")
    expect(page.locator("body")).to_have_css("background-color", "rgb(25, 24, 22)")
    page.emulate_media(media="print")
    expect(page.locator("body")).to_have_css("background-color", "rgb(255, 255, 255)")
    expect(page.locator("h1")).to_have_css("color", "rgb(33, 31, 27)")
    expect(page.locator("form:visible, .tabs:visible")).to_have_count(0)
    expect(page.locator("#shared1")).to_be_visible()

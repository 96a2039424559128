"""The ways in, in Chromium."""

import re

import pytest
from playwright.sync_api import expect

MARKUP = "<img src=x onerror=alert(1)> & <b>bold</b>"


def test_suggestions_work_from_the_keyboard(page, live, axe):
    page.goto(f"{live}/index?lang=el")
    box = page.get_by_role("combobox")
    box.fill("conduct")
    expect(page.get_by_role("option").first).to_have_text("CONDUCTUS")
    box.press("Escape")
    expect(box).to_have_attribute("aria-expanded", "false")
    box.press("ArrowDown")
    expect(box).to_have_attribute("aria-expanded", "true")
    box.press("ArrowDown")
    active = page.get_by_role("option", selected=True)
    expect(box).to_have_attribute("aria-activedescendant", active.get_attribute("id"))
    assert axe(page) == []
    box.press("Enter")
    expect(page).to_have_url(re.compile(r"/headings/\w+\?lang=el"))
    expect(page.locator("h1")).to_contain_text("CONDUCTUS")


def test_enter_with_no_suggestion_picked_searches(page, live):
    page.goto(f"{live}/tree")
    page.get_by_role("combobox").fill("partitoures")
    expect(page.get_by_role("option")).to_have_count(10)
    page.keyboard.press("Enter")
    expect(page).to_have_url(f"{live}/search?q=partitoures")


def test_another_form_can_pick_a_heading_with_suggestions(page, live, demo):
    page.goto(f"{live}/tree")
    form = (
        '<form><input id="to" data-suggest="/suggest" data-suggest-id="id"><input name="id"></form>'
    )
    page.evaluate("form => document.querySelector('main').innerHTML = form", form)
    page.locator("#to").fill("conduct")
    page.get_by_role("option").first.click()
    expect(page.locator("#to")).to_have_value("CONDUCTUS")
    expect(page.locator("[name=id]")).to_have_value(demo.heading("CONDUCTUS").id)
    page.locator("#to").press("x")
    expect(page.locator("[name=id]")).to_have_value("")


def test_markup_in_a_label_stays_text(page, serve, make_app, vocabulary, sheet):
    rows = [
        ["Heading", "Geographic", "Chronological", "UF"],
        [MARKUP, MARKUP, f"The {MARKUP}", f"A {MARKUP}"],
    ]
    vocabulary.import_files(sheet(*rows))
    live = serve(make_app(vocabulary.path))
    for path in ("search?q=bold", "search/facets/place", "index", "places", "timeline", "tree"):
        page.goto(f"{live}/{path}")
        expect(page.locator("main")).to_contain_text(MARKUP)
        expect(page.locator("main img, main b")).to_have_count(0)
    page.locator(".toggle").click()
    expect(page.locator(".outline ul")).to_contain_text(MARKUP)
    page.get_by_role("combobox").fill("bold")
    expect(page.get_by_role("option").first).to_have_text(MARKUP)
    expect(page.locator("img[src=x], b")).to_have_count(0)


def test_branches_load_as_they_open_and_the_address_remembers_them(page, live):
    page.goto(f"{live}/tree?lang=en&from=Music")
    page.evaluate("window.unchanged = true")
    page.get_by_label("What stands below: Music", exact=True).click()
    page.get_by_label("What stands below: Vocal music", exact=True).press("ArrowRight")
    expect(page.locator(".outline ul ul")).to_contain_text("Part songs")
    assert page.evaluate("window.unchanged")
    page.reload()
    expect(page.locator(".outline ul ul")).to_contain_text("Part songs")
    page.get_by_label("What stands below: Music", exact=True).click()
    page.reload()
    expect(page.locator(".outline ul")).to_have_count(0)


def test_an_advanced_search_is_narrowed_on_a_phone_with_no_scripts(chrome, live):
    with chrome.new_context(
        java_script_enabled=False, viewport={"width": 320, "height": 640}
    ) as phone:
        page = phone.new_page()
        page.goto(f"{live}/search/advanced?lang=en")
        page.get_by_label("Text to look for").first.fill("part songs")
        page.get_by_label("How to match").first.select_option("begins")
        page.get_by_role("button", name="Add a line").click()
        page.get_by_label("How it joins").nth(3).select_option("not")
        page.get_by_label("Text to look for").nth(3).fill("french")
        page.keyboard.press("Enter")
        page.locator("#facet-when").get_by_role("link", name="15th century").click()
        expect(page.locator(".chosen")).to_contain_text("15th century")
        results = page.locator(".results li").all_inner_texts()
        assert results
        assert all(re.fullmatch("Part songs(?!.*French).*15th century.*", x) for x in results)


@pytest.mark.parametrize(
    ("path", "width", "scheme"),
    [
        ("search?q=music&lang=el&kind=topic&language=en&language=el", 1200, "dark"),
        ("search?q=partitures+zzz", 320, "light"),
        ("search/facets/context?lang=el", 320, "light"),
        ("search/advanced?lang=el", 320, "dark"),
        ("index?from=C", 320, "light"),
        ("tree?heading={songs}", 320, "dark"),
        ("places", 1200, "light"),
        ("timeline?lang=el", 320, "light"),
    ],
)
def test_pages_are_accessible_and_fit_the_screen(page, live, axe, demo, path, width, scheme):
    page.set_viewport_size({"width": width, "height": 800})
    page.emulate_media(color_scheme=scheme)
    assert page.goto(f"{live}/{path.format(songs=demo.heading('Part songs').id)}").ok
    assert axe(page) == []
    assert page.evaluate("document.documentElement.scrollWidth") <= width

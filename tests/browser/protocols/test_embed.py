"""The script for other sites, in Chromium, on a page of another origin."""

import pytest
from flask import Flask

SUBJECTS = {
    "koha": """<span class="results_summary subjects"><ul class="resource_list"><li><span>
        <a class="subject">Cats -- Greece.</a></span><a class="authlink"></a></li>
        <li><a class="subject">Unknown here</a></li></ul></span>""",
    "vufind": """<div class="truncate-subjects"><div class="subject-line">
        <a>Cats</a>
         &gt; <a>Greece</a>
         &gt; <a>Maps</a></div></div>""",
}
MARKUP = "<img src=x onerror=alert(1)> & Co"


@pytest.fixture
def address(vocabulary, sheet, make_app, serve):
    rows = ("Heading;BT;RT", f"Cats;Pets;{MARKUP}", "Cats--Greece;;", "Olives--Greece;;")
    vocabulary.import_files(sheet(*rows))
    vocabulary.configure(catalogue_url="https://opac.example.org/search?su={heading}")
    return serve(make_app(vocabulary.path))


@pytest.mark.parametrize("system", SUBJECTS)
def test_a_record_gains_subjects_that_search_its_own_catalogue(page, serve, address, system):
    catalogue = Flask("catalogue")
    html = f"""<html lang="el"><style>a {{ color: rgb(1, 2, 3) }}</style>
        <script src="{address}/embed.js"></script>{SUBJECTS[system]}"""
    catalogue.add_url_rule("/", "record", lambda: html)
    page.goto(serve(catalogue))
    page.wait_for_selector(".headings-embed")
    found = {
        x: page.locator(f".headings-{x} a").all_inner_texts()
        for x in ("broader", "related", "shared")
    }
    assert found == {"broader": ["Cats", "Pets"], "related": [MARKUP], "shared": ["Olives--Greece"]}
    link = page.locator(".headings-shared a")
    assert link.get_attribute("href") == "https://opac.example.org/search?su=Olives--Greece"
    assert link.evaluate("a => getComputedStyle(a).color") == "rgb(1, 2, 3)"
    assert page.locator(".headings-broader strong").inner_text() == "Ευρύτερα θέματα"
    assert page.locator("img").count() == 0


def test_the_ticked_fields_are_copied(page, address, axe):
    page.context.grant_permissions(["clipboard-read", "clipboard-write"])
    page.goto(f"{address}/recommend?lang=el")
    page.fill("#text", "Cats, pets and olives")
    page.click("main button.primary")
    for name in ("Pets", "Olives"):
        page.get_by_role("checkbox", name=name, exact=True).check()
    page.click("[data-copy-ticked]")
    copied = page.evaluate("navigator.clipboard.readText()").splitlines()
    assert sorted(copied) == ["650 #7 $aOlives.$2local", "650 #7 $aPets.$2local"]
    assert axe(page) == []


def test_the_upright_map_follows_the_arrow_keys(page, address, vocabulary):
    page.set_viewport_size({"width": 400, "height": 800})
    page.goto(f"{address}/headings/{vocabulary.heading('Cats').id}/map")
    seen = []
    for key in ("ArrowRight", "ArrowDown", "ArrowUp", "ArrowLeft"):
        page.keyboard.press(key)
        seen.append(page.evaluate("document.activeElement.textContent"))
    assert seen == ["Pets", MARKUP, "Pets", "Cats"]

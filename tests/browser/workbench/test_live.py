"""The workbench in Chromium."""

import pytest
from playwright.sync_api import expect

from tests.browser.access.signing_in import sign_in_page

expect.set_options(timeout=30_000)


@pytest.fixture
def site(page, serve, app, pets):
    address = serve(app)
    sign_in_page(page, address, pets.path)
    return address


def press(page, name):
    page.get_by_role("button", name=name, exact=True).first.click()


def choose(page, name):
    page.get_by_text("More", exact=True).click()
    page.get_by_role("link", name=name, exact=True).click()


def test_a_cataloguer_signs_in_creates_renames_merges_and_undoes(page, site, labels, linked):
    before = labels()
    page.get_by_role("link", name="Workbench").click()
    page.get_by_role("link", name="New heading").click()
    page.get_by_label("Main heading").fill("hounds")
    press(page, "Add a link")
    page.keyboard.type("pet")
    page.get_by_role("option", name="Pets").click()
    press(page, "Save")
    expect(page.get_by_role("status")).to_contain_text("Created: hounds")
    assert linked("hounds", "broader") == ["Pets"]

    choose(page, "Rename")
    page.get_by_label("New label").fill("DOGS")
    expect(page.get_by_text("This heading exists already")).to_be_visible()
    page.get_by_label("New label").fill("Canines")
    press(page, "Preview")
    expect(page.get_by_role("heading", name="1 heading will change")).to_be_visible()
    press(page, "Rename")
    expect(page.get_by_role("heading", level=1)).to_have_text("Canines")

    choose(page, "Merge")
    page.get_by_label("Merge it with").press_sequentially("dog")
    page.get_by_role("option", name="Dogs", exact=True).click()
    press(page, "Compare them")
    page.get_by_role("radio", name="Canines").check()
    press(page, "Merge")
    expect(page.get_by_role("status")).to_contain_text("Merged: Canines → Dogs")
    assert {"Canines--History", "Canines--Past"} <= labels()

    press(page, "Undo")
    expect(page.get_by_role("status")).to_contain_text("Change 4 undone")
    assert labels() == before | {"Canines"}


def test_the_builder_takes_parts_from_the_keyboard_and_from_suggestions(page, site, pets):
    page.goto(f"{site}/edit/new")
    page.get_by_label("Main heading").press_sequentially("Cats--")
    page.keyboard.type("hi")
    page.get_by_role("option", name="History").click()
    expect(page.get_by_text("This heading exists already")).to_be_visible()
    page.get_by_role("button", name="Past").click()
    expect(page.get_by_text("This heading exists already")).to_be_hidden()
    page.keyboard.type("--1945---Maps--Oops")
    page.get_by_role("button", name="Remove this line").last.click()
    page.keyboard.press("Control+Enter")
    expect(page.get_by_role("status")).to_contain_text("Created")
    assert pets.edit().history()[0].summary == "Cats--History--Past--1945---Maps"


def test_leaving_unsaved_work_asks_first(page, site):
    page.goto(f"{site}/edit/new")
    page.get_by_label("Main heading").click()
    page.keyboard.type("Owls")
    with page.expect_event("dialog") as asked:
        page.close(run_before_unload=True)
    assert asked.value.type == "beforeunload"
    asked.value.accept()


def test_every_page_is_accessible_and_fits_a_phone(page, site, pets, axe, sheet):
    def check():
        assert axe(page) == [], page.url
        assert page.evaluate("document.documentElement.scrollWidth") <= 360, page.url

    pets.edit("anna").create("Owls", draft=True)
    pets.edit("anna").rename("Dogs", "Hounds")
    cats, other = (pets.heading(x).id for x in ("Cats", "Felines"))
    term = pets.heading("Cats--History").subdivisions[0].id
    page.set_viewport_size({"width": 360, "height": 2400})
    verbs = ("merge", f"merge?other={other}", "split", "split?to_text=A&to_text=B", "delete")
    for path in (
        *("", "drafts", "history", "history/3", "export", f"subdivisions/{term}"),
        *(f"headings/{cats}/{verb}" for verb in verbs),
    ):
        page.goto(f"{site}/edit/{path}")
        check()
    page.emulate_media(color_scheme="dark")
    page.goto(f"{site}/edit/import?lang=el")
    page.set_input_files("#file", sheet("heading", "Hens", "x" * 3000))
    page.locator("main button.primary").click()
    page.wait_for_selector(".outcomes")
    check()
    page.goto(f"{site}/edit/new?label=Cats--History&lang=el")
    page.wait_for_selector("[data-part]")
    for button in page.locator("[data-add]").all():
        button.click()
    check()
    page.goto(f"{site}/edit/headings/{cats}?lang=el&clang=en")
    page.fill("#main", "Toms")
    page.press("#main", "Enter")
    page.wait_for_selector(".preview")
    check()
    page.locator(".preview button").click()
    page.click(".actions summary")
    check()

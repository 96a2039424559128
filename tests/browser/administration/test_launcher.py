"""From an installed wheel and no store to a published tree, with no command but the launcher."""

import os
import subprocess
import sys
import time
from pathlib import Path

import pytest
from playwright.sync_api import expect

from ontology_builder import Vocabulary

PASSWORD = "three plain words"
LONG = 60_000


@pytest.fixture
def launch(tmp_path, needed):
    """Installs the wheel. Each call is a double click, and gives the address that was opened."""
    needed(sys.platform == "linux", "needs Linux, to stand in for the user's folder and browser")
    from hatchling.builders.wheel import WheelBuilder

    (wheel,) = WheelBuilder(str(Path(__file__).parents[3])).build(directory=str(tmp_path))
    site, opened = tmp_path / "site", tmp_path / "opened.txt"
    install = [sys.executable, "-m", "installer", "--prefix", site, "--no-compile-bytecode", wheel]
    subprocess.run(install, check=True)
    (browser := tmp_path / "browser").write_text(f'#!/bin/sh\necho "$1" >> {opened}\n')
    browser.chmod(0o700)
    packages = next(site.glob("lib/*/site-packages"))
    environment = {
        "PYTHONPATH": str(packages),
        "XDG_DATA_HOME": str(tmp_path),
        "BROWSER": str(browser),
    }
    started = []

    def click():
        opened.write_text("")
        program = site / "bin" / "headings-launcher"
        started.append(subprocess.Popen([program], env=os.environ | environment, cwd=site))
        while not opened.read_text().endswith("\n"):
            assert started[0].poll() is None
            time.sleep(0.1)
        return opened.read_text().strip()

    yield click
    for process in started:
        process.terminate()
        process.wait()


def choose_password(page):
    page.fill("#new", PASSWORD)
    page.fill("#again", PASSWORD)
    page.get_by_role("button", name="Save").click()


def test_a_library_runs_it_all_from_the_browser(launch, page, axe, publisher, sheet, tmp_path):
    def press(name, then):
        page.get_by_role("button", name=name).click()
        expect(page.get_by_text(then).first).to_be_visible(timeout=LONG)
        assert axe(page) == []

    def follow(name):
        page.get_by_role("link", name=name, exact=True).first.click()

    publisher.file = publisher.concepts(a="Geology < b", b="Earth sciences")
    page.goto(first := launch())
    assert (launch(), axe(page)) == (first, [])
    with Vocabulary(tmp_path / "Headings" / "headings.db") as vocabulary:
        vocabulary.configure(lcsh_url=publisher.url)  # Only so that the test stays on loopback.
    page.fill("#name", "maria")
    choose_password(page)
    page.fill("#title", "Harbour Library")
    page.fill("#base_iri", "https://subjects.example.org/")
    press("Save", "Done")
    follow("Import a sheet, a MARC file or a thesaurus")
    page.set_input_files("#file", sheet("Επικεφαλίδα", "Γεωλογία--Ιστορία"))
    press("See what it would do", "Dry run")
    press("Import it", "Undo")
    follow("First steps")
    press("Get LCSH", "It is done.")
    press("Arrange them", "Sure proposals accepted")
    assert page.url.endswith("/tree")
    root = page.url.removesuffix("/tree")
    public = page.context.browser.new_context().new_page()
    public.goto(f"{root}/label/Γεωλογία--Ιστορία")
    assert all(x in public.content() for x in ("Geology--History", "Harbour Library"))
    page.goto(f"{root}/edit/accounts")
    page.get_by_placeholder("Account name").fill("nikos")
    press("Invite", "Send this link")
    public.goto(page.inner_text("#invitation"))
    choose_password(public)
    expect(public.get_by_text("Your password is set.")).to_be_visible()
    follow("Backups")
    with page.expect_download() as saved:
        page.get_by_role("button", name="Download a backup").click()
    public.goto(f"{root}/edit/new?label=Mistakes")
    public.get_by_role("button", name="Save", exact=True).click()
    assert public.goto(f"{root}/label/Mistakes").status == 200
    saved.value.save_as(backup := tmp_path / "backup.db")
    page.set_input_files("input[type=file]", backup)
    press("See what it holds", "The present state is kept")
    press("Restore it", "The backup is restored.")
    assert public.goto(f"{root}/label/Mistakes").status == 404
    for tab in ("References", "Jobs"):
        follow(tab)
        page.goto(f"{page.url}?lang=el")
        assert axe(page) == []
        page.goto(f"{root}/edit/")
    public.context.close()

import os
import shutil
import threading
from pathlib import Path

import pytest
from waitress import create_server

import spreadsheets
from browser import create_app
from browser.shell import stores
from ontology_builder import Vocabulary

WCAG = ["wcag2a", "wcag2aa", "wcag21a", "wcag21aa", "wcag22aa", "best-practice"]


@pytest.fixture(scope="session")
def demo_db(tmp_path_factory):
    """The demo's store. Tests share it, so one that writes takes `demo_copy`."""
    path = tmp_path_factory.mktemp("demo") / "headings.db"
    with Vocabulary(path, create=True) as vocabulary:
        vocabulary.import_files(*spreadsheets.samples())
    return path


@pytest.fixture(scope="session")
def demo(demo_db):
    """The demo as a Vocabulary, to look ids up in."""
    with Vocabulary(demo_db) as vocabulary:
        yield vocabulary


@pytest.fixture
def demo_copy(demo_db, tmp_path):
    return Path(shutil.copy(demo_db, tmp_path / "headings.db"))


@pytest.fixture(scope="session")
def demo_app(demo_db):
    app = create_app(demo_db, TESTING=True)
    yield app
    stores.close(app)


@pytest.fixture
def client(demo_app):
    return demo_app.test_client()


@pytest.fixture
def make_app():
    """Makes the app for a store's path."""
    apps = []

    def make(db, **config):
        apps.append(create_app(db, **{"TESTING": True, **config}))
        return apps[-1]

    yield make
    for app in apps:
        stores.close(app)


@pytest.fixture
def site(vocabulary, sheet, make_app):
    """Imports rows into `vocabulary`, and gives a client of its navigator."""

    def make(*rows):
        vocabulary.import_files(sheet(*rows))
        return make_app(vocabulary.path).test_client()

    return make


@pytest.fixture
def serve():
    """Serves an app on loopback until the test ends. Gives its address, with no final slash."""
    running = []

    def start(app, **options):
        sockets = {}
        server = create_server(app, map=sockets, host="127.0.0.1", port=0, **options)
        thread = threading.Thread(target=server.run, daemon=True)
        thread.start()
        running.append((server, sockets, thread))
        return f"http://127.0.0.1:{server.effective_port}"

    yield start
    for server, sockets, thread in running:
        server.task_dispatcher.shutdown()
        # Only the server's own thread may close its sockets, and its loop ends with the last.
        server.trigger.pull_trigger(lambda s=server, own=sockets: s.asyncore.close_all(own))
        thread.join(5)


@pytest.fixture
def live(serve, demo_app):
    """The address of the demo, served on loopback."""
    return serve(demo_app)


@pytest.fixture(scope="session")
def chrome(chromium):
    """The browser. `chrome.new_context(...)` gives a phone, dark mode, or no JavaScript."""
    from playwright.sync_api import sync_playwright

    with sync_playwright() as playwright:
        launched = playwright.chromium.launch(executable_path=chromium)
        yield launched
        launched.close()


@pytest.fixture
def page(chrome):
    """A tab. The test fails if a script does, or if the content security policy blocks a thing."""
    faults = []
    with chrome.new_context(locale="en-GB") as context:
        tab = context.new_page()
        tab.on("pageerror", lambda error: faults.append(str(error)))
        tab.on("console", lambda m: "Content Security Policy" in m.text and faults.append(m.text))
        yield tab
    assert faults == []


@pytest.fixture(scope="session")
def axe(needed):
    """Gives the accessibility violations of a tab: `assert axe(page) == []`."""
    path = Path(os.environ.get("HEADINGS_AXE", ""))
    needed(path.is_file(), "needs axe-core: set HEADINGS_AXE to the path of axe.min.js")
    source = path.read_text(encoding="utf-8")

    def violations(tab):
        tab.evaluate(source)
        found = tab.evaluate("tags => axe.run({runOnly: tags, preload: false})", WCAG)
        return [
            f"{rule['id']}: {node['html'][:200]} {node['failureSummary']}"
            for rule in found["violations"]
            for node in rule["nodes"]
        ]

    return violations

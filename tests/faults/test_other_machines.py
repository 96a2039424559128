"""Read-only folders, network paths, an old SQLite, and the log of a store that is served."""

import os
import shutil
import sqlite3
from pathlib import Path, PureWindowsPath

import pytest

from browser import create_app
from browser.shell import stores
from ontology_builder import HeadingsError, StoreError, Vocabulary
from ontology_builder.store import database, opening
from tests.browser.access.signing_in import make_account, post_form

FIXTURES = Path(__file__).parents[1] / "fixtures"


@pytest.mark.parametrize("fixture", sorted(FIXTURES.glob("store-*.db")), ids=lambda x: x.name)
def test_a_store_in_a_read_only_folder_is_read_and_left_alone(fixture, tmp_path, monkeypatch):
    folder = tmp_path / "shelf"
    folder.mkdir()
    path = Path(shutil.copy(fixture, folder))
    # Permissions would not bind root, as whom CI runs.
    monkeypatch.setattr(os, "access", lambda own, mode: folder not in (Path(own), Path(own).parent))
    with Vocabulary(path) as vocabulary:
        heading = next(own for own in vocabulary if own.status == "established")
        assert heading.ref in vocabulary.search(heading.label.text)
        vocabulary.export(tmp_path / "out.ttl")
        vocabulary.backup(tmp_path / "copy.db")
        with pytest.raises(StoreError, match="may write"):
            vocabulary.edit().create("Something new")
    app = create_app(path)
    with app.test_client().get("/download/headings.ttl") as response:
        assert response.data == (tmp_path / "out.ttl").read_bytes()
    stores.close(app)
    assert (list(folder.iterdir()), path.read_bytes()) == ([path], fixture.read_bytes())


def test_a_read_only_copy_is_read_with_what_its_log_holds(vocabulary, sheet, tmp_path, monkeypatch):
    vocabulary.stats()  # While it is open, it has a log.
    vocabulary.import_files(sheet("Heading", "Tea"))
    (folder := tmp_path / "shelf").mkdir()
    path, _ = copied = [Path(shutil.copy(f"{vocabulary.path}{x}", folder)) for x in ("", "-wal")]
    before = {own: own.read_bytes() for own in copied}
    assert b"Tea" not in before[path]
    monkeypatch.setattr(os, "access", lambda own, mode: Path(own) != folder)
    with Vocabulary(path) as one, Vocabulary(path) as other:
        assert [ref.label for ref in one.search("tea")] == [x.label.text for x in other] == ["Tea"]
        one.backup(tmp_path / "copy.db")
        with pytest.raises(StoreError, match="may write"):
            one.edit().create("Coffee")
    assert {own: own.read_bytes() for own in folder.iterdir()} == before
    with Vocabulary(tmp_path / "copy.db") as copy:
        assert copy.heading("Tea").status == "established"


def test_a_server_on_a_read_only_folder_sees_what_another_user_imports(
    tmp_path, sheet, monkeypatch
):
    def import_as_its_owner(label):
        with monkeypatch.context() as owner:
            owner.setattr(os, "access", lambda own, mode: True)
            with Vocabulary(path, create=True) as vocabulary:
                vocabulary.import_files(sheet("Heading", label))

    path = tmp_path / "shelf" / "headings.db"
    import_as_its_owner("Tea")
    monkeypatch.setattr(os, "access", lambda own, mode: Path(own) != path.parent)
    app = create_app(path)
    assert app.test_client().get("/label/Coffee").status_code == 404
    import_as_its_owner("Coffee")
    assert app.test_client().get("/label/Coffee", follow_redirects=True).status_code == 200
    stores.close(app)


def test_signing_in_to_a_read_only_store_says_why_it_fails(tmp_path, monkeypatch):
    opening.open_store(path := tmp_path / "headings.db", create=True).close()
    name = make_account(path)
    monkeypatch.setattr(os, "access", lambda own, mode: Path(own) != tmp_path)
    app = create_app(path)
    page = post_form(app.test_client(), name).text
    assert "may not write its store" in page
    assert "Try again" not in page
    stores.close(app)


def test_a_path_that_leads_nowhere_is_explained(vocabulary, sheet, tmp_path):
    tea = sheet("Heading", "Tea")
    vocabulary.import_files(tea)
    with pytest.raises(HeadingsError, match=f"{tea.name} is not a folder"):
        vocabulary.export(tea / "more" / "out.ttl")
    (link := tmp_path / "link.db").symlink_to("gone/real.db")
    for path, cause in ((tea / "x.db", f"{tea.name} is not a folder"), (link, "a link to gone")):
        with pytest.raises(StoreError, match=cause), Vocabulary(path, create=True) as new:
            new.import_files(tea)


def test_a_backup_is_as_private_as_its_store(vocabulary, sheet, tmp_path):
    vocabulary.import_files(sheet("Heading", "Tea"))
    vocabulary.path.chmod(0o600)
    vocabulary.backup(tmp_path / "copy.db")
    assert (tmp_path / "copy.db").stat().st_mode == vocabulary.path.stat().st_mode


def test_a_store_that_is_yet_to_be_made_can_be_backed_up(tmp_path):
    with Vocabulary(tmp_path / "new.db", create=True) as vocabulary:
        vocabulary.backup(tmp_path / "copy.db")
    with Vocabulary(tmp_path / "copy.db") as copy:
        assert copy.stats()["headings"] == 0


def test_a_windows_path_gives_a_uri_with_no_host():
    assert (
        database.file_uri(PureWindowsPath(r"\\server\share\a b.db"))
        == "file:////server/share/a%20b.db"
    )
    assert database.file_uri(PureWindowsPath(r"C:\data\a#.db")) == "file:///C:/data/a%23.db"


def test_an_old_sqlite_is_named(tmp_path, monkeypatch):
    monkeypatch.setattr(sqlite3, "sqlite_version_info", (3, 31, 1))
    with pytest.raises(StoreError, match=r"3\.35 or later"):
        Vocabulary(tmp_path / "x.db", create=True).stats()


def test_the_log_shrinks_after_an_import_though_the_store_is_open(vocabulary, sheet, monkeypatch):
    monkeypatch.setattr(database, "_LOG_BYTES", 1000)
    vocabulary.stats()
    vocabulary.import_files(sheet("Heading", "Tea"))
    assert Path(f"{vocabulary.path}-wal").stat().st_size == 0


def test_a_reader_who_kept_the_log_long_shortens_it(vocabulary, sheet, monkeypatch):
    vocabulary.import_files(sheet("Heading", "Tea"))
    app, log = create_app(vocabulary.path), Path(f"{vocabulary.path}-wal")
    monkeypatch.setattr(database, "_LOG_BYTES", 1000)
    monkeypatch.setattr(database, "_READERS_SECONDS", 0)
    with stores.public_store_of(app):
        vocabulary.import_files(sheet("Heading", "Coffee"))
        assert log.stat().st_size > 1000
    assert log.stat().st_size == 0
    stores.close(app)

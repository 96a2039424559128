"""Files that must be refused untouched, backups, and writers that meet."""

import sqlite3
import threading
from contextlib import closing
from pathlib import Path

import pytest

from ontology_builder import Vocabulary
from ontology_builder.store import database


@pytest.fixture
def tea(sheet):
    return sheet("heading", "Tea", name="tea.tsv")


def _sqlite(path, statement):
    with closing(sqlite3.connect(path)) as connection:
        connection.executescript(statement)


def _newer(path, tea):
    with Vocabulary(path, create=True) as vocabulary:
        vocabulary.import_files(tea)
    _sqlite(path, "PRAGMA user_version = 999")


@pytest.mark.parametrize(
    ("make", "cause"),
    [
        (_newer, "newer version"),
        (lambda path, _: _sqlite(path, "CREATE TABLE loans (book)"), "not a Headings store"),
        (lambda path, _: path.write_text("Dear diary " * 99), "not a Headings store"),
        (lambda path, _: path.write_text("x"), "not a Headings store"),
    ],
    ids=["newer", "another database", "text", "one byte"],
)
@pytest.mark.parametrize("command", ["stats", "import", "build"])
def test_a_file_that_is_no_store_of_ours_is_refused_untouched(headings, tea, make, cause, command):
    path = Path("theirs.db")
    make(path, tea)
    before = path.read_bytes()
    result = headings(command, *([] if command == "stats" else [tea]), "--db", path)
    assert (result.exit_code, path.read_bytes()) == (2, before)
    assert cause in result.stderr
    assert sorted(path.name for path in Path().iterdir()) == ["tea.tsv", "theirs.db"]


def test_a_damaged_store_says_to_restore_a_backup(headings, tea):
    headings("import", tea)
    path = Path("output/headings.db")
    path.write_bytes(path.read_bytes()[:20_000])
    result = headings("show", "Tea")
    assert (result.exit_code, "Restore it from a backup" in result.stderr) == (2, True)


def test_build_never_overwrites_edits(headings, tea):
    headings("build", tea)
    with Vocabulary() as vocabulary:
        vocabulary.edit().create("Coffee")
    result = headings("build", tea)
    assert (result.exit_code, "holds edits" in result.stderr) == (2, True)
    assert headings("show", "Coffee").exit_code == 0


def test_a_backup_of_a_live_store_holds_what_was_committed(headings, vocabulary, tea):
    vocabulary.import_files(tea)
    editor = vocabulary.edit()
    editor.create("Coffee")
    with editor.together():
        editor.create("Cocoa")
        assert headings("backup", "copy.db", "--db", vocabulary.path).exit_code == 0
    assert [path.name for path in Path().glob("*copy*")] == ["copy.db"]
    with Vocabulary("copy.db") as copy:
        assert [heading.label.text for heading in copy] == ["Coffee", "Tea"]
        assert copy.store.scalar("PRAGMA journal_mode") == "wal"


def test_a_second_writer_is_told_clearly(headings, vocabulary, tea, monkeypatch):
    monkeypatch.setattr(database, "BUSY_SECONDS", 0.05)
    with vocabulary.store.transaction():
        for command in ("import", "build"):
            result = headings(command, tea, "--db", vocabulary.path)
            assert (result.exit_code, "someone else is changing" in result.stderr) == (2, True)


def test_a_second_writer_waits_for_a_short_edit(vocabulary, tea):
    vocabulary.import_files(tea)
    with Vocabulary(vocabulary.path) as second:
        started = threading.Event()
        second.store.connection.set_trace_callback(lambda sql: "IMMEDIATE" in sql and started.set())
        waiting = threading.Thread(target=second.edit().create, args=["Cocoa"])
        editor = vocabulary.edit()
        with editor.together():
            editor.create("Coffee")
            waiting.start()
            assert started.wait(30)
        waiting.join()
    assert [heading.label.text for heading in vocabulary] == ["Cocoa", "Coffee", "Tea"]

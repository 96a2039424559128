"""A store that was made with other versions of ICU and Snowball."""

import logging
import sqlite3

import pytest

from browser import create_app
from browser.shell import stores
from ontology_builder.search import search_headings
from ontology_builder.search.index import Position, index_page
from ontology_builder.store import database
from ontology_builder.text import collation, stems
from tests.store.titles.marcedit import book, record, write

SORTED = ("heading", "subdivision", "context", "title", "search_label", "search_set")


def keys(store):
    return {
        table: sorted(store.connection.execute(f"SELECT sort FROM {table} WHERE sort NOT NULL"))
        for table in SORTED
    }


class OlderCollator:
    """The same order, in other bytes."""

    def __init__(self, real):
        self.real = real

    def getSortKey(self, text):  # noqa: N802
        return b"\x01" + self.real.getSortKey(text)


@pytest.fixture
def files(sheet, tmp_path):
    zebra = record("001 1", "245 04$aThe zebra")
    return [
        sheet("Heading;Chronological", "Libraries;To 1800", "Java (Language)", "Ωδές"),
        write(tmp_path / "titles.mrk", zebra, book(2, "Viols", "100 1#$aSong, Li")),
    ]


@pytest.fixture
def present(files, tmp_path, vocabulary):
    """The keys that this installation makes."""
    with type(vocabulary)(tmp_path / "present.db", create=True) as fresh:
        fresh.import_files(*files)
        return keys(fresh.store)


@pytest.fixture
def older(vocabulary, files, present, monkeypatch):
    with monkeypatch.context() as patched:
        collator = OlderCollator(collation._collator())
        patched.setattr(collation, "_collator", lambda: collator)
        patched.setattr("icu.ICU_VERSION", "1.0")
        patched.setattr("ontology_builder.store.index.postings.stem", lambda word: word[:4])
        vocabulary.import_files(*files)
    assert all(own != present[table] for table, own in keys(vocabulary.store).items())
    return vocabulary


def test_the_next_change_sorts_and_stems_everything_again(older):
    older.edit().create("Music")
    entries = index_page(older.store, "en", Position("L")).items
    assert [entry.text for entry in entries] == ["Libraries", "Libraries--To 1800"]
    assert [heading.label.text for heading in older][-2:] == ["Music", "Ωδές"]
    assert search_headings(older.store, "library", 1)[0].label == "Libraries"


def test_the_navigator_sorts_it_again_at_its_start(older, present):
    stores.close(create_app(older.path))
    assert keys(older.store) == present


def test_a_new_stemmer_alone_is_noticed(vocabulary, files, monkeypatch):
    with monkeypatch.context() as patched:
        patched.setattr("Stemmer.version", lambda: "0.1")
        patched.setattr("ontology_builder.store.index.postings.stem", lambda word: word[:4])
        vocabulary.import_files(*files)
    stores.close(create_app(vocabulary.path))
    stored = vocabulary.store.scalar("SELECT stem FROM search_word WHERE text = 'libraries'")
    assert stored == stems.stem("library")


def test_the_navigator_starts_and_says_so_if_it_cannot_write(older, monkeypatch, caplog):
    monkeypatch.setattr(database, "BUSY_SECONDS", 0)
    other = sqlite3.connect(older.path)
    other.execute("BEGIN IMMEDIATE")
    with caplog.at_level(logging.WARNING):
        app = create_app(older.path)
    other.close()
    assert "sorted again" in caplog.text
    assert "Libraries" in app.test_client().get("/search?q=libraries").text
    stores.close(app)

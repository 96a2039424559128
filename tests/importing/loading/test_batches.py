"""The short cuts of a long import lead to the same store as the long way round."""

import sqlite3
from contextlib import nullcontext
from dataclasses import replace

import pytest
from hypothesis import given, settings, strategies as st

from ontology_builder import Vocabulary
from ontology_builder.importing.loading import loader
from ontology_builder.importing.loading.finder import Finder
from ontology_builder.model import Label
from ontology_builder.store import open_store
from ontology_builder.store.facts import bulk, derivation, ids
from ontology_builder.store.facts.changes import NewHeading
from ontology_builder.store.history.transactions import changing
from tests.dumping import dump

HEADER = "heading;heading@en;id;kind;status;BT;RT;UF"
NAMES = ["Νόμοι", "Νομοί", "ΝΟΜΟΙ", "Τέχνη", "ΤΕΧΝΗ", "Τέχνη--Ιστορία", "Όπερες", "Έπη (Ποίηση)"]
ROW = st.tuples(
    st.sampled_from(NAMES),
    st.sampled_from(["", "", "Law", "Art", "ART"]),
    st.sampled_from(["", "", "", "7", "n8", "http://example.org/1", "h0123456789ab"]),
    st.sampled_from(["", "", "", "genre", "place"]),
    st.sampled_from(["", "", "", "deprecated", "draft"]),
    *[st.sampled_from(["", "", *NAMES])] * 3,
).map(list)


@settings(max_examples=150)
@given(st.lists(st.lists(ROW, min_size=1, max_size=8), min_size=1, max_size=2))
def test_records_taken_together_fare_as_they_do_one_by_one(tmp_path_factory, sheet, imports):
    def outcome():
        with Vocabulary(tmp_path_factory.mktemp("store") / "headings.db", create=True) as store:
            reports = [store.import_files(sheet(HEADER, *rows)).to_text() for rows in imports]
            return reports, dump(store.store.connection)

    together = outcome()
    with pytest.MonkeyPatch.context() as patch:
        patch.setattr(loader, "newcomers", lambda _, records: [False] * len(records))
        patch.setattr(Finder, "_sole", lambda *_: None)
        assert outcome() == together


@settings(max_examples=150)
@given(st.lists(st.lists(ROW, min_size=1, max_size=8), min_size=1, max_size=2))
def test_links_foreseen_together_fare_as_they_do_one_by_one(tmp_path_factory, sheet, imports):
    def outcome():
        with Vocabulary(tmp_path_factory.mktemp("store") / "headings.db", create=True) as store:
            reports = [store.import_files(sheet(HEADER, *rows)).to_text() for rows in imports]
            return reports, [replace(heading, changed="") for heading in store]

    together = outcome()
    with pytest.MonkeyPatch.context() as patch:
        patch.setattr(Finder, "foreseeing", lambda *_: nullcontext())
        assert outcome() == together


MAINS = ["Νόμοι", "Νομοί", "ΝΟΜΟΙ", "Τέχνη", "ΤΕΧΝΗ", "Art", "ART", "Έπη (Ποίηση)"]
SUBDIVIDED = st.tuples(
    st.sampled_from(MAINS),
    st.sampled_from(["", "--Ιστορία", "--Ιστορία", "--Ιστορία--Πηγές"]),
    st.sampled_from(["", "", "", "Art--History", "Law--History", "Art"]),
    st.sampled_from(["", "", "", "draft"]),
).map(lambda own: [own[0] + own[1], *own[2:]])


@settings(max_examples=150)
@given(st.lists(st.lists(SUBDIVIDED, min_size=1, max_size=8), min_size=1, max_size=2))
def test_headings_derived_together_fare_as_they_do_one_by_one(tmp_path_factory, sheet, imports):
    def outcome():
        with Vocabulary(tmp_path_factory.mktemp("store") / "headings.db", create=True) as store:
            for rows in imports:
                store.import_files(sheet("heading;heading@en;status", *rows))
            return [(x.id, x.labels, x.status, x.base, x.main, x.contexts) for x in store]

    together = outcome()
    with pytest.MonkeyPatch.context() as patch:
        patch.setattr(derivation, "batches", lambda numbers: ([n] for n in numbers))
        none_is_plain = property(lambda _: set(), lambda *_: None)
        patch.setattr(derivation.Change, "plain", none_is_plain, raising=False)
        assert outcome() == together


def new(text, given_id=None):
    return NewHeading(Label(text), "topic", "established", "", given_id, None, None)


def test_headings_whose_hashes_collide_get_ids_of_their_own(monkeypatch):
    real = ids.opaque_id
    monkeypatch.setattr(ids, "opaque_id", lambda p, seed: real(p, seed) if "\n" in seed else "h0")
    with open_store(None) as store, changing(store, "import", "") as change:
        change.create_all([new("Tea"), new("Tea"), new("Tea"), new("Milk", "h0")])
        change.create_all([new("Tea"), new("Rum")])
        given_ids = dict(store.connection.execute("SELECT id, label FROM heading"))
    assert (len(given_ids), given_ids["h0"]) == (6, "Milk")


@pytest.mark.parametrize("count", [1, 63, 64, 65, 200])
def test_every_row_is_inserted_in_order(count):
    rows = [(n, "scope", f"Note {n}", "en") for n in range(count)]
    with open_store(None) as store, store.transaction():
        bulk.insert(store, "note", rows)
        assert store.connection.execute("SELECT * FROM note ORDER BY rowid").fetchall() == rows


@pytest.mark.parametrize("fails", [False, True])
def test_indexes_that_were_put_off_come_back(vocabulary, sheet, monkeypatch, fails):
    def schema():
        return sorted(vocabulary.store.connection.execute("SELECT name, sql FROM sqlite_schema"))

    def derive(change, progress):
        during.append(schema())
        if fails:
            raise sqlite3.IntegrityError

    before, during = schema(), []
    monkeypatch.setattr(bulk, "MANY", 1)
    monkeypatch.setattr(loader, "derive", derive)
    try:
        vocabulary.import_files(sheet("heading", "Tea--History"))
    except sqlite3.IntegrityError:
        assert fails
    assert "heading_sort" not in dict(during[0])
    assert schema() == before

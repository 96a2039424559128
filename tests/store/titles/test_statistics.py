import json

import pytest

from ontology_builder.store.queries import statistics
from tests.store.titles.marcedit import DELETED, authority, book, record

RECORDS = (
    authority("s1", "150 ##$aMusic", "450 ##$aTunes", "450 ##$aAirs$xHistory"),
    authority("n1", "100 1#$aΣεφέρης, Γιώργος"),
    book("ocm1", "One", "041 ##$agre", "650 #0$aMusic$zGreece$zCrete.", "650 #0$aArt$zGreece."),
    book("ocm2", "Two", "650 #0$aMusic."),
)


@pytest.fixture
def counts(load, vocabulary):
    load(*RECORDS)
    return vocabulary.stats()


def test_headings_are_counted_by_kind_and_language(counts):
    assert (counts["headings"], counts["implied"], counts["titles"]) == (5, 3, 2)
    assert counts["kinds"] == {"topic": 4, "person": 1}
    assert counts["languages"] == {"en": 4, "el": 1}
    assert counts["title_languages"] == {"el": 1}
    assert [(x["label"], x["headings"]) for x in counts["most_shared"]] == [("Greece", 2)]


def test_fields_and_subfields_are_counted(counts):
    authorities, titles = counts["marc"]
    assert (authorities["content"], authorities["records"], titles["records"]) == (
        "authority",
        2,
        2,
    )
    assert authorities["fields"]["450"] == {
        "records": 1,
        "uses": 2,
        "subfields": {"a": {"records": 1, "uses": 2}, "x": {"records": 1, "uses": 1}},
    }
    assert titles["fields"]["650"]["subfields"]["z"] == {"records": 1, "uses": 3}


def test_field_use_follows_updates_and_deletions(counts, load, vocabulary):
    load(authority("s1", "150 ##$aMusic"), record("001 ocm1", leader=DELETED), book("ocm2", "Two"))
    used = [(own["records"], list(own["fields"])) for own in vocabulary.stats()["marc"]]
    assert used == [(2, ["001", "100", "150"]), (1, ["001", "245"])]


def test_the_public_counts_leave_out_drafts(counts, vocabulary):
    vocabulary.store.connection.execute("UPDATE heading SET status = 'draft' WHERE label = 'Music'")
    public = statistics.totals(vocabulary.store.public())
    assert (public["headings"], public["variants"], public["languages"]["en"]) == (4, 0, 3)
    assert "draft" not in public["statuses"]


def test_the_command_prints_the_counts(counts, vocabulary, headings):
    db = vocabulary.store.path
    assert json.loads(headings("stats", "--db", db, "--json").stdout) == counts
    text = " ".join(headings("stats", "--db", db).stdout.split())
    assert "Headings by kind 4 topic 1 person" in text
    assert "2 Greece (geographic)" in text
    assert "650 2 3 $a:3 $z:3" in text

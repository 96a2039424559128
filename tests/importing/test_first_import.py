"""A large first import is made aside, and its store appears when it is whole."""

import subprocess
import sys

import pytest

from ontology_builder import Vocabulary
from ontology_builder.importing import imports
from tests.dumping import dump


@pytest.fixture
def path(tmp_path, monkeypatch):
    monkeypatch.setattr(imports, "_WORTH_MAKING_ASIDE", 2)
    return tmp_path / "shelf" / "headings.db"


@pytest.fixture
def drinks(sheet):
    return sheet("Heading", *(f"Tea {n}--History" for n in range(1000)), name="drinks.tsv")


def test_it_makes_the_same_store_as_an_import_in_place(path, drinks, tmp_path):
    seen = set()
    with (
        Vocabulary(path, create=True) as aside,
        Vocabulary(tmp_path / "x.db", create=True) as other,
    ):
        aside.import_files(drinks, progress=lambda *_: seen.add(path.exists()))
        other.stats()
        other.import_files(drinks)
        assert dump(aside.store.connection) == dump(other.store.connection)
        assert aside.store.scalar("PRAGMA journal_mode") == "wal"
    assert (seen, list(path.parent.iterdir())) == ({False}, [path])


def test_it_is_added_to_a_store_that_someone_makes_meanwhile(path, drinks, sheet):
    def overtake(stage, *_):
        if stage == "Loading headings" and not path.exists():
            with Vocabulary(path, create=True) as theirs:
                theirs.import_files(sheet("Heading", "Coffee"))

    with Vocabulary(path, create=True) as ours:
        assert ours.import_files(drinks, progress=overtake).rows["added"] == 1000
        assert ours.heading("Coffee").status == ours.heading("Tea 7--History").status
    assert list(path.parent.iterdir()) == [path]


def test_one_that_is_interrupted_leaves_nothing(path, drinks):
    def interrupt(stage, *_):
        if stage == "Indexing":
            raise KeyboardInterrupt

    with Vocabulary(path, create=True) as vocabulary, pytest.raises(KeyboardInterrupt):
        vocabulary.import_files(drinks, progress=interrupt)
    assert not list(path.parent.iterdir())


_KILLED = """
import os, sys
from ontology_builder import Vocabulary
from ontology_builder.importing import imports
imports._WORTH_MAKING_ASIDE = 2
die = lambda stage, *_: stage == "Indexing" and os._exit(9)
Vocabulary(sys.argv[1], create=True).import_files(sys.argv[2], progress=die)
"""


@pytest.mark.parametrize("is_large", [True, False])
def test_what_a_killed_one_left_is_removed_by_the_next(path, drinks, sheet, is_large):
    assert subprocess.run([sys.executable, "-c", _KILLED, path, drinks]).returncode == 9
    assert [own.suffix for own in path.parent.iterdir()] == [".part"]
    with Vocabulary(path, create=True) as vocabulary:
        vocabulary.import_files(drinks if is_large else sheet("Heading", "Coffee"))
    assert list(path.parent.iterdir()) == [path]

import pytest

from ontology_builder.importing.loading import titles as loading_titles
from ontology_builder.store.facts import matches
from ontology_builder.store.history.transactions import changing
from tests.store.titles.marcedit import DELETED, book, record

OLD = book("ocm1", "Frist", "005 20200101000000.0", "650 #0$aMusci$zFrance.")
NEW = book("ocm1", "Second", "005 20210101000000.0", "650 #0$aMusic.")


def names(titles):
    return [title.description.title for title in titles]


def test_importing_twice_changes_nothing(load, vocabulary):
    records = (OLD, NEW, record("245 00$aUnnumbered."), book("7", "One"), book("7", "Another"))
    load(*records)
    revision = vocabulary.store.revision
    assert load(*records).rows == {"unchanged": 4, "merged": 1}
    assert vocabulary.store.revision == revision


def test_a_newer_record_updates_its_title_and_drops_what_only_it_implied(load, stored, vocabulary):
    load(OLD)
    (before,) = stored()
    assert load(NEW).rows == {"updated": 1}
    (after,) = stored()
    assert (after.id, after.description.title) == (before.id, "Second")
    assert [heading.label.text for heading in vocabulary] == ["Music"]


def test_an_older_record_is_skipped(load, stored):
    load(NEW)
    assert load(OLD).skipped == {"older than the stored title": 1}
    assert names(stored()) == ["Second"]


@pytest.mark.parametrize("records", [(OLD, NEW), (NEW, OLD)])
def test_the_later_of_two_records_in_a_file_wins(load, stored, records):
    assert load(*records).rows == {"added": 1, "merged": 1}
    assert names(stored()) == ["Second"]


def test_a_deleted_record_removes_its_title(load, stored, vocabulary):
    load(NEW, book("ocm2", "Kept", "650 #0$aArt."))
    deletion = record("001 ocm1", leader=DELETED)
    assert '"Second" was removed' in load(deletion).to_text()
    assert names(stored()) == ["Kept"]
    assert [heading.label.text for heading in vocabulary] == ["Art"]
    assert load(deletion).skipped == {"deleted record": 1}


def test_a_record_with_no_number_is_recognised_again(load, stored, subjects):
    load(record("245 00$aPoems.", "260 ##$c1990.", "650 #0$aLove."))
    assert load(record("245 00$aPoems", "260 ##$c1990", "650 #0$aWar.")).rows == {"updated": 1}
    assert subjects() == ["War"]
    assert load(record("245 00$aPoems.", "260 ##$c2001.")).rows == {"added": 1}


def test_a_plain_number_in_two_catalogues_is_two_titles(load, stored):
    load(book("000007", "A history of Corfu"))
    assert "kept as separate titles" in load(book("000007", "Organic chemistry")).to_text()
    assert load(book("000007", "A short history of Corfu")).rows == {"updated": 1}
    assert names(stored()) == ["A short history of Corfu", "Organic chemistry"]


def test_agencies_tell_numbers_apart(load, stored):
    load(book("1", "Poems", "003 A"), book("1", "Poems", "003 B"))
    assert load(book("1", "Verse", "003 B")).rows == {"updated": 1}
    assert names(stored()) == ["Poems", "Verse"]


def test_a_record_that_gains_an_agency_is_the_same_title(load):
    load(book("ocm1", "Poems"))
    assert load(book("ocm1", "Verse", "003 OCoLC")).rows == {"updated": 1}


def test_the_same_record_again_does_not_undo_an_edit(load, vocabulary):
    records = (book("b1", "Moved", "650 #0$aMusic."), book("b2", "Stays", "650 #0$aArt."))
    load(*records)
    music, art = (vocabulary.heading(label).id for label in ("Music", "Art"))
    store = vocabulary.store
    with changing(store, "import", "") as change:
        loading_titles.move_subjects(change, *(matches.by_id(store, x).n for x in (music, art)))
    load(*records)
    assert (vocabulary.titles(music).total, vocabulary.titles(art).total) == (0, 2)

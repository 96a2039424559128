import pytest

from ontology_builder.errors import NotFoundError
from ontology_builder.store.titles import descriptions, works
from tests.store.titles.marcedit import (
    GREEK,
    UNIMARC_AUTHORITY,
    UNIMARC_TITLE,
    authority,
    book,
    record,
)

HOMER = (
    authority("n1", "100 0#$aHomer", "400 0#$aHomerus"),
    authority("n2", "100 0#$aHomer.$tIliad"),
    authority("n3", "100 0#$aHomer.$tIliad.$lEnglish"),
    authority("n4", "100 0#$aHomer.$tOdyssey"),
)
BOOKS = (
    book("b1", "Anger", "100 0#$aHomer,$eauthor.", "240 10$aIliad.$lEnglish", "700 1#$aLee, Ann."),
    record("001 b2", "100 0#$aHomer.", "245 14$aThe Odyssey /$cHomer."),
    book("b3", "Epics", "700 02$aHomer.$tIliad."),
    book("b4", "Hymns", "100 0#$aHomerus."),
    book("b5", "Troy retold", "700 0#$iBased on:$aHomer.$tIliad."),
    book("b6", "Numbered", "100 0#$aOmeros.$0n1"),
)


def naming(vocabulary, label):
    page = descriptions.naming(vocabulary.store, vocabulary.heading(label).id, order="title")
    return [title.title for title in page.items]


@pytest.mark.parametrize("imports", [(HOMER, BOOKS), (BOOKS, HOMER)])
def test_titles_reach_their_creators_and_works_whichever_comes_first(load, vocabulary, imports):
    for records in imports:
        load(*records)
    assert naming(vocabulary, "Homer") == ["Anger", "Epics", "Hymns", "Numbered", "The Odyssey"]
    assert naming(vocabulary, "Homer. Iliad") == ["Anger", "Epics"]
    assert naming(vocabulary, "Homer. Iliad. English") == ["Anger"]
    assert naming(vocabulary, "Homer. Odyssey") == ["The Odyssey"]
    assert vocabulary.stats()["headings"] == len(HOMER)


def test_unimarc_titles_reach_works_and_expressions(load, vocabulary):
    def title(number, *fields):
        return record(f"001 {number}", GREEK, f"200 1#$a{number}", *fields, leader=UNIMARC_TITLE)

    def heading(number, field):
        return record(f"001 {number}", field, leader=UNIMARC_AUTHORITY)

    load(
        title("t1", "576 ##$1200 0$aΌμηρος$1231  $aΙλιάς"),
        title("t2", "577 ##$3e1$aΌμηρος$tΙλιάς$mEnglish"),
        title("t3", "506 1#$aΙλιάς", "700 #0$aΌμηρος$4070"),
        title("t4", "507 0#$aΕρωτόκριτος$mΑγγλικά"),
    )
    load(
        heading("w1", "241 ##$1200 0$aΌμηρος$1231  $aΙλιάς"),
        heading("e1", "242 ##$1200 0$aΌμηρος$1232  $aΙλιάς$mΑγγλικά"),
        heading("w2", "231 ##$aΕρωτόκριτος"),
    )
    assert naming(vocabulary, "Όμηρος. Ιλιάς") == ["t1", "t2", "t3"]
    assert naming(vocabulary, "Όμηρος. Ιλιάς. Αγγλικά") == ["t2"]
    assert naming(vocabulary, "Ερωτόκριτος") == ["t4"]


def test_a_namesake_with_another_number_gets_no_titles(load, vocabulary):
    load(
        authority("n 79000001", "003 DLC", "100 1#$aSmith, John"),
        book("b1", "His", "100 1#$aSmith, John."),
        book("b2", "Another's", "100 1#$aSmith, John.$0(DLC)n 79000002"),
    )
    assert naming(vocabulary, "Smith, John") == ["His"]


def test_an_authors_works_hold_their_expressions(load, vocabulary):
    load(*HOMER)
    page = works.works_of(vocabulary.store, vocabulary.heading("Homer").id)
    assert [(work.label, [x.label for x in own]) for work, own in page.items] == [
        ("Homer. Iliad", ["Homer. Iliad. English"]),
        ("Homer. Odyssey", []),
    ]


def test_narrower_and_subdivided_headings_add_their_titles_once(load, vocabulary, monkeypatch):
    load(
        authority("s1", "150 ##$aMusic", "550 ##$wg$aJazz"),
        authority("s2", "150 ##$aJazz", "550 ##$wg$aMusic"),
        book("b1", "Own", "260 ##$c1990", "650 #0$aMusic."),
        book("b2", "Both", "260 ##$c2000", "650 #0$aJazz.", "650 #0$aMusic$xHistory."),
        book("b3", "Deep", "650 #0$aJazz$zFrance$xHistory."),
        book("b4", "Elsewhere", "650 #0$aMusicians."),
    )
    store, music = vocabulary.store, vocabulary.heading("Music").id

    def listed(**options):
        return [title.title for title in descriptions.about(store, music, **options).items]

    assert listed() == ["Own"]
    assert listed(below=True) == ["Both", "Own", "Deep"]
    assert listed(below=True, order="oldest") == ["Own", "Both", "Deep"]
    assert listed(below=True, order="title", offset=1, limit=1) == ["Deep"]
    assert descriptions.count_below(store, music) == 3
    monkeypatch.setattr(descriptions, "_LARGE_BRANCH", 2)
    assert descriptions.count_below(store, music) is None


@pytest.mark.parametrize(("candidates", "expected"), [(100, 5), (3, 3)])
def test_related_titles_rank_by_more_and_rarer_subjects(
    load, stored, vocabulary, monkeypatch, candidates, expected
):
    monkeypatch.setattr(descriptions, "_CANDIDATES", candidates)
    common, rare = "650 #0$aCommon.", "650 #0$aRare."
    load(
        book("b1", "Asked", common, rare),
        book("b2", "Both", common, rare),
        book("b3", "Rare only", rare),
        *(book(f"c{n}", "Common only", common) for n in range(3)),
        book("b4", "Neither", "650 #0$aOther."),
    )
    related = descriptions.related(vocabulary.store, stored()[0].id)
    ranked = ["Both", "Rare only", *["Common only"] * 3]
    assert [own.title.title for own in related] == ranked[:expected]
    assert [subject.label for subject in related[0].shared] == ["Rare", "Common"]


def test_an_unknown_title_is_not_found(vocabulary):
    with pytest.raises(NotFoundError, match="no title"):
        vocabulary.title("t0")

import pytest
from hypothesis import given, strategies as st

from ontology_builder.formats.marc.record import Field, MarcRecord
from ontology_builder.model.records import Location, Rejected
from ontology_builder.model.titles import Description, Fact
from ontology_builder.readers.marc.titles import read_title
from ontology_builder.readers.options import ReadOptions
from tests.store.titles.marcedit import GREEK, TITLE, UNIMARC_TITLE, book, record


def test_a_marc21_record_gives_what_a_reader_needs(load, stored):
    load(
        record(
            "001 b1",
            "008 990101s1998    enk           000 0 eng d",
            "020 ##$a0140275363 (pbk.) :$c£9.99",
            "041 1#$aeng$hgrc",
            "082 04$a883/.01$221",
            "100 0#$aHomer,$eauthor.",
            "245 14$aThe Iliad :$ba new version /$cHomer ; translated by Ann Lee.",
            "250 ##$a2nd ed.",
            "264 #4$c©1990",
            "264 #1$aLondon ;$aNew York, N.Y. :$bPenguin,$c1998.",
            "300 ##$axii, 683 p. :$bmaps ;$c22 cm",
            "336 ##$atext$btxt",
            "490 1#$aClassics ;$v12",
            "541 ##$aGift of a private donor.",
            "700 1#$aLee, Ann,$d1950-$etr.$4ill",
            "852 ##$aIonian$bMusic library$h883.01$iHOM$xLost twice",
            "856 40$uhttps://example.org/iliad$zFull text",
        )
    )
    (title,) = stored()
    assert title.isbd == (
        "The Iliad : a new version / Homer ; translated by Ann Lee. — 2nd ed. — "
        "London ; New York, N.Y. : Penguin, 1998. — xii, 683 p. : maps ; 22 cm. — "
        "(Classics ; 12). — ISBN 0140275363"
    )
    assert title.description.year == 1998
    assert [(name.label, name.roles) for name in title.named("creator")] == [
        ("Homer", ("author",)),
        ("Lee, Ann, 1950-", ("translator", "illustrator")),
    ]
    assert set(title.facts) == {
        Fact("language", "en"),
        Fact("content_type", "text"),
        Fact("series", "Classics", "12"),
        Fact("link", "https://example.org/iliad", "Full text"),
        Fact("identifier", "0140275363", "isbn"),
        Fact("class_number", "883.01", "ddc"),
        Fact("location", "Ionian, Music library", "883.01 HOM"),
    }


def test_a_unimarc_record_gives_what_a_reader_needs(load, stored):
    load(
        record(
            "001 b1",
            "010 ##$a978-960-03-1234-5$dτιμή",
            GREEK,
            "101 1#$agre$ceng",
            "200 1#$aΗ τρικυμία$bΚείμενο$eκωμωδία$fΟυίλλιαμ Σαίξπηρ$gμετάφραση Β. Ρώτας",
            "210 ##$aΑθήνα$cΕστία$d2020",
            "215 ##$a120 σ.$d21 εκ.",
            "225 2#$aΘέατρο$v3",
            "676 ##$a822.33",
            "702 #1$aΡώτας$bΒασίλης$f1889-1977$4730",
            "700 #1$aShakespeare$bWilliam$f1564-1616$4070",
            "995 ##$bΚΕΝ$cΚΕΝ$eΑναγνωστήριο$k822.33 SHA",
            leader=UNIMARC_TITLE,
        )
    )
    (title,) = stored()
    assert title.description == Description(
        "Η τρικυμία",
        "κωμωδία",
        "Ουίλλιαμ Σαίξπηρ ; μετάφραση Β. Ρώτας",
        "",
        "Αθήνα",
        "Εστία",
        "2020",
        "120 σ. ; 21 εκ.",
        2020,
    )
    assert [(name.label, name.roles) for name in title.named("creator")] == [
        ("Shakespeare, William, 1564-1616", ("author",)),
        ("Ρώτας, Βασίλης, 1889-1977", ("translator",)),
    ]
    assert set(title.facts) == {
        Fact("language", "el"),
        Fact("content_type", "text"),
        Fact("series", "Θέατρο", "3"),
        Fact("identifier", "978-960-03-1234-5", "isbn"),
        Fact("class_number", "822.33", "ddc"),
        Fact("location", "ΚΕΝ, Αναγνωστήριο", "822.33 SHA"),
    }


def test_titles_file_without_their_articles(load, stored):
    load(
        record("001 a", "245 04$aThe zoo."),
        record("001 b", "245 00$aThe moon."),
        record("001 c", "245 00$aA is for zebra."),
        record("001 d", "245 02$aL'été."),
        record("001 e", "245 00$aTheory."),
        record("001 f", "245 03$aἩ ὥρα."),
        record("001 g", GREEK, "200 1#$aΤο αηδόνι", leader=UNIMARC_TITLE),
        record("001 h", GREEK, "200 1#$a<<Les >>baleines", leader=UNIMARC_TITLE),
    )
    assert [title.description.title for title in stored()] == [
        *("A is for zebra", "Les baleines", "L'été", "The moon", "Theory", "The zoo"),
        *("Το αηδόνι", "Ἡ ὥρα"),
    ]


@pytest.mark.parametrize(
    "url", ["javascript:alert(1)", "data:text/html,x", "file:///a", "//example.org", "http:///x"]
)
def test_only_web_addresses_are_kept_as_links(load, stored, url):
    load(book("b1", "Online", f"856 40$u{url}"))
    assert stored()[0].stated("link") == []


def test_a_952_is_a_location_only_if_it_is_an_item(load, stored):
    load(book("b1", "Shelved", "952 ##$aCheck with Maria", "952 ##$aMAIN$bMAIN$cREF$o780 GRO$yBK"))
    assert stored()[0].stated("location") == [Fact("location", "MAIN, REF", "780 GRO")]


def test_a_record_with_no_title_is_rejected_with_its_place(load):
    report = load(book("b1", "Whole"), record("001 b2", "650 #0$aMusic."))
    ((place, cause),) = report.rejected
    assert (place.number, report.titles) == (2, 1)
    assert "no title in 245" in cause


TAGS = "020 041 100 101 130 200 210 240 245 264 506 576 600 604 606 610 650 700 830 856 995"
SUBFIELDS = st.tuples(st.sampled_from("abcdefltuvxz01234"), st.text("aΩ1 .,:/(-", max_size=5))
FIELDS = st.builds(
    Field,
    st.sampled_from(TAGS.split()),
    st.text(" 0127", min_size=2, max_size=2),
    st.lists(SUBFIELDS, max_size=5).map(tuple),
)


@given(st.lists(FIELDS, max_size=25), st.sampled_from(["marc21", "unimarc"]))
def test_any_record_gives_one_title_or_one_rejection(fields, flavour):
    options = ReadOptions(schemes=["all"])
    (entry,) = read_title(MarcRecord(TITLE, fields), flavour, Location("f"), options)
    assert isinstance(entry, Rejected) or (
        entry.description.title and all(subject.label.main for subject in entry.subjects)
    )

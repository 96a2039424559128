import pytest

from ontology_builder import Vocabulary
from tests.store.titles.marcedit import GREEK, UNIMARC_TITLE, authority, book, record

MIXED = book(
    "b1",
    "Mixed",
    "650 #0$aEpidemics.",
    "650 #2$aPandemics",
    "650 #7$aPlague.$2fast",
    "650 #4$aOur topic.",
    "653 ##$afever$acough",
    "690 ##$aOur other topic",
    "650 #7$aΛοιμοί$2ebe",
)
MOVIES = authority("sh1", "150 ##$aMotion pictures", "450 ##$aMovies")


def test_subject_fields_become_typed_headings(load, vocabulary):
    load(
        book("b1", "Songs", "650 #0$aPart songs$zFrance$y15th century$vScores."),
        record(
            "001 b2",
            GREEK,
            "200 1#$aΆσματα",
            "606 ##$aΜουσική$yΚρήτη$z1900-$jΛεξικά",
            leader=UNIMARC_TITLE,
        ),
    )
    for text, lang in (
        ("Part songs--France--15th century--Scores", "en"),
        ("Μουσική--Κρήτη--1900---Λεξικά", "el"),
    ):
        label = vocabulary.heading(text).label
        assert [own.kind for own in label.subdivisions] == ["geographic", "chronological", "form"]
        assert label.lang == lang


def test_a_final_stop_goes_unless_it_is_the_headings_own(load, subjects):
    load(
        book(
            "b1",
            "Stops",
            "650 #0$aMusic.",
            "650 #0$aMusic",
            "650 #0$aMusic$vHandbooks, manuals, etc.",
            "600 10$aKennedy, John F.",
            "651 #0$aWashington, D.C.",
            "650 #0$aVitamin D.",
        )
    )
    assert subjects() == [
        *("Music", "Music--Handbooks, manuals, etc.", "Kennedy, John F."),
        *("Washington, D.C.", "Vitamin D"),
    ]


@pytest.mark.parametrize(
    ("schemes", "expected"),
    [
        ([], "Epidemics|Our topic|Our other topic|Λοιμοί"),
        (["MeSH"], "Pandemics"),
        (["lcsh,fast"], "Epidemics|Plague"),
        (["keywords", "ebe"], "fever|cough|Λοιμοί"),
        (["all"], "Epidemics|Pandemics|Plague|Our topic|fever|cough|Our other topic|Λοιμοί"),
    ],
)
def test_schemes_pick_the_vocabularies(load, subjects, schemes, expected):
    load(MIXED, schemes=schemes)
    assert subjects() == expected.split("|")


def test_the_report_says_what_was_left_out(load):
    assert "left out: keywords 2, mesh 1, fast 1." in load(MIXED).to_text()
    assert "left out" not in load(MIXED, schemes=["all"]).to_text()


def test_a_scheme_that_no_record_uses_is_pointed_out(load):
    (warning,) = load(MIXED, schemes=["lchs"]).warnings
    assert "None of its subjects was taken" in warning.message


def test_a_second_vocabulary_adds_to_the_first(load, subjects):
    load(MIXED, schemes=["lcsh"])
    assert load(MIXED, schemes=["mesh"]).rows == {"updated": 1}
    assert load(MIXED, schemes=["lcsh"]).rows == {"unchanged": 1}
    assert sorted(subjects()) == ["Epidemics", "Pandemics"]


@pytest.mark.parametrize(("language", "expected"), [("fre", ["Peste"]), ("gre", [])])
def test_rameau_is_the_own_list_of_a_french_catalogue(load, subjects, language, expected):
    general = GREEK.replace("gre", language)
    load(record("001 b1", general, "200 1#$aT", "606 ##$aPeste$2rameau", leader=UNIMARC_TITLE))
    assert subjects() == expected


@pytest.mark.parametrize("order", ["together", "authorities first", "titles first"])
def test_a_variant_form_attaches_to_the_established_heading(load, subjects, vocabulary, order):
    title = book("b1", "Film", "650 #0$aMovies.", "650 #0$aMovies$zFrance.")
    imports = {
        "together": [(title, MOVIES)],
        "authorities first": [(MOVIES,), (title,)],
        "titles first": [(title,), (MOVIES,)],
    }
    for records in imports[order]:
        load(*records)
    assert subjects() == ["Motion pictures", "Motion pictures--France"]
    assert [heading.label.text for heading in vocabulary] == subjects()


def test_the_number_of_one_part_does_not_stand_for_the_whole_subject(load, subjects):
    load(MOVIES, book("b1", "Film", "650 #0$aMotion pictures$0sh1$zFrance."))
    assert subjects() == ["Motion pictures--France"]


def test_a_body_hangs_under_its_parent_and_a_work_under_its_creator(load, vocabulary):
    load(book("b1", "T", "610 20$aUnesco.$bLibrary.$bArchives$xHistory.", "600 00$aHomer.$tIliad."))

    def linked(label, link):
        return [ref.label for ref in vocabulary.heading(label).linked(link)]

    assert linked("Unesco. Library. Archives", "broader") == ["Unesco. Library"]
    assert linked("Unesco. Library", "broader") == ["Unesco"]
    assert linked("Homer", "creator_of") == ["Homer. Iliad"]


def test_the_covid_file_gives_its_titles_and_no_heading_twice(corpus, vocabulary):
    path = corpus / "marc21/titles-covid19.mrc"
    assert vocabulary.import_files(path).titles == 1063
    labels = [heading.label.text.rstrip(".").casefold() for heading in vocabulary]
    assert len(labels) == len(set(labels)) > 2000
    assert vocabulary.import_files(path).rows == {"unchanged": 1063}


def test_the_two_nist_files_give_the_same_headings(corpus, tmp_path):
    found = []
    for encoding in ("utf8", "marc8"):
        with Vocabulary(tmp_path / f"{encoding}.db", create=True) as own:
            path = corpus / f"marc21/titles-nist-{encoding}.mrc"
            assert own.import_files(path, schemes=["all"]).titles == 752
            found.append([(heading.id, heading.label) for heading in own])
    assert found[0] == found[1] != []


def test_real_unimarc_titles_are_read(corpus, vocabulary):
    files = (corpus / "unimarc" / name for name in ("sudoc-title.xml", "titles-with-newline.mrc"))
    assert vocabulary.import_files(*files).titles == 7
    heading = vocabulary.heading("Informatique--Personnel--Conventions collectives--France")
    assert [title.year for title in vocabulary.titles(heading.id).items] == [2010]

import pytest

from ontology_builder.errors import InputError
from ontology_builder.model import Identifier, Note

HEADER = ";Heading;Topical;Geographic;Chronological;Form"


def test_parts_join_in_a_fixed_order_wherever_their_columns_stand(read, sheet):
    got = read(
        sheet(
            "FORM;Geographic 2;chronological subdivisions;Heading;Geographic 1;Topical;Topical",
            "Maps;Crete;1900-;Music;Greece;Teaching -- Methods;History",
        )
    )
    assert got.texts == ["Music--Teaching--Methods--History--Greece--Crete--1900---Maps"]
    assert got.kinds == [["topical"] * 3 + ["geographic"] * 2 + ["chronological", "form"]]


@pytest.mark.parametrize(
    "header",
    [
        "Θεματική επικεφαλίδα;θεματική υποδιαίρεση;γεωγραφική υποδιαίρεση;χρονική υποδιαίρεση;"
        "υποδιαίρεση φόρμας",
        "ΘΕΜΑΤΙΚΗ\u00a0ΕΠΙΚΕΦΑΛΙΔΑ ; Θεματικη;Γεωγραφική;Χρονολογική;Υποδιαίρεση μορφής",
        "main_heading;Topical ($x);GeographicSubdivision;Period;form subdivision",
    ],
)
def test_titles_are_known_in_any_case_with_or_without_accents(read, sheet, header):
    got = read(sheet(header, "Α;Β;Γ;Δ;Ε"))
    assert got.kinds == [["topical", "geographic", "chronological", "form"]]


@pytest.mark.parametrize(
    "rows",
    [
        ("Whole heading;Main heading;Topical;Geographic", "Art--Italy--History;Art;History;Italy"),
        ("Heading;Main heading;Topical;Geographic", "Art--Italy--History;Art;History;Italy"),
        ("Heading;Topical;Geographic", "Art--Italy--History;History;Italy"),
    ],
)
def test_a_whole_heading_gives_the_order_and_the_columns_give_the_kinds(read, sheet, rows):
    got = read(sheet(*rows))
    assert (got.texts, got.kinds) == (["Art--Italy--History"], [["geographic", "topical"]])


@pytest.mark.parametrize(
    ("marker", "link"),
    [
        ("see also", "see_also"),
        ("SA", "see_also"),
        ("Βλέπε επίσης", "see_also"),
        ("see also BT", "broader"),
        ("bt", "broader"),
        ("see also NT", "narrower"),
        ("RT:", "related"),
        ("see  also RT", "related"),
    ],
)
def test_a_marker_row_links_from_the_row_above_across_a_repeated_header(read, sheet, marker, link):
    got = read(sheet(HEADER, ";Jazz", "", HEADER.lower(), f"{marker};Music;History"))
    assert got.links == [("Jazz", link, "Music--History")]
    assert [row.cause for row in got.skipped] == ["blank", "repeated header"]
    assert got.rows == 4


@pytest.mark.parametrize("marker", ["see", "USE", "βλέπε", "ΒΛΕΠΕ"])
def test_a_row_followed_by_see_is_a_variant_of_each_target(read, sheet, marker):
    got = read(sheet(HEADER, ";Bop", f"{marker};Jazz", f"{marker};Dance"))
    found = [(r.labels[0].text, r.status, r.variants[0].text) for r in got.records]
    assert found == [("Jazz", "implied", "Bop"), ("Dance", "implied", "Bop")]
    assert got.rows == 3


def test_a_note_in_a_marker_row_is_kept_as_typed(read, sheet):
    got = read(sheet(HEADER, ";Jazz", "SN;All styles — old and new."))
    assert got.records[0].notes == [Note("scope", "All styles — old and new.", "en")]


def test_the_marker_column_may_stand_anywhere_under_any_title(read, sheet):
    got = read(sheet("Heading;Type", "Jazz;", "Jive;UF"))
    assert [variant.text for variant in got.records[0].variants] == ["Jive"]


def test_a_marker_never_attaches_to_the_wrong_heading(read, sheet):
    rows = ("see;Jazz", ";Music", "BT;Art", "se also;Dance", ";;History", "BT;Time")
    got = read(sheet(HEADER, *rows))
    assert got.links == [("Music", "broader", "Art")]
    causes = {row.place.number: row.cause for row in got.rejected}
    assert "no heading above" in causes[2]
    assert "not a marker" in causes[5]
    assert "no heading beside" in causes[6]
    assert "row 6, which was rejected" in causes[7]


def test_markers_that_are_all_unknown_do_not_pass_for_headings(read, sheet):
    got = read(sheet(HEADER, ";Jive", "siehe;Jazz"))
    assert '"siehe" is not a marker' in got.rejected[0].cause
    assert read(sheet(HEADER, "0;Jive", "1;Jazz")).texts == ["Jive", "Jazz"]


def test_a_header_that_comes_again_in_another_order_takes_over(read, sheet):
    got = read(sheet("Heading;Form", "Art;Maps", "Form;Heading", "Scores;Music"))
    assert got.texts == ["Art--Maps", "Music--Scores"]


def test_values_are_parted_by_bars_and_line_breaks_but_not_commas(read, text_file):
    got = read(text_file('id,Greek,English,UF,Scope note\n7,Τέχνη,Art,"A, B|Γάμμα\nD",Broad.\n'))
    (record,) = got.records
    assert [(x.text, x.lang) for x in record.labels] == [("Τέχνη", "el"), ("Art", "en")]
    assert [(x.text, x.lang) for x in record.variants] == [
        ("A, B", "en"),
        ("Γάμμα", "el"),
        ("D", "en"),
    ]
    assert (record.id, record.identifiers) == (None, [Identifier("7")])
    assert record.notes == [Note("scope", "Broad.", "en")]


@pytest.mark.parametrize(
    ("rows", "options", "lang", "reported"),
    [
        (("label@fr", "Art"), {"lang": "de"}, "fr", "from the columns"),
        (("Heading;Language", "Art;French"), {"lang": "de"}, "fr", "from the columns"),
        (("Heading", "Art"), {"lang": "de"}, "de", "--lang"),
        (("Επικεφαλίδα", "LINUX"), {}, "el", "header row"),
        (("Heading", "Art"), {}, "en", "header row"),
        (("Heading", "Τέχνη"), {}, "el", "Greek letters"),
        (("Τέχνη",), {}, "el", "script"),
    ],
)
def test_language_comes_from_the_first_that_tells(read, sheet, rows, options, lang, reported):
    got = read(sheet(*rows), **options)
    assert got.records[0].labels[0].lang == lang
    assert reported in got.info


def test_an_id_that_is_an_iri_is_the_headings_iri_and_ignored_columns_are_named(read, text_file):
    got = read(text_file("id,scheme,subject\nhttps://example.org/1,LCSH,Art--History\n"))
    assert (got.records[0].iri, got.kinds) == ("https://example.org/1", [[None]])
    assert 'Ignored columns: "scheme"' in got.info


def test_links_may_name_rows_by_their_ids(vocabulary, sheet):
    vocabulary.import_files(sheet("id;Term;Broader", "T1;Jazz;T20", "T20;Music;"))
    assert [ref.label for ref in vocabulary.heading("Jazz").linked("broader")] == ["Music"]


def test_skos_columns_take_iris_and_a_stated_separator(read, sheet):
    got = read(
        sheet(
            "ConceptScheme URI;http://example.org/",
            'URI;skos:prefLabel@en;skos:altLabel@fr(separator=",");skos:narrower',
            "http://example.org/a;Art;Un, Deux;http://example.org/b, http://example.org/c",
        )
    )
    (record,) = got.records
    assert [(x.text, x.lang) for x in record.variants] == [("Un", "fr"), ("Deux", "fr")]
    assert [link.target.iri[-1] for link in record.links] == ["b", "c"]


@pytest.mark.parametrize(
    "rows",
    [
        ("Art", "Art;Music", "Art;Music;Jazz", "Art;Dance"),
        ("Art", ";Music", ";;Jazz", ";Dance"),
        ("Art;Music;Jazz", "Art;Dance"),
    ],
)
def test_one_column_for_each_level_is_a_hierarchy(read, sheet, rows):
    got = read(sheet("Level 1;Level 2;Level 3", *rows))
    assert [(a, b) for a, _, b in got.links] == [
        ("Music", "Art"),
        ("Jazz", "Music"),
        ("Dance", "Art"),
    ]
    assert (len(got.records), got.rows) == (4, len(rows))


def test_a_sheet_with_no_heading_column_names_the_option_that_settles_it(read, sheet):
    path = sheet("Name;Shelf", "Jazz;4")
    with pytest.raises(InputError, match=r'no heading column.*"Name", "Shelf".*--column'):
        read(path)
    assert read(path, columns={"name": "heading"}).texts == ["Jazz"]


def test_columns_are_named_by_letter_where_there_is_no_header(read, sheet):
    got = read(sheet("Jazz;France"), columns={"A": "heading", "b": "geographic"})
    assert got.texts == ["Jazz--France"]


def test_two_columns_that_could_be_the_heading_are_not_chosen_between(read, sheet):
    path = sheet("Term;Subject", "Jazz;Music")
    with pytest.raises(InputError, match='"Term" and "Subject" could each be the heading'):
        read(path)
    assert read(path, columns={"Subject": "BT"}).links == [("Jazz", "broader", "Music")]


def test_data_under_no_title_and_a_misspelt_option_are_reported(read, sheet):
    got = read(sheet("Heading;UF", "Jazz;;Music"), columns={"Plaec": "geographic"})
    assert '"Music" stands in column C' in got.warnings
    assert '--column names "Plaec"' in got.warnings


def test_the_national_library_of_greece_list_has_every_row_accounted_for(read, corpus):
    got = read(corpus / "unimarc" / "nlg-subjects.tsv")
    assert (got.rows, got.rejected) == (34_514, [])
    assert got.texts[2] == "Φτώχεια--Έρευνα--Αναπτυσσόμενες χώρες"
    assert got.kinds[0] == ["topical", "chronological", "topical"]
    assert got.records[0].kind == "place"


def test_real_sheets_of_other_projects_are_read(read, corpus):
    assert len(read(corpus / "sheets" / "skosplay-exemple-1.xlsx").records) == 8
    astronomy = read(corpus / "sheets" / "UAT.csv")
    assert astronomy.rows == 3297
    assert ("Magnetic fields", "broader", "Astrophysical magnetism") in astronomy.links


def test_a_translation_of_the_main_heading_alone_is_pointed_out(vocabulary, sheet):
    rows = ("heading;geographic;English", "Ψάρια;Ελλάδα;Fishes", "Ψάρια;Κρήτη;Fishes--Crete")
    (warning,) = vocabulary.import_files(sheet(*rows)).warnings
    assert '"Fishes" has no subdivisions, but is the label of "Ψάρια--Ελλάδα"' in warning.message

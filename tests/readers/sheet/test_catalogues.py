"""Sheets of titles, with several subjects to a cell, and sheets with a column for each subfield."""

import csv
import io

import pytest
from hypothesis import given, strategies as st

from ontology_builder import api
from ontology_builder.errors import InputError
from ontology_builder.readers.sheet.subject_cells import several_in

SUBJECTS = ["Harbors--Italy", "Boats--History", "Corals"]
HEADINGS = {*SUBJECTS, "Harbors", "Boats"}
MARC = """\
=LDR  00000nam a2200000   4500
=001  1
=020  \\\\$a9780306406157
=041  \\\\$aeng
=050  \\4$aHE551
=100  1\\$aRossi, Anna
=245  00$aHarbour survey
=260  \\\\$c1998
=650  \\0$aHarbors$zItaly.
=650  \\0$aBoats$xHistory.
=650  \\0$aCorals.
"""


def as_csv(*rows, delimiter=","):
    csv.writer(out := io.StringIO(), delimiter=delimiter).writerows(rows)
    return out.getvalue()


def texts(vocabulary):
    return {label.text for heading in vocabulary for label in heading.labels.values()}


@pytest.mark.parametrize("delimiter", ",;\t")
@pytest.mark.parametrize("between", ["; ", "||", "\n", " | "])
@pytest.mark.parametrize("titles", [("Title", "Subjects"), ("dc.title", "dc.subject.lcsh[en]")])
def test_a_cell_gives_each_of_its_subjects(vocabulary, text_file, titles, between, delimiter):
    rows = [["Our books"], [], titles, ["Harbour survey", between.join(SUBJECTS)], ["Nets", "N/A"]]
    report = vocabulary.import_files(text_file(as_csv(*rows, delimiter=delimiter)))
    assert (texts(vocabulary), report.titles, report.rejected) == (HEADINGS, 2, [])


def test_a_sheet_says_of_a_book_what_marc_does(tmp_path, text_file):
    header = ["biblionumber", "Title", "Author", "Year", "ISBN", "Language", "LCC", "Subjects"]
    row = ["1", "Harbour survey", "Rossi, Anna", "1998", "9780306406157", "en", "HE551"]
    sheet = text_file(as_csv(header, [*row, "; ".join(SUBJECTS)]))
    found = []
    for path in (sheet, text_file(MARC, "a.mrk")):
        with api.Vocabulary(tmp_path / f"{path.name}.db", create=True) as vocabulary:
            vocabulary.import_files(path)
            (title,) = vocabulary.titles("Corals").items
            found.append((texts(vocabulary), vocabulary.title(title.id).description))
    assert found[0] == found[1]
    assert found[0][1].title == "Harbour survey"


def test_a_row_for_each_subject_is_one_book_and_a_second_import_adds_nothing(vocabulary, text_file):
    rows = [["7", "Harbour survey", subject] for subject in SUBJECTS]
    path = text_file(
        as_csv(["id", "Title", "Subject"], rows[0], ["8", "Nets", "Corals"], *rows[1:])
    )
    assert vocabulary.import_files(path).titles == 2
    again = vocabulary.import_files(path)
    assert (again.titles, again.headings, texts(vocabulary)) == (0, 0, HEADINGS)


def test_a_semicolon_in_a_list_of_headings_parts_nothing(vocabulary, text_file):
    report = vocabulary.import_files(text_file('Heading\n"Sonatas; arr."\nArt\n'))
    assert texts(vocabulary) == {"Sonatas; arr.", "Art"}
    assert "each read as one heading" in report.to_text()


@pytest.mark.parametrize(
    ("text", "titles"),
    [
        ("Title,Subject,Status\nA,Boats,On loan\nB,Corals,Lost\nC,Nets,\n", 3),
        ("Title,Subjects,Related\nA,Boats; Corals,B\nB,Nets,\n", 2),
        ("Title,Author,Year,Subject,Related\nA,,,Boats,B\nB,,,Corals,\nC,,,Nets,\n", 3),
        ("biblionumber,Subject\n1,Boats; Corals\n2,Nets; Boats\n", 0),
        ("Our books\nid,Subjects\n1,Boats; Corals\n2,Nets\n", 0),
        ("id,dc.subject,dc.subject.lcsh\n1,Boats||Corals,Nets\n", 0),
        ("650a,650x\nBoats||Corals,\nNets,\n", 0),
    ],
)
def test_a_catalogue_is_known_whatever_else_it_has_or_lacks(vocabulary, text_file, text, titles):
    report = vocabulary.import_files(text_file(text))
    assert (texts(vocabulary), report.titles) == ({"Boats", "Corals", "Nets"}, titles)


def test_a_thesaurus_with_a_column_called_title_is_no_catalogue(vocabulary, text_file):
    assert vocabulary.import_files(text_file("Heading,BT,Title\nCanoes,Boats,x\n")).titles == 0
    assert vocabulary.heading("Canoes").linked("broader") == [vocabulary.heading("Boats").ref]


def test_an_entity_of_xml_parts_nothing(vocabulary, text_file):
    vocabulary.import_files(text_file("Title,Subjects\nA,Children&apos;s art; R&amp;D; AT&T;Art\n"))
    assert texts(vocabulary) == {"Children's art", "R&D", "AT&T", "Art"}


def test_a_subdivision_never_stands_in_for_a_missing_heading(vocabulary, text_file):
    text = "Title,650a,650x,650z\nA,,History,Italy\nB,Boats,,\n"
    (row,) = vocabulary.import_files(text_file(text)).rejected
    assert "no heading beside it" in row.cause
    assert texts(vocabulary) == {"Boats"}


def test_a_further_row_may_repeat_the_title_without_the_number(vocabulary, text_file):
    text = "id,Title,Subject\n1,Survey,Boats\n,Survey,Corals\n,Reefs,Corals\n"
    assert vocabulary.import_files(text_file(text)).titles == 2
    assert len(vocabulary.titles("Corals").items) == 2


def test_one_number_and_title_with_other_authors_are_other_books(vocabulary, text_file):
    books = {"Keats, John": "Odes", "Blake, William": "Tigers", "Poe, Edgar": "Ravens"}
    for _ in range(2):
        for author, subject in books.items():
            text = as_csv(["id", "Title", "Author", "Subjects"], [1, "Poems", author, subject])
            vocabulary.import_files(text_file(text, f"{subject}.csv"))
    assert vocabulary.stats()["titles"] == 3
    assert [vocabulary.titles(subject).total for subject in books.values()] == [1, 1, 1]


@pytest.mark.parametrize("source", ["650 $2", "650$2", "$2"])
@pytest.mark.parametrize(
    ("schemes", "taken"), [((), {"Boats", "Nets", "Πλοία"}), (("fast",), {"Ships", "Reefs"})]
)
def test_a_column_for_subfield_2_names_the_vocabulary(
    vocabulary, text_file, source, schemes, taken
):
    rows = "A,Boats;Ships,lcsh;fast\nA,Nets,\nB,Reefs,FAST\nB,Πλοία,nlgsh\nC,X;Y;Z,lcsh;fast\n"
    report = vocabulary.import_files(text_file(f"Title,650 $a,{source}\n{rows}"), schemes=schemes)
    assert (texts(vocabulary), report.titles) == (taken, 2)
    assert ["which vocabulary" in row.cause for row in report.rejected] == [True]


def test_the_books_of_two_sheets_are_not_one_for_their_row_numbers(vocabulary, text_file):
    header = "id,Title,Author,Subject\n"
    vocabulary.import_files(text_file(f"{header}1,History of Greece,Bury,Greece\n"))
    vocabulary.import_files(text_file(f"{header}1,History of Rome,Mommsen,Rome\n"))
    assert texts(vocabulary) == {"Greece", "Rome"}


@given(st.lists(st.from_regex(r"[A-ZΑ-Ρ][a-zα-ω]{3,8}( \([a-z]+; [a-z]+\))?", fullmatch=True)))
def test_values_come_apart_as_they_were_joined(values):
    values = [value for value in values if several_in(value)]
    assert all(several_in(between.join(values)) == values for between in ("; ", "||", "\r\n"))


@pytest.mark.parametrize(
    ("name", "text"),
    [
        ("a.csv", "650a,650z,650x,650v\nBoats,Italy,History,\n"),
        ("a.csv", "$a,$z,$x\nBoats,Italy,History\n"),
        ("a.txt", "Boats|zItaly|xHistory\n"),
        ("a.txt", "$$aBoats$$zItaly$$xHistory\n"),
        ("a.txt", "Boats\u2011\u2011Italy\u2011\u2011History\n"),
    ],
)
def test_subfields_in_columns_or_in_a_string(vocabulary, text_file, name, text):
    vocabulary.import_files(text_file(text, name))
    parts = vocabulary.heading("Boats--Italy--History").labels["en"].subdivisions
    assert [part.kind for part in parts] == ["geographic", "topical"]


def test_links_may_mix_ids_and_labels(vocabulary, text_file):
    vocabulary.import_files(text_file("id,Heading,BT\n1,Vehicles,\n2,Boats,Vehicles\n3,Canoes,2\n"))
    assert texts(vocabulary) == {"Vehicles", "Boats", "Canoes"}
    assert vocabulary.heading("Canoes").linked("broader") == [vocabulary.heading("Boats").ref]


def test_no_header_is_a_heading(read, text_file, workbook):
    assert read(text_file("CURIE,Label\nID,A rdfs:label\nex:1,Vehicles\n")).texts == ["Vehicles"]
    book = workbook(Concepts=[["Label"], ["Boats"]], Collections=[["Label"], ["By use"]])
    assert read(book).texts == ["Boats"]
    with pytest.raises(InputError, match="Hakusana"):
        read(text_file("Hakusana;Huomautus;Laajempi\nVene;;Ajoneuvo\nKanootti;;Vene\n"))


def test_validate_judges_each_subject_of_a_sheet(vocabulary, text_file):
    vocabulary.import_files(text_file("Heading,UF\nBoats,Watercraft\nHarbors,\n", "ours.csv"))
    path = text_file("Title,Subject\nSurvey,Harbors||Watercraft\nReefs,Corals\n")
    report = api.validate(path, db=vocabulary.store.path)
    assert [(x.record, x.text, x.verdict) for x in report.judged] == [
        ("2", "Harbors", "established"),
        ("2", "Watercraft", "outdated"),
        ("3", "Corals", "unknown"),
    ]
    assert report.records == 2


@pytest.mark.parametrize("ending", ["xlsx", "csv", "tsv"])
def test_a_sheet_is_corrected_in_the_syntax_that_is_named(vocabulary, text_file, tmp_path, ending):
    vocabulary.import_files(text_file("Heading,UF\nBoats,Watercraft\n", "ours.csv"))
    path, out = text_file("id,Title,Subject\nb71,Survey,Watercraft\n"), tmp_path / f"out.{ending}"
    report = vocabulary.validate(path, corrected=out)
    assert ([x.record for x in report.judged], report.notices) == (["b71"], [])
    start = {"xlsx": "PK", "csv": "\ufeffOld,New", "tsv": "\ufeffOld\tNew"}[ending]
    assert out.read_bytes().startswith(start.encode())
    (notice,) = vocabulary.validate(path, corrected=tmp_path / "out.mrc").notices
    assert "should end in .csv" in notice[1]


def test_old_and_new_leave_out_what_only_some_titles_want(vocabulary, text_file, tmp_path):
    vocabulary.import_files(text_file("Heading,UF\nBoats,Watercraft\nCanoes,Dugouts\n", "ours.csv"))
    path = text_file("id,Title,Subjects\n7,Survey,Watercraft; Dugouts\n8,Nets,Watercraft\n")
    rows = "Heading,Proposed,Decision,Records\nWatercraft,Boats,no,7\nWatercraft,Boats,yes,8\n"
    out = tmp_path / "out.csv"
    report = vocabulary.validate(path, decisions=text_file(rows, "decided.csv"), corrected=out)
    assert out.read_text("utf-8-sig").split() == ["Old,New", "Dugouts,Canoes"]
    assert "not corrected alike" in report.to_text(10)


def test_the_terms_of_a_german_chain_are_headings(vocabulary, text_file):
    record = "=LDR  00000nam a2200000 i 4500\n=040  \\\\$bger\n=245  00$aEin Beispiel\n"
    record += "=689  00$aHafen$Ds\n=689  01$aHamburg$Dg\n=689  0\\$5XX\n"
    vocabulary.import_files(text_file(record, "a.mrk"))
    kinds = {heading.labels["de"].text: heading.kind for heading in vocabulary}
    assert kinds == {"Hafen": "topic", "Hamburg": "place"}


class TestSheetsOfOtherCommands:
    @pytest.fixture(autouse=True)
    def _ours(self, vocabulary, text_file):
        ours = "Heading\nNurses and nursing\nTelex\nCookery\nBurma\nCookery--Burma\n"
        vocabulary.import_files(text_file(ours, "ours.csv"))

    def test_several_news_are_a_split(self, vocabulary, text_file):
        vocabulary.change(text_file("Old,New\nNurses and nursing,Nurses | Nursing\n"))
        assert vocabulary.heading("Nurses and nursing").status == "deprecated"
        assert {"Nurses", "Nursing"} < texts(vocabulary)

    def test_a_placeholder_is_an_empty_cell(self, vocabulary, text_file):
        (row,) = vocabulary.change(text_file("Old,New\nTelex,N/A\n")).rejected
        assert "Fill in both" in row.cause

    def test_headings_that_we_lack_are_passed_over_only_if_asked(self, vocabulary, text_file):
        path = text_file("Old,New\nTelex,Teletype\nAeroplanes,Airplanes\n")
        assert "--skip-missing" in vocabulary.change(path).rejected[0].cause
        assert "Telex" in texts(vocabulary)
        vocabulary.change(path, skip_missing=True)
        assert {"Teletype", "Airplanes"} & texts(vocabulary) == {"Teletype"}

    def test_a_place_is_renamed_as_a_subdivision_too(self, vocabulary, text_file):
        vocabulary.change(text_file("Old,New\nBurma,Myanmar\n"))
        assert {"Myanmar", "Cookery--Myanmar"} < texts(vocabulary)

    def test_a_topic_that_is_spelt_like_a_place_is_renamed_alone(self, vocabulary, text_file):
        vocabulary.import_files(text_file("Heading,Kind\nItaly,place\nChina,\nArt--China,\n"))
        vocabulary.change(text_file("Old,New\nChina,Porcelain\n"))
        assert {"Porcelain", "Art--China"} < texts(vocabulary)

    def test_columns_can_be_named(self, vocabulary, text_file):
        path = text_file("Vorher,Nachher\nTelex,Teletype\n")
        vocabulary.change(path, columns={"Vorher": "old", "Nachher": "new"})
        assert "Teletype" in texts(vocabulary)

    def test_a_glossary_takes_no_cell_literally(self, vocabulary, text_file):
        before = texts(vocabulary)
        report = vocabulary.translate(text_file("en,el\nTelex,-\nCookery,Μαγειρική | Κουζίνα\n"))
        assert texts(vocabulary) == before
        assert [row.place.number for row in report.rejected] == [3]

    def test_a_semicolon_makes_no_label_of_two(self, vocabulary, text_file):
        before = texts(vocabulary)
        (row,) = vocabulary.change(text_file("Old,New\nTelex,Teletype; Telegrams\n")).rejected
        assert "may be several" in row.cause
        (row,) = vocabulary.translate(text_file("en,el\nCookery,Μαγειρική; Κουζίνα\n")).rejected
        assert "several labels" in row.cause
        assert texts(vocabulary) == before
        vocabulary.change(text_file("Old,New\nTelex,Telex (Radio; Wire)\n"))
        assert "Telex (Radio; Wire)" in texts(vocabulary)

    @pytest.mark.parametrize(
        "rows",
        [
            "Telex,Cookery\nCookery,Telex",
            "Telex,Cookery\nCookery,Burma\nBurma,Telex",
            "--Maps,--History\n--History,--Maps",
        ],
    )
    def test_rows_that_exchange_names_merge_nothing(self, vocabulary, text_file, rows):
        vocabulary.import_files(text_file("Heading\nArt--Maps\nTelex--History\n"))
        before = texts(vocabulary)
        (row,) = vocabulary.change(text_file(f"Old,New\n{rows}\n")).rejected
        assert "third name" in row.cause
        assert texts(vocabulary) == before

    def test_an_english_label_is_not_made_greek_unasked(self, vocabulary, text_file):
        (row,) = vocabulary.change(text_file("Old,New\nCookery,Μαγειρική\n")).rejected
        assert "different languages" in row.cause
        vocabulary.change(text_file("Old,New,Language\nCookery,Μαγειρική,el\n"))
        assert vocabulary.heading("Cookery").labels["el"].text == "Μαγειρική"

    def test_names_are_exchanged_by_way_of_a_third(self, vocabulary, text_file):
        telex = vocabulary.heading("Telex").id
        rows = "Old,New\nTelex,Third\nCookery,Telex\nThird,Cookery\n"
        assert vocabulary.change(text_file(rows)).rejected == []
        assert vocabulary.heading("Cookery").id == telex

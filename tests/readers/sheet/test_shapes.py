"""The ways that thesauri are kept in text and sheets, and text that is no list at all."""

import datetime

import openpyxl
import pytest
from openpyxl.styles import Alignment

from ontology_builder import InputError

TREE = {
    "Trees": ([], []),
    "Oaks": (["Trees"], []),
    "Holm oak": (["Oaks"], []),
    "Elms": (["Trees"], []),
}
OAKS = {"Trees": ([], []), "Oaks": (["Trees"], ["Quercus", "Robur"])}


def shape(vocabulary):
    return {
        h.label.text: ([x.label for x in h.linked("broader")], sorted(x.text for x in h.variants))
        for h in vocabulary
    }


@pytest.fixture
def read(vocabulary, tmp_path):
    def run(text, name="list.txt", **options):
        (tmp_path / name).write_text(text, encoding="utf-8")
        report = vocabulary.import_files(tmp_path / name, **options)
        assert report.rejected == []
        return [own.message for own in report.notices if own.level == "warning"]

    return run


@pytest.mark.parametrize(
    "text",
    [
        "Trees\n\tOaks\n\t\tHolm oak\n\tElms\n",
        "Trees\n  Oaks\n    Holm oak\n  Elms\n",
        "- Trees\n  - Oaks\n    - Holm oak\n  - Elms\n",
        "Trees\n. Oaks\n. . Holm oak\n. Elms\n",
        "1. Trees\n1.1 Oaks\n1.1.1 Holm oak\n1.2 Elms\n",
        "A1\tTrees\nA1-1\tOaks\nA1-1-1\tHolm oak\nA1-2\tElms\n",
        "Trees,,\n,Oaks,\n,,Holm oak\n,Elms,\n",
        "Trees\nNT Oaks\nNT Elms\n\nHolm oak\nBT Oaks\n",
        "Trees\n\tNT1\tOaks\n\t\tNT2\tHolm oak\n\tNT1\tElms\nOaks\n\tNT1\tHolm oak\n",
    ],
)
def test_outlines(read, vocabulary, text):
    read(text)
    assert shape(vocabulary) == TREE


@pytest.mark.parametrize(
    "text",
    [
        "Term: Oaks\nUF: Quercus\nUF: Robur\nBT: Trees\n",
        "Oaks\nUF: Quercus\nUF: Robur\nBT: Trees\n",
        "Oaks\n  UF  Quercus\n      Robur\n  BT  Trees\n\nQuercus\n  USE Oaks\n",
        "Oaks\n  EP Quercus\n  TG Trees\nRobur\n  EM Oaks\n",
        "Oaks\n  ΧΑ Quercus\n  ΧΑ Robur\n  ΕΟ Trees\n",
        "Oaks\n Used for: Quercus\n Used for: Robur\n Broader term: Trees\n",
        "Subject,Relation,Object\nOaks,BT,Trees\nOaks,UF,Quercus\nRobur,USE,Oaks\n",
        "Term 1,Relation,Term 2\nTrees,NT,Oaks\nOaks,UF,Quercus\nOaks,UF,Robur\n",
        "Related term,Term,Relationship\nTrees,Oaks,BT\nQuercus,Oaks,UF\nRobur,Oaks,UF\n",
        "Oaks\tBT\tTrees\nOaks\tUF\tQuercus\nOaks\tUF\tRobur\n",
        "Term,Alternate label,Broader concept\nOaks,Quercus,Trees\n,Robur,\n",
        "```csv\nTerm,UF,BT\nOaks,Quercus##Robur,Trees\nTrees,-,#N/A\n```\n",
        "Term,RT\nOaks,[BT] Trees [UF] Quercus [UF] Robur\n",
        "Concepts\nConcept IRI*,Preferred Label*,UF,BT\nhttp://example.org/1,Oaks,Quercus|Robur,Trees\n",
    ],
)
def test_links_and_variants_however_they_are_kept(read, vocabulary, text):
    read(text)
    assert shape(vocabulary) == OAKS


@pytest.mark.parametrize(
    ("text", "named"),
    [
        ("<DescriptorRecordSet>\n<String>Oaks</String>\n</DescriptorRecordSet>\n", "XML"),
        ("*NEWRECORD\nMH = Oaks\n", "MeSH"),
        ("name: Oaks\nparent: Trees\n\nname: Elms\nparent: Trees\n", "keys and values"),
        ("LDR 00000nz\n001 1\n150 ## $a Oaks\n450 ## $a Quercus\n", "MARC"),
        ("format-version: 1.2\n\n[Term]\nid: X:1\n", "OBO"),
    ],
)
def test_other_text_is_refused_by_name_unless_it_is_called_plain(read, vocabulary, text, named):
    with pytest.raises(InputError, match=f"{named}.*--plain"):
        read(text)
    read(text, plain=True)
    assert vocabulary.lookup(text.splitlines()[0])


def test_a_plain_list_stays_plain(read, vocabulary):
    lines = [
        "BT Group",
        "1984 (Novel)",
        "Oaks",
        "Star trek: Voyager",
        "E = mc2",
        "2001 in art",
        "Elms",
    ]
    assert read("\n".join(lines)) == []
    assert shape(vocabulary) == dict.fromkeys(lines, ([], []))


def test_a_semicolon_parts_links_only_on_evidence(read, vocabulary):
    (said,) = read("Term,UF,BT\nOaks,Quercus; Robur,Trees; Timber\nTrees,,\nTimber,,\n")
    assert shape(vocabulary)["Oaks"] == (["Timber", "Trees"], ["Quercus; Robur"])
    assert "Quercus; Robur" in said


def test_stops_hyphens_and_garbling_are_noticed(read, vocabulary):
    said = " ".join(read("CafÃ©s.\nOaks - History.\nＥｌｍｓ.\n"))
    assert set(shape(vocabulary)) == {"Cafés", "Oaks - History", "Ｅｌｍｓ"}
    assert all(words in said for words in ("full stop", "hyphen", "Garbled"))


@pytest.mark.parametrize(
    ("text", "lang"),
    [
        ("uri,label_fi\nhttp://example.org/1,tammet\n", "fi"),
        ("DE,TG,NA\nChênes,,Des arbres.\n", "fr"),
        ("Schlagwort;Oberbegriff\nBoot;\n", "de"),
        ("<http://example.org/1>\toaks\n", "en"),
    ],
)
def test_titles_tell_the_language(read, vocabulary, text, lang):
    read(text)
    assert [list(heading.labels) for heading in vocabulary] == [[lang]]


def test_a_sheet_for_each_language(vocabulary, workbook):
    sheets = {"English": [["id", "Term"], ["t1", "Oaks"]], "FR": [["id", "Term"], ["t1", "Chênes"]]}
    vocabulary.import_files(workbook(**sheets))
    (heading,) = vocabulary
    assert {x.lang: x.text for x in heading.labels.values()} == {"en": "Oaks", "fr": "Chênes"}


@pytest.mark.parametrize(
    ("value", "code", "shown"),
    [
        (7, "000", "007"),
        (4.1, "000.00", "004.10"),
        (1234.5, "#,##0.0#", "1,234.5"),
        (102, '00"-"00', "01-02"),
        (0.25, "0%", "25%"),
        (datetime.date(2001, 9, 11), "d mmmm yyyy", "11 September 2001"),
        (datetime.date(1940, 10, 28), r"dd\/mm\/yyyy", "28/10/1940"),
    ],
)
def test_a_cell_is_what_its_user_saw(vocabulary, tmp_path, value, code, shown):
    book = openpyxl.Workbook()
    for row in (["Heading", "Notation"], ["Oaks", value]):
        book.active.append(row)
    book.active["B2"].number_format = code
    book.save(tmp_path / "x.xlsx")
    vocabulary.import_files(tmp_path / "x.xlsx")
    assert [own.value for own in vocabulary.heading("Oaks").attributes] == [shown]


def test_indented_cells_errors_and_unsaved_formulas(vocabulary, tmp_path):
    book = openpyxl.Workbook()
    for row in (
        ["Heading", "RT"],
        ["Trees"],
        ["Oaks", "=A2"],
        ["Holm oak"],
        ["Elms"],
        ["#REF!"],
        ["=A2"],
    ):
        book.active.append(row)
    for cell, indent in (("A3", 1), ("A4", 2), ("A5", 1)):
        book.active[cell].alignment = Alignment(indent=indent)
    book.save(tmp_path / "x.xlsx")
    report = vocabulary.import_files(tmp_path / "x.xlsx")
    assert shape(vocabulary) == TREE
    assert [own.cause.split()[2] for own in report.rejected] == ["A6", "A7"]
    assert any("B3 is a formula" in own.message for own in report.notices)

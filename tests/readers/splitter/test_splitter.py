import json

import pytest

from ontology_builder.errors import InputError
from ontology_builder.formats.strings import dashed_parts
from ontology_builder.model import Label, Subdivision, parse_label
from ontology_builder.readers.splitter import Splitter


def initials(label):
    return "".join(part.kind[0] for part in label.subdivisions)


@pytest.mark.parametrize("dash", ["--", " -- ", " - - ", "- -", "—", " — ", " \u2013 "])
def test_every_way_of_typing_the_dash_splits(dash):
    assert dashed_parts(f"Art{dash}Ιστορία{dash}1945") == ["Art", "Ιστορία", "1945"]


@pytest.mark.parametrize(
    ("text", "parts"),
    [
        ("Clinton, 1993---Influence", ["Clinton, 1993-", "Influence"]),
        ("Art--1945- --Anecdotes", ["Art", "1945-", "Anecdotes"]),
        ("Art - - 1945- - - Anecdotes", ["Art", "1945-", "Anecdotes"]),
        ("War, 1939—1945—Maps", ["War, 1939—1945", "Maps"]),
        ("War, 1939 — 1945", ["War, 1939 — 1945"]),
        ("Route (Paris—Lyon)", ["Route (Paris—Lyon)"]),
        ("Avant-garde - theory", ["Avant-garde - theory"]),
    ],
)
def test_dashes_inside_a_part_stay_there(text, parts):
    assert dashed_parts(text) == parts


@pytest.mark.parametrize(
    ("text", "kinds"),
    [
        ("Music--France--Clermont--History--20th century--Bibliography", "ggtcf"),
        ("Indians--Brazil--Antiquities", "gt"),
        ("Fishes--Effect of dams on--Columbia River Watershed", "tg"),
        ("Greece--History--Otho I, 1832-1862--Sources", "tcf"),
        ("Medicine--Early works to 1800", "f"),
        ("Geology, Stratigraphic--Jurassic", "c"),
        ("Marriage--Religious aspects--Salvation Army", "tt"),
        ("Science--Periodicals--History", "tt"),
        ("Law--Dictionaries--French", "ft"),
        ("ΜΟΥΣΙΚΗ--ΕΛΛΑΔΑ--ΚΕΡΚΥΡΑ--ΙΣΤΟΡΙΑ--19ος αιώνας--ΠΑΡΤΙΤΟΥΡΕΣ", "ggtcf"),
        ("Αλιεία--Παγασητικός κόλπος--Οικονομικές απόψεις--Μέχρι το 338 π.Χ.", "gtc"),
    ],
)
def test_kinds_are_guessed_with_no_store(text, kinds):
    label = Splitter().classify(parse_label(text))
    assert initials(label) == kinds
    assert all(part.guessed for part in label.subdivisions)


def test_a_stated_kind_is_kept_and_teaches_but_a_guess_does_not():
    splitter, asked = Splitter(), parse_label("Art--Zork")
    splitter.learn(Label("Music", (Subdivision("Zork", "form", guessed=True),)))
    assert initials(splitter.classify(asked)) == "t"
    stated = Label("Music", (Subdivision("ZORK", "chronological"),))
    splitter.learn(stated)
    assert initials(splitter.classify(asked)) == "c"
    assert splitter.classify(stated) == stated


def test_what_the_store_was_told_decides_later_guesses(vocabulary, sheet):
    vocabulary.import_files(
        sheet("Heading;Geographic;Form;Kind", "Art;Mars--Zork;Quux;", "Plugh;;;place")
    )
    vocabulary.import_files(sheet("Jazz--Zork--Quux", "Jazz--Plugh", name="list.txt"))
    assert initials(vocabulary.heading("Jazz--Zork--Quux").label) == "gf"
    assert initials(vocabulary.heading("Jazz--Plugh").label) == "g"


def test_a_typed_source_overrules_a_guess(vocabulary, sheet):
    vocabulary.import_files(sheet("Jazz--Zork", "Art--Zork", "Opera--Zork", name="list.txt"))
    vocabulary.import_files(sheet("Heading;Form", "Jazz;Zork"))
    assert vocabulary.heading("Jazz--Zork").label.subdivisions == (Subdivision("Zork", "form"),)
    vocabulary.import_files(sheet("Folk--Zork", name="more.txt"))
    assert initials(vocabulary.heading("Folk--Zork").label) == "f"


@pytest.mark.parametrize(
    ("rows", "options"),
    [
        (["$aArt$zItaly$y1900"], {}),
        (["$aArt$9*$yItaly$z1900"], {}),
        (["Art ǂz Italy ǂy 1900."], {}),
        (["650 _0 |a Art |z Italy |y 1900. |0 sh1"], {}),
        (["tag;heading", "250;$aArt$yItaly$z1900"], {}),
        (["$aArt$yItaly$z1900"], {"marc": "unimarc"}),
    ],
)
def test_coded_strings_state_their_kinds(read, sheet, rows, options):
    got = read(sheet(*rows), **options)
    assert (got.texts, got.kinds) == (["Art--Italy--1900"], [["geographic", "chronological"]])


def test_codes_that_could_be_either_format_ask_for_the_option(read, sheet):
    path = sheet("$aArt$y1900", "$aArt$z1800")
    with pytest.raises(InputError, match="--marc"):
        read(path)
    assert read(path, marc="marc21").kinds == [["chronological"], ["geographic"]]


def test_split_takes_every_line_as_a_heading_and_makes_no_store(headings, tmp_path):
    done = headings("split", "--json", input="Subject\n\nArt, French—Italy\n$aJazz$vScores\n")
    assert [(row["main"], row["subdivisions"]) for row in json.loads(done.stdout)] == [
        ("Subject", []),
        ("Art, French", [{"text": "Italy", "kind": "geographic", "guessed": True}]),
        ("Jazz", [{"text": "Scores", "kind": "form", "guessed": False}]),
    ]
    assert (done.exit_code, list(tmp_path.iterdir())) == (0, [])


def test_split_uses_the_store_that_is_named(headings, sheet):
    headings("import", sheet("Heading;Form", "Art;Zork"), "--db", "a.db")
    assert headings("split", "--db", "a.db", input="Jazz--Zork").stdout == "Jazz -- Zork [form?]\n"
    assert headings("split", "--db", "missing.db", input="Jazz").exit_code == 2


def test_split_reports_a_bad_line_and_does_the_rest(headings):
    done = headings("split", input="Art\n--\n")
    assert (done.exit_code, done.stdout) == (1, "Art\n")
    assert "standard input, line 2" in done.stderr
    assert headings("split", input="\n").exit_code == 2
    assert headings("split", "missing.txt").exit_code == 2


@pytest.mark.parametrize("name", ["split.xlsx", "split.csv"])
def test_a_split_sheet_imports_with_its_order_kinds_and_guesses(headings, read, tmp_path, name):
    headings("split", "--out", name, input="=Art--Italy--Rome--History--1945-\n$aJazz$vScores\n")
    got = read(tmp_path / name)
    assert got.texts == ["=Art--Italy--Rome--History--1945-", "Jazz--Scores"]
    assert [initials(record.labels[0]) for record in got.records] == ["ggtc", "f"]
    guessed = [{part.guessed for part in r.labels[0].subdivisions} for r in got.records]
    assert (guessed, got.warnings) == ([{True}, {False}], "")


@pytest.mark.parametrize("text", ["Art--Myanmar", "Τέχνη--Μιανμάρ", "Τέχνη--Βιρμανία"])
def test_a_country_that_the_locale_data_names_twice_over_is_a_place(headings, text):
    (row,) = json.loads(headings("split", "--json", input=text).stdout)
    assert [x["kind"] for x in row["subdivisions"]] == ["geographic"]

import unicodedata

import pytest
from hypothesis import given, strategies as st

from ontology_builder.text import identity
from ontology_builder.text.collation import sort_key
from ontology_builder.text.language import language_tag, script_language
from ontology_builder.text.parts import qualifiers, split_parts, tidy


def same(one, other):
    return identity.same_heading(split_parts(one), split_parts(other))


@pytest.mark.parametrize(
    ("one", "other"),
    [
        ("dBASE III", "DBASE III"),
        ("Café", unicodedata.normalize("NFD", "CAFÉ")),
        ("ΕΓΧΕΙΡΙΔΙΑ, ΚΛΠ.", "ΕΓΧΕΙΡΙΔΙΑ ΚΛΠ"),
        ("DHTML(Markup language)", "DHTML (Markup language)"),
        ("Langue d' oc", "Langue d’oc"),
        ("ΙΣΤΟΡΙΑ", "Ιστορία"),
        ("20ος αιώνας", "20ός αιώνας"),
        ("ΜΑΪΟΣ", "Μάιος"),
        ("ΠΡΩΤΕΪΝΕΣ", "πρωτεΐνες"),
        ("ΩΔΗ", "ᾠδή"),
        ("Ἱστορία", "ΙΣΤΟΡΙΑ"),
        ("1939-1945", "1939 – 1945"),
        ("History--1945-", "History -- 1945–"),
        ("Hand\u00adbooks", "Handbooks"),
    ],
)
def test_spellings_of_one_heading(one, other):
    assert same(one, other)


@pytest.mark.parametrize(
    ("one", "other"),
    [
        ("C", "C++"),
        ("C", "C#"),
        ("C++", "C#"),
        ("F", "F♯"),
        ("SPSS/PC", "SPSS/PC+"),
        ("C*-algebras", "C-algebras"),
        ("History--1945-", "History--1945"),
        ("Smith, John, 1945- (Spirit)", "Smith, John, 1945 (Spirit)"),
        ("Smith, John, -1945", "Smith, John, 1945"),
        ("Νόμοι", "Νομοί"),
        ("Gård", "Gard"),
        ("Й", "И"),
        ("Music--France--History", "Music--History--France"),
        ("Music--History", "Music, History"),
        ("?", "!"),
    ],
)
def test_spellings_of_two_headings(one, other):
    assert not same(one, other)


def test_a_bare_spelling_that_fits_two_accentings_joins_neither():
    laws, prefectures, bare = map(identity.accenting, ["Νόμοι", "Νομοί", "ΝΟΜΟΙ"])
    groups = identity.group_spellings([laws, prefectures, bare])
    assert len(set(groups.values())) == 3
    assert identity.is_ambiguous(groups[bare], groups.values())
    assert not identity.is_ambiguous(groups[laws], groups.values())


def test_spellings_that_each_accent_another_word_are_one():
    assert same("Ιστορία ΤΕΧΝΗΣ", "ΙΣΤΟΡΙΑ τέχνης")


@given(st.text())
def test_identity_ignores_normal_form(text):
    decomposed = unicodedata.normalize("NFD", text)
    assert identity.same_heading([tidy(text)], [tidy(decomposed)])


@given(st.text("αβγοςάέήίόύώϊΐ abcé-,"))
def test_identity_ignores_case(text):
    assert identity.same_heading([text], [text.upper()])


@pytest.mark.parametrize(
    ("text", "parts"),
    [
        ("A -- B", ["A", "B"]),
        ("Clinton, 1993---Influence", ["Clinton, 1993-", "Influence"]),
        ("Politics--1945- --Anecdotes", ["Politics", "1945-", "Anecdotes"]),
        ("Rome---476", ["Rome", "-476"]),
        ("War, 1939-1945--Art", ["War, 1939-1945", "Art"]),
        ("A\u00a0 b--", ["A b"]),
    ],
)
def test_parts(text, parts):
    assert split_parts(text) == parts


@pytest.mark.parametrize(
    ("main", "found"),
    [
        ("DHTML(Markup language)", ["Markup language"]),
        ("INTERNET (ΔΙΚΤΥΟ) ΣΤΗΝ ΕΚΠΑΙΔΕΥΣΗ", ["ΔΙΚΤΥΟ"]),
        ("Songs (High voice) with piano (4 hands)", ["High voice", "4 hands"]),
        ("Sextets (Horns (2), violins (4))", ["Horns (2), violins (4)"]),
        ("Poly(vinyl)chloride", []),
        ("Open (bracket", []),
    ],
)
def test_qualifiers(main, found):
    assert qualifiers(main) == found


@given(st.text("a1 ().", max_size=10))
def test_a_qualifier_at_the_end_is_read_as_one_before_the_end_is(main):
    assert qualifiers(main) == qualifiers(f"{main} ")


def test_alphabetical_order_keeps_a_heading_with_its_subdivisions():
    ordered = [
        "Émail",
        "Music",
        "Music--9th century",
        "music--15th century",
        "Music theory",
        "Zoo",
        "Άλγεβρα",
        "ΒΙΒΛΙΑ",
    ]
    assert sorted(set(ordered), key=sort_key) == ordered


@pytest.mark.parametrize(
    ("code", "tag"),
    [("gre", "el"), ("ell", "el"), ("EN_gb", "en-gb"), ("grc", "grc"), ("e n", None)],
)
def test_language_tags(code, tag):
    assert language_tag(code) == tag


def test_script_tells_the_language_last():
    assert list(map(script_language, ["Ιοί RNA", "Café", "Музыка"])) == ["el", "en", "und"]

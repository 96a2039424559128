import pytest
from hypothesis import given, strategies as st

from ontology_builder.text.garbled_text import has_lost_letters, latin_twin, mend

WORDS = ["Cafés", "Pâtisserie", "Müller’s", "Μουσική", "Πόλεμος", "Άλγεβρα", "Ιοί RNA", "Ὅμηρος"]


def misread(text, code_page):
    return "".join(bytes([x]).decode(code_page, "ignore") or chr(x) for x in text.encode())


@pytest.mark.parametrize("code_page", ["cp1252", "latin-1", "cp1253"])
@given(words=st.lists(st.sampled_from(WORDS), min_size=1, max_size=4))
def test_utf8_that_was_read_in_a_code_page_is_decoded(code_page, words):
    assert mend(misread(" ".join(words), code_page)) == " ".join(words)


@pytest.mark.parametrize(
    ("garbled", "meant"),
    [
        (misread(misread("Cafés", "cp1252"), "cp1252"), "Cafés"),
        (misread("Πόλεμος", "cp1252").replace("\xa0", " "), "Πόλεμος"),
        (misread("Cafés Μουσική", "mac-roman"), "Cafés Μουσική"),
        (misread("Музыка Łódź 音楽", "cp1252"), "Музыка Łódź 音楽"),
        ("Églises et cafÃ©s", "Églises et cafés"),
        ("\u200e Boats\ufeff", "Boats"),
        ("Art\u200f--\u202aItaly\u202c", "Art--Italy"),
        ("Ｍｕｓｉｃ", "Music"),
    ],
)
def test_garbled_text_is_mended(garbled, meant):
    assert mend(garbled) == meant


@pytest.mark.parametrize(
    "text",
    [
        *WORDS,
        *("CAFÉ’S", "“A IRMÃ”", "«CAFÉ»", "«\xa0été\xa0»", "SÃO PAULO", "Úžas", "Œuvres", "„Fuß“"),
        *("Γ΄ Ράιχ", "Γεώργιος Β’", "ΞΈΝΟΣ", "«ΘΕΑΤΡΟ»", "ΕΞ’ ΟΛΟΚΛΗΡΟΥ", "Βιταμίνη Β²"),
        *("Zero\u200bwidth", "می\u200cخواهم", "ספר \u200e(2) א", "音楽（Ｊ）"),
    ],
)
def test_sound_text_is_left_alone(text):
    assert mend(text) == text


def test_lost_letters_are_noticed():
    assert [has_lost_letters(x) for x in ("Caf\ufffds", "Why?", "Cafés")] == [True, False, False]


def test_a_look_alike_is_taken_for_the_latin_code():
    assert [latin_twin(letter) for letter in "χαхx"] == ["x", "a", "x", "x"]

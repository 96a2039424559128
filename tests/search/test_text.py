import pytest
from hypothesis import given, strategies as st

from ontology_builder.store.index.set_names import date_order, key_years
from ontology_builder.text.folds import filed_under, fold, fold_with_words, initial
from ontology_builder.text.periods import century, span


@pytest.mark.parametrize(
    ("text", "folded"),
    [
        ("ΠΑΡΤΙΤΟΎΡΕΣ", "παρτιτουρεσ"),
        ("παρτιτου\u0301ρες", "παρτιτουρεσ"),
        ("Ὠιδεῖον ᾠδῆς", "ωιδειον ωδησ"),
        ("Iστoρία", "ιστορια"),
        ("Gård, Łódź & Straße", "gard lodz strasse"),
        ("C++ (Language)--History", "c++ language history"),
        ("C#/F♯ + B♭", "c# f# b♭"),
        ("Qurʼan, Qur'an", "quran quran"),
        ("Java™ co\u00adop", "java coop"),
        ("?", "?"),
        ("日本史", "日 本 史"),
    ],
)
def test_folding_keeps_letters_digits_and_the_symbols_of_names(text, folded):
    assert fold(text) == folded


def test_a_word_with_an_apostrophe_is_also_found_by_its_pieces():
    assert fold_with_words("L'art")[1] == "lart l art"


@given(st.text(st.characters(exclude_categories=[])))
def test_folded_text_is_one_line_that_sqlite_can_hold(text):
    folded = fold(text)
    assert folded.encode().decode() == " ".join(folded.split())
    assert "\0" not in folded


@pytest.mark.parametrize(
    ("text", "letter"), [('"Élan"', "E"), ("ʻAbd", "A"), ("Ώρα", "Ω"), ("3-D", "#"), ("?", "#")]
)
def test_a_label_is_filed_under_its_first_letter(text, letter):
    assert initial(fold(filed_under(text))) == letter


@pytest.mark.parametrize(
    ("text", "years"),
    [
        ("500-1400", (500, 1400)),
        ("15ος αιώνας", (1400, 1499)),
        ("20ΟΣ ΑΙΩΝΑΣ", (1900, 1999)),
        ("19oς-20ός αι.", (1800, 1999)),
        ("ΙΘ' αιώνας", (1800, 1899)),
        ("17ος", (1600, 1699)),
        ("15ος-1945", (1400, 1945)),
        ("Twenty-first century", (2000, 2099)),
        ("1st century", (1, 99)),
        ("1940-10-28", (1940, 1940)),
        ("28/10/1940", (1940, 1940)),
        ("28.10.1940-6.4.1941", (1940, 1941)),
        ("1940-10-28/1941-04-06", (1940, 1941)),
        ("To 1800", (None, 1800)),
        ("ΜΕΧΡΙ 1800", (None, 1800)),
        ("Πρώιμες εργασίες μέχρι το1800", (None, 1800)),
        ("Early works to 1800", (None, 1800)),
        ("1945-", (1945, None)),
        ("Από το 1974", (1974, None)),
        ("1914-18", (1914, 1918)),
        ("1960s", (1960, 1969)),
        ("5ος αι. π.Χ.", (-500, -401)),
        ("7ος αι.-5ος αι. π.Χ.", (-700, -401)),
        ("3ος αι. π.Χ.-4ος αι. μ.Χ.", (-300, 399)),
        ("2nd millennium B.C.", (-2000, -1001)),
        ("To 146 B.C.", (None, -146)),
        ("146 B.C.-323 A.D.", (-146, 323)),
        ("Πελοποννησιακός πόλεμος, 431-404 π.Χ.", (-431, -404)),
        ("18th dynasty, ca. 1570-ca. 1320 B.C.", (-1570, -1320)),
        ("To 10,000 B.C.", (None, -10000)),
        ("1954 -1944", (1944, 1954)),
        ("Free Will Baptists (1780?-1911)", (1780, 1911)),
        ("Coup d'état, 1973 (May 22-23)", (1973, 1973)),
        ("Πραξικόπημα, 21 Απριλίου 1967", (1967, 1967)),
        ("Μάης του '68", (1968, 1968)),
        ("Όθων Α΄, 1832-1862", (1832, 1862)),
        ("Μεσαίωνας", (500, 1500)),
        ("23rd Psalm", None),
        ("Jurassic", None),
    ],
)
def test_a_period_gives_its_years(text, years):
    assert span(text) == years


def test_centuries_are_counted_as_cataloguers_count_them():
    assert [century(year) for year in (-500, -401, -1, 1, 99, 1500)] == [-5, -5, -1, 1, 1, 16]


PIECES = ["to ", "-", "B.C.", " μ.Χ.", "ος", "th", " αι.", "century", "Κ'", ", ", "0", "15", ",000"]


@given(st.lists(st.sampled_from(PIECES) | st.text(max_size=2), max_size=8).map("".join))
def test_any_period_runs_forwards_and_survives_its_sort_key(text):
    years = span(text)
    assert key_years(date_order(years)) == years
    assert years is None or None in years or years.start <= years.end

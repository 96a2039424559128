"""What a text finds, and in what order."""

import pytest
from hypothesis import example, given, strategies as st

from ontology_builder.search import search_headings
from ontology_builder.search.headings import HeadingSearch
from ontology_builder.search.index import Position, index_page
from ontology_builder.search.labels import candidates, labels_like
from ontology_builder.search.query import MATCHES, Clause, Query


def suggest(store, text, offset=0, kinds=()):
    return HeadingSearch(store, Query(text, filters={"kind": kinds})).suggestions(offset)


def found(store, text):
    return [ref.label for ref in search_headings(store, text, 100)]


@pytest.mark.parametrize(
    "text",
    [
        "παρτιτουρες",
        "ΠΑΡΤΙΤΟΎΡΕΣ",
        "παρτιτουρεσ",
        "παρτιτούρα",
        "partitoures",
        "partitoura",
        "παρτιτ",
    ],
)
def test_case_accents_inflection_and_script_do_not_matter(sample, text):
    labels = found(sample, text)
    assert "CONDUCTUS--ΠΑΡΤΙΤΟΥΡΕΣ" in labels
    assert all("ΠΑΡΤΙΤΟΥΡΕΣ" in label for label in labels)


@pytest.mark.parametrize(
    ("label", "texts"),
    [
        ("Ψυχολογία", "psychologia psixologia psyxologia cuxologia"),
        ("Θέατρο", "theatro 8eatro ueatro"),
        ("Τηλεόραση", "tileorasi thleorash"),
        ("Ξυλογλυπτική", "xyloglyptiki ksilogliptiki 3yloglyptikh"),
        ("Ευρώπη", "evropi eurwph europe"),
        ("Αυτοκίνητα", "aftokinita autokinhta aytokinito"),
        ("Εκκλησία", "ekklisia eklisia ekklhsies"),
        ("Μπαλέτο", "baleto mpaleto"),
        ("Άγγελοι", "angeloi aggeloi agelos"),
        ("Οικονομία", "oikonomia ikonomia οικονομίας"),
        ("Ελλάς", "hellas ellada Ελλάδος"),
        ("Βιβλιοθήκες", "vivliothikes biblio8hkh βιβλιοθήκη βιβλιοθηκών"),
        ("Προγράμματα", "πρόγραμμα προγράμματος programma"),
        ("Πόλεις", "πόλη πόλεων"),
        ("Libraries", "library"),
        ("Women", "woman"),
        ("Color", "colour colours"),
        ("Labour unions", "labor"),
        ("Theaters", "theatre"),
        ("Organization", "organisations"),
        ("Catalogs", "catalogue"),
        ("Pediatrics", "paediatrics"),
        ("Saint Louis", "st."),
        ("Art--19th century", "nineteenth"),
        ("Children's songs", "childrens song child"),
    ],
)
def test_greeklish_and_inflected_forms_find_their_heading(load, label, texts):
    store = load("Heading", label, "Μουσική", "Music")
    texts = texts.split()
    assert {text: found(store, text) for text in texts} == {text: [label] for text in texts}


def test_symbols_tell_languages_apart(load):
    store = load("Heading", "C (Language)", "C++ (Language)", "C# (Language)", "Cats")
    assert found(store, "c++") == ["C++ (Language)"]
    assert found(store, "C#") == ["C# (Language)"]
    assert found(store, "c")[0] == "C (Language)"


def test_the_exact_match_comes_first_then_whole_words_then_beginnings(load):
    store = load("Heading;UF", "Artillery", "Folk art", "Arts", "Art", "Painting;Art, Pictorial")
    assert found(store, "art") == ["Art", "Arts", "Folk art", "Painting", "Artillery"]


def test_a_short_word_is_not_taken_for_a_british_spelling(load):
    store = load("Heading", "Art for children", "Tor (Network)", "New York")
    assert found(store, "four") == found(store, "tour") == found(store, "news") == []


@pytest.mark.parametrize(
    ("text", "ranked"),
    [
        ("music", ["Music", "Music for silent films", "Dance--Music", "Musicals"]),
        ("civil war", ["Civil war in motion pictures", "War and civilization"]),
        ("climate change", ["Climatic changes", "Climate change insurance"]),
        ("παιδί", ["Παιδιά--Υγεία και υγιεινή", "Παιδικά βιβλία"]),
        ("ιστορία της Κρήτης", ["Κρήτη--Ιστορία--1867", "Κισσός (Κρήτη)--Ιστορία"]),
        ("history of crete", ["Crete--History--Revolt, 1866-1869", "Art--Crete--History"]),
    ],
)
def test_the_word_itself_and_the_main_heading_count_for_most(load, text, ranked):
    labels = found(load("Heading", *sorted(ranked, reverse=True)), text)
    assert [label for label in labels if label in ranked] == ranked


def test_of_two_accentings_the_one_typed_comes_first(load):
    store = load("Heading", "Νόμοι", "Νομοί", lang="el")
    assert found(store, "νομοί") == ["Νομοί", "Νόμοι"]
    assert found(store, "νόμοι") == ["Νόμοι", "Νομοί"]


def test_words_may_come_in_any_order_and_small_ones_may_be_missing(load):
    store = load("Heading", "France--History", "The Who")
    assert found(store, "history of France") == ["France--History"]
    assert found(store, "the") == ["The Who"]


def test_an_id_an_identifier_or_a_uri_finds_its_heading(load, vocabulary):
    store = load("id;Heading", "sh 85-1;Cats")
    cats = vocabulary.heading("Cats")
    for text in ("sh 85-1", cats.id, vocabulary.settings.heading_uri(cats)):
        assert found(store, text) == ["Cats"]


def test_a_hit_says_which_label_led_to_it(load):
    store = load("English;Greek;UF@en;Hidden label@en", "Cars;Αυτοκίνητα;Automobiles;Carz")

    def via(text):
        (hit,) = HeadingSearch(store, Query(text, lang="en")).page().items
        return hit.via, hit.see

    assert via("cars") == (None, False)
    assert via("automobile") == ("Automobiles", True)
    assert via("aftokinita") == ("Αυτοκίνητα", False)
    assert via("carz") == (None, False)


def test_a_deprecated_heading_comes_last_and_names_its_successor(load):
    store = load("Heading;Status;Replaced by", "Air ships;deprecated;Blimps", "Large air balloons")
    hits = HeadingSearch(store, Query("air")).page().items
    assert [hit.heading.label for hit in hits] == ["Large air balloons", "Air ships"]
    assert [ref.label for ref in hits[1].successors] == ["Blimps"]


def test_suggestions_put_beginnings_and_well_known_headings_first(load):
    store = load("Heading", "Folk music", "Musa", "Music--History", "Music--France", "Music")
    labels = [hit.heading.label for hit in suggest(store, "mus").items]
    assert labels == ["Music", "Musa", "Music--France", "Music--History", "Folk music"]
    assert [hit.heading.label for hit in suggest(store, "mus", offset=4).items] == labels[4:]
    assert suggest(store, "mus", kinds=["person"]).total == 0


@pytest.mark.parametrize(
    ("text", "correction"),
    [
        ("hsitory", "history"),
        ("jistory", "history"),
        ("archeolagy", "archaeology"),
        ("ιστωρία", "ιστορία"),
        ("istorja", "ιστορία"),
        ("ηιστορυ", "history"),
        ("partsongs", "part songs"),
        ("Frnace History", "france history"),
        ("archaeology part", "archaeology"),
        ("xray", "x ray"),
        ("covid19", "covid 19"),
        ("data base", "database"),
        ("x qqqq", None),
        ("history", None),
        ("qqqq", None),
    ],
)
def test_a_text_that_finds_nothing_is_corrected_to_one_that_does(load, text, correction):
    labels = ["France--History", "Ιστορία", "Archaeology", "Part songs", "X-ray art", "COVID-19"]
    store = load("Heading", *labels, "Database design")
    assert HeadingSearch(store, Query(text)).correction() == correction


def test_a_text_that_names_a_subdivision_or_context_leads_to_it(load):
    store = load("Heading;Form", "Songs;Scores", "Box scores", "Java (Programming language)")

    def named(text):
        return [(facet, x.label) for facet, x in HeadingSearch(store, Query(text)).terms_named()]

    assert named("score") == [("form", "Scores")]
    assert named("programming languages") == [("context", "Programming language")]
    assert named("programming") == []


ROWS = (
    "Heading;Topical;UF;Scope note;Staff note;id",
    "Music;;Tunes;Works on sound art.;Ask Maria;sh1",
    "Music;History and criticism;;;;sh2",
    "Folk music;History;;;;xx3",
    "Rock (Music);;;;;xx4",
)


@pytest.mark.parametrize(
    ("clauses", "expected"),
    [
        ([("music", "heading", "is")], "sh1"),
        ([("MUS", "heading", "begins")], "sh1 sh2"),
        ([("music hist", "heading", "begins")], "sh2"),
        ([("tune", "variant")], "sh1"),
        ([("tune", "heading")], ""),
        ([("history", "subdivision", "is")], "xx3"),
        ([("history", "subdivision", "begins")], "sh2 xx3"),
        ([("criticisms", "subdivision")], "sh2"),
        ([("mus", "context")], "xx4"),
        ([("sound", "note")], "sh1"),
        ([("sound", "note", "begins")], ""),
        ([("works on sound art", "note", "is")], "sh1"),
        ([("maria", "any")], ""),
        ([("sh", "identifier", "begins")], "sh1 sh2"),
        ([("X3", "identifier")], "xx3"),
        ([("folk",), ("rock", "any", "contains", "or")], "xx3 xx4"),
        ([("music",), ("history", "any", "contains", "not")], "sh1 xx4"),
        ([("history", "any", "contains", "not")], "sh1 xx4"),
        ([("folk",), ("rock", "any", "contains", "or"), ("history",)], "xx3"),
    ],
)
def test_advanced_lines_join_from_the_top_down(load, vocabulary, clauses, expected):
    search = HeadingSearch(load(*ROWS), Query(clauses=[Clause(*line) for line in clauses]))
    wanted = {vocabulary.heading(identifier).id for identifier in expected.split()}
    got = {hit.heading.id for hit in search.page().items if hit.heading.status != "implied"}
    assert got == wanted


@pytest.mark.parametrize(
    ("pattern", "lang", "texts"),
    [
        ("art", None, ["Art"]),
        ("ART*", None, ["Art", "Art deco", "Arts"]),
        ("art *", None, ["Art deco"]),
        ("*art", None, ["Art", "Folk art"]),
        ("*εχνη*", "el", ["Τέχνη"]),
        ("*εχνη*", "en", []),
        ("c++*", None, ["C++"]),
        ("", None, []),
    ],
)
def test_a_pattern_fits_whole_labels(load, pattern, lang, texts):
    store = load("English;Greek;UF@en", "Art;Τέχνη;Arts", "Art deco", "Folk art", "C++")
    assert [match.text for match in labels_like(store, pattern, lang)] == texts


def test_only_one_heading_of_that_very_name_is_a_certain_candidate(load):
    store = load("Heading;UF", "Cats;Felines", "Cats--History", "Νόμοι", "Νομοί")

    def best(text):
        first = candidates(store, text)[0]
        return first.heading.label, first.score >= 98, first.certain

    assert best("CATS") == best("felines") == ("Cats", True, True)
    assert best("Cats -- History.") == ("Cats--History", True, True)
    assert best("cat") == best("Catts") == ("Cats", False, False)
    assert best("νομοί") == ("Νομοί", True, True)
    assert best("ΝΟΜΟΙ")[1:] == (True, False)


SYNTAX = st.sampled_from([*"\"'*%_[]()-+#:^\\\0\n", "--", " AND ", "NEAR", "μουσ", "c", "\ud800"])
TYPED = st.lists(SYNTAX | st.text(st.characters(exclude_categories=[]), max_size=4)).map("".join)


@given(TYPED, st.sampled_from(HeadingSearch.FIELDS), st.sampled_from(MATCHES))
@example("a " * 5000, "context", "contains")
@example("i" * 5000, "any", "begins")
@example("*a" * 500, "note", "is")
@example(" ".join(f"w{n}" for n in range(400)), "context", "contains")
def test_no_typed_text_causes_an_error(sample, text, field, match):
    search = HeadingSearch(sample, Query(text, lang="el"))
    assert len(search.page().items) == min(search.total, 25)
    if correction := search.correction():
        assert search.total == 0 < HeadingSearch(sample, Query(correction)).total
    assert len(search.terms_named()) <= search.total
    assert len(suggest(sample, text).items) <= min(search.total, 10)
    narrowed = Query(clauses=[Clause(text, field, match)], filters={"form": [text]})
    assert HeadingSearch(sample, narrowed).facet("topical", holding=text).name == "topical"
    assert all(0 <= one.score <= 100 for one in candidates(sample, text))
    assert all(one.text for one in labels_like(sample, text))
    assert len(index_page(sample, "el", Position(text), 5).items) <= 5

import json

import pytest
from hypothesis import given, strategies as st

from ontology_builder import Vocabulary
from ontology_builder.errors import InputError
from ontology_builder.recommending import Book, book_in

BOOKS = (
    ["Title", "Author", "Subjects"],
    ["The honey bee and its hive", "Root, Amos", "Bee culture; Insects"],
    ["Keeping a hive", "Root, Amos", "Bee culture"],
    ["Warblers of Ohio", "Dawson, William", "Birds--Ohio"],
    ["The Bastille and the Terror", "", "France--History--Revolution, 1789-1799"],
    ["Robespierre and the Terror", "", "France--History--Revolution, 1789-1799"],
    ["Τα μοναστήρια του Άθω", "", "Μοναχισμός; Εκκλησιαστική αρχιτεκτονική"],
)


@pytest.fixture
def library(vocabulary, sheet):
    listed = ("Heading;UF", "Glaciers;Ice rivers", "Climatic changes;", "Ηφαίστεια;")
    vocabulary.import_files(sheet(*listed, name="list.tsv"), sheet(*BOOKS))
    return vocabulary


@pytest.fixture
def reference(tmp_path, sheet):
    rows = ("Heading;UF", "Climatic changes;Greenhouse warming", "Coral reefs;", "Reefs;")
    with Vocabulary(tmp_path / "reference.db", create=True) as own:
        own.import_files(sheet(*rows, name="reference.tsv"))
    return own.path


def labels(library, text, **options):
    (found,) = library.recommend(text=text, **options)
    return [one.label.text for one in found.candidates]


@pytest.mark.parametrize(
    ("text", "first"),
    [
        ("Hives for beginners", "Bee culture"),
        ("The Terror in Lyon", "France--History--Revolution, 1789-1799"),
        ("A study of the glacier", "Glaciers"),
        ("Walking\nThe author crosses ice rivers.", "Glaciers"),
        ("Η ζωή των ηφαιστείων", "Ηφαίστεια"),
        ("Warblers of Texas", "Birds"),
        ("More warblers of Ohio", "Birds--Ohio"),
        ("=100  1\\$aRoot, Amos,$eauthor.\n=245  10$aMemoirs /$cby A. Root.", "Bee culture"),
    ],
)
def test_the_likeliest_whole_string_comes_first(library, text, first):
    assert labels(library, text)[0] == first


def test_greek_titles_are_alike_in_any_inflection(library):
    assert set(labels(library, "ΕΝΑ ΜΟΝΑΣΤΗΡΙ")) == {"Μοναχισμός", "Εκκλησιαστική αρχιτεκτονική"}


def test_each_says_why_and_how_often(library):
    first = library.recommend(text="Keeping hives")[0].candidates[0]
    assert (first.used, first.why) == (2, "Similar titles have it, such as “Keeping a hive”.")


def test_a_title_is_known_as_soon_as_it_is_imported(library, sheet):
    assert labels(library, "Sourdough") == []
    library.import_files(sheet(BOOKS[0], ["Sourdough at home", "", "Bread"], name="more.tsv"))
    assert labels(library, "Sourdough") == ["Bread"]


def test_a_reference_leads_to_our_heading_or_offers_its_own(library, reference):
    (found,) = library.recommend(text="Greenhouse warming and coral reefs", references=[reference])
    assert [(x.label.text, bool(x.id)) for x in found.candidates] == [
        ("Climatic changes", True),
        ("Coral reefs", False),
    ]


def test_drafts_and_withdrawn_headings_are_not_recommended(library):
    library.edit().create("Secrets", draft=True)
    library.edit().deprecate("Glaciers")
    assert labels(library, "Secrets of glaciers") == []


@pytest.mark.parametrize("header", [["Title"], ["Title", "Subjects"]])
def test_a_file_is_answered_in_order_whatever_subjects_it_has(library, sheet, headings, header):
    rows = [["Hives", "Glaciers"], ["Zzz", "Glaciers"], ["Glaciers", "Insects"]]
    path, before = (
        sheet(header, *(x[: len(header)] for x in rows), name="new.tsv"),
        library.store.revision,
    )
    found = json.loads(
        headings("recommend", path, "--db", library.path, "--json", "--limit", 1).stdout
    )
    assert [(x["title"], [y["label"] for y in x["candidates"]]) for x in found] == [
        ("Hives", ["Bee culture"]),
        ("Zzz", []),
        ("Glaciers", ["Glaciers"]),
    ]
    assert {"label", "uri", "score", "why"} <= set(found[0]["candidates"][0])
    assert library.store.revision == before


def test_a_list_of_headings_is_refused_by_name(library, sheet):
    with pytest.raises(InputError, match=r"own\.tsv: it has no titles"):
        library.recommend(sheet("Heading", "Art", name="own.tsv"))


def test_a_pasted_record_gives_its_words_and_not_its_subjects():
    marc21 = "245 10 ‡a Reefs : ‡b a guide / ‡c Ann Lee.\n520    ‡a On corals.\n650  0 ‡a Fishes."
    assert book_in(marc21) == Book("Reefs : a guide", "On corals", [])
    assert book_in("200 1# $aΆθως$fΑ. Λέων\n606 ## $aΒουνά") == Book("Άθως", "", [])


@pytest.mark.parametrize(
    ("text", "book"),
    [
        ("200 years of jazz\nOn bands.", Book("200 years of jazz", "On bands.")),
        ("245 recipes\n100 are for fish.", Book("245 recipes", "100 are for fish.")),
        ("245 10 Reefs : ǂb a guide / ǂc Ann Lee.", Book("Reefs : a guide", "", [])),
        ("100 1  Lee, Ann, ǂe author.\n245 10 1914", Book("1914", "", ["Lee, Ann"])),
        ("24510 |a Reefs |h [sound recording]", Book("Reefs", "", [])),
        ("200 1# $aΆθως$eτα μοναστήρια$fΑ. Λέων", Book("Άθως τα μοναστήρια", "", [])),
    ],
)
def test_no_word_of_a_pasted_title_is_lost(text, book):
    assert book_in(text) == book


def test_the_title_that_is_cited_has_the_string_and_whole_words(vocabulary, sheet):
    long = "Ohio warblers " + "wandering " * 20
    rows = [
        ["Warblers wandering in Ohio", "Birds--Texas"],
        *([long + "on " * n, "Birds--Ohio"] for n in range(9)),
    ]
    vocabulary.import_files(sheet(["Title", "Subjects"], *rows, ["Sand", "Dunes"]))
    first = vocabulary.recommend(text="Warblers wandering in Ohio")[0].candidates[0]
    assert first.label.text == "Birds--Ohio"
    assert first.why.endswith(" wandering wandering…”.")


@given(st.text(max_size=60))
def test_any_text_is_a_book(text):
    assert book_in(text).title == book_in(f"{text}\n").title


def test_headings_that_are_tellingly_used_together(vocabulary, sheet):
    rows = [[f"Bees {n}", "Bees--Ohio; Honey; Essays"] for n in range(3)]
    rows += [[f"Other {n}", f"Topic {n}; Essays"] for n in range(9)] + [["Plain", "Sand"]]
    vocabulary.import_files(sheet(["Title", "Subjects"], *rows))
    assert [x["label"] for x in vocabulary.describe("Bees")["used_with"]] == ["Honey", "Essays"]
    assert vocabulary.heading("Bees").linked("related") == []


def test_a_form_that_is_filed_as_a_topic_is_found(vocabulary, sheet):
    rows = ("Heading;Topical", "Songs;Scores", "Science;Periodicals--History", "Art;History")
    vocabulary.import_files(sheet(*rows))
    (finding,) = vocabulary.check("form-as-topic")
    assert finding.message == "“Scores” is filed as topical, but names a form."

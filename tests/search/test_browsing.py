"""The index, the trees and the timeline."""

from itertools import pairwise

import pytest

from ontology_builder.search import places, timeline, tree
from ontology_builder.search.index import Position, index_page, letters


def whole_index(store, lang, limit):
    pages = [index_page(store, lang, Position(), limit)]
    while pages[-1].next:
        pages.append(index_page(store, lang, pages[-1].next, limit))
    return pages


def texts(pages):
    return [entry.text for page in pages for entry in page.items]


def test_the_index_is_in_collation_order_with_variants_among_the_headings(load):
    expected = [
        "9 (Number)", "15 (Number)", "Eagles", '"Éclair"', "Eggs", "Music", "Music--History",
        "Music, French", "Tunes", "Άλγεβρα", "Αλεπού", "ΩΔΕΣ",
    ]  # fmt: skip
    rows = [f"{text};" + "Tunes" * (text == "Music") for text in expected if text != "Tunes"]
    rows[3] = '"""Éclair""";'
    store = load("Heading;UF", *reversed(rows))
    assert texts(whole_index(store, "en", 100)) == expected
    assert letters(store, "en") == ["#", "E", "M", "T", "Α", "Ω"]
    (entry,) = index_page(store, "en", Position("T")).items
    assert (entry.see, entry.heading.label) == (True, "Music")


def test_the_index_follows_the_content_language_and_falls_back(load):
    store = load("English;Greek;UF@en;UF@el", "Cats;Γάτες;Felines;Γαλή", "Dogs;;Hounds;")
    assert texts(whole_index(store, "en", 9)) == ["Cats", "Dogs", "Felines", "Hounds"]
    assert texts(whole_index(store, "el", 9)) == ["Dogs", "Hounds", "Γαλή", "Γάτες"]
    assert letters(store, "el") == ["D", "H", "Γ"]


@pytest.mark.parametrize("limit", [1, 2, 3])
def test_paging_either_way_passes_labels_that_file_the_same(load, limit):
    store = load("Heading;UF", *[f"Body {n};ABC" for n in range(5)], "Aa", "Az")
    pages = whole_index(store, "en", limit)
    forwards = [entry for page in pages for entry in page.items]
    assert len(set(forwards)) == len(forwards) == 12
    page, seen = pages[-1], set(pages[-1].items)
    while page.previous:
        page = index_page(store, "en", page.previous, limit)
        seen.update(page.items)
    assert seen == set(forwards)


def below(store, parent=None):
    branches = tree.level(store, parent and parent.id, "en", Position()).branches.items
    return [(branch.heading.label, branch.children) for branch in branches]


def test_narrower_and_subdivided_headings_stand_below_their_heading(load, vocabulary):
    store = load("Heading;BT", "Songs;Music|Poetry", "Music--History;Music", "Lieder;Songs")
    assert below(store) == [("Music", 2), ("Poetry", 1)]
    assert below(store, vocabulary.heading("Music")) == [("Music--History", 0), ("Songs", 1)]
    path = tree.path_to(store, vocabulary.heading("Lieder").id)
    assert [ref.label for ref in path] == ["Music", "Songs", "Lieder"]


def test_a_knot_with_no_top_lends_the_top_one_heading_until_it_is_undone(load, vocabulary):
    store = load("Heading;BT", "B;C", "C;A", "A;B", "X;Y|C", "Y;X", "P;Q|Top", "Q;P")
    assert [label for label, _ in below(store)] == ["A", "Top"]
    assert [ref.label for ref in tree.path_to(store, vocabulary.heading("Y").id)] == list("ACXY")
    vocabulary.edit().unlink("B", "broader", "C")
    vocabulary.edit().unlink("P", "broader", "Top")
    assert [label for label, _ in below(store)] == ["B", "P", "Top"]


def test_a_heading_below_a_draft_or_a_deprecated_one_is_a_top(load):
    store = load("Heading;BT;Status", "A;;draft", "B;A;", "C;;deprecated", "D;C;", "E;D;draft")
    assert below(store) == [("B", 0), ("D", 0)]


def test_a_chain_5000_deep_has_one_top(load, vocabulary):
    store = load("Heading;BT", *[f"H{b};H{a}" for a, b in pairwise(range(5000))])
    assert below(store) == [("H0", 1)]
    assert len(tree.path_to(store, vocabulary.heading("H4999").id)) == 5000


def test_places_stand_inside_the_places_of_their_chain(load, term_id):
    store = load(
        "Heading;Topical;Geographic",
        "Art;;Greece--Crete--Chania",
        "Art;;Greece--Attica",
        "Art;;France",
        "Art;Greek influences;",
    )

    def inside(place, start=Position(), limit=9):  # noqa: B008
        found = places.level(store, place and term_id(place), "en", start, limit)
        return [(x.term.label, x.headings, x.inside) for x in found.items], found.next

    assert inside(None) == ([("France", 1, 0), ("Greece", 2, 2)], None)
    assert inside("Greece")[0] == [("Greece--Attica", 1, 0), ("Greece--Crete", 1, 1)]
    assert inside("Greece", inside("Greece", limit=1)[1])[0] == [("Greece--Crete", 1, 1)]
    assert inside("Greece", Position("cr"))[0] == [("Greece--Crete", 1, 1)]
    path = places.path_to(store, term_id("Greece--Crete--Chania"))
    assert [term.label for term in path] == ["Greece", "Greece--Crete", "Greece--Crete--Chania"]


def test_the_timeline_is_in_date_order_with_the_undated_last(load):
    periods = ["5000-4500 B.C.", "431-404 π.Χ.", "500-1400", "15th century", "To 1800", "Jurassic"]
    rows = [f"Art;{period};" for period in sorted(periods)]
    store = load("Heading;Chronological;Kind", *rows, "Nineteenth century;;period")
    found = timeline.periods_in(store, None, 0, 99)
    assert [x.named.label for x in found] == [*periods[:5], "Nineteenth century", "Jurassic"]
    centuries = timeline.centuries(store)
    assert list(centuries) == [timeline.EARLIEST, -5, 6, 15, 18, 19, timeline.NO_DATE]
    assert [x for n in centuries for x in timeline.periods_in(store, n, 0, 9)] == found
    assert [x.century for x in found] == list(centuries)

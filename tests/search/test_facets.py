"""Counts, filters and orders, checked against plain counting."""

import random
from collections import Counter

import pytest

from ontology_builder import Vocabulary
from ontology_builder.errors import QueryError
from ontology_builder.search.headings import HeadingSearch
from ontology_builder.search.query import Query
from ontology_builder.store.index import order
from ontology_builder.store.queries import facets
from ontology_builder.text.collation import sort_key

ROWS = (
    "Heading;Geographic;Chronological;Form",
    "Songs;France;15th century;Scores",
    "Songs;France--Paris;9th century;Scores",
    "Masses;France;15th century;",
    "Masses;Italy;15th century;Scores",
    "Trade;Italy;To 1800;Maps--Scores",
)


def labels(search, offset=0, limit=1000):
    return [hit.heading.label for hit in search.page(offset, limit).items]


def counts(search, name, **options):
    return [(value.label, value.results) for value in search.facet(name, **options).values]


def test_subdivisions_combine_with_no_query(load, term_id):
    store = load(*ROWS)
    chosen = {"place": "France", "period": "15th century", "form": "Scores"}
    filters = {facet: [term_id(label)] for facet, label in chosen.items()}
    assert labels(HeadingSearch(store, Query(filters=filters))) == [
        "Songs--France--15th century--Scores"
    ]


def test_counts_follow_the_query_and_a_place_counts_those_inside_it(load):
    search = HeadingSearch(load(*ROWS), Query("songs"))
    assert counts(search, "place") == [("France", 2), ("France--Paris", 1)]
    assert counts(search, "kind") == [("topic", 3)]


def test_a_chosen_value_leaves_the_others_of_its_facet_on_offer(load, term_id):
    store = load(*ROWS)
    search = HeadingSearch(store, Query(filters={"place": [term_id("Italy")]}))
    assert counts(search, "place") == [("France", 3), ("Italy", 2), ("France--Paris", 1)]
    assert counts(search, "period") == [("15th century", 1), ("To 1800", 1)]


def test_several_values_mean_any_of_them_unless_all_are_required(load, term_id):
    store = load(*ROWS)
    filters = {"form": [term_id("Maps"), term_id("Scores")]}
    assert HeadingSearch(store, Query(filters=filters)).total == 4
    assert HeadingSearch(store, Query(filters=filters, all_of=frozenset(filters))).total == 1


def test_periods_are_listed_by_date_and_a_list_can_be_searched(load):
    search = HeadingSearch(load(*ROWS), Query())
    in_order = [label for label, _ in counts(search, "period", order="name")]
    assert in_order == ["9th century", "15th century", "To 1800"]
    assert counts(search, "place", holding="PAR") == [("France--Paris", 1)]


def test_lists_and_results_sort_in_the_content_language(load):
    store = load("English;Greek", "Art--Essays;Τέχνη--Δοκίμια", "Zoos--Law;Ζώα--Βίος", "Cats")
    greek = HeadingSearch(store, Query(sort="az", lang="el"))
    assert labels(greek) == ["Cats", "Zoos", "Zoos--Law", "Art", "Art--Essays"]
    assert labels(HeadingSearch(store, Query(sort="za", lang="en")))[0] == "Zoos--Law"


def test_the_last_changed_comes_first(load, vocabulary):
    store = load("Heading", "Ants", "Bees", "Cats")
    vocabulary.edit().add_variant("Bees", "Apis")
    assert labels(HeadingSearch(store, Query(sort="changed")))[0] == "Bees"


@pytest.mark.parametrize("query", [Query(sort="newest"), Query(filters={"creator": ["x"]})])
def test_what_only_titles_have_is_refused_for_headings(sample, query):
    with pytest.raises(QueryError, match="Use "):
        HeadingSearch(sample, query)


@pytest.fixture(scope="module")
def generated(tmp_path_factory):
    """Headings whose subdivisions are as unevenly common as real ones."""
    folder, chance = tmp_path_factory.mktemp("generated"), random.Random(5)
    rows = {
        (f"{chance.choice(['Art', 'Arms', 'Zinc'])} {n}", f"Topic {int(chance.paretovariate(0.5))}")
        for n in range(400)
    }
    path = folder / "headings.tsv"
    path.write_text("Heading\tTopical\n" + "".join(f"{a}\t{b}\n" for a, b in sorted(rows)))
    with Vocabulary(folder / "headings.db", create=True) as opened:
        opened.import_files(path)
        yield opened.store, rows


@pytest.mark.parametrize("few", [0, 10_000])
@pytest.mark.parametrize("text", ["", "a", "zinc", "art 1"])
def test_both_ways_of_counting_are_exact(generated, monkeypatch, text, few):
    monkeypatch.setattr(facets, "_FEW", few)
    store, _ = generated
    search = HeadingSearch(store, Query(text))
    expected = Counter(x.partition("--")[2] for x in labels(search) if "--" in x)
    by_name = sorted(expected.items(), key=lambda pair: sort_key(pair[0]))
    by_count = sorted(by_name, key=lambda pair: -pair[1])
    for offset, limit in ((0, 3), (3, 10), (0, 1000)):
        page = slice(offset, offset + limit)
        assert counts(search, "topical", offset=offset, limit=limit) == by_count[page]
        assert counts(search, "topical", order="name", offset=offset, limit=limit) == by_name[page]
    first = facets.counts(store, "topical", search.members, "name", 4)
    assert [count for _, count in first] == [count for _, count in by_name[:4]]


@pytest.mark.parametrize("few", [0, 10_000])
@pytest.mark.parametrize("sort", HeadingSearch.SORTS)
@pytest.mark.parametrize("text", ["a", "zinc"])
def test_pages_hold_every_result_once(generated, monkeypatch, text, sort, few):
    monkeypatch.setattr(order, "_FEW", few)
    store, rows = generated
    search = HeadingSearch(store, Query(text, sort=sort))
    paged = [label for offset in range(0, 800, 70) for label in labels(search, offset, 70)]
    own = [row for row in rows if row[0].lower().startswith(text)]
    expected = sorted([main for main, _ in own] + ["--".join(row) for row in own], key=sort_key)
    assert sorted(paged, key=sort_key) == expected
    assert paged == {"az": expected, "za": expected[::-1]}.get(sort, labels(search))

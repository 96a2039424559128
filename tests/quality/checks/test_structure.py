from itertools import permutations

import pytest
from hypothesis import given, strategies as st

from ontology_builder.quality.checks.hierarchy import Hierarchy

RETIRED = "owl:deprecated true; <http://purl.org/dc/terms/isReplacedBy>"


@given(st.dictionaries(st.integers(0, 8), st.lists(st.integers(0, 8), max_size=3)))
def test_the_hierarchy_agrees_with_a_plain_walk(links):
    parents = {n: [parent for parent in own if parent != n] for n, own in links.items()}
    above = {n: set(parents.get(n, ())) for n in range(9)}
    for _ in range(9):
        above = {n: own.union(*(above[x] for x in own)) for n, own in above.items()}
    hierarchy = Hierarchy(parents)
    for upper, lower in permutations(range(9), 2):
        assert hierarchy.is_above(upper, lower) == (upper in above[lower])
    knots = {frozenset(x for x in above[n] if n in above[x]) for n in above if n in above[n]}
    assert sorted(map(sorted, hierarchy.cycles)) == sorted(map(sorted, knots))


def test_a_cycle_is_reported_once_for_each_knot_with_its_members(bench):
    bench.skos("A BT :B", "B BT :C, :A", "C BT :A, :Top", "D BT :A", "X BT :Y", "Y BT :X", "Top")
    assert bench.found("hierarchy-cycle") == [["A", "B", "C"], ["X", "Y"]]
    assert bench.fixable("hierarchy-cycle") == [False, False]


def test_a_diamond_is_no_cycle_and_nothing_in_it_is_redundant(bench):
    bench.skos("A BT :B, :C", "B BT :D", "C BT :D", "D")
    assert bench.found("hierarchy-cycle") == bench.found("redundant-broader") == []


def test_a_heading_under_its_own_subdivided_heading_is_a_cycle(bench):
    bench.rows("heading;BT", "Music;Music--History", "Music--History")
    assert bench.found("hierarchy-cycle") == [["Music", "Music--History"]]


def test_a_chain_five_thousand_deep_is_walked(bench):
    chain = [f"Level {n};Level {n - 1};" for n in range(1, 5000)]
    bench.rows("heading;BT;RT", *chain, "Level 5000;Level 4999|Level 0;Level 1")
    assert bench.found("redundant-broader") == [["Level 5000", "Level 0", "Level 4999"]]
    assert bench.found("related-in-hierarchy") == [["Level 5000", "Level 1"]]


def test_related_to_an_ancestor_breaks_s27_and_related_to_a_sibling_does_not(bench):
    bench.skos("Cats BT :Pets; RT :Dogs", "Dogs BT :Pets", "Pets BT :Animals", "Animals RT :Cats")
    assert bench.found("related-in-hierarchy") == [["Cats", "Animals"]]
    bench.fix("related-in-hierarchy")
    assert bench.linked("Cats", "related") == ["Dogs"]


def test_related_to_its_base_breaks_s27_as_the_export_has_it(bench):
    bench.rows("heading;RT", "Music--History;Music", "Music")
    assert bench.found("related-in-hierarchy") == [["Music--History", "Music"]]


def test_a_broader_link_that_skips_levels_is_redundant(bench):
    bench.skos("A BT :B, :D", "B BT :C", "C BT :D", "D")
    assert bench.found("redundant-broader") == [["A", "D", "B"]]
    bench.fix("redundant-broader")
    assert bench.linked("A", "broader") == ["B"]


def test_two_parents_in_one_cycle_do_not_make_each_other_redundant(bench):
    bench.skos("A BT :B, :C", "B BT :C", "C BT :B")
    assert bench.found("redundant-broader") == []


@pytest.mark.parametrize("link", ["BT", "RT"])
def test_a_link_to_itself_is_that_and_nothing_else(bench, link):
    bench.skos(f"A {link} :A, :B", "B")
    assert [(x.rule, len(x.headings)) for x in bench.vocabulary.check()] == [("self-link", 1)]
    bench.fix("self-link")
    assert [link.target.label for link in bench.vocabulary.heading("A").links] == ["B"]


def test_a_link_to_a_deprecated_heading_moves_to_its_one_successor(bench):
    bench.skos("Radios BT :Wireless", f"Wireless {RETIRED} :Radio", "Radio")
    assert bench.found("deprecated-link") == [["Radios", "Wireless", "Radio"]]
    bench.fix("deprecated-link")
    assert bench.linked("Radios", "broader") == ["Radio"]


def test_with_two_successors_a_person_must_choose(bench):
    bench.skos("A RT :Old", f"Old {RETIRED} :B, :C", "B", "C")
    assert bench.fixable("deprecated-link") == [False]


def test_deprecated_headings_may_link_to_each_other_and_to_successors(bench):
    bench.skos(f"Older BT :Old; {RETIRED} :New", f"Old {RETIRED} :New", "New")
    assert bench.found("deprecated-link") == []


@pytest.mark.parametrize(
    ("one", "other", "clash"),
    [
        ("exact", "broad", True),
        ("exact", "narrow", True),
        ("exact", "related", True),
        ("broad", "related", True),
        ("exact", "close", False),
        ("close", "broad", False),
    ],
)
def test_mappings_to_one_concept_clash_as_skos_says(bench, one, other, clash):
    bench.skos(f"A skos:{one}Match <http://x.example/1>; skos:{other}Match <http://x.example/1>")
    assert bench.found("mapping-clash") == [["A"]] * clash


def test_mappings_clash_from_their_two_ends_too(bench):
    bench.skos(
        "A skos:exactMatch :B",
        "B skos:broadMatch :A",
        "C skos:broadMatch :D",
        "D skos:narrowMatch :C",
    )
    assert bench.found("mapping-clash") == [["A"]]


def test_an_orphan_has_no_link_no_subdivided_heading_and_no_shared_context(bench):
    linked = ("Cats;Pets", "Pets", "Music", "Music--History", "C (Language)", "Java (Language)")
    bench.rows("heading;BT", *linked, "Zinc")
    assert bench.found("orphan") == [["Zinc"]]


def test_a_list_with_no_links_has_no_orphans(bench):
    assert bench.labels("Cats", "Zinc").found("orphan") == []


def test_many_orphans_are_one_finding(bench):
    bench.rows("heading;BT", "Cats;Pets", "Pets", *(f"Topic {n}" for n in range(12)))
    assert bench.messages("orphan") == ["12 of 14 headings are linked to no other."]


def test_a_cluster_apart_from_the_main_body_until_a_link_joins_it(bench):
    bench.skos("A BT :B", "B BT :C", "C", "X BT :Y", "Y")
    assert bench.found("disconnected-cluster") == [["X", "Y"]]
    bench.vocabulary.edit().link("X", "related", "A")
    assert bench.found("disconnected-cluster") == []


def test_siblings_that_are_all_related_but_not_two_of_many(bench):
    bench.skos("A BT :P; RT :B, :C", "B BT :P; RT :C", "C BT :P", "P")
    assert bench.found("related-siblings") == [["P", "A", "B", "C"]]
    bench.vocabulary.edit().unlink("B", "related", "C")
    assert bench.found("related-siblings") == []


def test_implied_headings_come_most_used_first(bench):
    bench.rows("heading;BT", "Cats;Animals", "Music--History", "Music--Scores", "Cats--Food")
    assert bench.messages("implied-heading") == [
        "“Music” is there because headings are subdivided from it (2).",
        "“Animals” is there because it is linked with “Cats”.",
    ]
    bench.vocabulary.fix(bench.vocabulary.check("implied-heading")[0])
    bench.fix("implied-heading")
    assert {heading.status for heading in bench.vocabulary} == {"established"}


def test_an_only_pair_of_siblings(bench):
    bench.skos("A BT :P; RT :B", "B BT :P", "P")
    assert bench.found("related-siblings") == [["P", "A", "B"]]


def test_titles_left_on_a_deprecated_heading_go_to_its_successor(bench):
    bench.labels("Cookery", "Cooking").vocabulary.edit().deprecate("Cookery", "Cooking")
    assert bench.found("deprecated-subject") == []
    bench.marc(
        ["245 00$aOne", "650 _0$aCookery", "650 _0$aCookery$zFrance"],
        ["245 00$aTwo", "650 _0$aCookery$zFrance"],
        kind="a",
    )
    assert bench.messages("deprecated-subject") == [
        "“Cookery” was replaced by “Cooking”, but titles still have it as a subject (2)."
    ]
    bench.fix("deprecated-subject")
    assert bench.vocabulary.titles("Cooking", below=True).total == 2

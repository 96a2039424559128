"""What an ontologist finds on opening the compact profile."""

import owlready2
import pytest
from rdflib import OWL, RDF, RDFS, SKOS, Literal, URIRef

import spreadsheets
from benchmarks.reasoning import answers
from ontology_builder.writers.owl import gatherers


@pytest.fixture
def atlas(vocabulary):
    editor = vocabulary.edit()
    for label in ("France", "United States"):
        editor.create(label, kind="place")
    editor.create("Rivers")
    editor.create("Brittany", kind="place", broader=["France"])
    editor.create("Rance River", kind="place", broader=["Brittany", "Rivers"])
    body = "United States. Department of Agriculture"
    editor.create(body, kind="corporate", broader=["United States"])
    for label in (
        *("Music--France--15th century", "Dance--France", "Art--Italy--15th century"),
        *("Brittany--Maps", "Louvre (Paris, France)"),
    ):
        editor.create(label)
    return vocabulary


def node(graph, label):
    found = graph.subjects(RDFS.label, Literal(label, "en"))
    return next(x for x in found if (x, RDF.type, OWL.Class) in graph)


def supers(graph, label):
    def name(x):
        texts = list(graph.objects(x, RDFS.label))
        return str(max(texts, key=lambda text: text.language == "en")) if texts else "anything"

    return {
        name(x)
        if isinstance(x, URIRef)
        else f"{name(graph.value(x, OWL.onProperty))} {name(graph.value(x, OWL.someValuesFrom))}"
        for x in graph.objects(node(graph, label), RDFS.subClassOf)
    }


def test_the_top_is_a_class_for_each_kind_and_few_others(store_of, graph_of):
    graph = graph_of(store_of(*spreadsheets.samples()), "x.owl")
    roots = [
        x
        for x in graph.subjects(RDF.type, OWL.Class)
        if not any(isinstance(up, URIRef) for up in graph.objects(x, RDFS.subClassOf))
    ]
    assert node(graph, "Topic heading") in roots
    assert len(roots) <= 10
    assert [x for x in roots if "localhost" in x] == []


def test_a_place_or_a_body_is_a_part_of_its_broader_term(atlas, graph_of):
    graph = graph_of(atlas, "x.owl")
    assert supers(graph, "United States. Department of Agriculture") == {
        "Corporate heading",
        "part of United States",
        "…--United States",
    }
    assert supers(graph, "Rance River") == {"Rivers", "part of Brittany", "…--Rance River"}
    assert "France" not in supers(graph, "Brittany--Maps")


def test_the_pairwise_profile_keeps_every_bt_a_superclass(atlas, graph_of):
    graph = graph_of(atlas, "x.owl", profile="pairwise")
    assert supers(graph, "Brittany") == {"France"}
    assert supers(graph, "France") == set()


def test_a_reasoner_gathers_all_about_a_place_or_a_century(atlas, java):
    ontology = atlas.to_owlready2()
    owlready2.sync_reasoner_hermit(ontology.world, debug=0)

    def gathered(label):
        # owlready2 records what is inferred of a class that is also an individual as its type.
        graph = ontology.world.as_rdflib_graph()
        direct = [node(graph, label), *graph.subjects(RDF.type, node(graph, label))]
        below = {x for own in direct for x in graph.transitive_subjects(RDFS.subClassOf, own)}
        return {
            str(graph.value(x, RDFS.label)) for x in below if (x, RDF.type, SKOS.Concept) in graph
        }

    assert gathered("…--15th century") == {
        "Music--France--15th century",
        "Art--Italy--15th century",
    }
    assert gathered("…--France") == {
        *("Music--France--15th century", "Dance--France", "Louvre (Paris, France)"),
        *("France", "Brittany", "Brittany--Maps", "Rance River"),
    }


def test_the_reasoner_answers_as_the_facets_do(vocabulary, sheet, java):
    vocabulary.import_files(
        sheet(
            "Heading;Geographic;Chronological;Kind;BT",
            *("Music;Greece--Crete;19th century;;", "Music;Crete--Chania;1878-1960;;"),
            *("Crete (Greece);;1453-1821;place;", "Kissos (Crete);;1866;place;"),
            *("Revolt, 1897;;;;Crete (Greece)", "Rebels;;;;Revolt, 1897", "Rebels;Italy;;;"),
            *("Houses;Italy--Chania;1900-1950;;", "Chania;;1850;place;", "Art;Greece;1500-1899;;"),
        )
    )
    places = ("Greece", "Crete", "Italy", "Chania", "Kissos")
    found = list(answers(vocabulary, [(x, y) for x in places for y in (15, 17, 19, 20)]))
    assert [inferred for inferred, _ in found] == [listed for _, listed in found]
    assert len(found[6][0]) == 7  # Crete in the 19th century


def test_only_the_most_shared_subdivisions_are_defined(atlas, graph_of, monkeypatch):
    atlas.edit().create("Wine--15th century--Maps")
    monkeypatch.setattr(gatherers, "MOST_DEFINED", 1)
    graph = graph_of(atlas, "x.owl")
    assert list(graph.subjects(OWL.equivalentClass)) == [node(graph, "…--15th century")]


def test_parts_come_back_as_broader_terms_and_the_top_as_nothing(atlas, exported, store_of):
    copy = store_of(exported(atlas, "x.owl"))
    assert [x.label.text for x in copy] == [x.label.text for x in atlas]
    assert [x.label for x in copy.heading("Rance River").linked("broader")] == [
        "Brittany",
        "Rivers",
    ]


def test_a_class_made_under_a_kind_has_that_kind(atlas, graph_of, tmp_path):
    graph, new = graph_of(atlas, "x.owl"), URIRef("http://localhost:8000/compact#Peru")
    graph.add((new, RDF.type, OWL.Class))
    graph.add((new, RDFS.label, Literal("Peru", "en")))
    graph.add((new, RDFS.subClassOf, node(graph, "Place heading")))
    graph.add((new, RDFS.subClassOf, node(graph, "…--France")))
    graph.serialize(tmp_path / "edited.ttl")
    atlas.import_files(tmp_path / "edited.ttl")
    assert (atlas.heading("Peru").kind, atlas.heading("Peru").links) == ("place", ())


def test_a_label_with_dashes_inside_a_part_comes_back_unchanged(vocabulary, sheet, tmp_path):
    vocabulary.import_files(sheet("Heading", r"Rivers\-\-and lakes"))
    assert [heading.label.parts for heading in vocabulary] == [["Rivers--and lakes"]]
    vocabulary.export(tmp_path / "x.owl")
    assert vocabulary.import_files(tmp_path / "x.owl").change is None

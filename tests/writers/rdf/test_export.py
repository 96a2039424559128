import logging

import pytest
import rdflib
import skosify
from rdflib import DCTERMS, FOAF, OWL, RDF, RDFS, SKOS, Literal, Namespace, URIRef
from rdflib.compare import isomorphic

import ontology_builder
import spreadsheets
from ontology_builder.model import Attribute, Label, Mapping, Note
from ontology_builder.model.records import Location, Record, Reference, StatedLink
from ontology_builder.store.queries import terms
from ontology_builder.writers.rdf import linked_data

HD = Namespace("urn:subject-headings:model#")
MADS = Namespace("http://www.loc.gov/mads/rdf/v1#")
BF = Namespace("http://id.loc.gov/ontologies/bibframe/")
AT = Location("records")


def concept(graph, label, lang="en"):
    return graph.value(None, SKOS.prefLabel, Literal(label, lang=lang), any=False)


def skosify_findings(graph, caplog):
    with caplog.at_level(logging.WARNING):
        skosify.check.hierarchy_cycles(graph)
        skosify.check.disjoint_relations(graph)
        skosify.check.hierarchical_redundancy(graph)
        skosify.check.preflabel_uniqueness(graph, "shortest")
        skosify.check.label_overlap(graph)
    return caplog.messages


def test_a_heading_is_a_concept_with_its_labels_links_and_notes(music, graph_of):
    graph = graph_of(music)
    node = concept(graph, "Music")
    assert node == concept(graph, "Μουσική", "el")
    assert graph.value(node, SKOS.altLabel) == Literal("Tonal art", lang="en")
    assert graph.value(node, SKOS.broader) == concept(graph, "Arts")
    assert (concept(graph, "Arts"), SKOS.narrower, node) in graph
    assert (concept(graph, "Dance"), SKOS.related, node) in graph
    assert graph.value(node, RDFS.seeAlso) == concept(graph, "Acoustics")
    assert str(graph.value(node, SKOS.scopeNote)) == "Works on the art of sound."
    assert len(set(graph.subjects(RDF.type, SKOS.Concept))) == music.stats()["headings"]


def test_a_subdivided_heading_has_its_base_as_broader_and_its_parts_in_order(music, graph_of):
    graph = graph_of(music)
    node = concept(graph, "Music--France--Scores")
    assert list(graph.objects(node, SKOS.broader)) == [concept(graph, "Music--France")]
    parts = [
        (str(graph.value(part, MADS.authoritativeLabel)), graph.value(part, RDF.type))
        for part in graph.items(graph.value(node, MADS.componentList))
    ]
    assert parts == [("Music", MADS.Topic), ("France", MADS.Geographic), ("Scores", MADS.GenreForm)]
    shared = graph.value(concept(graph, "Dance--France"), HD.subdivision)
    assert (node, HD.subdivision, shared) in graph
    assert str(graph.value(shared, RDFS.label)) == "France"


def test_a_qualifier_leads_to_its_heading_or_else_to_a_context(music, graph_of):
    graph = graph_of(music)
    assert graph.value(concept(graph, "Lyre (Music)"), HD.inContextOf) == concept(graph, "Music")
    context = graph.value(concept(graph, "C (Programming language)"), HD.inContextOf)
    assert set(graph.objects(context, RDF.type)) == {HD.Context}


def test_the_scheme_has_the_chosen_iri_and_title_and_names_its_top_concepts(music, graph_of):
    graph = graph_of(music, base_iri="https://library.example/s/", title='Θέματα & "co"')
    scheme = URIRef("https://library.example/s/")
    assert str(graph.value(scheme, DCTERMS.title)) == 'Θέματα & "co"'
    concepts = set(graph.subjects(SKOS.inScheme, scheme))
    tops = {node for node in concepts if (node, SKOS.broader, None) not in graph}
    assert concept(graph, "Arts").startswith(scheme)
    assert set(graph.objects(scheme, SKOS.hasTopConcept)) == tops
    assert set(graph.subjects(SKOS.topConceptOf, scheme)) == tops


@pytest.mark.parametrize("name", ["export.rdf", "export.nt", "export.jsonld"])
def test_every_syntax_has_the_same_triples(music, graph_of, name):
    assert isomorphic(graph_of(music, name), graph_of(music))


@pytest.mark.parametrize("how_many", [1, None], ids=["Ionian list", "demo"])
def test_skosify_finds_nothing_in_the_samples(store_of, graph_of, caplog, how_many):
    graph = graph_of(store_of(*spreadsheets.samples()[:how_many]))
    assert len(set(graph.subjects(RDF.type, SKOS.Concept))) >= 368
    assert skosify_findings(graph, caplog) == []


def test_a_base_stays_broader_where_a_bt_leads_to_it_as_well(store_of, sheet, graph_of, caplog):
    graph = graph_of(store_of(sheet("Heading;BT", "Law--Sources;Law--History")))
    assert (concept(graph, "Law--Sources"), SKOS.broader, concept(graph, "Law")) in graph
    assert [finding.split()[0] for finding in skosify_findings(graph, caplog)] == ["Redundant"]


def test_a_base_causes_no_clash_with_an_rt_and_no_cycle(store_of, sheet, graph_of, caplog):
    rows = ("Heading;BT;RT", "Law;Justice", "Law--History;;Justice", "Botany;Botany--Study")
    graph = graph_of(store_of(sheet(*rows)))
    assert skosify_findings(graph, caplog) == []
    assert (concept(graph, "Justice"), HD.related, concept(graph, "Law--History")) in graph
    assert (concept(graph, "Law--History"), SKOS.broader, concept(graph, "Law")) in graph
    assert (concept(graph, "Botany"), SKOS.broader, concept(graph, "Botany--Study")) in graph
    inverse = {(o, s) for s, o in graph.subject_objects(SKOS.narrower)}
    assert inverse == set(graph.subject_objects(SKOS.broader))


def test_nor_does_it_where_no_broader_term_is_subdivided(store_of, sheet, graph_of, caplog):
    graph = graph_of(store_of(sheet("Heading;BT;RT", "Law;Justice", "Law--History;;Justice")))
    assert skosify_findings(graph, caplog) == []
    ends = concept(graph, "Justice"), concept(graph, "Law--History")
    assert set(graph.subject_objects(HD.related)) == {ends, ends[::-1]}


def test_a_clash_that_the_source_states_is_written_as_stated(store_of, sheet, graph_of):
    graph = graph_of(store_of(sheet("Heading;BT;RT", "Law;Justice;Justice", "Law--History")))
    assert (concept(graph, "Law"), SKOS.related, concept(graph, "Justice")) in graph


def test_two_builds_give_identical_files(tmp_path):
    for out in ("one", "two"):
        ontology_builder.build(*spreadsheets.samples(), out=tmp_path / out)
    for name in ("headings.skos.ttl", "headings.owl"):
        assert (tmp_path / "one" / name).read_bytes() == (tmp_path / "two" / name).read_bytes()


def test_a_name_has_its_mads_type_and_an_agent(store_of, graph_of):
    attributes = [Attribute("birth_date", "1883", "edtf"), Attribute("identifier", "7", "viaf")]
    name = Record(AT, [Label("Kazantzakis, Nikos", (), "en")], "person", attributes=attributes)
    graph = graph_of(store_of(records=[name]))
    node = concept(graph, "Kazantzakis, Nikos")
    agent = graph.value(node, FOAF.focus)
    assert (node, RDF.type, MADS.PersonalName) in graph
    assert graph.value(agent, RDF.type) == BF.Person
    assert graph.value(agent, MADS.birthDate) == Literal("1883")
    assert graph.value(agent, RDFS.seeAlso) == URIRef("http://viaf.org/viaf/7")


@pytest.mark.parametrize("name", ["export.ttl", "export.owl"])
def test_drafts_staff_notes_and_addresses_are_not_published(store_of, exported, name):
    draft = Label("Secret draft", (), "en")
    person = Record(
        AT,
        [Label("Doe, Jane", (), "en")],
        "person",
        notes=[Note("staff", "Secret note")],
        attributes=[Attribute("address", "Secret street")],
        links=[StatedLink("broader", Reference(draft), "Secret role")],
    )
    vocabulary = store_of(records=[person, Record(AT, [draft], status="draft")])
    path = exported(vocabulary, name)
    assert "Doe, Jane" in path.read_text()
    assert "Secret" not in path.read_text()
    assert vocabulary.heading("Secret draft").id not in path.read_text()
    assert b"Secret" not in linked_data.heading_rdf(
        vocabulary.store, vocabulary.heading("Doe, Jane"), "ttl"
    )
    before = vocabulary.store.revision
    vocabulary.import_files(path)
    assert vocabulary.store.revision == before


def test_a_deprecated_heading_names_its_successor_and_is_no_top_concept(store_of, graph_of):
    link = StatedLink("replaced_by", Reference(Label("Airplanes", (), "en")))
    old = Record(AT, [Label("Aeroplanes", (), "en")], status="deprecated", links=[link])
    graph = graph_of(store_of(records=[old]))
    node = concept(graph, "Aeroplanes")
    assert graph.value(node, OWL.deprecated) == Literal(True)
    assert graph.value(node, DCTERMS.isReplacedBy) == concept(graph, "Airplanes")
    assert (None, SKOS.hasTopConcept, node) not in graph


@pytest.mark.parametrize("name", ["branch.ttl", "branch.owl"])
def test_a_branch_has_its_ancestors_and_points_to_nothing_else(music, graph_of, name):
    graph = graph_of(music, name, under="Music--France")
    labelled = SKOS.prefLabel if name.endswith("ttl") else RDFS.label
    labels = {str(graph.value(x, labelled)) for x in graph.subjects(RDF.type, SKOS.Concept)}
    assert labels == {"Arts", "Music", "Music--France", "Music--France--Scores"}
    ours = {x for x in graph.objects() if x.startswith("http://localhost")}
    assert ours <= set(graph.subjects(RDF.type))


def test_collections_are_written_and_narrowed_to_a_branch(store_of, turtle, graph_of):
    vocabulary = store_of(
        turtle("""
            :a skos:prefLabel "A"@en . :b skos:prefLabel "B"@en .
            :both a skos:OrderedCollection ; skos:memberList (:b :a) .
            :other a skos:Collection ; skos:member :b .""")
    )
    both, a, b = (URIRef(f"http://example.org/{name}") for name in ("both", "a", "b"))
    graph = graph_of(vocabulary)
    assert list(graph.items(graph.value(both, SKOS.memberList))) == [b, a]
    assert set(graph_of(vocabulary, under="A").subject_objects(SKOS.member)) == {(both, a)}


def test_odd_iris_tags_and_characters_are_mended_and_remarked_on(store_of, tmp_path):
    odd = Record(
        AT,
        [Label("Bell\x07 <&> ]]>", (), "en-a")],
        iri="http://example.org/a b",
        mappings=[Mapping("exact", "no iri"), Mapping("close", "http://example.org/?a=1&b=[2]")],
    )
    remarks = store_of(records=[odd]).export(tmp_path / "odd.rdf")
    graph = rdflib.Graph().parse(tmp_path / "odd.rdf")
    node = concept(graph, "Bell  <&> ]]>")
    assert node == URIRef("http://example.org/a%20b")
    assert graph.value(node, SKOS.closeMatch) == URIRef("http://example.org/?a=1&b=%5B2%5D")
    assert [remark.split()[0] for remark in sorted(remarks)] == [
        "Characters",
        "Its",
        "Malformed",
        "Mappings",
        "XML",
    ]


def test_linked_data_adds_up_to_the_export(music, graph_of):
    store = music.store
    documents = [
        linked_data.scheme_rdf(store, "ttl"),
        *(linked_data.heading_rdf(store, heading, "ttl") for heading in list(music)),
        *(linked_data.subdivision_rdf(store, x, "ttl") for x in terms.iter_subdivisions(store)),
        *(linked_data.context_rdf(store, x, "ttl") for x in terms.iter_contexts(store)),
    ]
    graph = rdflib.Graph()
    for document in documents:
        graph.parse(data=document, format="turtle")
    assert isomorphic(graph, graph_of(music))


def test_a_branch_does_not_follow_a_link_through_a_draft(vocabulary, tmp_path):
    editor = vocabulary.edit()
    editor.create("Music")
    editor.create("Music--History", draft=True)
    editor.create("Discography", broader=["Music--History"])
    vocabulary.export(tmp_path / "music.ttl", under="Music")
    text = (tmp_path / "music.ttl").read_text()
    assert ('"Music"' in text, "Discography" in text) == (True, False)

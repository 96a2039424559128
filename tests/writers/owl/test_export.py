import owlready2
import pytest
from rdflib import OWL, RDF, RDFS, SKOS, Literal, Namespace, URIRef

import spreadsheets
from ontology_builder.errors import ExportError
from ontology_builder.model import Attribute, Label, Mapping, Note, Subdivision
from ontology_builder.model.records import Location, Record, Reference, StatedLink
from ontology_builder.writers.owl import pairwise
from ontology_builder.writers.owl.ascii_names import Names, readable

HD = Namespace("urn:subject-headings:model#")
PAIRWISE = Namespace("http://localhost:8000/pairwise#")
profiles = pytest.mark.parametrize("profile", ["compact", "pairwise"])


def named(graph, label, type_=OWL.Class):
    (found,) = (
        node for node, text in graph.subject_objects(RDFS.label)
        if str(text) == label and (node, RDF.type, type_) in graph
    )  # fmt: skip
    return found


def english(graph, node):
    return str(max(graph.objects(node, RDFS.label), key=lambda text: text.language == "en"))


def parents(graph, label):
    found = graph.objects(named(graph, label), RDFS.subClassOf)
    return {english(graph, node) for node in found if isinstance(node, URIRef)}


def restrictions(graph, label):
    return {
        tuple(english(graph, graph.value(node, x)) for x in (OWL.onProperty, OWL.someValuesFrom))
        for node in graph.objects(named(graph, label), RDFS.subClassOf)
        if not isinstance(node, URIRef)
    }


@profiles
def test_a_topical_subdivision_narrows_and_the_others_stand_beside(music, graph_of, profile):
    graph = graph_of(music, "x.owl", profile=profile)
    assert parents(graph, "Music") == {"Arts"}
    assert parents(graph, "Music--History") == {"Music"}
    assert parents(graph, "Music--History--20th century") == {"Music"}
    assert parents(graph, "Music--History--Sources--France") == {"Music--History"}
    assert parents(graph, "Music--France") == {"Arts"}
    assert parents(graph, "Music--France--Scores") == {"Arts"}
    assert parents(graph, "Dance--France") == ({"Dance"} if profile == "compact" else set())


def test_a_prefix_that_holds_the_last_topical_subdivision_is_passed_over(store_of, sheet, graph_of):
    rows = ("Heading;Topical;Geographic", "Art;Study", "Art;Study--Law", "Art;Study--Law;Peru")
    assert parents(graph_of(store_of(sheet(*rows)), "x.owl"), "Art--Study--Law--Peru") == {
        "Art--Study"
    }


@profiles
def test_nesting_puts_each_heading_under_its_base(music, graph_of, profile):
    graph = graph_of(music, "x.owl", profile=profile, nest=True)
    assert parents(graph, "Music--History--20th century") == {"Music--History"}
    assert parents(graph, "Music--France") == {"Music"}


def test_the_ionian_history_is_under_its_main_heading_and_belgium_beside_it(store_of, graph_of):
    graph = graph_of(store_of(spreadsheets.samples()[0]), "x.owl")
    main = "AVANT-GARDE (ΑΙΣΘΗΤΙΚΗ)"
    assert parents(graph, f"{main}--ΙΣΤΟΡΙΑ--20ός αιώνας") == {main}
    assert parents(graph, f"{main}--ΒΕΛΓΙΟ") == parents(graph, main)


def test_compact_classes_are_concepts_that_assert_their_subdivisions(music, graph_of):
    graph = graph_of(music, "x.owl")
    node, france = named(graph, "Music--France"), named(graph, "France", OWL.SymmetricProperty)
    assert restrictions(graph, "Music--France") == {("France", "Music")}
    assert restrictions(graph, "Lyre (Music)") == {("in context of", "Music")}
    assert set(graph.objects(node, RDF.type)) == {OWL.Class, OWL.NamedIndividual, SKOS.Concept}
    assert (node, HD.subdivision, france) in graph
    assert (named(graph, "Dance"), SKOS.related, named(graph, "Music")) in graph
    assert (named(graph, "Music"), RDFS.seeAlso, named(graph, "Acoustics")) in graph


def test_pairwise_restricts_every_pair_and_every_link_both_ways(music, graph_of):
    graph = graph_of(music, "x.owl", profile="pairwise")
    assert ("France", "Music--France") in restrictions(graph, "Dance--France")
    assert ("France", "Dance--France") in restrictions(graph, "Music--France")
    assert ("France", "Music--France") not in restrictions(graph, "Music--France")
    assert restrictions(graph, "Music") == {("related", "Dance"), ("seeAlso", "Acoustics")}
    assert restrictions(graph, "Acoustics") == {("seeAlso", "Music")}
    individual = graph.value(None, RDF.type, PAIRWISE.music)
    assert graph.value(individual, PAIRWISE.authgr) == Literal("Μουσική")
    assert graph.value(individual, PAIRWISE.uf) == Literal("Tonal art")


def test_a_latin_variant_in_a_greek_list_is_an_english_variant(store_of, sheet, graph_of):
    greek = store_of(sheet("Επικεφαλίδα;UF", "ΙΣΤΟΣ;Web|Δίκτυο"))
    graph = graph_of(greek, "x.owl", profile="pairwise")
    assert str(graph.value(PAIRWISE.istos_heading, PAIRWISE.uf)) == "Web"
    assert str(graph.value(PAIRWISE.istos_heading, PAIRWISE.ufgr)) == "Δίκτυο"


@pytest.mark.parametrize(
    ("labels", "name"),
    [
        (
            {"el": "Άλλο", "en": "Part songs, French--15th century--Scores"},
            "part_songs_comma_french_dash_15th_century_dash_scores",
        ),
        ({"en": "C++ (Language)"}, "c_plus_plus_lpare_language_rpare_"),
        ({"en": "SPSS/PC"}, "spss_slash_pc"),
        ({"el": "ΜΟΥΣΙΚΗ--Ελλάδα"}, "mousiki_dash_ellada"),
        ({"en": "20th century"}, "h_20th_century"),
    ],
)
def test_pairwise_names_are_readable_ascii(labels, name):
    assert readable(labels) == name


def test_a_name_is_never_given_twice_nor_taken_from_an_individual():
    names = Names(["uf"])
    taken = [names.take(wanted, "_heading") for wanted in ("uf", "a", "a", "a_2", "a_heading")]
    assert taken == ["uf_2", "a", "a_2", "a_2_2", "a_heading_2"]


def test_pairwise_is_refused_past_its_limit_but_not_for_a_small_branch(
    music, tmp_path, monkeypatch
):
    monkeypatch.setattr(pairwise, "MOST_PAIRS", 5)
    with pytest.raises(ExportError, match=r"17 pairs.*--profile compact"):
        music.export(tmp_path / "x.owl", profile="pairwise")
    assert not (tmp_path / "x.owl").exists()
    music.export(tmp_path / "x.owl", profile="pairwise", under="Music--France")
    assert (tmp_path / "x.owl").exists()


@pytest.fixture
def awkward(store_of):
    """The demo, with names, a cycle, and text and IRIs that no one should have typed."""

    def record(text, *args, lang="en", **more):
        return Record(Location("records"), [Label(text, (), lang)], *args, **more)

    def link(type_, text, designator=""):
        return [StatedLink(type_, Reference(Label(text, (), "en")), designator)]

    twice = (Subdivision("History", "topical"),) * 2
    records = [
        record("Hen", links=link("broader", "Egg")),
        record("Egg", links=link("broader", "Hen") + link("related", "Egg")),
        record("Self", links=link("broader", "Self")),
        record("Bell\x07 <&> \uffff", lang="en-a", notes=[Note("scope", '"\\\x1b', "el")]),
        record("Thing", iri=str(OWL.Thing), mappings=[Mapping("exact", "http://a b/c#d#e")]),
        record("Spaced", iri="http://example.org/a b?c=<d>&e", status="deprecated"),
        record("seeAlso", "place"),
        record("Homer", "person", attributes=[Attribute("birth_date", "-0800~", "edtf")]),
        record("Homer. Iliad", "name-title", links=link("creator", "Homer")),
        record("Ministry", "corporate", links=link("related", "Office", "Successor")),
        Record(Location("records"), [Label("日本", twice, "ja")]),
        Record(Location("records"), iri="urn:x:unlabelled"),
    ]
    return store_of(*spreadsheets.samples(), records=records)


@profiles
def test_everything_is_declared_and_labelled_and_nothing_is_imported(awkward, graph_of, profile):
    graph = graph_of(awkward, "x.owl", profile=profile)
    entities = {node for node in graph.subjects() if isinstance(node, URIRef)}
    used = set(graph.predicates()) | set(graph.objects(None, RDF.type))
    assert {x for x in used if x not in RDF and x not in RDFS and x not in OWL} <= entities
    assert [node for node in entities if (node, RDFS.label, None) not in graph] == []
    assert (None, OWL.imports, None) not in graph


@profiles
def test_the_owl_api_finds_it_to_be_owl_2_dl(awkward, exported, owlcheck, profile):
    result = owlcheck(exported(awkward, "x.owl", profile=profile))
    assert result.returncode == 0, result.stdout + result.stderr


@profiles
def test_owlready2_loads_it_with_nothing_to_mend(music, profile, capsys):
    properties = music.to_owlready2(profile=profile).object_properties()
    (france,) = (found for found in properties if "France" in map(str, found.label))
    assert owlready2.SymmetricProperty in france.is_a
    assert capsys.readouterr().err == ""


@profiles
def test_the_hermit_of_owlready2_finds_it_consistent(awkward, java, profile):
    ontology = awkward.to_owlready2(profile=profile)
    labels = {str(label) for found in ontology.classes() for label in found.label}
    assert {"Part songs", "Homer", "日本--History--History"} <= labels
    owlready2.sync_reasoner_hermit(ontology.world, debug=0)
    assert list(ontology.world.inconsistent_classes()) == []

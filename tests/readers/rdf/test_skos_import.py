import gzip

import pytest
import rdflib

from ontology_builder.errors import InputError
from ontology_builder.model import Attribute, Label, Mapping, Note, Subdivision
from ontology_builder.store.queries import headings

THESAURUS = """
    :s a skos:ConceptScheme ; skos:hasTopConcept :arts .
    :arts a skos:Concept ; skos:prefLabel "Arts"@en, "Τέχνες"@el ; skos:narrower :music .
    :music a skos:Concept ; skos:prefLabel "Music"@en ; skos:altLabel "Tonal art"@en ;
        skos:hiddenLabel "Musik"@en ; skos:broader :arts ; skos:related :dance ;
        skos:scopeNote "Sound."@en ; skos:closeMatch <http://other.example/1> ; skos:notation "78" .
    :dance a skos:Concept ; skos:prefLabel "Dance"@en ; skos:related :music ."""


def said(report):
    return "\n".join(notice.message for notice in report.notices)


def tree(vocabulary):
    return {(h.label.text, x.label) for h in vocabulary for x in h.linked("broader")}


@pytest.mark.parametrize("syntax", ["turtle", "nt", "xml", "pretty-xml", "json-ld", "nquads"])
@pytest.mark.parametrize("packed", [False, True])
def test_each_syntax_is_told_from_its_content(vocabulary, turtle, tmp_path, syntax, packed):
    graph = rdflib.Graph().parse(turtle(THESAURUS))
    if syntax == "nquads":
        data = graph.serialize(format="nt").replace(" .\n", " <urn:graph> .\n").encode()
    else:
        data = graph.serialize(format=syntax, encoding="utf-8")
    (tmp_path / "download").write_bytes(gzip.compress(data) if packed else data)
    report = vocabulary.import_files(tmp_path / "download")
    music = vocabulary.heading("Tonal art")
    assert (music.iri, music.status) == ("http://example.org/music", "established")
    assert [x.text for x in music.hidden] == ["Musik"]
    assert [(x.type, x.target.label) for x in music.links] == [
        ("broader", "Arts"),
        ("related", "Dance"),
    ]
    assert list(music.notes) == [Note("scope", "Sound.", "en")]
    assert list(music.mappings) == [Mapping("close", "http://other.example/1")]
    assert list(music.attributes) == [Attribute("notation", "78")]
    assert vocabulary.heading("Τέχνες").label.text == "Arts"
    assert [x for x in report.notices if x.level == "warning"] == []


@pytest.mark.parametrize("codec", ["utf-8-sig", "utf-16", "utf-32"])
def test_a_byte_order_mark_names_the_encoding(store_of, turtle, codec):
    path = turtle(THESAURUS)
    path.write_bytes(path.read_text("utf-8").encode(codec))
    assert store_of(path).heading("Τέχνες").iri == "http://example.org/arts"


def test_a_code_page_is_asked_for_and_not_guessed(store_of, turtle):
    path = turtle(THESAURUS)
    path.write_bytes(path.read_text("utf-8").encode("cp1253"))
    with pytest.raises(InputError, match=r"line 12: .*--encoding"):
        store_of(path)
    assert store_of(path, encoding="cp1253").heading("Τέχνες").label.text == "Arts"


def test_importing_twice_changes_nothing(store_of, turtle):
    vocabulary = store_of(turtle(THESAURUS))
    before = vocabulary.store.revision
    assert vocabulary.import_files(turtle(THESAURUS)).rows == {"unchanged": 3}
    assert vocabulary.store.revision == before


@pytest.mark.parametrize("together", [True, False])
@pytest.mark.parametrize("order", [1, -1])
def test_a_vocabulary_may_be_spread_over_files(store_of, turtle, order, together):
    files = [
        turtle(":a a skos:Concept ; skos:broader :b . :b a skos:Concept .", "tree.ttl"),
        turtle(':a skos:prefLabel "Air"@en . :b skos:prefLabel "Gas"@en .', "en.ttl"),
        turtle(':a skos:prefLabel "Αέρας"@el .', "el.ttl"),
    ][::order]
    vocabulary = store_of(*files) if together else store_of(files[0])
    for path in () if together else files[1:]:
        vocabulary.import_files(path)
    air = vocabulary.heading("Air")
    assert (air.labels["el"].text, air.status) == ("Αέρας", "established")
    assert [x.label for x in air.linked("broader")] == ["Gas"]
    assert vocabulary.stats()["headings"] == 2


def test_blank_nodes_of_different_files_stay_apart(store_of, turtle):
    text = ':{0} a skos:Concept ; skosxl:prefLabel _:x . _:x skosxl:literalForm "{0}"@en .'
    vocabulary = store_of(turtle(text.format("a"), "a.ttl"), turtle(text.format("b"), "b.ttl"))
    assert [(h.label.text, h.variants) for h in vocabulary] == [("a", ()), ("b", ())]


def test_skos_xl_labels_and_notes_that_are_resources_are_read(store_of, turtle):
    vocabulary = store_of(
        turtle("""
            :c a skos:Concept ; skosxl:prefLabel :l1 ; skosxl:altLabel :l2 ; skos:definition :d ;
                dct:source [ dct:bibliographicCitation "Smith, 1990" ] ;
                skos:scopeNote "<p>Sour &amp; <i>thin</i>.</p><p>Not whey.</p>"^^rdf:HTML .
            :l1 a skosxl:Label ; skosxl:literalForm "buttermilk"@en ; skos:notation "9513" .
            :l2 skosxl:literalForm "churn milk"@en .
            :d rdf:value "Left by churning."@en .""")
    )
    (heading,) = vocabulary
    assert (heading.label.text, heading.variants[0].text) == ("buttermilk", "churn milk")
    assert [note.text for note in heading.notes] == [
        "Left by churning.",
        "Smith, 1990",
        "Sour & thin. Not whey.",
    ]


def test_a_mads_record_gives_its_typed_parts_and_no_heading_for_each_part(store_of, turtle):
    vocabulary = store_of(
        turtle("""
            <http://id.loc.gov/authorities/subjects/sh85000001> a mads:Authority ;
                mads:authoritativeLabel "Crete--Maps--1990"@en ; mads:isMemberOfMADSScheme :lcsh ;
                mads:componentList (
                    [ a mads:Geographic ; mads:authoritativeLabel "Crete"@en ]
                    :maps
                    [ a mads:Temporal ; mads:authoritativeLabel "1990"@en ] ) ;
                mads:hasVariant [ a mads:Variant ; mads:variantLabel "Kriti"@en ] ;
                mads:hasBroaderAuthority :islands ; skos:editorial "Check."@en ;
                mads:hasSource [ mads:citationSource "Atlas" ; mads:citationNote "(p. 3)" ] .
            :maps a mads:Authority, mads:GenreForm ; mads:authoritativeLabel "Maps"@en .
            :islands a mads:Authority, mads:Topic ; mads:authoritativeLabel "Islands"@en .""")
    )
    heading = vocabulary.heading("sh85000001")
    parts = (Subdivision("Maps", "form"), Subdivision("1990", "chronological"))
    assert (heading.kind, heading.label) == ("place", Label("Crete", parts, "en"))
    assert [x.text for x in heading.variants] == ["Kriti"]
    assert [x[:2] for x in heading.notes] == [("editorial", "Check."), ("source", "Atlas (p. 3)")]
    assert [(x.label, x.status) for x in heading.linked("broader")] == [("Islands", "implied")]
    assert vocabulary.lookup("Maps") == []


def test_collections_keep_their_members_and_order_and_are_no_headings(store_of, turtle):
    vocabulary = store_of(
        turtle("""
            :a skos:prefLabel "A"@en ; skos:broader :list . :b skos:prefLabel "B"@en .
            :list a skos:OrderedCollection ; skos:prefLabel "L"@en ; skos:memberList (:b :a) .""")
    )
    (found,) = headings.collections(vocabulary.store)
    assert found[1:] == ({"en": "L"}, ("http://example.org/b", "http://example.org/a"), True)
    assert [(h.label.text, h.links) for h in vocabulary] == [("A", ()), ("B", ())]


@pytest.mark.parametrize(("lang", "expected"), [(None, ["el", "en"]), ("de", ["de", "de"])])
def test_a_label_with_no_language_takes_the_one_asked_for_or_its_script(
    vocabulary, turtle, lang, expected
):
    text = ':a a skos:Concept ; rdfs:label "Ήχος" . :b skos:prefLabel "Ton" .'
    report = vocabulary.import_files(turtle(text), lang=lang)
    assert [vocabulary.heading(x).label.lang for x in ("Ήχος", "Ton")] == expected
    assert ("their script: 2 " if lang is None else "--lang (de): 2 ") in said(report)


def test_english_is_primary_unless_another_language_is_clearly_more_used(store_of, turtle):
    def primary(only_czech):
        both = [f':b{n} skos:prefLabel "E{n}"@en, "C{n}"@cs .' for n in range(20)]
        czech = [f':c{n} skos:prefLabel "D{n}"@cs .' for n in range(only_czech)]
        return store_of(turtle("".join(both + czech))).heading("E1").label.lang

    assert (primary(1), primary(10)) == ("en", "cs")


def test_a_concept_with_no_preferred_label_is_kept_and_reported(vocabulary, turtle):
    report = vocabulary.import_files(turtle(":a a skos:Concept . [] a skos:Concept ."))
    assert [(h.iri, h.labels) for h in vocabulary] == [("http://example.org/a", {})]
    assert "http://example.org/a has no preferred label" in said(report)
    assert "neither an IRI nor a label" in report.rejected[0].cause


@pytest.mark.parametrize(
    ("text", "message"),
    [
        (':a :colour "red" .', "not understood are left out: http://example.org/colour (1)"),
        (':a skos:prefLable "B" .', "Undefined SKOS Resources) are left out: skos:prefLable"),
        (':a skos:broader "B" .', "should not have are left out: skos:broader"),
        (':a skos:prefLabel "B"@en .', "Inconsistent Preferred Labels"),
        (':a skos:altLabel "A"@en .', "Disjoint Labels Violation"),
        (':a skos:altLabel " "@en .', "Empty Labels"),
        (":a skos:changeNote [ :by :me ] .", "no text, such as records of changes"),
        (":x a :Book .", "not headings are left out: http://example.org/Book (1)"),
        (":o a owl:Ontology ; owl:imports :more .", "imports http://example.org/more, which"),
    ],
)
def test_what_was_not_understood_is_said(vocabulary, turtle, text, message):
    path = turtle(f':a a skos:Concept ; skos:prefLabel "A"@en . {text}')
    assert message in said(vocabulary.import_files(path))


def test_a_file_with_no_heading_says_what_it_holds(vocabulary, turtle):
    with pytest.raises(InputError, match=r"no heading.*skos:Concept.*example.org/Book \(1\)"):
        vocabulary.import_files(turtle(":x a :Book ."))


def test_a_vocabulary_s_own_subclasses_and_subproperties_of_skos_are_followed(store_of, turtle):
    vocabulary = store_of(
        turtle("""
            :Term a owl:Class ; rdfs:subClassOf skos:Concept . :Editor a owl:Class .
            :partOf rdfs:subPropertyOf skos:broader .
            :a a :Term ; skos:prefLabel "Hand"@en ; :partOf :b .
            :b a :Term ; skos:prefLabel "Arm"@en .""")
    )
    assert tree(vocabulary) == {("Hand", "Arm")}
    assert vocabulary.stats()["headings"] == 2


@pytest.mark.parametrize(
    ("links", "reported"),
    [
        (":a skos:broaderTransitive :b, :c . :b skos:broaderTransitive :c .", True),
        (":c skos:narrowerTransitive :a, :b . :b skos:narrowerTransitive :a .", True),
        (":a skos:broader :b ; skos:broaderTransitive :b, :c . :b skos:broader :c .", False),
        (":a skos:broader :b . :b skos:broader :c . :c skos:narrowerTransitive :a, :b .", False),
    ],
)
def test_transitive_links_give_the_direct_ones_and_no_more(vocabulary, turtle, links, reported):
    labels = "".join(f':{x} skos:prefLabel "{x}"@en .' for x in "abc")
    report = vocabulary.import_files(turtle(labels + links))
    assert tree(vocabulary) == {("a", "b"), ("b", "c")}
    assert ("Solely Transitively" in said(report)) == reported


def test_getty_s_own_hierarchy_is_used_only_where_it_gives_no_skos(store_of, turtle):
    vocabulary = store_of(
        turtle("""
            @prefix gvp: <http://vocab.getty.edu/ontology#> .
            :top a gvp:Facet ; skosxl:prefLabel [ skosxl:literalForm "Objects"@en ] .
            :a a gvp:Concept ; skos:prefLabel "vases"@en ; gvp:broaderPreferred :top .
            :b a gvp:Concept ; skos:prefLabel "urns"@en ; gvp:broader :guide ; skos:broader :a .""")
    )
    assert tree(vocabulary) == {("vases", "Objects"), ("urns", "vases")}


def test_the_properties_of_gnd_and_fast_are_read_as_skos(store_of, turtle):
    vocabulary = store_of(
        turtle("""
            @prefix g: <https://d-nb.info/standards/elementset/gnd#> .
            :a a g:SubjectHeading ; g:preferredNameForTheSubjectHeading "Laute" ;
                g:variantNameForTheSubjectHeading "Lauten" ; g:broaderTermGeneral :b .
            :b a g:SubjectHeading ; g:preferredNameForTheSubjectHeading "Zupfinstrument" .
            :c a <http://schema.org/Organization> ; skos:prefLabel "Uni" ; skos:inScheme :fast ;
                <http://schema.org/sameAs> <https://viaf.org/viaf/1> ."""),
        lang="de",
    )
    assert vocabulary.heading("Lauten").linked("broader")[0].label == "Zupfinstrument"
    body = vocabulary.heading("Uni")
    assert (body.kind, *body.mappings) == ("corporate", ("exact", "https://viaf.org/viaf/1"))


def test_a_graph_that_moves_to_disk_is_read_the_same(store_of, turtle, facts, monkeypatch):
    path = turtle(THESAURUS + ':arts skos:altLabel "Fine arts"@en .')
    in_memory = facts(store_of(path))
    monkeypatch.setattr("ontology_builder.readers.rdf.graph._SUBJECTS_IN_MEMORY", 1)
    assert facts(store_of(path)) == in_memory


def test_gemet(corpus, store_of):
    vocabulary = store_of(*sorted(corpus.glob("skos/gemet-*.rdf")))
    stats = vocabulary.stats()
    assert (stats["headings"], stats["implied"]) == (5208, 0)
    assert (stats["links"]["broader"], stats["links"]["related"]) == (5191, 1043)
    assert vocabulary.heading("leaf").labels["el"].text.startswith("φύλλο")


@pytest.mark.parametrize(
    ("name", "concepts"),
    [
        ("lcsh-government_policy.rdf", 551),  # Three more are subdivision records.
        ("yso-archaeology.ttl", 130),
        ("cycle.ttl", 4),
        ("dup.ttl", 7),
        ("xl.ttl", 1),
    ],
)
def test_each_concept_of_a_real_file_is_one_established_heading(corpus, store_of, name, concepts):
    stats = store_of(corpus / "skos" / name).stats()
    assert stats["headings"] - stats["implied"] == concepts

"""MARC and RDF as other systems write them, and as they need ours."""

import pymarc
import pytest
import rdflib

import spreadsheets
from ontology_builder import InputError, Vocabulary
from ontology_builder.model.names.pseudonyms import not_a_subject
from ontology_builder.search import Position, index_page

MADS = rdflib.Namespace("http://www.loc.gov/mads/rdf/v1#")
PREFIXES = """@prefix : <http://example.org/> .
@prefix skos: <http://www.w3.org/2004/02/skos/core#> .
@prefix dct: <http://purl.org/dc/terms/> . @prefix v: <http://id.nlm.nih.gov/mesh/vocab#> .
@prefix rdfs: <http://www.w3.org/2000/01/rdf-schema#> .
"""


@pytest.fixture
def marc(vocabulary, tmp_path):
    def read(*records):
        lines = [
            "=LDR  00000nz  a2200000n  4500\n" + "\n".join(f"={x}" for x in own) for own in records
        ]
        (tmp_path / "in.mrk").write_text("\n\n".join(lines).replace("#", "\\"), encoding="utf-8")
        return vocabulary.import_files(tmp_path / "in.mrk")

    return read


@pytest.fixture
def turtle(vocabulary, tmp_path):
    def read(text):
        (tmp_path / "in.ttl").write_text(PREFIXES + text, encoding="utf-8")
        return vocabulary.import_files(tmp_path / "in.ttl")

    return read


@pytest.mark.parametrize("start", ["http", "https"])
@pytest.mark.parametrize("marc_first", [True, False])
def test_an_iri_of_lc_and_its_010_are_one(vocabulary, marc, sheet, start, marc_first):
    path = sheet("id;Heading", f"{start}://id.loc.gov/authorities/subjects/sh85093587;Oak")
    steps = [
        lambda: marc(["010  ##$ash 85093587 ", "150  ##$aOak"]),
        lambda: vocabulary.import_files(path),
    ]
    for step in steps if marc_first else steps[::-1]:
        step()
    assert len(list(vocabulary)) == 1


def test_a_cancelled_number_finds_its_heading(vocabulary, marc):
    marc(["010  ##$ash 85000001 ", "150  ##$aOak trees"])
    before = vocabulary.heading("Oak trees").id
    marc(["010  ##$ash 85093587 $zsh 85000001 ", "150  ##$aOak"])
    assert [(heading.id, heading.label.text) for heading in vocabulary] == [(before, "Oak")]


def test_mappings_hidden_forms_slips_and_unknown_fields(vocabulary, marc):
    report = marc(
        [
            *(
                "001  1",
                "150  ##$aCafÃ©s$χHistory",
                "450  ##$wnnaa$aCoffee shops",
                "599  ##$aLocal",
            ),
            "750  #6$aRestaurants$4BM$0http://example.org/r",
        ]
    )
    heading = vocabulary.heading("Cafés--History")
    assert (list(heading.labels), [x.kind for x in heading.mappings]) == (["en"], ["broad"])
    assert ([x.text for x in heading.hidden], list(heading.variants)) == (["Coffee shops"], [])
    assert "599 (1)" in report.to_text()


def test_an_article_is_not_filed_and_survives_a_rename(vocabulary, marc, tmp_path):
    marc(["001  1", "130  #4$6880-01$aThe Book"], ["001  2", "150  ##$aMaps"])
    vocabulary.edit().rename("The Book", "The Codex", keep_old=False)
    page = index_page(vocabulary.store, "en", Position(), 5)
    assert ([(x.letter, x.text) for x in page.items], page.next.text) == (
        [("C", "The Codex")],
        "Maps",
    )
    vocabulary.export(tmp_path / "out.mrk")
    assert "=130  \\4$6880-01$aThe Codex" in (tmp_path / "out.mrk").read_text()


def test_a_real_person_may_be_a_subject_when_the_record_says_so(vocabulary, corpus):
    vocabulary.import_files(corpus / "marc21" / "lcnaf-1k.mrc")
    assert (
        not_a_subject(vocabulary.heading("Salonen, Esa-Pekka, 1958-"), vocabulary.heading) is None
    )


@pytest.mark.parametrize("flavour", ["marc21", "unimarc"])
def test_no_link_has_what_koha_would_misread(vocabulary, tmp_path, flavour):
    vocabulary.import_files(*spreadsheets.samples())
    vocabulary.export(tmp_path / "out.mrc", flavour)
    with (tmp_path / "out.mrc").open("rb") as file:
        records = list(pymarc.MARCReader(file, force_utf8=True))
    links = [field for record in records for field in record.fields if field.tag[0] == "5"]
    assert len(links) > 200
    assert [str(x) for x in links if x.get("9") or x.get("5") == "z"] == []
    with Vocabulary(tmp_path / "other.db", create=True) as other:
        other.import_files(tmp_path / "out.mrc")
        assert other.stats()["links"] == vocabulary.stats()["links"]


def test_a_scheme_gives_its_language_and_a_guide_term_is_passed(vocabulary, turtle):
    turtle(""":s a skos:ConceptScheme; dct:language <http://lexvo.org/id/iso639-3/fra> .
        :a a skos:Concept; skos:prefLabel "Chênes"; skos:broader :g .
        :g a skos:Collection; skos:prefLabel "<par espèce>"; skos:broader :b .
        :b a skos:Concept; skos:prefLabel "Arbres" .""")
    heading = vocabulary.heading("Chênes")
    assert (heading.label.lang, [x.label for x in heading.linked("broader")]) == ("fr", ["Arbres"])


def test_mesh(vocabulary, turtle):
    turtle(""":D1 a v:TopicalDescriptor; rdfs:label "Oaks"@en; v:broaderDescriptor :D2;
            v:preferredConcept :M1 .
        :D2 a v:TopicalDescriptor; rdfs:label "Trees"@en .
        :M1 a v:Concept; rdfs:label "Oaks"@en; v:scopeNote "A genus."@en; v:term :T1 .
        :T1 a v:Term; v:prefLabel "Quercus"@en .""")
    oaks, _ = vocabulary
    assert [x.text for x in (*oaks.variants, *oaks.notes)] == ["Quercus", "A genus."]
    assert [x.label for x in oaks.linked("broader")] == ["Trees"]


def test_stray_text_in_rdf_xml_is_named_by_its_line(vocabulary, tmp_path):
    (tmp_path / "in.rdf").write_text(
        f'<rdf:RDF xmlns:rdf="{rdflib.RDF}">\n<rdf:Description rdf:about="urn:a">\n'
        "<rdf:value>A</rdf:value> ;\n</rdf:Description></rdf:RDF>"
    )
    with pytest.raises(InputError, match="line 3"):
        vocabulary.import_files(tmp_path / "in.rdf")


def test_in_mads_a_heading_is_an_authority_and_a_name_title_has_its_parts(vocabulary):
    vocabulary.edit().create("Homer. Iliad", kind="name-title")
    graph = vocabulary.to_rdflib()
    node = graph.value(None, rdflib.RDF.type, MADS.NameTitle)
    assert (node, rdflib.RDF.type, MADS.Authority) in graph
    parts = (node, *graph.items(graph.value(node, MADS.componentList)))
    assert [str(graph.value(x, MADS.authoritativeLabel)) for x in parts] == [
        "Homer. Iliad",
        "Homer",
        "Iliad",
    ]

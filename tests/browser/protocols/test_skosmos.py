import json

import pytest
from rdflib import RDF, SKOS, Graph, Literal, URIRef
from rdflib.compare import isomorphic
from skosmos_client import SkosmosClient

from browser import create_app
from browser.protocols.skosmos import replies
from browser.shell import stores
from ontology_builder import Vocabulary

C = "http://thesaurus.example/c/"


@pytest.fixture
def skosmos(serve, library_app):
    return SkosmosClient(api_base=serve(library_app, url_prefix="/subjects") + "/subjects/rest/v1/")


@pytest.fixture
def rest(web):
    def get(path, **parameters):
        reply = web.get(f"/rest/v1/headings/{path}", query_string=parameters)
        assert reply.status_code == 200, reply.text
        return reply.json

    return get


def labels(concepts, key="prefLabel"):
    return [concept[key] for concept in concepts]


def test_the_client_reads_the_vocabulary(skosmos, library):
    assert [x["id"] for x in skosmos.vocabularies("en")] == ["headings"]
    about = skosmos.get_vocabulary("headings", lang="el")
    assert (about["defaultLanguage"], about["languages"]) == ("en", ["en", "el"])
    assert about["conceptschemes"][0]["uri"] == library.base
    for vocid in (None, "headings"):
        assert skosmos.types("el", vocid)[0] == {"uri": str(SKOS.Concept), "label": "Έννοια"}
    with pytest.raises(ValueError, match="no vocabulary"):
        skosmos.get_vocabulary("yso")


def test_the_client_searches(skosmos, library):
    assert skosmos.search("mus") == []
    assert skosmos.search("AQUA", lang="en", vocabs="headings") == [
        {
            "uri": C + "water",
            "type": ["skos:Concept"],
            "localname": "water",
            "prefLabel": "water",
            "altLabel": "aqua",
            "lang": "en",
            "vocab": "headings",
            "notation": "546",
        }
    ]
    assert labels(skosmos.search("μουσ*", lang="el")) == ["Μουσική", "Μουσική--Γαλλία"]
    assert skosmos.search("μουσ*", lang="en") == []
    assert labels(skosmos.search("*empire", maxhits=1, offset=1)) == ["Pottery--Byzantine Empire"]
    assert labels(skosmos.search("*", parent=C + "water")) == ["drizzle", "rain"]
    assert labels(skosmos.search("*ai*", parent=C + "water")) == ["rain"]
    assert labels(skosmos.search("", group=C + "wet", lang="el")) == ["βροχή", "νερό"]
    assert labels(skosmos.search("wat*", unique=False)) == ["water", "water"]
    assert labels(skosmos.search("wat*", unique=True, type_="skos:Concept")) == ["water"]
    assert skosmos.search("water", type_="skos:Collection") == []
    assert skosmos.search("moving*") == []  # Deprecated.
    assert labels(skosmos.search("tag*")) == [library.hostile]


def test_the_client_looks_up_labels(skosmos, library):
    assert [x["uri"] for x in skosmos.lookup("headings", "music")] == [library.uri("Music")]
    assert labels(skosmos.lookup("headings", "Ceramics", "en"), "altLabel") == ["Ceramics"]
    assert labels(skosmos.lookup("headings", "Νομοί", "el")) == ["Νομοί"]
    assert sorted(labels(skosmos.lookup("headings", "ΝΟΜΟΙ"))) == sorted(["Νόμοι", "Νομοί"])
    for label, lang in [("Mus*", None), ("Music", "el"), ("Secret music", None)]:
        with pytest.raises(ValueError, match="No concept has the label"):
            skosmos.lookup("headings", label, lang)


def test_the_client_walks_from_a_concept(skosmos, library):
    rain = skosmos.get_concept("headings", C + "rain")
    assert (rain.label(), rain.label("el"), rain.label("en-GB")) == ("rain", "βροχή", "rain")
    assert rain.broader("el") == [{"uri": C + "water", "prefLabel": "νερό"}]
    assert rain.narrower("el") == [{"uri": C + "drizzle", "prefLabel": "drizzle", "lang": "en"}]
    assert rain.broaderTransitive() == {
        C + "rain": {"uri": C + "rain", "prefLabel": "rain", "broader": [C + "water"]},
        C + "water": {"uri": C + "water", "prefLabel": "water"},
    }
    water = skosmos.get_concept("headings", C + "water")
    assert list(water.narrowerTransitive()) == [C + "water", C + "rain", C + "drizzle"]
    assert list(water.narrowerTransitive(limit=2)) == [C + "water", C + "rain"]
    assert labels(skosmos.get_concept("headings", library.uri("Operas")).related()) == ["Pottery"]


def test_the_client_reads_top_concepts_and_groups(skosmos, library):
    tops = {top["label"]: top for top in skosmos.top_concepts("headings", "en", library.base)}
    assert (tops["Arts"]["hasChildren"], tops["Laws"]["hasChildren"]) == (True, False)
    assert tops["water"]["notation"] == "546"
    assert not {"Music", "Moving-pictures", "Music--France"} & set(tops)
    assert skosmos.groups("headings", "en") == [
        {"uri": C + "fine", "prefLabel": "fine things", "hasMembers": True},
        {
            "uri": C + "wet",
            "prefLabel": "wet things",
            "hasMembers": True,
            "childGroups": [C + "fine"],
        },
    ]


def test_links_are_those_of_the_export(rest, exported):
    concepts = list(exported.subjects(RDF.type, SKOS.Concept))
    assert len(concepts) == 30
    for uri in concepts:
        for name in ("broader", "narrower", "related"):
            found = [URIRef(x["uri"]) for x in rest(name, uri=uri)[name]]
            assert sorted(found) == sorted(exported.objects(uri, SKOS[name]))
        for name in ("broader", "narrower"):  # There is a cycle among them.
            found = rest(f"{name}Transitive", uri=uri)[f"{name}Transitive"]
            assert set(map(URIRef, found)) == set(exported.transitive_objects(uri, SKOS[name]))
        for child in rest("children", uri=uri)["narrower"]:
            assert child["hasChildren"] == ((URIRef(child["uri"]), SKOS.narrower, None) in exported)


def test_hierarchy_gives_each_ancestor_with_its_children(rest, library):
    found = rest("hierarchy", uri=library.uri("Operas"))["broaderTransitive"]
    assert labels(found.values()) == ["Operas", "Music", "Arts"]
    arts = found[library.uri("Arts")]
    assert (arts["top"], labels(arts["narrower"], "label")) == (library.base, ["Music", "Pottery"])
    assert found[library.uri("Operas")]["broader"] == [library.uri("Music")]


def test_data_is_the_concept_with_its_neighbours_labels_in_any_syntax(web, exported):
    def get(**parameters):
        return web.get("/rest/v1/data", query_string={"uri": C + "rain", **parameters})

    graph = Graph().parse(data=get().data, format="xml")
    assert set(exported.cbd(URIRef(C + "rain"))) < set(graph) < set(exported)
    assert (URIRef(C + "water"), SKOS.prefLabel, Literal("νερό", "el")) in graph
    assert isomorphic(graph, Graph().parse(data=get(format="text/turtle").data))
    compact = get(format="application/ld json")
    assert isomorphic(graph, Graph().parse(data=compact.data, format="json-ld"))
    concept = compact.json["graph"][0]
    assert concept["broader"] == {"uri": C + "water"}
    assert {"lang": "el", "value": "βροχή"} in concept["prefLabel"]
    assert get(format="image/png").status_code == 406


def test_data_with_no_uri_is_the_whole_vocabulary(web):
    reply = web.get("/rest/v1/headings/data?format=text/turtle")
    assert reply.location == "http://localhost/download/headings.ttl"


def test_a_reply_is_json_ld(rest):
    graph = Graph().parse(
        data=json.dumps(rest("broader", uri=C + "rain", lang="el")), format="json-ld"
    )
    assert set(graph) == {
        (URIRef(C + "rain"), SKOS.broader, URIRef(C + "water")),
        (URIRef(C + "water"), SKOS.prefLabel, Literal("νερό", "el")),
    }


def test_search_adds_the_fields_asked_for(rest):
    fields = "narrower prefLabel altLabel scopeNote exactMatch unheard"
    (found,) = rest("search", query="water", labellang="en", fields=fields)["results"]
    assert found["narrower"] == [{"uri": C + "rain", "prefLabel": "rain"}]
    assert found["prefLabels"] == {"en": "water", "el": "νερό"}
    assert (found["altLabel"], found["scopeNote"]) == (["aqua"], ["The liquid."])
    assert found["exactMatch"] == [{"uri": "http://other.example/h2o"}]
    (found,) = rest("search", query="water", labellang="el")["results"]
    assert (found["prefLabel"], found["matchedPrefLabel"]) == ("νερό", "water")


def test_the_index_has_every_concept_under_its_letter(rest):
    letters = rest("index/", lang="el")["indexLetters"]
    assert {"Μ", "Ο", "0-9"} <= set(letters)
    by_letter = [x for one in letters for x in rest(f"index/{one}", lang="el")["indexConcepts"]]
    everything = rest("index/*", lang="el")["indexConcepts"]
    assert sorted(by_letter, key=str) == sorted(everything, key=str)
    assert len({x["uri"] for x in everything}) == rest("vocabularyStatistics")["concepts"]["count"]
    assert labels(rest("index/ό", lang="el")["indexConcepts"]) == ["Όπερες"]
    assert labels(rest("index/0-9")["indexConcepts"]) == ["3-D films"]
    (second,) = rest("index/A", limit=1, offset=2)["indexConcepts"]
    assert (second["altLabel"], second["prefLabel"]) == ("aqua", "water")


def test_group_members_and_changes(rest):
    assert labels(rest("groupMembers", uri=C + "wet")["members"]) == [
        "rain",
        "water",
        "fine things",
    ]
    assert rest("label", uri=C + "wet")["prefLabel"] == "wet things"
    assert labels(rest("modified", limit=1)["changeList"]) == ["Cooking"]
    assert {x["date"][-5:] for x in rest("new")["changeList"]} == {"+0000"}


def test_a_merged_concepts_uri_gives_the_survivor(rest, web, library):
    old = f"{library.base}headings/{library.ids['Aeroplanes']}"
    assert rest("label", uri=old)["uri"] == library.uri("Airplanes")
    assert rest("label", uri=C + "shower")["uri"] == C + "rain"
    for label in ("Mistake", "draft"):
        uri = f"{library.base}headings/{library.ids[label]}"
        assert web.get("/rest/v1/headings/label", query_string={"uri": uri}).status_code == 404


@pytest.mark.parametrize(
    ("path", "key"),
    [
        ("topConcepts", "topconcepts"),
        ("search?query=*&maxhits=99999", "results"),
        ("search?query=*r*", "results"),
        ("index/M", "indexConcepts"),
        ("modified", "changeList"),
    ],
)
def test_a_list_past_the_limit_says_where_it_goes_on(web, monkeypatch, path, key):
    url, found = f"/rest/v1/headings/{path}", []
    whole = web.get(url).json[key]
    monkeypatch.setattr(replies, "MOST", 2)
    while url:
        reply = web.get(url).json
        assert 1 <= len(reply[key]) <= 2
        found, url = found + reply[key], reply.get("next")
    assert found == whole
    assert len(whole) > 2


def test_the_vocabularys_id_is_a_setting(make_app, library_copy):
    client = make_app(library_copy).test_client()
    with Vocabulary(library_copy) as vocabulary:
        vocabulary.configure(vocabulary_id="ionian")
    assert client.get("/rest/v1/ionian/").json["id"] == "ionian"
    assert client.get("/rest/v1/headings/").status_code == 404


@pytest.mark.parametrize("path", ["vocabularyStatistics", "labelStatistics"])
def test_statistics_give_the_title_in_the_language_asked_for(library_copy, path):
    with Vocabulary(library_copy) as vocabulary:
        vocabulary.configure(title="Subjects")
        vocabulary.configure(lang="el", title="Θέματα")
    app = create_app(library_copy, TESTING=True)
    assert app.test_client().get(f"/rest/v1/headings/{path}?lang=el").json["title"] == "Θέματα"
    stores.close(app)

import copy

import pytest
from jsonschema import Draft202012Validator


def closed(schema):
    """The document lets later versions add keys. Today's replies must have none that it lacks."""
    if isinstance(schema, dict):
        for value in schema.values():
            closed(value)
        if "required" in schema and "properties" in schema:
            schema["additionalProperties"] = False
    elif isinstance(schema, list):
        for value in schema:
            closed(value)
    return schema


@pytest.fixture
def document(web):
    return web.get("/openapi.json", follow_redirects=True).json


@pytest.fixture
def api(web, document):
    """Gets a path of the document, and holds the reply to it."""
    strict = closed(copy.deepcopy(document))

    def get(path, status=200, *, client=web, id="", name="", **query):
        operation = strict["paths"][path]["get"]
        url = document["servers"][0]["url"] + path.format(id=id, name=name)
        reply = client.get(url, query_string=query)
        assert reply.status_code == status, reply.text
        schema = operation["responses"][str(status)]["content"][reply.mimetype]["schema"]
        Draft202012Validator({**schema, "components": strict["components"]}).validate(reply.json)
        return reply.json

    return get


def labels(page):
    return [item["label"] for item in page["items"]]


def test_the_document_has_every_route_and_sound_schemas(document, library_app):
    rules = {rule.rule for rule in library_app.url_map.iter_rules()}
    served = {x.removeprefix("/api/v1") for x in rules if x.startswith("/api/v1/")}
    documented = {path.replace("{", "<").replace("}", ">") for path in document["paths"]}
    assert served == documented | {"/openapi.json"}
    for schema in document["components"]["schemas"].values():
        Draft202012Validator.check_schema(schema)


@pytest.mark.parametrize("lang", ["en", "el"])
def test_all_that_can_be_reached_fits_the_document(api, lang):
    everything = api("/headings", limit=500, facets=500, lang=lang)
    assert everything["total"] == len(everything["items"]) == api("/")["headings"]
    for ref in everything["items"]:
        heading = api("/headings/{id}", id=ref["id"], lang=lang)
        api("/headings/{id}/sharing", id=ref["id"], lang=lang)
        used = {
            "subdivisions": [use["subdivision"] for use in heading["subdivisions"]],
            "contexts": heading["contexts"],
        }
        for kind, terms in used.items():
            for term in terms:
                assert api(f"/{kind}/{{id}}", id=term["id"], lang=lang) == term
                assert api(f"/{kind}/{{id}}/headings", id=term["id"])["total"] == term["headings"]
    for name, facet in everything["facets"].items():
        assert api("/facets/{name}", name=name, lang=lang)["items"] == facet["values"]


def test_a_heading_has_its_typed_parts_in_the_language_asked_for(api, library):
    found = api("/headings/{id}", id=library.ids["Music--History--France--19th century"])
    assert [(x["text"], x["kind"], x["guessed"]) for x in found["subdivisions"]] == [
        ("History", "topical", False),
        ("France", "geographic", False),
        ("19th century", "chronological", False),
    ]
    assert found["main"]["heading"]["id"] == found["base"]["id"] == library.ids["Music"]
    greek = api("/headings/{id}", id=library.ids["Music--France"], lang="el")
    assert (greek["main"]["text"], greek["subdivisions"][0]["text"]) == ("Μουσική", "Γαλλία")
    assert api("/headings/{id}", id=library.ids["rain"])["uri"] == "http://thesaurus.example/c/rain"


def test_headings_that_share_come_closest_first(api, library):
    own = library.ids["Music--History--France--19th century"]
    history, france, century = (
        use["subdivision"]["id"] for use in api("/headings/{id}", id=own)["subdivisions"]
    )
    sharing = api("/headings/{id}/sharing", id=own)
    closest = "Pottery--History--France--Catalogs"
    assert labels(sharing) == [closest, "Music--France", "Pottery--France"]
    assert sharing["items"][0]["shares"] == [history, france]
    assert labels(api("/headings/{id}/sharing", id=own, subdivision=history)) == [closest]
    assert api("/subdivisions/{id}/headings", id=france, **{"with": century})["total"] == 1
    refused = api("/headings/{id}/sharing", 400, id=library.ids["Music"], subdivision=france)
    assert "does not use" in refused["error"]


def test_facets_narrow_a_search(api):
    found = api("/headings", q="pottery")
    places = {value["label"]: value for value in found["facets"]["place"]["values"]}
    assert {label: x["count"] for label, x in places.items()} == {
        "France": 2,
        "Byzantine Empire": 1,
    }
    both = [value["value"] for value in places.values()]
    assert labels(api("/headings", q="pottery", place=places["Byzantine Empire"]["value"])) == [
        "Pottery--Byzantine Empire"
    ]
    assert api("/headings", q="pottery", place=both)["total"] == 3
    assert api("/headings", q="pottery", place=both, all="place")["total"] == 0
    assert api("/headings", q="ceramics")["items"][0]["matched"]["variant"]
    assert api("/headings", q="potery")["correction"].lower() == "pottery"


def test_search_finds_what_the_library_and_so_the_page_does(api, library):
    for text in ("music", "κεραμικη", "france"):
        found = [item["id"] for item in api("/headings", q=text)["items"]]
        expected = [ref.id for ref in library.vocabulary.search(text) if ref.status != "draft"]
        assert found == expected != []


def test_following_next_under_a_prefix_gives_each_heading_once(web, api):
    root = "https://host.example/subjects"
    url, found = f"{root}/api/v1/headings?sort=az&limit=7&lang=el", []
    while url:
        page = web.get(url.removeprefix(root), base_url=root).json
        found, url = found + page["items"], page["next"]
    assert found == api("/headings", sort="az", limit=500, lang="el")["items"]


def test_old_and_unknown_ids(api, library):
    assert api("/headings/{id}", id=library.ids["Aeroplanes"])["id"] == library.ids["Airplanes"]
    assert "deleted" in api("/headings/{id}", 410, id=library.ids["Mistake"])["error"]
    for path in ("/headings/{id}", "/subdivisions/{id}", "/contexts/{id}/headings"):
        api(path, 404, id=library.ids["draft"])
    old = api("/headings", q="moving-pictures")["items"][0]
    assert (old["status"], old["replaced_by"][0]["label"]) == ("deprecated", "Motion pictures")

import json

import pytest


@pytest.fixture
def reconcile(web):
    def ask(text, url="/reconcile", **more):
        reply = web.post(url, data={"queries": json.dumps({"q0": {"query": text, **more}})})
        assert reply.status_code == 200, reply.text
        result = reply.json["q0"]["result"]
        scores = [candidate["score"] for candidate in result]
        assert scores == sorted(scores, reverse=True)
        assert not any(candidate["match"] for candidate in result[1:])
        return result

    return ask


def test_every_address_in_the_manifest_answers_under_a_prefix(web, library):
    root = "https://host.example/subjects"

    def get(url):
        assert url.startswith(root)
        reply = web.get(
            url.removeprefix(root).replace("{{id}}", library.ids["Music"]), base_url=root
        )
        assert reply.status_code == 200
        return reply

    manifest = get(f"{root}/reconcile?lang=el").json
    assert manifest["versions"] == ["0.2"]
    assert manifest["identifierSpace"] + library.ids["Music"] == library.uri("Music")
    assert manifest["defaultTypes"] == [{"id": "heading", "name": "Οποιαδήποτε επικεφαλίδα"}]
    for name in ("view", "preview"):
        assert "Μουσική" in get(manifest[name]["url"]).text
    assert "OpenRefine" in get(manifest["documentation"]).text
    for service in manifest["suggest"].values():
        assert get(f"{service['service_url']}{service['service_path']}?prefix=m").json["result"]
    assert get("".join(manifest["extend"]["propose_properties"].values())).json["properties"]


@pytest.mark.parametrize(
    ("text", "name"),
    [
        ("Music", "Music"),
        ("  MUSIC. ", "Music"),
        ("ΜΟΥΣΙΚΗ", "Μουσική"),
        ("tonal art", "Music"),
        ("Νομοί", "Νομοί"),
        ("Music -- France", "Music--France"),
        ("Music—France.", "Music--France"),
        ("μουσικη - γαλλια", "Μουσική--Γαλλία"),
        ("Music > France", "Music--France"),
        ("650 _0 $a Music $z France.", "Music--France"),
        ("C++ (programming language)", "C++ (Programming language)"),
        ("Aeroplanes", "Airplanes"),
        ("http://thesaurus.example/c/drizzle", "drizzle"),
    ],
)
def test_an_unambiguous_heading_or_variant_is_a_match(reconcile, library, text, name):
    best = reconcile(text)[0]
    assert (best["id"], best["name"], best["match"]) == (library.ids[name], name, True)
    assert [kind["id"] for kind in best["type"]] == ["heading", "topic"]


@pytest.mark.parametrize(
    ("text", "names"),
    [
        ("Mercury", {"Mercury (Planet)", "Mercury (Element)"}),
        ("ΝΟΜΟΙ", {"Νόμοι", "Νομοί"}),
        ("Potery", {"Pottery"}),
        ("Opera", {"Operas"}),
        ("mousiki", {"Μουσική"}),
        ("France--Music", {"Music--France"}),
        ("Icon painters Byzantine Empire", {"Icon painters--Byzantine Empire"}),
        ("Operas--Italy--Scores", {"Operas"}),
        ("Laws (Physics)", {"Laws"}),
        ("Moving-pictures", {"Moving-pictures", "Motion pictures"}),
    ],
)
def test_all_else_is_offered_and_left_to_a_person(reconcile, library, text, names):
    result = reconcile(text)
    assert {x["id"] for x in result[: len(names)]} == {library.ids[name] for name in names}
    assert not result[0]["match"]
    assert not reconcile(text, limit=1)[0]["match"]


def test_an_id_is_a_match_even_after_a_merge_but_not_a_drafts(reconcile, library):
    best = reconcile(library.ids["Aeroplanes"])[0]
    assert (best["id"], best["match"]) == (library.ids["Airplanes"], True)
    assert reconcile(library.ids["draft"]) == []


@pytest.mark.parametrize("text", ["", " ", "--", "xqzzy"])
def test_a_cell_like_nothing_has_no_candidates(reconcile, text):
    assert reconcile(text) == []


def test_type_limit_and_language_narrow_a_query(reconcile):
    assert reconcile("Music", type="person") == []
    assert reconcile("Music", type=["person", "topic"], type_strict="should")[0]["match"]
    assert reconcile("Music", type="heading", properties=[{"pid": "x", "v": 1}])[0]["match"]
    assert len(reconcile("Pottery", limit=2)) == 2
    assert reconcile("Music", "/reconcile/?clang=el")[0]["name"] == "Μουσική"


def test_a_batch_keeps_its_keys_by_get_and_as_jsonp(web):
    queries = json.dumps({"a": {"query": "Music"}, "β": {"query": "xqzzy"}})
    plain = web.get("/reconcile", query_string={"queries": queries}).json
    assert {key: bool(own["result"]) for key, own in plain.items()} == {"a": True, "β": False}
    padded = web.get("/reconcile", query_string={"queries": queries, "callback": "jQuery_1"})
    assert json.loads(padded.text.removeprefix("/**/jQuery_1(").removesuffix(");")) == plain


def test_suggest_completes_and_pages(web, client, library):
    first = web.get("/reconcile/suggest/entity?prefix=ceram").json["result"][0]
    assert (first["id"], first["name"]) == (library.ids["Pottery"], "Pottery")
    assert first["description"] == "Topic, found as “Ceramics”"
    assert web.get("/reconcile/suggest/entity?prefix=κεραμ").json["result"][0]["name"] == "Κεραμική"
    assert web.get("/reconcile/suggest/type?prefix=corp").json["result"] == [
        {"id": "corporate", "name": "Corporate body"}
    ]
    pages = [
        client.get(f"/reconcile/suggest/entity?prefix=mus&cursor={cursor}").json["result"]
        for cursor in (0, 5, 10)
    ]
    assert pages[1] == pages[0][5:] + pages[2][:5]
    assert len(pages[1]) == 10


def test_extension_adds_columns(web, library):
    ids = [library.ids[x] for x in ("Music", "Pottery--Byzantine Empire", "Mistake")]
    columns = ["uri", "label@el", "broader", "geographic"]
    query = {"ids": ids, "properties": [{"id": name} for name in columns]}
    reply = web.post("/reconcile", data={"extend": json.dumps(query)}).json
    assert [column["id"] for column in reply["meta"]] == columns
    assert reply["rows"][ids[0]] == {
        "uri": [{"str": library.uri("Music")}],
        "label@el": [{"str": "Μουσική"}],
        "broader": [{"id": library.ids["Arts"], "name": "Arts"}],
        "geographic": [],
    }
    assert reply["rows"][ids[1]]["geographic"] == [{"str": "Byzantine Empire"}]
    assert reply["rows"][ids[2]] == {name: [] for name in columns}


def test_the_preview_alone_may_be_framed_and_keeps_text_as_text(web, library):
    heading_id = library.ids[library.hostile]
    preview = web.get(f"/reconcile/preview?id={heading_id}")
    assert "&lt;script&gt;" in preview.text
    assert "<script" not in preview.text
    assert "frame-ancestors" not in preview.headers["Content-Security-Policy"]
    assert (
        "frame-ancestors 'none'"
        in web.get(f"/headings/{heading_id}").headers["Content-Security-Policy"]
    )


def test_a_page_of_another_origin_reconciles_and_frames_the_preview(serve, library_app, page, axe):
    def refine(environ, start_response):
        start_response("200 OK", [("Content-Type", "text/html")])
        return [b"<!doctype html><iframe></iframe>"]

    service = serve(library_app)
    page.goto(serve(refine))
    page.evaluate(
        """async service => {
            const manifest = await (await fetch(service)).json();
            const body = new URLSearchParams({queries: '{"q0": {"query": "tonal art"}}'});
            const headers = {"X-Requested-With": "XMLHttpRequest"};  // This needs a preflight.
            const reply = await (await fetch(service, {method: "POST", body, headers})).json();
            document.querySelector("iframe").src =
                manifest.preview.url.replace("{{id}}", reply.q0.result[0].id);
        }""",
        f"{service}/reconcile",
    )
    shown = page.frame_locator("iframe").locator("main").inner_text()
    assert all(text in shown for text in ("Music", "Sound as art.", "Tonal art", "Arts"))
    for url in (page.get_attribute("iframe", "src"), f"{service}/data", f"{service}/label/Mercury"):
        page.goto(url)
        assert axe(page) == []

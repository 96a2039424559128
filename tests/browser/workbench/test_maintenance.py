"""Rename, merge, split, deprecate, delete, publish and undo, through their pages."""

import re

import pytest


def test_a_rename_does_just_what_its_preview_showed(visit, pets, labels):
    preview = visit("/edit/headings/{Cats}/rename").press("Preview", text="Toms")
    assert "Cats--History Toms--History" in preview.text
    retyped = preview.press("Rename", text="Mousers")
    assert "Cats--History Mousers--History" in retyped.text
    pets.edit().create("Cats--Maps")
    grown = retyped.press("Rename")
    assert "4 headings will change" in grown.text
    assert "Cats" in labels()
    assert "Renamed: Cats → Mousers" in grown.press("Rename").text
    assert {"Mousers", "Mousers--Maps", "Tom (Mousers)"} <= labels()


def test_a_rename_onto_another_heading_offers_to_merge(visit, pets):
    page = visit("/edit/headings/{Cats}/rename").press("Preview", text="Felines")
    assert page.status == 409
    assert f"merge?other={pets.heading('Felines').id}" in page.html


def test_a_subdivision_is_renamed_with_its_duplicates_merged(visit, pets, labels):
    term = pets.heading("Cats--History").subdivisions[0]
    refused = visit(f"/edit/subdivisions/{term.id}").press("Preview", text="Past")
    assert "would duplicate" in refused.text
    preview = refused.press("Preview", merge="on")
    assert "Dogs--Past merged with its duplicate" in preview.text
    assert preview.press("Rename").status == 200
    assert {x for x in labels() if "--" in x} == {"Cats--Past", "Dogs--Past"}
    visit(f"/edit/subdivisions/{term.id}").press("Set it in every heading", kind="chronological")
    assert pets.heading("Dogs--Past").label.subdivisions[0].kind == "chronological"


def test_a_qualifier_is_renamed(visit, pets, labels):
    context = pets.heading("Tom (Cats)").contexts[0]
    page = visit(f"/edit/contexts/{context.id}").press("Preview", text="Cartoon").press("Rename")
    assert (page.status, "Tom (Cartoon)" in labels()) == (200, True)


def key_of(page, words):
    return re.search(
        rf'name="keep" value="(\w+)" checked>(?:(?!</label>).)*{words}', page.html, re.S
    )[1]


def test_a_merge_keeps_what_is_ticked_and_the_old_address(visit, pets, linked):
    old, stays = (pets.heading(x).id for x in ("Cats", "Felines"))
    page = visit("/edit/headings/{Cats}/merge").press("Compare them", other_text="Felines")
    unticked = {key_of(page, words) for words in ("Big cats", "Small and furry", "Dogs")}
    keep = [key for key in page.fields("Merge").getlist("keep") if key not in unticked]
    page.press("Merge", keep=keep, prefer_en="going")
    merged = pets.heading(stays)
    assert [x.text for x in merged.labels.values()] == ["Cats", "Γάτες"]
    assert [x.text for x in merged.variants] == ["Felines", "Moggies"]
    assert [x.text for x in merged.notes] == ["Any of the family."]
    assert (linked(stays, "broader"), linked(stays, "related")) == (["Animals", "Pets"], [])
    assert visit(f"/headings/{old}").path == f"/headings/{stays}"


def test_a_merge_after_another_edit_is_shown_again_with_its_choices(visit, pets):
    page = visit("/edit/headings/{Cats}/merge?other={Felines}")
    pets.edit("basil").add_variant("Felines", "Felids")
    again = page.press("Merge", keep=[])
    assert (again.status, "basil" in again.text) == (409, True)
    again.press("Merge")
    assert [x.text for x in pets.heading("Felines").variants] == ["Cats", "Felids"]


def test_a_split_shares_out_as_ticked(visit, pets, linked, labels):
    first = visit("/edit/headings/{Cats}/split")
    assert "at least two" in first.press("Continue", to_text=["Toms", ""]).text
    page = first.press("Continue", to_text=["Toms", "felines"])
    shares = {
        re.search(rf'name="(\w+)" value="1" aria-label="{words} ', page.html)[1]: ticked
        for words, ticked in (("Dogs", ["0", "1"]), ("Cats--History", ["1"]))
    }
    page.press("Split", **shares)
    assert linked("Cats", "replaced_by") == linked("Dogs", "related") == ["Felines", "Toms"]
    assert "Felines--History" in labels()
    assert pets.heading("Moggies").label.text == "Toms"


def test_a_heading_is_deprecated_with_or_without_successors_and_established_again(visit, pets):
    visit("/edit/headings/{Felines}/deprecate").press("Continue").press("Deprecate")
    assert pets.heading("Felines").status == "deprecated"
    visit("/headings/{Felines}").press("Establish")
    page = visit("/edit/headings/{Cats}/deprecate").press("Continue", to_text=["Felines"])
    assert "Use instead: Felines" in page.press("Deprecate").text


def test_deleting_asks_for_a_successor_when_one_is_needed(visit, pets, labels):
    gone = pets.heading("Pets").id
    visit("/edit/headings/{Pets}/delete").press("Delete")
    assert visit(f"/headings/{gone}").status == 410
    refused = visit("/edit/headings/{Cats}/delete").press("Delete")
    assert "is the main heading of others (1)" in refused.text
    refused.press("Delete", heir_text="Felines")
    assert "Felines--History" in labels()


def test_a_contributors_drafts_are_published_together_unless_changed_since(user, app, pets):
    contributor, editor = user("contributor"), user()
    assert "Save" not in contributor("/edit/new").buttons
    for label in ("Owls", "Owls--History"):
        contributor("/edit/new").press("Save as a draft", main=label)
    ids = [ref.id for ref in pets.edit().drafts().items]
    assert app.test_client().get(f"/headings/{ids[0]}").status_code == 404
    listed = editor("/edit/drafts")
    contributor("/edit/headings/{Owls}").press("Save", variant_text="Hooters")
    told = listed.press("Publish those ticked", id=ids)
    assert told.status == 409
    assert "No draft is waiting" in told.press("Publish those ticked").text
    assert app.test_client().get(f"/headings/{ids[0]}").status_code == 200


def test_a_contributor_changes_nothing_public_by_any_route(user, app, pets):
    contributor, cats, before = user("contributor"), pets.heading("Cats"), pets.store.revision
    (term,), (context,) = (
        pets.heading("Dogs--Past").subdivisions,
        pets.heading("Tom (Cats)").contexts,
    )
    sent = contributor("/edit/new").fields("Save as a draft").to_dict()
    sent |= {"id": cats.id, "version": 1, "text": "X", "kind": "topic", "main": "X"}
    ids = {"headings": cats.id, "subdivisions": term.id, "contexts": context.id}
    statuses = {}
    for rule in app.url_map.iter_rules():
        if rule.endpoint.startswith("workbench.") and "POST" in rule.methods:
            path = rule.rule.replace("<id>", ids.get(rule.rule.split("/")[2], ""))
            if path != "/edit/new":
                response = contributor.client.post(path.replace("<int:number>", "1"), data=sent)
                statuses[rule.endpoint] = response.status_code
    assert len(statuses) >= 12
    assert set(statuses.values()) == {200, 403, 409}  # The form of a proposal, or a refusal.
    assert pets.store.revision == before


def test_history_shows_who_and_what_and_names_what_stops_an_undo(visit, pets, labels):
    basil = pets.edit("basil")
    basil.rename("Felines", "Felids")
    basil.rename("Felids", "Felidae")
    basil.create("Owls")
    page = visit("/edit/history?heading={Felidae}")
    assert "Renamed: Felines → Felids #2 · basil" in page.text
    assert "Label (en) Removed: Felines Added: Felids" in page.text
    assert ("Owls" in page.text, "Owls" in visit("/edit/history").text) == (False, True)
    refused = page.press("Undo 2")
    assert refused.status == 409
    assert re.search(r"since change 3 \(.*basil.*\) has changed the same things", refused.text)
    assert "Felids → Felidae" in refused.text
    refused.press("Undo 3")
    undone = visit("/edit/history/2").press("Undo 2")
    assert "Felines" in labels()
    undone.press("Redo")
    assert "Felids" in labels()


@pytest.mark.parametrize(
    ("path", "status"),
    [
        ("/edit/headings/none", 404),
        ("/edit/headings/{Cats}/merge?other={Cats}", 409),
        ("/edit/headings/{Cats}/merge?other=none", 400),
        ("/edit/headings/{Cats}/deprecate?to_text=%00", 400),
        ("/edit/subdivisions/none", 404),
        ("/edit/new?base=none", 404),
        ("/edit/history/99999999999999999999", 404),
        ("/edit/history?page=0", 400),
        ("/edit/export?as=skos.mrc", 400),
    ],
)
def test_a_wrong_address_gets_a_page_that_says_so(visit, path, status):
    page = visit(path)
    assert (page.status, "Sign out" in page.text) == (status, True)

import json

import pytest

from ontology_builder.editing import proposals
from ontology_builder.editing.proposals import (
    Proposal,
    Queue,
    Selection,
    broader_offer,
    match_offer,
)
from ontology_builder.errors import EditError, NotFoundError
from ontology_builder.importing import open_references
from ontology_builder.model import Label, Mapping, Note
from ontology_builder.store.queries import headings as stored
from ontology_builder.text.messages import message

REFERENCE = """@prefix s: <http://www.w3.org/2004/02/skos/core#> . @prefix : <http://r.example/> .
:arts a s:Concept; s:prefLabel "Arts"@en .
:music a s:Concept; s:prefLabel "Music"@en; s:broader :arts .
:songs a s:Concept; s:prefLabel "Songs"@en; s:broader :music; s:altLabel "Airs"@en;
  s:scopeNote "Short pieces for the voice."@en .
:dance a s:Concept; s:prefLabel "Dance"@en; s:broader :arts .
"""


@pytest.fixture
def ours(vocabulary, sheet):
    rows = ["ΜΟΥΣΙΚΗ", "ΤΡΑΓΟΥΔΙΑ", "ΤΡΑΓΟΥΔΙΑ--ΙΣΤΟΡΙΑ", "ΑΣΜΑΤΑ", "ΧΟΡΟΣ"]
    vocabulary.import_files(sheet("Heading", *rows))
    return vocabulary


@pytest.fixture
def suggest(ours, tmp_path):
    """Files matches against a reference that is a file, and is gone afterwards."""

    def file(sure=True, dry_run=False, **wanted):
        path = tmp_path / "reference.ttl"
        path.write_text(REFERENCE)
        with open_references([path]) as (reference,):
            found = []
            for term, labels in wanted.items():
                own, why = get(ours, term).ref, [message("Say %(what)s", what="so")]
                ids = [stored.one(reference, label).id for label in labels.split()]
                offers = [match_offer(own, reference, x, 0.9, why) for x in ids]
                found.append(Proposal("match", own, offers, sure, settles=len(term)))
            filed = proposals.file_proposals(
                ours.store, found, "suggest", replacing=["match"], dry_run=dry_run
            )
        path.unlink()
        return filed

    return file


def get(vocabulary, text):
    return stored.one(vocabulary.store, text)


def above(vocabulary, text):
    return [x.label for x in get(vocabulary, text).linked("broader")]


def test_a_match_brings_label_mapping_variants_notes_and_the_chain(ours, suggest):
    (filed,) = suggest(ΤΡΑΓΟΥΔΙΑ="Songs Music")
    assert filed.offers[0].why[0].template == "Say %(what)s"
    proposals.accept(ours.store, [filed.id])
    songs = get(ours, "ΤΡΑΓΟΥΔΙΑ")
    assert songs.labels["en"].text == "Songs"
    assert [x.text for x in songs.variants] == ["Airs"]
    assert songs.notes == [Note("scope", "Short pieces for the voice.", "en")]
    assert songs.mappings == [Mapping("exact", "http://r.example/songs")]
    assert (above(ours, "Songs"), above(ours, "Music")) == (["Music"], ["Arts"])


@pytest.mark.parametrize("order", [[[0], [1]], [[1], [0]], [[0, 1]]])
def test_the_tree_is_the_same_in_whatever_order_matches_are_accepted(ours, suggest, order):
    filed, music = suggest(ΤΡΑΓΟΥΔΙΑ="Songs", ΜΟΥΣΙΚΗ="Music"), get(ours, "ΜΟΥΣΙΚΗ")
    for batch in order:
        assert not proposals.accept(ours.store, [filed[at].id for at in batch]).left
    assert get(ours, "Music").id == music.id
    assert (above(ours, "Songs"), above(ours, "Music")) == (["ΜΟΥΣΙΚΗ"], ["Arts"])
    assert stored.count(ours.store) == 6


def test_of_two_headings_with_one_match_only_one_is_sure_or_gets_the_label(ours, suggest):
    first, second = suggest(ΤΡΑΓΟΥΔΙΑ="Songs", ΑΣΜΑΤΑ="Songs")
    assert (first.sure, second.sure) == (True, False)
    decided = proposals.accept(ours.store, [first.id, second.id])
    assert "was not added, because our heading" in decided.withheld[0].message
    assert "en" not in get(ours, "ΑΣΜΑΤΑ").labels
    assert get(ours, "ΑΣΜΑΤΑ").mappings == [Mapping("close", "http://r.example/songs")]


def test_sure_ones_are_one_change_whose_undo_reopens_them(ours, suggest):
    filed, queue = suggest(ΤΡΑΓΟΥΔΙΑ="Songs", ΧΟΡΟΣ="Dance"), Queue(ours.store)
    proposals.settle(ours.store, sure=True)
    assert queue.all() == []
    editor = ours.edit()
    editor.undo()
    assert queue.all() == filed
    assert stored.count(ours.store) == 5
    editor.undo(editor.last_change)
    assert len(queue.all(Selection("accepted"))) == 2


def test_a_dry_run_gives_the_same_and_stores_nothing(ours, suggest):
    def as_json(filed):
        return proposals.proposals_json(filed, ours.store.settings)

    tried = as_json(suggest(dry_run=True, ΧΟΡΟΣ="Dance"))
    assert Queue(ours.store).all() == []
    assert tried == as_json(suggest(ΧΟΡΟΣ="Dance"))
    best = {"label": "Dance", "uri": "http://r.example/dance", "score": 0.9, "why": "Say so"}
    assert tried[0]["candidates"] == [best]


def test_a_rerun_replaces_the_open_and_never_repeats_the_rejected(ours, suggest):
    songs, music, dance = suggest(ΤΡΑΓΟΥΔΙΑ="Songs", ΜΟΥΣΙΚΗ="Music", ΧΟΡΟΣ="Music Arts")
    proposals.reject(ours.store, [dance.id])
    assert [x.id for x in suggest(ΤΡΑΓΟΥΔΙΑ="Songs Music", ΧΟΡΟΣ="Arts Dance")] == [songs.id]
    with pytest.raises(NotFoundError):
        Queue(ours.store).get(music.id)
    (better,) = suggest(ΧΟΡΟΣ="Dance Music")
    assert [x.label for x in better.offers] == ["Dance"]


@pytest.mark.parametrize(
    ("event", "said"),
    [
        (lambda e: e.rename("ΧΟΡΟΣ", "ΟΡΧΗΣΗ"), "renamed “ΟΡΧΗΣΗ”"),
        (lambda e: e.merge("ΧΟΡΟΣ", "ΜΟΥΣΙΚΗ"), "merged into “ΜΟΥΣΙΚΗ”"),
        (lambda e: e.deprecate("ΧΟΡΟΣ"), "deprecated"),
        (lambda e: e.delete("ΧΟΡΟΣ"), "no longer there"),
    ],
)
def test_an_overtaken_proposal_says_so_and_is_not_applied(ours, suggest, event, said):
    (filed,) = suggest(ΧΟΡΟΣ="Dance")
    event(ours.edit())
    decided = proposals.accept(ours.store, [filed.id])
    assert (decided.accepted, decided.change) == ([], None)
    assert said in decided.left[0][1]


def test_one_that_is_refused_does_not_stop_the_others(ours):
    music, dance, songs = (get(ours, x).ref for x in ("ΜΟΥΣΙΚΗ", "ΧΟΡΟΣ", "ΤΡΑΓΟΥΔΙΑ"))
    pairs = [(music, dance), (dance, music), (songs, Label("ΦΩΝΗ", (), "el"))]
    found = [Proposal("broader", x, [broader_offer(x, y, 1, [])], True) for x, y in pairs]
    proposals.file_proposals(ours.store, found, "suggest")
    decided = proposals.settle(ours.store, sure=True)
    assert "cycle" in decided.left[0][1]
    assert (above(ours, "ΜΟΥΣΙΚΗ"), above(ours, "ΤΡΑΓΟΥΔΙΑ")) == (["ΧΟΡΟΣ"], ["ΦΩΝΗ"])
    assert [x.sure for x in Queue(ours.store).all()] == [False]


def test_a_persons_edit_is_overtaken_only_by_a_change_to_the_same_things(ours):
    dance, note = get(ours, "ΧΟΡΟΣ"), Note("scope", "Και ο λαϊκός.", "el")
    editor = ours.edit()
    with editor.previewing() as preview:
        editor.update(dance, kind="topic", variants=[], notes=[note])
    assert [(x.field, x.new) for x in preview.differences] == [("note", note.text)]
    assert not get(ours, "ΧΟΡΟΣ").notes
    with pytest.raises(EditError, match="Say why"):
        proposals.propose(ours.store, dance.ref, preview.operations, "eleni", " ")
    own = proposals.propose(ours.store, dance.ref, preview.operations, "eleni", "Asked for")
    editor = ours.edit()
    editor.update(dance, notes=[Note("scope", "Άλλο.", "el")])
    assert "same things" in Queue(ours.store).get(own).overtaken
    editor.undo()
    editor.add_variant(dance, "ΟΡΧΗΣΗ")
    proposals.accept(ours.store, [own])
    now = get(ours, "ΧΟΡΟΣ")
    assert (now.notes, [x.text for x in now.variants]) == ([note], ["ΟΡΧΗΣΗ"])


def test_two_people_may_each_add_a_variant_but_not_each_replace_them(ours):
    ours.edit().add_variant("ΧΟΡΟΣ", "ΧΟΡΟΙ")
    dance = get(ours, "ΧΟΡΟΣ")

    def propose(*variants):
        editor = ours.edit()
        with editor.previewing() as preview:
            editor.update(dance, variants=variants, hidden=[])
        return proposals.propose(ours.store, dance.ref, preview.operations, "eleni", "Asked for")

    adding = [propose(*dance.variants, new) for new in ("ΟΡΧΗΣΗ", "ΧΟΡΕΥΤΙΚΗ")]
    replacing = propose("ΜΠΑΛΟΣ")
    for own in adding:
        proposals.accept(ours.store, [own])
    assert {x.text for x in get(ours, "ΧΟΡΟΣ").variants} == {"ΧΟΡΟΙ", "ΟΡΧΗΣΗ", "ΧΟΡΕΥΤΙΚΗ"}
    assert "same things" in Queue(ours.store).get(replacing).overtaken


def test_the_command_lists_and_settles(ours, suggest, headings):
    songs, dance = suggest(sure=False, ΤΡΑΓΟΥΔΙΑ="Music Songs", ΧΟΡΟΣ="Dance")

    def run(*args):
        return headings("proposals", "--db", ours.path, *args)

    assert "2. Songs" in run().stdout
    assert "There are: match." in run("--kind", "matches").stderr
    assert run("--accept", "p99").exit_code == 1
    assert run("--accept", dance.id, "--reject", dance.id).exit_code == 2
    settling = ("--accept", f"{songs.id}:2", "--reject", dance.id, "--json")
    tried = run(*settling, "--dry-run").stdout
    assert len(json.loads(run("--json").stdout)) == 2
    assert run(*settling).stdout == tried
    assert get(ours, "ΤΡΑΓΟΥΔΙΑ").labels["en"].text == "Songs"
    assert json.loads(run("--json").stdout) == []
    assert run("--accept", songs.id).exit_code == 1


def test_a_broader_term_that_a_chain_has_brought_is_not_added_again(ours):
    songs, top = get(ours, "ΤΡΑΓΟΥΔΙΑ").ref, get(ours, "ΜΟΥΣΙΚΗ").ref
    wanted = Proposal("broader", songs, [broader_offer(songs, top, 0.9, [])])
    (filed,) = proposals.file_proposals(ours.store, [wanted], "suggest")
    ours.edit().link("ΤΡΑΓΟΥΔΙΑ", "broader", "ΑΣΜΑΤΑ")
    assert not Queue(ours.store).get(filed.id).overtaken
    ours.edit().link("ΑΣΜΑΤΑ", "broader", "ΜΟΥΣΙΚΗ")
    assert "ΜΟΥΣΙΚΗ" in Queue(ours.store).get(filed.id).overtaken

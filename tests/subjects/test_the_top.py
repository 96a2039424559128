"""The top in the tree, in the facet and in every export, and what comes back from those."""

import csv

import pytest
from rdflib import RDF, RDFS, SKOS, Graph, Literal, URIRef

from ontology_builder import Vocabulary
from ontology_builder.search import HeadingSearch, Position, Query, path_in_tree, tree_level

BASE = "http://localhost:8000/"


def level(vocabulary, parent=None, **more):
    found = tree_level(vocabulary.store, parent, "en", Position(**more)).branches.items
    return [getattr(x.heading, "code", x.heading.label) for x in found]


def uri(vocabulary, label):
    return URIRef(vocabulary.settings.heading_uri(vocabulary.heading(label)))


def group(code):
    return URIRef(f"{BASE}disciplines/{code}")


def exported(vocabulary, path):
    vocabulary.export(path)
    return path


def retyped(path, label, cell, drop=None):
    with path.open(encoding="utf-8-sig", newline="") as file:
        rows = list(csv.DictReader(file))
    old = next(row for row in rows if row["Heading@en"] == label)["Discipline"]
    with path.open("w", encoding="utf-8", newline="") as file:
        writer = csv.DictWriter(file, [x for x in rows[0] if x != drop], extrasaction="ignore")
        writer.writeheader()
        writer.writerows(x | {"Discipline": cell} if x["Heading@en"] == label else x for x in rows)
    return old


def test_names_and_places_stand_apart_before_anything_is_classified(listed):
    assert level(listed) == ["Aardles", "Astronomy", "Music", "Zorbs", "places", "names"]
    assert (level(listed, "top-names"), level(listed, "top-places")) == (
        ["names-person"],
        ["France"],
    )


def test_disciplines_are_the_top_and_the_unplaced_go_by_use(classified):
    assert level(classified) == ["M", "Q", "unplaced", "places", "names"]
    assert (level(classified, "top-Q"), level(classified, "top-QB")) == (["QB"], ["Astronomy"])
    assert level(classified, "top-unplaced") == ["Zorbs", "Aardles"]
    assert level(classified, "top-unplaced", text="Aardles") == ["Aardles"]
    path = path_in_tree(classified.store, classified.heading("Blazars").id)
    assert [x.label for x in path] == ["Science", "Astronomy", "Astronomy", "Quasars", "Blazars"]


def test_a_heading_stands_in_its_discipline_though_its_broader_term_does_not(classified):
    classified.edit().set_discipline("Quasars", "QC", branch=True)
    assert level(classified, "top-QC") == ["Quasars"]
    parents = classified.to_rdflib("owl").objects(uri(classified, "Quasars"), RDFS.subClassOf)
    assert set(parents) == {group("QC"), uri(classified, "Astronomy")}


def test_a_cycle_can_be_reached_from_its_discipline(vocabulary, sheet):
    vocabulary.import_files(sheet("Heading;BT", "Stars;Planets", "Planets;Stars", "Music;"))
    vocabulary.classify()
    assert level(vocabulary, "top-QB") in (["Stars"], ["Planets"])
    assert path_in_tree(vocabulary.store, vocabulary.heading("Stars").id)[0].label == "Science"


def test_a_small_top_of_its_own_is_kept(vocabulary, sheet):
    rows = [f"{x};Nature" for x in ("Birds", "Stars", "Fossils", "Insects", "Volcanoes")]
    vocabulary.import_files(sheet("Heading;BT", *rows))
    vocabulary.classify()
    assert level(vocabulary) == ["Nature"]
    assert (group("Q"), None, None) not in vocabulary.to_rdflib("owl")


def test_the_facet_counts_what_it_leads_to(classified):
    def search(*codes):
        return HeadingSearch(classified.store, Query(filters={"discipline": codes}))

    values = search().facet("discipline").values
    counts = [(x.value, x.label, x.results) for x in values]
    assert counts == [("unplaced", "Not yet placed", 4), ("Q", "Science", 3), ("M", "Music", 2)]
    assert [search(x.value).total for x in values] == [4, 3, 2]
    assert "QB" in [x.value for x in search("Q").facet("discipline").values]


def test_skos_has_collections_and_no_new_broader_term(listed):
    before = set(listed.to_rdflib().triples((None, SKOS.broader, None)))
    listed.classify()
    graph = listed.to_rdflib()
    assert set(graph.triples((None, SKOS.broader, None))) == before
    assert (group("QB"), RDF.type, SKOS.Collection) in graph
    assert (group("QB"), SKOS.prefLabel, Literal("Αστρονομία", "el")) in graph
    assert list(graph.objects(group("Q"), SKOS.member)) == [group("QB")]
    assert (group("QB"), SKOS.member, uri(listed, "Blazars")) in graph


def test_compact_has_classes_and_pairwise_is_as_it_was(listed, tmp_path, owlcheck):
    before = set(listed.to_rdflib("owl", profile="pairwise").subjects(RDFS.label))
    listed.classify()
    assert set(listed.to_rdflib("owl", profile="pairwise").subjects(RDFS.label)) == before
    graph = listed.to_rdflib("owl")
    topics = set(graph.subjects(RDFS.subClassOf, URIRef("urn:subject-headings:model#TopicHeading")))
    assert topics == {group("M"), group("Q"), group("unplaced")}
    assert list(graph.subjects(RDFS.subClassOf, group("QB"))) == [uri(listed, "Astronomy")]
    assert owlcheck(exported(listed, tmp_path / "x.owl")).returncode == 0


def test_a_branch_has_only_its_own_disciplines(classified, tmp_path):
    for name in ("x.owl", "x.ttl"):
        classified.export(tmp_path / name, under="Quasars")
        text = (tmp_path / name).read_text("utf-8")
        assert ("disciplines/QB" in text, "disciplines/M" in text) == (True, False)


def test_the_printed_thesaurus_opens_with_the_outline(classified, tmp_path):
    page = exported(classified, tmp_path / "x.html").read_text("utf-8")
    assert page.index('<h4 id="top-QB">QB Astronomy</h4>') < page.index('id="letter-0"')
    assert '<a href="#top-QB">QB? Astronomy</a>' in page


@pytest.mark.parametrize("ending", ["xlsx", "csv", "ttl", "owl", "txt", "mrc"])
def test_an_export_carries_them_changes_nothing_and_reverts_nobody(
    classified, tmp_path, shown, ending
):
    classified.edit().set_discipline("Zorbs", "QL")
    path = exported(classified, tmp_path / f"x.{ending}")
    with Vocabulary(tmp_path / "other.db", create=True) as other:
        other.import_files(path)
        guess = None if ending == "mrc" else "M?"
        assert (shown(other, "Zorbs"), shown(other, "Music")) == ("QL", guess)
        assert other.store.scalar("SELECT count(*) FROM collection") == 0
    if ending != "txt":  # It has no kinds and no statuses.
        assert classified.import_files(path).change is None
    classified.edit().set_discipline("Zorbs", "SF")
    classified.edit().set_discipline("Music", "N")
    classified.import_files(path)
    assert (shown(classified, "Zorbs"), shown(classified, "Music")) == ("SF", "N")
    assert len(classified.heading("Zorbs").attributes) == 1


@pytest.mark.parametrize(
    ("cell", "after"),
    [("ML", "ML"), ("Γλυπτική", "NB"), ("N? Music", "N"), ("M Music", "M"), ("", "M?")],
)
def test_a_retyped_cell_is_a_choice(classified, tmp_path, shown, cell, after):
    path = exported(classified, tmp_path / "x.csv")
    assert retyped(path, "Music", cell) == "M? Music"
    classified.import_files(path)
    assert shown(classified, "Music") == after


def test_a_choice_is_changed_or_cleared_in_its_cell_but_not_by_dropping_the_column(
    classified, tmp_path, shown
):
    classified.edit().update("Zorbs", attributes=[("notation", "7", ""), ("discipline", "ql", "")])
    for cell, drop, after in (
        ("", "Discipline", "QL"),
        ("SF", "Attributes", "SF"),
        ("", None, None),
    ):
        path = exported(classified, tmp_path / f"{after}.csv")
        retyped(path, "Zorbs", cell, drop)
        classified.import_files(path)
        assert shown(classified, "Zorbs") == after
    assert [x.name for x in classified.heading("Zorbs").attributes] == ["notation"]


def test_where_two_have_chosen_the_colleague_stands(classified, tmp_path, shown):
    path = exported(classified, tmp_path / "x.csv")
    retyped(path, "Music", "ML")
    classified.edit().set_discipline("Music", "MT")
    assert len(classified.import_files(path).conflicts) == 1
    assert shown(classified, "Music") == "MT"
    classified.import_files(path, overwrite=True)
    assert shown(classified, "Music") == "ML"


def test_what_is_no_discipline_is_reported(classified, tmp_path, sheet, shown):
    path = exported(classified, tmp_path / "x.csv")
    retyped(path, "Music", "Noise")
    assert "is not a discipline" in classified.import_files(path).rejected[0].cause
    report = classified.import_files(sheet("Θέμα;Κλάδος", "Άλογα;Ζώα", "Άστρα;QB", name="el.tsv"))
    assert "is not a discipline" in report.to_text()
    assert (shown(classified, "Άλογα"), shown(classified, "Άστρα")) == (None, "QB")


def test_a_class_that_is_moved_in_protege_moves_its_heading(classified, tmp_path, shown):
    classified.edit().set_discipline("Zorbs", "M")
    graph = Graph().parse(exported(classified, tmp_path / "x.owl"))
    for label in ("Music", "Zorbs"):
        graph.set((uri(classified, label), RDFS.subClassOf, group("QB")))
    graph.serialize(tmp_path / "saved.owl", format="xml")
    classified.import_files(tmp_path / "saved.owl")
    assert [shown(classified, x) for x in ("Music", "Zorbs", "Astronomy")] == ["QB", "QB", "QB?"]
    assert classified.heading("Music").linked("broader") == []


def dragged(vocabulary, tmp_path, label, code):
    graph = Graph().parse(exported(vocabulary, tmp_path / "x.owl"))
    graph.set((uri(vocabulary, label), RDFS.subClassOf, group(code)))
    graph.serialize(tmp_path / "saved.owl", format="xml")
    return tmp_path / "saved.owl"


def test_a_class_that_is_moved_to_the_unplaced_loses_its_choice(classified, tmp_path, shown):
    classified.edit().set_discipline("Zorbs", "M")
    classified.import_files(dragged(classified, tmp_path, "Zorbs", "unplaced"))
    assert shown(classified, "Zorbs") is None


def test_a_moved_class_with_subclasses_can_be_imported_twice(classified, tmp_path, shown):
    path = dragged(classified, tmp_path, "Astronomy", "M")
    classified.import_files(path)
    assert classified.import_files(path).conflicts == []
    assert shown(classified, "Astronomy") == "M"
    assert [x.label for x in classified.heading("Astronomy").linked("narrower")] == ["Quasars"]


@pytest.mark.parametrize(
    ("main", "subdivided", "after", "is_reported"),
    [("M? Music", "K", "M?", True), ("ML", "K", "ML", True), ("ML", "ML", "ML", False)],
)
def test_a_subdivided_row_does_not_move_its_main_heading(
    classified, tmp_path, shown, main, subdivided, after, is_reported
):
    path = exported(classified, tmp_path / "x.csv")
    retyped(path, "Music", main)
    retyped(path, "Music--France", subdivided)
    report = classified.import_files(path)
    assert (shown(classified, "Music"), shown(classified, "Music--France")) == (after, after)
    assert ("follows its main heading" in report.to_text()) == is_reported


def test_a_list_whose_import_was_undone_gives_its_disciplines_again(listed, sheet, shown):
    path = sheet("Heading;Discipline", "Zorbs;M", name="chosen.tsv")
    listed.edit().undo(listed.import_files(path).change)
    listed.import_files(path)
    assert shown(listed, "Zorbs") == "M"
    listed.edit().set_discipline("Zorbs", "QB")
    assert "stays there" in listed.import_files(path).to_text()
    assert shown(listed, "Zorbs") == "QB"

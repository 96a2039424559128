import ast
from pathlib import Path

import pytest
from rdflib import SKOS, Literal, URIRef

import ontology_builder
from ontology_builder import StoreError, Vocabulary
from tests.store.titles.marcedit import book, write


@pytest.fixture
def music(vocabulary, sheet):
    vocabulary.import_files(sheet("heading;BT", "Songs;Music", "Songs--Scores"))
    return vocabulary


def test_the_result_as_an_rdflib_graph(music):
    graph = music.to_rdflib()
    songs = URIRef(music.describe("Songs")["uri"])
    assert graph.value(graph.value(songs, SKOS.broader), SKOS.prefLabel) == Literal("Music", "en")


def test_the_result_as_an_owlready2_ontology(music):
    ontology = music.to_owlready2()
    songs, broader = (ontology.world[music.describe(x)["uri"]] for x in ("Songs", "Music"))
    assert broader in songs.is_a
    assert songs in list(ontology.classes())


def test_opening_a_store_that_is_not_there_makes_none(tmp_path):
    with pytest.raises(StoreError, match="no store here"):
        Vocabulary(tmp_path / "h.db")
    assert list(tmp_path.iterdir()) == []


def _sources(folder):
    return {path: ast.parse(path.read_text(encoding="utf-8")) for path in folder.rglob("*.py")}


def test_the_library_knows_nothing_of_the_web():
    imported = {
        (node.module if isinstance(node, ast.ImportFrom) else node.names[0].name).split(".")[0]
        for tree in _sources(Path(ontology_builder.__file__).parent).values()
        for node in ast.walk(tree)
        if isinstance(node, ast.Import | ast.ImportFrom)
    }
    assert "sqlite3" in imported
    assert not imported & {"browser", "flask"}


def test_only_the_store_and_its_loader_hold_sql():
    library = Path(ontology_builder.__file__).parent
    sources = _sources(library) | _sources(library.with_name("browser"))
    folders = {
        path.relative_to(library.parent).parts[1]
        for path, tree in sources.items()
        for node in ast.walk(tree)
        if isinstance(node, ast.Attribute) and node.attr in ("execute", "executemany", "scalar")
    }
    assert folders == {"store", "importing", "support"}  # A scratch file in `support` is no store.


def test_one_value_will_do_for_a_list_and_a_heading_for_its_label(vocabulary, tmp_path):
    titles = write(tmp_path / "titles.mrk", book(1, "Nine lives", "650 #0$aCats."))
    vocabulary.import_files(titles, schemes="lcsh")
    cats = vocabulary.edit().update("Cats", labels="Cats", variants="Puss")
    assert [variant.text for variant in cats.variants] == ["Puss"]
    assert vocabulary.titles(cats).total == 1
    kittens = vocabulary.edit().create("Kittens", broader=cats)
    vocabulary.export(tmp_path / "branch.ttl", under=kittens.ref)
    assert '"Cats"' in (tmp_path / "branch.ttl").read_text(encoding="utf-8")

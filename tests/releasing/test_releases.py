"""Releases, differences, and exports of what has changed."""

import json

import pymarc
import pytest
import rdflib
from rdflib.namespace import DCTERMS, OWL

from ontology_builder import ExportError, InputError, Note, build, diff

BASE = "https://example.org/s/"


@pytest.fixture
def released(vocabulary, sheet):
    rows = ("Heading;BT", "Animals;", "Cats;Animals", "Dogs;", "Hounds;", "Owls;", "Bats;", "Eels;")
    vocabulary.import_files(sheet(*rows), base_iri=BASE)
    vocabulary.release("2025")
    return vocabulary


@pytest.fixture
def edited(released):
    editor = released.edit()
    editor.rename("Animals", "Beasts")
    editor.merge("Hounds", "Dogs")
    editor.delete("Owls")
    editor.split("Bats", ["Megabats", "Microbats"])
    editor.update("Dogs", notes=[Note("scope", "Tame.", "en"), Note("staff", "Secret.", "en")])
    editor.create("Unicorns", draft=True)
    return released


def test_a_diff_has_what_the_public_sees_change(edited, headings):
    found = json.loads(headings("diff", "2025", "--json", "--db", edited.path).stdout)
    assert {event: [own["label"] for own in refs] for event, refs in found.items()} == {
        "added": ["Megabats", "Microbats"],
        "removed": ["Hounds", "Owls"],
        "renamed": ["Beasts"],
        "changed": ["Bats", "Dogs"],
    }
    assert (found["renamed"][0]["old"], found["renamed"][0]["new"]) == ("Animals", "Beasts")
    text = edited.diff("2025").to_text()
    assert "+ scope note: Tame." in text
    assert "Secret" not in text


@pytest.mark.parametrize("name", ["x.ttl", "x.xlsx", "x.mrc", "x.owl"])
def test_a_store_does_not_differ_from_its_export(released, tmp_path, name):
    released.export(tmp_path / name)
    assert diff(released.path, tmp_path / name).differences == []


def test_a_release_is_named_once_and_a_dry_run_keeps_nothing(edited):
    assert edited.release("2026", dry_run=True).counts["renamed"] == 1
    edited.release("2026")
    for name in ("2026", "../x"):
        with pytest.raises(InputError):
            edited.release(name)
    with pytest.raises(InputError, match="The releases are 2026, 2025"):
        edited.diff("2024")


def test_build_does_not_overwrite_releases(released, sheet, tmp_path):
    with pytest.raises(Exception, match="holds"):
        build(sheet("Tea", name="tea.tsv"), out=tmp_path, db=released.path)


def test_exports_state_their_release_and_are_the_same_for_the_same_content(released, tmp_path):
    def exported():
        released.export(tmp_path / "x.owl")
        return (tmp_path / "x.owl").read_bytes()

    first = exported()
    graph = rdflib.Graph().parse(data=first, format="xml")
    assert [str(x) for x in graph.objects(None, OWL.versionIRI)] == [
        f"{BASE}releases/2025/headings.owl"
    ]
    released.edit().create("Yaks")
    assert b"versionIRI" not in exported()
    assert b"2025, with later changes" in exported()
    released.edit().undo()
    assert exported() == first


def test_the_rdf_names_its_publisher_in_valid_owl(released, tmp_path, owlcheck):
    released.configure(publisher="A library", licence="https://example.org/by", contact="a@b.gr")
    released.configure(lang="el", title="Θέματα", description="Τα θέματά μας.", about="Σχετικά.")
    released.release("2026")
    graph = released.to_rdflib()
    assert set(graph.objects(None, DCTERMS.title)) == {rdflib.Literal("Θέματα", "el")}
    assert set(graph.objects(None, DCTERMS.license)) == {rdflib.URIRef("https://example.org/by")}
    released.export(tmp_path / "x.owl")
    assert owlcheck(tmp_path / "x.owl").returncode == 0


def test_since_gives_changed_records_and_marks_those_that_went(edited, tmp_path):
    edited.configure(agency="GR-AtEVE", subject_system="nlgsh")
    edited.export(tmp_path / "x.mrc", since="2025")
    with (tmp_path / "x.mrc").open("rb") as file:
        records = {record["150"]["a"]: record for record in pymarc.MARCReader(file)}
    assert {name: record.leader[5] for name, record in records.items()} == {
        "Beasts": "c",
        "Cats": "c",
        "Dogs": "c",
        "Hounds": "x",
        "Owls": "d",
        "Bats": "s",
        **dict.fromkeys(["Megabats", "Microbats"], "n"),
    }
    assert records["Hounds"]["550"]["a"] == "Dogs"
    assert (records["Dogs"]["003"].data, records["Dogs"]["040"]["f"]) == ("GR-AtEVE", "nlgsh")


def test_a_deleted_record_goes_back_under_the_number_that_it_came_with(vocabulary, tmp_path):
    path = tmp_path / "x.mrk"
    path.write_text("=LDR  00000nz  a2200000n  4500\n=001  77\n=150  \\\\$aOwls\n")
    vocabulary.import_files(path)
    vocabulary.edit().delete("Owls")
    vocabulary.export(path, since="2000-01-01", force=True)
    assert path.read_text()[11] == "d"
    assert "=001  77" in path.read_text()
    vocabulary.export(path, since="2999-01-01")
    assert path.read_text() == ""
    with pytest.raises(ExportError, match="neither a date"):
        vocabulary.export(path, since="last week")

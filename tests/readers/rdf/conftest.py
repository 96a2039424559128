import itertools

import pytest
import rdflib

from ontology_builder import Vocabulary
from ontology_builder.importing.imports import load_intake
from ontology_builder.importing.loading.intake import Intake

PREFIXES = """
@prefix : <http://example.org/> .
@prefix skos: <http://www.w3.org/2004/02/skos/core#> .
@prefix skosxl: <http://www.w3.org/2008/05/skos-xl#> .
@prefix mads: <http://www.loc.gov/mads/rdf/v1#> .
@prefix rdf: <http://www.w3.org/1999/02/22-rdf-syntax-ns#> .
@prefix rdfs: <http://www.w3.org/2000/01/rdf-schema#> .
@prefix owl: <http://www.w3.org/2002/07/owl#> .
@prefix dct: <http://purl.org/dc/terms/> .
"""


@pytest.fixture
def turtle(tmp_path):
    """Writes Turtle, with the usual prefixes, to a file and gives its path."""

    def write(text, name="vocabulary.ttl"):
        path = tmp_path / name
        path.write_text(PREFIXES + text, encoding="utf-8")
        return path

    return write


@pytest.fixture
def store_of(tmp_path):
    """Makes a new store of files, or of records."""
    numbers = itertools.count()
    opened = []

    def make(*paths, records=(), **options):
        made = Vocabulary(tmp_path / f"store{next(numbers)}.db", create=True)
        opened.append(made)
        if paths:
            made.import_files(*paths, **options)
        if records:
            intake = Intake(["records"])
            intake.take(records)
            load_intake(made.store, intake)
        return made

    yield make
    for made in opened:
        made.close()


@pytest.fixture
def exported(tmp_path):
    """Exports a store, and gives the file's path."""

    def export(vocabulary, name="export.ttl", *args, **options):
        vocabulary.export(tmp_path / name, *args, **options)
        return tmp_path / name

    return export


@pytest.fixture
def graph_of(exported):
    """Exports a store, and reads the file with rdflib, which had no part in writing it."""

    def read(vocabulary, name="export.ttl", **options):
        path = exported(vocabulary, name, **options)
        syntax = {".jsonld": "json-ld", ".ttl": "turtle", ".nt": "nt"}.get(path.suffix, "xml")
        return rdflib.Graph().parse(data=path.read_bytes(), format=syntax)

    return read


@pytest.fixture(scope="session")
def facts():
    """All that a round trip must keep, by id. OWL carries no attributes or variants' kinds."""

    def of(vocabulary, *, owl=False):
        return {
            h.id: {
                "uri": vocabulary.settings.heading_uri(h),
                "kind": h.kind,
                "status": h.status,
                "label": h.label,
                "labels": h.labels,
                "variants": {(x.text, x.lang) if owl else x for x in h.variants},
                "hidden": {(x.text, x.lang) if owl else x for x in h.hidden},
                "links": {(x.type, x.target.id, x.designator) for x in h.links},
                "notes": set(h.notes),
                "mappings": set(h.mappings),
                "identifiers": set(h.identifiers),
                "attributes": None if owl else set(h.attributes),
            }
            for h in vocabulary
        }

    return of


@pytest.fixture
def music(store_of, sheet):
    """A small vocabulary with every way for a subdivided heading to stand in the tree."""
    return store_of(
        sheet(
            "Heading;Topical;Geographic;Chronological;Form;label@el;UF;BT;RT;See also;Scope note",
            "Arts;;;;;Τέχνες",
            "Music;;;;;Μουσική;Tonal art;Arts;Dance;Acoustics;Works on the art of sound.",
            "Music;History",
            "Music;History;;20th century",
            "Music;History;France",
            "Music;History--Sources;France",
            "Music;;France",
            "Music;;France;;Scores",
            "Dance;;France",
            "Part songs, French;;;15th century;Scores",
            "Lyre (Music)",
            "C (Programming language)",
            "C++ (Programming language)",
            name="music.tsv",
        )
    )

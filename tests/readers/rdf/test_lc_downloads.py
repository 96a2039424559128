"""The Library of Congress's downloads, as they come."""

import gzip
from dataclasses import replace

import pytest

from benchmarks.lc_records import SUBJECTS, Authority, json_ld, marc, n_triples
from ontology_builder import InputError, limits
from ontology_builder.readers.rdf.lc import downloads

BOATS = Authority("sh00900001", "150", "$aBoats", ["$aWatercraft"], True, class_number="VM320")
HOTELS, TAVERNS = (
    Authority("sh00900002", "150", "$aHotels"),
    Authority("sh00900003", "150", "$aTaverns"),
)
RECORDS = [
    *(BOATS, HOTELS, TAVERNS),
    Authority("sh00900004", "150", "$aCanoes$zGreece$vMaps", broader=[BOATS]),
    Authority("sh00900005", "151", "$aLong Lake (Ohio)", place_form="$zOhio$zLong Lake"),
    Authority("sh00900006", "180", "$xBoats"),
    Authority("sh00900007", "150", "$aInns", successors=[HOTELS, TAVERNS]),
]
BOTH = pytest.mark.parametrize("write", [json_ld, n_triples])


@pytest.fixture
def download(tmp_path):
    def save(write, records=RECORDS, change=lambda data: data):
        (path := tmp_path / "subjects.gz").write_bytes(
            gzip.compress(change(b"".join(map(write, records))))
        )
        return path

    return save


def said(vocabulary):
    def links(heading):
        return {(link.type, link.target.label) for link in heading.links}

    return {
        x.label: (x.kind, x.status, [*x.variants], {*x.attributes}, [*x.mappings], links(x))
        for x in vocabulary
    }


@BOTH
def test_it_gives_what_the_same_records_give_in_marc(store_of, download, tmp_path, write):
    (path := tmp_path / "subjects.mrc").write_bytes(b"".join(map(marc, RECORDS)))
    vocabulary = store_of(download(write))
    assert said(vocabulary) == said(store_of(path))
    assert vocabulary.heading("Boats").iri == f"{SUBJECTS}sh00900001"
    assert ("class_number", "VM320", "lcc") in vocabulary.heading("Boats").attributes
    assert [x.label for x in vocabulary.heading("Inns").linked("replaced_by")] == [
        "Hotels",
        "Taverns",
    ]


def test_the_same_triples_without_their_blocks_give_the_same(store_of, download):
    whole = said(store_of(download(n_triples)))
    unmarked = download(n_triples, change=lambda data: data.replace(b"# BEGIN", b"#"))
    assert said(store_of(unmarked)) == whole


@BOTH
def test_a_second_process_changes_nothing(store_of, download, monkeypatch, patient, write):
    alone = said(store_of(download(write)))
    monkeypatch.setattr(downloads, "_WORTH_SHARING", 0)
    assert said(store_of(download(write))) == alone


@BOTH
def test_it_may_be_larger_than_any_other_file(vocabulary, download, monkeypatch, write):
    monkeypatch.setattr(limits, "FILE_BYTES", 100)
    assert vocabulary.import_files(download(write)).rows["added"] == 8


@BOTH
def test_a_newer_edition_withdraws_what_lc_withdrew(vocabulary, download, write):
    vocabulary.import_files(download(write))
    assert vocabulary.import_files(download(write)).rows["unchanged"] == 8
    vocabulary.edit().rename("Hotels", "Hostelries")
    moved = replace(RECORDS[4], place_form="$zOhio$zLong Pond")
    newer = [replace(BOATS, variants=(), takes_place=False), replace(RECORDS[3], broader=()), moved]
    vocabulary.import_files(download(write, [*newer, HOTELS]))
    boats = vocabulary.heading("Boats")
    assert ([*boats.variants], [*boats.links], len(boats.attributes)) == ([], [], 1)
    assert [x.value for x in vocabulary.heading("Long Lake (Ohio)").attributes] == [
        "Ohio--Long Pond"
    ]


@BOTH
def test_half_a_download_is_refused(vocabulary, download, write):
    with pytest.raises(InputError, match="middle of a record"):
        vocabulary.import_files(download(write, change=lambda data: data[:-300]))


@BOTH
def test_a_damaged_record_costs_only_itself(vocabulary, download, write):
    path = download(write, change=lambda data: data.replace(b'"150  $aTaverns"', b"<"))
    (rejected,) = vocabulary.import_files(path).rejected
    assert (rejected.place.number, vocabulary.heading("Hotels").status) == (3, "established")


def test_follow_offers_the_successors_of_a_deleted_record(vocabulary, sheet, download):
    vocabulary.import_files(sheet("Heading;Exact match", f"Inns;{SUBJECTS}sh00900007"))
    (proposal,) = vocabulary.follow(download(json_ld))
    assert [x.label for x in proposal.offers[:2]] == ["Hotels", "Taverns"]


def test_skos_has_its_deleted_records_and_is_advised_against(vocabulary, turtle):
    report = vocabulary.import_files(
        turtle(f"""
            <{SUBJECTS}sh00900002> a skos:Concept ; skos:prefLabel "Hotels"@en .
            <{SUBJECTS}sh00900007> a skosxl:Label ; skosxl:literalForm "Inns"@en ;
                rdfs:seeAlso <{SUBJECTS}sh00900002> .""")
    )
    inns = vocabulary.heading("Inns")
    assert (inns.status, [x.label for x in inns.linked("replaced_by")]) == (
        "deprecated",
        ["Hotels"],
    )
    assert any("madsrdf" in notice.message for notice in report.notices)


@pytest.mark.parametrize(
    "document",
    [
        '{{"@id": "a:{0}", "@type": "{1}Concept", "{1}prefLabel": "{0}"}}\n',
        '<?xml version="1.0"?>\n<rdf:RDF xmlns:rdf="http://www.w3.org/1999/02/22-rdf-syntax-ns#" '
        'xmlns="{1}"><Concept rdf:about="a:{0}"><prefLabel>{0}</prefLabel></Concept></rdf:RDF>\n',
    ],
)
def test_any_file_may_have_one_document_after_another(store_of, tmp_path, document):
    skos = "http://www.w3.org/2004/02/skos/core#"
    text = "".join(document.format(label, skos) for label in ("Fruit", "Quinces"))
    (path := tmp_path / "many").write_text(text, encoding="utf-8")
    assert [heading.label.text for heading in store_of(path)] == ["Fruit", "Quinces"]

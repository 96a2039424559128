import unicodedata

import pymarc
import pytest

from ontology_builder.formats.marc.labels import heading_in
from ontology_builder.model.names.pseudonyms import cluster
from ontology_builder.text.identity import key


def records_of(path):
    with path.open("rb") as file:
        return list(pymarc.MARCReader(file))


def test_lcsh_gives_5000_established_headings_and_loses_no_link(corpus, imported):
    path = corpus / "marc21/lcsh-5000.mrc"
    established = [heading for heading in imported(path) if heading.status == "established"]
    by_number = {heading.identifiers[0].value: heading for heading in established}
    assert len(established) == len(by_number) == 5000
    for marc in records_of(path):
        heading = by_number[marc["001"].data.replace(" ", "")]
        fields = marc.get_fields("500", "510", "550", "551")
        assert len(heading.linked("broader")) == sum(field.get("w") == "g" for field in fields)
        related = {key(ref.label) for ref in heading.linked("related")}
        assert {key(field.value()) for field in fields if field.get("w") != "g"} <= related


def test_the_rameau_record_gives_one_bt_two_nt_and_two_rt(corpus, imported):
    heading = imported(corpus / "unimarc/rameau-authority.xml").heading("Conventions collectives")
    assert [len(heading.linked(own)) for own in ("broader", "narrower", "related")] == [1, 2, 2]


def test_lcnaf_goes_in_and_out_with_every_field_and_its_clusters_walk(corpus, imported, tmp_path):
    def fields(path):
        return {
            marc["001"].data: [unicodedata.normalize("NFC", str(own)) for own in marc.fields]
            for marc in records_of(path)
        }

    source = corpus / "marc21/lcnaf-1k.mrc"
    vocabulary = imported(source)
    vocabulary.export(tmp_path / "out.mrc")
    assert fields(tmp_path / "out.mrc") == fields(source)
    listing = [marc for marc in records_of(source) if marc.get("663")]
    assert len(listing) == 7
    for marc in listing:
        names = [marc["100"].value(), *marc["663"].get_subfields("b")]
        for name in names:
            found = cluster(vocabulary.heading(name), vocabulary.heading)
            assert {key(ref.label) for ref in (found.basic, *found.others)} == set(map(key, names))


def test_marc8_and_utf8_give_the_same_headings(corpus, plain):
    def headings(name):
        records = plain(corpus / f"marc21/titles-nist-{name}.mrc")
        fields = [field for marc in records for field in marc.fields if field.tag[0] in "167"]
        return len(records), [heading_in(field, "marc21", in_title=True) for field in fields]

    assert headings("marc8") == headings("utf8")
    assert headings("marc8")[0] == 752


@pytest.mark.parametrize("flavour", ["marc21", "unimarc"])
@pytest.mark.parametrize(
    "name",
    ["sheets/ionian-library.tsv", "skos/yso-archaeology.ttl", "marc21/subjects-and-genres.mrc"],
)
def test_real_vocabularies_come_back(corpus, imported, contents, tmp_path, name, flavour):
    vocabulary = imported(corpus / name)
    vocabulary.export(tmp_path / "out.mrc", flavour)
    assert contents(imported(tmp_path / "out.mrc")) == contents(vocabulary)

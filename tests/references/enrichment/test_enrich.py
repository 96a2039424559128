import json

import pymarc
import pytest

from ontology_builder import InputError, Vocabulary
from ontology_builder.model import Mapping, Note

LC = "http://id.loc.gov/authorities/subjects/"
# Number, heading, variants, broader term, scope note.
CONCEPTS = [
    ("sh85000001", "Arts", [], None, None),
    ("sh85000002", "Music", ["Tonal art"], "sh85000001", "Works on the art of sound."),
    ("sh85000003", "Vocal music", [], "sh85000002", None),
    ("sh85000004", "Part songs", ["Partsongs", "Glees"], "sh85000003", "Songs for several voices."),
    ("sh85000005", "Mercury (Planet)", ["Mercury"], None, None),
    ("sh85000006", "Quicksilver", ["Mercury"], None, None),
]
PREFIXES = """
@prefix : <http://example.org/> . @prefix skos: <http://www.w3.org/2004/02/skos/core#> .
"""


def as_skos():
    for number, label, variants, broader, note in CONCEPTS:
        said = [f'a skos:Concept ; skos:prefLabel "{label}"@en']
        said += [f'skos:altLabel "{variant}"@en' for variant in variants]
        said += [f"skos:broader <{LC}{broader}>"] if broader else []
        said += [f'skos:scopeNote "{note}"@en'] if note else []
        yield f"<{LC}{number}> {' ; '.join(said)} .\n".encode()


def as_marc():
    labels = {number: label for number, label, *_ in CONCEPTS}
    for number, label, variants, broader, note in CONCEPTS:
        fields = [("010", {"a": number}), ("040", {"b": "eng"}), ("150", {"a": label})]
        fields += [("450", {"a": variant}) for variant in variants]
        fields += [("550", {"w": "g", "a": labels[broader]})] if broader else []
        fields += [("680", {"i": note})] if note else []
        record = pymarc.Record(leader="00000nz  a2200000n  4500", force_utf8=True)
        for tag, values in fields:
            subfields = [pymarc.Subfield(*pair) for pair in values.items()]
            record.add_field(pymarc.Field(tag, [" ", " "], subfields))
        yield record.as_marc()


@pytest.fixture(params=["SKOS", "MARC", "store"])
def lcsh(request, tmp_path):
    parts = [PREFIXES.encode(), *as_skos()] if request.param != "MARC" else as_marc()
    (tmp_path / "lcsh").write_bytes(b"".join(parts))
    if request.param != "store":
        return tmp_path / "lcsh"
    with Vocabulary(tmp_path / "lcsh.db", create=True) as made:
        made.import_files(tmp_path / "lcsh")
    return tmp_path / "lcsh.db"


@pytest.fixture
def reference(tmp_path):
    def write(text):
        (tmp_path / "reference.ttl").write_text(PREFIXES + text, encoding="utf-8")
        return tmp_path / "reference.ttl"

    return write


@pytest.fixture
def ours(vocabulary, sheet):
    def load(*rows):
        vocabulary.import_files(sheet(*rows))
        return vocabulary

    return load


def tree(vocabulary):
    return {(h.label.text, x.label) for h in vocabulary for x in h.linked("broader")}


def matched(report):
    return [(match.heading.label, match.concept.label, match.by) for match in report.matches]


def test_a_match_brings_variants_a_note_a_mapping_and_the_chain_to_the_top(ours, lcsh):
    vocabulary = ours("Heading;UF", "PART SONGS", "Knitting")
    report = vocabulary.enrich(lcsh)
    assert (matched(report), report.unmatched) == ([("PART SONGS", "Part songs", "label")], 1)
    songs = vocabulary.heading("PART SONGS")
    assert {x.text for x in songs.variants} == {"Partsongs", "Glees"}
    assert [x.text for x in songs.notes] == ["Songs for several voices."]
    assert list(songs.mappings) == [Mapping("exact", f"{LC}sh85000004")]
    chain = {("PART SONGS", "Vocal music"), ("Vocal music", "Music"), ("Music", "Arts")}
    assert tree(vocabulary) == chain
    assert vocabulary.heading("Tonal art").label.text == "Music"
    assert vocabulary.stats()["headings"] == 5
    assert vocabulary.search("glees")[0].id == songs.id


@pytest.mark.parametrize(
    ("column", "value"),
    [("id", "sh85000002"), ("skos:exactMatch", f"{LC}sh85000002".replace("http:", "https:"))],
)
def test_an_identifier_gives_a_greek_heading_its_english_label(ours, lcsh, column, value):
    vocabulary = ours(f"label@el;{column}", f"Μουσική;{value}")
    assert matched(vocabulary.enrich(lcsh)) == [("Μουσική", "Music", "identifier")]
    music = vocabulary.heading("Music")
    assert (music.label.text, music.labels["en"].text) == ("Μουσική", "Music")
    assert len(music.mappings) == 1


def test_an_identifier_overrules_a_label(ours, lcsh):
    vocabulary = ours("Heading;id", "Arts;sh85000006")
    assert matched(vocabulary.enrich(lcsh)) == [("Arts", "Quicksilver", "identifier")]


@pytest.mark.parametrize("row", ["Glees", "Choral pieces;Part songs"], ids=["theirs", "ours"])
def test_a_match_by_variant_is_applied_once_we_have_a_close_mapping(ours, lcsh, row):
    vocabulary, label = ours("Heading;UF", row), row.partition(";")[0]
    assert matched(vocabulary.enrich(lcsh)) == []
    vocabulary.edit().update(label, mappings=[Mapping("close", f"{LC}sh85000004")])
    assert matched(vocabulary.enrich(lcsh)) == [(label, "Part songs", "variant")]
    songs = vocabulary.heading("Part songs")
    assert (songs.label.text, *songs.mappings) == (label, ("close", f"{LC}sh85000004"))


def test_a_heading_that_fits_two_concepts_is_listed_and_left_alone(ours, lcsh):
    vocabulary = ours("Heading;UF", "Mercury")
    before = vocabulary.store.revision
    report = vocabulary.enrich(lcsh)
    ((heading, candidates, _),) = report.ambiguous
    assert heading.label == "Mercury"
    assert {x.label for x in candidates} == {"Mercury (Planet)", "Quicksilver"}
    assert "Quicksilver" in report.to_text()
    assert vocabulary.store.revision == before


def test_two_headings_that_fit_one_concept_are_listed_and_left_alone(ours, lcsh):
    vocabulary = ours("Heading;UF", "Glees", "Partsongs")
    report = vocabulary.enrich(lcsh)
    assert {x.heading.label for x in report.ambiguous} == {"Glees", "Partsongs"}
    assert (report.matches, tree(vocabulary)) == ([], set())


def test_a_dry_run_reports_the_same_and_changes_nothing(ours, lcsh):
    vocabulary = ours("Heading;UF", "Part songs")
    before = list(vocabulary)
    dry = vocabulary.enrich(lcsh, dry_run=True).to_json()
    assert list(vocabulary) == before
    assert dry["added"]["headings"] == 3
    assert vocabulary.enrich(lcsh).to_json() == dry | {"applied": True}


def test_enriching_twice_changes_nothing(ours, lcsh):
    vocabulary = ours("Heading;UF", "Glees", "Quicksilver")
    vocabulary.enrich(lcsh)
    before = vocabulary.store.revision
    assert not any(vocabulary.enrich(lcsh).added.values())
    assert vocabulary.store.revision == before


def test_nothing_of_ours_is_overwritten(ours, reference):
    vocabulary = ours(
        "label@en;label@el;UF;BT;skos:scopeNote@en", "Music;Μουσική;Tunes;Fun;Ours.", "Melody"
    )
    report = vocabulary.enrich(
        reference("""
            :m skos:prefLabel "music"@en, "Μουσική τέχνη"@el, "Musik"@de ; skos:broader :a ;
                skos:scopeNote "Theirs."@en, "Ihre."@de ; skos:altLabel "Melody"@en .
            :a skos:prefLabel "Arts"@en . :y skos:prefLabel "Melody"@en .""")
    )
    music = vocabulary.heading("Music")
    assert {x.text for x in music.labels.values()} == {"Music", "Μουσική", "Musik"}
    assert {x.text for x in music.variants} == {"Tunes", "Μουσική τέχνη"}
    assert list(music.notes) == [Note("scope", "Ours.", "en"), Note("scope", "Ihre.", "de")]
    assert tree(vocabulary) == {("Music", "Fun"), ("Music", "Arts")}
    assert "“Melody” was not added, because our heading" in report.withheld[0].message


@pytest.mark.parametrize(
    ("row", "why"), [("Arts;Music", "a cycle"), ("Arts;;Music", "a related term")]
)
def test_a_bt_that_clashes_with_ours_is_withheld(ours, lcsh, row, why):
    vocabulary = ours("Heading;BT;RT", row)
    report = vocabulary.enrich(lcsh)
    assert ("Music", "Arts") not in tree(vocabulary)
    assert why in report.withheld[0].message


def test_greek_capitals_match_and_the_new_broader_terms_are_greek(ours, reference):
    vocabulary = ours("Επικεφαλίδα;UF", "ΛΥΡΑ", "ΝΟΜΟΙ")
    report = vocabulary.enrich(
        reference("""
            :l skos:prefLabel "Lyre"@en, "Λύρα"@el ; skos:broader :s .
            :s skos:prefLabel "Strings"@en, "Έγχορδα"@el .
            :x skos:prefLabel "Νόμοι"@el . :y skos:prefLabel "Νομοί"@el .""")
    )
    assert tree(vocabulary) == {("ΛΥΡΑ", "Έγχορδα")}
    assert vocabulary.heading("Strings").labels["el"].text == "Έγχορδα"
    assert [x.heading.label for x in report.ambiguous] == ["ΝΟΜΟΙ"]


def test_the_same_spelling_in_another_language_is_no_match(ours, reference):
    report = ours("Heading;UF", "Gift").enrich(reference(':p skos:prefLabel "Gift"@de .'))
    assert (report.matches, report.unmatched) == ([], 1)


def test_a_subdivision_record_of_lcsh_is_no_rival_to_the_heading(ours, reference):
    text = f"""
        <{LC}sh85000007> skos:prefLabel "History"@en . <{LC}sh85000007-781> skos:prefLabel "History"@en .
        <{LC}sh99000008> skos:prefLabel "History"@en ;
            <http://www.loc.gov/mads/rdf/v1#isMemberOfMADSCollection> <{LC}collection_Subdivisions> ."""  # noqa: E501
    (match,) = ours("Heading;UF", "History").enrich(reference(text)).matches
    assert match.concept.id == f"{LC}sh85000007"


def test_a_chain_5000_deep_that_ends_in_a_cycle_comes_in_without_the_cycle(ours, reference):
    chain = [f':c{n} skos:prefLabel "T{n}"@en ; skos:broader :c{n + 1} .' for n in range(5000)]
    top = ':c5000 skos:prefLabel "Top"@en ; skos:broader :c7 .'
    report = ours("Heading;UF", "T0").enrich(reference("".join(chain) + top))
    assert (report.added["broader"], len(report.withheld)) == (5000, 1)


def test_the_command_prints_a_report_or_json(headings, sheet, lcsh):
    headings("import", sheet("Heading;UF", "Part songs"))
    dry = headings("enrich", lcsh, "--dry-run")
    assert (dry.exit_code, "dry run" in dry.stdout, "BT Vocal music" in dry.stdout) == (0, 1, 1)
    assert json.loads(headings("enrich", lcsh, "--json").stdout)["added"]["broader"] == 3
    missing = headings("enrich", "absent.ttl")
    assert (missing.exit_code, "no such file" in missing.stderr) == (2, True)


def test_gemet_gives_a_greek_heading_its_english_and_its_tree(corpus, ours):
    vocabulary = ours("Επικεφαλίδα;UF", "ΟΞΙΝΗ ΒΡΟΧΗ")
    vocabulary.enrich(*corpus.glob("skos/gemet-*.rdf"))
    rain = vocabulary.heading("acid rain")
    assert rain.label.text == "ΟΞΙΝΗ ΒΡΟΧΗ"
    assert rain.linked("broader")
    assert rain.mappings[0].iri.startswith("http://www.eionet.europa.eu/gemet/concept/")


def test_a_store_is_not_mixed_with_other_references(ours, sheet):
    vocabulary = ours("Heading", "Music")
    with pytest.raises(InputError, match=r"headings\.db: a store is a whole reference"):
        vocabulary.enrich(sheet("Heading", "Arts", name="more.tsv"), vocabulary.path)

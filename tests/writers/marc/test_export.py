import tempfile
from pathlib import Path

import pymarc
import pytest
from hypothesis import given, settings, strategies as st

from ontology_builder import Vocabulary, model
from ontology_builder.formats.marc import marcedit
from ontology_builder.formats.marc.tags import ATTRIBUTES
from ontology_builder.importing import imports
from ontology_builder.importing.loading.intake import Intake
from ontology_builder.model import Attribute, Identifier, Label, Mapping, Note, Subdivision
from ontology_builder.model.records import Location, Record, Reference, StatedLink
from ontology_builder.store.facts import matches
from ontology_builder.store.history.transactions import changing
from ontology_builder.text.parts import tidy

FLAVOURS = ["marc21", "unimarc"]
KEPT = {
    "marc21": r"""
        =001  A1
        =005  20010101000000.0
        =008  010101i| anannbabn          |a ana
        =150  \\$aPottery$zCrete
        =370  \\$cGreece$fKnossos$vA source
        =450  \\$wnne$aCeramics
        =450  \\$aPots
        =550  \\$wg$aArts$0(XX)A2
        =550  \\$aClay
        =670  \\$aA book, 1990:$bp. 3
        =953  \\$axx00
        """,
    "unimarc": r"""
        =001  A1
        =005  20010101000000.0
        =106  \\$a2$b1$c1
        =250  \\$aPottery$yCrete
        =450  \\$5z$aCeramics
        =450  \\$aPots
        =550  \\$3A2$5g$aArts
        =550  \\$5z$aClay
        =810  \\$aA book, 1990:$bp. 3
        =953  \\$axx00
        """,
}


def load(vocabulary, records):
    intake = Intake(["made up"])
    intake.take(records)
    try:
        return imports.load_intake(vocabulary.store, intake)
    finally:
        intake.close()


def record(main, **more):
    return Record(Location("made up"), [Label(main, (), "en")], **more)


def lines(marc):
    return marcedit.serialise(marc).decode().splitlines()[1:-1]


def row(vocabulary, label):
    return matches.by_id(vocabulary.store, vocabulary.heading(label).id).n


@pytest.mark.parametrize("syntax", ["mrc", "xml", "mrk"])
@pytest.mark.parametrize("flavour", FLAVOURS)
def test_a_record_goes_back_with_all_its_fields(imported, mrk, plain, tmp_path, flavour, syntax):
    source, out = mrk(KEPT[flavour], flavour=flavour), tmp_path / f"out.{syntax}"
    (remark,) = imported(source).export(out, flavour)
    assert remark.startswith("Implied headings with no record of their own: 3.")
    assert [own.fields for own in plain(out)] == [own.fields for own in plain(source)]


def test_links_that_one_end_states_or_a_heading_implies_add_no_fields(
    imported, mrk, plain, tmp_path
):
    source = mrk(
        "=150  \\\\$aArts\n=550  \\\\$wh$aClay",
        "=150  \\\\$aClay\n=450  \\\\$aClay\n=551  \\\\$wg$aCrete$xArt\n=550  \\\\$wg$aCrete art",
        "=100  0\\$aHomer",
        "=100  0\\$aHomer.$tIliad.$lFrench",
        "=110  2\\$aUniversity.$bLibrary.$bArchive",
    )
    imported(source).export(tmp_path / "out.mrc")
    written = [lines(record) for record in plain(tmp_path / "out.mrc")]
    # They came with no number, and are given one.
    assert {record.pop(0)[:19] for record in written} == {"=035  \\\\$a(headings"}
    assert all(record.pop().endswith("$9attribute=exported") for record in written)
    assert written == list(map(lines, plain(source)))


@pytest.mark.parametrize("flavour", FLAVOURS)
def test_a_kept_record_shows_later_edits(imported, mrk, plain, contents, tmp_path, flavour):
    vocabulary = imported(mrk(KEPT[flavour], flavour=flavour))
    n, clay = row(vocabulary, "Pottery--Crete"), row(vocabulary, "Clay")
    with changing(vocabulary.store, "edit", "") as change:
        change.prefer(n, Label("Pottery", (Subdivision("Rhodes", "geographic"),), "en"))
        change.prefer(n, Label("Κεραμική", (), "el"))
        change.remove_label(n, "variant", Label("Pots", (), "en"))
        change.add_label(n, "variant", Label("Earthenware", (), "en"))
        change.remove_link((n, "related", clay, ""))
        change.add_link(n, "see_also", clay)
        change.add_details(n, "note", [Note("scope", "Fired clay.", "en")])
        change.remove_detail(n, "attribute", Attribute("country", "Greece"))
        change.remove_detail(n, "attribute", Attribute("subdivided_by_place", "yes"))
        change.add_details(n, "attribute", [Attribute("subject_use", "no")])
    vocabulary.export(out := tmp_path / "out.mrc", flavour)
    assert contents(imported(out)) == contents(vocabulary)
    written = "\n".join(lines(plain(out)[0]))
    untouched = [
        own.strip() for own in KEPT[flavour].splitlines() if own[9:12] in ("670", "810", "953")
    ]
    assert all(line in written for line in untouched)
    assert "20010101000000.0" not in written
    assert flavour == "unimarc" or r"=370  \\$fKnossos$vA source" in written


def test_a_link_follows_its_renamed_target(imported, mrk, plain, tmp_path):
    vocabulary = imported(mrk(KEPT["marc21"], "=001  A2\n=003  XX\n=150  \\\\$aArts"))
    with changing(vocabulary.store, "edit", "") as change:
        change.prefer(row(vocabulary, "Arts"), Label("Fine arts", (), "en"))
    vocabulary.export(out := tmp_path / "out.mrk")
    (link,) = [field for field in plain(out)[1].tagged("550") if field.get("w") == "g"]
    assert (link.get("a"), link.get("0")) == ("Fine arts", "(XX)A2")


@pytest.mark.parametrize("status", ["deprecated", "draft"])
def test_a_kept_record_shows_its_new_status_and_lost_parent(
    imported, mrk, contents, tmp_path, status
):
    vocabulary = imported(mrk("=001  B1\n=110  2\\$aUniversity.$bLibrary", "=110  2\\$aUniversity"))
    n = row(vocabulary, "University. Library")
    with changing(vocabulary.store, "edit", "") as change:
        change.update(n, "status", status)
        change.remove_link(change.links(n)[0])
    vocabulary.export(out := tmp_path / "out.xml", drafts=True)
    assert contents(imported(out)) == contents(vocabulary)


def test_a_branch_keeps_the_fields_that_lead_out_of_it(imported, mrk, plain, tmp_path):
    source = mrk(KEPT["marc21"], r"=150  \\$aMusic")
    imported(source).export(out := tmp_path / "out.mrc", under="Arts")
    assert [own.fields for own in plain(out)] == [plain(source)[0].fields]


@pytest.mark.parametrize(
    ("kind", "text", "marc21", "unimarc"),
    [
        (
            "person",
            "Synge, J. M. (John Millington), 1871-1909",
            r"=100  1\$aSynge, J. M.$q(John Millington),$d1871-1909",
            r"=200  \1$aSynge$bJ. M.$gJohn Millington$f1871-1909",
        ),
        (
            "corporate",
            "St. Mark. Choir",
            r"=110  2\$aSt. Mark.$bChoir",
            "=210  02$aSt. Mark$bChoir",
        ),
        (
            "meeting",
            "Expo (2nd : 1990 : Rome)",
            r"=111  2\$aExpo$n(2nd :$d1990 :$cRome)",
            "=210  12$aExpo$d2nd$f1990$eRome",
        ),
        (
            "expression",
            "Όμηρος. Ιλιάδα. Γαλλικά",
            r"=100  0\$aΌμηρος.$tΙλιάδα.$lΓαλλικά",
            r"=240  \\$1200 0$aΌμηρος$1230  $aΙλιάδα$mΓαλλικά",
        ),
    ],
)
def test_a_name_is_written_in_its_subfields(vocabulary, tmp_path, kind, text, marc21, unimarc):
    load(vocabulary, [record(text, kind=kind)])
    for flavour, line in zip(FLAVOURS, (marc21, unimarc), strict=True):
        vocabulary.export(out := tmp_path / "out.mrk", flavour)
        assert line in out.read_text(encoding="utf-8").splitlines()


def test_other_systems_can_read_an_exported_sheet(imported, sheet, tmp_path):
    rows = ["Heading;Geographic;UF;BT;English", "Κεραμική;Κρήτη;Αγγεία;Τέχνες;Pottery--Crete"]
    imported(sheet(*rows), lang="el").export(out := tmp_path / "out.mrc")
    marc, main = pymarc.MARCReader(out.read_bytes())
    assert (main["150"]["a"], main["750"]["a"]) == ("Κεραμική", "Pottery")
    assert (marc.leader[6], len(marc["008"].data), marc["040"]["b"]) == ("z", 40, "gre")
    assert (marc["150"]["a"], marc["150"]["z"], marc["450"]["a"]) == ("Κεραμική", "Κρήτη", "Αγγεία")
    assert (marc["550"]["w"], marc["550"]["a"], marc["750"]["a"]) == ("g", "Τέχνες", "Pottery")


@pytest.mark.parametrize("flavour", FLAVOURS)
def test_an_export_changes_nothing_in_its_own_store(imported, sheet, tmp_path, flavour):
    vocabulary = imported(sheet("Heading;UF;BT;RT", "Pottery--Crete;Pots;Arts;Clay", "Clay;;;"))
    vocabulary.export(out := tmp_path / "out.mrc", flavour)
    assert vocabulary.import_files(out).rows == {"unchanged": 2}


@pytest.mark.parametrize("flavour", FLAVOURS)
def test_a_note_too_long_for_one_field_comes_back_whole(vocabulary, imported, tmp_path, flavour):
    note = Note("scope", "Μια πολύ μακριά σημείωση. " * 1200 + "Τέλος", "el")
    load(vocabulary, [record("Pottery", notes=[note])])
    assert vocabulary.export(out := tmp_path / "out.mrc", flavour) == []
    assert None not in list(pymarc.MARCReader(out.read_bytes(), force_utf8=True))
    assert imported(out).heading("Pottery").notes == [note]


@pytest.mark.parametrize("flavour", FLAVOURS)
def test_a_record_too_long_for_iso_2709_is_named(vocabulary, imported, tmp_path, flavour):
    notes = [Note("scope", f"{number} {'x' * 9000}", "en") for number in range(20)]
    load(vocabulary, [record("Pottery", notes=notes, variants=[Label("Pots", (), "en")])])
    (remark,) = vocabulary.export(out := tmp_path / "out.mrc", flavour)
    assert "99,999" in remark
    assert '"Pottery"' in remark
    assert imported(out).heading("Pots").notes == notes[:11]
    assert vocabulary.export(out := tmp_path / "out.xml", flavour) == []
    assert imported(out).heading("Pots").notes == notes


def test_a_control_character_cannot_break_the_xml(vocabulary, imported, tmp_path):
    load(vocabulary, [record("Bell\x07s")])
    assert "control characters" in vocabulary.export(out := tmp_path / "out.xml")[0]
    assert [heading.label.text for heading in imported(out)] == ["Bell\ufffds"]
    assert vocabulary.export(out := tmp_path / "out.mrk") == []
    assert [heading.label.text for heading in imported(out)] == ["Bell\x07s"]


_pieces = [
    *"aZόΣ1 $\\{}&<>\"'.,:(=|#",
    ". ",
    ", ",
    "<<",
    ">>",
    "\x98",
    "&#x41;",
    "1900-",
    "{dollar}",
]
_texts = st.lists(st.sampled_from(_pieces), max_size=6).map(lambda own: tidy("".join(own)) or "x")
_languages = st.sampled_from(["el", "en", "en", "fr", "en-gb", "grc", "und"])
_subdivisions = st.builds(
    Subdivision, _texts, st.sampled_from(model.SUBDIVISION_KINDS), st.booleans()
)
_labels = st.builds(Label, _texts, st.lists(_subdivisions, max_size=3).map(tuple), _languages)
_iris = st.sampled_from(["http://example.org/a", "urn:x:1", "doi:10.1/2", "https://example.org/ά"])
_names = sorted({name for names in ATTRIBUTES["marc21"].values() for name in names.values()})
_attributes = st.builds(
    Attribute,
    st.sampled_from([*_names, "class_number", "pattern", "notation", "free_floating"]),
    _texts | _iris | st.just("yes"),
    st.sampled_from(["", "", "lcsh", "ddc", "isni", "uri"]),
)
_designators = st.sampled_from(["", "Successor", "Creator", "Basic heading", "see also"]) | _texts


def _few(values):
    return st.lists(values, max_size=2)


@st.composite
def _vocabularies(draw):
    """Up to four records, and links among them and to two headings that have none."""
    labels = [draw(_labels) for _ in range(6)]
    labels = [own._replace(main=f"h{at} {own.main}") for at, own in enumerate(labels)]
    kinds = [draw(st.sampled_from(model.KINDS)) for _ in labels]
    records = []
    for at in range(draw(st.integers(1, 4))):
        links = []
        for link_type in draw(_few(st.sampled_from(sorted(model.INVERSE)))):
            end = draw(st.integers(0, 5).filter(at.__ne__))
            words = draw(_designators) if link_type == "related" else ""
            links.append(StatedLink(link_type, Reference(labels[end], kind=kinds[end]), words))
        translations = {own.lang: own for own in draw(_few(_labels))} | {labels[at].lang: None}
        records.append(
            Record(
                Location("made up", at),
                [
                    labels[at],
                    *(o._replace(main=f"t{at} {o.main}") for o in translations.values() if o),
                ],
                kinds[at],
                draw(st.sampled_from(model.STATUSES)),
                iri=draw(st.sampled_from([None, f"http://example.org/own/{at}"])),
                identifiers=[
                    Identifier(f"{at}{own}", draw(st.sampled_from(["", "DLC", "(x)"])))
                    for own in draw(_few(_texts))
                ],
                variants=draw(_few(_labels)),
                hidden=draw(_few(_labels)),
                links=links,
                notes=draw(
                    _few(
                        st.builds(
                            Note,
                            st.sampled_from(model.NOTE_KINDS),
                            _texts,
                            _languages | st.just(""),
                        )
                    )
                ),
                mappings=draw(
                    _few(st.builds(Mapping, st.sampled_from(model.MAPPING_KINDS), _iris))
                ),
                attributes=draw(_few(_attributes)),
            )
        )
    return records


@settings(max_examples=30)
@given(records=_vocabularies(), syntax=st.sampled_from(["mrc", "xml", "mrk"]))
@pytest.mark.parametrize("flavour", FLAVOURS)
def test_any_vocabulary_comes_back(contents, flavour, records, syntax):
    with tempfile.TemporaryDirectory() as name:
        folder = Path(name)
        with (
            Vocabulary(folder / "before.db", create=True) as before,
            Vocabulary(folder / "after.db", create=True) as after,
        ):
            load(before, records)
            before.export(folder / f"out.{syntax}", flavour, drafts=True)
            assert after.import_files(folder / f"out.{syntax}").rejected == []
            assert contents(after) == contents(before)


_line_texts = st.sampled_from(
    ["Art", "ART.", "Τέχνη", "Dale, Tom,", "1900-", "g", "nnnc", "(X)1", " "]
)
_TAGS = "024 046 300 340 370 400 410 450 500 510 550 663 667 670 682 700 750 781 835 880 999"
_lines = st.builds(
    lambda tag, subfields: f"={tag}  1\\" + "".join(f"${code}{text}" for code, text in subfields),
    st.sampled_from(_TAGS.split()),
    st.lists(st.tuples(st.sampled_from("aaabdtwxz03"), _line_texts), min_size=1, max_size=3),
)


@settings(max_examples=25)
@given(fields=st.lists(st.lists(_lines, max_size=6), min_size=2, max_size=2))
@pytest.mark.parametrize(("flavour", "tag"), [("marc21", "100"), ("unimarc", "200")])
def test_any_record_goes_back_as_it_came(mrk, plain, flavour, tag, fields):
    heads = [f"=001  1\n={tag}  1\\$aDale, Tom", f"=001  2\n={tag[0]}50  \\\\$aΤέχνη"]
    texts = ["\n".join([head, *own]) for head, own in zip(heads, fields, strict=True)]
    source = mrk(*texts, flavour=flavour)
    with Vocabulary(source.with_suffix(".db"), create=True) as vocabulary:
        vocabulary.import_files(source)
        vocabulary.export(out := source.with_suffix(".xml"), flavour)
    assert list(map(lines, plain(out))) == list(map(lines, plain(source)))

"""An edition, `follow` and `enrich` act on what a reference really says, and on nothing else."""

import pytest

from ontology_builder import InputError, Mapping

LC = "http://id.loc.gov/authorities/subjects/"
WHOLE = [f"{LC}sh850000{n:02};Topic {n}" for n in range(40)]


def marc(path, *records):
    """Each record is its number, its day, its heading, and any other fields."""
    path.write_text(
        "".join(
            f"=LDR  00000nz  a2200000n  4500\n=001  {number}\n=003  DLC\n"
            + f"=005  {day}000000.0\n" * bool(day)
            + f"=040  \\\\$aDLC$beng\n=150  \\\\$a{heading}\n"
            + "".join(f"={field[:3]}  \\\\{field[3:]}\n" for field in fields)
            + "\n"
            for number, day, heading, *fields in records
        ),
        encoding="utf-8",
    )
    return path


def deprecated(vocabulary):
    return sorted(heading.label.text for heading in vocabulary if heading.status == "deprecated")


@pytest.fixture
def edition(vocabulary, sheet):
    vocabulary.import_files(sheet("IRI;Heading", *WHOLE))
    return lambda rows, **more: vocabulary.import_files(sheet("IRI;Heading", *rows), **more)


def test_an_edition_that_was_cut_short_is_refused(vocabulary, edition):
    with pytest.raises(InputError, match="lacks 30 of the 40"):
        edition(WHOLE[:10], edition=True)
    with pytest.raises(InputError, match="row 42: "):
        edition([*WHOLE, f"{LC}sh85000099;{'x' * 3000}"], edition=True)
    assert deprecated(vocabulary) == []


@pytest.mark.parametrize("as_an_edition", [True, False])
def test_a_heading_that_returns_is_established_again_unless_an_editor_deprecated_it(
    vocabulary, edition, as_an_edition
):
    vocabulary.edit().deprecate("Topic 39")
    assert edition(WHOLE[:10], edition=True, force=True).withdrawn == 29
    assert edition(WHOLE, edition=as_an_edition).rows["updated"] == 29
    assert deprecated(vocabulary) == ["Topic 39"]


def test_a_marc_record_that_returns_as_it_was_is_established_again(vocabulary, tmp_path):
    records = [("sh85000001", "", "Cats"), ("sh85000002", "", "Dogs")]
    for listed, expected in ((records, []), (records[:1], ["Dogs"]), (records, [])):
        vocabulary.import_files(marc(tmp_path / "lc.mrk", *listed), edition=True)
        assert deprecated(vocabulary) == expected


OLDER = ("sh85003553", "20010101", "Aliens, Illegal")
TAKEN = ("sh85003553", "20110101", "Illegal aliens", "450$aAliens, Illegal")
NEWER = ("sh85003553", "20210101", "Noncitizens", "450$aIllegal aliens")


@pytest.fixture(params=["dated", "undated"])
def followed(request, vocabulary, tmp_path):
    def file(name, number, day, *rest):
        return marc(tmp_path / name, (number, day * (request.param == "dated"), *rest))

    vocabulary.import_files(file("ours.mrk", *TAKEN))
    return lambda record: [
        (x.offers[0].label, x.sure) for x in vocabulary.follow(file("lc.mrk", *record))
    ]


def test_follow_proposes_only_what_the_reference_has_changed_since(followed):
    assert list(map(followed, (OLDER, TAKEN, NEWER))) == [[], [], [("Noncitizens", True)]]


def test_follow_leaves_our_own_rename_alone(vocabulary, followed):
    vocabulary.edit("maria").rename("Illegal aliens", "Undocumented immigrants")
    assert list(map(followed, (OLDER, TAKEN, NEWER))) == [[], [], [("Noncitizens", False)]]


def test_what_was_followed_is_not_taken_back_by_the_edition_before(vocabulary, followed):
    followed(NEWER)
    vocabulary.settle(accept_sure=True)
    assert (vocabulary.heading("Noncitizens").label.text, followed(TAKEN)) == ("Noncitizens", [])


def test_a_heading_that_is_newer_than_the_reference_is_not_withdrawn(vocabulary, tmp_path):
    vocabulary.import_files(marc(tmp_path / "ours.mrk", ("sh2020000001", "20200101", "Masks")))
    assert vocabulary.follow(marc(tmp_path / "lc.mrk", TAKEN)) == []
    assert [x.kind for x in vocabulary.follow(marc(tmp_path / "lc.mrk", NEWER))] == ["withdrawn"]


def test_a_label_that_the_reference_had_when_we_matched_is_no_change(vocabulary, sheet, tmp_path):
    vocabulary.import_files(sheet("Heading", "Aliens, Illegal"))
    vocabulary.edit().update("Aliens, Illegal", mappings=[Mapping("exact", LC + TAKEN[0])])
    vocabulary.enrich(reference := marc(tmp_path / "lc.mrk", TAKEN))
    assert vocabulary.follow(reference) == []


MUSIC = (
    ("sh85000001", "", "Counterpoint", "450$aPolyphony", "550$wg$aMusic theory", "550$aFugue"),
    ("sh85000002", "", "Fugue", "550$aCanons", "550$aToccatas"),
    ("sh85000003", "", "Canons"),
    ("sh85000004", "", "Toccatas"),
    ("sh85000005", "", "Music theory"),
)


def test_a_match_by_variant_waits_and_both_sorts_bring_related_terms(vocabulary, sheet, tmp_path):
    def related(name):
        return sorted(ref.label for ref in vocabulary.heading(name).linked("related"))

    vocabulary.import_files(sheet("Heading", "Polyphony", "Fugue", "Canons"))
    before, reference = vocabulary.heading("Polyphony"), marc(tmp_path / "lc.mrk", *MUSIC)
    vocabulary.enrich(reference, dry_run=True)
    assert vocabulary.proposals() == []
    (proposed,) = vocabulary.enrich(reference).to_json()["proposed"]
    assert (proposed["concept"]["label"], vocabulary.heading("Polyphony")) == (
        "Counterpoint",
        before,
    )
    assert (related("Fugue"), vocabulary.lookup("Toccatas")) == (["Canons"], [])
    (proposal,) = vocabulary.proposals()
    assert (proposal.kind, proposal.sure) == ("match", False)
    vocabulary.settle([proposal.id])
    assert related("Fugue") == ["Canons", "Polyphony"]
    assert [ref.label for ref in vocabulary.heading("Polyphony").linked("broader")] == [
        "Music theory"
    ]

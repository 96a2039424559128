"""A subject field is judged and mended as a whole: tag, vocabulary, words and identifiers."""

import csv

import pytest

from ontology_builder import InputError, validate

LC = "http://id.loc.gov/authorities/subjects/sh0090"

CASES = [
    ("650 #0 $aHistory.", "established", None),
    ("650 #0 $aCongresses.", "unknown", None),
    ("650 #0 $aDogs$xSocial aspects$zGreece$vCongresses.", "built", None),
    ("650 #0 $aDogs$vYearbooks.", "outdated", "650 #0 $aDogs$vPeriodicals."),
    ("650 #0 $aDogs$vTracts.", "invalid", None),
    ("650 #0 $aDogs$xCongresses.", "invalid", "650 #0 $aDogs$vCongresses."),
    ("650 #0 $aBoats$xPeriodicals$vCongresses.", "built", None),
    ("650 #0 $aDogs$vCatalogs and collections$zGreece.", "built", None),
    ("650 #0 $aDogs$vCongresses$zGreece.", "invalid", None),
    ("650 #0 $aBoats$vPeriodicals$zGreece.", "invalid", None),
    ("650 #0 $aCounterpoint$zFrance.", "invalid", None),
    ("650 #0 $aDogs$xPolitics and government.", "invalid", None),
    ("650 #0 $aDogs$y1999-1901.", "invalid", None),
    ("650 #0 $aDogs$zΕΛΛΑΔΑ.", "invalid", None),
    ("650 #0 $aDogs$zFrance$zParis.", "built", None),
    ("650 #0 $aDogs$zGreece$zParis.", "unknown", None),
    ("650 #0 $aDogs$zGreece$zFrance.", "invalid", None),
    ("650 #0 $aDogs$zUnited States$zOhio.", "invalid", None),
    ("650 #0 $aDogs$zFrance$zParis$zMontmartre.", "invalid", None),
    ("650 #0 $aDogs$zOhio$zLong Lake.", "built", None),
    ("650 #0 $aDogs$zLong Lake (Ohio)", "invalid", "650 #0 $aDogs$zOhio$zLong Lake."),
    ("650 #0 $aDogs$zBurma.", "outdated", "650 #0 $aDogs$zMyanmar."),
    ("651 #0 $aOhio$zLong Lake.", "unknown", None),
    ("650 #0 $aGreece$xHistory.", "invalid", None),
    ("651 #0 $aDogs.", "invalid", None),
    ("650 #0 $aBurma$xHistory.", "outdated", "651 #0 $aMyanmar$xHistory."),
    ("630 00 $aWatercraft.", "unchecked", None),
    ("655 #0 $aOcean stories.", "outdated", "655 #0 $aSea stories."),
    ("650 #7 $aWatercraft.$2fast", "unchecked", None),
    ("650 #0 $3v. 2$aWatercraft,$edepicted.", "outdated", "650 #0 $3v. 2$aBoats,$edepicted."),
    ("650 #0 $aHotels and taverns.", "ambiguous", None),
    (f"650 #0 $aHotels and taverns.$0{LC}0003", "outdated", f"650 #0 $aTaverns.$0{LC}0003"),
    (f"650 #0 $aInns.$0{LC}0022$9417", "outdated", "650 #0 $aHotels."),
    (f"650 #0 $aTaverns.$0{LC}0023$9417", "outdated", "650 #0 $aTaverns."),
    (f"650 #0 $aWatercraft.$0{LC}0001$9417", "outdated", f"650 #0 $aBoats.$0{LC}0001$9417"),
    (f"650 #0 $aCanons.$0{LC}0008", "outdated", f"650 #0 $aDogs.$0{LC}0008"),
    (f"650 #0 $aBoats.$0{LC}0008", "invalid", None),
    (
        f"650 #0 $aWatercraft$0{LC}0001$xHistory.$0{LC}0030",
        "outdated",
        f"650 #0 $aBoats$0{LC}0001$xHistory.$0{LC}0030",
    ),
]


def subjects_in(path):
    lines = path.read_text(encoding="utf-8").splitlines()
    return [f"{x[1:4]} {x[6:8].replace(chr(92), '#')} {x[8:]}" for x in lines if x[:2] == "=6"]


@pytest.fixture
def out(tmp_path):
    return tmp_path / "out.mrk"


@pytest.fixture
def decide(tmp_path):
    """Gives a report of the titles, with a decision in the row of each heading that is named."""

    def write(titles, decisions, **options):
        validate(titles, report=(report := tmp_path / "report.csv"), **options)
        with report.open(encoding="utf-8-sig", newline="") as file:
            rows = list(csv.reader(file))
        for row in rows[1:]:
            row[4] = decisions.get(row[0], "")
        with (path := tmp_path / "decided.csv").open("w", encoding="utf-8", newline="") as file:
            csv.writer(file).writerows(rows)
        return path

    return write


@pytest.mark.parametrize(("field", "verdict", "mended"), CASES)
def test_a_field_has_its_verdict_and_its_correction(lcsh, titles_with, out, field, verdict, mended):
    (judged,) = validate(titles_with(field), references=[lcsh], corrected=out).judged
    assert (judged.verdict, subjects_in(out)) == (verdict, [mended] if mended else [])


@pytest.mark.parametrize("ending", ["nt.gz", "jsonld.gz"])
def test_mads_judges_as_the_same_records_do_in_marc(lc_files, titles_with, ending):
    titles = titles_with(*(field for field, _, _ in CASES))
    marc, mads = (validate(titles, references=[lc_files[x]], add_ids=True) for x in ("mrc", ending))
    assert mads.judged == marc.judged
    assert mads.judged[0].becomes == f"650 #0 $aHistory$0{LC}0005"


def test_a_number_stays_before_its_part_in_unimarc(lcsh, titles_with, out):
    fields = ["606 ## $3271$aWatercraft$3272$xHistory$3273$xYearbooks$2lc"]
    titles = titles_with([*fields, "606 1# $aDogs$xCongresses$2lc"], unimarc=True)
    validate(titles, references=[lcsh], corrected=out)
    assert subjects_in(out) == [
        "606 ## $3271$aBoats$3272$xHistory$3273$xPeriodicals$2lc",
        "606 1# $aDogs$xCongresses$2lc",
    ]


def test_a_field_for_another_volume_is_no_duplicate(lcsh, titles_with, out):
    fields = ["650 #0 $3v. 1$aBoats.", "650 #0 $3v. 2$aWatercraft.", "650 #0 $3v. 1$aWatercraft."]
    report = validate(titles_with(fields), references=[lcsh], corrected=out)
    assert subjects_in(out) == ["650 #0 $3v. 1$aBoats.", "650 #0 $3v. 2$aBoats."]
    assert [x.dropped for x in report.judged] == [False, False, True]


@pytest.mark.parametrize("has_reference", [True, False])
def test_our_greek_heading_never_takes_the_place_of_lcsh(
    vocabulary, sheet, lcsh, titles_with, out, has_reference
):
    vocabulary.import_files(sheet("Heading;label@en;UF", "Επιδημίες;;Epidemics", "Ζώα;Animals;"))
    titles = titles_with("650 #0 $aEpidemics$zGreece.", "650 #4 $aEpidemics.")
    report = vocabulary.validate(titles, references=[lcsh] * has_reference, corrected=out)
    assert report.judged[0].verdict == ("built" if has_reference else "unknown")
    assert (report.judged[1].proposed, subjects_in(out)) == ("Επιδημίες", [])


def test_the_number_of_a_record_that_was_merged_away_goes(vocabulary, sheet, titles_with, out):
    vocabulary.import_files(sheet("Heading;UF", "Trucks", "Lorries"), base_iri="https://a.example/")
    gone, kept = (
        f"https://a.example/headings/{vocabulary.heading(x).id}" for x in ("Lorries", "Trucks")
    )
    vocabulary.edit().merge("Lorries", "Trucks")
    vocabulary.validate(titles_with(f"650 #4 $aLorries.$0{gone}$95"), corrected=out, add_ids=True)
    assert subjects_in(out) == [f"650 #4 $aTrucks.$0{kept}"]


def test_an_address_on_this_machine_is_no_identifier(vocabulary, sheet, titles_with):
    vocabulary.import_files(sheet("Heading;UF", "Trucks"))
    assert vocabulary.validate(titles_with("650 #4 $aTrucks."), add_ids=True).corrected == 0


def test_a_list_that_leaves_out_subdivisions_does_not_withdraw_their_numbers(
    vocabulary, sheet, titles_with
):
    rows = ("id;Heading", f"{LC}0001;Boats", f"{LC}0002;Dogs--History")
    vocabulary.import_files(sheet(*rows, f"{LC}0030;History"))
    vocabulary.import_files(sheet(*rows, name="newer.tsv"), edition=True)
    titles = titles_with(f"650 #0 $aBoats$0{LC}0001$xHistory.$0{LC}0030")
    assert [x.verdict for x in vocabulary.validate(titles).judged] == ["built"]


@pytest.mark.parametrize(
    ("text", "proposed"),
    [
        ("Epidemcs", "Epidemics"),
        ("BOTS", None),
        ("Greece--Census, 2021", None),
        ("Long Lake (Ohio) 2", None),
    ],
)
def test_only_a_slip_of_spelling_is_proposed(lcsh, sheet, text, proposed):
    (judged,) = validate(sheet(text, name="list.txt"), references=[lcsh], plain=True).judged
    assert (judged.verdict, judged.proposed) == ("unknown", proposed)


def test_a_decision_is_for_the_field_of_its_row_alone(lcsh, titles_with, decide, out):
    others = ["650 #7 $aEpidemcs.$2fast$0(OCoLC)fst1", "650 #2 $aEpidemcs."]
    titles = titles_with(["650 #0 $aEpidemcs.", *others, "651 #0 $aDogs."])
    decisions = decide(titles, {"Epidemcs": "yes", "Dogs": "Ναι"}, references=[lcsh])
    validate(titles, references=[lcsh], decisions=decisions, corrected=out)
    assert subjects_in(out) == ["650 #0 $aEpidemics.", *others, "650 #0 $aDogs."]


def test_a_report_without_fields_reaches_no_other_vocabulary(lcsh, titles_with, sheet, out):
    titles = titles_with(["650 #0 $aSteamers$xHistory.", "650 #7 $aSteamers$xHistory.$2fast"])
    decisions = sheet("Heading;Decision", "Steamers--History;boats--history")
    validate(titles, references=[lcsh], decisions=decisions, corrected=out)
    assert subjects_in(out) == ["650 #0 $aBoats$xHistory.", "650 #7 $aSteamers$xHistory.$2fast"]


@pytest.mark.parametrize("said", ["no change", "x", "Inns", "Dogs--Greece--France", "7"])
def test_a_decision_that_is_no_valid_heading_is_refused(lcsh, titles_with, decide, out, said):
    titles = titles_with("650 #0 $aWatercraft.")
    decisions = decide(titles, {"Watercraft": said}, references=[lcsh])
    with pytest.raises(InputError, match=f"row 2: “{said}”"):
        validate(titles, references=[lcsh], decisions=decisions, corrected=out)
    assert not out.exists()


def test_a_report_whose_decisions_are_under_another_title_is_refused(lcsh, titles_with, sheet):
    decisions = sheet("Heading;Proposed;Final choice", "Watercraft;Boats;no")
    with pytest.raises(InputError, match="Heading and Decision"):
        validate(titles_with("650 #0 $aWatercraft."), references=[lcsh], decisions=decisions)


def test_a_reference_without_rules_is_remarked_on(headings, sheet, titles_with, lcsh):
    headings("import", sheet("id;Heading", f"{LC}0001;Boats"), "--db", "bare.db")
    headings("import", sheet("Heading;UF", "Sledges"))
    assert "madsrdf" in headings("settings", "--reference", "bare.db").stderr
    assert "madsrdf" in headings("validate", titles_with("650 #0 $aBoats.")).stdout
    assert headings("settings", "--reference", lcsh).stderr == ""


def test_marc8_keeps_its_bytes_beside_the_words_that_change(lcsh, tmp_path):
    def title(subject):
        fields = [("001", b"1"), ("245", b"00\x1faCaf\xe2es"), ("650", b" 0" + subject)]
        entries, data = "", b""
        for tag, content in fields:
            entries += f"{tag}{len(content) + 1:04}{len(data):05}"
            data += content + b"\x1e"
        leader = f"{62 + len(data):05}nam  2200061 a 4500"
        return f"{leader}{entries}\x1e".encode() + data + b"\x1d"

    (source := tmp_path / "titles.mrc").write_bytes(title(b"\x1faWatercraft\x1fzQu\xe2ebec."))
    validate(source, references=[lcsh], corrected=(out := tmp_path / "out.mrc"))
    assert out.read_bytes() == title(b"\x1faBoats\x1fzQu\xe2ebec.")


def test_a_renamed_heading_is_one_question_with_its_established_strings(
    vocabulary, sheet, titles_with
):
    vocabulary.import_files(sheet("Heading;UF", "Ships", "Ships--History"))
    vocabulary.edit().rename("Ships", "Vessels")
    titles = titles_with("650 #4 $aShips.", "650 #4 $aShips$xHistory.", "650 #4 $aShips$y1990.")
    (question,) = vocabulary.validate(titles).questions
    assert (question.text, question.options, question.count) == ("Ships", ["Vessels"], 3)


@pytest.mark.parametrize("has_mesh", [False, True])
def test_a_reference_speaks_only_for_the_vocabulary_of_each_record(tmp_path, titles_with, has_mesh):
    opening = "=LDR  00000nz  a2200000n  4500\n"
    text = f"{opening}=010  \\\\$ash00900001\n=035  \\\\$a(DNLM)1\n=150  \\\\$aFamily planning\n"
    text += f"{opening}=001  D000001\n=003  DNLM\n=150  \\\\$aFever\n" * has_mesh
    (reference := tmp_path / "reference.mrk").write_text(text, encoding="utf-8")
    report = validate(titles_with("650 #2 $aFamily Planning."), references=[reference])
    assert report.judged[0].verdict == ("unknown" if has_mesh else "unchecked")

"""`validate` and `follow`."""

import shutil
import subprocess

import openpyxl
import pymarc
import pytest

from ontology_builder import Vocabulary, validate


def title(number, *subjects):
    record = pymarc.Record(leader="00000nam a2200000 a 4500", force_utf8=True)
    record.add_field(pymarc.Field("001", data=number))
    for tag, indicators, text in (
        ("245", "00", "$aCafe\u0301s "),
        *(("650", *x) for x in subjects),
    ):
        subfields = [pymarc.Subfield(x[0], x[1:]) for x in text.split("$")[1:]]
        record.add_field(pymarc.Field(tag, pymarc.Indicators(*indicators), subfields))
    return record.as_marc()


def subjects_in(path):
    with path.open("rb") as file:
        return {
            record["001"].data: [str(field)[8:] for field in record.get_fields("650")]
            for record in pymarc.MARCReader(file)
        }


@pytest.fixture
def ours(vocabulary, sheet):
    vocabulary.import_files(
        sheet(
            "Heading;Topical;Geographic;Form;UF",
            "Enslaved persons;;;;Slaves",
            "Nurses and nursing;;;;",
            "Music;History;Greece;Periodicals;",
            "Epidemics;;;;",
        )
    )
    vocabulary.edit().split("Nurses and nursing", ["Nurses", "Nursing"])
    return vocabulary


@pytest.fixture
def titles(tmp_path):
    path = tmp_path / "titles.mrc"
    path.write_bytes(
        title("1", (" 0", "$aSlaves$zGreece$xHistory."), (" 2", "$aSlaves."))
        + title("2", (" 0", "$aEpidemics."), (" 0", "$aEpidemics$vPeriodicals."))
        + title("3", (" 0", "$aSlaves."), (" 0", "$aEnslaved persons."))
        + title("4", (" 0", "$aNurses and nursing$xHistory."), (" 0", "$aEpidemcs."))
        + title("5", (" 0", "$aEpidemics$zGreece$zGreece."))
    )
    return path


def test_every_field_has_its_verdict(ours, titles):
    assert [(x.record, x.verdict, x.proposed) for x in ours.validate(titles).judged] == [
        ("1", "outdated", "Enslaved persons--Greece--History"),
        ("1", "unchecked", None),
        ("2", "established", None),
        ("2", "built", None),
        ("3", "outdated", "Enslaved persons"),
        ("3", "established", None),
        ("4", "ambiguous", None),
        ("4", "unknown", "Epidemics"),
        ("5", "invalid", "Epidemics--Greece"),
    ]


def test_only_what_is_certain_is_mended_and_the_rest_is_kept(ours, titles, tmp_path):
    ours.validate(titles, corrected=(out := tmp_path / "out.mrc"))
    mended = subjects_in(out)
    assert mended["1"] == ["$aEnslaved persons$zGreece$xHistory.", "$aSlaves."]
    assert mended["3"] == ["$aEnslaved persons."]
    assert not {"2", "4"} & mended.keys()
    assert "\x1faCafe\u0301s \x1e".encode() in out.read_bytes()


def test_yaz_reads_the_corrected_file(ours, titles, tmp_path, needed):
    program = needed(shutil.which("yaz-marcdump"), "needs yaz-marcdump on the PATH")
    ours.validate(titles, corrected=(out := tmp_path / "out.mrc"))
    dump = subprocess.run([program, out], capture_output=True, check=True, encoding="utf-8").stdout
    assert "650  0 $a Enslaved persons $z Greece $x History." in dump
    assert "<!--" not in dump


def test_a_reports_decisions_settle_a_split(ours, titles, tmp_path):
    ours.validate(titles, report=(report := tmp_path / "report.xlsx"))
    book = openpyxl.load_workbook(report)
    (row,) = (row for row in book.active.iter_rows() if row[1].value == "ambiguous")
    row[4].value = "Nursing--History"
    book.save(report)
    ours.validate(titles, decisions=report, corrected=(out := tmp_path / "out.mrc"))
    assert subjects_in(out)["4"][0] == "$aNursing$xHistory."


def test_a_list_is_judged_against_two_editions_with_no_store(sheet):
    old = sheet("id;Heading", "sh85123347;Slaves", name="old.tsv")
    new = sheet("id;Heading", "sh85123347;Enslaved persons", name="new.tsv")
    (judged,) = validate(sheet("Slaves--1800-1899", name="list.txt"), references=[old, new]).judged
    assert (judged.verdict, judged.proposed) == ("outdated", "Enslaved persons--1800-1899")


def test_check_judges_strings_by_the_same_rules(ours):
    ours.edit().create("Epidemics--Lungs--Piano--Greece--Greece")
    (finding,) = ours.check("invalid-string")
    assert "“Greece” stands twice" in finding.message


def test_follow_proposes_renames_once(vocabulary, sheet, tmp_path):
    rows = ("id;Heading", "sh85123347;Slaves", ";Slaves--Greece", "sh85004000;Aliens")
    vocabulary.import_files(sheet(*rows))
    newer = sheet(
        "id;Heading", "sh85123347;Enslaved persons", "sh85004000;Noncitizens", name="n.tsv"
    )
    with Vocabulary(tmp_path / "newer.db", create=True) as reference:
        reference.import_files(newer)
    filed = {own.term: own.id for own in vocabulary.follow(reference.path)}
    vocabulary.settle([filed["Slaves"]], [filed["Aliens"]])
    labels = [heading.label.text for heading in vocabulary]
    assert labels == ["Aliens", "Enslaved persons", "Enslaved persons--Greece"]
    assert vocabulary.follow(reference.path) == []


def test_capitals_and_hyphens_are_mended_too(vocabulary, sheet, tmp_path):
    vocabulary.import_files(sheet("Heading;UF", "Sheet metal;", "Flight to the Moon;", "OPERA;"))
    strings = ["Sheet-metal--1990", "Flight to the moon", "sheet metal", "SHEET METAL", "Opera"]
    (path := tmp_path / "strings.txt").write_text("\n".join(strings), encoding="utf-8")
    assert [(x.verdict, x.proposed) for x in vocabulary.validate(path).judged] == [
        ("outdated", "Sheet metal--1990"),
        ("outdated", "Flight to the Moon"),
        *[("established", None)] * 3,
    ]


def test_a_place_is_known_by_its_record_where_a_string_has_no_codes(vocabulary, tmp_path):
    ours, strings = tmp_path / "ours.csv", tmp_path / "strings.txt"
    ours.write_text("Heading,Kind\nBoats,topic\nZembla,place\nFrance,place\n")
    strings.write_text("Boats--Zembla\nBoats--Zembla--France\n")
    vocabulary.import_files(ours)
    assert [x.verdict for x in vocabulary.validate(strings).judged] == ["built", "unknown"]


@pytest.mark.parametrize("link", ["1\\c", "1{bsol}c"])
def test_a_link_in_a_mended_field_keeps_its_spelling(lcsh, titles_with, tmp_path, link):
    path, out = titles_with(f"650 #0 $8{link}$aWatercraft."), tmp_path / "out.mrk"
    validate(path, references=[lcsh], corrected=out)
    assert f"=650  \\0$8{link}$aBoats.\n" in out.read_text()


def test_one_heading_does_not_recode_a_form_as_a_topic(vocabulary, titles_with, tmp_path):
    (ours := tmp_path / "ours.txt").write_text("$aCourts$xRules and practice\n")
    vocabulary.import_files(ours)
    report = vocabulary.validate(titles_with("650 #4 $aCourts$vRules and practice."))
    assert ([x.verdict for x in report.judged], report.corrected) == (["invalid"], 0)

"""The string builder, and decisions on the Validate page."""

import io
import re

import pytest

from ontology_builder import Vocabulary

LC = "http://id.loc.gov/authorities/subjects/sh0090"
STRINGS = [
    *("Libraries", "Libraries--Greece", "Libraries--France--Paris", "Music--France", "Computers"),
    *(
        "Computers--Dictionaries",
        "Bible--History",
        "Greece--History",
        "Shakespeare, William, 1564-1616--Music",
    ),
]


@pytest.fixture
def reference(pets, sheet, tmp_path):
    rows = (f"{LC}{number:04};{text}" for number, text in enumerate(STRINGS))
    with Vocabulary(tmp_path / "lcsh.db", create=True) as made:
        made.import_files(sheet("id;Heading", *rows, name="lcsh.tsv"))
    pets.import_files(sheet("Heading;UF", "Ζώα--Ελλάδα", name="greek.tsv"))
    pets.configure(references=str(made.path))
    return made.path


def field_on(page):
    found = re.search(r"<code[^>]*>(.*?)</code>", page.html)
    return found and found[1]


@pytest.mark.parametrize(
    ("asked", "field"),
    [
        ("libraries--france--history", "650 #0 $aLibraries$zFrance$xHistory."),
        ("libraries--france--paris", f"650 #0 $aLibraries$zFrance$zParis.$0{LC}0002"),
        ("Greece--History", f"651 #0 $aGreece$xHistory.$0{LC}0007"),
        ("Shakespeare, William, 1564-1616", None),
        (
            "Shakespeare, William, 1564-1616&kind=person",
            "600 10 $aShakespeare, William,$d1564-1616.",
        ),
        ("Homer", None),
        ("Bible--History", None),
        ("Homer&kind=person", "600 07 $aHomer.$2local"),
        ("Libraries--Greece--France&kind=topic", None),
        ("Libraries--1999-1901&kind=topic", None),
        ("Computers--Dictionaries--Greece&kind=topic", None),
        ("Libraries--ΕΛΛΑΔΑ&kind=topic", None),
        ("ζωα--ελλαδα", "650 #7 $aΖώα$zΕλλάδα.$2local"),
    ],
)
def test_the_builder_gives_the_right_field_or_none(visit, reference, asked, field):
    assert field_on(visit(f"/builder?string={asked}")) == field


def test_a_moved_reference_leaves_the_builder_working_and_its_path_unsaid(app, reference):
    reference.rename(reference.with_name("moved.db"))
    reply = app.test_client().get("/builder?string=Cats--History")
    assert (reply.status_code, "not available just now" in reply.text) == (200, True)
    assert "$aCats$xHistory." in reply.text
    assert reference.name not in reply.text


@pytest.fixture
def report(visit):
    subjects = ("$aKittens$xHistory.", "$aKittens$xPast.", "$aMoggies.")
    opening = "=LDR  00000nam a2200000 a 4500\n=245  00$aTitle\n=650  \\4"
    titles = io.BytesIO("\n\n".join(opening + subject for subject in subjects).encode())
    return visit("/edit/validate").press("Judge the subjects", file=(titles, "titles.mrk"))


def test_one_decision_settles_all_the_strings_of_a_heading(report):
    kittens, moggies = dict.fromkeys(re.findall(r'name="choice-(\w+)"', report.html)[::-1])
    answers = {f"typed-{kittens}": "cats", f"choice-{moggies}": "no"}
    decided = report.press("Count again with these decisions", **answers)
    assert "To be corrected: 1." in report.text
    assert "To be corrected: 2. Subjects that you have decided: 3." in decided.text
    assert re.search(r"Unknown ?2 ?0 once corrected", decided.text)
    corrected = decided.press("Download the corrected records").html
    assert re.findall(r"=650  .4(.*)", corrected) == ["$aCats$xHistory.", "$aCats$xPast."]


def test_a_remark_is_shown_back_and_nothing_is_downloaded(report):
    kittens = re.findall(r'name="typed-(\w+)"', report.html)[-1]
    page = report.press("Download the corrected records", **{f"typed-{kittens}": "ask Maria"})
    assert "“ask Maria” is not a valid heading." in page.text


@pytest.mark.parametrize(
    ("theirs", "field"),
    [("Iron industry", "650 #7 $aIron$xIndustry."), ("Iron--Industry", "650 #0 $aIron$xIndustry.")],
)
def test_a_composed_label_is_copied_as_lcsh_only_if_it_is(
    visit, pets, sheet, tmp_path, theirs, field
):
    with Vocabulary(tmp_path / "lcsh.db", create=True) as reference:
        reference.import_files(sheet("Heading", "Iron", theirs, name="lcsh.tsv"))
    pets.configure(references=str(reference.path), subject_system="lcsh")
    pets.import_files(sheet("Greek;Topical", "Σίδηρος;Βιομηχανία", name="more.tsv"))
    pets.translate(sheet("el;en", "Σίδηρος;Iron", "--Βιομηχανία;--Industry", name="terms.tsv"))
    assert field in visit("/headings/{Iron--Industry}?clang=en").text
    assert field in visit("/builder?string=Iron--Industry&kind=topic").text

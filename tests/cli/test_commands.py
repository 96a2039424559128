import json
import os
import subprocess
import sys
from contextlib import suppress
from pathlib import Path

import pytest

BUILT = ["headings.db", "headings.owl", "headings.skos.ttl", "report.txt"]
RUN = [sys.executable, "-c", "from browser.cli import main; main()"]


@pytest.fixture
def music(sheet):
    rows = ["Μουσική;;", "Τραγούδια;Μουσική;Άσματα", "Τραγούδια--Παρτιτούρες;;"]
    return sheet("heading;BT;UF", *rows, name="music.tsv")


@pytest.fixture
def flawed(sheet):
    return sheet(";heading", "see;Nothing above", ";Tea", name="flawed.tsv")


def contents(folder):
    return {path.name: path.read_bytes() for path in Path(folder).iterdir()}


def test_build_writes_a_store_two_exports_and_a_report(headings, music):
    result = headings("build", music)
    assert result.exit_code == 0
    assert sorted(contents("output")) == [".headings-written", *BUILT]
    assert "added" in Path("output/report.txt").read_text(encoding="utf-8")
    assert json.loads(headings("stats", "--json").stdout)["headings"] == 3


def test_build_starts_from_scratch(headings, music, sheet):
    headings("build", music)
    headings("build", sheet("heading", "Tea"))
    assert json.loads(headings("stats", "--json").stdout)["headings"] == 1


def test_a_reader_with_the_store_open_sees_a_rebuild(headings, music, sheet):
    from ontology_builder import Vocabulary

    headings("build", music)
    with Vocabulary("output/headings.db") as reader:
        assert reader.stats()["headings"] == 3
        headings("build", sheet("heading", "Tea"))
        assert [heading.label.text for heading in reader] == ["Tea"]


def test_build_takes_a_base_iri_and_a_title(headings, music):
    headings("build", music, "--base-iri", "https://lib.example.org/s", "--title", "Θέματα")
    shown = json.loads(headings("show", "Μουσική", "--json").stdout)
    assert shown["uri"] == f"https://lib.example.org/s/headings/{shown['id']}"
    for name in ("headings.skos.ttl", "headings.owl"):
        text = Path("output", name).read_text(encoding="utf-8")
        assert shown["uri"] in text
        assert "Θέματα" in text


def test_ids_are_the_same_on_every_machine(headings, music):
    headings("import", music)
    assert json.loads(headings("show", "Μουσική", "--json").stdout)["id"] == "h08fec6ff57cc"


@pytest.mark.parametrize("command", ["build", "import"])
@pytest.mark.parametrize(
    ("content", "cause"),
    [
        (None, "no such file"),
        (b"", "empty"),
        (b"\x89PNG\r\n\x1a\n\x00\x00\x00\rIHDR" + bytes(range(256)), "bad.xlsx"),
        (b"PK\x03\x04 cut short", "bad.xlsx"),
        (b"price,weight\n1,2\n", "heading"),
        (b"heading,topical\n", "no heading"),
    ],
    ids=["missing", "empty", "picture", "damaged", "no heading column", "header alone"],
)
def test_a_bad_file_gets_one_message_and_changes_nothing(headings, music, command, content, cause):
    headings("build", music)
    before = contents("output")
    if content is not None:
        Path("bad.xlsx").write_bytes(content)
    result = headings(command, music, "bad.xlsx")
    assert (result.exit_code, result.stdout) == (2, "")
    assert result.stderr.startswith("bad.xlsx")
    assert cause in result.stderr
    assert contents("output") == before


@pytest.mark.parametrize("flags", [["missing.csv"], ["--dry-run"], ["--strict"]])
def test_an_import_that_does_nothing_makes_no_store(headings, flawed, flags):
    headings("import", flawed, *flags)
    assert not Path("output").exists()


def test_a_rejected_row_is_named_and_the_rest_are_imported(headings, flawed):
    result = headings("import", flawed, "--json")
    report = json.loads(result.stdout)
    assert (result.exit_code, report["added"], report["rejected"]) == (1, 1, 1)
    assert report["rejections"][0]["row"] == 2
    assert headings("show", "Tea").exit_code == 0


@pytest.mark.parametrize(("flag", "status"), [("--strict", 2), ("--dry-run", 1)])
def test_strict_and_dry_runs_report_and_change_nothing(headings, music, flawed, flag, status):
    headings("import", music)
    result = headings("import", flawed, flag, "--json")
    assert (result.exit_code, json.loads(result.stdout)["added"]) == (status, 1)
    assert headings("show", "Tea").exit_code == 1


def test_show_has_the_documented_keys(headings, music):
    headings("import", music)
    shown = json.loads(headings("show", "ΑΣΜΑΤΑ", "--json").stdout)
    assert shown.keys() >= {
        *("id", "uri", "kind", "status", "label", "labels", "variants", "subdivisions", "base"),
        *("broader", "narrower", "related", "see_also", "contexts", "shares", "titles"),
    }
    assert shown["labels"] == {"el": "Τραγούδια"}
    assert shown["narrower"] == []
    for name in (shown["id"], shown["uri"]):
        assert headings("show", name).stdout.startswith("Τραγούδια\n")


def test_search_ignores_case_and_accents(headings, music):
    headings("import", music)
    found = json.loads(headings("search", "ΤΡΑΓΟΥΔΙΑ", "--json").stdout)
    assert [ref["label"] for ref in found] == ["Τραγούδια", "Τραγούδια--Παρτιτούρες"]


def test_control_characters_do_not_reach_the_terminal(headings, sheet):
    headings("import", sheet("heading", *(f"Tea {n}" for n in range(99)), "Red\x1b[31m"))
    assert "Red\\x1b[31m" in headings("search", "red").stdout


def test_the_environment_names_the_store(headings, music):
    environment = {"HEADINGS_DB": "elsewhere.db"}
    headings("build", music, env=environment)
    assert headings("show", "Μουσική", env=environment).exit_code == 0
    result = headings("stats")
    assert (result.exit_code, "there is no store here" in result.stderr) == (2, True)


@pytest.mark.parametrize(
    ("arguments", "cause"),
    [
        (["x.pdf"], "names no format"),
        (["x.xlsx", "--format", "owl"], "cannot be written as .xlsx"),
        (["x.ttl", "--nest"], "OWL alone"),
        (["output/headings.db", "--format", "skos"], "needed for something else"),
        (["music.tsv/x.ttl"], "cannot be written"),
        (["x.ttl", "--base-iri", "not an iri"], "not an absolute IRI"),
    ],
)
def test_an_export_that_cannot_be_made_says_why(headings, music, arguments, cause):
    headings("import", music)
    result = headings("export", *arguments)
    assert result.exit_code == 2
    assert cause in result.stderr


def test_settings_are_kept(headings, music):
    headings("import", music)
    headings("settings", "--vocabulary-id", "themata")
    assert json.loads(headings("settings", "--json").stdout)["vocabulary_id"] == "themata"
    assert headings("settings", "--catalogue-url", "javascript:{heading}").exit_code == 2


def test_greek_gets_through_a_pipe_in_any_locale(headings, music):
    headings("import", music)
    environment = os.environ | {"PYTHONIOENCODING": "cp1252"}
    result = subprocess.run([*RUN, "search", "tragoudia"], capture_output=True, env=environment)
    assert "Τραγούδια" in result.stdout.decode()


def test_long_work_shows_progress_on_a_terminal_alone(tmp_path, sheet):
    command = [*RUN, "build", sheet("heading", *(f"H{i}" for i in range(3000))), "--out", tmp_path]
    assert subprocess.run(command, capture_output=True).stderr == b""
    ours, theirs = pytest.importorskip("pty", reason="needs a POSIX terminal").openpty()
    environment = os.environ | {"TERM": "xterm"}
    with subprocess.Popen(command, stdout=subprocess.DEVNULL, stderr=theirs, env=environment):
        os.close(theirs)
        shown = b""
        with suppress(OSError):  # Linux ends a terminal's output with an error.
            while piece := os.read(ours, 65536):
                shown += piece
    os.close(ours)
    assert b"Loading headings" in shown


@pytest.mark.parametrize("arguments", [["--help"], ["show", "Μουσική"]])
def test_quick_commands_import_nothing_heavy(headings, music, arguments):
    headings("import", music)
    traced = [sys.executable, "-X", "importtime", *RUN[1:], *arguments]
    result = subprocess.run(traced, capture_output=True, encoding="utf-8")
    imported = {line.rpartition("|")[2].strip() for line in result.stderr.splitlines()}
    assert (result.returncode, "click" in imported) == (0, True)
    assert not imported & {"flask", "rdflib", "owlready2", "openpyxl", "pymarc", "rich", "chardet"}

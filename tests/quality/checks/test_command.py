"""Running the checks: the command, dismissals, fixes and the reasoner."""

import json
import shutil
import sqlite3
from contextlib import closing

import pytest

import spreadsheets
from ontology_builder import EditError

CYCLE = ("A BT :B", "B BT :A")


@pytest.fixture
def check(headings, vocabulary):
    return lambda *args: headings("check", "--db", vocabulary.path, *args)


def test_the_ionian_list(check, vocabulary):
    vocabulary.import_files(next(x for x in spreadsheets.samples() if "ionian" in x.name))
    result = check("--json")
    findings = json.loads(result.stdout)
    mixed = [x["headings"][0]["label"].split()[0] for x in findings if x["rule"] == "mixed-script"]
    assert (result.exit_code, mixed) == (0, ["ΧΗΤΜL", "ΧΜL"])
    pair = ("“ΠΡΟΓΡΑΜΜΑ ΗΛΕΚΤΡΟΝΙΚΟΥ ΥΠΟΛΟΓΙΣΤΗ”", "“ΠΡΟΓΡΑΜΜΑΤΑ ΗΛΕΚΤΡΟΝΙΚΟΥ ΥΠΟΛΟΓΙΣΤΗ”")
    paired = [x["rule"] for x in findings if all(own in x["message"] for own in pair)]
    assert paired == ["near-duplicate"]
    assert "more: see `headings check --rule implied-heading`" in check().stdout
    assert "more" not in check("--all").stdout


def test_an_error_gives_status_1_and_json_has_the_promised_keys(bench, check):
    bench.skos(*CYCLE)
    result = check("--json")
    (finding,) = json.loads(result.stdout)
    assert result.exit_code == 1
    assert (finding["rule"], finding["severity"]) == ("hierarchy-cycle", "error")
    assert finding["headings"] == [{"id": x.id, "label": x.label.text} for x in bench.vocabulary]
    assert finding["message"] in check().stdout


def test_a_sound_vocabulary(bench, check):
    bench.skos("A BT :B", "B")
    assert (check().exit_code, check().stdout, check("--json").stdout) == (
        0,
        "Nothing was found.\n",
        "[]\n",
    )


def test_an_empty_store_has_no_faults(vocabulary):
    assert vocabulary.check() == []


@pytest.mark.parametrize("option", ["--rule", "--dismiss", "--restore"])
def test_an_unknown_rule_or_finding_is_refused(bench, check, option):
    bench.skos(*CYCLE)
    result = check(option, "nonsense")
    assert (result.exit_code, result.stdout, '"nonsense"' in result.stderr) == (2, "", True)


def test_checking_changes_nothing(bench, check):
    def content():
        with closing(sqlite3.connect(bench.vocabulary.path)) as connection:
            return list(connection.iterdump())

    bench.skos(*CYCLE, "C BT :C").labels("ΧΜL", "Music--History")
    before = content()
    assert "self-link" in check().stdout
    assert content() == before


def test_a_dismissal_outlasts_edits_and_imports_until_it_is_taken_back(bench, check):
    (finding,) = bench.skos(*CYCLE).vocabulary.check()
    assert check("--dismiss", finding.id).exit_code == 0
    bench.skos(*CYCLE, "C BT :A").vocabulary.edit().rename("A", "Alpha")
    assert check("--json").stdout == "[]\n"
    assert f"{finding.id}  (dismissed)" in check("--dismissed").stdout
    assert check("--restore", finding.id).exit_code == check().exit_code == 1


def test_a_dismissal_does_not_hide_another_fault(bench):
    bench.vocabulary.dismiss(*bench.skos(*CYCLE).vocabulary.check())
    assert bench.skos("A BT :B", "B BT :C", "C BT :A").found("hierarchy-cycle") == [["A", "B", "C"]]


def test_a_dismissed_pair_of_qualifiers_stays_so_as_headings_come(bench):
    bench.labels("Ada (Program)", "Java (Program)", "Perl (Programs)")
    (finding,) = bench.vocabulary.check()
    bench.vocabulary.dismiss(finding)
    assert bench.labels("Awk (Programs)", "Sed (Programs)").vocabulary.check() == []


def test_a_fix_stands_in_the_history_and_can_be_undone(bench):
    vocabulary = bench.labels("ΧΜL", "ΧΜL--Ιστορία").vocabulary
    before = vocabulary.check()
    vocabulary.fix(before[0], author="maria")
    vocabulary.edit("maria").undo()
    assert [x.id for x in vocabulary.check()] == [x.id for x in before]


def test_a_fix_is_refused_once_its_headings_have_changed(bench):
    (finding,) = bench.skos("A BT :B, :C", "B BT :C", "C").vocabulary.check()
    bench.vocabulary.edit().unlink("B", "broader", "C")
    with pytest.raises(EditError, match="was changed"):
        bench.vocabulary.fix(finding)
    assert bench.linked("A", "broader") == ["B", "C"]


def test_a_finding_with_no_safe_fix_is_not_fixed(bench):
    with pytest.raises(EditError, match="no safe fix"):
        bench.vocabulary.fix(*bench.skos(*CYCLE).vocabulary.check())


def test_the_reasoner_finds_a_sound_ontology_sound(bench, check, java):
    bench.rows("heading;BT", "Songs;Music", "Songs--History", "C (Language)")
    result = check("--reason", "--json")
    assert (result.exit_code, "consistent" in result.stderr) == (0, True)
    assert "reasoner" not in {finding["rule"] for finding in json.loads(result.stdout)}


def test_the_reasoner_sees_a_cycle_collapse_into_one_class(bench, java, capfd):
    bench.skos("A BT :B", "B BT :C", "C BT :A", "D BT :A")
    assert bench.found("reasoner") == [["A", "B", "C"]]
    assert capfd.readouterr() == ("", "")


def test_without_java_the_reasoner_says_so(bench, check, monkeypatch, tmp_path):
    bench.skos("A")
    monkeypatch.setenv("PATH", str(tmp_path))
    result = check("--reason")
    assert (result.exit_code, result.stdout, "needs Java" in result.stderr) == (2, "", True)
    assert check().exit_code == 0


def test_a_java_that_does_not_run_is_reported(bench, check, monkeypatch, tmp_path, needed):
    needed(shutil.which("sh"), "needs a shell")
    (tmp_path / "java").write_text("#!/bin/sh\necho No runtime present >&2\nexit 1\n")
    (tmp_path / "java").chmod(0o755)
    bench.skos("A")
    monkeypatch.setenv("PATH", str(tmp_path))
    result = check("--reason")
    assert (result.exit_code, "No runtime present" in result.stderr) == (2, True)


def test_skosify_names_the_headings_of_a_cycle(vocabulary, sheet):
    vocabulary.import_files(sheet("Heading;BT", "Tea;Drinks", "Drinks;Tea"))
    (cycle,) = (own for own in vocabulary.check("skosify") if "cycle" in own.message)
    assert {own["label"] for own in cycle.to_json()["headings"]} == {"Tea", "Drinks"}

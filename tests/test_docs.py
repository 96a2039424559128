"""The manual keeps up with the product."""

import builtins
import inspect
import re
from pathlib import Path

import click
import pytest

import ontology_builder
from browser.cli import main
from ontology_builder import editing
from ontology_builder.quality.checks import WORDING
from ontology_builder.quality.checks.rules import RULES

ROOT = Path(__file__).parents[1]
PAGES = [*ROOT.glob("*.md"), *ROOT.glob("docs/*.md"), ROOT / "spreadsheets" / "README.md"]


def page(name):
    return (ROOT / "docs" / name).read_text(encoding="utf-8")


@pytest.mark.parametrize("name", main.list_commands(click.Context(main)))
def test_every_command_and_option_is_documented(name):
    text = page("commands.md")
    command = main.get_command(click.Context(main), name)
    flags = [option.opts[0] for option in command.params if isinstance(option, click.Option)]
    assert f"| `{name}" in text
    assert [flag for flag in flags if not re.search(f"`{flag}[` ]", text)] == []


def test_the_public_api_is_named():
    members = inspect.getmembers(ontology_builder.Vocabulary)
    names = [*ontology_builder.__all__, *(n for n, _ in members if n[0] != "_" and n != "store")]
    assert [name for name in names if not re.search(rf"`{name}\b", page("python.md"))] == []


def test_every_name_that_the_manual_shows_can_be_used():
    workbench = page("workbench.md").partition("## From Python")[2]
    shown = set(re.findall(r"`([A-Z][a-z]+(?:[A-Z][a-z]+)*)`", workbench + page("python.md")))
    assert {"Duplicate", "Renamed", "Heading"} <= shown
    modules = (ontology_builder, editing, builtins)
    assert [name for name in shown if not any(hasattr(x, name) for x in modules)] == []
    for text, owners in (
        (workbench, [editing.Editor]),
        (page("python.md"), [ontology_builder.Vocabulary, ontology_builder]),
    ):
        for name, arguments in re.findall(r"(?:^\| |`, )`(\w+)\(([^`]*)\)`", text, re.MULTILINE):
            call = next(getattr(owner, name) for owner in owners if hasattr(owner, name))
            taken = inspect.signature(call).parameters
            is_open = any(own.kind == own.VAR_KEYWORD for own in taken.values())
            named = re.findall(r"(?<![*\w])\w+", arguments)
            assert [x for x in named if x not in taken and not is_open] == [], name


def test_the_python_example_runs(tmp_path, monkeypatch, capsys):
    monkeypatch.chdir(tmp_path)
    exec(re.search(r"```python\n(.*?)```", page("python.md"), re.DOTALL)[1], {})
    assert "('Vocal music', 'en')" in capsys.readouterr().out
    assert "Glees" in Path("output/music.owl").read_text(encoding="utf-8")


@pytest.mark.parametrize("path", PAGES, ids=lambda path: str(path.relative_to(ROOT)))
def test_links_between_pages_lead_somewhere(path):
    for file, anchor in re.findall(r"\]\(([\w./-]*)(?:#([\w-]+))?\)", path.read_text("utf-8")):
        target = path.parent / file if file else path
        assert target.exists(), file
        if anchor:
            titles = re.findall(r"^#+ (.*)", target.read_text("utf-8"), re.MULTILINE)
            assert anchor in [re.sub(r"[^\w -]", "", t).lower().replace(" ", "-") for t in titles]


def test_every_rule_is_listed_with_its_severity_and_whether_it_has_a_fix():
    rows = re.findall(r"^\| `([\w-]+)` \| (\w+) \|.*\|(.*)\|$", page("checks.md"), re.MULTILINE)
    assert {name: (severity, bool(fix.strip())) for name, severity, fix in rows} == {
        name: (rule.severity, "fix" in WORDING[name]) for name, rule in RULES.items()
    }

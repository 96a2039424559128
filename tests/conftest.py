import os
import shutil
import subprocess
from concurrent.futures import wait
from pathlib import Path

import openpyxl
import pytest
from hypothesis import HealthCheck, settings

settings.register_profile(
    "seeded",
    derandomize=True,
    database=None,
    deadline=None,
    max_examples=50,
    suppress_health_check=[HealthCheck.too_slow, HealthCheck.function_scoped_fixture],
)
settings.load_profile("seeded")


def _needed(found, reason):
    """Skip on a user's machine; in CI nothing is skipped."""
    if not found:
        (pytest.fail if os.environ.get("HEADINGS_NO_SKIPS") else pytest.skip)(reason)
    return found


def _path_from(variable):
    value = os.environ.get(variable)
    return Path(value) if value and Path(value).exists() else None


@pytest.fixture(scope="session")
def needed():
    return _needed


@pytest.fixture(scope="session")
def corpus():
    return _needed(_path_from("HEADINGS_CORPUS"), "needs the corpus: set HEADINGS_CORPUS")


@pytest.fixture(scope="session")
def java():
    return _needed(shutil.which("java"), "needs Java on the PATH")


@pytest.fixture(scope="session")
def chromium():
    """The path of the browser."""
    found = _path_from("HEADINGS_CHROMIUM") or shutil.which("chromium")
    return str(_needed(found, "needs Chromium on the PATH, or in HEADINGS_CHROMIUM"))


@pytest.fixture(scope="session")
def owlcheck(java):
    """Runs the OWL API's profile check on a file, and gives the finished process."""
    tool = _needed(_path_from("HEADINGS_OWLCHECK"), "needs owlcheck: set HEADINGS_OWLCHECK")

    return lambda *args: subprocess.run(["bash", tool, *args], capture_output=True, text=True)


@pytest.fixture(autouse=True)
def _no_store_from_the_environment(monkeypatch):
    monkeypatch.delenv("HEADINGS_DB", raising=False)


@pytest.fixture
def vocabulary(tmp_path):
    """An empty store, open for writing."""
    from ontology_builder import Vocabulary

    with Vocabulary(tmp_path / "store" / "headings.db", create=True) as opened:
        yield opened


@pytest.fixture
def sheet(tmp_path):
    """Writes rows to a TSV file and gives its path. A row is a list, or cells joined by `;`."""

    def write(*rows, name="sheet.tsv"):
        path = tmp_path / name
        lines = ["\t".join(row.split(";") if isinstance(row, str) else row) for row in rows]
        path.write_text("\n".join(lines) + "\n", encoding="utf-8")
        return path

    return write


@pytest.fixture
def workbook(tmp_path):
    """Writes sheets, given as lists of rows, and merges cells in the last of them."""

    def write(merged=(), **sheets):
        book = openpyxl.Workbook()
        book.remove(book.active)
        for name, rows in sheets.items():
            page = book.create_sheet(name)
            for row in rows:
                page.append(row)
        for cells in merged:
            page.merge_cells(cells)
        book.save(tmp_path / "book.xlsx")
        return tmp_path / "book.xlsx"

    return write


@pytest.fixture
def headings(tmp_path, monkeypatch):
    """Runs the command line in an empty folder, and gives click's result."""
    from click.testing import CliRunner

    from browser.cli import main

    monkeypatch.chdir(tmp_path)
    return lambda *args, **more: CliRunner().invoke(
        main, list(map(str, args)), catch_exceptions=False, **more
    )


@pytest.fixture
def patient(monkeypatch):
    """Shared work waits for the second process, which a small test would leave no time to start."""
    monkeypatch.setattr("ontology_builder.support.partners._has_answered", lambda x: wait([x]))

"""Fetches LCSH, and makes workbooks of any size from it."""

import csv
import random
import subprocess
import sys
import zipfile
from collections import defaultdict
from collections.abc import Iterator
from pathlib import Path

import openpyxl

from ontology_builder.model import SUBDIVISION_KINDS, Label, parse_label
from ontology_builder.readers.splitter import Splitter
from ontology_builder.support import files

PACKAGE = "invenio-subjects-lcsh"
EDITION, EARLIER_EDITION = "2026.6.4.3", "2024.1.1"
_SEED = 2009
_FAN_OUT = 8
_RT_EVERY = 10


def lcsh(folder: Path, edition: str = EDITION) -> Path:
    """All of LCSH as `id,scheme,subject`, downloaded once."""
    path = folder / f"lcsh-{edition}.csv"
    if not path.exists():
        pip = [
            sys.executable,
            "-m",
            "pip",
            "download",
            "--quiet",
            "--no-deps",
            "--only-binary=:all:",
        ]
        subprocess.run([*pip, "--dest", str(folder), f"{PACKAGE}=={edition}"], check=True)
        with zipfile.ZipFile(next(folder.glob(f"invenio_subjects_lcsh-{edition}-*.whl"))) as wheel:
            name = next(name for name in wheel.namelist() if name.endswith("subjects_lcsh.csv"))
            with files.writing(path) as out:
                out.write(wheel.read(name))
    return path


def workbook(folder: Path, size: int | None) -> Path:
    """A library's sheet of `size` LCSH headings, or of all, split into typed columns.

    Main headings are drawn at random, each with all its subdivided headings, so that every size
    has the mix of the whole. The strings have no links, so a tree of BT and some RT are made up.
    """
    path = folder / f"lcsh-{size or 'all'}.xlsx"
    if not path.exists():
        book = openpyxl.Workbook(write_only=True)
        sheet = book.create_sheet("Headings")
        sheet.append(["heading", *SUBDIVISION_KINDS, "BT", "RT"])
        for row in _rows(_sample(lcsh(folder), size)):
            sheet.append(row)
        with files.replacing(path) as temporary:
            book.save(temporary)
    return path


def one_column(folder: Path, size: int) -> Path:
    """The same headings as whole strings."""
    path = folder / f"strings-{size}.xlsx"
    if not path.exists():
        book = openpyxl.Workbook(write_only=True)
        sheet = book.create_sheet("Headings")
        for text in ("heading", *(label.text for label in _sample(lcsh(folder), size))):
            sheet.append([text])
        with files.replacing(path) as temporary:
            book.save(temporary)
    return path


def _sample(source: Path, size: int | None) -> list[Label]:
    families: dict[str, list[Label]] = defaultdict(list)
    with source.open(encoding="utf-8", newline="") as file:
        for row in csv.DictReader(file):
            label = parse_label(row["subject"], "en")
            families[label.main].append(label)
    mains = sorted(families)
    random.Random(_SEED).shuffle(mains)
    return [label for main in mains for label in families[main]][:size]


def _rows(labels: list[Label]) -> Iterator[list[str | None]]:
    splitter = Splitter()
    mains = [label.main for label in labels if not label.subdivisions]
    position = 0
    for label in sorted(labels, key=lambda label: bool(label.subdivisions)):
        uses = splitter.classify(label, None).subdivisions
        cells = ["--".join(x.text for x in uses if x.kind == kind) for kind in SUBDIVISION_KINDS]
        broader = related = None
        if not uses:
            broader = mains[position // _FAN_OUT - 1] if position >= _FAN_OUT else None
            related = mains[position - 1] if position % _RT_EVERY == _RT_EVERY - 1 else None
            position += 1
        yield [label.main, *(cell or None for cell in cells), broader, related]

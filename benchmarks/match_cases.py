"""Lists whose equivalents or ancestors are known, each in a part to tune on and one to score."""

import csv
import os
import sys
import zlib
from collections.abc import Iterator
from pathlib import Path
from typing import NamedTuple

from benchmarks import data
from ontology_builder import Vocabulary
from ontology_builder.store.queries import hierarchy
from ontology_builder.text.word_forms import without_number

DICTIONARIES = [Path(f"/usr/share/dictd/freedict-{pair}.index") for pair in ("ell-eng", "eng-ell")]


class Cases(NamedTuple):
    name: str
    db: Path
    tuned: dict[str, set[str]]
    """The labels of each heading's equivalents, or the ids of its ancestors, by its id."""
    scored: dict[str, set[str]]


def _in_halves(name: str, db: Path, right: dict[str, set[str]]) -> Cases:
    halves = ({x: right[x] for x in right if zlib.crc32(x.encode()) % 2 == odd} for odd in (0, 1))
    return Cases(name, db, *halves)


def corpus() -> Path:
    folder = Path(os.environ.get("HEADINGS_CORPUS", "corpus"))
    for needed in (folder / "skos", *DICTIONARIES):
        if not needed.exists():
            sys.exit(f"{needed} is missing. Set HEADINGS_CORPUS, and install FreeDict's Greek.")
    return folder


def imported(db: Path, *paths: Path) -> Path:
    """A store of these files, made once."""
    if not db.exists():
        with Vocabulary(db, create=True) as vocabulary:
            vocabulary.import_files(*paths)
    return db


def written(path: Path, rows: list[list[str]]) -> Path:
    with path.open("w", encoding="utf-8", newline="") as file:
        csv.writer(file).writerows(rows)
    return path


def lcsh(folder: Path) -> Path:
    return imported(folder / "lcsh.db", data.lcsh(folder))


def gemet_store(folder: Path) -> Path:
    return imported(folder / "gemet.db", *sorted(corpus().glob("skos/gemet-*.rdf")))


def _singular(label: str) -> str:
    """GEMET has the singular where LCSH has the plural."""
    return without_number(label.lower())


def gemet(folder: Path) -> Cases:
    """GEMET's Greek labels alone, of the concepts whose English label is a heading of LCSH."""
    with data.lcsh(folder).open(encoding="utf-8", newline="") as file:
        mains = {row["subject"].partition("--")[0] for row in csv.DictReader(file)}
    by_words: dict[str, set[str]] = {}
    for label in mains:
        by_words.setdefault(_singular(label), set()).add(label)
    english: dict[str, set[str]] = {}
    with Vocabulary(gemet_store(folder)) as vocabulary:
        for labels in (heading.labels for heading in vocabulary):
            if {"el", "en"} <= labels.keys() and (
                same := by_words.get(_singular(labels["en"].text))
            ):
                english.setdefault(labels["el"].text, set()).update(same)
    sheet = written(folder / "gemet-greek.csv", [["heading@el"], *([x] for x in sorted(english))])
    db = imported(folder / "gemet-greek.db", sheet)
    with Vocabulary(db) as vocabulary:
        right = {x.id: english[x.label.text] for x in vocabulary if x.label.text in english}
    return _in_halves("GEMET", db, right)


def _labelled(name: str) -> list[list[str]]:
    lines = Path(__file__).with_name(name).read_text(encoding="utf-8").splitlines()
    return [line.split("\t") for line in lines if not line.startswith("#")]


def national_library(folder: Path) -> Cases:
    rows = _labelled("nlg-matches.tsv")
    db = imported(folder / "nlg.db", corpus() / "unimarc/nlg-subjects.tsv")
    parts = (
        {x: set(labels) for use, x, *labels in rows if use == own} for own in ("tune", "score")
    )
    return Cases("National Library", db, *parts)


def national_ancestors(folder: Path) -> Cases:
    """No weight is fitted on this list, so all of its sample is scored."""
    above = {own: set(ids) for own, *ids in _labelled("nlg-broader.tsv")}
    return national_library(folder)._replace(tuned={}, scored=above)


def as_a_plain_list(cases: Cases) -> Cases:
    """The main headings alone, with nothing to say which of them are places."""
    with Vocabulary(cases.db) as vocabulary:
        rows = [[x.id, x.label.text] for x in vocabulary if not x.label.subdivisions]
    sheet = written(cases.db.with_suffix(".plain.csv"), [["id", "heading"], *rows])
    return cases._replace(db=imported(sheet.with_suffix(".db"), sheet))


def stripped(folder: Path) -> Iterator[Cases]:
    """Thesauri with their labels and definitions, and without their links."""
    astronomy = imported(folder / "uat.db", corpus() / "sheets/UAT.csv")
    for name, db in (("GEMET", gemet_store(folder)), ("UAT", astronomy)):
        rows, above = [["id", "heading@en", "heading@el", "definition@en"]], {}
        with Vocabulary(db) as whole:
            for x in whole:
                notes = [
                    own.text for own in x.notes if (own.kind, own.lang) == ("definition", "en")
                ]
                labels = [x.labels[lang].text if lang in x.labels else "" for lang in ("en", "el")]
                rows.append([x.id, *labels, "".join(notes[:1])])
                above[x.id] = {*hierarchy.ancestors(whole.store, x.id, through_bases=False)} - {
                    x.id
                }
        sheet = written(folder / f"{name}-flat.csv", rows)
        yield _in_halves(name, imported(sheet.with_suffix(".db"), sheet), above)

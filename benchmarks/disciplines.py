"""How well `classify` places headings, and whether HermiT answers as the facets do."""

import csv
import os
import re
import shutil
from collections import Counter, defaultdict
from collections.abc import Iterator
from itertools import product
from pathlib import Path

from benchmarks import data, match_cases
from benchmarks.bench import Bench
from benchmarks.measuring import HEADINGS, Figure, at_most, run, share
from benchmarks.reasoning import answers
from ontology_builder import Vocabulary
from ontology_builder.model.disciplines import of_class_number
from ontology_builder.subjects.votes import field_of
from ontology_builder.text import key, split_parts

Row = dict[str, str]

_FEWEST_BOOKS, _MAJORITY = 3, 0.6
_ASIDE = ("A", "P")
_PLACES = ("Κρήτη", "Ελλάς", "Ιταλία", "Θεσσαλονίκη", "Κύπρος")
_CENTURIES = (15, 18, 19, 20)


def accuracy(bench: Bench) -> Iterator[Figure]:
    """Gutenberg's headings that LCSH has, judged by the classes of their books."""
    path = match_cases.corpus() / "catalogues/gutenberg.csv"
    with path.open(encoding="utf-8", newline="") as file:
        books = list(csv.DictReader(file))
    with data.lcsh(bench.folder).open(encoding="utf-8", newline="") as file:
        lcsh = {key(x["subject"]) for x in csv.DictReader(file) if "--" not in x["subject"]}
    blank = [book | {"LoCC": ""} for book in books]
    subjects = sorted({x.strip() for book in books for x in book["Subjects"].split(";")})
    for name, rows, judges, targets in (
        ("class numbers of half the titles", books[::2] + blank[1::2], books[1::2], (98, 90)),
        ("titles, and no class numbers", blank, books, (85, 80)),
        ("a bare list", [{"Heading": text} for text in subjects if text], books, (None, None)),
    ):
        truth = {x: field for x, field in _classes(judges).items() if x in lcsh}
        codes = _classified(bench.folder / "gutenberg.csv", rows)
        judged = [(codes[x], field) for x, field in truth.items() if x in codes]
        placed = [field_of(code) == field for code, field in judged if code]
        yield share(f"{name}: placed", len(placed), len(judged), targets[0])
        yield share("  of those, right", sum(placed), len(placed), targets[1])
        yield share("  no topics, and so not judged", len(truth) - len(judged), len(truth))


def _classes(books: list[Row]) -> dict[str, str]:
    """The class that most books of each main heading are in, by the heading's key."""
    counts: Counter[str] = Counter()
    votes: dict[str, Counter[str]] = defaultdict(Counter)
    for book in books:
        codes = filter(None, map(of_class_number, book["LoCC"].split(";")))
        if fields := sorted(set(map(field_of, codes))):
            for main in {key(*split_parts(text)[:1]) for text in book["Subjects"].split(";")}:
                counts[main] += 1
                votes[main].update(fields)
    found = {}
    for main, count in counts.items():
        field, most = votes[main].most_common(1)[0]
        if count >= _FEWEST_BOOKS and most >= _MAJORITY * count and field not in _ASIDE:
            found[main] = field
    return found


def _classified(path: Path, rows: list[Row]) -> dict[str, str | None]:
    match_cases.written(path, [list(rows[0]), *(list(row.values()) for row in rows)])
    path.with_suffix(".db").unlink(missing_ok=True)
    with Vocabulary(path.with_suffix(".db"), create=True) as vocabulary:
        vocabulary.import_files(path)
        return {key(x.label): x.code for x in vocabulary.classify().headings}


def national_library(bench: Bench) -> Iterator[Figure]:
    db, owl = bench.folder / "nlg.db", bench.folder / "nlg.owl"
    db.unlink(missing_ok=True)
    source = match_cases.corpus() / "unimarc/nlg-subjects.tsv"
    imported = run([HEADINGS, "import", source, "--db", db], allowed=(0, 1))
    classified = run([HEADINGS, "classify", "--db", db])
    name = f"classify ({classified.seconds:.1f} s) against import ({imported.seconds:.1f} s)"
    yield at_most(name, classified.seconds / imported.seconds, 1)
    with Vocabulary(db) as vocabulary:
        topics = vocabulary.classify(dry_run=True).headings
        yield share("main topics that are placed", sum(bool(x.code) for x in topics), len(topics))
        vocabulary.export(owl, force=True)
        if tool := os.environ.get("HEADINGS_OWLCHECK"):
            checked = run(["bash", tool, owl, "--hermit"])
            seconds = float(re.findall(r"hermit_s=(\d+)", checked.output)[0])
            yield at_most("the OWL is OWL 2 DL, and HermiT classifies it in", seconds, 120, "s")
        if shutil.which("java"):
            pairs = list(product(_PLACES, _CENTURIES))
            equal = sum(one == other for one, other in answers(vocabulary, pairs))
            yield share(
                "places and centuries where HermiT equals the facets", equal, len(pairs), 100
            )

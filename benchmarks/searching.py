"""A broad search of 5,000 headings, here and in Atramhasis."""

import json
import statistics
import sys
import tempfile
from collections.abc import Iterator
from pathlib import Path

from benchmarks.bench import SMALL, Bench
from benchmarks.measuring import Figure, at_least, run
from benchmarks.serving import milliseconds, serving
from ontology_builder import Vocabulary

PACKAGE = "atramhasis==4.0.0"
_QUERY = "a"


def search(bench: Bench) -> Iterator[Figure]:
    python = bench.folder / "atramhasis" / "bin" / "python"
    run([sys.executable, "-m", "venv", python.parents[1]])
    run([python, "-m", "pip", "install", "--quiet", PACKAGE])
    with Vocabulary(bench.store(SMALL)) as vocabulary, tempfile.TemporaryDirectory() as folder:
        labels = Path(folder, "labels.json")
        labels.write_text(json.dumps([heading.label.text for heading in vocabulary]))
        script = Path(__file__).with_name("atramhasis_search.py")
        theirs = json.loads(run([python, "-I", script, labels, folder, _QUERY]).output)
    with serving(bench.store(SMALL)) as connection:
        ours = statistics.median(milliseconds(connection, f"/search?q={_QUERY}") for _ in range(6))
    yield Figure(f'the search page for "{_QUERY}"', f"{ours:.0f} ms")
    yield Figure(f"Atramhasis, {theirs['hits']:,} hits", f"{1000 * theirs['seconds']:.0f} ms")
    yield at_least("speed, against Atramhasis", 1000 * theirs["seconds"] / ours, 10)

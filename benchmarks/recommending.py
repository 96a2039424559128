"""`recommend` against Omikuji, the main learner of Annif, on two real catalogues.

Titles are dealt into quarters by their folded text, so those that repeat stay together. The last
quarter is scored, and the other three are the library. `python -m benchmarks.recommending` fits
the weights on Gutenberg's third quarter, with the first two as the library.
"""

import csv
import os
import sys
import time
import zlib
from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from pathlib import Path
from typing import NamedTuple

import pymarc

from benchmarks import match_cases
from benchmarks.bench import Bench
from benchmarks.measuring import Figure, at_least, at_most, percentile_95, share
from ontology_builder import Vocabulary, readers
from ontology_builder.model.titles import TitleRecord
from ontology_builder.recommending import mentions, signs
from ontology_builder.recommending.books import Book, book_of
from ontology_builder.recommending.neighbours import Catalogue
from ontology_builder.store import open_store
from ontology_builder.store.index import sets
from ontology_builder.text import fold, key, split_parts

_FIRST, _MOST_SCORED, _TIMED = 10, 2_000, 100


class Case(NamedTuple):
    book: Book
    mains: set[str]


def _quarter(title: str) -> int:
    return zlib.crc32(fold(title).encode()) % 4


def gutenberg(folder: Path, quarters: Sequence[int]) -> Path:
    """Without general works and literature, whose titles do not say what they are about."""
    with (match_cases.corpus() / "catalogues/gutenberg.csv").open(encoding="utf-8") as file:
        header, *rows = csv.reader(file)
    title, classes = header.index("Title"), header.index("LoCC")
    rows = [
        row
        for row in rows
        if _quarter(row[title]) in quarters
        and row[classes]
        and not any(code.strip()[:1] in "AP" for code in row[classes].split(";"))
    ]
    name = f"gutenberg-{''.join(map(str, quarters))}.csv"
    return match_cases.written(folder / name, [header, *rows])


def gpo(folder: Path, quarters: Sequence[int]) -> Path:
    path = folder / f"gpo-{''.join(map(str, quarters))}.mrc"
    with (match_cases.corpus() / "catalogues/gpo.mrc").open("rb") as file, path.open("wb") as out:
        for record in pymarc.MARCReader(file):
            if _quarter("".join(x.get("a", "") for x in record.get_fields("245"))) in quarters:
                out.write(record.as_marc())
    return path


def cases(path: Path) -> list[Case]:
    records = (x for x in readers.read([path], readers.ReadOptions()) if isinstance(x, TitleRecord))
    return [
        Case(book_of(record), {key(x.label.main) for x in record.subjects if x.label})
        for record in records
        if record.subjects
    ]


def _store(path: Path) -> Path:
    return match_cases.imported(path.with_suffix(".db"), path)


def _recall(asked: Sequence[Case], answers: Sequence[Sequence[str]]) -> tuple[int, int]:
    found = sum(len(x.mains & set(own[:_FIRST])) for x, own in zip(asked, answers, strict=True))
    return found, sum(len(case.mains) for case in asked)


@contextmanager
def _quietly() -> Iterator[None]:
    """Omikuji writes its progress past Python, straight to the terminal."""
    sys.stdout.flush()
    kept = {stream: os.dup(stream) for stream in (1, 2)}
    with Path(os.devnull).open("w") as nowhere:
        for stream in kept:
            os.dup2(nowhere.fileno(), stream)
    try:
        yield
    finally:
        for stream, own in kept.items():
            os.dup2(own, stream)


def _omikuji(folder: Path, taught: Sequence[Case], asked: Sequence[Case]) -> list[list[str]]:
    """With its default settings, on TF-IDF of the stems of the text and the creators."""
    import omikuji
    from sklearn.feature_extraction.text import TfidfVectorizer

    from ontology_builder.text.stems import stem

    def words(case: Case) -> list[str]:
        return list(map(stem, fold(" ".join([case.book.text, *case.book.creators])).split()))

    vectorizer = TfidfVectorizer(analyzer=words)
    vectors = vectorizer.fit_transform(taught)
    labels = sorted({main for case in taught for main in case.mains})
    numbers = {main: at for at, main in enumerate(labels)}
    with (path := folder / "omikuji.txt").open("w") as out:
        print(len(taught), vectors.shape[1], len(labels), file=out)
        for case, row in zip(taught, vectors, strict=True):
            values = (f"{at}:{x}" for at, x in sorted(zip(row.indices, row.data, strict=True)))
            print(",".join(str(numbers[main]) for main in case.mains), *values, file=out)
    with _quietly():
        model = omikuji.Model.train_on_data(str(path), omikuji.Model.default_hyper_param())
    rows = (list(zip(x.indices, x.data, strict=True)) for x in vectorizer.transform(asked))
    return [[labels[at] for at, _ in model.predict(row, top_k=_FIRST)] for row in rows]


def recommend(bench: Bench) -> Iterator[Figure]:
    from ontology_builder.recommending import Recommender

    for name, make in (("Gutenberg", gutenberg), ("GPO", gpo)):
        library, asked = make(bench.folder, (0, 1, 2)), cases(make(bench.folder, (3,)))
        asked = asked[:: -(-len(asked) // _MOST_SCORED)]
        with open_store(_store(library), read_only=True) as store:
            recommender = Recommender(store, [])
            offered = [recommender.recommend(case.book, _FIRST).candidates for case in asked]
        ours = _recall(asked, [[key(x.label.main) for x in own] for own in offered])
        theirs = _recall(asked, _omikuji(bench.folder, cases(library), asked))
        yield share(f"{name}: main headings found in the first ten", *ours)
        yield share("  by Omikuji", *theirs)
        yield at_least("  against Omikuji", ours[0] / theirs[0], 1.1)
    whole = match_cases.corpus() / "catalogues/gutenberg.csv"
    db, lcsh = (
        match_cases.imported(bench.folder / "books.db", whole),
        match_cases.lcsh(bench.folder),
    )
    seconds = []
    with Vocabulary(db) as vocabulary:
        for case in asked[:_TIMED]:
            start = time.perf_counter()
            vocabulary.recommend(text=case.book.text, references=[lcsh])
            seconds.append(time.perf_counter() - start)
    name = "an answer with 58,786 titles and LCSH, 95th percentile"
    yield at_most(name, 1000 * percentile_95(seconds), 200, "ms")


def fit(folder: Path) -> None:
    """On libraries of three sizes, each of which has the headings of all the titles."""
    from sklearn.linear_model import LogisticRegression

    with gutenberg(folder, (0, 1)).open(encoding="utf-8") as file:
        header, *books = csv.reader(file)
    subjects = {x.strip() for book in books for x in book[header.index("Subjects")].split(";")}
    listed = match_cases.written(
        folder / "listed.csv", [["Heading"], *([x] for x in sorted(subjects))]
    )
    asked = cases(gutenberg(folder, (2,)))
    rows: list[signs.Signs] = []
    truths: list[bool] = []
    for step, sample in ((1, asked[::4]), (10, asked[1::8]), (200, asked[2::8])):
        titles = match_cases.written(folder / f"every-{step}.csv", [header, *books[::step]])
        db, answers = match_cases.imported(titles.with_suffix(".db"), listed, titles), []
        with open_store(db, read_only=True) as store:
            catalogue = Catalogue(store)
            for book, mains in sample:
                named = mentions.mentions(store, mentions.phrases_of(book.text))
                found = signs.Evidence(catalogue, book).candidates(named)
                found.sort(key=lambda x: -x.signs.chance)
                refs = sets.heading_refs(store, (x.main for x in found))
                answers.append([key(split_parts(refs[x.main].label)[0]) for x in found])
                rows += [x.signs for x in found]
                truths += [main in mains for main in answers[-1]]
        print(f"With {len(books[::step])} titles, today's weights find", _recall(sample, answers))
    model = LogisticRegression(max_iter=1000).fit(rows, truths)
    print(signs.Signs(*model.coef_[0].round(2).tolist()), model.intercept_[0].round(2))


if __name__ == "__main__":
    fit(Path(sys.argv[1] if sys.argv[1:] else "output/bench"))

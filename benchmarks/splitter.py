"""Scores the splitter against the subfield codes of real records that it has not learned from.

Headings fall into three parts by a checksum of their main heading. One part is held out and
scored. The other two are what the store imports, and all that the word lists were tuned on.
"""

import csv
import os
import tempfile
import zlib
from collections import Counter, defaultdict
from collections.abc import Callable, Iterable, Iterator
from pathlib import Path

import pymarc

from benchmarks.measuring import Figure
from ontology_builder import Vocabulary
from ontology_builder.model import Label, Subdivision, SubdivisionKind
from ontology_builder.readers.splitter import Splitter
from ontology_builder.store.queries.evidence import Evidence
from ontology_builder.text.identity import key
from ontology_builder.text.parts import tidy

Codes = dict[str, SubdivisionKind]
Classify = Callable[[Label], Label]

MARC21: Codes = {"x": "topical", "y": "chronological", "z": "geographic", "v": "form"}
UNIMARC: Codes = {"x": "topical", "y": "geographic", "z": "chronological", "j": "form"}
MARC_FILES = ("lcsh-5000", "subjects-and-genres", "lcnaf-1k", "titles-covid19", "titles-nist-utf8")
HEADING_TAGS = ("00", "10", "11", "30", "48", "50", "51", "55")
TARGETS = {"English": (0.95, 0.97), "Greek": (0.93, 0.98)}


def typed_label(subfields: Iterable[tuple[str, str]], codes: Codes) -> Label:
    """The right answer, straight from the codes and with no help from our readers."""
    worded = [(code, tidy(value)) for code, value in subfields if code.isalpha() and value.strip()]
    main = " ".join(value for code, value in worded if code not in codes and code not in "iw")
    return Label(main, tuple(Subdivision(v, codes[code]) for code, v in worded if code in codes))


def is_held_out(label: Label) -> bool:
    return zlib.crc32(key(label.main).encode()) % 3 == 0


def english(corpus: Path, training: Path) -> Iterator[Label]:
    """Every LCSH heading. Writes the records without those held out, in any field."""
    with training.open("wb") as out:
        for name in MARC_FILES:
            with (corpus / "marc21" / f"{name}.mrc").open("rb") as file:
                for record in filter(None, pymarc.MARCReader(file, force_utf8=True)):
                    authority, kept = record.leader[6] == "z", True
                    groups = "1457" if authority else "6"
                    for field in record.get_fields(*(g + t for g in groups for t in HEADING_TAGS)):
                        label = typed_label(field.subfields, MARC21)
                        own = field.tag[0] == "1"
                        if own or (not authority and field.indicator2 == "0"):
                            yield label
                        if is_held_out(label):
                            record.remove_field(field)
                            kept = kept and not own
                    if kept:
                        out.write(record.as_marc())


def greek(corpus: Path, training: Path) -> Iterator[Label]:
    """Every heading of the National Library of Greece. Writes the rows that are not held out."""
    lines = (corpus / "unimarc" / "nlg-subjects.tsv").read_text(encoding="utf-8").splitlines()
    kept = lines[:1]
    rows = csv.reader(lines[1:], delimiter="\t", quoting=csv.QUOTE_NONE)
    for line, (_, _, heading) in zip(lines[1:], rows, strict=True):
        label = typed_label(((x[0], x[1:]) for x in heading.split("$") if x), UNIMARC)
        yield label
        if not is_held_out(label):
            kept.append(line)
    training.write_text("\n".join(kept), encoding="utf-8")


def look_up_table(learned: Iterable[Label]) -> Classify:
    """The baseline: the commonest kind of the same text, else a period if it has a digit."""
    uses: dict[str, Counter[SubdivisionKind | None]] = defaultdict(Counter)
    for part in (part for label in learned for part in label.subdivisions):
        uses[key(part.text)][part.kind] += 1

    def guess(text: str) -> Subdivision:
        if counts := uses.get(key(text)):
            return Subdivision(text, counts.most_common(1)[0][0])
        return Subdivision(text, "chronological" if any(map(str.isdigit, text)) else "topical")

    return lambda label: label._replace(subdivisions=tuple(map(guess, label.parts[1:])))


def accuracy(classify: Classify, labels: list[Label], form_is_topical: bool) -> float:
    same: dict[str | None, str] = {"form": "topical"} if form_is_topical else {}
    right = total = 0
    for label in labels:
        bare = Label(label.main, tuple(map(Subdivision, label.parts[1:])))
        for true, guess in zip(label.subdivisions, classify(bare).subdivisions, strict=True):
            right += same.get(true.kind, true.kind) == same.get(guess.kind, guess.kind)
            total += 1
    return right / total


def score(language: str, labels: Iterable[Label], training: Path) -> Iterator[Figure]:
    distinct = {key(*label.parts): label for label in labels if label.subdivisions}.values()
    held_out = [label for label in distinct if is_held_out(label)]
    lenient = language == "Greek"  # Its source codes form terms as topical.
    with Vocabulary(training.with_suffix(".db"), create=True) as vocabulary:
        vocabulary.import_files(training)
        taught = Splitter(Evidence(vocabulary.store)).classify
        figures = [accuracy(x, held_out, lenient) for x in (Splitter().classify, taught)]
    table = look_up_table(label for label in distinct if not is_held_out(label))
    parts = sum(len(label.subdivisions) for label in held_out)
    yield Figure(f"{language}, held out", f"{parts:,} subdivisions in {len(held_out):,} headings")
    results = zip(("empty store", "after import"), figures, TARGETS[language], strict=True)
    for name, figure, target in results:
        yield Figure(f"{language}, {name}", f"{figure:.1%}", f"{target:.0%}", figure >= target)
    yield Figure(f"{language}, a look-up table", f"{accuracy(table, held_out, lenient):.1%}")


def split() -> Iterator[Figure]:
    if not (corpus := os.environ.get("HEADINGS_CORPUS")):
        yield Figure("the splitter", "not measured: set HEADINGS_CORPUS")
        return
    with tempfile.TemporaryDirectory() as folder:
        records, rows = Path(folder, "english.mrc"), Path(folder, "greek.tsv")
        yield from score("English", english(Path(corpus), records), records)
        yield from score("Greek", greek(Path(corpus), rows), rows)

import itertools
import textwrap

import pytest

from ontology_builder import Vocabulary, readers
from ontology_builder.readers.marc.source import open_source
from ontology_builder.readers.options import ReadOptions

_OPENINGS = {
    "marc21": "=LDR  00000nz  a2200000n  4500\n=040  \\\\$aXX$b{lang}\n",
    "unimarc": "=LDR  00000nx   2200000   450 \n=100  \\\\$a20200101a{lang}y50      ba0\n",
}


@pytest.fixture
def mrk(tmp_path):
    """Writes records as MarcEdit text. One that has no leader gets one, and a language."""
    numbers = itertools.count()

    def write(*records, flavour="marc21", lang="eng"):
        texts = [textwrap.dedent(record).strip() for record in records]
        opening = _OPENINGS[flavour].format(lang=lang)
        path = tmp_path / f"records-{next(numbers)}.mrk"
        whole = "\n\n".join(text if text.startswith("=LDR") else opening + text for text in texts)
        path.write_text(whole + "\n", encoding="utf-8")
        return path

    return write


@pytest.fixture
def entries(tmp_path):
    """What the readers make of a file, or of bytes."""

    def read(source, **options):
        if isinstance(source, bytes):
            (tmp_path / "input").write_bytes(source)
            source = tmp_path / "input"
        return list(readers.read([source], ReadOptions(**options)))

    return read


@pytest.fixture
def plain():
    """The plain records of a file."""
    return lambda path: list(open_source(path, None).records)


@pytest.fixture
def imported(tmp_path):
    """Imports files into a new store, and checks that nothing was rejected."""
    opened = []

    def load(*paths, **options):
        opened.append(Vocabulary(tmp_path / f"store-{len(opened)}.db", create=True))
        assert opened[-1].import_files(*paths, **options).rejected == []
        return opened[-1]

    yield load
    for vocabulary in opened:
        vocabulary.close()


@pytest.fixture
def contents():
    """All that a store says of each heading, in a form that can be compared."""

    def link(own):
        # Which end stated a link matters only to a designator.
        return own.type, own.target.id, own.designator, own.reverse and bool(own.designator)

    def of(vocabulary):
        return {
            heading.id: {
                "label": heading.label,
                "labels": heading.labels,
                "kind": heading.kind,
                "status": heading.status,
                "iri": heading.iri,
                "links": set(map(link, heading.links)),
                **{
                    name: set(getattr(heading, name))
                    for name in ("variants", "hidden", "notes", "mappings", "attributes")
                },
                "identifiers": set(heading.identifiers),
            }
            for heading in vocabulary
        }

    return of

import pytest

from ontology_builder.model.records import Notice, Record, Rejected, Skipped
from ontology_builder.readers import sheet
from ontology_builder.readers.options import ReadOptions


class Reading:
    """The entries of a file, sorted by their type."""

    def __init__(self, path, **options):
        entries = list(sheet.read([path], ReadOptions(**options)))
        self.records, self.rejected, self.skipped, notices = (
            [entry for entry in entries if isinstance(entry, kind)]
            for kind in (Record, Rejected, Skipped, Notice)
        )
        self.info = " ".join(n.message for n in notices if n.level == "info")
        self.warnings = " ".join(n.message for n in notices if n.level == "warning")
        self.rows = sum(r.rows for r in self.records) + len(self.rejected) + len(self.skipped)
        self.texts = [record.labels[0].text for record in self.records if record.labels]

    @property
    def facts(self):
        return [(r.labels, r.status, list(r.variants), list(r.links)) for r in self.records]

    @property
    def kinds(self):
        return [[part.kind for part in record.labels[0].subdivisions] for record in self.records]

    @property
    def links(self):
        return [
            (record.labels[0].text, link.type, link.target.label.text)
            for record in self.records
            for link in record.links
        ]


@pytest.fixture
def read():
    return Reading


@pytest.fixture
def text_file(tmp_path):
    def write(text, name="headings.csv", encoding="utf-8"):
        path = tmp_path / name
        path.write_bytes(text.encode(encoding))
        return path

    return write

"""Exports of ours, as their users edit them: in a spreadsheet, a MARC editor and Protégé."""

import csv
import io

import pymarc
import rdflib
from pymarc import Field, Indicators, Subfield
from rdflib import RDFS, SKOS, Literal

HD = rdflib.Namespace("urn:subject-headings:model#")
CODES = {"el": "gre", "en": "eng"}
COLUMNS = {"broader": "BT", "related": "RT", "replaced_by": "Replaced by"}
CONTROLS = {"broader": [("w", "g")], "related": [], "replaced_by": [("w", "b")]}


def field(tag, *parts):
    second = "4" if tag == "750" else " "
    return Field(tag, Indicators(" ", second), [Subfield(*part) for part in parts])


def coded(text, lang):
    main, *rest = text.split("--")
    return [("a", main), *(("x", part) for part in rest), ("7", f"(dpeloe){CODES[lang]}")]


class Sheet:
    """An export, as its user edits it."""

    def __init__(self, vocabulary, path):
        self.path = path
        vocabulary.export(path, force=True)
        with path.open(encoding="utf-8-sig", newline="") as file:
            self.rows = {row["id"]: row for row in csv.DictReader(file)}

    def save(self):
        titles = list(dict.fromkeys(title for row in self.rows.values() for title in row))
        with self.path.open("w", encoding="utf-8", newline="") as file:
            writer = csv.DictWriter(file, titles)
            writer.writeheader()
            writer.writerows(self.rows.values())

    def _add(self, heading, title, value):
        row = self.rows[heading.id]
        row[title] = " | ".join(filter(None, [row.get(title), value]))

    def _remove(self, heading, title, wanted):
        row = self.rows[heading.id]
        row[title] = " | ".join(x for x in row.get(title, "").split(" | ") if not wanted(x))

    def create(self, text, lang):
        self.rows[text] = {f"Heading@{lang}": text, "Language": lang}
        self.rows[text]["Subdivision kinds"] = "topical" * ("--" in text)

    def label(self, heading, text, lang):
        self.rows[heading.id][f"Heading@{lang}"] = text

    def add_variant(self, heading, label):
        self._add(heading, f"UF@{label.lang}", label.text)

    def remove_variant(self, heading, label):
        self._remove(heading, f"UF@{label.lang}", label.text.__eq__)

    def link(self, heading, kind, text):
        self._add(heading, COLUMNS[kind], text)

    def unlink(self, heading, kind, target):
        self._remove(heading, COLUMNS[kind], lambda x: target.id in x)
        if kind == "related":
            self._remove(target, "RT", lambda x: heading.id in x)

    def note(self, heading, text, lang):
        self.rows[heading.id][f"Scope note@{lang}"] = text

    def map(self, heading, iri):
        self.rows[heading.id]["Exact match"] = iri

    def deprecate(self, heading):
        self.rows[heading.id]["Status"] = "deprecated"


class Marc:
    """The same for MARC, of which only the records that were touched are sent back."""

    def __init__(self, vocabulary, path):
        self.path, self.sent = path, {}
        vocabulary.export(path, force=True)
        records = pymarc.MARCReader(io.BytesIO(path.read_bytes()))
        self.records = {vocabulary.heading(self._number(record)).id: record for record in records}

    @staticmethod
    def _number(record):
        ours = [x["a"].removeprefix("(headings)") for x in record.get_fields("035")]
        return ours[0] if ours else record["001"].data

    def send_all(self):
        self.sent = dict(self.records)

    def save(self):
        self.path.write_bytes(b"".join(record.as_marc() for record in self.sent.values()))

    def _of(self, heading):
        return self.sent.setdefault(heading.id, self.records[heading.id])

    def _remove(self, heading, tag, wanted):
        record = self._of(heading)
        for own in filter(wanted, record.get_fields(tag)):
            record.remove_field(own)

    def create(self, text, lang):
        record = self.sent[text] = pymarc.Record(leader="00000nz  a2200000n  4500", force_utf8=True)
        record.add_field(field("040", ("b", CODES[lang])), field("150", *coded(text, lang)[:-1]))

    def label(self, heading, text, lang):
        record, tag = self._of(heading), "150" if lang == heading.label.lang else "750"
        if not text:
            record.remove_fields(tag)
        elif own := record.get(tag):
            parts = iter(text.split("--"))
            own.subfields = [
                x._replace(value=next(parts)) if x.code.isalpha() else x for x in own.subfields
            ]
        else:
            record.add_ordered_field(field(tag, *coded(text, lang)))

    def add_variant(self, heading, label):
        self._of(heading).add_ordered_field(field("450", *coded(label.text, label.lang)))

    def remove_variant(self, heading, label):
        self._remove(heading, "450", lambda x: x["a"] == label.text)

    def link(self, heading, kind, text):
        self._of(heading).add_ordered_field(field("550", *CONTROLS[kind], ("a", text)))

    def unlink(self, heading, kind, target):
        for one, other in [(heading, target), (target, heading)][: 1 + (kind == "related")]:
            names = {label.text for label in other.labels.values()}
            self._remove(one, "550", lambda x, names=names: x["a"] in names)

    def note(self, heading, text, lang):
        own = heading.label.lang
        self._remove(heading, "680", lambda x: x.get("9", f"language={own}")[-2:] == lang)
        if text:
            self._of(heading).add_ordered_field(
                field("680", ("i", text), ("9", f"language={lang}"))
            )

    def map(self, heading, iri):
        self._of(heading).remove_fields("024")
        number = Field("024", Indicators("7", " "), [Subfield("a", iri), Subfield("2", "uri")])
        self._of(heading).add_ordered_field(number)

    def deprecate(self, heading):
        self._of(heading).leader.record_status = "x"


class Owl:
    """The same for the compact profile of OWL."""

    def __init__(self, vocabulary, path):
        self.path = path
        vocabulary.export(path, "owl", force=True)
        self.graph = rdflib.Graph().parse(path, format="turtle")

    def save(self):
        self.graph.serialize(self.path, format="turtle")

    def of(self, heading):
        return self.graph.value(None, HD.id, Literal(heading.id))

    def _replace(self, heading, name, text, lang):
        for old in list(self.graph.objects(self.of(heading), name)):
            if old.language == lang:
                self.graph.remove((self.of(heading), name, old))
        if text:
            self.graph.add((self.of(heading), name, Literal(text, lang)))

    def label(self, heading, text, lang):
        self._replace(heading, RDFS.label, text, lang)

    def add_variant(self, heading, label):
        self.graph.add((self.of(heading), SKOS.altLabel, Literal(label.text, label.lang)))

    def remove_variant(self, heading, label):
        self.graph.remove((self.of(heading), SKOS.altLabel, Literal(label.text, label.lang)))

    def link(self, heading, kind, text):
        labelled = self.graph.subject_objects(RDFS.label)
        target = next(x for x, label in labelled if str(label) == text and "/headings/" in x)
        name = RDFS.subClassOf if kind == "broader" else SKOS.related
        self.graph.add((self.of(heading), name, target))

    def unlink(self, heading, kind, target):
        one, other = self.of(heading), self.of(target)
        self.graph.remove((one, RDFS.subClassOf if kind == "broader" else SKOS.related, other))
        self.graph.remove((other, SKOS.related, one))

    def note(self, heading, text, lang):
        self._replace(heading, SKOS.scopeNote, text, lang)

    def merge(self, heading, into):
        """As Protégé's "Merge into entity" does."""
        old, new = self.of(heading), self.of(into)
        for subject, name, value in list(self.graph):
            if old in (subject, value):
                self.graph.remove((subject, name, value))
                is_label = (subject, name) == (old, RDFS.label)
                subject, value = (new if x == old else x for x in (subject, value))
                self.graph.add((subject, SKOS.altLabel if is_label else name, value))

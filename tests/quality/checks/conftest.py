import pytest

PREFIXES = """
@prefix : <http://example.org/> .
@prefix skos: <http://www.w3.org/2004/02/skos/core#> .
@prefix owl: <http://www.w3.org/2002/07/owl#> .
"""
_SHORT = {"BT": "broader", "RT": "related", "UF": "altLabel"}


class Bench:
    """Fills a store, and says in few words what a rule finds in it."""

    def __init__(self, vocabulary, sheet, folder):
        self.vocabulary, self._sheet, self._folder = vocabulary, sheet, folder

    def rows(self, *rows, **reading):
        report = self.vocabulary.import_files(self._sheet(*rows), **reading)
        assert not report.rejected
        return self

    def labels(self, *labels, **reading):
        return self.rows(["heading"], *([label] for label in labels), **reading)

    def skos(self, *concepts):
        """Each concept is its name, which is its English label too, and then any Turtle."""
        lines = []
        for concept in concepts:
            name, _, rest = concept.partition(" ")
            for short, long in _SHORT.items():
                rest = rest.replace(f"{short} ", f"skos:{long} ")
            lines.append(f':{name} a skos:Concept; skos:prefLabel "{name}"@en; {rest} .')
        return self.turtle("\n".join(lines))

    def turtle(self, text):
        return self._file("concepts.ttl", PREFIXES + text)

    def marc(self, *records, kind="z"):
        """Each record is its fields as MarcEdit writes them, without the `=`. `_` is a blank."""
        lines = []
        for number, fields in enumerate(records):
            level = " " if kind == "z" else "m"
            lines += [f"=LDR  00000n{kind}{level} a2200000n  4500", f"=001  {kind}{number}"]
            lines += [f"={x[:3]}  {x[4:6].replace('_', chr(92))}{x[6:]}" for x in fields] + [""]
        return self._file("records.mrk", "\n".join(lines))

    def _file(self, name, text):
        (self._folder / name).write_text(text, encoding="utf-8")
        assert not self.vocabulary.import_files(self._folder / name).rejected
        return self

    def found(self, rule):
        """The labels of each finding's headings. Every message is put into both languages too."""
        findings = self.vocabulary.check(rule)
        for finding in findings:
            assert finding.message_in("el") != finding.message
            assert bool(finding.fix_in("el")) == bool(finding.fix)
        return [[ref.label for ref in finding.headings] for finding in findings]

    def messages(self, rule):
        self.found(rule)
        return [finding.message for finding in self.vocabulary.check(rule)]

    def fixable(self, rule):
        return [bool(finding.fix) for finding in self.vocabulary.check(rule)]

    def fix(self, rule):
        """Apply the fix of a rule's one finding, which must then be gone."""
        (finding,) = self.vocabulary.check(rule)
        self.vocabulary.fix(finding)
        assert self.found(rule) == []

    def linked(self, label, link_type):
        return [ref.label for ref in self.vocabulary.heading(label).linked(link_type)]


@pytest.fixture
def bench(vocabulary, sheet, tmp_path):
    return Bench(vocabulary, sheet, tmp_path)

"""Whatever the catalogue, a corrected record differs only where the report says."""

import csv
import io
import random
import re
import unicodedata

import pymarc
import pytest

from ontology_builder import Vocabulary, validate

LC = "http://id.loc.gov/authorities/subjects/sh0090"
MAINS = [
    *("Boats", "Watercraft", "Coffee shops", "Cafés", "Inns", "Hotels and taverns", "Taverns"),
    *("Burma", "Greece", "Epidemics", "Epidemcs", "Steamers", "Ocean stories", "Βάρκες", "Λέμβοι"),
]
SUBDIVISIONS = [
    *(("x", "History"), ("v", "Yearbooks"), ("x", "Congresses"), ("x", "Social aspects")),
    *(("z", "Burma"), ("z", "Greece"), ("z", "Long Lake (Ohio)"), ("z", "Ελλάδα"), ("y", "1999")),
]
VOCABULARIES = {
    "marc21": [*[("0", "")] * 4, ("7", "fast"), ("2", ""), ("4", ""), ("7", "lcsh")],
    "unimarc": [*[(" ", "lc")] * 3, (" ", "rameau"), (" ", "")],
}
TAGS = {"marc21": ["650"] * 4 + ["651", "655", "690"], "unimarc": ["606"] * 3 + ["607", "608"]}
IN_UNIMARC = {"x": "x", "v": "j", "z": "y", "y": "z"}
NUMBERS = [f"{LC}0001", f"{LC}0022", f"{LC}0003", "(OCoLC)fst01", "(DLC)sh00900023"]
SHOWN = {"marc21": "axyzv0129", "unimarc": "axyzj239"}
"""The subfields that a report shows. No other may change."""


def subject(chance, flavour):
    words = [("a", chance.choice(MAINS)), *chance.sample(SUBDIVISIONS, chance.choice((0, 0, 1, 2)))]
    indicator, source = chance.choice(VOCABULARIES[flavour])
    form = chance.choice(("NFC", "NFD"))
    words = [(code, unicodedata.normalize(form, text)) for code, text in words]
    if flavour == "unimarc":
        is_numbered, coded = chance.random() < 0.4, []
        for at, (code, text) in enumerate(words):
            coded += [*[("3", f"02700{at}")] * is_numbered, (IN_UNIMARC.get(code, code), text)]
        words = coded
    else:
        role = [("e", "depicted.")] * (chance.random() < 0.15)
        words[-1] = (words[-1][0], words[-1][1] + ("," if role else chance.choice((".", ".", ""))))
        volume = [("3", f"v. {chance.randrange(2)}")] * (chance.random() < 0.15)
        words = [*volume, *words, *role, *[("0", chance.choice(NUMBERS))] * (chance.random() < 0.3)]
    words += [*[("2", source)] * bool(source), *[("9", "417")] * (chance.random() < 0.2)]
    return chance.choice(TAGS[flavour]), f" {indicator}", tuple(words)


def title(chance, flavour, number):
    """Its leader and fields. A field is its tag, and its data or its indicators and subfields."""
    name = (("a", f"Cafe\u0301s & <{number}> "),)
    if flavour == "marc21":
        leader, own = "00000nam a2200000 a 4500", [("008", "200101s2020"), ("245", "00", name)]
    else:
        general = (("a", "20200101d2020    m  y0engy50      ba"),)
        leader, own = "00000nam  2200000   450 ", [("100", "  ", general), ("200", "1 ", name)]
    subjects = [subject(chance, flavour) for _ in range(chance.randrange(1, 6))]
    return leader, [("001", str(number)), *own, *subjects, ("952", "  ", (("p", "0042 "),))]


def as_pymarc(leader, fields):
    record = pymarc.Record(to_unicode=False, force_utf8=True)
    record.leader = pymarc.Leader(leader)
    for tag, first, *rest in fields:
        if rest:
            subfields = [pymarc.Subfield(*subfield) for subfield in rest[0]]
            record.fields.append(pymarc.Field(tag, pymarc.Indicators(*first), subfields))
        else:
            record.fields.append(pymarc.Field(tag, data=first))
    return record


def written(titles, syntax):
    if syntax == "mrc":
        return b"".join(as_pymarc(*own).as_marc() for own in titles)
    if syntax == "xml":
        records = b"".join(pymarc.record_to_xml(as_pymarc(*own)) for own in titles)
        return b'<collection xmlns="http://www.loc.gov/MARC21/slim">%s</collection>' % records
    lines = []
    for leader, fields in titles:
        lines.append(f"=LDR  {leader}")
        for tag, first, *rest in fields:
            words = "".join(f"${code}{text}" for code, text in rest[0]) if rest else ""
            lines.append(f"={tag}  {first.replace(' ', chr(92))}{words}")
        lines.append("")
    return "\n".join([*lines, ""]).encode()


def read(data, syntax):
    if syntax == "mrk":
        for text in filter(None, data.decode().split("\n\n")):
            leader, *lines = text.split("\n")
            fields = []
            for line in lines:
                first, *rest = line[6:].replace("\\", " ").split("$")
                fields.append(
                    (line[1:4], first, *[tuple((x[0], x[1:]) for x in rest)] * bool(rest))
                )
            yield leader[6:], fields
        return
    file = io.BytesIO(data)
    records = (
        pymarc.parse_xml_to_array(file)
        if syntax == "xml"
        else pymarc.MARCReader(file, force_utf8=True)
    )
    for record in records:
        fields = [
            (x.tag, x.data)
            if x.control_field
            else (x.tag, "".join(x.indicators), tuple(map(tuple, x.subfields)))
            for x in record.fields
        ]
        yield str(record.leader), fields


def shown(field, flavour):
    """A field as the report's columns Field and Becomes have it."""
    tag, indicators, subfields = field
    words = (f"${code}{re.sub('[.,]$', '', x)}" for code, x in subfields if code in SHOWN[flavour])
    return unicodedata.normalize("NFC", f"{tag} {indicators.replace(' ', '#')} {''.join(words)}")


def rows_of(path):
    with path.open(encoding="utf-8-sig", newline="") as file:
        return list(csv.DictReader(file))


def is_accounted_for(number, before, after, rows, flavour):
    """Whether each field in turn is as it was, or has become or gone as its row says."""
    if not before:
        return not after
    field, rest = before[0], before[1:]
    about = shown(field, flavour) if field[0][0] == "6" else None
    row = next((x for x in rows if x["Field"] == about and number in x["Records"].split("; ")), {})
    if not row.get("Becomes"):
        return after[:1] == [field] and is_accounted_for(number, rest, after[1:], rows, flavour)
    new = after[0]
    unshown = [[x for x in own[2] if x[0] not in SHOWN[flavour]] for own in (field, new)]
    has_become = shown(new, flavour) == row["Becomes"] and unshown[0] == unshown[1]
    if has_become and is_accounted_for(number, rest, after[1:], rows, flavour):
        return True
    has_gone = number in row["Dropped as a duplicate in"].split("; ")
    return has_gone and is_accounted_for(number, rest, after, rows, flavour)


@pytest.fixture(scope="module")
def ours(tmp_path_factory):
    folder = tmp_path_factory.mktemp("ours")
    rows = "Heading\tUF\nΒάρκες\tΛέμβοι\nΕπιδημίες\tEpidemics\nΒάρκες--Ελλάδα\t\n"
    (folder / "ours.tsv").write_text(rows, encoding="utf-8")
    with Vocabulary(folder / "ours.db", create=True) as made:
        made.import_files(folder / "ours.tsv", base_iri="https://library.example/")
        return made.path


@pytest.mark.parametrize("seed", range(3))
@pytest.mark.parametrize("syntax", ["mrc", "xml", "mrk"])
@pytest.mark.parametrize("flavour", ["marc21", "unimarc"])
def test_every_difference_has_its_row_and_a_second_run_finds_none(
    ours, lcsh, tmp_path, flavour, syntax, seed
):
    chance = random.Random(f"{flavour} {syntax} {seed}")
    source, out = tmp_path / f"titles.{syntax}", tmp_path / f"out.{syntax}"
    source.write_bytes(written([title(chance, flavour, number) for number in range(60)], syntax))
    options = {"db": ours, "references": [lcsh], "add_ids": seed == 1, "marc": flavour}
    validate(source, report=tmp_path / "first.csv", **options)
    rows = rows_of(tmp_path / "first.csv")
    for row in rows if seed else ():
        typed = "Hotels" if row["Vocabulary"] == "lcsh" else "Βάρκες"
        row["Decision"] = chance.choice(["1", "1", "no", ""] if row["Proposed"] else ["", typed])
    with (decisions := tmp_path / "decided.csv").open("w", encoding="utf-8", newline="") as file:
        writer = csv.DictWriter(file, list(rows[0]))
        writer.writeheader()
        writer.writerows(rows)
    options["decisions"] = decisions
    validate(source, report=tmp_path / "report.csv", corrected=out, **options)

    rows = rows_of(tmp_path / "report.csv")
    originals = {own[1][0][1]: own for own in read(source.read_bytes(), syntax)}
    corrected = {own[1][0][1]: own for own in read(out.read_bytes(), syntax)}
    listed = {number for row in rows if row["Becomes"] for number in row["Records"].split("; ")}
    assert len(listed) > 10
    assert corrected.keys() == listed
    assert not {row["Vocabulary"] for row in rows} & {"fast", "mesh", "rameau"}
    for number, (leader, fields) in corrected.items():
        old_leader, old_fields = originals[number]
        assert (leader[5:12], leader[17:]) == (old_leader[5:12], old_leader[17:])
        assert is_accounted_for(number, old_fields, fields, rows, flavour), (old_fields, fields)
    assert validate(out, **options).corrected == 0

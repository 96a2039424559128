import gzip
import json
import subprocess
import sys

import pytest
from hypothesis import given, settings, strategies as st

from ontology_builder import readers
from ontology_builder.errors import InputError
from ontology_builder.importing.loading.intake import Intake
from ontology_builder.readers.options import ReadOptions

SKOS = "http://www.w3.org/2004/02/skos/core#"
SPACES = f'xmlns:rdf="http://www.w3.org/1999/02/22-rdf-syntax-ns#" xmlns:s="{SKOS}"'
DEEP = 200_000

# Reads each file under a cap on memory and on processor time, and prints how that ended.
CAPPED = """
import json, pathlib, resource, sys
resource.setrlimit(resource.RLIMIT_AS, (1 << 30, 1 << 30))
resource.setrlimit(resource.RLIMIT_CPU, (30, 30))
from ontology_builder import Vocabulary, errors
for path in pathlib.Path(sys.argv[1]).iterdir():
    try:
        Vocabulary(path.with_suffix(".db"), create=True).import_files(path, dry_run=True)
        print(json.dumps([path.name, "imported"]), flush=True)
    except errors.InputError as error:
        print(json.dumps([path.name, str(error)]), flush=True)
"""


def xml(label, doctype=""):
    concept = f'<s:Concept rdf:about="urn:a"><s:prefLabel>{label}</s:prefLabel></s:Concept>'
    return f"{doctype}<rdf:RDF {SPACES}>{concept}</rdf:RDF>"


def entities(*declarations):
    return f"<!DOCTYPE rdf:RDF [{''.join(f'<!ENTITY {x}>' for x in declarations)}]>"


def json_ld(context):
    return json.dumps({"@context": context, "@id": "urn:a", f"{SKOS}prefLabel": "A"})


def laughs(order):
    tenfold = [f'e{n + 1} "{f"&e{n};" * 10}"' for n in range(12)]
    return xml("&e12;", entities(*['e0 "ha"', *tenfold][::order]))


# Whatever names another document names a file that is not there, so nothing could be reached.
CASES = {
    "laughs": (lambda: laughs(1), "expands past the limit"),
    "laughs-backwards": (lambda: laughs(-1), "expands past the limit"),
    "quadratic": (lambda: xml("&e;" * 500_000, entities(f'e "{"x" * 400}"')), "expand|amplif"),
    "external": (lambda: xml("&e;", entities('e SYSTEM "absent.txt"')), "external or parameter"),
    "parameter": (lambda: xml("A", entities('% e SYSTEM "absent.dtd"')), "external or parameter"),
    "dtd": (lambda: xml("A", '<!DOCTYPE rdf:RDF SYSTEM "absent.dtd">'), "external DTD"),
    "deep-xml": (lambda: xml("<s:a>" * DEEP), "limit of 100"),
    "deep-owl-xml": (lambda: "<Ontology>" + "<ObjectUnionOf>" * DEEP, "limit of 100"),
    "deep-turtle": (lambda: "<urn:a> <urn:p> " + "[ <urn:p> " * DEEP, "limit of 100"),
    "deep-list": (lambda: "<urn:a> <urn:p> " + "(" * DEEP, "limit of 100"),
    "deep-terms": (
        lambda: "@prefix : <urn:> . :a :p " + "<<( :a :p " * DEEP + ":o" + " )>>" * DEEP + " .",
        "limit of 100",
    ),
    "deep-quads": (
        lambda: (
            "<urn:a> <urn:p> <urn:o> <urn:g> .\n<urn:a> <urn:p> "
            + "<<( <urn:a> <urn:p> " * DEEP
            + "<urn:o>"
            + " )>>" * DEEP
            + " ."
        ),
        "limit of 100",
    ),
    "deep-json": (lambda: '{"@id": "urn:a", "urn:p": ' * DEEP, "limit of 100"),
    "remote": (lambda: json_ld("absent.jsonld"), "nothing is ever fetched"),
    "remote-among": (lambda: json_ld([{}, "absent.jsonld"]), "nothing is ever fetched"),
    "remote-import": (
        lambda: json_ld({"@version": 1.1, "@import": "absent.jsonld"}),
        "nothing is ever fetched",
    ),
    "chained-terms": (
        lambda: json_ld({f"t{n}": f"t{n + 1}" for n in range(50_000)} | {"t50000": "urn:p"}),
        "limit of 100",
    ),
    "many-contexts": (
        lambda: json.dumps(
            {
                "@context": {f"t{n}": "urn:p" for n in range(9000)},
                "@graph": [{"@context": {}}] * 9000,
            }
        ),
        "terms in all",
    ),
    "long-prefix": (lambda: f"@prefix : <urn:{'x' * 50_000}> ." + ":a :p :o ." * 10**5, "2,000"),
    "packed": (lambda: gzip.compress(xml(" " * 30_000_000).encode()), "unpacks to more"),
}


@pytest.fixture(scope="module")
def outcomes(tmp_path_factory):
    pytest.importorskip("resource", reason="needs a system that can cap a process")
    folder = tmp_path_factory.mktemp("limits")
    for name, (make, _) in CASES.items():
        data = make()
        (folder / name).write_bytes(data if isinstance(data, bytes) else data.encode())
    done = subprocess.run([sys.executable, "-c", CAPPED, folder], capture_output=True, text=True)
    found = dict(map(json.loads, done.stdout.splitlines()))
    assert done.returncode == 0, (done.stderr, CASES.keys() - found.keys())
    return found


@pytest.mark.parametrize("name", CASES)
def test_past_a_limit_comes_a_quick_refusal_that_names_the_file(outcomes, name):
    assert name in outcomes[name]
    assert any(words in outcomes[name] for words in CASES[name][1].split("|")), outcomes[name]


def test_brackets_in_text_are_not_nesting(store_of, turtle):
    many = "([<<" * 200
    text = f'''# {many}\n:a skos:prefLabel "A{many}"@en ; skos:note """{many}\n""", '{many}' .'''
    assert store_of(turtle(text)).stats()["headings"] == 1


@pytest.fixture(scope="module")
def samples(tmp_path_factory):
    from ontology_builder import Vocabulary

    folder = tmp_path_factory.mktemp("samples")
    rows = "Heading,Topical,label@el,UF,BT,RT\nMusic,,Μουσική,Tones,Arts,Dance\nMusic,History,,,,"
    (folder / "x.csv").write_text(rows, encoding="utf-8")
    with Vocabulary(folder / "x.db", create=True) as vocabulary:
        vocabulary.import_files(folder / "x.csv")
        for ending in ("ttl", "nt", "rdf", "jsonld", "owl"):
            vocabulary.export(folder / f"x.{ending}")
    (folder / "x.gz").write_bytes(gzip.compress((folder / "x.ttl").read_bytes(), mtime=0))
    (folder / "x.owx").write_text(
        '<Ontology><Prefix name="" IRI="urn:x#"/><SubClassOf><Class abbreviatedIRI=":A"/>'
        '<ObjectIntersectionOf><Class IRI="#B"/><ObjectSomeValuesFrom><ObjectProperty IRI="p"/>'
        '<Class IRI="C"/></ObjectSomeValuesFrom></ObjectIntersectionOf></SubClassOf></Ontology>'
    )
    return folder


junk = st.sampled_from(
    [b"", b'"', b"<", b">", b"[", b"&", b"\\uD800", b"\xff", b"\0", b"_:", b"\n"]
)
damages = st.tuples(st.floats(0, 1), st.sampled_from([0, 1, 5, 40, 10**6]), junk)


@pytest.mark.parametrize("ending", ["ttl", "nt", "rdf", "jsonld", "owl", "owx", "gz"])
@settings(max_examples=80)
@given(damage=st.lists(damages, min_size=1, max_size=3))
def test_a_damaged_file_is_read_or_clearly_refused(samples, ending, damage):
    data = (samples / f"x.{ending}").read_bytes()
    for where, length, put in damage:
        at = int(where * len(data))
        data = data[:at] + put + data[at + length :]
    path = samples / "damaged"
    path.write_bytes(data)
    intake = Intake([str(path)])
    try:
        intake.take(readers.read([path], ReadOptions()))
    except InputError as error:
        assert str(error).startswith(str(path))  # noqa: PT017
    else:
        assert len(intake) + len(intake.report.rejected) > 0
    finally:
        intake.close()


@pytest.mark.parametrize("ending", ["ttl", "rdf", "jsonld"])
def test_rdf_under_a_stray_line_is_not_read_as_a_list(samples, vocabulary, tmp_path, ending):
    (tmp_path / "pasted").write_bytes(b"Our thesaurus\n" + (samples / f"x.{ending}").read_bytes())
    with pytest.raises(InputError, match=r"line 1: this is not (valid|well-formed)"):
        vocabulary.import_files(tmp_path / "pasted")


@pytest.mark.parametrize("ending", ["ttl", "rdf", "jsonld", "owl", "owx", "gz"])
def test_a_file_that_is_cut_short_is_refused_whole(samples, vocabulary, tmp_path, ending):
    (tmp_path / "cut").write_bytes((samples / f"x.{ending}").read_bytes()[:-5])
    with pytest.raises(InputError, match=r"not valid|not well-formed|cannot be unpacked"):
        vocabulary.import_files(tmp_path / "cut")
    assert list(vocabulary) == []

import pytest
from hypothesis import Phase, given, settings, strategies as st

import spreadsheets
from ontology_builder import model
from ontology_builder.model import Attribute, Identifier, Label, Mapping, Note, Subdivision
from ontology_builder.model.records import Location, Record, Reference, StatedLink
from ontology_builder.text.parts import tidy

FORMATS = [
    ("x.ttl", {}),
    ("x.rdf", {}),
    ("x.nt", {}),
    ("x.jsonld", {}),
    ("x.owl", {}),
    ("x.owl", {"nest": True}),
    ("x.owl", {"profile": "pairwise"}),
]
formats = pytest.mark.parametrize(("name", "options"), FORMATS)

words = st.sampled_from(["Art", "Law", "Ιστορία", "C++", "Lyre (Art)", "1945-", '"A" <&> \\'])
texts = words | st.text(st.characters(exclude_categories=["C"]), max_size=8).map(tidy).filter(
    lambda text: text and "-" not in text
)
languages = st.sampled_from(["en", "el", "pt-br"])
uses = st.builds(Subdivision, texts, st.sampled_from(model.SUBDIVISION_KINDS), st.booleans())
labels = st.builds(Label, texts, st.lists(uses, max_size=3).map(tuple), languages)
public_notes = st.sampled_from([kind for kind in model.NOTE_KINDS if kind != "staff"])
iris = st.integers(1, 99).map("http://example.org/Θέμα?n={}&m".format)


def few(strategy, **more):
    return st.lists(strategy, max_size=2, **more)


@st.composite
def vocabularies(draw):
    ids = [f"h{number}" for number in range(draw(st.integers(1, 5)))]
    links = st.builds(
        StatedLink,
        st.sampled_from(sorted(model.INVERSE)),
        st.sampled_from([Reference(id=id_) for id_ in ids]),
        st.sampled_from(["", "", "Successor"]),
    )
    return [
        Record(
            Location("records"),
            draw(few(labels, min_size=1, unique_by=lambda label: label.lang)),
            kind=draw(st.sampled_from(model.KINDS)),
            status=draw(st.sampled_from(["established", "implied", "deprecated"])),
            id=id_,
            iri=draw(st.sampled_from([None, f"http://example.org/{id_}"])),
            identifiers=[Identifier(f"({id_})", draw(st.sampled_from(["", "DLC", "(x)"])))],
            variants=draw(few(labels)),
            hidden=draw(few(labels)),
            links=draw(few(links)),
            notes=draw(few(st.builds(Note, public_notes, texts, languages | st.just("")))),
            mappings=draw(few(st.builds(Mapping, st.sampled_from(model.MAPPING_KINDS), iris))),
            attributes=draw(few(st.builds(Attribute, st.just("occupation"), texts, languages))),
        )
        for id_ in ids
    ]


@pytest.fixture
def round_trip(store_of, exported, facts):
    def check(vocabulary, name, options):
        path, owl = exported(vocabulary, name, **options), name.endswith("owl")
        with store_of(path) as copy:
            theirs, ours = facts(copy, owl=owl), facts(vocabulary, owl=owl)
        assert theirs.keys() == ours.keys()
        for id_, own in ours.items():
            assert theirs[id_] == own
        before = vocabulary.store.revision
        report = vocabulary.import_files(path)
        assert vocabulary.store.revision == before, report.to_text()

    return check


@formats
@settings(max_examples=12, phases=[Phase.generate])  # Shrinking takes minutes here.
@given(records=vocabularies())
def test_any_vocabulary_comes_back_as_it_was(store_of, round_trip, name, options, records):
    with store_of(records=records) as vocabulary:
        round_trip(vocabulary, name, options)


@formats
def test_the_demo_comes_back_as_it_was(store_of, round_trip, name, options):
    round_trip(store_of(*spreadsheets.samples()), name, options)


@formats
def test_a_bt_comes_back_only_where_one_was_stated(store_of, sheet, exported, name, options):
    rows = (
        "Heading;Topical;Geographic;BT;RT",
        "Music;;;Arts",
        "Music;History;;;Arts",
        "Music;Theory;;Music",
        "Music;;France",
        "Music;;Greece;Arts",
        "Botany;;;Botany--Study",
    )
    copy = store_of(exported(store_of(sheet(*rows)), name, **options))
    assert {(h.label.text, x.label) for h in copy for x in h.linked("broader")} == {
        ("Music", "Arts"),
        ("Music--Theory", "Music"),
        ("Music--Greece", "Arts"),
        ("Botany", "Botany--Study"),
    }
    assert [x.label for x in copy.heading("Arts").linked("related")] == ["Music--History"]


@formats
def test_designators_keep_their_direction(store_of, round_trip, name, options):
    def body(text, *links):
        stated = [StatedLink("related", Reference(Label(x, (), "en")), role) for x, role in links]
        return Record(Location("records"), [Label(text, (), "en")], "corporate", links=stated)

    bodies = [body("Old", ("New", "Successor")), body("New", ("Old", "Predecessor"), ("X", "Part"))]
    round_trip(store_of(records=bodies), name, options)


def test_a_double_hyphen_inside_a_part_stays_inside_it(store_of, round_trip):
    label = Label("War--what for?", (Subdivision("1939--45", "chronological"),), "en")
    variant = Label("This--that", (), "en")
    records = [Record(Location("records"), [label], variants=[variant])]
    round_trip(store_of(records=records), "x.ttl", {})


def test_control_characters_survive_where_the_syntax_allows(store_of, round_trip):
    record = Record(Location("records"), [Label("Bell\x07\x98", (), "en")])
    for name in ("x.ttl", "x.nt", "x.jsonld"):
        round_trip(store_of(records=[record]), name, {})


@pytest.mark.parametrize("name", ["x.ttl", "x.owl"])
def test_a_chain_of_broader_terms_5000_deep_simply_works(store_of, turtle, exported, name):
    chain = "".join(
        f':c{n} skos:prefLabel "T{n}"@en ; skos:broader :c{n + 1} .' for n in range(5000)
    )
    vocabulary = store_of(turtle(chain + ':c5000 skos:prefLabel "Top--Sub"@en .'))
    copy = store_of(exported(vocabulary, name, under="T0"))
    assert copy.stats()["links"]["broader"] == 5000


@pytest.mark.parametrize("source", ["marc21/lcnaf-1k.mrc", "skos/lcsh-government_policy.rdf"])
def test_real_files_come_back_with_their_links_and_labels(
    corpus, store_of, exported, facts, source
):
    vocabulary = store_of(corpus / source)
    theirs, ours = facts(store_of(exported(vocabulary))), facts(vocabulary)
    for field in ("uri", "kind", "status", "labels", "variants", "links", "identifiers"):
        assert {k: x[field] for k, x in theirs.items()} == {k: x[field] for k, x in ours.items()}


@formats
def test_a_bt_survives_where_only_a_translation_is_subdivided_from_it(
    store_of, sheet, exported, name, options
):
    rows = ("Heading@en;Heading@el;BT", "Law;Δίκαιο;", "Legal history;Δίκαιο--Ιστορία;Law")
    copy = store_of(exported(store_of(sheet(*rows)), name, **options))
    assert [x.label for x in copy.heading("Legal history").linked("broader")] == ["Law"]

"""The index stays in step with the facts, and gives no draft away."""

from contextlib import suppress

from hypothesis import given, settings, strategies as st
from pyroaring import BitMap

from ontology_builder import Vocabulary
from ontology_builder.errors import HeadingsError
from ontology_builder.search import timeline, tree
from ontology_builder.search.headings import HeadingSearch
from ontology_builder.search.index import Position, index_page, letters
from ontology_builder.search.labels import candidates, labels_like
from ontology_builder.search.query import Clause, Query
from ontology_builder.store.facts import bulk
from ontology_builder.store.facts.changes import Change
from ontology_builder.store.index import tables, updates

TABLES = ("search_word", "search_set", "search_heading", "search_label")
ROWS = (
    "Heading;Geographic;Chronological;BT;UF;Status",
    "Music;;;Arts;Tunes;",
    "Music;France--Paris;15th century;;;",
    "Songs;France;;Music;;",
    "Arts;;;Crafts;;",
    "Crafts;;;Arts;;",
    "Rock (Music);;;Music;;draft",
    "Δίκαιο--ΝΟΜΟΙ;;;;;",
    "Ελλάδα--Νομοί;;;;;",
)
LABELS = ["Music--France", "Songs", "Jazz (Music)", "Αττική--Νόμοι", "Arts--To 1800", "Muse", "?"]
EDITS = {
    "create": lambda editor, a, b, text: editor.create(text, broader=[a]),
    "draft": lambda editor, a, b, text: editor.create(text, draft=True, broader=[a]),
    "publish": lambda editor, a, b, text: editor.publish(a),
    "rename": lambda editor, a, b, text: editor.rename(a, text),
    "translate": lambda editor, a, b, text: editor.rename(a, text, lang="fr"),
    "variant": lambda editor, a, b, text: editor.add_variant(a, text),
    "kind": lambda editor, a, b, text: editor.update(a, kind="period"),
    "link": lambda editor, a, b, text: editor.link(a, "broader", b),
    "unlink": lambda editor, a, b, text: editor.unlink(a, "broader", b),
    "merge": lambda editor, a, b, text: editor.merge(a, b),
    "deprecate": lambda editor, a, b, text: editor.deprecate(a),
    "delete": lambda editor, a, b, text: editor.delete(a),
    "undo": lambda editor, a, b, text: editor.undo(),
}


def contents(store):
    def plain(value, last):
        if isinstance(value, bytes) and last:
            return tuple(BitMap.deserialize(value))
        return tuple(sorted(value.split("\n"))) if isinstance(value, str) else value

    found = set()
    for table in TABLES:
        for row in store.connection.execute(f"SELECT * FROM {table}"):
            bitmap = len(row) - 1 if table in TABLES[:2] else None
            found.add((table, *(plain(value, i == bitmap) for i, value in enumerate(row))))
    return {row for row in found if row[-1] != ()}


def rebuilt(store):
    store.connection.execute("BEGIN")
    for table in TABLES:
        store.connection.execute(f"DELETE FROM {table}")
    change = Change(store, 0)
    change.touched.update(n for (n,) in store.connection.execute("SELECT n FROM heading"))
    updates.refresh(change, None)
    found = contents(store)
    store.connection.rollback()
    return found


PICK = st.integers(0, 50)


@settings(max_examples=40)
@given(
    st.lists(
        st.tuples(st.sampled_from(list(EDITS)), PICK, PICK, st.sampled_from(LABELS)),
        min_size=4,
        max_size=10,
    )
)
def test_after_any_edits_the_index_is_as_if_built_afresh(tmp_path_factory, sheet, edits):
    with Vocabulary(tmp_path_factory.mktemp("edited") / "headings.db", create=True) as vocabulary:
        vocabulary.import_files(sheet(*ROWS))
        for name, one, other, text in edits:
            ids = [heading.id for heading in vocabulary] or ["the import was undone"]
            with suppress(HeadingsError):
                EDITS[name](vocabulary.edit(), ids[one % len(ids)], ids[other % len(ids)], text)
            assert contents(vocabulary.store) == rebuilt(vocabulary.store)


def test_an_index_written_in_several_rounds_is_the_same(load, monkeypatch):
    with monkeypatch.context() as patched:
        patched.setattr(tables, "_JOB", 2)
        patched.setattr(tables, "_JOBS_HELD", 2)
        patched.setattr(bulk, "MANY", 3)
        store = load(*ROWS)
    sql = "SELECT count(*) FROM pragma_index_list('search_label') WHERE origin = 'c'"
    assert store.scalar(sql) == 2
    assert contents(store) == rebuilt(store)


def everything_shown(store):
    shown = [
        letters(store, "en"),
        index_page(store, "en", Position("Z")),
        timeline.centuries(store),
    ]
    shown.append(tree.level(store, None, "en", Position()))
    for text in ("", "z", "zeppelin", "zepelin", "music", "hindenburg", "aerostato", "μυστικό"):
        for query in (Query(text), Query(clauses=[Clause(text)]), Query(text, sort="changed")):
            search = HeadingSearch(store, query)
            shown += [search.total, search.correction(), search.terms_named()]
            shown += [set(search.page().items), *map(search.facet, HeadingSearch.FACETS)]
        shown += [HeadingSearch(store, Query(text)).suggestions(), candidates(store, text)]
        shown.append(list(labels_like(store, f"{text}*")))
    return shown


def test_a_draft_changes_nothing_that_the_public_sees(load, vocabulary):
    public = load(*ROWS)
    before = everything_shown(public)
    load(
        "English;Greek;UF@en;BT@en;Kind;Scope note;Status",
        "Zeppelin (Music)--1900-1940;Αερόστατο--Μυστικό;Hindenburg;Music;period;Zeppelins;draft",
    )
    assert everything_shown(public) == before
    assert HeadingSearch(vocabulary.store, Query("hindenburg")).total == 1
    assert HeadingSearch(vocabulary.store, Query("zepelin")).correction() == "zeppelin"

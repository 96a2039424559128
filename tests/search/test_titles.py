import pytest

from ontology_builder.search.query import Clause, Query
from ontology_builder.search.titles import TitleSearch


def record(number, title, unfiled, creator, year, lang, *more, status="n"):
    fixed = f"200101s{year}".ljust(35, "\\") + f"{lang}\\d"
    lines = [f"=LDR  00000{status}am a2200000 i 4500", f"=001  {number}", f"=008  {fixed}"]
    lines += [f"=100  1\\$a{creator}", f"=245  1{unfiled}$a{title}", *more]
    return "\n".join(lines) + "\n\n"


@pytest.fixture
def catalogue(vocabulary, tmp_path):
    def load(*records):
        (path := tmp_path / "titles.mrk").write_text("".join(records), encoding="utf-8")
        vocabulary.import_files(path)

    load(
        record(1, "The zebra songs", 4, "Adams, Ann", 1999, "eng", "=650  \\0$aHorses."),
        record(2, "Songs", 0, "Adams, Ann", 2010, "eng", "=852  \\\\$bMusic room"),
        record(3, "Η ιστορία", 2, "Ρίτσος, Γιάννης", 1950, "gre", "=020  \\\\$a9789600312345"),
        record(4, "Viols", 0, "Song, Li", 2005, "eng", "=336  \\\\$anotated music$2rdacontent"),
    )
    return load


@pytest.fixture
def search(vocabulary, catalogue):
    return lambda *text, **options: TitleSearch(vocabulary.store.public(), Query(*text, **options))


def titles(search):
    return [title.title for title in search.page().items]


def test_a_text_finds_titles_by_their_words_creators_numbers_and_subjects(search):
    assert titles(search("songs")) == ["Songs", "The zebra songs", "Viols"]
    assert titles(search("ritsos istories")) == titles(search("9789600312345")) == ["Η ιστορία"]
    assert titles(search("978-960-03-1234-5")) == ["Η ιστορία"]
    assert titles(search("horses")) == titles(search("horse")) == ["The zebra songs"]
    assert search("zebar").correction() == "zebra"


def test_titles_sort_without_their_leading_articles_and_by_year(search):
    by_name = ["Songs", "Viols", "The zebra songs", "Η ιστορία"]
    assert titles(search(sort="az")) == titles(search(sort="za"))[::-1] == by_name
    assert [title.year for title in search(sort="newest").page().items] == [2010, 2005, 1999, 1950]
    assert [title.year for title in search(sort="oldest").page(1, 2).items] == [1999, 2005]


def test_titles_have_their_own_facets(search):
    def counts(found, name):
        return [(value.label, value.results) for value in found.facet(name).values]

    adams = search().facet("creator").values[0]
    assert (adams.label, adams.results) == ("Adams, Ann", 2)
    assert counts(search(), "language") == [("en", 3), ("el", 1)]
    assert ("notated music", 1) in counts(search(), "content_type")
    narrowed = search(filters={"creator": [adams.value]})
    assert counts(narrowed, "year") == [("1999", 1), ("2010", 1)]
    assert counts(narrowed, "location") == [("Music room", 1)]


@pytest.mark.parametrize(
    ("clause", "expected"),
    [
        (Clause("zebra", "title", "begins"), ["The zebra songs"]),
        (Clause("songs", "title", "is"), ["Songs"]),
        (Clause("song", "creator"), ["Viols"]),
        (Clause("horse", "subject"), ["The zebra songs"]),
        (Clause("20", "year", "begins"), ["Songs", "Viols"]),
        (Clause("adams ann", "creator", "is", "not"), ["Viols", "Η ιστορία"]),
    ],
)
def test_advanced_lines_search_the_fields_of_titles(search, clause, expected):
    assert titles(search(clauses=[clause])) == expected


def test_changed_and_deleted_records_leave_the_index(search, catalogue):
    catalogue(
        record(1, "Stripes", 0, "Adams, Ann", 1999, "eng"),
        record(4, "Viols", 0, "Song, Li", 2005, "eng", status="d"),
    )
    assert titles(search("songs")) == ["Songs"]
    assert titles(search(sort="changed"))[0] == "Stripes"
    assert [value.value for value in search().facet("year").values] == ["1950", "1999", "2010"]

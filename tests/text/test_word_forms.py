import pytest

from ontology_builder.text.word_forms import differ_in_number, inflections, without_number

PAIRS = "city cities,valley valleys,class classes,virus viruses,house houses,wolf wolves"
PAIRS += ",valve valves,analysis analyses,fireman firemen,child children,cat cats"
PAIRS += ",wife wives,movie movies,shade shades,hero heroes,niche niches,leaf leaves"
PAIRS += ",gas gases,bias biases,atlas atlases,lens lenses,toga togas"
PAIRS += ",shelf shelves,mouse mice,person people,person persons,index indices,box boxes"


@pytest.mark.parametrize("pair", PAIRS.split(","))
def test_a_singular_and_its_plural_are_one(pair):
    singular, plural = pair.split()
    assert without_number(singular) == without_number(plural)
    assert differ_in_number(plural, singular)
    assert plural in inflections(singular)
    assert singular in inflections(plural)


def test_other_words_stay_apart():
    words = ["music", "musical", "class", "clay", "bank", "banking"]
    words += ["shade", "shad", "auditory", "auditors", "plane", "plans"]
    assert len(set(map(without_number, words))) == len(words)


@pytest.mark.parametrize(
    ("one", "other"),
    [("Shelf", "Shelves"), ("Mouse", "Mice"), ("Person", "People"), ("Colour", "Color")],
)
def test_search_check_and_suggest_agree_on_what_is_one_word(vocabulary, sheet, one, other):
    vocabulary.import_files(sheet("Heading", one))
    assert [ref.label for ref in vocabulary.search(other)] == [one]
    (match,) = vocabulary.suggest(sheet("Heading", other, "Tea", name="theirs.tsv"), only="match")
    assert match.offers[0].label == other
    vocabulary.edit().create(other)
    (finding,) = vocabulary.check("near-duplicate")
    assert {ref.label for ref in finding.headings} == {one, other}

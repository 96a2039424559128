import pytest

from ontology_builder.text.stems import without_number

PAIRS = "city cities,valley valleys,class classes,virus viruses,house houses,wolf wolves"
PAIRS += ",valve valves,analysis analyses,fireman firemen,child children,cat cats"
PAIRS += ",wife wives,movie movies,shade shades,hero heroes,niche niches,leaf leaves"
PAIRS += ",gas gases,bias biases,atlas atlases,lens lenses,toga togas"


@pytest.mark.parametrize("pair", PAIRS.split(","))
def test_a_singular_and_its_plural_are_one(pair):
    assert len(set(map(without_number, pair.split()))) == 1


def test_other_words_stay_apart():
    words = ["music", "musical", "class", "clay", "bank", "banking"]
    words += ["shade", "shad", "auditory", "auditors", "plane", "plans"]
    assert len(set(map(without_number, words))) == len(words)

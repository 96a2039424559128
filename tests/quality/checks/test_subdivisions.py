import pytest


def subjects(bench, *headings):
    return bench.marc(*([f"150 __$a{heading}"] for heading in headings))


def kinds(bench, label):
    return [own.kind for own in bench.vocabulary.heading(label).label.subdivisions]


def test_one_term_under_two_kinds_is_refiled_as_most_have_it(bench):
    subjects(bench, "Art$vExhibitions", "Cats$vExhibitions", "Dogs$xExhibitions")
    assert bench.messages("subdivision-two-kinds") == [
        "“Exhibitions” is filed as form (2), but also as topical (1)."
    ]
    bench.fix("subdivision-two-kinds")
    assert kinds(bench, "Dogs--Exhibitions") == ["form"]


def test_with_no_clear_majority_there_is_no_fix(bench):
    assert subjects(bench, "Art$vWidgets", "Cats$xWidgets").fixable("subdivision-two-kinds") == [
        False
    ]


def test_a_form_is_rightly_the_topic_of_what_follows_it(bench):
    subjects(bench, "Art$vPeriodicals", "Art$xPeriodicals$vIndexes")
    assert bench.found("subdivision-two-kinds") == []


def test_a_guessed_kind_is_nobodys_mistake(bench):
    subjects(bench, "Art$zWidgets").labels("Cats--Widgets", "Dogs--1900")
    assert bench.found("subdivision-two-kinds") == bench.found("subdivision-wrong-kind") == []


@pytest.mark.parametrize(
    ("code", "text", "meant"),
    [
        ("z", "1940-1946", "chronological"),
        ("z", "20th century", "chronological"),
        ("x", "19ος αι.", "chronological"),
        ("z", "Μέχρι το 1500", "chronological"),
        ("y", "France", "geographic"),
        ("z", "Periodicals", "form"),
        ("y", "History", "topical"),
    ],
)
def test_a_subdivision_whose_words_belie_its_kind(bench, code, text, meant):
    assert subjects(bench, f"Art${code}{text}").found("subdivision-wrong-kind") == [
        [f"Art--{text}"]
    ]
    bench.fix("subdivision-wrong-kind")
    assert kinds(bench, f"Art--{text}") == [meant]


def test_kinds_that_are_right_or_a_matter_of_practice(bench):
    uses = ("$xEarthquake, 1906", "$yCivil War, 1861-1865", "$xPeriodicals", "$zRoute 66")
    subjects(bench, *(f"Art{use}" for use in uses), "Art$zΘεσσαλονίκη (Χάρτες)")
    assert bench.found("subdivision-wrong-kind") == []


def test_a_wrong_kind_is_not_also_reported_as_two_kinds(bench):
    subjects(bench, "Art$y1900", "Cats$z1900")
    assert bench.found("subdivision-wrong-kind") == [["Cats--1900"]]
    assert bench.found("subdivision-two-kinds") == []


def test_a_place_that_may_be_a_topic_is_not_refiled_unseen(bench):
    assert subjects(bench, "Δίκαιο$xΓαλλία").fixable("subdivision-wrong-kind") == [False]


@pytest.mark.parametrize(
    ("heading", "unusual"),
    [
        ("Art$y20th century$zFrance", True),
        ("Art$vPeriodicals$zFrance", True),
        ("Art$vMaps$y1900", True),
        ("Art$y20th century$xHistory", True),
        ("Art$zFrance$xHistory$y20th century$vMaps", False),
        ("Art$xTaxation$zFrance$y1900$vMaps", False),
        ("Poetry$y20th century$xHistory and criticism", False),
    ],
)
def test_the_order_of_subdivisions(bench, heading, unusual):
    assert len(subjects(bench, heading).found("subdivision-order")) == unusual


def test_more_than_three_levels_of_place(bench):
    three = "$zGreece$zCrete$zChania"
    subjects(bench, f"Art{three}", f"Art{three}$zSouda", f"Art{three}$zHistory")
    assert bench.found("place-too-deep") == [["Art--Greece--Crete--Chania--Souda"]]

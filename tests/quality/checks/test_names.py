import pytest

from ontology_builder.model import Attribute

BASIC = [
    "100 1_$aBase, Ann",
    "500 1_$wnnnc$aFirst, Pen",
    "500 1_$wnnnc$aSecond, Pen",
    "663 __$aSearch also under:$bFirst, Pen$bSecond, Pen",
]
RULES = ("pseudonym-cluster", "pseudonym-note", "reciprocal-relation")


def pseudonym(name, *more):
    return [f"100 1_$a{name}", "500 1_$wnnnc$aBase, Ann", "663 __$aSee:$bBase, Ann", *more]


FIRST, SECOND = pseudonym("First, Pen"), pseudonym("Second, Pen")


def test_sound_pseudonyms_raise_nothing(bench):
    pair = ["100 1_$aReal, Bo", "500 1_$aAlias, Al"], ["100 1_$aAlias, Al", "500 1_$aReal, Bo"]
    bench.marc(BASIC, FIRST, SECOND, *pair, ["100 1_$aOnly, Pen", "400 1_$aHidden, Real"])
    assert bench.vocabulary.check(*RULES) == []


def test_a_pseudonym_that_its_basic_heading_does_not_list(bench):
    bench.marc(BASIC, FIRST, SECOND, pseudonym("Third, Pen"))
    assert bench.found("pseudonym-cluster") == [["Third, Pen", "Base, Ann"]]


def test_a_pseudonym_that_does_not_point_back(bench):
    bench.marc(BASIC, FIRST, ["100 1_$aSecond, Pen"])
    assert bench.found("pseudonym-cluster") == [["Base, Ann", "Second, Pen"]]


def test_a_real_name_and_its_one_pseudonym_point_to_each_other(bench):
    bench.marc(["100 1_$aReal, Bo", "500 1_$aAlias, Al"], ["100 1_$aAlias, Al"])
    assert bench.found("pseudonym-cluster") == [["Real, Bo", "Alias, Al"]]


def test_pseudonyms_point_only_to_the_basic_heading(bench):
    first = pseudonym("First, Pen", "500 1_$wnnnc$aSecond, Pen", "663 __$aSee:$bSecond, Pen")
    second = pseudonym("Second, Pen", "500 1_$wnnnc$aFirst, Pen", "663 __$aSee:$bFirst, Pen")
    bench.marc(BASIC, first, second)
    assert bench.found("pseudonym-cluster") == [["Base, Ann", "First, Pen", "Second, Pen"]]


@pytest.mark.parametrize(
    ("fields", "said"),
    [
        ([*BASIC[:2], BASIC[3]], "names “Second, Pen”, with no matching 500"),
        ([*BASIC[:3], "663 __$aSee:$bFirst, Pen"], "for “Second, Pen”, but no 663"),
        ([*BASIC[:3], "510 2_$wnnnc$aPen Club", f"{BASIC[3]}$bPen Club"], "not a person"),
        ([*BASIC, "667 __$aPseudonyms not found on published works: First, Pen"], "now it is"),
    ],
)
def test_notes_on_pseudonyms_agree_with_the_links(bench, fields, said):
    (message,) = bench.marc(fields, FIRST, SECOND).messages("pseudonym-note")
    assert said in message


def test_a_667_may_list_what_is_not_established(bench):
    bench.marc([*BASIC, "667 __$aPseudonyms not found on published works: Other, Pen"], FIRST)
    assert bench.found("pseudonym-note") == []


def test_a_663_has_no_final_stop_but_an_initial_keeps_its_own(bench):
    initial = ["100 1_$aCole, Bo", "500 1_$wnnnc$aCole, B.", "663 __$aSee:$bCole, B."]
    bench.marc([*BASIC[:3], BASIC[3] + "."], FIRST, SECOND, initial).fix("pseudonym-note")
    assert bench.vocabulary.heading("Base, Ann").notes[0].text.endswith("Second, Pen")


def test_each_level_above_a_body_must_be_established(bench):
    bench.marc(["110 2_$aAlpha University.$bLibrary.$bMap Room"])
    found = sorted(own[0] for own in bench.found("subordinate-body"))
    assert found == ["Alpha University", "Alpha University. Library"]
    assert bench.found("implied-heading") == []
    bench.vocabulary.edit().publish("Alpha University")
    bench.fix("subordinate-body")


def test_a_body_with_its_levels_and_one_that_only_stands_in_another(bench):
    bench.marc(
        ["151 __$aGreece"],
        ["110 1_$aGreece.$bParliament"],
        ["110 2_$aSt. Luke's Hospital"],
        ["110 2_$aOval Office", "510 2_$wg$aWhite House"],
    )
    assert bench.found("subordinate-body") == []


def test_a_body_that_was_typed_in_needs_its_parent_too(bench):
    bench.labels("Music").vocabulary.edit().create("Alpha University. Library", kind="corporate")
    assert bench.found("subordinate-body") == [["Alpha University. Library"]]


def related(name, designator, other):
    return [f"110 2_$a{name}", f"510 2_$wr$i{designator}:$a{other}"]


def test_a_relation_wants_its_reciprocal(bench):
    bench.marc(related("Old Bank", "Successor", "New Bank"), ["110 2_$aNew Bank"])
    assert bench.found("reciprocal-relation") == [["Old Bank", "New Bank"]]
    bench.fix("reciprocal-relation")
    links = bench.vocabulary.heading("New Bank").links
    assert [link.designator for link in links if not link.reverse] == ["Predecessor"]


@pytest.mark.parametrize(
    ("there", "back", "wrong"),
    [
        ("Successor", "Successor", True),
        ("Successor", "Founder", True),
        ("Successor", "Predecessor", False),
        ("Successor", "Earlier name", False),
        ("Διάδοχος", "Predecessor", False),
        ("Successor", "Product of split", True),
        ("Successor", "Forerunner of sorts", False),
        ("Mergee", "Mergee", False),
    ],
)
def test_the_two_ends_of_a_relation_agree(bench, there, back, wrong):
    bench.marc(related("Old Bank", there, "New Bank"), related("New Bank", back, "Old Bank"))
    assert bench.fixable("reciprocal-relation") == [False] * wrong
    assert len(bench.found("reciprocal-relation")) == wrong


def test_a_record_that_is_not_here_cannot_be_blamed(bench):
    bench.marc(related("Old Bank", "Successor", "New Bank"))
    assert bench.found("reciprocal-relation") == []


OFFICE = "110 1_$aGreece.$bPrime Minister (2012-2015 : Samaras)"
NOTE = "667 __$aSUBJECT USAGE: This heading is not valid for use as a subject."
PERSON = "500 1_$aSamaras, Antonis"


@pytest.mark.parametrize(
    ("fields", "said"),
    [([NOTE], "no link to the person"), ([PERSON], "no note"), ([NOTE, PERSON], "")],
)
def test_a_head_of_state_has_a_note_and_a_link_to_the_person(bench, fields, said):
    messages = bench.marc([OFFICE, *fields]).messages("head-of-state")
    assert [said in message for message in messages] == [True] * bool(said)


def test_titles_belong_under_the_basic_heading(bench):
    bench.marc(BASIC, FIRST, SECOND)
    titles = (["245 10$aA life", f"600 10$a{name}."] for name in ("Base, Ann", "First, Pen"))
    assert bench.marc(*titles, kind="a").messages("not-a-subject") == [
        "“First, Pen” has titles about it (1), which belong under “Base, Ann”."
    ]


def test_sound_dates_raise_nothing(bench):
    dates = ["1902?", "1902~", "[1901,1902]", "[1950..1955]", "-0146", "2000-02-29", "190X"]
    coded = [f"$f{date}$2edtf" for date in dates] + ["$s19", "$f19020315", "$f-0146$g-0080$2edtf"]
    bench.marc(*([f"100 1_$aName {n}", f"046 __{own}"] for n, own in enumerate(coded)))
    assert bench.found("invalid-date") == []


@pytest.mark.parametrize(
    ("coded", "mended"),
    [
        ("$f19020315$2edtf", ("1902-03-15", "edtf")),
        ("$f1930-06-uu$2edtf", ("1930-06-XX", "edtf")),
        ("$f1847?", ("1847?", "edtf")),
        ("$f19$2edtf", ("19", "")),
        ("$f1989-23-11$2edtf", None),
        ("$f1900-02-29$2edtf", None),
        ("$fca. 1900$2edtf", None),
        ("$fspring", None),
        ("$f1970$g1902$2edtf", None),
    ],
)
def test_a_miscoded_date(bench, coded, mended):
    assert bench.marc(["100 1_$aName", f"046 __{coded}"]).found("invalid-date") == [["Name"]]
    assert bench.fixable("invalid-date") == [bool(mended)]
    if mended:
        bench.fix("invalid-date")
        assert Attribute("birth_date", *mended) in bench.vocabulary.heading("Name").attributes

"""Names and works, from the record to what a page is told."""

import pytest

from ontology_builder.model import Attribute
from ontology_builder.model.names.attributes import Value, facts, url_of
from ontology_builder.model.names.dates import readable_date
from ontology_builder.model.names.designators import all_designators, designator, reciprocal
from ontology_builder.model.names.pseudonyms import cluster, forbids_subject_use, not_a_subject
from ontology_builder.model.names.relations import relations_of

WORDS = {
    "eng": {
        "real": ["Clark, Ann", "Dale, Tom"],
        "pen": ["Quill, A.", "Raven, Bea", "Stone, Cy"],
        "lists": "For works of this author entered under other names, search also under",
        "points": "For a listing of other names used by this author, search also under",
        "state": "Greece",
        "ministries": [
            "Ministry of Culture",
            "Ministry of Culture and Tourism",
            "Ministry of Arts",
        ],
        "before": "Predecessor",
        "after": "Successor",
        "office": "Prime Minister (2012-2015 : Dale)",
        "no subject": "SUBJECT USAGE: This heading is not valid for use as a subject.",
        "work": ["Homer", "Iliad", "English", "French"],
    },
    "gre": {
        "real": ["Αλεξίου, Άννα", "Δήμου, Θωμάς"],
        "pen": ["Πένας, Α.", "Ροδιά, Βέρα", "Σπίθας, Κίμων"],
        "lists": "Για έργα του συγγραφέα με άλλα ονόματα, βλέπε επίσης",
        "points": "Για κατάλογο των άλλων ονομάτων του συγγραφέα, βλέπε επίσης",
        "state": "Ελλάδα",
        "ministries": ["Υπουργείο Πολιτισμού", "Υπουργείο Τουρισμού", "Υπουργείο Τεχνών"],
        "before": "Προκάτοχος",
        "after": "Διάδοχος",
        "office": "Πρωθυπουργός (2012-2015 : Δήμου)",
        "no subject": "Η επικεφαλίδα αυτή δεν χρησιμοποιείται ως θέμα.",
        "work": ["Όμηρος", "Ιλιάδα", "Αγγλικά", "Γαλλικά"],
    },
}


@pytest.fixture(params=WORDS)
def lang(request):
    return request.param


@pytest.fixture
def words(lang):
    return WORDS[lang]


@pytest.fixture
def names(imported, mrk, lang):
    return lambda *records, **more: imported(mrk(*records, lang=lang, **more))


def person(name, variants=(), plain=(), listed=(), wording=""):
    lines = [f"=100  1\\$a{name}", *(f"=400  1\\$a{own}" for own in variants)]
    lines += [f"=500  1\\$a{own}" for own in plain] + [f"=500  1\\$wnnnc$a{own}" for own in listed]
    if listed:
        lines.append(f"=663  \\\\$a{wording}" + "".join(f"$b{own}" for own in listed))
    return "\n".join(lines)


def cluster_of(vocabulary, name):
    found = cluster(vocabulary.heading(name), vocabulary.heading)
    return found and (found.basic and found.basic.label, sorted(own.label for own in found.others))


def subject_for(vocabulary, name):
    use = not_a_subject(vocabulary.heading(name), vocabulary.heading)
    return use and [own.label for own in use.instead]


def related(vocabulary, name, lang="en"):
    return {
        (own.designator, own.target.label) for own in relations_of(vocabulary.heading(name), lang)
    }


def linked(vocabulary, name, link_type):
    return [ref.label for ref in vocabulary.heading(name).linked(link_type)]


def test_a_real_name_that_was_never_used_leads_to_the_pseudonym(names, words):
    real, pen = words["real"][0], words["pen"][0]
    vocabulary = names(person(pen, variants=[real]))
    assert vocabulary.heading(real).label.text == pen
    assert (cluster_of(vocabulary, pen), subject_for(vocabulary, pen)) == (None, None)


def test_a_real_name_and_one_pseudonym_are_equals(names, words):
    pair = [words["real"][0], words["pen"][0]]
    vocabulary = names(person(pair[0], plain=pair[1:]), person(pair[1], plain=pair[:1]))
    for name in pair:
        assert cluster_of(vocabulary, name) == (None, sorted(pair))
        assert subject_for(vocabulary, name) is None


@pytest.mark.parametrize("wording", ["points", "lists"])
def test_several_pseudonyms_gather_under_the_basic_heading(names, words, wording):
    basic, pens = words["real"][0], words["pen"]
    vocabulary = names(
        person(basic, listed=pens, wording=words["lists"]),
        *(person(pen, listed=[basic], wording=words[wording]) for pen in pens),
    )
    for name in [basic, *pens]:
        assert cluster_of(vocabulary, name) == (basic, pens)
        assert subject_for(vocabulary, name) == (None if name == basic else [basic])


def test_unpublished_members_lead_to_their_joint_pseudonym(names, words):
    vocabulary = names(person(words["pen"][0], variants=words["real"]))
    assert {vocabulary.heading(name).label.text for name in words["real"]} == {words["pen"][0]}
    assert vocabulary.stats()["headings"] == 1


def test_a_joint_pseudonym_is_the_basic_heading_of_its_published_members(names, words):
    joint, members = words["pen"][0], words["real"]
    vocabulary = names(
        person(joint, listed=members, wording=words["lists"]),
        *(person(member, listed=[joint], wording=words["points"]) for member in members),
    )
    assert [cluster_of(vocabulary, name) for name in (joint, *members)] == [(joint, members)] * 3


def test_a_writer_under_a_house_name_keeps_a_cluster_of_her_own(names, words):
    (house, *pens), (writer, other) = words["pen"], words["real"]
    own = person(writer, listed=pens, wording=words["lists"])
    vocabulary = names(
        person(house, listed=[writer, other], wording=words["lists"]),
        f"{own}\n=500  1\\$wnnnc$a{house}\n=663  \\\\$a{words['points']}$b{house}",
    )
    assert cluster_of(vocabulary, other) == (house, [writer, other])
    assert cluster_of(vocabulary, writer) == cluster_of(vocabulary, pens[0]) == (writer, pens)


def test_a_name_that_only_a_663_lists_can_be_reached(names, words):
    basic, pens = words["real"][0], words["pen"]
    vocabulary = names(f"=100  1\\$a{basic}\n=663  \\\\$a{words['lists']}$b{pens[0]}$b{pens[1]}.")
    assert cluster_of(vocabulary, pens[1]) == (basic, pens[:2])


def test_unimarc_tells_a_real_name_from_a_pseudonym(imported, mrk):
    record = "=200  \\1$aΕλύτης$bΟδυσσέας\n=500  \\1$5f$aΑλεπουδέλης$bΟδυσσέας"
    vocabulary = imported(mrk(record, flavour="unimarc", lang="gre"))
    assert related(vocabulary, "Αλεπουδέλης, Οδυσσέας") == {
        ("Alternate identity", "Ελύτης, Οδυσσέας")
    }


def test_a_head_of_government_leads_to_the_person(names, words):
    holder = words["real"][1]
    vocabulary = names(
        f"=110  1\\$a{words['state']}.$b{words['office']}\n=500  1\\$a{holder}\n"
        f"=667  \\\\$a{words['no subject']}"
    )
    office = f"{words['state']}. {words['office']}"
    assert subject_for(vocabulary, office) == [holder]
    # The note is for staff, so the public learn it from the attribute.
    assert Attribute("subject_use", "no") in vocabulary.heading(office).attributes
    assert subject_for(vocabulary, holder) is None
    assert not vocabulary.heading(office).contexts


def test_a_former_name_of_a_place_leads_to_the_present_one(imported, mrk):
    note = "SUBJECT USAGE: Not valid for use as a subject. Works about it are entered under Iran."
    assert subject_for(imported(mrk(f"=151  \\\\$aPersia\n=667  \\\\$a{note}")), "Persia") == [
        "Iran"
    ]


@pytest.mark.parametrize(
    "note", ["Not valid for use as a subject subdivision.", "Χρησιμοποιείται ως θέμα.", "Not used."]
)
def test_other_notes_forbid_nothing(note):
    assert not forbids_subject_use(note)


@pytest.mark.parametrize("style", ["designators", "codes", "one end"])
def test_a_chain_of_renamed_ministries_is_read_from_both_ends(names, words, lang, style):
    state, units = words["state"], words["ministries"]
    before, after = (f"$wr$i{words['before']}:", f"$wr$i{words['after']}:")
    before, after = ("$wa", "$wb") if style == "codes" else (before, after)
    records = [f"=110  1\\$a{state}.$b{unit}" for unit in units]
    for at in (0, 1):
        records[at] += f"\n=510  1\\{after}$a{state}.$b{units[at + 1]}"
        records[at + 1] += f"\n=510  1\\{before}$a{state}.$b{units[at]}" * (style != "one end")
    vocabulary = names(*records, f"=151  \\\\$a{state}")
    first, middle, last = (f"{state}. {unit}" for unit in units)
    shown = "el" if lang == "gre" else "en"
    assert related(vocabulary, middle, shown) == {(words["before"], first), (words["after"], last)}
    assert related(vocabulary, last) == {("Predecessor", middle)}
    assert sorted(linked(vocabulary, state, "narrower")) == sorted([first, middle, last])
    assert vocabulary.stats()["implied"] == 0


def test_each_level_above_a_subordinate_body_is_implied(imported, mrk):
    vocabulary = imported(mrk(r"=110  2\$aIonian University.$bLibrary.$bArchive"))
    assert linked(vocabulary, "Ionian University. Library", "broader") == ["Ionian University"]
    assert linked(vocabulary, "Ionian University. Library", "narrower") == [
        "Ionian University. Library. Archive"
    ]


def test_a_designator_with_no_known_reciprocal_is_not_turned_round(imported, mrk):
    band = "=110  2\\$aBand\n=500  1\\$wr$iFounder:$aDale, Tom\n=500  1\\$wr$iRoadie:$aClark, Ann"
    vocabulary = imported(mrk(band))
    assert related(vocabulary, "Dale, Tom") == {("Founded corporate body", "Band")}
    assert relations_of(vocabulary.heading("Clark, Ann"))[0][1:] == ("Roadie", True)


@pytest.mark.parametrize(
    ("flavour", "author", "work", "expression"),
    [
        ("marc21", r"=100  0\$a{}", r"=100  0\$a{}.$t{}", r"=100  0\$a{}.$t{}.$l{}"),
        ("unimarc", r"=200  \0$a{}", r"=241  \\$a{}$t{}", r"=242  \\$a{}$t{}$m{}"),
        (
            "unimarc",
            "=001  P1\n=200  \\0$a{}",
            r"=241  \\$1001P1$1200 0$a{}$1231  $a{}",
            r"=242  \\$1001P1$1200 0$a{}$1232  $a{}$m{}",
        ),
    ],
)
def test_a_work_has_its_author_and_two_translations(
    names, words, flavour, author, work, expression
):
    name, title, *languages = words["work"]
    translations = [expression.format(name, title, language) for language in languages]
    vocabulary = names(
        *translations, work.format(name, title), author.format(name), flavour=flavour
    )
    shown = f"{name}. {title}"
    assert linked(vocabulary, shown, "creator") == [name]
    assert shown in linked(vocabulary, name, "creator_of")
    assert linked(vocabulary, shown, "expression") == [f"{shown}. {own}" for own in languages]
    assert (vocabulary.stats()["headings"], vocabulary.stats()["implied"]) == (4, 0)


def test_rda_attributes_are_worded_for_a_reader(imported, mrk):
    record = r"""
        =024  7\$a0000 0001 2345 6789$2isni
        =046  \\$f1902~$g1971-09-20$2edtf
        =100  1\$aDale, T.
        =370  \\$aSmyrna$bAthens$2naf
        =371  \\$a1 High St.$bCorfu
        =374  \\$aPoets$aDiplomats$2lcsh
        =377  \\$agre
        =378  \\$qThomas
        """
    heading = imported(mrk(record)).heading("Dale, T.")
    shown = {fact.caption: [value.text for value in fact.values] for fact in facts(heading, "el")}
    assert shown == {
        "Πληρέστερη μορφή ονόματος": ["Thomas"],
        "Γέννηση": ["περίπου 1902"],
        "Τόπος γέννησης": ["Smyrna"],
        "Θάνατος": ["20 Σεπτεμβρίου 1971"],
        "Τόπος θανάτου": ["Athens"],
        "Διεύθυνση": ["1 High St., Corfu"],
        "Επάγγελμα": ["Poets", "Diplomats"],
        "Γλώσσα": ["Ελληνικά"],
        "Αναγνωριστικό": ["0000 0001 2345 6789 (ISNI)"],
    }
    assert facts(heading, "en")[-1].values == [
        Value("0000 0001 2345 6789 (ISNI)", "https://isni.org/isni/0000000123456789")
    ]


def test_only_a_web_address_becomes_a_link():
    assert url_of(Attribute("website", "javascript:alert(1)")) is None


@pytest.mark.parametrize(
    ("code", "english", "greek"),
    [
        ("1902?", "probably 1902", "πιθανώς 1902"),
        ("[1901,1902]", "1901 or 1902", "1901 ή 1902"),
        ("[1950..1955]", "between 1950 and 1955", "μεταξύ 1950 και 1955"),
        ("[..0850]", "850 or earlier", "850 ή νωρίτερα"),
        ("-0146", "147 BC", "147 π.Χ."),
        ("19", "20th century", "20ός αιώνας"),
        ("-04", "5th century BC", "5ος αιώνας π.Χ."),
        ("1951-05", "May 1951", "Μάιος 1951"),
        ("19511015", "15 October 1951", "15 Οκτωβρίου 1951"),
        ("196X", "1960s", "δεκαετία του 1960"),
        ("1914/1918", "1914–1918", "1914–1918"),
        ("1951-02-31", "1951-02-31", "1951-02-31"),
        ("[]", "[]", "[]"),
    ],
)
def test_coded_dates_are_put_into_words(code, english, greek):
    assert [readable_date(code, lang) for lang in ("en", "el")] == [english, greek]


def test_every_designator_is_its_reciprocal_s_reciprocal_in_both_languages():
    for own in all_designators():
        assert designator(own.wording("el")) == designator(own.english) == own
        assert reciprocal(reciprocal(own.wording("el")).english) == own

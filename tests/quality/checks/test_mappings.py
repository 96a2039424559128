OUTSIDE = "<http://other.example/x>"


def test_a_related_match_to_a_broader_heading_breaks_s27(bench):
    bench.skos("Canoes BT :Boats; skos:relatedMatch :Boats", "Boats")
    assert bench.found("related-in-hierarchy") == [["Canoes", "Boats"]]
    bench.fix("related-in-hierarchy")
    assert bench.linked("Canoes", "broader") == ["Boats"]


def test_an_rt_to_a_broader_match_breaks_s27(bench):
    bench.skos("Trams skos:broadMatch :Trains; RT :Trains", "Trains")
    assert bench.found("related-in-hierarchy") == [["Trams", "Trains"]]
    bench.fix("related-in-hierarchy")


def test_the_hierarchy_runs_through_a_concept_of_another_vocabulary(bench):
    bench.skos(f"A skos:narrowMatch {OUTSIDE}; RT :B", f"B skos:broadMatch {OUTSIDE}")
    assert bench.found("related-in-hierarchy") == [["B", "A"]]


def test_two_mappings_of_one_pair_are_one_finding(bench):
    bench.skos(f"A skos:broadMatch {OUTSIDE}; skos:relatedMatch {OUTSIDE}")
    assert (bench.found("mapping-clash"), bench.found("related-in-hierarchy")) == ([["A"]], [])


def test_a_broader_match_that_the_bts_lead_to_is_redundant(bench):
    bench.skos("A BT :B; skos:broadMatch :C", "B BT :C", "C")
    assert bench.found("redundant-broader") == [["A", "C"]]
    bench.fix("redundant-broader")


def test_a_bt_that_only_a_mapping_makes_redundant_has_no_fix(bench):
    bench.skos("A BT :B, :C", "B skos:broadMatch :C", "C")
    assert bench.found("redundant-broader") == [["A", "C"]]
    assert bench.fixable("redundant-broader") == [False]


def test_a_heading_may_match_itself_exactly_but_not_more_broadly(bench):
    bench.skos("A skos:broadMatch :A", "B skos:exactMatch :B")
    assert bench.found("self-link") == [["A"]]
    bench.fix("self-link")


def test_sound_mappings_give_no_finding(bench):
    bench.skos(f"A BT :B; skos:broadMatch {OUTSIDE}; skos:relatedMatch :C", "B", "C")
    assert bench.vocabulary.check("self-link", "redundant-broader", "related-in-hierarchy") == []

"""The rules, in the order that they are reported. Their names never change."""

from collections.abc import Callable, Iterable
from typing import NamedTuple

from ontology_builder.quality.checks import (
    characters,
    completeness,
    dates,
    labels,
    names,
    near_duplicates,
    pseudonyms,
    reasoner,
    second_opinion,
    strings,
    structure,
    subdivisions,
    translations,
)
from ontology_builder.quality.checks.findings import Fault, Severity
from ontology_builder.quality.checks.survey import Survey


class Rule(NamedTuple):
    severity: Severity
    find: Callable[[Survey], Iterable[Fault]]


REASONER = "reasoner"
ON_REQUEST = (REASONER, "skosify")
"""The rules that ask another program, and run only when they are asked for."""

RULES = {
    "hierarchy-cycle": Rule("error", structure.hierarchy_cycles),
    "related-in-hierarchy": Rule("error", structure.related_in_hierarchy),
    "self-link": Rule("error", structure.self_links),
    "mapping-clash": Rule("error", completeness.mapping_clashes),
    "duplicate-label": Rule("error", labels.duplicate_labels),
    "variant-conflict": Rule("error", labels.variant_conflicts),
    REASONER: Rule("error", reasoner.reasoner),
    "skosify": Rule("warning", second_opinion.skosify_findings),
    "mixed-script": Rule("warning", characters.mixed_scripts),
    "unprintable-character": Rule("warning", characters.unprintable_characters),
    "unbalanced-brackets": Rule("warning", characters.unbalanced_brackets),
    "near-duplicate": Rule("warning", near_duplicates.near_duplicates),
    "missing-label": Rule("warning", completeness.missing_labels),
    "label-left-behind": Rule("warning", translations.labels_left_behind),
    "redundant-broader": Rule("warning", structure.redundant_broader),
    "deprecated-link": Rule("warning", structure.deprecated_links),
    "deprecated-subject": Rule("warning", structure.deprecated_subjects),
    "ambiguous-notation": Rule("warning", completeness.ambiguous_notations),
    "invalid-string": Rule("warning", strings.invalid_strings),
    "subdivision-two-kinds": Rule("warning", subdivisions.two_kinds),
    "subdivision-wrong-kind": Rule("warning", subdivisions.wrong_kinds),
    "form-as-topic": Rule("info", subdivisions.forms_as_topics),
    "place-too-deep": Rule("warning", subdivisions.deep_places),
    "pseudonym-cluster": Rule("warning", pseudonyms.pseudonym_clusters),
    "pseudonym-note": Rule("warning", pseudonyms.pseudonym_notes),
    "subordinate-body": Rule("warning", names.subordinate_bodies),
    "reciprocal-relation": Rule("warning", names.reciprocal_relations),
    "head-of-state": Rule("warning", names.offices),
    "not-a-subject": Rule("warning", names.names_as_subjects),
    "invalid-date": Rule("warning", dates.invalid_dates),
    "subdivision-order": Rule("info", subdivisions.unusual_order),
    "shared-variant": Rule("info", labels.shared_variants),
    "missing-natural-order": Rule("info", labels.missing_natural_order),
    "missing-translation": Rule("info", completeness.missing_translations),
    "rival-translations": Rule("info", translations.rival_translations),
    "no-common-language": Rule("info", completeness.no_common_language),
    "orphan": Rule("info", structure.orphans),
    "disconnected-cluster": Rule("info", structure.disconnected_clusters),
    "related-siblings": Rule("info", structure.related_siblings),
    "undocumented": Rule("info", completeness.undocumented),
    "missing-mapping": Rule("info", completeness.missing_mappings),
    "non-http-iri": Rule("info", completeness.non_http_iris),
    "implied-heading": Rule("info", structure.implied_headings),
}

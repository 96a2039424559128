"""Rules about a heading's labels in several languages."""

from collections.abc import Iterator

from ontology_builder.model.terms import correspond
from ontology_builder.quality.checks.findings import Fault, Language, Value
from ontology_builder.quality.checks.survey import Survey
from ontology_builder.store.facts.glossary import Glossary
from ontology_builder.store.queries import term_labels, term_uses
from ontology_builder.store.queries.term_uses import TermTable
from ontology_builder.text.identity import same_heading


def labels_left_behind(survey: Survey) -> Iterator[Fault]:
    """Report a stated label that begins otherwise than its main heading does in that language."""
    for n, primary, stated, main in term_labels.stated_translations(survey.store):
        # A label that orders or words the whole string otherwise is its source's own choice.
        is_aligned = correspond(primary, stated) or same_heading([stated.main], [primary.main])
        if main and is_aligned and not same_heading([stated.main], [main]):
            yield Fault("found", [n], {"label": stated.text, "main": main})


def rival_translations(survey: Survey) -> Iterator[Fault]:
    """Report a term whose stated translations disagree, and which nobody has given one."""
    glossary = Glossary(survey.store)
    for role, text, lang, into, headings in term_labels.disputed(survey.store):
        rivals = glossary.rivals(role, text, lang).get(into, [])
        if len(rivals) > 1 and into not in glossary.given(role, text, lang, chosen=True):
            values: dict[str, Value] = {
                "term": text,
                "lang": Language(into),
                "labels": tuple(rivals),
            }
            table: TermTable = "context" if role == "qualifier" else "subdivision"
            for term_id in term_uses.terms_spelled(survey.store, table, [text])[:1]:
                values |= {"table": table, "rival_id": term_id, "into": into}
            yield Fault("found", [], values, headings, about=f"{role} {lang} {text} {into}")

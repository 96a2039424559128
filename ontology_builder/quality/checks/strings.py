"""The rules by which `validate` judges a string, applied to our own subdivided headings."""

from collections.abc import Iterator

from ontology_builder.quality.checks.findings import Fault
from ontology_builder.quality.checks.survey import Survey
from ontology_builder.quality.judging import Authorities, Judge
from ontology_builder.store.queries import authority_rows, headings


def invalid_strings(survey: Survey) -> Iterator[Fault]:
    """A source vouches for how its strings are built, so of those only repeats are looked at."""
    store = survey.store
    numbers = sorted({*authority_rows.made_here(store), *authority_rows.with_repeats(store)})
    for n, heading in zip(numbers, headings.read(store, numbers), strict=True):
        judged = Judge(Authorities(store, [], but=n)).judge(heading.label, heading.kind)
        if judged.verdict == "invalid":
            yield Fault("found", [n], {"why": judged.why})

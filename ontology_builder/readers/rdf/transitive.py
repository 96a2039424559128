"""Finds the hierarchy that a vocabulary states only with SKOS's transitive properties."""

from collections.abc import Callable

from ontology_builder.readers.rdf.graph import Description, resources

_UP = ("skos:broader", "skos:broaderTransitive")
_DOWN = ("skos:narrower", "skos:narrowerTransitive")


def solely_transitive(
    subject: str, description: Description, describe: Callable[[str], Description]
) -> Description:
    """The direct links, by their property, that follow from no other link."""
    found: Description = {}
    if parents := _nearest(subject, description, _UP, describe):
        found[_UP[0]] = [x for x in parents if subject not in describe(x).get(_DOWN[0], ())]
    if children := _nearest(subject, description, _DOWN, describe):
        # One that says what it stands under is placed from its own end.
        found[_DOWN[0]] = [x for x in children if not resources(describe(x), *_UP)]
    return {name: targets for name, targets in found.items() if targets}


def _nearest(
    subject: str,
    description: Description,
    names: tuple[str, str],
    describe: Callable[[str], Description],
) -> list[str]:
    direct, transitive = (resources(description, name) for name in names)
    doubtful = {*transitive} - {*direct, subject}
    waiting = [*direct, *doubtful]
    seen = {subject, *waiting}
    while doubtful and waiting and len(seen) > 2:
        for further in resources(describe(waiting.pop()), *names):
            doubtful.discard(further)
            if further not in seen:
                seen.add(further)
                waiting.append(further)
    return [target for target in transitive if target in doubtful]

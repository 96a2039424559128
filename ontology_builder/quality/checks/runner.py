"""Runs the rules, and applies or dismisses what they find."""

from collections.abc import Iterable, Iterator, Mapping, Sequence
from dataclasses import replace
from itertools import chain

from ontology_builder.errors import EditError, QueryError
from ontology_builder.quality.checks import reasoner
from ontology_builder.quality.checks.findings import Fault, Finding
from ontology_builder.quality.checks.rules import ON_REQUEST, REASONER, RULES
from ontology_builder.quality.checks.survey import Survey
from ontology_builder.store import Store, dismissals, opaque_id
from ontology_builder.store.queries import heading_rows, headings
from ontology_builder.store.queries.heading_rows import Seen
from ontology_builder.support.memory import collecting_less
from ontology_builder.support.progress import Progress


def run_checks(
    store: Store,
    rules: Iterable[str] = (),
    *,
    reason: bool = False,
    dismissed: bool = False,
    progress: Progress | None = None,
) -> list[Finding]:
    """What these rules find, or all of them: the gravest first. Nothing is changed.

    `reason` adds HermiT, which needs Java. `dismissed` keeps the findings that were dismissed.
    """
    names = _chosen(set(rules), reason)
    found: list[Finding] = []
    with store.snapshot(), collecting_less():
        survey, hidden = Survey(store), dismissals.dismissals(store)
        for done, name in enumerate(names, 1):
            found += _findings(store, name, list(RULES[name].find(survey)), hidden)
            if progress:
                progress("Checking", done, len(names))
    return [finding for finding in found if dismissed or not finding.dismissed]


def _chosen(asked: set[str], reason: bool) -> list[str]:
    for name in sorted(asked - RULES.keys()):
        raise QueryError(f'There is no rule "{name}". The rules are: {", ".join(RULES)}.')
    wanted = (asked or RULES.keys() - {*ON_REQUEST}) | ({REASONER} if reason else set())
    if REASONER in wanted:
        reasoner.require_java()
    return [name for name in RULES if name in wanted]


def _findings(
    store: Store, rule: str, faults: list[Fault], hidden: Mapping[str, dismissals.Dismissal]
) -> Iterator[Finding]:
    numbers = {n for fault in faults for n in chain(fault.headings, fault.others)}
    seen, severity = heading_rows.seen(store, numbers), RULES[rule].severity
    ranked = {}
    for fault in faults:
        named = [seen[n] for n in fault.headings]
        rest = sorted((seen[n] for n in set(fault.others) - set(fault.headings)), key=_rank)
        key = opaque_id("f", "\n".join([rule, *_identity(fault, named or rest)]))
        own = (*named, *rest)
        finding = Finding(key, rule, severity, own, fault.case, fault.values, fault.fix)
        if finding.is_among(hidden):
            finding = replace(finding, dismissed=True)
        ranked[key] = (-fault.weight, [*map(_rank, own[:3])], key), finding
    return (finding for _, finding in sorted(ranked.values()))


def _rank(heading: Seen) -> int:
    return heading.rank


def _identity(fault: Fault, named: list[Seen]) -> list[str]:
    if fault.about is not None:
        return [fault.case, fault.about]
    texts = (str(value) for value in fault.values.values() if not isinstance(value, int))
    return [fault.case, *sorted(own.ref.id for own in named), *sorted(texts)]


def apply_fixes(store: Store, findings: Sequence[Finding], author: str) -> int | None:
    """Apply fixes as one change, and give its number. Refused if a heading has changed since."""
    from ontology_builder.editing import Editor

    editor = Editor(store, author)
    seen = {own.n: own for finding in findings for own in finding.seen}
    with editor.together({own.ref.id: own.version for own in seen.values()}):
        for finding in findings:
            if finding.fix is None:
                raise EditError(f"This finding has no safe fix: {finding.message}")
            finding.fix.apply(editor, lambda n: headings.get(store, seen[n].ref.id))
    return editor.last_change


def overtaken(store: Store, findings: Sequence[Finding]) -> set[str]:
    """The ids of those findings whose headings have changed or gone since they were checked."""
    now = heading_rows.versions(store, {own.ref.id for finding in findings for own in finding.seen})
    return {
        finding.id
        for finding in findings
        if any(now.get(own.ref.id) != own.version for own in finding.seen)
    }


def dismiss(store: Store, findings: Iterable[Finding], author: str = "") -> None:
    """Leave findings out of every later check, for as long as each fault stays the same."""
    dismissals.dismiss(store, {x.id: [own.n for own in x.seen] for x in findings}, author)


def restore(store: Store, findings: Iterable[Finding]) -> None:
    dismissals.restore(store, [finding.id for finding in findings])

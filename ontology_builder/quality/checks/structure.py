"""Rules about the links between headings."""

from collections import Counter, defaultdict
from collections.abc import Iterable, Iterator
from itertools import chain

from ontology_builder.model import INVERSE, NAME_KINDS, STATUSES_IN_USE
from ontology_builder.quality.checks import mappings
from ontology_builder.quality.checks.findings import Fault, Word
from ontology_builder.quality.checks.fixes import Establish, HandOn, Relink
from ontology_builder.quality.checks.hierarchy import Hierarchy
from ontology_builder.quality.checks.survey import Survey, exceptions
from ontology_builder.store.queries import term_uses
from ontology_builder.store.queries.link_rows import LinkRow
from ontology_builder.store.titles import descriptions

_MOST_CLUSTERS = 20


def hierarchy_cycles(survey: Survey) -> Iterator[Fault]:
    """Report each set of headings that are, through BT, broader than themselves."""
    for members in survey.hierarchy.cycles:
        inside = set(members)
        case = "base" if any(survey.standings[n].base in inside for n in members) else "stated"
        yield Fault(case, [], {"count": len(members)}, members)


def related_in_hierarchy(survey: Survey) -> Iterator[Fault]:
    """Report an RT between a heading and one above it (SKOS S27)."""
    pairs: dict[frozenset[int], list[LinkRow]] = defaultdict(list)
    for link in survey.links_of("related"):
        pairs[frozenset((link.source, link.target))].append(link)
    for (one, other), links in pairs.items():
        above = survey.hierarchy.is_above
        lower, upper = (one, other) if above(other, one) else (other, one)
        if above(upper, lower):
            # A designator says more than the hierarchy does, and in a cycle a BT may be the slip.
            safe = not (any(x.designator for x in links) or above(lower, upper))
            yield Fault("found", [lower, upper], fix=Relink(tuple(links)) if safe else None)
    yield from mappings.related_in_hierarchy(survey)


def redundant_broader(survey: Survey) -> Iterator[Fault]:
    """Report a BT that the heading's other BTs already lead to."""
    several = {n: own for n, own in survey.broader.items() if len(own) > 1}
    hierarchy = Hierarchy(survey.broader if several else {})
    for n, parents in several.items():
        outside = [parent for parent in parents if not hierarchy.in_one_cycle(n, parent)]
        for upper in outside:
            for via in outside:
                if not hierarchy.in_one_cycle(upper, via) and hierarchy.is_above(upper, via):
                    fix = Relink((LinkRow(n, "broader", upper, ""),))
                    yield Fault("found", [n, upper, via], fix=fix)
                    break
    yield from mappings.redundant_broader(survey)


def self_links(survey: Survey) -> Iterator[Fault]:
    for link in survey.links:
        if link.source == link.target:
            yield Fault("found", [link.source], {"link": Word(link.type)}, fix=Relink((link,)))
    yield from mappings.self_mappings(survey)


def related_siblings(survey: Survey) -> Iterator[Fault]:
    """Report RTs that only repeat a shared BT: every heading under it is related to every other.

    An RT between two of many siblings says which of them overlap, and is good practice.
    """
    sizes = Counter(parent for parents in survey.broader.values() for parent in parents)
    pairs: dict[int, set[frozenset[int]]] = defaultdict(set)
    for source, _, target, designator in survey.links_of("related"):
        shared = set(survey.broader.get(source, ())).intersection(survey.broader.get(target, ()))
        for parent in () if designator else shared:
            pairs[parent].add(frozenset((source, target)))
    for parent, own in pairs.items():
        if len(own) == sizes[parent] * (sizes[parent] - 1) // 2:
            yield Fault("found", [parent], others=list(set(chain(*own))))


def deprecated_links(survey: Survey) -> Iterator[Fault]:
    """Report a heading in use that still leads to a deprecated one."""
    retired = {n for n, own in survey.standings.items() if own.status == "deprecated"}
    successors = defaultdict(list)
    for link in survey.links_of("replaced_by"):
        successors[link.source].append(link.target)
    for link in survey.links_of("broader", "related", "see_also", "creator", "expression_of"):
        if (link.source in retired) != (link.target in retired):
            yield _deprecated_link(link, retired, successors)
    subdivided = defaultdict(list)
    for n, own in survey.standings.items():
        if own.base in retired and n not in retired:
            subdivided[own.base].append(n)
    for base, members in subdivided.items():
        yield Fault("base", [base], {"count": len(members)}, members)


def _deprecated_link(link: LinkRow, retired: set[int], successors: dict[int, list[int]]) -> Fault:
    outward = link.target in retired
    live, old = (link.source, link.target) if outward else (link.target, link.source)
    values = {"link": Word(link.type if outward else INVERSE[link.type])}
    new = successors.get(old, [])
    if len(new) != 1 or new[0] in retired or new[0] == live:
        return Fault("link", [live, old], values)
    moved = link._replace(target=new[0]) if outward else link._replace(source=new[0])
    return Fault("replaced", [live, old, new[0]], values, fix=Relink((link,), (moved,)))


def deprecated_subjects(survey: Survey) -> Iterator[Fault]:
    """Report the titles that are left on a deprecated heading, or on one subdivided from it."""
    standings = survey.standings
    retired = {n for n, own in standings.items() if own.status == "deprecated"}
    holders: dict[int, list[int]] = defaultdict(list)
    for n in descriptions.title_counts(survey.store) if retired else ():
        above: int | None = n
        while above and above not in retired:
            above = standings[above].base
        if above in retired:
            holders[above].append(n)
    successors = defaultdict(list)
    for link in survey.links_of("replaced_by") if holders else ():
        successors[link.source].append(link.target)
    for old, own in holders.items():
        count = len({title for n in own for title in descriptions.titles_on(survey.store, n)})
        new = [n for n in successors[old] if standings[n].status in STATUSES_IN_USE]
        if len(new) == len(successors[old]) == 1:
            fix = HandOn(old, new[0])
            yield Fault("replaced", [old, *new], {"count": count}, own, fix, weight=count)
        else:
            case = "split" if len(new) > 1 else "found"
            yield Fault(case, [old], {"count": count}, [*new, *own], weight=count)


def implied_headings(survey: Survey) -> Iterator[Fault]:
    """Report a heading that is there only because something refers to it."""
    referring: dict[int, list[int]] = {
        n: [] for n, own in survey.standings.items() if own.status == "implied"
    }
    for link in survey.links:
        for end, other in ((link.source, link.target), (link.target, link.source)):
            if end in referring and end != other:
                referring[end].append(other)
    bases = Counter(own.base for own in survey.standings.values() if own.base in referring)
    labelled = set(chain(*survey.languages.values())).intersection(referring)
    titles = descriptions.title_counts(survey.store)
    for n, linked in referring.items():
        if n in labelled and n not in survey.implied_parents:  # Other rules report those.
            uses = {"link": len(linked), "base": bases[n], "title_subject": titles.get(n, 0)}
            case = next((case for case, count in uses.items() if count), "none")
            values = {"count": uses.get(case, 0)}
            yield Fault(case, [n], values, linked, Establish(n), weight=sum(uses.values()))


def orphans(survey: Survey) -> Iterator[Fault]:
    """Report a subject that nothing leads to or from, in a vocabulary that links its headings."""
    stated = {end for link in survey.links for end in (link.source, link.target)}
    if not stated or survey.is_name_file:
        return
    linked = stated.union(chain.from_iterable(_derived_links(survey)))
    contexts = defaultdict(list)
    for n, context, _ in term_uses.in_context(survey.store):
        contexts[context].append(n)
    linked.update(*(members for members in contexts.values() if len(members) > 1))
    yield from exceptions(survey.subjects - linked, len(survey.subjects), usual=0.1)


def _derived_links(survey: Survey) -> Iterator[tuple[int, int]]:
    yield from ((n, own.base) for n, own in survey.standings.items() if own.base)
    yield from ((n, named) for n, _, named in term_uses.in_context(survey.store) if named)


def disconnected_clusters(survey: Survey) -> Iterator[Fault]:
    """Report linked subjects that no link joins to the largest body of them."""
    stated = [
        (link.source, link.target)
        for link in survey.links_of("broader", "related", "see_also")
        if not any(_stands_apart(survey, end) for end in (link.source, link.target))
    ]
    ends = set(chain.from_iterable(stated))
    clusters = _clusters(ends, chain(stated, _derived_links(survey))) if stated else []
    if len(clusters) < 2 or survey.is_name_file:
        return
    largest, *rest = sorted(clusters, key=len, reverse=True)
    if len(largest) * 2 < sum(map(len, clusters)) or len(rest) > _MOST_CLUSTERS:
        values = {"count": len(clusters), "largest": len(largest)}
        yield Fault("many", [], values, [members[0] for members in clusters], about="")
    else:
        for members in rest:
            yield Fault("one", [], {"count": len(members), "largest": len(largest)}, members)


def _stands_apart(survey: Survey, n: int) -> bool:
    own = survey.standings[n]
    return own.kind in NAME_KINDS or own.status == "deprecated"


def _clusters(starts: Iterable[int], pairs: Iterable[tuple[int, int]]) -> list[list[int]]:
    neighbours = defaultdict(list)
    for one, other in pairs:
        neighbours[one].append(other)
        neighbours[other].append(one)
    clusters = []
    for start in sorted(starts):
        members, waiting = [], [start]
        while waiting:
            if (n := waiting.pop()) in neighbours:
                members.append(n)
                waiting += neighbours.pop(n)
        clusters += [members] if members else []
    return clusters

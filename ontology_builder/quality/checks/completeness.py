"""Rules about what a heading lacks, and about its ties to other vocabularies."""

from collections import Counter, defaultdict
from collections.abc import Iterator
from itertools import chain

from ontology_builder.model import MappingKind
from ontology_builder.quality.checks.findings import Fault, Language, Value, Word
from ontology_builder.quality.checks.survey import Survey, exceptions
from ontology_builder.store.queries import details

_WORKING_SHARE = 0.1
_CLASHING: frozenset[MappingKind] = frozenset({"exact", "broad", "narrow", "related"})
_INVERSE: dict[MappingKind, MappingKind] = {"broad": "narrow", "narrow": "broad"}


def missing_labels(survey: Survey) -> Iterator[Fault]:
    labelled = set(chain(*survey.languages.values()))
    for n, own in survey.standings.items():
        if n not in labelled and own.status != "deprecated":
            yield Fault("implied" if own.status == "implied" else "found", [n])


def missing_translations(survey: Survey) -> Iterator[Fault]:
    """Report the subjects with no label in a language that the vocabulary is translated into."""
    labelled = survey.subjects.intersection(chain(*survey.languages.values()))
    for lang in _working_languages(survey):
        lacking = labelled - survey.languages[lang]
        yield from exceptions(lacking, len(labelled), usual=0, lang=Language(lang))


def no_common_language(survey: Survey) -> Iterator[Fault]:
    """Report the subjects that lack the commonest language, if no translating is under way."""
    if len(survey.languages) < 2 or _working_languages(survey):
        return
    lang = max(sorted(survey.languages), key=lambda own: len(survey.languages[own]))
    labelled = survey.subjects.intersection(chain(*survey.languages.values()))
    if lacking := labelled - survey.languages[lang]:
        values: dict[str, Value] = {"lang": Language(lang), "count": len(lacking)}
        yield Fault("found", [], values, list(lacking), about=lang)


def _working_languages(survey: Survey) -> list[str]:
    if len(survey.languages) < 2:
        return []
    counts = Counter(chain(*survey.languages.values()))
    translated = {n for n in survey.subjects if counts[n] > 1}
    return [
        lang
        for lang, own in survey.languages.items()
        if len(own & translated) > _WORKING_SHARE * len(survey.subjects)
    ]


def undocumented(survey: Survey) -> Iterator[Fault]:
    noted = {n for n, _ in details.notes(survey.store, "scope", "definition")}
    return exceptions(survey.subjects - noted, len(survey.subjects), usual=0.75)


def missing_mappings(survey: Survey) -> Iterator[Fault]:
    mapped = {n for n, _, _ in details.mappings(survey.store)}
    return exceptions(survey.subjects - mapped, len(survey.subjects), usual=0.75)


def mapping_clashes(survey: Survey) -> Iterator[Fault]:
    """Report two mappings between one pair of concepts that cannot both hold (SKOS S46, S27)."""
    mappings = [row for row in details.mappings(survey.store) if row[1] in _CLASHING]
    targets = {iri for _, _, iri in mappings}
    ours = {iri: n for n, iri in details.iris(survey.store) if iri in targets}
    iris = {n: iri for iri, n in ours.items()}
    kinds: dict[tuple[int, str], set[MappingKind]] = defaultdict(set)
    for n, kind, iri in mappings:
        # With both vocabularies in one store, the clash may be between the two ends.
        if n in iris and iri in ours and iris[n] > iri:
            kinds[ours[iri], iris[n]].add(_INVERSE.get(kind, kind))
        else:
            kinds[n, iri].add(kind)
    for (n, iri), own in kinds.items():
        if len(own) > 1:
            words = tuple(Word(f"{kind}_match") for kind in sorted(own))
            yield Fault("found", [n], {"iri": iri, "kinds": words})


def ambiguous_notations(survey: Survey) -> Iterator[Fault]:
    """Report a notation of several headings, and a heading with several of one type."""
    holders, held = defaultdict(set), defaultdict(set)
    for n, attribute in details.attributes(survey.store, ["notation"]):
        if survey.standings[n].status != "deprecated":
            holders[attribute].add(n)
            held[n, attribute.scheme].add(attribute.value)
    for (n, _), notations in held.items():
        if len(notations) > 1:
            yield Fault("several", [n], {"notations": tuple(sorted(notations))})
    for attribute, own in holders.items():
        if len(own) > 1:
            yield Fault("found", [], {"notation": attribute.value, "count": len(own)}, list(own))


def non_http_iris(survey: Survey) -> Iterator[Fault]:
    """Report, once for each scheme, the IRIs that nobody can look up on the web."""
    schemes = defaultdict(list)
    for n, iri in details.iris(survey.store):
        if (scheme := iri.partition(":")[0].lower()) not in ("http", "https"):
            schemes[scheme].append(n)
    for scheme, own in schemes.items():
        yield Fault("found", [], {"scheme": f"{scheme}:", "count": len(own)}, own, about=scheme)

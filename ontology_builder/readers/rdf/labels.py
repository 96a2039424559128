"""A concept's labels, from SKOS, SKOS-XL or MADS, with the kinds of their subdivisions."""

from collections.abc import Iterable, Iterator
from functools import lru_cache
from typing import NamedTuple

from ontology_builder.formats.rdf.resource import Text
from ontology_builder.model import SUBDIVISION_KINDS, Kind, Label, Subdivision, parse_label
from ontology_builder.model.records import Location
from ontology_builder.readers.rdf import vocabularies as known
from ontology_builder.readers.rdf.faults import Faults
from ontology_builder.readers.rdf.graph import Description, is_true, resources, text, texts
from ontology_builder.readers.rdf.survey import Survey
from ontology_builder.text.language import language_tag, script_language
from ontology_builder.text.parts import tidy

PROPERTIES = frozenset(
    {
        *(f"{x}:{role}Label" for x in ("skos", "skosxl") for role in ("pref", "alt", "hidden")),
        "rdfs:label",
        "madsrdf:componentList",
        "madsrdf:elementList",
        "madsrdf:hasVariant",
        "madsrdf:hasHiddenVariant",
        "madsrdf:hasEarlierEstablishedForm",
        "madsrdf:variantLabel",
    }
)

_OTHER_NAMES = frozenset({"skosxl:prefLabel", "rdfs:label", "madsrdf:variantLabel", "hd:id"})
_NOWHERE = Location("")

tag_of = lru_cache(maxsize=1024)(language_tag)


class Labels(NamedTuple):
    preferred: list[Label]
    variants: list[Label]
    hidden: list[Label]
    kind: Kind | None
    """What its first component is."""


class _Component(NamedTuple):
    kind: Kind | None
    guessed: bool
    labels: list[Text]


def kind_of(description: Description) -> Kind | None:
    kinds = [known.KINDS[x] for x in resources(description, "rdf:type") if x in known.KINDS]
    return next((kind for kind in kinds if kind != "topic"), kinds[0] if kinds else None)


class LabelReader:
    def __init__(self, survey: Survey, faults: Faults, lang: str | None) -> None:
        self._graph = survey.graph
        self._faults = faults
        self._lang = lang
        languages = dict.fromkeys([lang, *map(tag_of, survey.languages)])
        self._rank = {tag: rank for rank, tag in enumerate(languages)}

    def read(self, subject: str, description: Description, place: Location) -> Labels:
        def labels(found: list[Text]) -> list[Label]:
            if not found:
                return []
            if "hd:id" not in description:
                found = [(self._faults.mending.mend(x, place), lang) for x, lang in found]
            return list(dict.fromkeys(self._labels(found, subject, place)))

        preferred = labels(self._forms(description, "pref"))
        named = labels(texts(description, "rdfs:label", "madsrdf:variantLabel"))
        # Where nothing else is preferred in its language, a plain label is.
        plain = [x for x in named if x.lang not in {label.lang for label in preferred}]
        chosen: dict[str, Label] = {}
        for label in (*preferred, *plain):
            chosen.setdefault(label.lang, label)
        if len({label.lang for label in preferred}) < len(preferred):
            self._faults.add(place, "two-preferred", subject)
        variants = labels(self._forms(description, "alt"))
        hidden = labels(self._forms(description, "hidden"))
        if (variants or hidden) and _overlap(preferred, variants, hidden):
            self._faults.add(place, "label-twice", subject)
        typed = self._typed(description, "madsrdf:hasVariant", "madsrdf:hasEarlierEstablishedForm")
        variants += [*preferred, *named, *typed.values()]
        typed_hidden = self._typed(description, "madsrdf:hasHiddenVariant")
        hidden += typed_hidden.values()
        taken = {(label.text, label.lang) for label in chosen.values()}
        variants = [typed.get((x.text, x.lang), x) for x in _new(variants, taken)]
        hidden = [typed_hidden.get((x.text, x.lang), x) for x in _new(hidden, taken)]
        first, kind = self._composed(description, self._ordered(chosen, description))
        return Labels(first, variants, hidden, kind)

    def primary(self, subject: str, description: Description) -> tuple[Label | None, Kind | None]:
        """The label of a link's target, and what its first component is. Most have just one."""
        forms = texts(description, "skos:prefLabel")
        if len(forms) == 1 and _OTHER_NAMES.isdisjoint(description):
            label = self._label(self._faults.mending.mend(forms[0][0], _NOWHERE), forms[0][1])
            labels, kind = self._composed(description, [label])
        else:
            labels, _, _, kind = self.read(subject, description, _NOWHERE)
        return (labels[0] if labels else None), kind

    def _forms(self, description: Description, role: str) -> list[Text]:
        found = texts(description, f"skos:{role}Label")
        for label in resources(description, f"skosxl:{role}Label"):
            found += texts(self._graph.describe(label), "skosxl:literalForm")
        # A label that names its language goes before one whose language is a guess.
        return sorted(found, key=lambda x: not x[1]) if len(found) > 1 else found

    def _labels(self, found: Iterable[Text], subject: str, place: Location) -> Iterator[Label]:
        for written, tag in found:
            label = self._label(written, tag)
            if not label.main:
                self._faults.add(place, "empty-label", subject)
                continue
            if not tag_of(tag):
                self._faults.add(place, "bad-tag" if tag else "untagged", subject)
            yield label

    def _label(self, written: str, tag: str) -> Label:
        return parse_label(written, tag_of(tag) or self._lang or script_language(written))

    def _ordered(self, chosen: dict[str, Label], description: Description) -> list[Label]:
        """The primary label first: in the language asked for, else in the one most used."""
        if len(chosen) < 2:
            return list(chosen.values())
        primary = text(description, "hd:primaryLanguage")
        last = len(self._rank)
        order = sorted(chosen, key=lambda x: (x != primary, self._rank.get(x, last), x))
        return [chosen[lang] for lang in order]

    def _typed(self, description: Description, *names: str) -> dict[Text, Label]:
        """Labels that are resources of MADS, and so may have components of their own."""
        found = {}
        for node in resources(description, *names):
            form = self._graph.describe(node)
            components = self._components(form)
            for written in texts(form, "madsrdf:variantLabel", "rdf:value"):
                label = _with_components(self._label(*written), written[0], components)
                if label.main:
                    found[tidy(written[0]), label.lang] = found[label.text, label.lang] = label
        return found

    def _composed(
        self, description: Description, labels: list[Label]
    ) -> tuple[list[Label], Kind | None]:
        components = self._components(description)
        if not labels and len(components) > 1 and all(x.labels for x in components):
            joined = "--".join(component.labels[0][0] for component in components)
            labels = [self._label(joined, components[0].labels[0][1])]
        if not components and "hd:id" not in description:
            return [label for label in labels if label.main], None
        own = self._typed(description, "hd:translation")
        coded = {lang: kinds.split() for kinds, lang in texts(description, "hd:subdivisionKinds")}
        composed = [
            own.get((label.text, label.lang))
            or _with_codes(_with_components(label, label.text, components), coded)
            for label in labels
            if label.main
        ]
        return composed, components[0].kind if components else None

    def _components(self, description: Description) -> list[_Component]:
        found = []
        for cell in description.get("madsrdf:componentList", ())[:1]:
            for member in self._graph.members(cell):
                part = self._graph.describe(member)
                labels = texts(part, "skos:prefLabel", "madsrdf:variantLabel", "rdfs:label")
                found.append(_Component(kind_of(part), is_true(part, "hd:guessed"), labels))
        return found


def _overlap(*roles: list[Label]) -> bool:
    return len(set().union(*roles)) < sum(map(len, roles))


def _new(labels: Iterable[Label], taken: set[Text]) -> list[Label]:
    """Those that are not taken yet, which they then are."""
    found = []
    for label in labels:
        if (label.text, label.lang) not in taken:
            taken.add((label.text, label.lang))
            found.append(label)
    return found


def _with_components(label: Label, written: str, components: list[_Component]) -> Label:
    """The label with its components' kinds, if they are its parts. The label decides the text."""
    if not components:
        return label
    spelt = [
        tidy(next((x for x, lang in c.labels if tag_of(lang) in (label.lang, None)), ""))
        for c in components
    ]
    parts = spelt if all(spelt) and "--".join(spelt) == tidy(written) else label.parts
    if len(parts) != len(components):
        return label
    subdivisions = tuple(
        Subdivision(part, x.kind and known.SUBDIVISION_KINDS.get(x.kind, "topical"), x.guessed)
        for part, x in zip(parts[1:], components[1:], strict=True)
    )
    return Label(parts[0], subdivisions, label.lang)


def _with_codes(label: Label, coded: dict[str, list[str]]) -> Label:
    """The label with the kinds that our OWL lists for it. `topical?` is a guess."""
    codes = coded.get(label.lang) or coded.get("")
    if not codes or len(codes) != len(label.subdivisions):
        return label
    kinds = {str(kind): kind for kind in SUBDIVISION_KINDS}
    subdivisions = []
    for subdivision, code in zip(label.subdivisions, codes, strict=True):
        kind = kinds.get(code.removesuffix("?"))
        subdivisions.append(Subdivision(subdivision.text, kind, bool(kind) and code.endswith("?")))
    return label._replace(subdivisions=tuple(subdivisions))

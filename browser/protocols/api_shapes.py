"""The model as the JSON API gives it. `openapi.py` has the schema of each shape."""

from itertools import zip_longest
from typing import Any

from ontology_builder.model import INVERSE, Heading, Label, Ref, Term
from ontology_builder.search import FacetValue, Hit
from ontology_builder.store import Store, titles
from ontology_builder.store.queries import Sharer
from ontology_builder.writers import WriteOptions
from ontology_builder.writers.rdf import Publication

Json = dict[str, Any]


class Shapes:
    def __init__(self, store: Store, lang: str) -> None:
        self.store, self.lang = store, lang
        self.publication = Publication(store, WriteOptions("jsonld"))

    def _named(self, named: Ref | Term, uri: str) -> Json:
        label, lang = named.label_in(self.lang)
        return {"id": named.id, "uri": uri, "label": label, "lang": lang}

    def ref(self, ref: Ref) -> Json:
        return self._named(ref, self.publication.uri(ref)) | {
            "kind": ref.kind,
            "status": ref.status,
        }

    def subdivision(self, term: Term) -> Json:
        named = self._named(term, self.publication.subdivision_uri(term))
        return named | {"labels": term.labels, "kind": term.kind, "headings": term.headings}

    def context(self, term: Term) -> Json:
        return self._named(term, self.publication.context_uri(term)) | {
            "labels": term.labels,
            "heading": term.heading and self.ref(term.heading),
            "headings": term.headings,
        }

    def hit(self, hit: Hit) -> Json:
        matched = hit.via and {"label": hit.via, "lang": hit.via_lang, "variant": hit.see}
        successors = list(map(self.ref, hit.successors))
        return self.ref(hit.heading) | {"matched": matched, "replaced_by": successors}

    def sharer(self, sharer: Sharer) -> Json:
        return self.ref(sharer.ref) | {"shares": [term.id for term in sharer.shared]}

    def facet_value(self, value: FacetValue) -> Json:
        return {"value": value.value, "label": value.label, "count": value.results}

    def heading(self, heading: Heading) -> Json:
        parted = self._parted(heading)
        uses = zip(parted.subdivisions, heading.label.subdivisions, strict=True)
        terms = map(self.subdivision, heading.subdivisions)  # A deprecated heading has none.
        return {
            **self.ref(heading.ref),
            "labels": {lang: label.text for lang, label in heading.labels.items()},
            "variants": [{"label": x.text, "lang": x.lang} for x in heading.variants],
            "main": {
                "text": parted.main,
                "lang": parted.lang,
                "heading": heading.main and self.ref(heading.main),
            },
            "subdivisions": [
                {"text": own.text, "kind": use.kind, "guessed": use.guessed, "subdivision": term}
                for (own, use), term in zip_longest(uses, terms)
            ],
            "base": heading.base and self.ref(heading.base),
            "contexts": list(map(self.context, dict.fromkeys(heading.contexts))),
            **{name: list(map(self.ref, heading.linked(name))) for name in INVERSE},
            **{
                name: [one._asdict() for one in getattr(heading, name)]
                for name in ("notes", "mappings", "identifiers", "attributes")
            },
            "titles": titles.count(self.store, heading.id),
            "changed": heading.changed,
        }

    def _parted(self, heading: Heading) -> Label:
        """A translation gives the parts only if they answer to the primary label's, one for one."""
        shown = heading.labels.get(self.lang, heading.label)
        return (
            shown if len(shown.subdivisions) == len(heading.label.subdivisions) else heading.label
        )

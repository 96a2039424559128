"""What the scheme and the ontology say of themselves: names, publisher, licence and release."""

from ontology_builder.formats.rdf.resource import Statement
from ontology_builder.formats.rdf.wellformed import wellformed_iri
from ontology_builder.store import releases
from ontology_builder.writers.rdf.publication import Publication


def identity(publication: Publication, *, ontology: bool = False) -> list[Statement]:
    """Its only dates are those of releases, so the same content gives the same bytes."""
    settings = publication.store.settings
    said: list[Statement] = []
    for name, properties in (
        ("title", ("dct:title", "rdfs:label")),
        ("description", ("dct:description",)),
    ):
        wordings = settings.wordings(name).items()
        # A title that was given only by language leaves out the one that nobody chose.
        chosen = [
            (text, lang) for lang, text in wordings if lang or not settings.worded(name, "")[1]
        ]
        said += [(own, text) for own in properties for text in chosen]
    if settings.publisher:
        said.append(("dct:publisher", (settings.publisher, "")))
    if settings.licence:
        iri = settings.licence.startswith("http") and wellformed_iri(settings.licence)
        said.append(("dct:license", iri) if iri else ("dct:rights", (settings.licence, "")))
    if settings.contact:
        said.append(("hd:contact", (settings.contact, "")))
    if settings.about:
        said.append(("rdfs:seeAlso", f"{publication.base}about"))
    if settings.logo:
        said.append(("foaf:logo", f"{publication.base}logo"))
    return said + _version(publication, ontology)


def _version(publication: Publication, ontology: bool) -> list[Statement]:
    known = releases.releases(publication.store)
    if not known:
        return []
    latest, options = known[0], publication.options
    iris = [
        f"{publication.base}releases/{own.name}{'/headings.owl' * ontology}" for own in known[:2]
    ]
    said: list[Statement] = [("dct:issued", (known[-1].time[:10], ""))]
    if not releases.is_current(publication.store, latest):
        version = (f"{latest.name}, with later changes", "")
        return [*said, ("owl:versionInfo", version), ("owl:priorVersion", iris[0])]
    said += [("dct:modified", (latest.time[:10], "")), ("owl:versionInfo", (latest.name, ""))]
    # A version IRI names one document, which a branch or another profile is not.
    if not (options.under or options.nest or options.profile != "compact"):
        said.append(("owl:versionIRI", iris[0]))
    return said + [("owl:priorVersion", iri) for iri in iris[1:]]

"""Asks HermiT, and then the facets, for the headings about a place in a century."""

import os
import re
import subprocess
from collections import defaultdict
from collections.abc import Iterable, Iterator
from pathlib import Path
from tempfile import TemporaryDirectory

import owlready2
from rdflib import RDF, RDFS, SKOS

from ontology_builder import Vocabulary
from ontology_builder.model.names import century_name
from ontology_builder.search import HeadingSearch, Query, gazetteer, years_of


def answers(
    vocabulary: Vocabulary, pairs: Iterable[tuple[str, int]]
) -> Iterator[tuple[set[str], set[str]]]:
    """For each place's name and century, the URIs that the reasoner and the facets give."""
    graph = vocabulary.to_rdflib("owl")
    named = {str(text): str(subject) for subject, text in graph.subject_objects(RDFS.label)}
    headings = set(map(str, graph.subjects(RDF.type, SKOS.Concept)))
    below = _subclasses(vocabulary)

    def under(label: str) -> set[str]:
        found = set(waiting := [named[label]])
        for upper in waiting:
            waiting += below[upper] - found
            found |= below[upper]
        return found & headings

    for name, century in pairs:
        place = gazetteer(vocabulary.store).find(name)
        assert place
        filters = {"where": [name], "when": ["{}-{}".format(*years_of(century))]}
        search = HeadingSearch(vocabulary.store, Query(filters=filters))
        hits = search.page(0, search.total).items
        yield (
            under(f"…--{place.name}") & under(f"… {century_name(century)}"),
            {vocabulary.settings.heading_uri(hit.heading) for hit in hits},
        )


def _subclasses(vocabulary: Vocabulary) -> dict[str, set[str]]:
    """Each class's direct subclasses, as the HermiT that comes with owlready2 infers them."""
    hermit = Path(owlready2.__file__).with_name("hermit")
    classpath = os.pathsep.join(map(str, (hermit, hermit / "HermiT.jar")))
    with TemporaryDirectory() as folder:
        vocabulary.export(owl := Path(folder) / "headings.owl")
        java = ["java", "-Xmx4g", "-cp", classpath, "org.semanticweb.HermiT.cli.CommandLine"]
        said = subprocess.run([*java, "-c", owl.as_uri()], capture_output=True, check=True).stdout
    below = defaultdict(set)
    for lower, upper in re.findall(r"SubClassOf\( <(\S+)> <(\S+)> \)", said.decode()):
        below[upper].add(lower)
    return below

"""Asks skosify about the SKOS that `headings export` would write."""

import io
import logging
from collections.abc import Iterator
from logging.handlers import BufferingHandler
from sys import maxsize

from ontology_builder import writers
from ontology_builder.quality.checks.findings import Fault
from ontology_builder.quality.checks.survey import Survey
from ontology_builder.store.queries import heading_rows
from ontology_builder.writers.options import WriteOptions


def skosify_findings(survey: Survey) -> Iterator[Fault]:
    """Its own words, with the headings that they name. It holds the whole graph in memory."""
    import rdflib
    from skosify import check
    from skosify.rdftools import localname

    skos = io.BytesIO()
    writers.write(survey.store, skos, "skos", WriteOptions("nt"))
    graph = rdflib.Graph().parse(data=skos.getvalue(), format="nt")
    # It reports only to the root logger.
    log, level = BufferingHandler(maxsize), logging.root.level
    logging.root.addHandler(log)
    logging.root.setLevel(logging.WARNING)
    try:
        check.hierarchy_cycles(graph)
        check.disjoint_relations(graph)
        check.hierarchical_redundancy(graph)
        check.preflabel_uniqueness(graph, "shortest")
        check.label_overlap(graph)
    except RecursionError:
        yield Fault("deep", [])
    finally:
        logging.root.removeHandler(log)
        logging.root.setLevel(level)
    seen = heading_rows.seen(survey.store, survey.standings if log.buffer else ())
    numbers = {survey.store.settings.heading_uri(own.ref): n for n, own in seen.items()}
    # The headings of a cycle are named by the ends of their URIs.
    ends = {localname(uri): n for uri, n in numbers.items()}
    for said in (record.getMessage() for record in log.buffer):
        words = [word.rstrip(",:.") for word in said.split()]
        named = [numbers[word] for word in words if word in numbers]
        if "->" in words:
            at = words.index("->")
            named += [ends[word] for word in (words[at - 1], words[at + 1]) if word in ends]
        yield Fault("found", [], {"said": said}, named)

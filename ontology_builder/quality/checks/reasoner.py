"""Asks HermiT about the OWL that `headings export` would write."""

import io
import shutil
from collections import defaultdict
from collections.abc import Iterator
from typing import Any

from ontology_builder import writers
from ontology_builder.errors import HeadingsError
from ontology_builder.quality.checks.findings import Fault
from ontology_builder.quality.checks.survey import Survey
from ontology_builder.store.queries import heading_rows
from ontology_builder.writers.options import WriteOptions


def require_java() -> None:
    if not shutil.which("java"):
        raise HeadingsError(
            "The reasoner, HermiT, needs Java, and there is no `java` on the PATH. "
            "Install a Java runtime, or check without --reason."
        )


def reasoner(survey: Survey) -> Iterator[Fault]:
    """Report an inconsistency, classes that can have no member, and classes that are one."""
    import owlready2

    owl = io.BytesIO()
    writers.write(survey.store, owl, "owl", WriteOptions("nt"))
    owl.seek(0)
    world = owlready2.World()
    try:
        world.get_ontology(survey.store.settings.base_iri).load(fileobj=owl, format="ntriples")
        inferred = world.get_ontology("urn:headings:inferred")
        with inferred:
            owlready2.sync_reasoner_hermit(world, debug=0)
        yield from _inferred(survey, inferred)
    except owlready2.OwlReadyInconsistentOntologyError:
        yield Fault("inconsistent", [])
    except (owlready2.OwlReadyJavaError, OSError) as error:
        raise HeadingsError(_failure(str(error))) from None
    except RecursionError:
        raise HeadingsError(_failure("StackOverflowError")) from None
    finally:
        world.close()


def _inferred(survey: Survey, inferred: Any) -> Iterator[Fault]:
    import owlready2

    settings = survey.store.settings
    same: dict[str, set[str]] = defaultdict(set)
    # Each class is an individual too, and owlready2 then records its equivalents as `sameAs`.
    for relation in (owlready2.owl_equivalentclass, owlready2.owl_equivalentindividual):
        for one, _, other in inferred.get_triples(p=relation):
            same[inferred._unabbreviate(one)].add(inferred._unabbreviate(other))
    seen = heading_rows.seen(survey.store, survey.standings if same else ())
    numbers = {settings.heading_uri(own.ref): n for n, own in seen.items()}
    empty = {iri for iri, others in same.items() if owlready2.Nothing.iri in others}
    yield from (Fault("unsatisfiable", [numbers[iri]]) for iri in empty & numbers.keys())
    for group in {frozenset({iri, *same[iri]}) for iri in same.keys() - empty}:
        members = [numbers[iri] for iri in group if iri in numbers]
        yield Fault("equivalent", [], {"count": len(group)}, members)


def _failure(output: str) -> str:
    if "OutOfMemoryError" in output or "StackOverflowError" in output:
        return (
            "The vocabulary is too large or too deep for the reasoner. Check without --reason, or "
            "export one branch with --under and reason over that in Protégé."
        )
    cause = output.removeprefix("Java error message is:").strip().partition("\n")[0]
    return f"Java could not run the reasoner ({cause}). See that `java -version` works."

"""Times Atramhasis's search on the same labels. It runs in an environment of its own.

The application is called in process, and its registry holds the one local vocabulary: none of the
remote providers that it has by default.

    python atramhasis_search.py LABELS_JSON FOLDER QUERY
"""

import json
import statistics
import sys
import time
from pathlib import Path
from typing import Any

import atramhasis
import sqlalchemy
from atramhasis.data.models import Base
from pyramid.request import Request
from skosprovider.registry import Registry
from skosprovider_sqlalchemy import models, providers
from sqlalchemy.orm import Session

RUNS = 5


def local_registry(request: Any) -> Any:
    registry = Registry(instance_scope="threaded_thread")
    metadata = {"id": "LCSH", "conceptscheme_id": 1, "subject": []}
    registry.register_provider(providers.SQLAlchemyProvider(metadata, request.db))
    return registry


def load(address: str, labels: list[str]) -> None:
    engine = sqlalchemy.create_engine(address)
    Base.metadata.create_all(engine)
    models.Base.metadata.create_all(engine)
    with Session(engine) as session:
        models.Initialiser(session).init_all()
        scheme = models.ConceptScheme(id=1, uri="urn:x-lcsh")
        for number, text in enumerate(labels, 1):
            concept = models.Concept(
                concept_id=str(number), uri=f"urn:x-lcsh:{number}", conceptscheme=scheme
            )
            concept.labels.append(models.Label(text, "prefLabel", "en"))
            session.add(concept)
        session.commit()


def main(labels: Path, folder: Path, query: str) -> None:
    address = f"sqlite:///{folder / 'atramhasis.db'}"
    load(address, json.loads(labels.read_text(encoding="utf-8")))
    settings = {
        "sqlalchemy.url": address,
        "layout.focus_conceptschemes": "",
        "atramhasis.dump_location": str(folder),
        "atramhasis.session_factory.secret": "benchmark",
        "skosprovider.skosregistry_factory": f"{__name__}.local_registry",
    }
    application = atramhasis.main({}, **settings)
    times = []
    for _ in range(1 + RUNS):
        request = Request.blank(f"/conceptschemes/LCSH/c?label={query}", accept="application/json")
        start = time.perf_counter()
        response = request.get_response(application)
        times.append(time.perf_counter() - start)
    print(json.dumps({"seconds": statistics.median(times[1:]), "hits": len(response.json)}))


if __name__ == "__main__":
    main(Path(sys.argv[1]), Path(sys.argv[2]), sys.argv[3])

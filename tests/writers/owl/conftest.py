from tests.readers.rdf.conftest import exported, facts, graph_of, music, store_of, turtle

__all__ = ["exported", "facts", "graph_of", "music", "store_of", "turtle"]

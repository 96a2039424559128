"""The navigator and the workbench: a Flask app over `ontology_builder`."""

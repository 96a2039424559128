"""Judges a heading string against vocabularies: for validate, the builder, the form and check."""

from ontology_builder.quality.judging.authorities import Authorities
from ontology_builder.quality.judging.judge import FAULTY, VERDICTS, Judge, Judgement, Verdict

__all__ = ["FAULTY", "VERDICTS", "Authorities", "Judge", "Judgement", "Verdict"]

"""Judges a heading string against vocabularies: for validate, the builder, the form and check."""

from ontology_builder.quality.judging.authorities import Authorities
from ontology_builder.quality.judging.found import Found
from ontology_builder.quality.judging.judge import Judge
from ontology_builder.quality.judging.kinds import kind_for
from ontology_builder.quality.judging.verdicts import FAULTY, SOUND, VERDICTS, Judgement, Verdict

__all__ = [
    "FAULTY",
    "SOUND",
    "VERDICTS",
    "Authorities",
    "Found",
    "Judge",
    "Judgement",
    "Verdict",
    "kind_for",
]

"""What headings are about: the discipline of each."""

from ontology_builder.subjects.classifying import (
    Classified as Classified,
    ClassifyReport as ClassifyReport,
    classify as classify,
    classify_first_import as classify_first_import,
)

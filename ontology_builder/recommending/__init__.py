"""Recommends headings for a new book: from similar titles, from our labels, and from references."""

from ontology_builder.recommending.books import LONGEST_TEXT, Book, book_in
from ontology_builder.recommending.recommender import Recommendation, Recommended, Recommender
from ontology_builder.recommending.runs import recommend
from ontology_builder.recommending.searches import Lead, lacking, leads

__all__ = [
    "LONGEST_TEXT",
    "Book",
    "Lead",
    "Recommendation",
    "Recommended",
    "Recommender",
    "book_in",
    "lacking",
    "leads",
    "recommend",
]

"""The vocabulary of names and works: attributes, dates, relations and pseudonyms."""

"""What the RDF readers and writers share: the terms, how a heading is described, the syntaxes."""

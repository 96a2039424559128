-- A named state of the vocabulary. It is no part of the history, and is never changed.
CREATE TABLE release (
    n INTEGER PRIMARY KEY,
    name TEXT NOT NULL UNIQUE COLLATE NOCASE,
    time TEXT NOT NULL,
    change INTEGER NOT NULL,  -- the last one before it
    counts TEXT NOT NULL  -- JSON object: its headings, and how many were added, removed...
);

-- Its files, in pieces that are each compressed with zlib.
CREATE TABLE release_piece (
    release INTEGER NOT NULL,
    file TEXT NOT NULL,
    position INTEGER NOT NULL,
    data BLOB NOT NULL,
    UNIQUE (release, file, position)
);

-- Leads back from a concept of another vocabulary to the headings that are mapped to it.
CREATE INDEX mapping_iri ON mapping (iri);

-- Facts: what sources and editors said. `n` is a row's number inside one store; `id` is public.

CREATE TABLE setting (name TEXT PRIMARY KEY, value TEXT NOT NULL) WITHOUT ROWID;

-- One row for each import or edit that changed something.
CREATE TABLE change (
    n INTEGER PRIMARY KEY AUTOINCREMENT,
    time TEXT NOT NULL,
    author TEXT NOT NULL,
    kind TEXT NOT NULL,  -- build, import, or the name of an edit
    summary TEXT NOT NULL
);

CREATE TABLE heading (
    n INTEGER PRIMARY KEY AUTOINCREMENT,
    id TEXT NOT NULL UNIQUE,
    iri TEXT,
    kind TEXT NOT NULL,
    status TEXT NOT NULL,
    lang TEXT NOT NULL,  -- which preferred label is the primary one
    source TEXT NOT NULL,
    -- The rest is derived.
    label TEXT NOT NULL,
    translations TEXT,  -- the other preferred labels, as a JSON object
    sort BLOB NOT NULL,
    base INTEGER,
    main INTEGER,
    change INTEGER NOT NULL  -- the last change that touched it
);
CREATE UNIQUE INDEX heading_iri ON heading (iri) WHERE iri IS NOT NULL;
CREATE INDEX heading_sort ON heading (sort, id);
CREATE INDEX heading_base ON heading (base) WHERE base IS NOT NULL;
CREATE INDEX heading_main ON heading (main) WHERE main IS NOT NULL;
CREATE INDEX heading_change ON heading (change);

CREATE TABLE label (
    heading INTEGER NOT NULL,
    role TEXT NOT NULL,  -- preferred, variant or hidden
    lang TEXT NOT NULL,
    text TEXT NOT NULL,
    parts TEXT,  -- if subdivided, JSON: [main, [text, kind, guessed], ...]
    key TEXT NOT NULL,  -- see text/identity.py
    accenting TEXT,  -- for Greek, the fullest that any source gave for this label
    PRIMARY KEY (heading, role, lang, text)
) WITHOUT ROWID;
CREATE INDEX label_key ON label (key);

-- One row, read from both ends. A designator says what the target is to the source.
CREATE TABLE link (
    source INTEGER NOT NULL,
    type TEXT NOT NULL,
    target INTEGER NOT NULL,
    designator TEXT NOT NULL,
    PRIMARY KEY (source, type, target, designator)
) WITHOUT ROWID;
CREATE INDEX link_target ON link (target, type);

-- Notes and attributes keep the order of their source, which is that of their rowids.
CREATE TABLE note (
    heading INTEGER NOT NULL,
    kind TEXT NOT NULL,
    text TEXT NOT NULL,
    lang TEXT NOT NULL
);
CREATE INDEX note_heading ON note (heading);

CREATE TABLE attribute (
    heading INTEGER NOT NULL,
    name TEXT NOT NULL,
    value TEXT NOT NULL,
    scheme TEXT NOT NULL
);
CREATE INDEX attribute_heading ON attribute (heading);

CREATE TABLE mapping (
    heading INTEGER NOT NULL,
    kind TEXT NOT NULL,
    iri TEXT NOT NULL,
    PRIMARY KEY (heading, kind, iri)
) WITHOUT ROWID;

CREATE TABLE identifier (
    heading INTEGER NOT NULL,
    value TEXT NOT NULL,
    scheme TEXT NOT NULL,
    PRIMARY KEY (heading, value, scheme)
) WITHOUT ROWID;
CREATE INDEX identifier_value ON identifier (value);

CREATE TABLE original (heading INTEGER PRIMARY KEY, format TEXT NOT NULL, data TEXT NOT NULL);

-- The id of a heading that was merged into another, so that its URLs keep working.
CREATE TABLE redirect (id TEXT PRIMARY KEY, heading INTEGER NOT NULL) WITHOUT ROWID;
CREATE INDEX redirect_heading ON redirect (heading);

CREATE TABLE collection (
    iri TEXT PRIMARY KEY,
    labels TEXT NOT NULL,  -- JSON object
    members TEXT NOT NULL,  -- JSON array of IRIs
    ordered INTEGER NOT NULL
);

-- Derived from the primary labels of established and implied headings: see store/deriving.py.
-- Shared subdivisions are answered from the uses, and never stored pair by pair.

CREATE TABLE subdivision (
    n INTEGER PRIMARY KEY,
    id TEXT NOT NULL UNIQUE,
    key TEXT NOT NULL,  -- of a place, its whole chain: its parent's key is the key less one part
    label TEXT NOT NULL,
    lang TEXT NOT NULL,
    translations TEXT,
    kind TEXT,
    headings INTEGER NOT NULL,
    sort BLOB NOT NULL
);
CREATE INDEX subdivision_key ON subdivision (key);

CREATE TABLE subdivision_use (
    heading INTEGER NOT NULL,
    position INTEGER NOT NULL,
    subdivision INTEGER NOT NULL,
    kind TEXT,
    guessed INTEGER NOT NULL,
    text TEXT NOT NULL,
    lang TEXT NOT NULL,
    translations TEXT,
    PRIMARY KEY (heading, position)
) WITHOUT ROWID;
CREATE INDEX subdivision_members ON subdivision_use (subdivision, kind);

CREATE TABLE context (
    n INTEGER PRIMARY KEY,
    id TEXT NOT NULL UNIQUE,
    key TEXT NOT NULL,
    label TEXT NOT NULL,
    lang TEXT NOT NULL,
    translations TEXT,
    heading INTEGER,  -- the heading of that name, if there is one
    headings INTEGER NOT NULL,
    sort BLOB NOT NULL
);
CREATE INDEX context_key ON context (key);
CREATE INDEX context_heading ON context (heading) WHERE heading IS NOT NULL;

CREATE TABLE context_use (
    heading INTEGER NOT NULL,
    position INTEGER NOT NULL,
    context INTEGER NOT NULL,
    text TEXT NOT NULL,
    lang TEXT NOT NULL,
    translations TEXT,
    PRIMARY KEY (heading, position)
) WITHOUT ROWID;
CREATE INDEX context_members ON context_use (context);

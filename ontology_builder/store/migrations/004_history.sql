-- What each change did, so that it can be shown and undone: see store/history.py.

-- The headings and titles that a change made are those with numbers above `*_before` and up to
-- `*_after`. Their facts are not logged, since undoing the change simply removes them.
CREATE TABLE extent (
    change INTEGER PRIMARY KEY,
    headings_before INTEGER NOT NULL,
    headings_after INTEGER NOT NULL,
    titles_before INTEGER NOT NULL,
    titles_after INTEGER NOT NULL,
    headings INTEGER NOT NULL,  -- how many it made, changed or removed
    titles INTEGER NOT NULL
);
CREATE INDEX extent_headings ON extent (headings_after);

-- A change is undone once. To undo it again after a redo is to undo the redo.
CREATE TABLE undoing (undone INTEGER PRIMARY KEY, change INTEGER NOT NULL UNIQUE);

-- The rows of one slot of a fact table, before and after a change. See store/history_tables.py.
CREATE TABLE alteration (
    change INTEGER NOT NULL,
    fact TEXT NOT NULL,  -- the table
    slot TEXT NOT NULL,  -- JSON array
    heading INTEGER,
    other INTEGER,  -- a link's other end
    title INTEGER,
    before TEXT NOT NULL,  -- JSON array of rows
    after TEXT,
    UNIQUE (change, fact, slot)
);
CREATE INDEX alteration_heading ON alteration (heading, change) WHERE heading IS NOT NULL;
CREATE INDEX alteration_other ON alteration (other, change) WHERE other IS NOT NULL;

-- Facts that keep old URLs working. Each is consulted only when nothing has the id.

CREATE TABLE deletion (id TEXT PRIMARY KEY, label TEXT NOT NULL) WITHOUT ROWID;

-- A subdivision's or context's id comes from its text, so a new text gives a new id.
CREATE TABLE term_redirect (id TEXT PRIMARY KEY, successor TEXT NOT NULL) WITHOUT ROWID;

CREATE INDEX heading_drafts ON heading (change) WHERE status = 'draft';
CREATE INDEX attribute_marks ON attribute (name, value)
    WHERE name IN ('free_floating', 'pattern_heading');
CREATE INDEX subdivision_translated ON subdivision (headings) WHERE translations IS NOT NULL;

-- An edit to one heading with `History` counts the spellings and kinds of all its uses again.
CREATE INDEX subdivision_spellings
    ON subdivision_use (subdivision, guessed, kind, text, lang, translations);

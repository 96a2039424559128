-- The search index. All of it is derived: see store/indexing.py.
-- `members` is a Roaring bitmap of the numbers of headings, or of titles. It comes last and the
-- tables keep their rowids, so that a look-up does not read the bitmaps that it passes.

-- Who has a folded word in a field. Text that ends in a space stands for all words that begin so.
CREATE TABLE search_word (
    text TEXT NOT NULL,
    field TEXT NOT NULL,
    stem TEXT,  -- where it differs from the word
    members BLOB NOT NULL
);
CREATE UNIQUE INDEX search_word_text ON search_word (text, field);
CREATE INDEX search_word_stem ON search_word (stem) WHERE stem IS NOT NULL;

-- Who has a value of a facet, or a mark such as `top`. The empty value stands for any value.
CREATE TABLE search_set (
    name TEXT NOT NULL,
    value TEXT NOT NULL,
    size INTEGER NOT NULL,
    sort BLOB,  -- for a value that is listed; periods sort by date
    folded TEXT,  -- a subdivision's names, each between line breaks
    members BLOB NOT NULL
);
CREATE UNIQUE INDEX search_set_value ON search_set (name, value);
CREATE INDEX search_set_sort ON search_set (name, sort, value) WHERE sort IS NOT NULL;
CREATE INDEX search_set_size ON search_set (name, size DESC, sort, value) WHERE sort IS NOT NULL;

-- The sets that each heading and title is in, one a line, and its words, each line behind its
-- field's letter: for counting facets, and for taking it out of them again.
CREATE TABLE search_heading (
    n INTEGER PRIMARY KEY,
    sets TEXT NOT NULL,
    words TEXT NOT NULL,
    base INTEGER,
    children INTEGER NOT NULL  -- in the tree
);
CREATE TABLE search_title (n INTEGER PRIMARY KEY, sets TEXT NOT NULL, words TEXT NOT NULL);

-- Whole labels: for exact matches, and for alphabetical order in each language.
CREATE TABLE search_label (
    heading INTEGER NOT NULL,
    position INTEGER NOT NULL,
    role INTEGER NOT NULL,  -- 0 preferred, 1 variant, 2 hidden
    lang TEXT NOT NULL,
    text TEXT NOT NULL,
    folded TEXT NOT NULL,
    sort BLOB NOT NULL,
    PRIMARY KEY (heading, position)
) WITHOUT ROWID;
CREATE INDEX search_label_folded ON search_label (folded, role);
CREATE INDEX search_label_sort ON search_label (lang, role, sort);

-- Whole fields of titles, for "is" and "begins with".
CREATE TABLE search_phrase (
    title INTEGER NOT NULL,
    field TEXT NOT NULL,
    folded TEXT NOT NULL,
    PRIMARY KEY (title, field, folded)
) WITHOUT ROWID;
CREATE INDEX search_phrase_folded ON search_phrase (field, folded);

CREATE INDEX title_change ON title (change);

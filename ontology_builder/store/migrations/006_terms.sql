-- A composed label is derived from the labels of a heading's terms: see store/facts/composition.py.
ALTER TABLE label ADD COLUMN composed INTEGER NOT NULL DEFAULT 0;
CREATE INDEX label_composed ON label (heading) WHERE composed;

-- Facts: the labels that subdivisions and qualifiers were given. A main heading has its own.
CREATE TABLE glossary (
    role TEXT NOT NULL,  -- subdivision or qualifier
    key TEXT NOT NULL,
    lang TEXT NOT NULL,
    text TEXT NOT NULL,
    other_key TEXT NOT NULL,
    other_lang TEXT NOT NULL,
    other_text TEXT NOT NULL,
    PRIMARY KEY (key, role, lang, text, other_lang)
) WITHOUT ROWID;
CREATE INDEX glossary_other ON glossary (other_key);

-- Derived: the parts that correspond in a heading's stated labels, once in each direction.
CREATE TABLE term_pair (
    heading INTEGER NOT NULL,
    role TEXT NOT NULL,  -- main, subdivision or qualifier
    key TEXT NOT NULL,
    lang TEXT NOT NULL,
    text TEXT NOT NULL,
    other_lang TEXT NOT NULL,
    other_text TEXT NOT NULL  -- empty for a qualifier that the other label does without
);
CREATE INDEX term_pair_heading ON term_pair (heading);
CREATE INDEX term_pair_key ON term_pair (key, role, lang, text, other_lang, other_text);

-- Derived: the language by whose labels terms are known, which is that of most headings.
CREATE TABLE term_language (lang TEXT NOT NULL);


-- Whether an import applied what someone had changed in an export of ours.
ALTER TABLE change ADD COLUMN edited INTEGER NOT NULL DEFAULT 0;

-- The headings that a finding listed when it was dismissed, as a bitmap of their numbers.
ALTER TABLE dismissal ADD COLUMN cases BLOB;

-- Facts: what bibliographic records said.

CREATE TABLE title (
    n INTEGER PRIMARY KEY AUTOINCREMENT,
    id TEXT NOT NULL UNIQUE,
    number TEXT NOT NULL,  -- what its record is recognised by: its 001, or else a fingerprint
    agency TEXT NOT NULL,  -- its 003
    title TEXT NOT NULL,
    subtitle TEXT NOT NULL,
    responsibility TEXT NOT NULL,
    edition TEXT NOT NULL,
    place TEXT NOT NULL,
    publisher TEXT NOT NULL,
    date TEXT NOT NULL,  -- as transcribed
    extent TEXT NOT NULL,
    year INTEGER,
    lang TEXT NOT NULL,  -- its first language
    creator TEXT NOT NULL,  -- its first creator
    source TEXT NOT NULL,
    entered TEXT NOT NULL,  -- when its record was first made
    revised TEXT NOT NULL,  -- its record's 005
    digest TEXT NOT NULL,  -- of its record
    harvest TEXT NOT NULL,  -- a digest of the subjects that were taken from it
    format TEXT NOT NULL,
    fields TEXT NOT NULL,  -- JSON: how often its record has each field ("650") and subfield ("650a")
    filed TEXT NOT NULL,  -- the text that it is sorted by, without a leading article
    sort BLOB NOT NULL,
    change INTEGER NOT NULL  -- the last change that wrote it
);
CREATE INDEX title_number ON title (number);
CREATE INDEX title_sort ON title (sort, id);
CREATE INDEX title_year ON title (year);

-- See titles.FactName. `detail` is an identifier's scheme, a location's call number, and so on.
CREATE TABLE title_fact (
    title INTEGER NOT NULL,
    position INTEGER NOT NULL,
    name TEXT NOT NULL,
    value TEXT NOT NULL,
    detail TEXT NOT NULL,
    PRIMARY KEY (title, position)
) WITHOUT ROWID;
CREATE INDEX title_fact_value ON title_fact (name, value)
    WHERE name IN ('language', 'content_type', 'location');

CREATE TABLE title_subject (
    title INTEGER NOT NULL,
    heading INTEGER NOT NULL,
    position INTEGER NOT NULL,
    PRIMARY KEY (title, heading)
) WITHOUT ROWID;
CREATE INDEX title_subject_heading ON title_subject (heading);

-- The creators, works, expressions and series that a title names. They make no heading. Which
-- heading each stands for is worked out when it is read, so the order of imports does not matter.
CREATE TABLE title_name (
    title INTEGER NOT NULL,
    position INTEGER NOT NULL,
    relation TEXT NOT NULL,  -- see titles.Relation
    label TEXT NOT NULL,
    key TEXT NOT NULL,  -- see text/identity.py
    identifier TEXT NOT NULL,  -- of its authority record, or empty
    scheme TEXT NOT NULL,
    roles TEXT NOT NULL,  -- JSON array
    PRIMARY KEY (title, position)
) WITHOUT ROWID;
CREATE INDEX title_name_key ON title_name (key, relation);
CREATE INDEX title_name_identifier ON title_name (identifier) WHERE identifier != '';

-- Derived: how often MARC fields and subfields are used. Counting them on demand would read every
-- record, so triggers keep the tally, whatever writes the records.

CREATE TABLE field_use (
    content TEXT NOT NULL,  -- authority or title
    format TEXT NOT NULL,
    field TEXT NOT NULL,  -- "650", "650a", or "" for the record itself
    records INTEGER NOT NULL,
    uses INTEGER NOT NULL,
    PRIMARY KEY (content, format, field)
) WITHOUT ROWID;

-- Two views that stand in for procedures: inserting into one adds a record, or takes it away.
CREATE VIEW title_tally (format, fields, sign) AS SELECT NULL, NULL, NULL WHERE 0;
CREATE TRIGGER title_tallied INSTEAD OF INSERT ON title_tally BEGIN
    INSERT INTO field_use
    SELECT 'title', new.format, key, new.sign, new.sign * value FROM json_each(new.fields) WHERE 1
    ON CONFLICT DO UPDATE SET records = records + excluded.records, uses = uses + excluded.uses;
END;

-- `data` is as marc/record.py writes it: [leader, [tag, data] or [tag, indicators, subfields], ...]
CREATE VIEW original_tally (format, data, sign) AS SELECT NULL, NULL, NULL WHERE 0;
CREATE TRIGGER original_tallied INSTEAD OF INSERT ON original_tally
WHEN new.format IN ('marc21', 'unimarc') AND json_valid(new.data) BEGIN
    INSERT INTO field_use
    SELECT 'authority', new.format, field, new.sign, new.sign * count(*) FROM (
        SELECT iif(f.type = 'array', json_extract(f.value, '$[0]'), '') AS field
        FROM json_each(new.data) f
        UNION ALL
        SELECT json_extract(f.value, '$[0]') || json_extract(s.value, '$[0]')
        FROM json_each(new.data) f, json_each(iif(f.type = 'array', f.value, '[]'), '$[2]') s
    ) GROUP BY field
    ON CONFLICT DO UPDATE SET records = records + excluded.records, uses = uses + excluded.uses;
END;

CREATE TRIGGER title_added AFTER INSERT ON title BEGIN
    INSERT INTO title_tally VALUES (new.format, new.fields, 1);
END;
CREATE TRIGGER title_changed AFTER UPDATE OF format, fields ON title BEGIN
    INSERT INTO title_tally VALUES (old.format, old.fields, -1), (new.format, new.fields, 1);
END;
CREATE TRIGGER title_removed AFTER DELETE ON title BEGIN
    INSERT INTO title_tally VALUES (old.format, old.fields, -1);
END;
CREATE TRIGGER original_added AFTER INSERT ON original BEGIN
    INSERT INTO original_tally VALUES (new.format, new.data, 1);
END;
CREATE TRIGGER original_changed AFTER UPDATE OF format, data ON original BEGIN
    INSERT INTO original_tally VALUES (old.format, old.data, -1), (new.format, new.data, 1);
END;
CREATE TRIGGER original_removed AFTER DELETE ON original BEGIN
    INSERT INTO original_tally VALUES (old.format, old.data, -1);
END;

INSERT INTO original_tally SELECT format, data, 1 FROM original;

-- Facts: what subdivision records (MARC 21's 18X) said. One row for each form of each record.
CREATE TABLE subdivision_record (
    record TEXT NOT NULL,  -- its control number, or else its kinds and key
    role TEXT NOT NULL,  -- preferred or variant
    key TEXT NOT NULL,  -- see text/identity.py
    chain TEXT NOT NULL,  -- JSON: [[text, kind], ...]
    takes_place INTEGER,  -- null if the record does not say
    lists TEXT NOT NULL,  -- JSON array of the lists under which it floats freely
    deleted INTEGER NOT NULL,
    PRIMARY KEY (record, role, key)
) WITHOUT ROWID;
CREATE INDEX subdivision_record_key ON subdivision_record (key);

-- What `classify` guessed. A discipline that someone chose is an attribute of its heading.
-- A guess names its heading by id, and is no part of it: making one does not change the heading,
-- and does not stand in the way of undoing what made the heading.
CREATE TABLE guess (
    id TEXT PRIMARY KEY,
    code TEXT NOT NULL,
    reason TEXT NOT NULL,  -- see model/disciplines.py
    detail TEXT NOT NULL
) WITHOUT ROWID;

CREATE INDEX attribute_discipline ON attribute (heading) WHERE name = 'discipline';

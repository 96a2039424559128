-- Who may edit, and which findings they have dismissed. None of this is exported, or undone.

CREATE TABLE account (
    key TEXT PRIMARY KEY,  -- the name, without regard to case
    name TEXT NOT NULL,
    role TEXT NOT NULL,  -- contributor or editor
    password TEXT NOT NULL  -- a salted hash
) WITHOUT ROWID;

-- One row for each browser that is signed in, so that deleting the row signs it out.
CREATE TABLE session (
    digest TEXT PRIMARY KEY,  -- of the cookie's token: a copy of the store signs nobody in
    name TEXT NOT NULL,
    role TEXT NOT NULL,
    expires INTEGER NOT NULL  -- Unix time
) WITHOUT ROWID;

-- Signs cookies. It is made with the store, so that a server can start without writing.
CREATE TABLE secret (key TEXT NOT NULL);
INSERT INTO secret VALUES (hex(randomblob(32)));

CREATE TABLE dismissal (
    finding TEXT PRIMARY KEY,  -- see checks/findings.py
    author TEXT NOT NULL,
    time TEXT NOT NULL
) WITHOUT ROWID;

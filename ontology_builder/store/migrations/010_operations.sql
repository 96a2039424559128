-- Whether nobody chose this label. It was in use, and was kept when stated labels stopped agreeing.
ALTER TABLE glossary ADD COLUMN kept INTEGER NOT NULL DEFAULT 0;

-- Whether a proposal has been amended, and so is accepted only by someone who names its version.
ALTER TABLE proposal ADD COLUMN amended INTEGER NOT NULL DEFAULT 0;

-- The headings that a change deprecated because an edition lacked them. They may come back.
CREATE TABLE withdrawal (
    heading INTEGER NOT NULL,
    change INTEGER NOT NULL,
    PRIMARY KEY (heading, change)
) WITHOUT ROWID;

-- Each label that a reference preferred for a concept when we matched it, so that `follow` knows
-- what the reference has changed since.
CREATE TABLE matched_label (
    concept TEXT NOT NULL,  -- its number, or else its IRI
    key TEXT NOT NULL,
    PRIMARY KEY (concept, key)
) WITHOUT ROWID;

-- Each edit that an import took from an exported record, so that it is not taken twice.
CREATE TABLE applied_edit (
    version TEXT NOT NULL,  -- the digest of what the record said when it was exported
    edit TEXT NOT NULL,  -- the digest of the edit
    change INTEGER NOT NULL,
    PRIMARY KEY (version, edit, change)
) WITHOUT ROWID;

-- store/upgrades.py gives old dismissals their cases, and turns proposals' calls into operations.

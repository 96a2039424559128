"""What the Library of Congress publishes at id.loc.gov: its records, and its downloads."""

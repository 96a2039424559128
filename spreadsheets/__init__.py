"""The sample sheets and the empty template, shipped with the package."""

"""Bounds on input, set well above real use. Past one comes a refusal that names it."""

_MIB = 1024 * 1024

FILE_BYTES = 4096 * _MIB
UNPACKED_BYTES = 1024 * _MIB
"""A workbook's parts, unzipped and added up."""
SHEET_CELLS = 30_000_000
"""Rows times columns of one sheet's used range, which the workbook parser allocates whole."""
TEXT_LENGTH = 100_000
"""Characters in a cell, a note or an attribute."""
LABEL_LENGTH = 2_000
SUBDIVISIONS = 30
"""In one heading."""
NESTING = 100
"""Depth of elements in XML, and of brackets in JSON and Turtle."""

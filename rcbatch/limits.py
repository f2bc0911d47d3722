"""The most that rcbatch takes on. All lie well above real use, and past them a workbook is refused at once."""

LOAD_ROWS = 1_000_000
SECTIONS = 20_000
VERTICES = 2_000  # of one section
BARS = 2_000  # of one section
COMBINATIONS = 5_000  # sets of factors
UNPACKED_BYTES = 700_000_000  # of one file, less its result sheets
LOGO_BYTES = 5_000_000
CELLS = 30_000_000  # between A1 and the farthest value of one sheet

"""What the user describes: shapes, bars, sections, loads and the project."""

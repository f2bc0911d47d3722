"""The Excel side: schema, reading, the template and the result sheets."""

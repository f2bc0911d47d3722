"""Concrete and steel: grades and stress-strain laws."""

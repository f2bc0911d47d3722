"""The calculation report: plots, HTML and PDF."""

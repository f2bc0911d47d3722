"""One module per check, and the result types."""

